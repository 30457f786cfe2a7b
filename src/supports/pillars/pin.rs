//! Supports for gaps that are too low for a tip and a pillar.

use super::frame::{End, Stem};
use super::room::{Foot, Gauge, Room};
use super::route::footing;
use super::tip::{SKIN, Tip, directions_from, point_radius};
use super::tuning::STUB_FLARE;
use crate::supports::site::Point;
use glam::{DVec3, FloatExt};

/// A tip that stands right on the floor.
pub fn stub(point: &Point, room: &Room<'_>, gauge: Gauge) -> Option<Stem> {
    let length = point.at.z - room.sole_height();
    if !(SKIN..=longest(room, gauge)).contains(&length) {
        return None;
    }

    let tip = Tip { at: point.at, outward: DVec3::NEG_Z, length };
    let at = point.at.truncate();

    // It is its own foot, so it flares if there is room.
    let slender = tapered(room, gauge, length);
    let radius = room.fit(at, gauge).foot_radius.min(STUB_FLARE * length).max(slender.radius);
    let flared = Gauge { radius, ..gauge };
    let gauge = if room.is_clear(tip.at.midpoint(tip.elbow()), tip.elbow(), flared) { flared } else { slender };

    let foot = Foot { at, radius: gauge.radius };
    tip.fits(room, gauge).then(|| Stem { knots: tip.knots(room, gauge).to_vec(), end: End::Foot(foot) })
}

/// Two tips back to back, from the part to the part.
pub fn pin(point: &Point, room: &Room<'_>, gauge: Gauge) -> Option<Stem> {
    directions_from(point).find_map(|outward| {
        let start = point.at + outward * SKIN;
        let hit = room.part.first_hit(start, outward, longest(room, gauge))?;
        let at = footing(room, start, outward, hit)?;

        let length = at.distance(point.at) / 2.0;
        let upper = Tip { at: point.at, outward, length };
        let lower = Tip { at, outward: -outward, length };
        let gauge = tapered(room, gauge, length);
        if !upper.fits(room, gauge) || !lower.fits(room, gauge) {
            return None;
        }

        let [buried, surface, _] = lower.knots(room, gauge);
        let knots = [&upper.knots(room, gauge)[..], &[surface, buried]].concat();
        Some(Stem { knots, end: End::Part })
    })
}

/// A higher gap than this has room for two tips with a pillar between them.
fn longest(room: &Room<'_>, gauge: Gauge) -> f64 {
    2.0 * room.style.tip_length + gauge.least_drop()
}

/// The gauge that a tip has widened to after `length`.
fn tapered(room: &Room<'_>, gauge: Gauge, length: f64) -> Gauge {
    let share = (length / room.style.tip_length).min(1.0);
    Gauge { radius: point_radius(room, gauge).lerp(gauge.radius, share), ..gauge }
}
