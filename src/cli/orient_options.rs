//! The options that say what a good build direction is, which `orient` and `pack` share.

use super::terminal::warn;
use crate::formats::typed;
use crate::job::{Job, KeepFree, Metric, Orienting};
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

    /// Let `balanced` take a part off the base, raft or sprue that it is made to stand on
    #[arg(long, help_heading = "Orientation")]
    ignore_bases: bool,

    /// A bottom-up machine tilts such a part if its section passes this share of the platform [default: 10%]
    #[arg(long, value_name = "X", value_parser = typed::tolerance, conflicts_with = "ignore_bases")]
    #[arg(help_heading = "Orientation")]
    max_peel: Option<f64>,

    /// What supports must not touch: hollow, none, or sides in the file, such as top, -z or 1,0,1/left [default: hollow]
    #[arg(long, value_name = "SIDES", value_parser = typed::keep_free, allow_hyphen_values = true)]
    #[arg(help_heading = "Orientation")]
    pub keep_free: Option<KeepFree>,
}

impl DirectionSearchOptions {
    /// Whether an option is given that only the search heeds.
    pub fn is_given(&self) -> bool {
        !self.weights.is_empty() || self.starts.is_some() || self.ignore_bases || self.max_peel.is_some()
    }

    /// The job's settings for orienting, with these options and `objective` on top. The job must have its machine,
    /// since the usual weights depend on that.
    pub fn applied_to(&self, job: &Job, objective: Option<Objective>) -> Orienting {
        let mut orienting = job.orienting;
        orienting.starts = self.starts.or(orienting.starts);
        if let Some(Objective(metric)) = objective {
            orienting.objective = metric;
        }

        orienting.ignores_bases = self.ignore_bases || (orienting.ignores_bases && self.max_peel.is_none());
        orienting.peel_share = self.max_peel.or(orienting.peel_share);
        if orienting.objective.is_some() && (self.ignore_bases || self.max_peel.is_some()) {
            warn("--ignore-bases and --max-peel change nothing: only the objective balanced minds a part's base");
        } else if self.max_peel.is_some() && !job.machine.technology.is_bottom_up() {
            warn("--max-peel changes nothing: a machine with a recoater peels no layers");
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
