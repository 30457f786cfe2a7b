//! The room that supports have: above the floor, clear of the part, and as far as may be inside its shadow.

use super::tuning::{GAP, LEAST_FOOT, LEAST_HEADROOM, OUTLINE_TOLERANCE, SLIM_SHARE, SUNK_SHARE, TIGHT_GAP};
use crate::geometry::primitives::{Knot, TUBE_CORNER};
use crate::geometry::{EdgeTree, Outline, TriangleTree};
use crate::job::SupportStyle;
use crate::supports::site::Site;
use glam::{DVec2, DVec3};

/// A line is compared with the shadow at least this many mm apart.
const SHADOW_STEP: f64 = 0.3;

/// The raft needs this many times a foot's radius, to carry its corners with something to spare.
pub const SOLE_PER_FOOT: f64 = 1.25;

pub struct Room<'a> {
    pub part: &'a TriangleTree,
    pub is_kept_free: &'a [bool],
    pub style: SupportStyle,
    /// The part's shadow, a little smaller and with fewer corners.
    pub shadow: Outline,
    shadow_edges: EdgeTree,
    /// The height that feet stand at, which is the raft's top, or 0 if the part is too low to have a raft.
    pub floor: f64,
}

/// How thick a support is, and how far it keeps from the part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gauge {
    pub radius: f64,
    pub gap: f64,
}

/// Where a pillar stands on the floor.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub at: DVec2,
    pub radius: f64,
}

/// How well a pillar fits in the shadow.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    /// How far it stands out.
    pub straying: f64,
    pub foot_radius: f64,
    /// How much less that is than the style's.
    pub foot_cut: f64,
}

impl Gauge {
    pub fn full(style: &SupportStyle) -> Self {
        Self { radius: style.pillar_width / 2.0, gap: GAP }
    }

    pub fn slim(style: &SupportStyle) -> Self {
        let width = style.tip_width.clamp(SLIM_SHARE * style.pillar_width, style.pillar_width);
        Self { radius: width / 2.0, gap: TIGHT_GAP }
    }

    /// How far the axis keeps from the part.
    pub fn clearance(self) -> f64 {
        self.radius * TUBE_CORNER + self.gap
    }

    /// The least height between two bends, which lets their mitres clear each other.
    pub fn least_drop(self) -> f64 {
        2.0 * self.radius
    }

    pub fn knot(self, at: DVec3) -> Knot {
        Knot { at, radius: self.radius }
    }
}

impl<'a> Room<'a> {
    pub fn of(site: &'a Site<'_>) -> Self {
        // Shrinking keeps the raft inside the true shadow, though both are simplified.
        let shadow = site.footprint.simplified(OUTLINE_TOLERANCE).grown(-2.0 * OUTLINE_TOLERANCE);
        let has_raft = site.lift >= site.style.raft_thickness + LEAST_HEADROOM;

        Self {
            part: site.tree(),
            is_kept_free: &site.is_kept_free,
            style: site.style,
            shadow_edges: EdgeTree::new(if shadow.polygons.is_empty() { site.footprint } else { &shadow }),
            shadow,
            floor: if has_raft { site.style.raft_thickness } else { 0.0 },
        }
    }

    pub fn has_raft(&self) -> bool {
        self.floor > 0.0
    }

    /// The height of a foot's underside.
    pub fn sole_height(&self) -> f64 {
        self.floor * (1.0 - SUNK_SHARE)
    }

    pub fn is_clear(&self, from: DVec3, to: DVec3, gauge: Gauge) -> bool {
        self.part.is_clear(from, to, gauge.clearance())
    }

    /// How far inside the shadow a point lies. It is negative outside.
    pub fn depth(&self, at: DVec2) -> f64 {
        -self.shadow_edges.offset_of(at).distance
    }

    /// The nearest place to `at` that is at least `depth` inside the shadow, unless the shadow is too narrow there.
    pub fn moved_to_depth(&self, at: DVec2, depth: f64) -> Option<DVec2> {
        let offset = self.shadow_edges.offset_of(at);
        let moved = at - offset.outward * (offset.distance + depth).max(0.0);
        (self.depth(moved) > depth / 2.0).then_some(moved)
    }

    /// How well a pillar at this point fits in the shadow.
    pub fn fit(&self, at: DVec2, gauge: Gauge) -> Fit {
        let depth = self.depth(at);
        let widest = (self.style.foot_width / 2.0).max(gauge.radius);
        let foot_radius = (depth / SOLE_PER_FOOT).max(LEAST_FOOT * gauge.radius).min(widest);

        Fit { straying: (gauge.radius * TUBE_CORNER - depth).max(0.0), foot_radius, foot_cut: widest - foot_radius }
    }

    /// Whether the whole line lies at least `least_depth` inside the shadow.
    pub fn is_shaded(&self, from: DVec2, to: DVec2, least_depth: f64) -> bool {
        let mut at = from;
        loop {
            // The depth changes no faster than the point moves, so what it has to spare can be skipped.
            let to_spare = self.depth(at) - least_depth;
            if to_spare < 0.0 || at == to {
                return to_spare >= 0.0;
            }
            at = at.move_towards(to, to_spare.max(SHADOW_STEP));
        }
    }

    /// The foot of a pillar from `top` straight down, if the way is clear.
    pub fn foot_under(&self, top: DVec3, gauge: Gauge) -> Option<Foot> {
        let base = top.with_z(self.floor);
        if top.z < self.floor + gauge.least_drop() || !self.is_clear(top, base, gauge) {
            return None;
        }

        // Beside a part that stands on the platform, the foot gives way.
        let at = top.truncate();
        let widest = self.fit(at, gauge).foot_radius;
        let is_clear = |&radius: &f64| {
            let centre_of_top = base + DVec3::Z * (self.style.foot_height - radius).max(0.0);
            self.is_clear(base, centre_of_top, Gauge { radius, ..gauge })
        };
        let radius = [widest, widest.midpoint(gauge.radius)].into_iter().find(is_clear).unwrap_or(gauge.radius);
        Some(Foot { at, radius })
    }

    /// The upper and the lower end of the cone that is the foot of a pillar from `top`.
    pub fn foot_knots(&self, foot: Foot, top: DVec3, gauge: Gauge) -> [Knot; 2] {
        let height = self.style.foot_height.min(top.z - self.floor - gauge.radius);
        let sole = Knot { at: foot.at.extend(self.sole_height()), radius: foot.radius };
        [gauge.knot(foot.at.extend(self.floor + height)), sole]
    }
}
