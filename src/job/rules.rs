use crate::geometry::degrees_apart;
use std::fmt;

/// What every layout of a job must respect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    /// The least distance between parts.
    pub gap: f64,
    /// The least distance to the platform's edge and to keep-outs.
    pub margin: f64,
    /// How much each footprint is grown, for supports and rafts.
    pub allowance: f64,
    pub rotation: Rotation,
    /// Whether parts may go in each other's holes.
    pub open_holes: bool,
    /// The most area, in mm², that a plate's parts may cure in one layer.
    pub max_section: Option<f64>,
}

impl Default for Rules {
    fn default() -> Self {
        Self { gap: 2.0, margin: 2.0, allowance: 0.0, rotation: Rotation::Free, open_holes: true, max_section: None }
    }
}

/// How a part may be turned about z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rotation {
    Free,
    None,
    /// Multiples of this many degrees, below a full turn.
    Step(f64),
}

impl Rotation {
    /// The smallest step that may be asked for, in degrees.
    pub const LEAST_STEP: f64 = 0.01;

    /// The angle nearest to `degrees` that the rule allows, from 0 up to 360.
    pub fn snap(self, degrees: f64) -> f64 {
        let degrees = degrees.rem_euclid(360.0);
        let snapped = match self {
            Self::Free => degrees,
            Self::None => 0.0,
            Self::Step(step) => {
                // A step need not divide the circle, so the full turn is a candidate of its own.
                let multiple = (degrees / step).round() * step;
                if 360.0 - degrees < (multiple - degrees).abs() { 0.0 } else { multiple }
            }
        };
        if snapped < 360.0 - 1e-9 { snapped } else { 0.0 }
    }

    pub fn allows(self, degrees: f64) -> bool {
        degrees_apart(self.snap(degrees), degrees, 360.0) < 1e-6
    }
}

impl fmt::Display for Rotation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Free => f.write_str("Any angle"),
            Self::None => f.write_str("No turning"),
            Self::Step(step) => write!(f, "Steps of {step}°"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_need_not_divide_the_circle() {
        let rule = Rotation::Step(100.0);
        assert_eq!([40.0, 320.0, 335.0, -5.0, 359.0].map(|degrees| rule.snap(degrees)), [0.0, 300.0, 0.0, 0.0, 0.0]);
        assert!(rule.allows(200.0) && rule.allows(-60.0) && !rule.allows(40.0));
        assert!(!Rotation::None.allows(180.0) && Rotation::Free.allows(17.3));
    }
}
