//! Rigid motions of the plane.
//!
//! A rotation is held as the unit vector (cos θ, sin θ), which [`DVec2::rotate`] applies to a point.

use glam::DVec2;

/// The rotations by 0°, 90°, 180° and 270°.
const RIGHT_ANGLES: [DVec2; 4] = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];

/// An anticlockwise rotation about the origin, followed by a translation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub position: DVec2,
    pub degrees: f64,
}

impl Pose {
    /// A pose whose angle is wrapped to be at least 0° and less than 360°.
    pub fn new(position: DVec2, degrees: f64) -> Self {
        // `rem_euclid` rounds a tiny negative angle up to 360 itself, which the second remainder takes to 0.
        Self { position, degrees: degrees.rem_euclid(360.0) % 360.0 }
    }

    /// The cosine and sine of the angle. Multiples of 90° are exact, so that exact fits stay exact.
    pub fn rotation(self) -> DVec2 {
        let right_angles = (self.degrees / 90.0).round();
        let remainder = (self.degrees - 90.0 * right_angles).to_radians();
        RIGHT_ANGLES[right_angles.rem_euclid(4.0) as usize].rotate(DVec2::from_angle(remainder))
    }

    /// The pose as a function on points.
    pub fn mapping(self) -> impl Fn(DVec2) -> DVec2 + Copy {
        let rotation = self.rotation();
        move |point| rotation.rotate(point) + self.position
    }

    /// The function that undoes [`Self::mapping`].
    pub fn inverse_mapping(self) -> impl Fn(DVec2) -> DVec2 + Copy {
        let inverse_rotation = self.rotation() * DVec2::new(1.0, -1.0);
        move |point| inverse_rotation.rotate(point - self.position)
    }
}

/// The distance, the shorter way round, between two angles that repeat after `period` degrees.
pub fn degrees_apart(a: f64, b: f64, period: f64) -> f64 {
    let half_period = period / 2.0;
    ((a - b + half_period).rem_euclid(period) - half_period).abs()
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn right_angles_are_exact() {
        let pose = Pose::new(dvec2(10.0, 20.0), -270.0);
        assert_eq!(pose.mapping()(DVec2::X), dvec2(10.0, 21.0));
        assert_eq!(pose.inverse_mapping()(dvec2(10.0, 21.0)), DVec2::X);
    }

    #[test]
    fn other_angles_give_their_cosine_and_sine() {
        let rotation = Pose::new(DVec2::ZERO, 200.0).rotation();
        assert!(rotation.abs_diff_eq(DVec2::from_angle(200f64.to_radians()), 1e-15));
    }

    #[test]
    fn angles_stay_below_360_degrees() {
        assert_eq!(Pose::new(DVec2::ZERO, -1e-20).degrees, 0.0);
    }
}
