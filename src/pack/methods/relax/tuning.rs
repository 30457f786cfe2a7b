//! The tuning values of `relax`. Lengths are in units, which scale with the parts (see `problem::tuning`), and areas
//! and prices are in units².

use crate::pack::objective::Charge;
use crate::pack::problem::Problem;

/// A value that changes as the search cools.
#[derive(Clone, Copy, Debug)]
pub struct Ramp {
    hot: f64,
    frozen: f64,
}

impl Ramp {
    /// The value goes from hot to frozen in even ratios, as `progress` goes from 0 to 1.
    pub fn at(self, progress: f64) -> f64 {
        self.hot * (self.frozen / self.hot).powf(progress)
    }
}

// Cooling

/// The values that differ between filling plates and shortening a strip. A plate can shed a part that does not fit, so
/// soft contacts cost it little. A strip cannot, and a misfit must be dear from the start.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The price of a unit of strain.
    pub stiffness: Ramp,
    /// The temperature at which cooling ends, as an area.
    pub frozen_temperature: f64,
    /// A move that changes the cost by less than this area is made, but the transition goes on to another. On a strip
    /// up to half of all moves only shift a loose part, and a temperature set by those is far too low.
    pub idle_change: f64,
    /// The transitions that each thread makes before the patches are merged. Competing more often is greedier.
    pub round: usize,
    /// A plate with at least twice this many parts is annealed in regions of this many.
    pub patch_parts: usize,
    /// The share by which the deepest contact's penalty weight grows in a round.
    pub weight_growth: f64,
    /// The least number of transitions between repairs, for each part.
    pub repair_interval: Ramp,
}

const PLATES: Tuning = Tuning {
    stiffness: Ramp { hot: 12.0, frozen: 60.0 },
    frozen_temperature: 25.0,
    idle_change: 0.0,
    round: 100,
    patch_parts: 28,
    weight_growth: 0.2,
    repair_interval: Ramp { hot: 12.0, frozen: 4.0 },
};

const STRIP: Tuning = Tuning {
    stiffness: Ramp { hot: 70.0, frozen: 150.0 },
    frozen_temperature: 40.0,
    idle_change: 40.0,
    round: 50,
    patch_parts: 50,
    weight_growth: 0.5,
    repair_interval: Ramp { hot: 12.0, frozen: 3.0 },
};

impl Tuning {
    pub fn of(problem: &Problem) -> &'static Self {
        match problem.objective().charge() {
            Charge::WholePlate => &PLATES,
            Charge::LengthUsed => &STRIP,
        }
    }
}

/// A stage with fewer parts than this is repaired no more often than one that has this many.
pub const LEAST_PARTS_FOR_REPAIRS: usize = 4;
/// A repair is taken to need at least this long for each part of the plates that have changed. A stage of thousands of
/// parts has only the one at its end, and so cannot time an earlier one.
pub const REPAIR_SECONDS_PER_PART: f64 = 5e-4;

// Patches

/// The centre of a region is the one of so many random points that is furthest from the other regions.
pub const CENTRE_DRAWS: usize = 4;
/// A point this many part sizes from every other region is as good as one that is further.
pub const FAR_FROM_OTHER_REGIONS: f64 = 8.0;
/// A region reaches this many part sizes beyond the origins of its parts.
pub const REGION_BORDER: f64 = 0.3;

// Transitions

/// A move may turn out to be impossible or idle. Another is then drawn, up to so many for either reason.
pub const MOVE_DRAWS: usize = 4;

/// One settling of the parts round a move.
#[derive(Clone, Copy, Debug)]
pub struct Settling {
    /// How many of the nearest parts may move.
    pub parts: usize,
    pub steps: usize,
}

pub const FIRST_SETTLING: Settling = Settling { parts: 6, steps: 10 };
/// This follows only if the move may yet be accepted.
pub const SECOND_SETTLING: Settling = Settling { parts: 14, steps: 20 };
/// The first settling may miss acceptance by this price, since the second will lower the strain further.
pub const LEEWAY: f64 = 150.0;
/// It may also miss by this share of the rise in strain that would be accepted.
pub const LEEWAY_SHARE: f64 = 0.5;
/// Settling after a move ends when a step gains less than this price.
pub const LEAST_GAIN: f64 = 0.15;

// Moves

/// The odds of each move. Those that change which part is where gain most for their time.
pub const SWAP_ODDS: f64 = 1.8;
pub const RELOCATE_ODDS: f64 = 1.0;
pub const ROTATE_ODDS: f64 = 0.7;
pub const SHAKE_ODDS: f64 = 0.7;
pub const REMOVE_ODDS: f64 = 0.3;
pub const ADD_ODDS: f64 = 1.0;
pub const EXCHANGE_ODDS: f64 = 3.0;

