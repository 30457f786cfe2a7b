//! The rules that every layout of a job must respect. Lengths are in mm.

use crate::geometry::degrees_apart;
use std::fmt;

/// An angle that is this near to a full circle, in degrees, is snapped to 0.
const NEARLY_FULL_CIRCLE: f64 = 1e-9;
/// An angle is allowed if it is nearer than this, in degrees, to one that the rule names.
const ANGLE_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    /// The least distance between parts.
    pub gap: f64,
    /// The least distance to the platform's edge and to keep-outs.
    pub margin: f64,
    /// How much each footprint is grown, for the supports and rafts that a slicer will add.
    pub allowance: f64,
    pub rotation: Rotation,
    /// Whether parts may go in each other's holes.
    pub open_holes: bool,
    /// The most area, in mm², that a plate's parts may cure in one layer.
    pub max_section: Option<f64>,
    /// Whether rafts may run into each other, so that only what stands above them keeps the gap.
    pub merge_rafts: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            gap: 2.0,
            margin: 2.0,
            allowance: 0.0,
            rotation: Rotation::Free,
            open_holes: true,
            max_section: None,
            merge_rafts: false,
        }
    }
}

/// The angles about z at which a part may be placed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rotation {
    Free,
    None,
    /// The multiples of this many degrees that are below 360 are allowed.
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
                // A step need not divide the circle, so the full circle is a candidate of its own.
                let multiple = (degrees / step).round() * step;
                if 360.0 - degrees < (multiple - degrees).abs() { 0.0 } else { multiple }
            }
        };

        if snapped < 360.0 - NEARLY_FULL_CIRCLE { snapped } else { 0.0 }
    }

    pub fn allows(self, degrees: f64) -> bool {
        degrees_apart(self.snap(degrees), degrees, 360.0) < ANGLE_TOLERANCE
    }

    pub fn is_valid(self) -> bool {
        match self {
            Self::Free | Self::None => true,
            Self::Step(step) => (Self::LEAST_STEP..=360.0).contains(&step),
        }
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
        assert!(rule.allows(200.0));
        assert!(rule.allows(-60.0));
        assert!(!rule.allows(40.0));
    }

    #[test]
    fn no_rotation_forbids_even_half_a_circle_and_free_rotation_nothing() {
        assert!(!Rotation::None.allows(180.0));
        assert!(Rotation::Free.allows(17.3));
    }
}
