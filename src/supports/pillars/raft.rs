//! The raft: a pad round each foot, and straps that join the pads.
//!
//! ```text
//!    (•)═══(•)═══(•)
//!     ║     ║      ╲╲          ▔╲▔▔▔▔▔▔▔╱▔   in section
//!    (•)═══(•)     (•)
//! ```
//!
//! That takes far less resin than a slab, and leaves a scraper more edges to get under. Pads and straps are cut to the
//! part's shadow, so its holes stay open. Where that leaves them narrow, the bevel gives way before the grip does.

use super::room::{Foot, Room, SOLE_PER_FOOT};
use super::straps::straps;
use super::tuning::{BEVEL_SHARE, LEAST_PAD_AREA, LEAST_RAFT_HOLE, OUTLINE_TOLERANCE};
use crate::geometry::primitives::{bevelled, disc};
use crate::geometry::{Mesh, Outline, Segment};
use glam::DVec2;
use std::f64::consts::PI;

const PAD_SIDES: usize = 12;

/// The bevel is at least this many mm wide, so that its two edges stay apart when they are simplified.
const LEAST_BEVEL: f64 = 3.0 * OUTLINE_TOLERANCE;

pub fn raft(feet: &[Foot], room: &Room<'_>) -> Mesh {
    if feet.is_empty() || !room.has_raft() {
        return Mesh::default();
    }
    let style = &room.style;
    let bevel = BEVEL_SHARE * style.raft_thickness;
    let straps = straps(feet, room);

    let least_pad_radius = (LEAST_PAD_AREA / feet.len() as f64 / PI).sqrt();
    let pad_radius = least_pad_radius.max(style.foot_width / 2.0 + style.raft_thickness);
    let pads = feet.iter().map(|foot| pad(foot.at, pad_radius));
    let wide_straps = straps.iter().map(|&strap| band(strap, style.foot_width));
    let shaded = united(pads.chain(wide_straps)).without_holes_below(LEAST_RAFT_HOLE).within(&room.shadow);

    // The core is what the feet cannot do without, whether or not the shadow has room for it.
    let soles = feet.iter().map(|foot| pad(foot.at, foot.radius * SOLE_PER_FOOT));
    let core = united(soles.chain(straps.iter().map(|&strap| band(strap, style.pillar_width))));

    // Cutting to the shadow may have left scraps that carry nothing.
    let mut top = shaded.united_with(&core).simplified(OUTLINE_TOLERANCE);
    top.polygons.retain(|polygon| {
        let piece = Outline { polygons: vec![polygon.clone()] };
        feet.iter().any(|foot| piece.contains(foot.at))
    });

    let bottom = top.grown(-bevel).united_with(&core).within(&top.grown(-LEAST_BEVEL));
    bevelled(&top, &bottom.simplified(OUTLINE_TOLERANCE), bevel, style.raft_thickness)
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
