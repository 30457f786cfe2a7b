//! Room for the supports that a slicer adds after packing, and the warning for a job that leaves none.
//!
//! A slicer's pads reach 3 to 18 mm beyond a part's shadow. Pads that meet only grow together, but one that runs off the
//! platform loses the pillars on it. So the edge is given more room than the neighbours are.

use super::job::Job;
use super::part::{Part, PartId, stands_alone};
use super::settings::Rules;
use crate::words::listed;
use std::collections::BTreeSet;
use std::fmt;

/// The room, in mm, that is left beyond the gap and the machine's margin.
#[derive(Clone, Copy, Debug)]
pub struct SlicerRoom {
    pub round_parts: f64,
    pub at_edge: f64,
}

/// docs/supports.md has the measurements behind these.
pub const SLICER_ROOM: SlicerRoom = SlicerRoom { round_parts: 3.0, at_edge: 5.0 };

/// Parts that need supports are about to leave with neither supports nor room for them.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub struct LackOfSupports {
    pub parts: Vec<PartId>,
    names: Vec<String>,
}

impl Job {
    /// The job's rules with room for a slicer's supports. What is roomier already stays as it is.
    pub fn rules_with_slicer_room(&self) -> Rules {
        // The allowance counts at the edge too, so the margin makes up only the rest.
        let allowance = self.rules.allowance.max(SLICER_ROOM.round_parts);
        let margin = self.rules.margin.max(self.machine.margin + SLICER_ROOM.at_edge - allowance);
        Rules { allowance, margin, ..self.rules }
    }

    /// The warning about the placed parts that need supports and have neither supports nor room, if there are any.
    pub fn lack_of_supports(&self) -> Option<LackOfSupports> {
        let mut lacking = BTreeSet::new();
        for placed in self.layout.placements() {
            let part = self.part(placed.copy.part);
            let model = self.model_of(placed);

            let needs_supports = !part.origin.is_outline && !stands_alone(model.solid().supports.footing);
            if needs_supports && part.awaits_supports(model) && !self.leaves_slicer_room_for(part) {
                lacking.insert(part.id);
            }
        }

        let names = lacking.iter().map(|&id| self.part(id).name.clone()).collect();
        (!lacking.is_empty()).then(|| LackOfSupports { parts: lacking.into_iter().collect(), names })
    }

    /// An operator who has set any allowance has thought of supports, and is not second-guessed.
    fn leaves_slicer_room_for(&self, part: &Part) -> bool {
        let Rules { gap, margin, .. } = self.rules;
        let is_roomy = gap >= 2.0 * SLICER_ROOM.round_parts && margin >= SLICER_ROOM.at_edge;
        is_roomy || part.allowance.is_some() || self.allowance_of(part) > 0.0
    }
}

impl fmt::Display for LackOfSupports {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let verbs = if self.names.len() == 1 { "needs supports, and has" } else { "need supports, and have" };
        let risk = "a slicer's may run into other parts, or off the platform";
        write!(f, "{} {verbs} neither supports nor room for them: {risk}", listed(&self.names))
    }
}
