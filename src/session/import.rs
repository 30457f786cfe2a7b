//! Adding what was read from files.
//!
//! Some files ask for more than a place for their parts: a parts list may give a platform, and a benchmark instance
//! brings a strip or hides. Whether that is taken depends on how far the operator has chosen a platform already.

use super::error::EditError;
use super::platform::{add_sheets, set_plain_platform, set_strip};
use super::state::{Session, Undo};
use crate::formats::{FileWarning, Loaded};
use crate::job::{Job, Platform};

/// How far the operator has chosen what the parts lie on. Each choice outranks more than the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum PlatformChoice {
    /// Nothing has been chosen, and the files decide.
    #[default]
    Open,
    /// The job has the operator's usual machine, which outranks the platform of a parts list.
    UsualMachine,
    /// Work has been done on this platform, so neither a strip nor an instance's spacing may upset it. Hides still join
    /// the stock.
    InUse,
    /// The platform has been set for this very job, and no file changes it.
    Set,
}

/// Something that a file asked for and did not get, because the operator's choice outranks it.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Declined {
    #[error("The parts list is for a platform of {} × {} mm. Your machine was kept.", .0.size.x, .0.size.y)]
    Platform(Platform),
    #[error("The instance is for a strip {depth} mm deep. Your platform and spacing were kept.")]
    Strip { depth: f64 },
    #[error("The instance's hides were left out. Your platform and spacing were kept.")]
    Hides,
}

impl Session {
    /// Adds the parts, and takes whatever else their files ask for that `choice` leaves open. It is one step to undo.
    ///
    /// The errors, warnings and doubts in `loaded` are the front end's to show.
    pub fn import(&mut self, loaded: Loaded, choice: PlatformChoice) -> Result<Vec<Declined>, EditError> {
        self.change(Undo::Alone("add parts"), |job| import(job, loaded, choice))
    }
}

fn import(job: &mut Job, loaded: Loaded, choice: PlatformChoice) -> Result<Vec<Declined>, EditError> {
    let mut declined = Vec::new();

    if let Some(size) = loaded.platform {
        let platform = Platform::rectangle(size.x, size.y);
        if choice == PlatformChoice::Open {
            set_plain_platform(job, platform, None);
        } else if platform != job.platform() {
            declined.push(Declined::Platform(platform));
        }
    }

    // Benchmark instances have no unit, and their parts may touch.
    let has_hides = !loaded.sheets.is_empty();
    if (has_hides || loaded.strip.is_some()) && choice < PlatformChoice::InUse {
        job.rules.gap = 0.0;
        job.rules.margin = 0.0;
    }

    if has_hides && choice < PlatformChoice::Set {
        add_sheets(job, loaded.sheets);
    } else if has_hides {
        declined.push(Declined::Hides);
    }

    job.add_parts_with_locks(loaded.parts)?;

    // A strip comes last, since its length depends on the parts.
    if let Some(depth) = loaded.strip {
        if choice < PlatformChoice::InUse && job.stock().sheets().is_empty() {
            set_strip(job, depth);
        } else {
            declined.push(Declined::Strip { depth });
        }
    }

    Ok(declined)
}

/// The warnings about files that were read, and the doubts about their units, for a front end that cannot ask.
pub fn cautions_of(loaded: &Loaded) -> Vec<String> {
    let warnings = loaded.warnings.iter().map(ToString::to_string);
    let doubts = loaded.doubts.iter().map(|doubt| FileWarning::new(&doubt.path, doubt.advice()).to_string());
    warnings.chain(doubts).collect()
}
