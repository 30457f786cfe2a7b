//! Annealing over one order: the three moves of the 2005 paper, and finer ones.

use super::load::{Load, Order};
use super::rule::Gene;
use crate::anneal::{Rng, State, Transition};
use crate::pack::run::Clock;
use rand::RngExt;

/// The share of the copies that the paper's third move turns.
const TURNED_SHARE: f64 = 0.4;
/// A move that changes nothing is drawn again, so many times at most.
const DRAWS: usize = 8;

/// One thread's search among the orders of a load.
pub trait Searcher<'a>: State + Clone {
    fn new(load: &'a Load<'a>, first: Order, clock: Clock<'a>, rng: &mut Rng) -> Self;
    fn present(&self) -> &Order;
    fn best(&self) -> &Order;
    /// Goes on from where another thread has got to.
    fn follow(&mut self, _leader: &Self) {}
    /// The operator may have paused, or changed the time.
    fn set_clock(&mut self, clock: Clock<'a>);
}

#[derive(Clone)]
pub struct Walker<'a> {
    load: &'a Load<'a>,
    clock: Clock<'a>,
    present: Order,
    best: Order,
    draft: Order,
}

/// The paper's second move. It counts from 1, and this from 0.
fn bring_to_front<T>(order: &mut [T], first: usize, count: usize) {
    order[..first + count].rotate_right(count);
}

/// To another of its turns, if it has one.
pub fn turn(load: &Load, gene: &mut Gene, rng: &mut Rng) {
    let turns = load.floor.pieces.of_parts[gene.part].turns.len();
    gene.turn = (gene.turn + rng.random_range(1..turns.max(2))) % turns;
}

fn published_move(load: &Load, genes: &mut [Gene], rng: &mut Rng) {
    let count = genes.len();
    let first = rng.random_range(0..count);
    match rng.random_range(0..3) {
        0 => genes.swap(first, rng.random_range(0..count)),
        1 => bring_to_front(genes, first, rng.random_range(1..=count - first)),
        _ => {
            let turned = rand::seq::index::sample(rng, count, (TURNED_SHARE * count as f64).round().max(1.0) as usize);
            turned.into_iter().for_each(|index| turn(load, &mut genes[index], rng));
        }
    }
}

/// Turns, swaps or moves a single copy that has a place.
fn fine_move(load: &Load, order: &mut Order, rng: &mut Rng) {
    let (genes, laid) = (&mut order.genes, &order.laid);
    let other = rng.random_range(0..genes.len());
    let own = if laid.is_empty() { 0 } else { laid[rng.random_range(0..laid.len())].gene };
    match rng.random_range(0..10) {
        0..2 => turn(load, &mut genes[own], rng),
        2..6 => {
            if rng.random() {
                turn(load, &mut genes[other], rng);
            }
            genes.swap(own, other);
        }
        6..8 => genes[own.min(other)..=own.max(other)].rotate_left(1),
        _ => genes[own.min(other)..=own.max(other)].rotate_right(1),
    }
}

impl<'a> Searcher<'a> for Walker<'a> {
    fn new(load: &'a Load<'a>, first: Order, clock: Clock<'a>, _: &mut Rng) -> Self {
        Self { load, clock, present: first.clone(), best: first.clone(), draft: first }
    }

    fn present(&self) -> &Order {
        &self.present
    }

    fn best(&self) -> &Order {
        &self.best
    }

    fn follow(&mut self, leader: &Self) {
        self.present.clone_from(&leader.present);
    }

    fn set_clock(&mut self, clock: Clock<'a>) {
        self.clock = clock;
    }
}

impl State for Walker<'_> {
    fn cost(&self) -> f64 {
        self.present.cost
    }

    fn transition(&mut self, allowance: f64, rng: &mut Rng) -> Transition {
        let (load, draft, present) = (self.load, &mut self.draft, &self.present);
        draft.genes.clone_from(&present.genes);
        draft.laid.clone_from(&present.laid);
        let first_new = (0..DRAWS).find_map(|_| {
            if load.published {
                published_move(load, &mut draft.genes, rng)
            } else {
                fine_move(load, draft, rng)
            }
            draft.genes.sort_by_key(|gene| gene.rank);
            draft.genes.iter().zip(&present.genes).position(|(new, old)| new != old)
        });
        let Some(first_new) = first_new else { return Transition { change: 0.0, accepted: true } };
        load.evaluate(draft, first_new, &self.clock);
        let change = draft.cost - present.cost;
        if change <= allowance {
            std::mem::swap(&mut self.present, &mut self.draft);
            if self.present.cost < self.best.cost {
                self.best = self.present.clone();
            }
        }
        Transition { change, accepted: change <= allowance }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::pack::methods::ordered::{floor::Floor, insertion::InsertionLines, load::Offer, pieces::Pieces};
    use crate::pack::problem::Problem;
    use rand::SeedableRng;

    #[test]
    fn a_run_goes_to_the_front_as_in_the_papers_example() {
        let mut order = [1, 2, 3, 4, 5, 6, 7];
        bring_to_front(&mut order, 1, 3);
        assert_eq!(order, [2, 3, 4, 1, 5, 6, 7]);
    }

    #[test]
    fn the_published_moves_swap_two_or_bring_a_run_forward_or_turn_two_in_five() {
        let parts = (0..7).map(|k| (rectangle(30.0 - f64::from(k), 9.0), 1));
        let problem = Problem::new(&crate::testing::job_of(100.0, 100.0, parts), None);
        let missing = [1; 7].into_iter().collect();
        let (pieces, offer) = (Pieces::new(&problem, &[], 2), Offer { missing: &missing, spills: false, fills: false });
        let load =
            Load::new(Floor::new(&problem, &pieces, 0, problem.empty_plate()), &InsertionLines, offer, true, true);
        let (mut rng, mut seen) = (Rng::seed_from_u64(1), Vec::new());
        for _ in 0..1000 {
            let mut genes = load.genes.clone();
            published_move(&load, &mut genes, &mut rng);
            let order: Vec<usize> = genes.iter().map(|gene| usize::from(gene.part) + 1).collect();
            let displaced = order.iter().zip(1..).filter(|&(&part, place)| part != place).count();
            let descents = order.windows(2).filter(|pair| pair[0] > pair[1]).count();
            match genes.iter().filter(|gene| gene.turn == 1).count() {
                0 => assert!(displaced <= 2 || descents == 1, "{order:?}"),
                turned => assert_eq!((turned, displaced), (3, 0)),
            }
            seen.push(order);
        }
        assert!(seen.contains(&vec![1, 2, 5, 4, 3, 6, 7]) && seen.contains(&vec![2, 3, 4, 1, 5, 6, 7]));
    }
}
