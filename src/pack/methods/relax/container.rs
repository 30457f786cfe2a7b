//! What the parts of a stage lie in. Tuning values apart, all that differs between filling plates and shortening a
//! strip is behind the one trait here.
//!
//! | | `Plates` | `Strip` |
//! |---|---|---|
//! | Fixed | the size | the parts |
//! | Free | which parts are on | the length |
//! | A repair removes overlap by | taking parts off | letting the end out |

use super::arrangement::Arrangement;
use crate::pack::deadline::Deadline;
use crate::pack::demand::Demand;
use crate::pack::place::greedy::Greedy;
use crate::pack::problem::Problem;
use crate::pack::settle::Settler;

/// The annealer's state between rounds.
pub struct SearchState {
    /// The arrangement that is being annealed, whose parts may overlap.
    pub soft: Arrangement,
    /// The certified arrangement of greatest worth so far.
    pub best: Arrangement,
    /// How far the cooling has come, from 0 to 1.
    pub progress: f64,
    /// The price of a unit of strain, in mm².
    pub stiffness: f64,
    /// This settler holds the penalty weights, which make contacts dearer the longer they last.
    pub weighted: Settler,
    /// This one has no weights. The contacts of `soft` are measured with it.
    pub plain: Settler,
}

impl SearchState {
    /// What the overlap of the soft arrangement costs, in mm².
    pub fn price_of_overlap(&self) -> f64 {
        self.stiffness * self.soft.strain()
    }
}

/// The part of a stage that depends on what its parts lie in.
pub trait Container {
    /// Which parts may come and go, and what each is worth.
    fn demand(&self) -> &Demand;

    /// The value, in mm², that the annealer tries to make great.
    fn worth(&self, arrangement: &Arrangement) -> f64;

    /// Whether this certified arrangement ends the stage.
    fn is_solved(&self, arrangement: &Arrangement) -> bool;

    /// Readies the soft arrangement for the trial run.
    fn before_trial(&self, _problem: &Problem, _state: &mut SearchState, _clock: &dyn Deadline) {}

    /// Does whatever the walkers cannot do within their own patches.
    fn after_round(&self, _problem: &Problem, _state: &mut SearchState, _clock: &dyn Deadline) {}

    /// How much worth a repair is expected to cost, given the price of the overlap.
    fn expected_loss(&self, problem: &Problem, price_of_overlap: f64) -> f64;

    /// Returns a certified arrangement near the soft one, if it finds one that is worth more than the best.
    fn repair(&self, state: &mut SearchState, greedy: &mut Greedy) -> Option<Arrangement>;
}
