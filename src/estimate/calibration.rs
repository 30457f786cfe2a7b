//! Fitting the estimate to the real times of finished builds.
//!
//! The fit has two unknowns: `x`, the seconds to add to every layer, and `y`, the share to add to the laser's drawing
//! time. Each timed build gives one equation, which is divided by the real time so that errors count as relative:
//!
//! ```text
//! (layers × x + drawing × y) / real  =  1 − estimated / real
//! ```
//!
//! They are solved by least squares. Where the builds cannot tell `x` from `y`, only `x` is fitted.

use super::time::Times;
use crate::job::{Machine, Process};
use glam::{DMat2, DVec2};
use std::ops::RangeInclusive;

/// Builds tell the layers' time from the laser's only if their mixes of the two differ by this much. It is the
/// squared sine of the angle between the two columns of the equations.
const LEAST_CONTRAST: f64 = 0.01;
/// The factors on the drawing time that are believed. A fit that needs another is chasing noise.
const BELIEVABLE_SCAN_FACTORS: RangeInclusive<f64> = 0.05..=50.0;

/// Sets the machine's corrections from its timed builds. One build, or several that are alike, give a time for each
/// layer. On a laser machine, builds that differ give a factor for its drawing too. Without any builds there is no
/// correction.
pub fn calibrate(machine: &mut Machine) {
    let equations = NormalEquations::of(machine);
    let correction = equations.fit_both().unwrap_or_else(|| equations.fit_layers_alone());

    // A correction beyond this range would make the machine invalid.
    machine.process.layer_correction = correction.per_layer.clamp(-Process::MOST, Process::MOST);
    machine.process.scan_correction = correction.scan_factor;
}

struct Correction {
    per_layer: f64,
    scan_factor: f64,
}

/// The best fit is the solution of `matrix × (x, y) = right_side`.
struct NormalEquations {
    matrix: DMat2,
    right_side: DVec2,
}

impl NormalEquations {
    fn of(machine: &Machine) -> Self {
        let mut matrix = DMat2::ZERO;
        let mut right_side = DVec2::ZERO;
        for build in &machine.process.timed_builds {
            let estimated = Times::of(machine, build.work);
            let row = DVec2::new(build.work.layers, estimated.scanning) / build.seconds;
            let unexplained = 1.0 - estimated.total() / build.seconds;

            matrix += DMat2::from_cols(row * row.x, row * row.y);
            right_side += row * unexplained;
        }
        Self { matrix, right_side }
    }

    fn fit_both(&self) -> Option<Correction> {
        let matrix = self.matrix;
        let builds_are_unlike = matrix.determinant() > LEAST_CONTRAST * matrix.x_axis.x * matrix.y_axis.y;
        if !builds_are_unlike {
            return None;
        }

        let solution = matrix.inverse() * self.right_side;
        let correction = Correction { per_layer: solution.x, scan_factor: 1.0 + solution.y };
        BELIEVABLE_SCAN_FACTORS.contains(&correction.scan_factor).then_some(correction)
    }

    fn fit_layers_alone(&self) -> Correction {
        // With no builds both sides are 0, and so is the correction.
        let per_layer = self.right_side.x / self.matrix.x_axis.x.max(f64::MIN_POSITIVE);
        Correction { per_layer, scan_factor: 1.0 }
    }
}
