//! The raft: a pad round each foot, and straps that join the pads.
//!
//! ```text
//!    (•)═══(•)═══(•)
//!     ║     ║      ╲╲          ▔╲▔▔▔▔▔▔▔╱▔   in section
//!    (•)═══(•)     (•)
//! ```
//!
//! The pads run together only where the feet are close, so this takes less resin than a slab. Pads and straps are cut to
//! the part's shadow, so its holes stay open. Where that leaves them narrow, the bevel gives way, and not the grip.

use super::room::{Foot, Room, SOLE_PER_FOOT};
use super::straps::straps;
use super::tuning::{BEVEL_SHARE, LEAST_PAD_AREA, LEAST_RAFT_HOLE, OUTLINE_TOLERANCE};
use crate::geometry::primitives::{bevelled, disc};
use crate::geometry::{Mesh, Outline, Segment};
use crate::monitor::Monitor;
use glam::DVec2;
use std::f64::consts::PI;

const PAD_SIDES: usize = 12;

/// The bevel is at least this many mm wide, so that its two edges stay apart when they are simplified.
const LEAST_BEVEL: f64 = 3.0 * OUTLINE_TOLERANCE;

/// Returns `None` if it is stopped.
pub fn raft(feet: &[Foot], room: &Room<'_>, monitor: &Monitor) -> Option<Mesh> {
    if feet.is_empty() || !room.has_raft() {
        return Some(Mesh::default());
    }
    let style = &room.style;
    let bevel = BEVEL_SHARE * style.raft_thickness;
    let straps = straps(feet, room);

    // For a large part, each of the steps below takes a while.
    let unless_stopped = |outline: Outline| (!monitor.is_stopped()).then_some(outline);

    let least_pad_radius = (LEAST_PAD_AREA / feet.len() as f64 / PI).sqrt();
    let pad_radius = least_pad_radius.max(style.foot_width.max(style.pillar_width) / 2.0 + style.raft_thickness);
    let strap_width = style.foot_width.max(style.pillar_width + 2.0 * bevel);
    let pads = feet.iter().map(|foot| pad(foot.at, pad_radius));
    let net = unless_stopped(united(pads.chain(straps.iter().map(|&strap| band(strap, strap_width)))))?;
    let shaded = unless_stopped(net.without_holes_below(LEAST_RAFT_HOLE).within(&room.shadow))?;

    // The core is what the feet cannot do without, where the shadow's edge has cut into their pads and straps.
    let cut_feet = feet.iter().filter(|foot| room.depth(foot.at) < pad_radius);
    let cut_straps = straps.iter().filter(|strap| !room.is_shaded(strap.from, strap.to, strap_width / 2.0));
    let soles = cut_feet.map(|foot| pad(foot.at, foot.radius * SOLE_PER_FOOT));
    let core = united(soles.chain(cut_straps.map(|&strap| band(strap, style.pillar_width))));

    // The cut may also have left scraps that carry nothing.
    let mut top = unless_stopped(shaded.united_with(&core).simplified(OUTLINE_TOLERANCE))?;
    top.polygons.retain(|polygon| {
        let piece = Outline { polygons: vec![polygon.clone()] };
        feet.iter().any(|foot| piece.contains(foot.at))
    });

    let undercut = unless_stopped(top.grown(-bevel).united_with(&core))?;
    let bottom = unless_stopped(undercut.within(&top.grown(-LEAST_BEVEL)).simplified(OUTLINE_TOLERANCE))?;
    Some(bevelled(&top, &bottom, bevel, style.raft_thickness))
}

fn pad(centre: DVec2, radius: f64) -> Vec<DVec2> {
    disc(2.0 * radius, PAD_SIDES).points().map(|corner| centre + corner).collect()
}

fn band(line: Segment, width: f64) -> Vec<DVec2> {
    let left = line.direction().normalize_or_zero().perp() * width / 2.0;
    vec![line.from - left, line.to - left, line.to + left, line.from + left]
}

fn united(rings: impl Iterator<Item = Vec<DVec2>>) -> Outline {
    let rings: Vec<_> = rings.collect();
    Outline::from_rings(rings.iter().map(Vec::as_slice))
}
