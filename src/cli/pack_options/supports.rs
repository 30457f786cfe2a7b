//! The supports, rafts and labels that are built with the parts.

use crate::formats::typed;
use crate::job::{Job, Supporting, Weight};
use clap::{Args, ValueEnum};

#[derive(Debug, Args)]
#[command(next_help_heading = "Supports")]
pub struct SupportOptions {
    /// Build supports and rafts, and pack them with their parts. No printer has tried them yet [default: off]
    #[arg(long, value_name = "WEIGHT", ignore_case = true)]
    pub supports: Option<WeightOrOff>,

    /// Raise every part that may be supported by this much [default: the machine's lift, and none for a part that needs
    /// no support on its flat base]
    #[arg(long, value_name = "MM", value_parser = typed::distance)]
    pub lift: Option<f64>,

    /// Let rafts run into each other. All that stands above them keeps the gap
    #[arg(long)]
    pub merge_rafts: bool,

    /// Have each copy carry its part's number, or the label that a parts list gives it
    #[arg(long)]
    pub labels: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum WeightOrOff {
    Off,
    Light,
    Medium,
    Heavy,
}

impl WeightOrOff {
    pub fn weight(self) -> Option<Weight> {
        match self {
            Self::Off => None,
            Self::Light => Some(Weight::Light),
            Self::Medium => Some(Weight::Medium),
            Self::Heavy => Some(Weight::Heavy),
        }
    }
}

impl SupportOptions {
    /// What the job asks for, with these options on top.
    pub fn applied_to(&self, job: &Job) -> Supporting {
        let supporting = job.supporting;

        Supporting {
            weight: self.supports.map_or(supporting.weight, WeightOrOff::weight),
            lift: self.lift.or(supporting.lift),
            has_labels: self.labels || supporting.has_labels,
        }
    }
}
