//! What a run is after: the one definition of a better layout, and what follows from it for the searches.
//!
//! An [`Objective`] is made from the job's goal and stock. Nothing else in `pack` reads the goal. A search asks the
//! objective which of two layouts is better (`score`), or a question of its own, such as which parts to load first or
//! whether it may open another plate (`definition`). What has to be settled before what is in `steps`.
//! The one number that stands for the goal in plots and summaries is in `figures`.
//!
//! To add a goal, give `job::Aim` or `job::SpareRoom` a variant. Every answer here is an exhaustive match on one of
//! the two, so the compiler lists the questions that the new goal has to answer. The score only ranks what the
//! searches find; it is the answers, above all the [`LoadingOrder`], that steer them. A figure that the score lacks is
//! added to [`PlateFigures`], and measured in `pack::measure`.

mod definition;
mod figures;
mod score;
mod steps;

pub use definition::{Charge, LoadingOrder, Objective, Quantities, Towards};
pub use figures::{Figures, Measure};
pub use score::{LoadingScore, PartFigures, PlateFigures, Score};
pub use steps::Standing;
