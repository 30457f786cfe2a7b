//! The edits that put supports on parts and take them off.
//!
//! A part follows the job wherever that gives it what is asked for. One that brings its own supports is left alone.

use super::edit::Edit;
use crate::job::job::Job;
use crate::job::machine::Weight;
use crate::job::part::{Part, SupportChoice};
use crate::job::settings::Supporting;

impl Job {
    /// Has the job ask for supports, in the weight that it has already or else the usual one.
    pub fn edit_to_support_all(&self) -> Edit {
        let weight = Some(self.supporting.weight.unwrap_or_default());
        Edit::SetSupporting(Supporting { weight, ..self.supporting })
    }

    /// Has neither the job nor any part ask for supports.
    pub fn edits_to_unsupport_all(&self) -> [Edit; 2] {
        let has_a_weight = |part: &&Part| matches!(part.supports.choice, SupportChoice::Weight(_));

        [
            Edit::SetSupporting(Supporting { weight: None, ..self.supporting }),
            choosing(SupportChoice::Auto, self.parts.iter().filter(has_a_weight)),
        ]
    }

    pub fn edit_to_support(&self, parts: &[&Part]) -> Edit {
        let choice = match self.supporting.weight {
            Some(_) => SupportChoice::Auto,
            None => SupportChoice::Weight(Weight::default()),
        };
        choosing(choice, parts.iter().copied().filter(|part| self.lacks_supports(part)))
    }

    pub fn edit_to_unsupport(&self, parts: &[&Part]) -> Edit {
        let choice = if self.supporting.weight.is_some() { SupportChoice::No } else { SupportChoice::Auto };
        choosing(choice, parts.iter().copied().filter(|part| self.support_weight_of(part).is_some()))
    }

    /// Whether vatnest could support a part, and has not been asked to.
    pub fn lacks_supports(&self, part: &Part) -> bool {
        !part.origin.is_outline && !part.has_own_supports() && self.support_weight_of(part).is_none()
    }
}

fn choosing<'a>(choice: SupportChoice, parts: impl Iterator<Item = &'a Part>) -> Edit {
    let mut parts: Vec<Part> = parts.cloned().collect();
    for part in &mut parts {
        part.supports.choice = choice;
    }
    Edit::ChangeParts(parts)
}
