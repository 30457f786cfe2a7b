use glam::DVec2;

/// A turn about the origin, anticlockwise, and then a shift.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub position: DVec2,
    pub degrees: f64,
}

impl Pose {
    pub fn new(position: DVec2, degrees: f64) -> Self {
        // A tiny negative angle wraps to 360 itself.
        Self { position, degrees: degrees.rem_euclid(360.0) % 360.0 }
    }

    /// Cosine and sine of the turn. Quarter turns are exact, so that exact fits stay exact.
    pub fn rotation(self) -> DVec2 {
        let quarters = (self.degrees / 90.0).round();
        let rest = DVec2::from_angle((self.degrees - 90.0 * quarters).to_radians());
        [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y][quarters.rem_euclid(4.0) as usize].rotate(rest)
    }

    /// The pose as a function on points.
    pub fn mapping(self) -> impl Fn(DVec2) -> DVec2 + Copy {
        let turn = self.rotation();
        move |point| turn.rotate(point) + self.position
    }

    /// The function that undoes [`Self::mapping`].
    pub fn inverse_mapping(self) -> impl Fn(DVec2) -> DVec2 + Copy {
        let back = self.rotation() * DVec2::new(1.0, -1.0);
        move |point| back.rotate(point - self.position)
    }
}

/// The lesser way round between two angles that repeat after `period` degrees.
pub fn degrees_apart(a: f64, b: f64, period: f64) -> f64 {
    ((a - b + period / 2.0).rem_euclid(period) - period / 2.0).abs()
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn quarter_turns_are_exact() {
        let pose = Pose::new(dvec2(10.0, 20.0), -270.0);
        assert_eq!(pose.mapping()(DVec2::X), dvec2(10.0, 21.0));
        assert_eq!(pose.inverse_mapping()(dvec2(10.0, 21.0)), DVec2::X);
    }

    #[test]
    fn angles_stay_below_a_full_turn() {
        assert_eq!(Pose::new(DVec2::ZERO, -1e-20).degrees, 0.0);
        let turn = Pose::new(DVec2::ZERO, 200.0).rotation();
        assert!(turn.abs_diff_eq(DVec2::from_angle(200f64.to_radians()), 1e-15));
    }
}
