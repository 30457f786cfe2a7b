//! The tuning values of `relax` alone, in the units of the kernel's.

/// A strip is held shorter than its best by this share, when hot and when frozen.
pub const UNDERCUT: [f64; 2] = [0.015, 0.0015];

/// A value that goes from the first to the second, in even ratios, as `progress` goes from 0 to 1.
pub fn on_the_way([hot, cold]: [f64; 2], progress: f64) -> f64 {
    hot * (cold / hot).powf(progress)
}

/// In units² of area: the price by which the first settling of a move may miss, since the second will lower it further.
pub const LEEWAY: f64 = 150.0;
/// In units² of area: plates further than this behind the best are not worth harvesting.
pub const HARVEST_SHORTFALL: f64 = 200.0;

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
pub const SORE_BIAS: f64 = 0.3;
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
