//! What the annealing of a plate needs from the search on each thread, and the one change that all searches make.

use super::decoder::{Decoder, Order};
use super::rule::Gene;
use crate::anneal::{Rng, State};
use crate::pack::run::Clock;
use rand::RngExt;

/// One thread's search among the orders of one plate.
pub trait Searcher<'a>: State + Clone {
    fn new(decoder: &'a Decoder<'a>, first: Order, clock: Clock<'a>, rng: &mut Rng) -> Self;

    fn present(&self) -> &Order;

    /// The order of least cost that this search has met.
    fn best(&self) -> &Order;

    /// Goes on from where another thread has got to.
    fn follow(&mut self, _leader: &Self) {}

    /// Takes the run's clock afresh, since the operator may have paused or changed the time limit.
    fn set_clock(&mut self, clock: Clock<'a>);
}

/// Gives the gene another of its part's rotations, if the part has more than one.
pub fn rotate(decoder: &Decoder, gene: &mut Gene, rng: &mut Rng) {
    let rotations = decoder.floor.pieces.of_parts[gene.part].rotations.len();
    // With only one rotation the range would be empty, so a step is drawn anyway, and the remainder undoes it.
    gene.rotation = (gene.rotation + rng.random_range(1..rotations.max(2))) % rotations;
}
