//! Settings of a job and its parts that its stock or its method can make no use of.
//!
//! They stay set, since another stock or method may need them. Until then the operator should not count on them.

use super::state::Session;
use crate::job::{Aim, FLAWLESS, Feature, Job, Part, Stock};
use crate::pack::Method;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IdleSetting {
    #[error("the parts' least quality changes nothing: no sheet has a zone of lower quality")]
    Quality,
    #[error("the parts' grain changes nothing: no sheet has a direction of pull; a rotation rule keeps a part's angle")]
    Grain,
    #[error("the parts' colour match changes nothing: no sheet has a zone of another colour")]
    ColourMatch,
    #[error("the parts' priorities change nothing on a strip, where every part gets a place")]
    Priorities,
    #[error("the machine's height limit does not hold on a strip, and some part is taller")]
    HeightLimit,
    #[error("aiming for the fewest hours changes nothing: flat outlines have no build time")]
    FewestHours,
    #[error("only relax searches among the build directions that parts offer")]
    Alternatives,
    #[error("the parts' own lifts change nothing: vatnest builds no supports for those parts")]
    Lifts,
    #[error("the parts' labels are not built: the job asks for no labels")]
    Labels,
}

impl Session {
    /// The settings that will have no effect if the job is packed by `method`, which `auto` has been resolved to.
    pub fn idle_settings(&self, method: Method) -> Vec<IdleSetting> {
        let job = self.job();
        let mut idle = idle_needs(job);
        idle.extend(idle_support_wishes(job));

        if let Stock::Strip(_) = job.stock() {
            // A limit on the cured area can leave parts off even a strip.
            let has_priorities = job.parts().windows(2).any(|pair| pair[0].priority != pair[1].priority);
            if has_priorities && job.rules.max_section.is_none() {
                idle.push(IdleSetting::Priorities);
            }

            let is_too_tall =
                |part: &Part| job.machine.height.is_some_and(|limit| part.height_on(&part.model, &job.machine) > limit);
            if job.parts().iter().any(is_too_tall) {
                idle.push(IdleSetting::HeightLimit);
            }
        }

        if job.goal().aim == Aim::FewestHours && !job.parts().is_empty() && job.is_flat() {
            idle.push(IdleSetting::FewestHours);
        }
        if method != Method::Relax && job.parts().iter().any(|part| !part.alternatives.is_empty()) {
            idle.push(IdleSetting::Alternatives);
        }
        idle
    }
}

/// Each need of a part answers one feature of a sheet's zones, and is idle where no zone has that.
fn idle_needs(job: &Job) -> Vec<IdleSetting> {
    let features = || job.stock().sheets().iter().flat_map(|sheet| &sheet.zones).map(|zone| zone.feature);
    let needs = || job.parts().iter().map(|part| &part.needs);
    let mut idle = Vec::new();

    let has_qualities = features().any(|feature| matches!(feature, Feature::Quality(_)));
    if !has_qualities && needs().any(|needs| needs.quality != FLAWLESS) {
        idle.push(IdleSetting::Quality);
    }

    let has_pull = features().any(|feature| matches!(feature, Feature::Pull(_)));
    if !has_pull && needs().any(|needs| needs.pull_tolerance.is_some()) {
        idle.push(IdleSetting::Grain);
    }

    let has_colours = features().any(|feature| matches!(feature, Feature::Colour(_)));
    if !has_colours && needs().any(|needs| needs.matching.is_some()) {
        idle.push(IdleSetting::ColourMatch);
    }
    idle
}

fn idle_support_wishes(job: &Job) -> Vec<IdleSetting> {
    let mut idle = Vec::new();

    let mut lifted = job.parts().iter().filter(|part| part.supports.lift.is_some()).peekable();
    if lifted.peek().is_some() && lifted.all(|part| job.support_weight_of(part).is_none()) {
        idle.push(IdleSetting::Lifts);
    }

    // A label that is also the part's name has been of use as that.
    let has_idle_label = |part: &Part| {
        let is_only_a_label = part.supports.label.as_ref().is_some_and(|label| !part.name.starts_with(label));
        is_only_a_label && !part.origin.is_outline && part.supports.label_spot.is_none()
    };
    if !job.supporting.has_labels && job.parts().iter().any(has_idle_label) {
        idle.push(IdleSetting::Labels);
    }
    idle
}
