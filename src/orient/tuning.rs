//! The values that tune the search for build directions.
//!
//! Angles between directions are in radians. Scores have no unit: an average direction scores about 1.

use super::pattern_search::StepSizes;
use crate::job::Metric;
use std::time::Duration;

// How much is searched.

/// What the search may spend on one part at full effort. A lesser effort scales the three counts down.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The number of directions in the even spread.
    pub directions: usize,
    /// The number of local searches, unless the job sets its own.
    pub starts: usize,
    /// The step, in radians, at which a local search on the coarse mesh ends.
    pub least_step: f64,
    /// The number of exact alignments that go on to be measured on the whole mesh.
    pub alignments: usize,
    /// About how long this takes on one core, in seconds. It tells how far to scale down for a deadline.
    pub core_seconds: f64,
}

impl Budget {
    /// The budget for one objective, or for the balance of all the metrics if there is none.
    pub fn for_objective(objective: Option<Metric>) -> Self {
        match objective {
            None => BALANCED,
            Some(Metric::Overhang) => OVERHANG_ALONE,
            Some(_) => ONE_METRIC,
        }
    }
}

/// The balance measures many metrics in each direction, and so tries the fewest directions.
const BALANCED: Budget = Budget { directions: 320, starts: 6, least_step: 0.015, alignments: 6, core_seconds: 0.12 };
const ONE_METRIC: Budget =
    Budget { directions: 1200, starts: 10, least_step: 0.002, alignments: 16, core_seconds: 0.6 };
/// Overhang needs only the faces' normals, which makes each direction cheap.
const OVERHANG_ALONE: Budget = Budget { directions: 2400, alignments: 6, ..ONE_METRIC };

/// The even spread has at least this many directions, however low the effort.
pub const LEAST_DIRECTIONS: usize = 24;

// Meeting a deadline.

/// The effort, as a share of the full budget, never falls below this.
pub const LEAST_EFFORT: f64 = 0.1;
/// A part that has not been begun after this multiple of the time allowed is left as it is.
pub const MOST_OVERRUN: f64 = 1.5;
/// Parts may be begun for this long, however near the deadline is.
pub const GRACE: Duration = Duration::from_millis(300);

// The rough measures. Larger values are truer, and make every direction dearer.

/// The coarse mesh is made on about this many cells, and has some three times as many triangles.
pub const COARSE_CELLS: usize = 600;
/// Support and footprint are sampled on this many vertical lines along each side.
pub const COARSE_LINES: usize = 28;
/// Cross-sections are taken at this many heights.
pub const COARSE_LEVELS: usize = 256;
/// Normals are gathered in this many bins along each side of each face of a cube, which makes a bin about 3° wide.
pub const NORMAL_BINS: usize = 32;

/// A part that is too large for the platform as it stands is tried at this many angles, 2° apart.
pub const FITTING_ANGLES: u32 = 90;

// The score.

/// The weight of the height in every score, so that the lowest of otherwise equal directions wins.
pub const TIE_BREAK: f64 = 1e-4;
/// The volume, in mm³, at which cups count for half their weight. A small cup is nearly as bad as a large one.
pub const HALF_WEIGHT_CUP_VOLUME: f64 = 500.0;
/// This is added to the score of a direction in which the part does not fit, so that it loses to any in which it does.
pub const MISFIT_PENALTY: f64 = 1000.0;
/// The weight of the penalty for a side that is to be kept free and faces the supports. It outranks every metric, and
/// at its greatest is still less than that for not fitting.
pub const EXPOSURE_PENALTY: f64 = 100.0;
/// Such a side has to be within the angle of this cosine, 40°, of straight up. That leaves 5° for the error in the
/// opening of a hollow.
pub const FREE_SIDE_COSINE: f64 = 0.766;
/// A penalty below this, which is about 0.1° beyond that angle, is not worth a mention.
pub const LEAST_TELLING_EXPOSURE: f64 = 0.1;
/// A metric must improve the score by more than this to be named as the reason for a direction.
pub const LEAST_TELLING_GAIN: f64 = 1e-3;

// Parts that are made to stand.

