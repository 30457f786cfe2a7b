//! A walk from one order to the next by random moves.
//!
//! As published, the moves are the three of Canellidis, Dedoussis and Sofianopoulou (2005): swap two copies, bring a
//! run of them to the front, or rotate two in five. The last two change most of a layout at once, and late in a cooling
//! are seldom accepted. So the improved form changes one or two copies, at least one of which has a place.

use super::decoder::{Decoder, Form, Order};
use super::rule::Gene;
use super::searcher::{Searcher, rotate};
use super::tuning::{MOVE_DRAWS, ROTATED_SHARE};
use crate::anneal::{Rng, State, Transition};
use crate::pack::run::Clock;
use rand::RngExt;

#[derive(Clone)]
pub struct Walker<'a> {
    decoder: &'a Decoder<'a>,
    clock: Clock<'a>,
    present: Order,
    best: Order,
    /// One draft serves for every transition, so that its buffers are reused.
    draft: Order,
}

impl Walker<'_> {
    /// Drafts a neighbour of the present order, and returns the index of the first gene that differs, if any does.
    fn draft_move(&mut self, rng: &mut Rng) -> Option<usize> {
        self.draft.genes.clone_from(&self.present.genes);
        self.draft.laid.clone_from(&self.present.laid);

        for _ in 0..MOVE_DRAWS {
            match self.decoder.form {
                Form::AsPublished => published_move(self.decoder, &mut self.draft.genes, rng),
                Form::Improved => fine_move(self.decoder, &mut self.draft, rng),
            }
            // This undoes whatever the move did across ranks.
            self.draft.genes.sort_by_key(|gene| gene.rank);

            let first_new = self.draft.genes.iter().zip(&self.present.genes).position(|(new, old)| new != old);
            if first_new.is_some() {
                return first_new;
            }
        }
        None
    }
}

impl<'a> Searcher<'a> for Walker<'a> {
    fn new(decoder: &'a Decoder<'a>, first: Order, clock: Clock<'a>, _: &mut Rng) -> Self {
        Self { decoder, clock, present: first.clone(), best: first.clone(), draft: first }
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

    fn transition(&mut self, threshold: f64, rng: &mut Rng) -> Transition {
        let Some(first_new) = self.draft_move(rng) else { return Transition { change: 0.0, accepted: true } };
        self.decoder.evaluate(&mut self.draft, first_new, &self.clock);

        let change = self.draft.cost - self.present.cost;
        let accepted = change <= threshold;
        if accepted {
            std::mem::swap(&mut self.present, &mut self.draft);
            if self.present.cost < self.best.cost {
                self.best = self.present.clone();
            }
        }
        Transition { change, accepted }
    }
}

/// Makes one of the paper's three moves, each as likely as the others.
fn published_move(decoder: &Decoder, genes: &mut [Gene], rng: &mut Rng) {
    let count = genes.len();
    let first = rng.random_range(0..count);

    match rng.random_range(0..3) {
        0 => genes.swap(first, rng.random_range(0..count)),
        1 => bring_to_front(genes, first, rng.random_range(1..=count - first)),
        _ => {
            let rotated = (ROTATED_SHARE * count as f64).round().max(1.0) as usize;
            for index in rand::seq::index::sample(rng, count, rotated) {
                rotate(decoder, &mut genes[index], rng);
            }
        }
    }
}

/// Moves `count` items, from the index `first` on, to the front. The paper counts from 1, and this from 0.
fn bring_to_front<T>(order: &mut [T], first: usize, count: usize) {
    order[..first + count].rotate_right(count);
}

/// Draws a copy that has a place, and any other. Out of ten moves, two rotate the first, four swap the two, and four
/// move one of them past the other.
fn fine_move(decoder: &Decoder, order: &mut Order, rng: &mut Rng) {
    let Order { genes, laid, .. } = order;
    let other = rng.random_range(0..genes.len());
    let placed = if laid.is_empty() { 0 } else { laid[rng.random_range(0..laid.len())].gene };
    let between = placed.min(other)..=placed.max(other);

    match rng.random_range(0..10) {
        0..2 => rotate(decoder, &mut genes[placed], rng),
        2..6 => {
            let also_rotates: bool = rng.random();
            if also_rotates {
                rotate(decoder, &mut genes[other], rng);
            }
            genes.swap(placed, other);
        }
        6..8 => genes[between].rotate_left(1),
        _ => genes[between].rotate_right(1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::pack::method::Method;
    use crate::pack::methods::ordered::insertion::InsertionLines;
    use crate::pack::methods::ordered::loader::Loader;
    use crate::pack::methods::ordered::pieces::Pieces;
    use crate::pack::problem::Problem;
    use crate::testing::job_of;
    use rand::SeedableRng;

    #[test]
    fn a_run_goes_to_the_front_as_in_the_papers_example() {
        let mut order = [1, 2, 3, 4, 5, 6, 7];
        bring_to_front(&mut order, 1, 3);
        assert_eq!(order, [2, 3, 4, 1, 5, 6, 7]);
    }

    #[test]
    fn the_published_moves_swap_two_or_bring_a_run_forward_or_rotate_two_in_five() {
        let ever_smaller = (0..7).map(|index| (rectangle(30.0 - f64::from(index), 9.0), 1));
        let problem = Problem::new(&job_of(100.0, 100.0, ever_smaller), None);
        let loader = Loader {
            problem: &problem,
            pieces: &Pieces::new(&problem, &[], 2),
            rule: &InsertionLines,
            method: Method::Rectangles,
            form: Form::AsPublished,
            locked: Vec::new(),
        };
        let decoder = loader.decoder_after(&[]);
        let mut rng = Rng::seed_from_u64(1);
        let mut seen = Vec::new();

        for _ in 0..1000 {
            let mut genes = decoder.genes.clone();
            published_move(&decoder, &mut genes, &mut rng);

            let order: Vec<usize> = genes.iter().map(|gene| usize::from(gene.part) + 1).collect();
            let displaced = order.iter().zip(1..).filter(|&(&part, place)| part != place).count();
            let descents = order.windows(2).filter(|pair| pair[0] > pair[1]).count();
            match genes.iter().filter(|gene| gene.rotation == 1).count() {
                0 => assert!(displaced <= 2 || descents == 1, "{order:?}"),
                rotated => assert_eq!((rotated, displaced), (3, 0)),
            }
            seen.push(order);
        }

        assert!(seen.contains(&vec![1, 2, 5, 4, 3, 6, 7]));
        assert!(seen.contains(&vec![2, 3, 4, 1, 5, 6, 7]));
    }
}
