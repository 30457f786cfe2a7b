//! Plans the foil for ultrasonic consolidation.
//!
//! That process welds bands of metal foil side by side, layer on layer, and mills away what lies outside the part. The
//! bands of one layer share an angle and a sideways offset, which together are its [lay](crate::job::Lay). A [`Plan`]
//! gives each layer the lay that wastes least, while neighbouring layers cross like plywood and overlap like brickwork.
//! docs/foil.md describes it for the operator.
//!
//! | Step | Modules |
//! |---|---|
//! | Choose the build direction, if that is asked for | `direction` |
//! | Cut the part into layers | `stack` |
//! | Find the bands that cover one layer | `slice`, which gives a `span` for each `band` |
//! | Say which lays may be neighbours | `rules` |
//! | Find the best chain of lays on a `grid` | `table` and `chain`, both by way of `windows`; then `refine` |
//! | Search as the thesis does | `simplex`, with `nelder_mead`; and `nsga` |
//! | Run the searches, and give the result | `search` and `plan` |
//!
//! "The thesis" is the one on foil layout for this process that docs/foil.md refers to. The values that trade time
//! against foil are in `tuning`.

mod band;
mod chain;
mod direction;
mod error;
mod grid;
mod nelder_mead;
mod nsga;
mod plan;
mod refine;
mod rules;
mod search;
mod simplex;
mod slice;
mod span;
mod stack;
mod table;
#[cfg(test)]
mod tests;
mod tuning;
mod windows;

pub use band::Band;
pub use error::FoilError;
pub use plan::{Layer, Plan, Totals};
pub use rules::ANGLE_PERIOD;
pub use table::Table;
