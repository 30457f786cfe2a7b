//! The far end of a strip, as one more variable of settling.
//!
//! A constant pressure pushes the end in, and the contacts push back:
//!
//! ```text
//!   |[##][###][#][###]|◀── pressure          energy = strain + pressure × length
//! ```
//!
//! Moving the end stretches the positions of all the moving items alike. That spares the minimiser from passing a push
//! down the whole strip contact by contact.

use super::tuning::FREE_LENGTH_SHARE;

/// How a strip's end is pushed in.
#[derive(Clone, Copy, Debug)]
pub struct Press {
    /// The strain that a millimetre of length is worth.
    pub pressure: f64,
    /// The end does not yield beyond this length, in mm.
    pub longest: f64,
}

/// Lengths are in mm. The variable is the end's shift from `start`.
#[derive(Clone, Copy, Debug)]
pub struct StripEnd {
    pub pressure: f64,
    pub start: f64,
    pub shortest: f64,
    pub longest: f64,
}

impl StripEnd {
    pub fn length_at(self, shift: f64) -> f64 {
        (self.start + shift).min(self.longest).max(self.shortest)
    }

    /// The share by which positions along the strip have grown at this length.
    pub fn stretch_at(self, length: f64) -> f64 {
        length / self.start - 1.0
    }

    /// What the pressure adds to the energy.
    pub fn energy_at(self, length: f64) -> f64 {
        self.pressure * (length - FREE_LENGTH_SHARE * self.start)
    }

    /// The derivative of the whole energy by the shift, from those of the strain by the edge's place and by the
    /// stretch. It is 0 where the end rests against one of its limits.
    pub fn slope_at(self, shift: f64, strain_by_edge: f64, strain_by_stretch: f64) -> f64 {
        let length = self.length_at(shift);
        let slope = self.pressure + strain_by_edge + strain_by_stretch / self.start;

        let is_past_a_limit = self.start + shift != length;
        let presses_on_a_limit = (length <= self.shortest && slope > 0.0) || (length >= self.longest && slope < 0.0);
        if is_past_a_limit || presses_on_a_limit { 0.0 } else { slope }
    }
}
