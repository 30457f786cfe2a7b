//! Local searches over directions.

use glam::DVec3;
use std::cell::Cell;
use std::f64::consts::TAU;

/// How far, in radians, SQP may go from its start.
const SQP_REACH: f64 = 0.2;
/// Its finite differences, in radians and in layers.
const SQP_STEPS: [f64; 3] = [1e-5, 1e-5, 1e-2];
/// The thinnest first layer, in layers.
const THINNEST: f64 = 0.02;

/// Tries directions round the best so far, and closes in whenever none is better. It needs no gradient, and most
/// metrics have none: they jump, or have their least value on a crease. Steps are in radians.
pub fn closing_in(
    mut up: DVec3,
    [mut step, least_step]: [f64; 2],
    most_tries: usize,
    score: impl Fn(DVec3) -> f64,
) -> (DVec3, f64) {
    const WAYS: u32 = 5;
    let (mut best, mut heading, mut failures) = (score(up), up.any_orthonormal_vector(), 0);
    for _ in 0..most_tries {
        let tried = (up + heading * step).normalize();
        match score(tried) {
            better if better < best => (up, best, failures) = (tried, better, 0),
            _ => failures += 1,
        }
        // After a success it goes on the same way. Otherwise it turns by the golden angle, and so never repeats itself.
        let turn = glam::DVec2::from_angle(if failures == 0 { 0.0 } else { 0.381_966 * TAU });
        heading = (heading * turn.x + up.cross(heading) * turn.y).reject_from_normalized(up).normalize();
        if failures > 0 && failures % WAYS == 0 {
            step /= 2.0;
        }
        if step < least_step {
            break;
        }
    }
    (up, best)
}

/// Sequential quadratic programming over two angles and the first layer's share of a layer (Campbell, 1998).
/// The angles are measured from the start, which keeps them away from the poles. Never returns a worse point.
pub fn by_sqp(up: DVec3, first: f64, most_steps: usize, error: impl Fn(DVec3, f64) -> f64) -> (DVec3, f64) {
    let (east, north) = up.any_orthonormal_pair();
    let direction = |at: &[f64]| (up * at[0].cos() + east * at[0].sin()) * at[1].cos() + north * at[1].sin();
    let (best, scale) = (Cell::new((error(up, first), up, first)), error(up, first));
    if scale <= 0.0 {
        return (up, first);
    }
    let value = |at: &[f64]| {
        if !at.iter().all(|variable| variable.is_finite()) {
            return f64::MAX;
        }
        let (up, first) = (direction(at), at[2].clamp(THINNEST, 1.0));
        let found = error(up, first);
        if found < best.get().0 {
            best.set((found, up, first));
        }
        found / scale
    };
    let objective = |at: &[f64], gradient: Option<&mut [f64]>, (): &mut ()| {
        let here = value(at);
        for (variable, slope) in gradient.into_iter().flatten().enumerate() {
            let mut behind = at.to_vec();
            behind[variable] -= SQP_STEPS[variable];
            *slope = (here - value(&behind)) / SQP_STEPS[variable];
        }
        here
    };
    let (bounds, stop) = (
        [(-SQP_REACH, SQP_REACH), (-SQP_REACH, SQP_REACH), (THINNEST, 1.0)],
        slsqp::StopTols { ftol_rel: 1e-6, ..Default::default() },
    );
    let no_constraints: [&dyn slsqp::Func<()>; 0] = [];
    // However it ends, the best point that it saw stands.
    drop(slsqp::minimize(
        objective,
        &[0.0, 0.0, first.max(THINNEST)],
        &bounds,
        &no_constraints,
        (),
        most_steps,
        Some(stop),
    ));
    (best.get().1, best.get().2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_searches_find_the_bottom_of_a_bowl() {
        let bottom = DVec3::new(0.1, -0.05, 1.0).normalize();
        assert!(closing_in(DVec3::Z, [0.1, 1e-6], 500, |up| up.distance(bottom)).0.abs_diff_eq(bottom, 1e-5));
        let (up, first) =
            by_sqp(DVec3::Z, 1.0, 50, |up, first| 0.01 + up.distance_squared(bottom) + (first - 0.4).powi(2));
        assert!(up.abs_diff_eq(bottom, 1e-3) && (first - 0.4).abs() < 0.01, "{up} {first}");
    }
}
