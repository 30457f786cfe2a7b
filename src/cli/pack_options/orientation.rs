//! Whether, and how, the parts are oriented before they are packed.

use crate::cli::orient_options::{DirectionSearchOptions, Objective, objective};
use crate::formats::typed;
use crate::job::{Job, Orienting};
use clap::Args;

#[derive(Debug, Args)]
#[command(next_help_heading = "Orientation")]
pub struct OrientationOptions {
    /// Orient the parts before packing, for this objective [default: keep the files' z axis]
    #[arg(long, value_name = "OBJECTIVE", value_parser = objective(), ignore_case = true)]
    pub orient: Option<Objective>,

    /// Let packing choose among directions that score within this share of the best, such as 10%
    #[arg(long, value_name = "X", value_parser = typed::tolerance, requires = "orient")]
    orient_tolerance: Option<f64>,

    #[command(flatten)]
    pub direction_search: DirectionSearchOptions,
}

impl OrientationOptions {
    /// The job's settings for orienting, with these options on top.
    pub fn applied_to(&self, job: &Job) -> Orienting {
        let orienting = self.direction_search.applied_to(job, self.orient);
        Orienting { tolerance: self.orient_tolerance.or(orienting.tolerance), ..orienting }
    }
}
