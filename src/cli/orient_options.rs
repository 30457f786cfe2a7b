//! The options that say what a good build direction is, which `orient` and `pack` share.

use super::terminal::warn;
use crate::formats::typed;
use crate::job::{Job, Metric, Orienting};
use clap::Args;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

/// What orienting is to make least: a single metric, or with `None` the balance of all.
#[derive(Clone, Copy, Debug)]
pub struct Objective(pub Option<Metric>);

pub fn objective() -> impl TypedValueParser<Value = Objective> {
    let names = ["balanced"].into_iter().chain(Metric::ALL.map(Metric::key));
    let metric_named = |name: String| Metric::ALL.into_iter().find(|metric| metric.key().eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(names).map(move |name| Objective(metric_named(name)))
}

fn starts() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=Orienting::MOST_STARTS as u64)
}

#[derive(Debug, Args)]
pub struct DirectionSearchOptions {
    /// Change the weights of `balanced`, such as height=5,cups=0 [default: those that suit the machine]
    #[arg(long, value_name = "NAME=W,…", value_delimiter = ',', value_parser = typed::weight)]
    #[arg(help_heading = "Orientation")]
    weights: Vec<(Metric, f64)>,

    /// How many local searches to make for each part [default: 10, or 6 for balanced]
    #[arg(long, value_name = "N", value_parser = starts(), help_heading = "Orientation")]
    starts: Option<usize>,
}

impl DirectionSearchOptions {
    pub fn is_given(&self) -> bool {
        !self.weights.is_empty() || self.starts.is_some()
    }

    /// The job's settings for orienting, with these options and `objective` on top. The job must have its machine,
    /// since the usual weights depend on that.
    pub fn applied_to(&self, job: &Job, objective: Option<Objective>) -> Orienting {
        let mut orienting = job.orienting;
        orienting.starts = self.starts.or(orienting.starts);
        if let Some(Objective(metric)) = objective {
            orienting.objective = metric;
        }

        if !self.weights.is_empty() {
            let mut weights = orienting.balance(job.machine.technology);
            for &(metric, weight) in &self.weights {
                weights[metric] = weight;
            }
            orienting.weights = Some(weights);

            if orienting.objective.is_some() {
                warn("--weights changes nothing: only the objective balanced has any");
            }
        }
        orienting
    }
}
