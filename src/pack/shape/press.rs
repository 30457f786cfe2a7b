//! The innermost loop of the search: how far one collider's probes press into another's distance field.
//!
//! It has a plain version and one for AVX2. This file chooses between them, and tests the quick one against the plain.

use super::collider::Probing;
#[cfg(target_arch = "x86_64")]
use super::press_avx2;
use super::press_plain;
use super::pressure::{Frame, Pressure};
use crate::geometry::DistanceField;

/// Presses the probes of `probing`, placed by `frame`, into `field`.
#[inline]
pub fn press(probing: &Probing, field: &DistanceField, frame: Frame) -> Pressure {
    #[cfg(target_arch = "x86_64")]
    if press_avx2::is_available() {
        // SAFETY: the processor has the features that the function is compiled for.
        return unsafe { press_avx2::press(probing, field, frame) };
    }
    press_plain::press(probing, field, frame)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, frame};
    use crate::pack::shape::Collider;
    use crate::pack::shape::Scale;
    use crate::testing::seeded;
    use glam::Vec2;
    use proptest::prelude::*;
    use std::io::Write;

    fn has_avx2() -> bool {
        #[cfg(target_arch = "x86_64")]
        return press_avx2::is_available();
        #[cfg(not(target_arch = "x86_64"))]
        return false;
    }

    #[test]
    fn the_avx2_probes_agree_with_the_plain_ones() {
        if !has_avx2() {
            // The harness would swallow the output of `eprintln!`.
            writeln!(std::io::stderr(), "SKIPPED: the test of the AVX2 probes, since this processor cannot run them")
                .unwrap();
            return;
        }

        let scale =
            Scale { unit: 1.0, least_clearance: 2.0, greatest_clearance: 2.0, least_hole: 0.0, coarseness: 1.0 };
        let colliders = [frame(70.0, 30.0), disc(45.0, 90)].map(|outline| Collider::new(&outline, scale));
        let probing = colliders[0].probing();
        let field = &colliders[1].probing().field;

        proptest!(seeded(500), |(x in -150.0..250.0f32, y in -150.0..250.0f32, angle in 0.0..6.3f32)| {
            let rotation = Vec2::from_angle(angle) * 2.0;
            let frame = Frame { rotation, origin: Vec2::new(x, y), cells_per_mm: 2.0, clearance: 4.0 };

            let quick = press(probing, field, frame);
            let plain = press_plain::press(probing, field, frame);

            let tolerance = 1e-3 * (1.0 + plain.energy);
            prop_assert!((quick.energy - plain.energy).abs() < tolerance);
            prop_assert!(quick.push.distance(plain.push) < tolerance);
            prop_assert!((quick.moment - plain.moment).abs() < 100.0 * tolerance);
            // Short of touching, the depth is only a bound, and the quick version settles for a weaker one.
            prop_assert!((quick.depth - plain.depth).abs() < 1e-3 || (plain.depth..=0.0).contains(&quick.depth));
        });
    }
}
