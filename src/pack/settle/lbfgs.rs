//! Limited-memory BFGS (Liu and Nocedal, 1989), for energies whose least value is near zero.
//!
//! Each step goes along −H g, where g is the gradient and H estimates the inverse of the Hessian. H is never formed:
//! the two-loop recursion applies it from the last few steps and the changes of the gradient along them. A backtracking
//! line search then finds how far to go.
//!
//! It runs millions of times on a few dozen variables, so it keeps its buffers from one call to the next.

use super::tuning::{BACKTRACKS, LBFGS_MEMORY, LEAST_BACKTRACK, MOST_BACKTRACK, SUFFICIENT_GAIN};
use std::mem::swap;

#[derive(Debug, Default)]
pub struct Lbfgs {
    gradient: Vec<f64>,
    direction: Vec<f64>,
    /// The point that the line search tried last, and the gradient there.
    trial: Vec<f64>,
    trial_gradient: Vec<f64>,
    /// The newest step comes first. Only the first `remembered` are of use.
    history: [PastStep; LBFGS_MEMORY],
    remembered: usize,
}

#[derive(Debug, Default)]
struct PastStep {
    moved: Vec<f64>,
    gradient_change: Vec<f64>,
    /// The dot product of the other two.
    curvature: f64,
}

/// Where a line search has ended.
struct Descent {
    /// The length of the step, as a multiple of the direction.
    length: f64,
    value: f64,
}

impl Lbfgs {
    /// Lowers `energy` from the point `at`, leaves the result there, and returns its value.
    ///
    /// `energy` is given a point and fills in the gradient. Its last call is at the result, so it may keep state.
    /// `go_on` hears the value before each step. No step changes a variable by more than `longest_step`.
    pub fn minimise(
        &mut self,
        at: &mut Vec<f64>,
        longest_step: f64,
        mut energy: impl FnMut(&[f64], &mut [f64]) -> f64,
        mut go_on: impl FnMut(f64) -> bool,
    ) -> f64 {
        self.gradient.resize(at.len(), 0.0);
        self.trial_gradient.resize(at.len(), 0.0);
        self.remembered = 0;

        let mut value = energy(at, &mut self.gradient);
        while value > 0.0 && go_on(value) {
            self.choose_direction(value);
            if let Some(descent) = self.search_line(at, value, longest_step, &mut energy) {
                self.remember(descent.length);
                value = descent.value;
                swap(at, &mut self.trial);
                swap(&mut self.gradient, &mut self.trial_gradient);
                continue;
            }

            // The trials have left the energy's state at other points.
            energy(at, &mut self.gradient);

            // The history may have misled, so the plain gradient gets a try before giving up.
            if self.remembered == 0 {
                break;
            }
            self.remembered = 0;
        }
        value
    }

    /// Sets the direction to −H g by the two-loop recursion.
    fn choose_direction(&mut self, value: f64) {
        let history = &self.history[..self.remembered];
        let direction = &mut self.direction;
        direction.clear();
        direction.extend(self.gradient.iter().map(|slope| -slope));

        let mut weights = [0.0; LBFGS_MEMORY];
        for (step, weight) in history.iter().zip(&mut weights) {
            *weight = dot(&step.moved, direction) / step.curvature;
            add_scaled(direction, -*weight, &step.gradient_change);
        }

        let scale = match history.first() {
            Some(newest) => newest.curvature / dot(&newest.gradient_change, &newest.gradient_change),
            // With nothing to go by, this is half the step that would take a parabola to zero.
            None => value / dot(direction, direction).max(f64::MIN_POSITIVE),
        };
        for component in direction.iter_mut() {
            *component *= scale;
        }

        for (step, weight) in history.iter().zip(weights).rev() {
            let correction = weight - dot(&step.gradient_change, direction) / step.curvature;
            add_scaled(direction, correction, &step.moved);
        }
    }

    /// Looks along the direction for a point that is enough below `value`, and leaves it in `self.trial`.
    #[inline]
    fn search_line(
        &mut self,
        from: &[f64],
        value: f64,
        longest_step: f64,
        energy: &mut impl FnMut(&[f64], &mut [f64]) -> f64,
    ) -> Option<Descent> {
        let slope = dot(&self.direction, &self.gradient);
        let is_downhill = slope < 0.0;
        if !is_downhill {
            return None;
        }

        let longest_component = self.direction.iter().map(|component| component.abs()).fold(0.0, f64::max);
        let mut length = (longest_step / longest_component).min(1.0);
        for _ in 0..BACKTRACKS {
            from.clone_into(&mut self.trial);
            add_scaled(&mut self.trial, length, &self.direction);
            let reached = energy(&self.trial, &mut self.trial_gradient);
            if reached <= value + SUFFICIENT_GAIN * length * slope {
                return Some(Descent { length, value: reached });
            }

            // The next try is at the bottom of the parabola through the two values and the slope.
            let share = -slope * length / (2.0 * (reached - value - slope * length));
            length *= share.clamp(LEAST_BACKTRACK, MOST_BACKTRACK);
        }
        None
    }

    /// Adds the step to `self.trial` to the history. Unless the energy curved upwards along it, H would no longer be
    /// positive definite, and the whole history is dropped.
    fn remember(&mut self, length: f64) {
        self.history.rotate_right(1);
        let step = &mut self.history[0];

        step.moved.clear();
        step.moved.extend(self.direction.iter().map(|component| component * length));
        step.gradient_change.clone_from(&self.trial_gradient);
        add_scaled(&mut step.gradient_change, -1.0, &self.gradient);
        step.curvature = dot(&step.moved, &step.gradient_change);

        self.remembered = if step.curvature > 0.0 { LBFGS_MEMORY.min(self.remembered + 1) } else { 0 };
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b.as_chunks::<4>();

    // With four sums, the additions need not wait for each other.
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }

    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    sums.iter().sum::<f64>() + rest
}

fn add_scaled(sum: &mut [f64], scale: f64, addend: &[f64]) {
    for (sum, addend) in sum.iter_mut().zip(addend) {
        *sum += scale * addend;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rosenbrock(at: &[f64], gradient: &mut [f64]) -> f64 {
        let along = 1.0 - at[0];
        let across = at[1] - at[0] * at[0];
        gradient.copy_from_slice(&[-2.0 * along - 400.0 * at[0] * across, 200.0 * across]);
        along * along + 100.0 * across * across
    }

    #[test]
    fn it_follows_rosenbrocks_valley_to_its_end() {
        let mut at = vec![-1.2, 1.0];
        let mut steps = 0;

        Lbfgs::default().minimise(&mut at, 1.0, rosenbrock, |value| {
            steps += 1;
            value > 1e-16 && steps <= 200
        });

        assert!((at[0] - 1.0).abs() < 1e-6 && (at[1] - 1.0).abs() < 1e-6, "{at:?}");
    }
}
