//! How one triangle's area is spread over height.
//!
//! A level cuts a triangle in a line whose length grows steadily from the lowest corner to the middle one, and then
//! shrinks steadily to the highest. Whatever depends on height alone thus follows from the corners' three heights.
//!
//! ```text
//! high    ┤      ╱╲            │╲
//!         │     ╱  ╲           │ ╲
//! middle  ┤    ╱ _-‾           │ ╱     area at each height
//! low     ┤   ╱-‾              │╱
//! ```

use glam::DVec3;

/// The area of a triangle's shadow, which is negative if the triangle faces down.
#[inline]
pub fn plan_area([a, b, c]: [DVec3; 3]) -> f64 {
    (b - a).truncate().perp_dot((c - a).truncate()) / 2.0
}

/// The heights of a triangle's corners, in ascending order.
#[derive(Clone, Copy)]
pub struct Heights {
    pub low: f64,
    pub middle: f64,
    pub high: f64,
}

impl Heights {
    #[inline]
    pub fn sorted([a, b, c]: [f64; 3]) -> Self {
        let [lower, higher] = if a < b { [a, b] } else { [b, a] };
        if c < lower {
            Self { low: c, middle: lower, high: higher }
        } else if c < higher {
            Self { low: lower, middle: c, high: higher }
        } else {
            Self { low: lower, middle: higher, high: c }
        }
    }

    #[inline]
    pub fn sum(self) -> f64 {
        self.low + self.middle + self.high
    }

    /// The share of the triangle's area that lies below `level`.
    #[inline]
    pub fn share_below(self, level: f64) -> f64 {
        let Self { low, middle, high } = self;
        if level <= low {
            0.0
        } else if level >= high {
            1.0
        } else if level <= middle {
            (level - low).powi(2) / ((middle - low) * (high - low))
        } else {
            1.0 - (high - level).powi(2) / ((high - middle) * (high - low))
        }
    }

    /// The triangle's mean depth below `level`, where whatever is above counts as 0. It is the integral of
    /// [`Self::share_below`]. The level must be below the highest corner.
    #[inline]
    pub fn mean_depth_below(self, level: f64) -> f64 {
        let Self { low, middle, high } = self;
        debug_assert!(level < high);
        if level <= low {
            0.0
        } else if level <= middle {
            (level - low).powi(3) / (3.0 * (middle - low) * (high - low))
        } else {
            level - self.sum() / 3.0 + (high - level).powi(3) / (3.0 * (high - middle) * (high - low))
        }
    }
}
