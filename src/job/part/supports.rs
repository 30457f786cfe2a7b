//! Whether a standing mesh needs supports, how many, and how far they lift it.
//!
//! A mesh *stands alone* if its base holds and its overhangs carry themselves. That goes for a flat base, a sprue, and a
//! raft with pillars of its own. It is built right on the platform. Any other mesh is lifted, and built on supports.
//!
//! Supports stand under the overhangs. A mesh that would topple or tear off needs some even if it has no overhang, so
//! it is braced until a fair share of its shadow is held.

use crate::geometry::{Columns, Footing};
use crate::job::machine::Machine;

/// An overhang carries itself this far, in mm, from a wall or a pillar. One of PrusaSlicer's support points holds a
/// radius of 3.2 to 6 mm.
const MOST_REACH: f64 = 4.0;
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
        let braced_area = (area_to_hold - columns.standing_area).max(0.0);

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
    footing.is_some_and(|footing| footing.overhangs.reach <= MOST_REACH)
}

/// Whether a mesh with this footing needs no more than a few supports.
pub fn needs_few_supports(footing: Footing) -> bool {
    footing.overhangs.reach_of_most <= MOST_REACH
}

/// How far above the platform `machine` builds a mesh with this footing, in mm.
pub fn lift(footing: Option<Footing>, machine: &Machine) -> f64 {
    if stands_alone(footing) { 0.0 } else { machine.process.support_lift }
}
