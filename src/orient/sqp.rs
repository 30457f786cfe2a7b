//! Sequential quadratic programming (SQP) on the staircase error, after Campbell (1998).
//!
//! The error depends on the direction and on where the layers' boundaries fall, so there are three variables: two
//! angles, and the thickness of the first layer. The angles are a longitude λ and a latitude φ on a globe that has the
//! starting direction on its equator, which keeps the search away from the poles:
//!
//! ```text
//! up(λ, φ) = (start · cos λ + east · sin λ) · cos φ + north · sin φ
//! ```
//!
//! The slopes come from backward differences.

use super::tuning::{SQP_ANGLE_DIFFERENCE, SQP_LAYER_DIFFERENCE, SQP_REACH, SQP_TOLERANCE, THINNEST_FIRST_LAYER};
use glam::DVec3;
use std::cell::Cell;

// The solver takes the variables as a slice, in this order.
const LONGITUDE: usize = 0;
const LATITUDE: usize = 1;
const FIRST_LAYER: usize = 2;

const BOUNDS: [(f64, f64); 3] = [(-SQP_REACH, SQP_REACH), (-SQP_REACH, SQP_REACH), (THINNEST_FIRST_LAYER, 1.0)];
const DIFFERENCES: [f64; 3] = [SQP_ANGLE_DIFFERENCE, SQP_ANGLE_DIFFERENCE, SQP_LAYER_DIFFERENCE];

/// A way to cut a part into layers.
#[derive(Clone, Copy, Debug)]
pub struct Slicing {
    pub up: DVec3,
    /// The thickness of the first layer, as a share of that of the others.
    pub first_layer_share: f64,
}

/// Returns the slicing with the least error that it finds near `start`, which is never worse than `start`.
pub fn minimise(start: Slicing, most_steps: usize, error_of: impl Fn(Slicing) -> f64) -> Slicing {
    let error_at_start = error_of(start);
    // An error of 0 cannot be bettered, and the errors below are divided by this one.
    if error_at_start <= 0.0 {
        return start;
    }

    // The solver may end on a worse point than one that it has seen, so the best is noted on the way.
    let best = Cell::new(start);
    let least_error = Cell::new(error_at_start);
    let relative_error = |variables: &[f64]| {
        let Some(slicing) = slicing_at(start.up, variables) else { return f64::MAX };
        let error = error_of(slicing);
        if error < least_error.get() {
            least_error.set(error);
            best.set(slicing);
        }
        error / error_at_start
    };
    let objective = |variables: &[f64], gradient: Option<&mut [f64]>, _: &mut ()| {
        let value = relative_error(variables);
        if let Some(gradient) = gradient {
            fill_gradient(gradient, variables, value, relative_error);
        }
        value
    };

    let first_variables = [0.0, 0.0, start.first_layer_share.max(THINNEST_FIRST_LAYER)];
    let no_constraints: [&dyn slsqp::Func<()>; 0] = [];
    let stop = slsqp::StopTols { ftol_rel: SQP_TOLERANCE, ..Default::default() };
    // Whether the solver converges or gives up, the best point stands.
    let _ = slsqp::minimize(objective, &first_variables, &BOUNDS, &no_constraints, (), most_steps, Some(stop));

    best.get()
}

/// The slicing that the solver's variables stand for, or `None` if the solver has diverged.
fn slicing_at(start: DVec3, variables: &[f64]) -> Option<Slicing> {
    if !variables.iter().all(|variable| variable.is_finite()) {
        return None;
    }

    let (east, north) = start.any_orthonormal_pair();
    let longitude = variables[LONGITUDE];
    let latitude = variables[LATITUDE];
    let on_the_equator = start * longitude.cos() + east * longitude.sin();

    Some(Slicing {
        up: on_the_equator * latitude.cos() + north * latitude.sin(),
        first_layer_share: variables[FIRST_LAYER].clamp(THINNEST_FIRST_LAYER, 1.0),
    })
}

/// Estimates the slopes of `function` at `variables`, where it has this `value`.
fn fill_gradient(gradient: &mut [f64], variables: &[f64], value: f64, function: impl Fn(&[f64]) -> f64) {
    for (index, slope) in gradient.iter_mut().enumerate() {
        let mut behind = variables.to_vec();
        behind[index] -= DIFFERENCES[index];
        *slope = (value - function(&behind)) / DIFFERENCES[index];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_bottom_of_a_bowl_in_all_three_variables() {
        let bottom = DVec3::new(0.1, -0.05, 1.0).normalize();
        let bowl = |at: Slicing| 0.01 + at.up.distance_squared(bottom) + (at.first_layer_share - 0.4).powi(2);

        let found = minimise(Slicing { up: DVec3::Z, first_layer_share: 1.0 }, 50, bowl);

        assert!(found.up.abs_diff_eq(bottom, 1e-3), "{found:?}");
        assert!((found.first_layer_share - 0.4).abs() < 0.01, "{found:?}");
    }
}
