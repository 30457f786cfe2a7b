//! The genetic algorithm of Jakobs (1996). A transition breeds one child, so the annealer can drive it like a walker.

use super::load::{Load, Order};
use super::order::{Searcher, turn};
use super::rule::Gene;
use crate::anneal::{Rng, State, Transition};
use crate::pack::problem::PartIndex;
use crate::pack::run::Clock;
use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

const MEMBERS: usize = 20;
/// How many of a child's copies are turned, on average.
const TURNS_A_CHILD: f64 = 1.0;
/// How often two of them also change places.
const SWAP_CHANCE: f64 = 0.5;

#[derive(Clone)]
pub struct Population<'a> {
    load: &'a Load<'a>,
    clock: Clock<'a>,
    members: Vec<Order>,
    /// The member that was born last.
    youngest: usize,
    best: Order,
}

/// `count` genes of one parent from `first` on, and then the rest in the other's order.
fn crossover(mother: &[Gene], father: &[Gene], first: usize, count: usize) -> Vec<Gene> {
    let mut child = mother[first..first + count].to_vec();
    let mut taken: FxHashMap<(PartIndex, usize), usize> = FxHashMap::default();
    child.iter().for_each(|gene| *taken.entry((gene.part, gene.rank)).or_default() += 1);
    let is_new = |gene: &&Gene| {
        taken.get_mut(&(gene.part, gene.rank)).filter(|left| **left > 0).map(|left| *left -= 1).is_none()
    };
    child.extend(father.iter().filter(is_new));
    child
}

impl Population<'_> {
    /// Each with a chance in proportion to the area that it covers.
    fn draw_parent(&self, rng: &mut Rng) -> usize {
        let fitness = |member: &Order| (1.0 - member.cost).max(0.0);
        let mut left = rng.random::<f64>() * self.members.iter().map(fitness).sum::<f64>();
        let drawn = self.members.iter().position(|member| {
            left -= fitness(member);
            left <= 0.0
        });
        drawn.unwrap_or(0)
    }

    fn born(&mut self, mut genes: Vec<Gene>) -> Order {
        genes.sort_by_key(|gene| gene.rank);
        let mut child = Order { genes, ..Order::default() };
        self.load.evaluate(&mut child, 0, &self.clock);
        if child.cost < self.best.cost {
            self.best = child.clone();
        }
        child
    }
}

impl<'a> Searcher<'a> for Population<'a> {
    fn new(load: &'a Load<'a>, first: Order, clock: Clock<'a>, rng: &mut Rng) -> Self {
        let mut population = Self { load, clock, members: vec![first.clone()], youngest: 0, best: first };
        while population.members.len() < MEMBERS && !clock.is_over() {
            let mut genes = load.genes.clone();
            genes.shuffle(rng);
            let member = population.born(genes);
            population.members.push(member);
        }
        population
    }

    fn present(&self) -> &Order {
        &self.members[self.youngest]
    }

    fn best(&self) -> &Order {
        &self.best
    }

    fn set_clock(&mut self, clock: Clock<'a>) {
        self.clock = clock;
    }
}

impl State for Population<'_> {
    fn cost(&self) -> f64 {
        self.present().cost
    }

    fn transition(&mut self, allowance: f64, rng: &mut Rng) -> Transition {
        let ([mother, father], length) = ([(); 2].map(|()| self.draw_parent(rng)), self.load.genes.len());
        let first = rng.random_range(0..length);
        let count = rng.random_range(1..=length - first);
        let mut genes = crossover(&self.members[mother].genes, &self.members[father].genes, first, count);
        for gene in &mut genes {
            if rng.random::<f64>() * (length as f64) < TURNS_A_CHILD {
                turn(self.load, gene, rng);
            }
        }
        if rng.random_bool(SWAP_CHANCE) {
            genes.swap(rng.random_range(0..length), rng.random_range(0..length));
        }
        let child = self.born(genes);
        // As published, the worst always makes way. Otherwise the child must pass the Metropolis test against it.
        let members = &mut self.members;
        let worst = (0..members.len()).max_by(|&a, &b| members[a].cost.total_cmp(&members[b].cost)).unwrap_or(0);
        let change = child.cost - members[worst].cost;
        let accepted = self.load.published || change <= allowance;
        if accepted {
            (members[worst], self.youngest) = (child, worst);
        }
        Transition { change, accepted }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_has_a_run_of_one_parent_and_the_rest_in_the_others_order() {
        let genes = |parts: [usize; 6]| parts.map(|part| Gene { part: part.into(), turn: 0, rank: 0, worth: 1.0 });
        let child = crossover(&genes([1, 2, 3, 4, 5, 6]), &genes([6, 4, 2, 5, 3, 1]), 1, 3);
        assert_eq!(child, genes([2, 3, 4, 6, 5, 1]));
        assert_eq!(crossover(&genes([1, 1, 2, 2, 3, 1]), &genes([3, 2, 1, 1, 2, 1]), 1, 2), genes([1, 2, 3, 1, 2, 1]));
    }
}
