//! The searches for a layout, and the handle through which they are watched and steered.
//!
//! [`pack`] is the way in. Each of these layers uses only those that are listed after it:
//!
//! | Layer | Job |
//! |---|---|
//! | `dispatch`, `compare` | Start one method on a job, or several for a comparison. |
//! | `methods` | Search for better layouts: `relax`, `ordered` and `flock`. |
//! | `run` | Keeps the clock and the best layout, drives the cooling, and reports through the [`Handle`]. |
//! | `place` | Finds a place for one part, and makes quick layouts of many. |
//! | `settle` | Measures overlap, and removes it. |
//! | `sharing`, `demand`, `measure` | Say which plate is next, what a copy is worth, and how good a layout is. |
//! | `problem` | Holds the job in the search's terms. |
//! | `objective` | Says what a run is after. A new goal starts here. |
//! | `deadline` | Says when long work has to end. |
//! | `shape` | Holds one outline as a distance field, probes and raster masks. |

mod auto;
#[cfg(feature = "benchmarks")]
mod benchmark;
mod compare;
mod deadline;
mod demand;
mod dispatch;
mod measure;
mod method;
mod methods;
mod objective;
mod outcome;
mod place;
mod problem;
mod refusal;
mod run;
mod settings;
mod settle;
mod shape;
mod sharing;
mod start;
mod tuning;

pub use auto::MethodChoice;
#[cfg(feature = "benchmarks")]
pub use benchmark::measure_kernel;
pub use compare::{Entry, winner};
pub use dispatch::{ThreadError, pack};
pub use method::{Detail, Method};
pub use methods::ordered::coarse_outline;
pub use objective::{Figures, Measure};
pub use outcome::{Annealing, Outcome};
pub use refusal::Refusal;

pub use run::{Course, Handle, Phase, Progress, Sample, Working};
pub use settings::{SettingOutOfRange, Settings};
pub use start::Start;

#[cfg(test)]
mod tests;
