//! What a search must provide in order to be annealed.

/// The generator behind every random choice. Its sequence is the same on every platform.
pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// Something to anneal.
pub trait State: Send {
    /// The figure that annealing lowers.
    fn cost(&self) -> f64;

    /// Tries a random neighbour, and moves there if the cost rises by no more than `threshold`.
    ///
    /// The threshold is the Metropolis criterion, drawn beforehand so that a hopeless move can be given up early.
    fn transition(&mut self, threshold: f64, rng: &mut Rng) -> Transition;
}

/// What came of one attempt to move.
#[derive(Clone, Copy, Debug)]
pub struct Transition {
    /// The change of cost. A refused move may report any value above the threshold.
    pub change: f64,
    pub accepted: bool,
}
