//! What every layout must respect.

use crate::formats::typed;
use crate::job::{Job, Rotation, Rules, Stock};
use clap::Args;

#[derive(Debug, Args)]
#[command(next_help_heading = "Rules")]
pub struct RuleOptions {
    /// Least distance between parts [default: the machine's]
    #[arg(long, value_name = "MM", value_parser = typed::distance)]
    gap: Option<f64>,

    /// Least distance to the platform's edge and to keep-outs [default: the machine's]
    #[arg(long, value_name = "MM", value_parser = typed::distance)]
    margin: Option<f64>,

    /// Grow each footprint, to leave room for supports and rafts [default: 0]
    #[arg(long, value_name = "MM", value_parser = typed::distance)]
    pub support_allowance: Option<f64>,

    /// Turning about z [default: free]
    #[arg(long, value_name = "free|none|STEP", value_parser = typed::rotation)]
    pub rotation: Option<Rotation>,

    /// Put no part inside another's hole
    #[arg(long)]
    no_holes: bool,

    /// The most that a plate's parts may cure in one layer: in mm², or as a share of the platform, such as 30%
    #[arg(long, value_name = "AREA", value_parser = area)]
    max_section: Option<String>,
}

/// An area stays text until the platform is known, since it may be a share of that.
fn area(text: &str) -> Result<String, String> {
    typed::area(text, 1.0).map_err(|error| error.to_string())?;
    Ok(text.to_owned())
}

impl RuleOptions {
    /// The job's rules, with these options on top.
    pub fn applied_to(&self, job: &Job) -> Rules {
        let rules = job.rules;

        // A strip's length is only room for the search, so a share of its area would mean nothing.
        let platform = match job.stock() {
            Stock::Strip(_) => job.machine.platform,
            Stock::Platform | Stock::Sheets(_) => job.platform(),
        };
        let max_section = self.max_section.as_ref().and_then(|text| typed::area(text, platform.area()).ok());

        Rules {
            gap: self.gap.unwrap_or(rules.gap),
            margin: self.margin.unwrap_or(rules.margin),
            allowance: self.support_allowance.unwrap_or(rules.allowance),
            rotation: self.rotation.unwrap_or(rules.rotation),
            open_holes: rules.open_holes && !self.no_holes,
            max_section: max_section.or(rules.max_section),
            merge_rafts: rules.merge_rafts,
        }
    }
}
