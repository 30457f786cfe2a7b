//! The genetic algorithm of Jakobs (1996).
//!
//! A transition breeds one child from two parents and mutates it, and the child takes the place of the worst member.
//! So the annealer can drive a population as it does a walker.
//!
//! ```text
//!   mother  1 [2 3 4] 5 6
//!   father  6  4 2 5  3 1
//!   child  [2 3 4] 6 5 1     a run of the mother's genes, and then the rest in the father's order
//! ```

use super::decoder::{Decoder, Form, Order};
use super::rule::Gene;
use super::searcher::{Searcher, rotate};
use super::tuning::{MEMBERS, ROTATIONS_IN_A_CHILD, SWAP_CHANCE};
use crate::anneal::{Rng, State, Transition};
use crate::pack::problem::PartIndex;
use crate::pack::run::Clock;
use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Population<'a> {
    decoder: &'a Decoder<'a>,
    clock: Clock<'a>,
    members: Vec<Order>,
    /// The index of the member that was born last.
    youngest: usize,
    best: Order,
}

/// The child of two orders. It starts with `count` of the mother's genes, from the index `first` on.
fn crossover(mother: &[Gene], father: &[Gene], first: usize, count: usize) -> Vec<Gene> {
    let mut child = mother[first..first + count].to_vec();

    // Copies of one part in one rank are alike, so the father's first few stand for those that the child has already.
    let mut inherited: FxHashMap<(PartIndex, usize), usize> = FxHashMap::default();
    for gene in &child {
        *inherited.entry((gene.part, gene.rank)).or_default() += 1;
    }
    for gene in father {
        match inherited.get_mut(&(gene.part, gene.rank)) {
            Some(copies) if *copies > 0 => *copies -= 1,
            _ => child.push(*gene),
        }
    }
    child
}

impl Population<'_> {
    /// Draws a member with a chance in proportion to the area that it covers.
    fn draw_parent(&self, rng: &mut Rng) -> &Order {
        let fitness = |member: &Order| (1.0 - member.cost).max(0.0);
        let mut fitness_to_go = rng.random::<f64>() * self.members.iter().map(fitness).sum::<f64>();

        for member in &self.members {
            fitness_to_go -= fitness(member);
            if fitness_to_go <= 0.0 {
                return member;
            }
        }
        &self.members[0]
    }

    fn breed(&self, rng: &mut Rng) -> Vec<Gene> {
        let mother = self.draw_parent(rng);
        let father = self.draw_parent(rng);
        let length = self.decoder.genes.len();
        let first = rng.random_range(0..length);
        let count = rng.random_range(1..=length - first);
        let mut genes = crossover(&mother.genes, &father.genes, first, count);

        for gene in &mut genes {
            if rng.random::<f64>() * (length as f64) < ROTATIONS_IN_A_CHILD {
                rotate(self.decoder, gene, rng);
            }
        }
        if rng.random_bool(SWAP_CHANCE) {
            genes.swap(rng.random_range(0..length), rng.random_range(0..length));
        }
        genes
    }

    /// Lays the genes, with their ranks put back in sequence, and notes the order if it is the best so far.
    fn evaluate(&mut self, mut genes: Vec<Gene>) -> Order {
        genes.sort_by_key(|gene| gene.rank);
        let mut order = Order { genes, ..Order::default() };
        self.decoder.evaluate(&mut order, 0, &self.clock);

        if order.cost < self.best.cost {
            self.best = order.clone();
        }
        order
    }

    fn worst_member(&self) -> usize {
        let cost = |&index: &usize| self.members[index].cost;
        (0..self.members.len()).max_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0)
    }
}

impl<'a> Searcher<'a> for Population<'a> {
    fn new(decoder: &'a Decoder<'a>, first: Order, clock: Clock<'a>, rng: &mut Rng) -> Self {
        let mut population = Self { decoder, clock, members: vec![first.clone()], youngest: 0, best: first };

        while population.members.len() < MEMBERS && !clock.is_over() {
            let mut genes = decoder.genes.clone();
            genes.shuffle(rng);
            let member = population.evaluate(genes);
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

    fn transition(&mut self, threshold: f64, rng: &mut Rng) -> Transition {
        let genes = self.breed(rng);
        let child = self.evaluate(genes);

        let worst = self.worst_member();
        let change = child.cost - self.members[worst].cost;
        let accepted = match self.decoder.form {
            Form::AsPublished => true,
            Form::Improved => change <= threshold,
        };
        if accepted {
            self.members[worst] = child;
            self.youngest = worst;
        }
        Transition { change, accepted }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn genes(parts: [usize; 6]) -> [Gene; 6] {
        parts.map(|part| Gene { part: part.into(), rotation: 0, rank: 0, worth: 1.0 })
    }

    #[test]
    fn a_child_has_a_run_of_one_parent_and_the_rest_in_the_others_order() {
        let child = crossover(&genes([1, 2, 3, 4, 5, 6]), &genes([6, 4, 2, 5, 3, 1]), 1, 3);
        assert_eq!(child, genes([2, 3, 4, 6, 5, 1]));
    }

    #[test]
    fn a_child_has_as_many_copies_of_each_part_as_its_parents() {
        let child = crossover(&genes([1, 1, 2, 2, 3, 1]), &genes([3, 2, 1, 1, 2, 1]), 1, 2);
        assert_eq!(child, genes([1, 2, 3, 1, 2, 1]));
    }
}
