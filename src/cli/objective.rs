//! The options that say what a good build direction is, which `orient` and `pack` share.

use crate::formats::typed;
use crate::job::{Job, Metric, Orienting};
use clap::Args;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

/// A single metric, or the balance of all.
#[derive(Clone, Copy, Debug)]
pub struct Objective(pub Option<Metric>);

pub fn objective() -> impl TypedValueParser<Value = Objective> {
    let names = PossibleValuesParser::new(["balanced"].into_iter().chain(Metric::ALL.map(Metric::key)));
    names.map(|name| Objective(Metric::ALL.into_iter().find(|metric| metric.key().eq_ignore_ascii_case(&name))))
}

#[derive(Debug, Args)]
pub struct SearchOptions {
    /// Change the weights of `balanced`, such as height=5,cups=0 [default: those that suit the machine]
    #[arg(long, value_name = "NAME=W,…", value_delimiter = ',', value_parser = typed::weight, help_heading = "Orientation")]
    weights: Vec<(Metric, f64)>,
    /// How many local searches to make for each part [default: 10, or 6 for balanced]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=Orienting::MOST_STARTS as u64), help_heading = "Orientation")]
    starts: Option<usize>,
}

impl SearchOptions {
    pub fn is_given(&self) -> bool {
        !self.weights.is_empty() || self.starts.is_some()
    }

    /// The job must have its machine.
    pub fn apply(&self, objective: Option<Objective>, job: &mut Job) {
        let orienting = &mut job.orienting;
        orienting.objective = objective.map_or(orienting.objective, |given| given.0);
        orienting.starts = self.starts.or(orienting.starts);
        if orienting.objective.is_some() && !self.weights.is_empty() {
            super::terminal::tell("warning: --weights changes nothing: only the objective balanced has any");
        }
        for &(metric, weight) in &self.weights {
            let mut weights = orienting.balance(job.machine.technology);
            weights[metric] = weight;
            orienting.weights = Some(weights);
        }
    }
}
