//! What neighbouring layers ask of each other.
//!
//! Their bands must cross by a least angle, and their seams must be staggered by a least share of the band width. Both
//! values go round a circle: the angle repeats after 180°, and the offset after one width. With d as the distance the
//! shorter way round, two lays may be neighbours if
//!
//! ```text
//! d(angle₁, angle₂) ≥ least crossing    and    d(offset₁, offset₂) ≥ least stagger · width
//! ```

use crate::job::{FoilSettings, Lay};

/// Bands lie the same again after a rotation by this many degrees.
pub const ANGLE_PERIOD: f64 = 180.0;

/// A distance may fall short by this much, in degrees or in mm, for the sake of rounding.
const ROUNDING: f64 = 1e-10;

#[derive(Clone, Copy, Debug)]
pub struct Rules {
    angle: Separation,
    offset: Separation,
}

impl Rules {
    pub fn of(settings: &FoilSettings) -> Self {
        Self {
            angle: Separation { least: settings.least_crossing, period: ANGLE_PERIOD },
            offset: Separation { least: settings.least_stagger * settings.band_width, period: settings.band_width },
        }
    }

    /// Whether two lays may be those of neighbouring layers.
    pub fn allow(&self, a: Lay, b: Lay) -> bool {
        self.angle.holds_between(a.angle, b.angle) && self.offset.holds_between(a.offset, b.offset)
    }

    /// The lay that is nearest to `wanted` and may lie next to `neighbour`. Its angle and offset are within their
    /// ranges.
    pub fn nearest_allowed(&self, wanted: Lay, neighbour: Option<Lay>) -> Lay {
        match neighbour {
            None => Lay { angle: self.angle.wrapped(wanted.angle), offset: self.offset.wrapped(wanted.offset) },
            Some(neighbour) => Lay {
                angle: self.angle.nearest_clear_of(wanted.angle, neighbour.angle),
                offset: self.offset.nearest_clear_of(wanted.offset, neighbour.offset),
            },
        }
    }
}

/// A least distance between two values that repeat after a period.
#[derive(Clone, Copy, Debug)]
struct Separation {
    least: f64,
    period: f64,
}

impl Separation {
    /// The equivalent of `value` from 0 up to, but not including, the period.
    fn wrapped(self, value: f64) -> f64 {
        // For a tiny negative value, `rem_euclid` rounds to the period itself.
        value.rem_euclid(self.period) % self.period
    }

    fn holds_between(self, a: f64, b: f64) -> bool {
        let difference = a - b;
        let distance = self.wrapped(difference).min(self.wrapped(-difference));
        distance + ROUNDING >= self.least
    }

    fn nearest_clear_of(self, wanted: f64, other: f64) -> f64 {
        let ahead = self.wrapped(wanted - other);
        let allowed_ahead = ahead.max(self.least).min(self.period - self.least);
        self.wrapped(other + allowed_ahead)
    }
}