/// Directions that are nearer than this lay the same base down.
pub const SAME_BASE: f64 = 0.05;
/// Bases with at least this share of the largest's area are equally large.
pub const EQUALLY_LARGE_BASE: f64 = 0.98;
/// A part is stood on a base only if that has at least this share of the area of the largest that would hold it.
pub const MAIN_FLAT_SHARE: f64 = 0.5;
/// A base is broad if it has at least this share of the part's greatest section.
pub const LEAST_BROAD_BASE: f64 = 0.2;
/// A sprue has less than this share of it.
pub const MOST_SPRUE_SHARE: f64 = 0.5;
/// For at least this length, in mm, a sprue's section stays below this multiple of the area of its end.
pub const SPRUE_LENGTH: f64 = 2.0;
pub const MOST_SPRUE_FLARE: f64 = 1.5;
/// A part leaves the base that it is on only for one that is this many times as large.
pub const CLEARLY_LARGER_BASE: f64 = 1.5;
/// If it leaves a broad base for any but a raft, that must also give it no more than this share of the overhang.
pub const CLEARLY_LESS_OVERHANG: f64 = 0.25;
/// A part that is too large to peel on its base is tilted until its section is this share of the limit, if it can be.
/// The rest allows for the error of the coarse mesh.
pub const PEELING_MARGIN: f64 = 0.9;
/// The weight of the penalty for any more, as a share of the section on its base. It outranks the metrics, and yields to
/// the sides that are kept free.
pub const PEELING_PENALTY: f64 = 10.0;
/// A tilt that leaves the section above the limit must at least bring it down to this share.
pub const WORTH_TILTING: f64 = 0.8;
/// A shell is a hollowed model if its height is less than this share of its width. Half a ball has 0.56.
pub const MOST_SHELL_HEIGHT: f64 = 0.5;

// Exact alignments.

/// This many of the largest flat faces are tried facing down and facing up.
pub const FLATS: usize = 24;
/// This many of the largest are also stood upright, in pairs.
pub const WALLS: usize = 6;
/// Two walls must differ by an angle with more than this sine, about 3°, to fix a direction between them.
pub const LEAST_WALL_SINE: f64 = 0.05;
/// Triangles belong to one flat if their normals are the same when rounded to this many steps from 0 to 1.
pub const NORMAL_STEPS: f64 = 2e3;
/// A flat with less than this share of the surface is only a facet of a curved face.
pub const LEAST_FLAT_SHARE: f64 = 0.002;

/// The part is dropped from this many evenly spread directions, to find faces of its convex hull.
pub const DROPS: usize = 32;
/// It is also dropped from the results of this many of the first local searches.
pub const DROPPED_OPTIMA: usize = 4;
/// A dropped part rolls over this many edges at most.
pub const MOST_ROLLS: usize = 4;
/// A resting direction that is within this angle of a flat's direction adds nothing, and is left out.
pub const NEAR_A_FLAT: f64 = 1e-3;

// Local searches.

/// A local search on the coarse mesh tries this many directions at most.
pub const MOST_ROUGH_TRIES: usize = 120;

/// Polishing on the whole mesh may look at this many triangles for each start, which sets its number of tries.
pub const POLISHING_TRIANGLES: usize = 1_500_000;
/// At full effort the number of tries stays between these two, whatever the size of the mesh.
pub const LEAST_POLISHING_TRIES: usize = 8;
pub const MOST_POLISHING_TRIES: usize = 100;
pub const POLISHING_STEPS: StepSizes = StepSizes { first: 0.03, least: 1e-4 };
/// Overhang is cheap even on the whole mesh, so it always gets [`MOST_POLISHING_TRIES`], with these steps.
pub const OVERHANG_POLISHING_STEPS: StepSizes = StepSizes { first: 0.03, least: 3e-4 };

/// A step of SQP counts as this many tries: one for the value, and one for the slope in each variable.
pub const TRIES_PER_SQP_STEP: usize = 4;
/// SQP gets this many steps beyond those that its tries pay for.
pub const FREE_SQP_STEPS: usize = 2;
/// SQP may move this far from its start in each of the two angles.
pub const SQP_REACH: f64 = 0.2;
/// The finite difference for the slope in an angle.
pub const SQP_ANGLE_DIFFERENCE: f64 = 1e-5;
/// The finite difference for the slope in the first layer's thickness, in layers.
pub const SQP_LAYER_DIFFERENCE: f64 = 1e-2;
/// SQP ends when a step changes the error by less than this share.
pub const SQP_TOLERANCE: f64 = 1e-6;
/// The thinnest first layer that SQP may choose, in layers.
pub const THINNEST_FIRST_LAYER: f64 = 0.02;

// Ranking.

/// Directions that are nearer than this, about 14°, count as the same candidate.
pub const LEAST_ANGLE_APART: f64 = 0.25;
/// A study keeps this many finalists at most.
pub const MOST_FINALISTS: usize = 24;
/// A direction that aligns a flat face wins unless another is better by this share.
pub const ALIGNMENT_BONUS: f64 = 0.002;
/// The present direction stays unless another is better by this share of its score, plus the margin below.
pub const WORTH_CHANGING_SHARE: f64 = 0.01;
/// The margin decides where scores are near 0, and a share of them means nothing.
pub const WORTH_CHANGING_MARGIN: f64 = 0.001;

// Alternatives for packing.

/// To count as smaller or lower, an alternative must be below this share of each direction already on offer.
pub const SMALLER_SHARE: f64 = 0.97;
/// This many directions at most are measured on the whole mesh to find each alternative.
pub const TRIES_PER_ALTERNATIVE: usize = 3;

// Directions for a search that has a measure of its own. Each costs that search one measurement.

/// The number of directions that align flat faces.
pub const PROMISING_FLATS: usize = 12;
/// The number of evenly spread directions.
pub const PROMISING_SPREAD: usize = 48;
