//! What neighbouring layers ask of each other.

use crate::job::{FoilSettings, Lay};

/// A difference may fall short by this much, for rounding.
const ROUNDING: f64 = 1e-10;

fn wrapped(value: f64, period: f64) -> f64 {
    value.rem_euclid(period) % period
}

/// The nearest value that is at least `least` from `other`, round the circle.
fn clear_of(value: f64, other: f64, least: f64, period: f64) -> f64 {
    wrapped(other + wrapped(value - other, period).max(least).min(period - least), period)
}

impl FoilSettings {
    pub(super) fn wrap(&self, lay: Lay) -> Lay {
        Lay { angle: wrapped(lay.angle, 180.0), offset: wrapped(lay.offset, self.band_width) }
    }

    pub(super) fn allows(&self, a: Lay, b: Lay) -> bool {
        let apart =
            |difference: f64, period: f64| wrapped(difference, period).min(wrapped(-difference, period)) + ROUNDING;
        apart(a.angle - b.angle, 180.0) >= self.least_crossing
            && apart(a.offset - b.offset, self.band_width) >= self.least_stagger * self.band_width
    }

    /// The nearest lay that may follow the one `below`.
    pub(super) fn following(&self, lay: Lay, below: Option<Lay>) -> Lay {
        below.map_or(self.wrap(lay), |below| Lay {
            angle: clear_of(lay.angle, below.angle, self.least_crossing, 180.0),
            offset: clear_of(lay.offset, below.offset, self.least_stagger * self.band_width, self.band_width),
        })
    }
}
