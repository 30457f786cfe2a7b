//! A build direction as the two angles that the operator sees and types.
//!
//! ```text
//! up = (sin tilt · cos bearing, sin tilt · sin bearing, cos tilt)
//! ```

use glam::{DVec2, DVec3};

/// A component of a direction that is smaller than this comes from the rounding of a sine or a cosine.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub struct Angles {
    /// The angle from the file's x axis to the side of the part that rises, in degrees from −180 to 180.
    pub bearing: f64,
    /// The angle from the file's z axis, in degrees from 0 to 180.
    pub tilt: f64,
}

impl Angles {
    pub fn of(up: DVec3) -> Self {
        Self { bearing: up.y.atan2(up.x).to_degrees(), tilt: up.truncate().length().atan2(up.z).to_degrees() }
    }

    /// The direction in the file's coordinates. Multiples of 90° give its axes exactly.
    pub fn direction(self) -> DVec3 {
        let towards_bearing = DVec2::from_angle(self.bearing.to_radians());
        let DVec2 { x: cos_tilt, y: sin_tilt } = DVec2::from_angle(self.tilt.to_radians());

        let up = (towards_bearing * sin_tilt).extend(cos_tilt);
        up.map(|component| if component.abs() < ROUNDING { 0.0 } else { component })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_axis_comes_back_exactly_from_its_angles() {
        for axis in DVec3::AXES {
            assert_eq!(Angles::of(axis).direction(), axis);
            assert_eq!(Angles::of(-axis).direction(), -axis);
        }
    }
}
