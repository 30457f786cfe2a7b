//! The tuning values of `relax` alone, in the units of `problem::tuning`.

use crate::pack::problem::Problem;

/// A strip is held shorter than its best by this share, when hot and when frozen.
pub const UNDERCUT: [f64; 2] = [0.015, 0.0015];

/// A value that goes from the first to the second, in even ratios, as `progress` goes from 0 to 1.
pub fn on_the_way([hot, cold]: [f64; 2], progress: f64) -> f64 {
    hot * (cold / hot).powf(progress)
}

/// In units² of area: the price by which the first settling of a move may miss, since the second will lower it further.
pub const LEEWAY: f64 = 150.0;
/// In units² of area: plates further than this behind the best are not worth repairing.
pub const REPAIR_SHORTFALL: f64 = 200.0;

/// Of the poses found near one spot, how many are settled.
pub const NEAR_CANDIDATES: usize = 2;
/// How far that search reaches, in radii of gyration.
pub const NEAR_REACH: f64 = 1.1;
/// Of the poses found in a whole patch, how many are settled.
pub const FAR_CANDIDATES: usize = 1;

/// The part to add is the smallest of this many drawn.
pub const ADD_DRAWS: usize = 2;
/// The part to exchange for is the likest of this many drawn.
pub const EXCHANGE_DRAWS: usize = 4;
/// The part to swap with is the likest of this many drawn.
pub const SWAP_DRAWS: usize = 3;
/// How often the part to move is one of a contact, drawn by its strain.
pub const CONTACT_BIAS: f64 = 0.3;
/// Otherwise, how often the more strained of two parts is the one to move.
pub const STRAIN_BIAS: f64 = 0.5;
/// A part that is overlapped this deeply by a newcomer is pushed out…
pub const CRUSHING_DEPTH: f64 = 3.5;
/// …if it has less than this share of the newcomer's bulk.
pub const CRUSHABLE_BULK: f64 = 0.7;
/// The share of a newcomer's strain that is expected to outlast the settling of its neighbours.
pub const LASTING_STRAIN: f64 = 0.2;
/// How often a part that is added or moved draws one of its orientations afresh.
pub const OTHER_ORIENTATION: f64 = 0.3;
/// Steps of settling for a strip's length after each round.
pub const PRESSING_STEPS: usize = 20;

/// What differs between filling plates and shortening a strip. A plate can shed a part that does not fit, so soft
/// contacts cost it little. A strip cannot, and a misfit must be dear from the start.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The price of a unit of strain, in units² of area, when hot and when frozen.
    pub stiffness: [f64; 2],
    /// In units² of area: where cooling ends.
    pub frozen_temperature: f64,
    /// In units² of area. A move that changes the cost by less is made, but a transition goes on to another. On a
    /// strip up to half of all moves only shift a loose part, and a temperature set by those is far too low.
    pub idle_change: f64,
    /// Transitions that each thread makes before the patches are gathered. Competing more often is greedier.
    pub round: usize,
    /// A plate with at least twice this many parts is annealed in regions of this many.
    pub patch_parts: usize,
    /// By how much the deepest contact's weight grows in a round.
    pub weight_growth: f64,
    /// For each part, the least number of transitions between repairs, when hot and when frozen.
    pub repair_interval: [f64; 2],
}

const PLATES: Tuning = Tuning {
    stiffness: [12.0, 60.0],
    frozen_temperature: 25.0,
    idle_change: 0.0,
    round: 100,
    patch_parts: 28,
    weight_growth: 0.2,
    repair_interval: [12.0, 4.0],
};

const STRIP: Tuning = Tuning {
    stiffness: [70.0, 150.0],
    frozen_temperature: 40.0,
    idle_change: 40.0,
    round: 50,
    patch_parts: 50,
    weight_growth: 0.5,
    repair_interval: [12.0, 3.0],
};

impl Tuning {
    pub fn of(problem: &Problem) -> &'static Self {
        if problem.job.goal().shortens() { &STRIP } else { &PLATES }
    }
}

/// After a move, so many of the nearest parts are settled for so many steps; then, if there is still hope, so many.
pub const SETTLING: [(usize, usize); 2] = [(6, 10), (14, 20)];
/// Settling after a move ends when a step gains less than this.
pub const LEAST_GAIN: f64 = 0.15;

/// Angles scanned in a search near one spot.
pub const NEAR_ANGLES: usize = 16;
/// Angles scanned in a search of a whole patch.
pub const FAR_ANGLES: usize = 12;
