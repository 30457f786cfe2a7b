//! What counts as a good layout.

use crate::cli::values::{self, names_of_given};
use crate::job::{Aim, Goal, Job, SpareRoom};
use clap::Args;

#[derive(Debug, Args)]
#[command(next_help_heading = "Goal")]
pub struct GoalOptions {
    /// Use at most N plates, as full as can be [default: as few as hold everything]
    #[arg(long, value_name = "N", value_parser = values::from_one_to(values::MOST_COUNT))]
    plates: Option<usize>,

    /// After the quantities asked for, add as many more copies as fit on the plates in use
    #[arg(long)]
    fill: bool,

    /// Over several plates: the fewest plates, or the least build time [default: plates]
    #[arg(long, value_parser = values::variant::<Aim>(), ignore_case = true, conflicts_with = "strip")]
    goal: Option<Aim>,
}

impl GoalOptions {
    /// The job's goal, with these options on top.
    pub fn applied_to(&self, job: &Job) -> Goal {
        let mut goal = job.goal();
        goal.aim = self.goal.unwrap_or(goal.aim);
        goal.max_plates = self.plates.or(goal.max_plates);

        if self.fill {
            goal.spare_room = SpareRoom::Fill;
        }
        goal
    }

    /// The names of those that were given.
    pub fn given(&self) -> Vec<&'static str> {
        names_of_given([("--plates", self.plates.is_some()), ("--fill", self.fill), ("--goal", self.goal.is_some())])
    }
}
