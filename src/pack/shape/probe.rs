//! The innermost loop: how far one collider's probes press into another's distance field.

use super::collider::{Collider, Disc, LANES};
use crate::geometry::DistanceField;
use glam::Vec2;

/// Where the probing collider lies on the field's grid. All lengths here and in [`Pressure`] are in cells.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The turn, scaled from millimetres to cells.
    pub turn: Vec2,
    pub origin: Vec2,
    pub cells_per_mm: f32,
    pub clearance: f32,
}

/// Sums over the probes that lie deeper than the clearance allows.
#[derive(Clone, Copy, Debug)]
pub struct Pressure {
    /// Σ depth².
    pub energy: f32,
    /// Σ depth × the field's gradient: the way out.
    pub push: Vec2,
    /// The moment of those pushes about the probing collider's origin.
    pub moment: f32,
    /// The greatest depth. If negative, the colliders are at least that far from touching.
    pub depth: f32,
}

/// Uses vector instructions where the processor has them.
#[inline]
pub fn press(collider: &Collider, field: &DistanceField, frame: Frame) -> Pressure {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        // SAFETY: the processor has the features that the function is compiled for.
        return unsafe { super::probe_avx2::press(collider, field, frame) };
    }
    press_plainly(collider, field, frame)
}

fn press_plainly(collider: &Collider, field: &DistanceField, frame: Frame) -> Pressure {
    let mut sum = Pressure { energy: 0.0, push: Vec2::ZERO, moment: 0.0, depth: f32::MIN };
    let reach = |disc: Disc| frame.clearance + disc.radius * frame.cells_per_mm;
    for (index, probes) in collider.probes.iter().enumerate() {
        let group = collider.groups[index / LANES].lane(index % LANES);
        let centre = frame.turn.rotate(group.centre) + frame.origin;
        let (distance, _) = field.sample(centre);
        // The collider lies inside the field's box, so the ways to the box and on from it meet at 90° or more.
        let beyond = centre.distance_squared(centre.max(Vec2::ZERO).min(field.last()));
        let group_depth = reach(group) - (distance * distance + beyond).sqrt().copysign(distance);
        if group_depth <= 0.0 {
            sum.depth = sum.depth.max(group_depth);
            continue;
        }
        for probe in (0..LANES).map(|lane| probes.lane(lane)) {
            let arm = frame.turn.rotate(probe.centre);
            let (distance, gradient) = field.sample(arm + frame.origin);
            let depth = reach(probe) - distance;
            sum.depth = sum.depth.max(depth);
            if depth > 0.0 {
                sum.energy += depth * depth;
                sum.push += gradient * depth;
                sum.moment += arm.perp_dot(gradient) * depth;
            }
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, frame};
    use crate::pack::shape::Scale;
    use proptest::prelude::*;
    use std::sync::LazyLock;

    static COLLIDERS: LazyLock<[Collider; 2]> = LazyLock::new(|| {
        let scale = Scale { unit: 1.0, least_clearance: 2.0, greatest_clearance: 2.0, least_hole: 0.0 };
        [Collider::new(&frame(70.0, 30.0), scale), Collider::new(&disc(45.0, 90), scale)]
    });

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn the_vector_kernel_agrees_with_the_plain_one(x in -150.0..250.0f32, y in -150.0..250.0f32, angle in 0.0..6.3f32) {
            let place = Frame { turn: Vec2::from_angle(angle) * 2.0, origin: Vec2::new(x, y), cells_per_mm: 2.0, clearance: 4.0 };
            let [quick, plain] = [press, press_plainly].map(|kernel| kernel(&COLLIDERS[0], &COLLIDERS[1].field, place));
            let scale = 1e-3 * (1.0 + plain.energy);
            prop_assert!((quick.energy - plain.energy).abs() < scale );
            // Short of touching, the depth is only a bound, and the quick kernel settles for a weaker one.
            prop_assert!((quick.depth - plain.depth).abs() < 1e-3 || (plain.depth..=0.0).contains(&quick.depth));
            prop_assert!(quick.push.distance(plain.push) < scale && (quick.moment - plain.moment).abs() < 100.0 * scale);
        }
    }
}
