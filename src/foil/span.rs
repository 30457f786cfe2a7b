//! The stretch of a lane that a band has to cover.

use crate::job::FoilSettings;

/// The distances along a lane, in mm, of its first and last contact with a slice.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub start: f64,
    pub end: f64,
}

impl Span {
    /// The span of a lane that does not touch the slice. Joining it to another span changes nothing.
    pub const EMPTY: Self = Self { start: f64::INFINITY, end: f64::NEG_INFINITY };

    pub fn between(a: f64, b: f64) -> Self {
        Self { start: a.min(b), end: a.max(b) }
    }

    pub fn is_empty(self) -> bool {
        self.start > self.end
    }

    /// The least span that holds both, and so any gap between them.
    pub fn joined(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The area, in mm², of the band that covers this span and is clamped beyond both its ends. An empty span needs
    /// none.
    pub fn band_area(self, settings: &FoilSettings) -> f64 {
        if self.is_empty() { 0.0 } else { (self.end - self.start + 2.0 * settings.clamp) * settings.band_width }
    }
}