/// A search near one spot scans so many angles.
pub const NEAR_ANGLES: usize = 16;
/// It settles so many of the poses that it finds.
pub const NEAR_CANDIDATES: usize = 2;
/// It reaches this far, in radii of gyration.
pub const NEAR_REACH: f64 = 1.1;
/// A search of a whole patch scans so many angles.
pub const FAR_ANGLES: usize = 12;
/// It settles so many of the poses that it finds.
pub const FAR_CANDIDATES: usize = 1;

/// The part to add is the smallest of so many drawn.
pub const ADD_DRAWS: usize = 2;
/// The part to exchange for is the likest of so many drawn.
pub const EXCHANGE_DRAWS: usize = 4;
/// The bulk that it should have is drawn from this range, as a multiple of that of the part that it replaces.
pub const EXCHANGE_BULK: std::ops::Range<f64> = 0.8..1.4;
/// The part to swap with is the likest of so many drawn.
pub const SWAP_DRAWS: usize = 3;
/// With this chance, the part to move belongs to a contact that is drawn by its strain.
pub const CONTACT_BIAS: f64 = 0.3;
/// Otherwise two parts are drawn, and with this chance the more strained of them is moved.
pub const STRAIN_BIAS: f64 = 0.5;
/// With this chance, a part that is added or moved draws one of its orientations afresh.
pub const OTHER_ORIENTATION: f64 = 0.3;

/// A newcomer evicts a part that it overlaps more deeply than this.
pub const CRUSHING_DEPTH: f64 = 3.5;
/// It evicts only parts that have less than this share of its own bulk.
pub const CRUSHABLE_BULK: f64 = 0.7;
/// It evicts at most so many.
pub const EVICTIONS: usize = 6;
/// This share of a newcomer's strain is expected to outlast the settling of its neighbours.
pub const LASTING_STRAIN: f64 = 0.2;

// Repairing plates

/// Plates that are more than this area behind the best are not worth repairing.
pub const REPAIR_SHORTFALL: f64 = 200.0;
/// When choosing what to take off, a copy that must stay counts this many times its worth.
pub const MUST_STAY_WEIGHT: f64 = 1e3;
/// Topping up a plate ends when this many of the smallest parts have found no place on it.
pub const TOP_UP_REFUSALS: usize = 4;
/// Topping up scans so many angles.
pub const TOP_UP_ANGLES: usize = 16;
/// It settles so many of the poses that it finds.
pub const TOP_UP_CANDIDATES: usize = 2;

// Strips

/// A strip is held shorter than its best by this share.
pub const UNDERCUT: Ramp = Ramp { hot: 0.015, frozen: 0.0015 };
/// After each round, a strip's length is settled for so many steps.
pub const PRESSING_STEPS: usize = 20;
/// A repair is expected to lengthen a strip by this many times the price of its overlap. The true factor is up to 2.
pub const SPRING_BACK: f64 = 1.5;

/// A release keeps up this share of the annealer's pressure.
pub const PRESSURE_KEPT: f64 = 1.0 / 6.0;
/// It widens the clearances at most so many times.
pub const RELEASE_PASSES: usize = 12;
/// It gives up on a strip that is too long only after so many passes.
pub const LEAST_RELEASE_PASSES: usize = 3;
/// Each pass settles for so many steps.
pub const RELEASE_STEPS: usize = 40;
/// A pass ends early when a step gains less than this length of strip would.
pub const RELEASE_LEAST_GAIN: f64 = 1e-4;
/// A contact that needs more extra clearance than this is a jam, which no length would mend: a part too large for its
/// hole, or a column too tall for the strip.
pub const WIDEST_EXTRA_CLEARANCE: f64 = 0.8;
/// A jam's penalty weight grows by this factor.
pub const JAM_WEIGHT: f64 = 2.5;
/// The exact last step can be left to mend an overlap of this depth.
pub const MENDABLE: f64 = 0.1;
/// A part that is taken out of a jam is expected to lengthen the strip by this share of its bulk.
pub const REINSERTED_BULK: f64 = 0.5;
/// Before such parts go back in, the rest settle for so many steps.
pub const UNJAMMING_STEPS: usize = 100;
/// That settling ends early when a step gains less strain than this.
pub const UNJAMMING_LEAST_GAIN: f64 = 1e-6;

// Hours

/// If a plate of the lowest parts takes this share of the time of one of the tallest, only the plates' number counts.
pub const ALIKE_IN_TIME: f64 = 0.95;
/// Annealing is expected to fit this many times the bulk of a quick layout onto a plate.
pub const ANNEALING_GAIN: f64 = 1.1;
/// The next plate is expected to start at the height down to which the tallest parts make up this share of that bulk.
pub const TALL_SHARE: f64 = 0.9;
/// A part that would make the next plate take twice as long earns a bonus of this share of a plate.
pub const TALL_BONUS: f64 = 0.5;
/// The bonus is at most the part's own worth plus this share of a plate.
pub const LEAST_BONUS_CAP: f64 = 0.01;

// Showing the work

/// The window marks parts whose overlap is this many times the depth that counts as snug.
pub const OVERLAP_SHOWN: f64 = 10.0;
