//! One layer's cross-section, and the bands that cover it.
//!
//! A lay divides the plane into lanes, each one band wide. They run along (cos θ, sin θ), and lane k begins at
//! `offset + k · width` from the plan's origin, measured along (−sin θ, cos θ). A lane's band runs from its first to
//! its last contact with the slice, and on by the clamping allowance at both ends. Holes and gaps do not shorten it.
//!
//! ```text
//!          ─────────────────────────────────
//! lane 1        ░░░░▓▓▓▓░░░░░░▓▓▓░░░░           ▓ the slice
//!          ─────────────────────────────────    ░ foil that is wasted
//! lane 0     ░░░░▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓░░░░
//!          ─────────────────────────────────
//!                ├────── span ─────┤
//! ```
//!
//! The spans are found in one walk round the slice's outer rings, in which each edge widens the span of every lane that
//! it passes through.

use super::band::Band;
use super::span::Span;
use crate::geometry::{Outline, Pose, convex_hull};
use crate::job::{FoilSettings, Lay};
use glam::DVec2;

/// A slice that reaches less far than this into a lane, as a share of its width, needs no band there.
const GRAZING: f64 = 1e-9;

#[derive(Debug)]
pub struct Slice {
    /// The outline, in the plan's coordinates.
    pub outline: Outline,
    pub area: f64,
    /// The convex hull, about the plan's origin.
    pub hull: Vec<DVec2>,
    /// The outer rings, about the plan's origin.
    outer_rings: Vec<Vec<DVec2>>,
}

/// The spans of a run of neighbouring lanes, which includes all those that touch a slice.
#[derive(Default)]
pub struct Lanes {
    /// The number k of the lane that the first span belongs to.
    pub first: i64,
    pub spans: Vec<Span>,
}

/// The foil that one or more layers take.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FoilUse {
    pub area_mm2: f64,
    pub bands: usize,
}

/// The unit vector along which bands at this angle, in degrees, run.
pub fn band_direction(angle: f64) -> DVec2 {
    Pose::new(DVec2::ZERO, angle).rotation()
}

impl Slice {
    pub fn new(outline: Outline, origin: DVec2) -> Self {
        let about_origin = |ring: &[DVec2]| ring.iter().map(|&corner| corner - origin).collect();
        let outer_rings: Vec<Vec<DVec2>> =
            outline.polygons.iter().map(|polygon| about_origin(&polygon.outer)).collect();
        let hull = convex_hull(outer_rings.iter().flatten().copied());

        Self { area: outline.area(), outline, hull, outer_rings }
    }

    pub fn foil_use(&self, lay: Lay, settings: &FoilSettings) -> FoilUse {
        let mut foil = FoilUse::default();
        for span in self.lanes(lay, settings.band_width).spans {
            if !span.is_empty() {
                foil.area_mm2 += span.band_area(settings);
                foil.bands += 1;
            }
        }
        foil
    }

    /// The bands that cover the slice, in the plan's coordinates.
    pub fn bands(&self, lay: Lay, origin: DVec2, settings: &FoilSettings) -> Vec<Band> {
        let along = band_direction(lay.angle);
        let lanes = self.lanes(lay, settings.band_width);

        let mut bands = Vec::new();
        for (span, lane) in lanes.spans.into_iter().zip(lanes.first..) {
            if span.is_empty() {
                continue;
            }
            let on_centre_line = origin + along.perp() * (lay.offset + (lane as f64 + 0.5) * settings.band_width);
            bands.push(Band {
                from: on_centre_line + along * (span.start - settings.clamp),
                to: on_centre_line + along * (span.end + settings.clamp),
            });
        }
        bands
    }

    /// Finds the slice's span in each lane of this width.
    pub fn lanes(&self, lay: Lay, width: f64) -> Lanes {
        if self.hull.is_empty() {
            return Lanes::default();
        }

        // In these coordinates x is in mm along the lanes, and y is in lanes across them.
        let along = band_direction(lay.angle);
        let lanes_per_mm = width.recip();
        let in_lanes = |point: DVec2| DVec2::new(along.dot(point), (along.perp_dot(point) - lay.offset) * lanes_per_mm);

        let mut lowest = f64::MAX;
        let mut highest = f64::MIN;
        for &corner in &self.hull {
            let across = in_lanes(corner).y;
            lowest = lowest.min(across);
            highest = highest.max(across);
        }

        // A spare lane on each side takes any corner that rounding has put outside the hull.
        let first_lane = lowest.floor() - 1.0;
        let mut spans = vec![Span::EMPTY; (highest - first_lane) as usize + 2];
        let from_first_lane = |point: DVec2| in_lanes(point) - DVec2::Y * first_lane;

        for ring in &self.outer_rings {
            let Some(&last_corner) = ring.last() else { continue };
            let mut previous = from_first_lane(last_corner);
            for &corner in ring {
                let next = from_first_lane(corner);
                widen_by_edge(&mut spans, previous, next);
                previous = next;
            }
        }
        Lanes { first: first_lane as i64, spans }
    }
}

/// Widens the span of each lane to hold the piece of an edge that lies in it. Span i belongs to i ≤ y < i + 1.
#[inline]
fn widen_by_edge(spans: &mut [Span], a: DVec2, b: DVec2) {
    let (low, high) = if a.y <= b.y { (a, b) } else { (b, a) };
    // The caller's spare lane keeps y above 0, so these casts round down.
    let first_lane = (low.y + GRAZING) as usize;
    let last_lane = (high.y - GRAZING) as usize;
    let x_at = |y: f64| low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);

    let mut entry = low.x;
    for (lane, span) in spans.iter_mut().enumerate().take(last_lane + 1).skip(first_lane) {
        let exit = if lane == last_lane { high.x } else { x_at((lane + 1) as f64) };
        *span = span.joined(Span::between(entry, exit));
        entry = exit;
    }
}
