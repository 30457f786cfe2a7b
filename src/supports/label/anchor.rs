//! What a plaque is tied to, and the necks that tie it.
//!
//! A plaque on a raft is one piece with it. Any other is a tab, whose necks narrow to where they are meant to break.

use crate::geometry::primitives::{extrude, polygon};
use crate::geometry::{EdgeTree, Mesh, slices};
use crate::job::{Scaffold, SupportStyle};
use crate::monitor::Monitor;
use crate::supports::site::Site;
use glam::{DMat3, DVec2};

/// The width, in mm, of a neck where it leaves its plaque.
const NECK_WIDTH: f64 = 2.5;
/// A neck is this share of its plaque's thickness.
const NECK_THICKNESS: f64 = 0.7;
/// A tab breaks off where its neck is as wide as this many tips.
const BREAK_TIPS: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holder {
    Raft,
    Part,
    Supports,
}

pub struct Anchor {
    pub holder: Holder,
    /// The holder's section, half way up a neck.
    section: EdgeTree,
    level: f64,
}

/// A strip on the platform, from a place in the plaque to the edge of the holder.
#[derive(Clone, Copy, Debug)]
pub struct Neck {
    pub from: DVec2,
    pub to: DVec2,
}

impl Anchor {
    /// Returns `None` if it is stopped.
    pub fn of(site: &Site<'_>, scaffold: &Scaffold, monitor: &Monitor) -> Option<Self> {
        let (holder, mesh) = if !scaffold.raft.triangles.is_empty() {
            (Holder::Raft, &*scaffold.raft)
        } else if site.lift > 0.0 {
            (Holder::Supports, &*scaffold.frame)
        } else {
            (Holder::Part, &site.mesh)
        };

        let (_, highest) = mesh.extent(DMat3::IDENTITY);
        let level = (NECK_THICKNESS * site.style.raft_thickness).min(highest.z).max(0.0) / 2.0;
        let section = slices(mesh, &[level], monitor)?.pop()?.outline;
        Some(Self { holder, section: EdgeTree::new(&section), level })
    }

    /// The shortest neck from a place. It has no length if the holder is there already. `None` if there is no holder, or
    /// if the neck would end on a side that is kept free.
    pub fn neck_from(&self, site: &Site<'_>, from: DVec2) -> Option<Neck> {
        let offset = self.section.offset_of(from);
        if !offset.distance.is_finite() {
            return None;
        }

        let length = offset.distance.max(0.0);
        let direction = -offset.outward.extend(0.0);
        let touched = site.tree().first_hit(from.extend(self.level), direction, length + site.style.tip_depth);
        let is_kept_free = touched.is_some_and(|hit| site.is_kept_free[hit.triangle]);
        (!is_kept_free).then_some(Neck { from, to: from - offset.outward * length })
    }

    pub fn shell_of(&self, neck: Neck, style: &SupportStyle) -> Mesh {
        let Some(along) = (neck.to - neck.from).try_normalize() else { return Mesh::default() };
        let (end_width, depth) = match self.holder {
            Holder::Raft => (NECK_WIDTH, style.raft_thickness),
            Holder::Part | Holder::Supports => (BREAK_TIPS * style.tip_width, style.tip_depth),
        };

        let end = neck.to + along * depth;
        let [wide, narrow] = [NECK_WIDTH, end_width].map(|width| along.perp() * width / 2.0);
        let outline = polygon(vec![neck.from - wide, end - narrow, end + narrow, neck.from + wide]);
        extrude(&outline, NECK_THICKNESS * style.raft_thickness)
    }
}
