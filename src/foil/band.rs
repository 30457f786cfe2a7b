//! One length of foil, as it is laid.

use glam::DVec2;

/// A band is given by the two ends of its centre line, which include the clamping allowance.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub from: DVec2,
    pub to: DVec2,
}

impl Band {
    pub fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    /// The corners of a band of this width, anticlockwise.
    pub fn corners(self, width: f64) -> [DVec2; 4] {
        let to_the_left = (self.to - self.from).normalize_or_zero().perp() * width / 2.0;
        [self.from - to_the_left, self.to - to_the_left, self.to + to_the_left, self.from + to_the_left]
    }
}
