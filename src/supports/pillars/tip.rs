//! The cone by which a support holds the part, or stands on it.
//!
//! ```text
//!   ▒▒▒▒┌─┐▒▒▒▒   depth
//!   ────┤ ├────   the point
//!       ╱ ╲       length
//!      ╱   ╲
//!      │ • │      the elbow
//! ```

use super::room::{Gauge, Room};
use super::tuning::{
    COST_OF_LEAN, COST_OF_ODD_LENGTH, COST_OF_SMALL_FOOT, COST_OF_STRAYING, DEEPEST_SHARE, HEADINGS, LEAST_TIP_COSINE,
    TIP_LENGTHS, TIPS_TRIED,
};
use crate::geometry::primitives::Knot;
use crate::supports::site::Point;
use glam::{DVec2, DVec3, FloatExt};
use std::f64::consts::{FRAC_PI_4, TAU};

/// A point may lie this many mm off the surface, by rounding.
pub const SKIN: f64 = 0.02;

/// A tip's clearance is measured in this many stretches, each longer and wider than the last.
const STRETCHES: usize = 6;

/// The part must keep this far from a tip's axis, for each mm from the point. A flat face does, at any allowed lean.
const OPENING: f64 = 0.95 * LEAST_TIP_COSINE;

#[derive(Clone, Copy, Debug)]
pub struct Tip {
    pub at: DVec3,
    /// The unit direction from the point to the elbow.
    pub outward: DVec3,
    pub length: f64,
}

/// Level unit vectors, evenly spread.
pub fn headings() -> impl Iterator<Item = DVec2> {
    (0..HEADINGS).map(|index| DVec2::from_angle(TAU * index as f64 / HEADINGS as f64))
}

/// Unit vectors from straight down to 45° from it, which is the flattest that can be built. The steepest come first.
pub fn downward_directions() -> impl Iterator<Item = DVec3> {
    let rings = [FRAC_PI_4 / 2.0, FRAC_PI_4].into_iter().flat_map(|lean| headings().map(move |to| leaning(to, lean)));
    std::iter::once(DVec3::NEG_Z).chain(rings)
}

/// The directions in which a support may leave a point, starting with the nearest to its normal.
pub fn directions_from(point: &Point) -> impl Iterator<Item = DVec3> {
    let normal = point.normal;
    let lean = normal.angle_between(DVec3::NEG_Z).min(FRAC_PI_4);
    let nearest = normal.truncate().try_normalize().map(|heading| leaning(heading, lean));

    nearest.into_iter().chain(downward_directions()).filter(move |outward| outward.dot(normal) >= LEAST_TIP_COSINE)
}

fn leaning(heading: DVec2, lean: f64) -> DVec3 {
    (heading * lean.sin()).extend(-lean.cos())
}

impl Tip {
    /// The few best tips that fit at a point, and have room for a support of this gauge at their elbows.
    pub fn best_at(point: &Point, room: &Room<'_>, gauge: Gauge) -> Vec<Self> {
        // The longest always takes the elbow clear of a flat face, however short the style's tips are for its pillars.
        let [short, usual, long] = TIP_LENGTHS.map(|share| share * room.style.tip_length);
        let lengths = [usual, short, long.max(gauge.clearance() / OPENING)];

        let mut costed = Vec::new();
        for outward in directions_from(point) {
            for length in lengths {
                let tip = Self { at: point.at, outward, length };
                if tip.elbow().z >= room.floor + gauge.least_drop() {
                    costed.push((tip.cost(point, room, gauge), tip));
                }
            }
        }
        costed.sort_by(|a, b| a.0.total_cmp(&b.0));

        let tips = costed.into_iter().map(|(_, tip)| tip);
        tips.filter(|tip| tip.leads_clear(room, gauge)).take(TIPS_TRIED).collect()
    }

    fn cost(self, point: &Point, room: &Room<'_>, gauge: Gauge) -> f64 {
        let fit = room.fit(self.elbow().truncate(), gauge);
        let for_length = if self.length == room.style.tip_length { 0.0 } else { COST_OF_ODD_LENGTH };

        // A foot can still be moved by a branch, so it counts for less here.
        COST_OF_LEAN * self.outward.angle_between(point.normal)
            + COST_OF_STRAYING * fit.straying
            + COST_OF_SMALL_FOOT * fit.foot_cut / 2.0
            + for_length
    }

    pub fn elbow(self) -> DVec3 {
        self.along(self.length)
    }

    fn along(self, distance: f64) -> DVec3 {
        self.at + self.outward * distance
    }

    /// Whether the tip fits, and a support of this gauge can go on from its elbow.
    fn leads_clear(self, room: &Room<'_>, gauge: Gauge) -> bool {
        room.is_clear(self.elbow(), self.elbow(), gauge) && self.fits(room, gauge)
    }

    /// Whether the cone, as it widens to this gauge, meets the part nowhere but at its point.
    pub fn fits(self, room: &Room<'_>, gauge: Gauge) -> bool {
        if room.part.first_hit(self.along(SKIN), self.outward, self.length - SKIN).is_some() {
            return false;
        }

        let start = room.style.tip_width.min(self.length);
        let distance_to = |stretch: usize| start * (self.length / start).powf(stretch as f64 / STRETCHES as f64);
        (0..STRETCHES).all(|stretch| {
            let near = distance_to(stretch);
            let far = distance_to(stretch + 1);
            let radius = point_radius(room, gauge).lerp(gauge.radius, far / self.length);
            room.part.is_clear(self.along(near), self.along(far), (radius + gauge.gap).min(OPENING * near))
        })
    }

    /// The knots from the buried end to the elbow.
    pub fn knots(self, room: &Room<'_>, gauge: Gauge) -> [Knot; 3] {
        let radius = point_radius(room, gauge);
        let buried = self.along(-self.depth(room));
        [Knot { at: buried, radius }, Knot { at: self.at, radius }, gauge.knot(self.elbow())]
    }

    /// How far the tip goes into the part, which is less than the style's depth if it might come out at the back.
    fn depth(self, room: &Room<'_>) -> f64 {
        let deepest = room.style.tip_depth;
        let hits = room.part.hits(self.along(-SKIN), -self.outward, deepest / DEEPEST_SHARE);
        let exit = hits.iter().find(|hit| hit.normal.dot(self.outward) < 0.0);
        exit.map_or(deepest, |exit| deepest.min((exit.distance + SKIN) * DEEPEST_SHARE))
    }
}

/// A tip's radius where it meets the part.
pub fn point_radius(room: &Room<'_>, gauge: Gauge) -> f64 {
    gauge.radius.min(room.style.tip_width / 2.0)
}
