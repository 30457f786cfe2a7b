//! The values that tune the searches for a foil plan.

use super::grid::Grid;

/// The seed of the two random searches. It is fixed, so that a part and its settings always give the same plan.
pub const SEED: u64 = 1;

// The best chain.

/// The grid has steps of 1°, and of 2.5 % of the band width. Time and memory grow with the number of cells.
pub const FINE_GRID: Grid = Grid { angles: 180, offsets: 40 };
/// The tables of this many layers are made in parallel and then dropped, which bounds the memory that they take.
pub const LAYERS_PER_BATCH: usize = 64;

// Refining off the grid.

/// Every layer is moved this many times. A later sweep can use the room that its neighbours' moves have made.
pub const SWEEPS: usize = 2;
/// The first step in the angle, in degrees. It is a little over half a step of the fine grid.
pub const FIRST_ANGLE_STEP: f64 = 0.6;
/// The first step in the offset, as a share of the band width. It too is a little over half a step of that grid.
pub const FIRST_OFFSET_STEP: f64 = 0.015;
/// This many sizes of step are tried, each half of the one before.
pub const STEP_SIZES: i32 = 7;
/// Bands are tried along those sides of a slice's hull that are within this many degrees of their angle.
pub const SIDE_REACH: f64 = 2.0 * FIRST_ANGLE_STEP;
/// This many such sides are tried at most, since a curved slice has many.
pub const MOST_SIDES: usize = 4;

// The simplex search. Its lengths are shares of the whole range of the angle and of the offset.

/// The number of points in each layer's Latin hypercube.
pub const HYPERCUBE_SAMPLES: usize = 50;
/// With the samples, this many steps come to about the thesis's budget of 500 evaluations at most.
pub const MOST_SIMPLEX_STEPS: usize = 150;
/// The length of the first simplex's sides.
pub const FIRST_SIMPLEX_SIZE: f64 = 0.05;
/// The search ends when the simplex is smaller than this.
pub const LEAST_SIMPLEX_SIZE: f64 = 1e-4;

// NSGA-II.

/// The size of the population, as in the thesis.
pub const MEMBERS: usize = 10;
/// The number of generations, as in the thesis.
pub const GENERATIONS: usize = 50;
/// The distribution index of simulated binary crossover. A higher one keeps a child nearer to a parent.
pub const CROSSOVER_INDEX: f64 = 15.0;
/// The distribution index of polynomial mutation. A higher one makes mutations smaller.
pub const MUTATION_INDEX: f64 = 20.0;

// Choosing the build direction. Dozens of directions are tried, so each is judged coarsely.

/// A direction is judged by this many slices at most.
pub const SLICES_PER_DIRECTION: f64 = 24.0;
/// Each of those slices counts at its best on this grid: steps of 10°, and of 10 % of the band width.
pub const COARSE_GRID: Grid = Grid { angles: 18, offsets: 10 };
/// If the orientation objectives have any weight, this many of their best directions are tried as well.
pub const ORIENTATION_CANDIDATES: usize = 5;
/// The present direction stays unless another is better by this share.
pub const WORTH_CHANGING_SHARE: f64 = 0.01;
