//! A local search over directions that needs no gradient.
//!
//! Most metrics have none to offer: they jump, or have their least value on a crease. So the search steps from the best
//! direction so far along a heading, which is a tangent to the sphere:
//!
//! ```text
//! tried = normalise(up + step · heading)
//! ```
//!
//! After a success it carries on the same way. After a failure the heading rotates by the golden angle, so that it
//! never repeats itself, and a run of failures halves the step.

use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

const GOLDEN_ANGLE: f64 = 0.381_966 * TAU;
/// This many headings in a row take the search about twice round the compass.
const FAILURES_PER_HALVING: u32 = 5;

/// The step with which a search starts, and the step below which it ends, in radians.
#[derive(Clone, Copy, Debug)]
pub struct StepSizes {
    pub first: f64,
    pub least: f64,
}

/// Returns the direction with the least score that it finds near `start`, which is never worse than `start`.
pub fn minimise(start: DVec3, steps: StepSizes, most_tries: usize, score: impl Fn(DVec3) -> f64) -> DVec3 {
    let mut up = start;
    let mut best_score = score(up);
    let mut heading = up.any_orthonormal_vector();
    let mut step = steps.first;
    let mut failures_in_a_row = 0;

    for _ in 0..most_tries {
        let tried = (up + heading * step).normalize();
        let tried_score = score(tried);

        if tried_score < best_score {
            up = tried;
            best_score = tried_score;
            failures_in_a_row = 0;
            // The heading was a tangent at the old direction, and has to become one at the new.
            heading = rotated_tangent(heading, up, 0.0);
        } else {
            failures_in_a_row += 1;
            heading = rotated_tangent(heading, up, GOLDEN_ANGLE);
            if failures_in_a_row % FAILURES_PER_HALVING == 0 {
                step /= 2.0;
            }
        }

        if step < steps.least {
            break;
        }
    }
    up
}

/// Rotates `heading` about `up`, and makes it a unit tangent to the sphere at `up`.
fn rotated_tangent(heading: DVec3, up: DVec3, radians: f64) -> DVec3 {
    let rotation = DVec2::from_angle(radians);
    let rotated = heading * rotation.x + up.cross(heading) * rotation.y;
    rotated.reject_from_normalized(up).normalize()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_tip_of_a_cone_where_there_is_no_gradient() {
        let tip = DVec3::new(0.1, -0.05, 1.0).normalize();
        let steps = StepSizes { first: 0.1, least: 1e-6 };

        let found = minimise(DVec3::Z, steps, 500, |up| up.distance(tip));

        assert!(found.abs_diff_eq(tip, 1e-5), "{found}");
    }
}
