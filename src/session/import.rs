//! Adding what was read from files.
//!
//! Some files ask for more than a place for their parts: a parts list may give a platform, and a benchmark instance
//! brings a strip or hides. Whether that is taken depends on how far the operator has chosen a platform already.

use super::error::EditError;
use super::platform::{add_sheets, set_plain_platform, set_strip};
use super::state::{Session, Undo};
use crate::formats::{self, FileWarning, Loaded};
use crate::job::{Arrival, Job, Lock, PlateNumber, Platform, Rules};
use std::collections::BTreeMap;

/// How far the operator has chosen what the parts lie on. Each choice outranks more than the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

impl PlatformChoice {
    fn takes_listed_platform(self) -> bool {
        self == Self::Open
    }

    /// An instance brings a strip or hides, and spacing to suit them.
    fn takes_whole_instance(self) -> bool {
        matches!(self, Self::Open | Self::UsualMachine)
    }

    fn takes_hides(self) -> bool {
        self != Self::Set
    }
}

/// Something that a file asked for and did not get, because the operator's choice outranks it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Declined {
    #[error("The parts list is for a platform of {} × {} mm. Your machine was kept.", .0.size.x, .0.size.y)]
    Platform(Platform),
    #[error("The instance is for a strip {depth} mm deep. Your platform was kept.")]
    Strip { depth: f64 },
    #[error("The instance's hides were left out. Your platform was kept.")]
    Hides,
    #[error("The instance's parts may touch. Your gap of {gap} mm and margin of {margin} mm were kept.")]
    Spacing { gap: f64, margin: f64 },
    #[error(
        "The list has plate {plate} on the sheet {sheet}, which is not in the stock. Add the sheets before the list."
    )]
    Sheet { plate: PlateNumber, sheet: String },
    #[error("The list does not say which sheet plate {plate} lies on, so check that it has the right one.")]
    NoSheetNamed { plate: PlateNumber },
}

impl Declined {
    /// A parts list's platform is only a default, so a front end whose user has named another need not mention it.
    pub fn was_only_a_default(&self) -> bool {
        matches!(self, Self::Platform(_))
    }
}

impl Session {
    /// Adds the parts, and takes whatever else their files ask for that `choice` leaves open. It is one step to undo.
    ///
    /// The errors, warnings and doubts in `loaded` are the front end's to show.
    pub fn import(&mut self, loaded: Loaded, choice: PlatformChoice) -> Result<Vec<Declined>, EditError> {
        self.change(Undo::Alone("add parts"), |job| import(job, loaded, choice))
    }

    /// Adds the parts for a first print of supports, and switches the job's labels on. It is one step to undo.
    pub fn add_test_plate(&mut self) -> Result<(), EditError> {
        self.change(Undo::Alone("add test plate"), |job| {
            job.add_parts_with_locks(formats::test_plate_parts().into_iter().map(Arrival::from).collect())?;
            job.supporting.has_labels = true;
            Ok(())
        })
    }
}

fn import(job: &mut Job, loaded: Loaded, choice: PlatformChoice) -> Result<Vec<Declined>, EditError> {
    let mut declined = Vec::new();

    if let Some(size) = loaded.platform {
        let platform = Platform::rectangle(size.x, size.y);
        let is_the_present_one = size == job.platform().size;

        // A list that was written for this very machine is no reason to give up its name and height.
        let suits_the_machine = is_the_present_one && are_under_the_height_limit(&loaded.parts, job);
        if choice.takes_listed_platform() && !suits_the_machine {
            set_plain_platform(job, platform, None);
        } else if !is_the_present_one {
            declined.push(Declined::Platform(platform));
        }
    }

    let has_hides = !loaded.sheets.is_empty();
    if has_hides && choice.takes_hides() {
        add_sheets(job, loaded.sheets);
    } else if has_hides {
        declined.push(Declined::Hides);
    }

    let takes_strip = loaded.strip.is_some() && choice.takes_whole_instance() && job.stock().sheets().is_empty();
    if takes_strip || (has_hides && choice.takes_whole_instance()) {
        declined.extend(take_spacing_of_an_instance(job));
    }

    declined.extend(doubts_about_sheets(job, &loaded.parts));
    job.add_parts_with_locks(loaded.parts)?;

    // A strip comes last, since its length depends on the parts.
    match loaded.strip {
        Some(depth) if takes_strip => set_strip(job, depth),
        Some(depth) => declined.push(Declined::Strip { depth }),
        None => {}
    }

    Ok(declined)
}

fn are_under_the_height_limit(arrivals: &[Arrival], job: &Job) -> bool {
    let mut heights = arrivals.iter().map(|Arrival { part, .. }| part.height_on(&part.model, &job.machine));
    job.height_limit().is_none_or(|limit| heights.all(|height| height <= limit))
}

/// Benchmark instances have no unit, and their parts may touch. That outranks the machine's spacing, but not one that
/// the operator has set.
fn take_spacing_of_an_instance(job: &mut Job) -> Option<Declined> {
    let Rules { gap, margin, .. } = job.rules;

    if gap == job.machine.gap && margin == job.machine.margin {
        job.rules.gap = 0.0;
        job.rules.margin = 0.0;
        return None;
    }
    (gap > 0.0 || margin > 0.0).then_some(Declined::Spacing { gap, margin })
}

/// A word for each plate whose locks cannot be sure of getting the sheet that they were made on.
fn doubts_about_sheets(job: &Job, arrivals: &[Arrival]) -> Vec<Declined> {
    let labels = job.stock().sheet_labels();

    let mut doubts = BTreeMap::new();
    for Lock { plate, sheet, .. } in arrivals.iter().flat_map(|arrival| arrival.locks.iter().cloned()) {
        let doubt = match sheet {
            Some(sheet) if !labels.contains(&sheet) => Declined::Sheet { plate, sheet },
            None if labels.len() > 1 => Declined::NoSheetNamed { plate },
            _ => continue,
        };
        doubts.insert(plate, doubt);
    }
    doubts.into_values().collect()
}

/// The warnings about files that were read, and the doubts about their units, for a front end that cannot ask.
pub fn warnings_of(loaded: &Loaded) -> Vec<String> {
    let warnings = loaded.warnings.iter().map(ToString::to_string);
    let doubts = loaded.doubts.iter().map(|doubt| FileWarning::new(&doubt.path, doubt.advice()).to_string());
    warnings.chain(doubts).collect()
}
