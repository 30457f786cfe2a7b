//! Whether a standing mesh needs supports, how many, and how far they lift it.
//!
//! A mesh *stands alone* if its base holds and its overhangs carry themselves. That goes for a flat base, a sprue, and a
//! raft with pillars of its own. It is built right on the platform. Any other mesh is lifted, and built on supports.
//!
//! Supports stand under the overhangs. A mesh that would topple or tear off needs some even if it has no overhang, so
//! it is braced until a fair share of its shadow is held. A slender one gets outriggers too.

use crate::geometry::{Columns, Footing, NEXT_TO_NO_OVERHANG};
use crate::job::machine::Machine;

/// An overhang carries itself this far, in mm, from a wall or a pillar. One of PrusaSlicer's support points holds a
/// radius of 3.2 to 6 mm.
const MOST_REACH: f64 = 4.0;
/// A raft is no thicker than this, in mm.
const THICKEST_RAFT: f64 = 5.0;
/// Pillars are supports, and not the legs of a table, if there are so many and they have at most this girth, in mm. It
/// is that of a round pillar of 2.5 mm.
const FEWEST_SUPPORTS: usize = 6;
const MOST_SUPPORT_GIRTH: f64 = 8.0;
/// Whoever placed them is trusted to leave overhangs this far out, in mm. The bars of a cage leave its roof further.
const MOST_TRUSTED_REACH: f64 = 12.0;
/// Supports hold at least this share of the shadow of a mesh that has no footing.
const BRACED_SHARE_OF_SHADOW: f64 = 0.25;
/// Braces reach up to this share of its height, where its centre of mass is about to be found.
const BRACED_SHARE_OF_HEIGHT: f64 = 0.5;

/// Lengths are in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Supports {
    /// The space under the overhangs and round the braces, down to the mesh itself or to the level of its lowest point.
    pub volume: f64,
    /// The area over which supports go on down to the platform.
    pub standing_area: f64,
    /// There is none if the mesh would topple or tear off.
    pub footing: Option<Footing>,
}

impl Supports {
    pub fn new(columns: Columns, footing: Option<Footing>, height: f64) -> Self {
        let area_to_hold = if footing.is_some() { 0.0 } else { BRACED_SHARE_OF_SHADOW * columns.shadow_area };
        let braced_area = (area_to_hold - columns.standing_area).max(0.0) + columns.outrigger_area;

        Self {
            volume: columns.support_volume + braced_area * BRACED_SHARE_OF_HEIGHT * height,
            standing_area: columns.standing_area + braced_area,
            footing,
        }
    }

    /// The supports of the same mesh with all its lengths multiplied by `factor`.
    pub(super) fn scaled(self, factor: f64) -> Self {
        Self {
            volume: self.volume * factor.powi(3),
            standing_area: self.standing_area * factor.powi(2),
            footing: self.footing.map(|footing| footing.scaled(factor)),
        }
    }

    /// The space that supports take on `machine`, with that under the lifted mesh.
    pub fn space_on(self, machine: &Machine) -> f64 {
        if stands_alone(self.footing) {
            return 0.0;
        }
        self.volume + self.standing_area * lift(self.footing, machine)
    }
}

/// Whether a mesh with this footing is built right on the platform, with no supports but any that it brings.
pub fn stands_alone(footing: Option<Footing>) -> bool {
    footing.is_some_and(|footing| footing.overhangs.reach <= MOST_REACH || brings_supports(footing))
}

/// Whether a mesh with this footing stands on a raft, whose pillars carry it.
pub fn is_on_a_raft(footing: Footing) -> bool {
    let has_raft = footing.pillars.is_some_and(|pillars| pillars.raft_thickness <= THICKEST_RAFT);
    let carries_overhangs = footing.overhangs.share > NEXT_TO_NO_OVERHANG && footing.overhangs.reach <= MOST_REACH;

    brings_supports(footing) || (has_raft && carries_overhangs)
}

/// Whether the mesh has plainly been given its supports already, even if they are sparse or have little to carry.
fn brings_supports(footing: Footing) -> bool {
    let Some(pillars) = footing.pillars else { return false };

    pillars.raft_thickness <= THICKEST_RAFT
        && pillars.count >= FEWEST_SUPPORTS
        && pillars.girth <= MOST_SUPPORT_GIRTH
        && footing.overhangs.reach_of_most <= MOST_TRUSTED_REACH
}

/// Whether a mesh with this footing needs no more than a few supports.
pub fn needs_few_supports(footing: Footing) -> bool {
    footing.overhangs.reach_of_most <= MOST_REACH || brings_supports(footing)
}

/// How far above the platform `machine` builds a mesh with this footing, in mm.
pub fn lift(footing: Option<Footing>, machine: &Machine) -> f64 {
    if stands_alone(footing) { 0.0 } else { machine.process.support_lift }
}
