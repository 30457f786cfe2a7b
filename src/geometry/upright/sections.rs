//! The area of every cross-section at once, with no slicing: a section is the signed shadow of all that is above it.

use super::{Upright, ascending, plan_area, share_below};

impl Upright<'_> {
    /// At the middles of `levels` equal slices, from the platform up. Shells that overlap count twice.
    pub fn sections(&self, levels: usize) -> Vec<f64> {
        // A triangle's share is quadratic in the level between its corners. Each entry holds the change in the sum's
        // coefficients at that level, and then what that level alone has.
        let (mut changes, per_mm) =
            (vec![[0.0; 4]; levels + 2], levels as f64 / self.size.z.max(f64::MIN_POSITIVE.sqrt()));
        for corners in self.corners() {
            // Level k is at k + 1, so that a cast rounds down.
            let (area, heights) = (-plan_area(corners), ascending(corners.map(|corner| corner.z * per_mm + 0.5)));
            let [low, middle, high] = heights;
            let [first, second, end] = heights.map(|height| height as u32 as usize + 1);
            changes[end][0] += area;
            let pieces = [(first, second, low, middle - low, 0.0), (second, end, high, middle - high, area)];
            for (from, to, vertex, run, base) in pieces.into_iter().filter(|piece| piece.0 < piece.1) {
                // Over so short a run the coefficients would be huge, and their rounding would reach every level above.
                if to - from <= 2 {
                    (from..to).for_each(|level| changes[level][3] += area * share_below(heights, level as f64));
                    continue;
                }
                let bend = area / (run * (high - low));
                for (power, term) in [base + bend * vertex * vertex, -2.0 * bend * vertex, bend].into_iter().enumerate()
                {
                    changes[from][power] += term;
                    changes[to][power] -= term;
                }
            }
        }
        let mut sum = [0.0; 3];
        let section = |(change, level): (&[f64; 4], u32)| {
            (0..3).for_each(|power| sum[power] += change[power]);
            (sum[0] + f64::from(level) * (sum[1] + f64::from(level) * sum[2]) + change[3]).max(0.0)
        };
        changes[1..=levels].iter().zip(1..).map(section).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cone, cube, extrude, frame};
    use glam::{DMat3, DQuat, DVec3};

    #[test]
    fn sections_match_closed_forms() {
        let tube = Upright::new(&extrude(&frame(10.0, 4.0), 7.0), DMat3::IDENTITY).sections(50);
        assert!(tube.iter().all(|area| (area - 84.0).abs() < 1e-9));
        let pyramid = Upright::new(&cone(20.0, 5.0, 4), DMat3::IDENTITY).sections(100);
        for (level, area) in pyramid.iter().enumerate() {
            assert!((area - 200.0 * (1.0 - (level as f64 + 0.5) / 100.0).powi(2)).abs() < 1e-9);
        }
        // On its corner, a cube's middle section is a regular hexagon.
        let on_corner = DMat3::from_quat(DQuat::from_rotation_arc(DVec3::ONE.normalize(), DVec3::Z));
        let hexagon = Upright::new(&cube(DVec3::ZERO, 2.0), on_corner).sections(4095)[2047];
        assert!((hexagon - 3.0 * 3f64.sqrt()).abs() < 1e-9);
    }
}
