//! Limited-memory BFGS (Liu and Nocedal, 1989) for energies whose least value is near zero.
//! It runs millions of times on a few dozen variables, so it keeps its buffers.

const MEMORY: usize = 6;
const BACKTRACKS: usize = 5;

#[derive(Debug, Default)]
pub struct Lbfgs {
    gradient: Vec<f64>,
    trial_gradient: Vec<f64>,
    trial: Vec<f64>,
    direction: Vec<f64>,
    /// Newest first.
    history: [Step; MEMORY],
}

#[derive(Debug, Default)]
struct Step {
    moved: Vec<f64>,
    gradient_change: Vec<f64>,
    curvature: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums, so that the additions need not wait for each other.
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a_fours.iter().zip(b_fours).fold([0.0; 4], |sum, (a, b)| std::array::from_fn(|i| sum[i] + a[i] * b[i]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

fn add_scaled(sum: &mut [f64], scale: f64, term: &[f64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += scale * term);
}

impl Lbfgs {
    /// Lowers `energy`, which fills in its gradient, from `at`. No variable changes by more than `longest_step`
    /// in a step. `go_on` hears the energy before each step. The last call of `energy` is at the result.
    pub fn minimise(
        &mut self,
        at: &mut Vec<f64>,
        longest_step: f64,
        mut energy: impl FnMut(&[f64], &mut [f64]) -> f64,
        mut go_on: impl FnMut(f64) -> bool,
    ) -> f64 {
        self.gradient.resize(at.len(), 0.0);
        self.trial_gradient.resize(at.len(), 0.0);
        let mut value = energy(at, &mut self.gradient);
        let mut remembered = 0;
        while value > 0.0 && go_on(value) {
            self.choose_direction(remembered, value);
            let slope = dot(&self.direction, &self.gradient);
            let longest = self.direction.iter().fold(0.0, |longest, step| step.abs().max(longest));
            let mut length = (longest_step / longest).min(1.0);
            let mut lowered = None;
            for _ in (0..BACKTRACKS).take_while(|_| slope < 0.0) {
                self.trial.clone_from(at);
                add_scaled(&mut self.trial, length, &self.direction);
                let reached = energy(&self.trial, &mut self.trial_gradient);
                if reached <= value + 1e-4 * length * slope {
                    lowered = Some(reached);
                    break;
                }
                // The minimum of the parabola through what is known.
                length *= (-slope * length / (2.0 * (reached - value - slope * length))).clamp(0.1, 0.5);
            }
            match lowered {
                Some(reached) => value = reached,
                None => {
                    energy(at, &mut self.gradient);
                    if std::mem::take(&mut remembered) == 0 { break } else { continue }
                }
            }
            remembered = if self.remember(length) { MEMORY.min(remembered + 1) } else { 0 };
            std::mem::swap(at, &mut self.trial);
            std::mem::swap(&mut self.gradient, &mut self.trial_gradient);
        }
        value
    }

    fn choose_direction(&mut self, remembered: usize, value: f64) {
        let (history, direction) = (&self.history[..remembered], &mut self.direction);
        direction.clear();
        direction.extend(self.gradient.iter().map(|slope| -slope));
        let mut weights = [0.0; MEMORY];
        for (step, weight) in history.iter().zip(&mut weights) {
            *weight = dot(&step.moved, direction) / step.curvature;
            add_scaled(direction, -*weight, &step.gradient_change);
        }
        let scale = match history.first() {
            Some(step) => step.curvature / dot(&step.gradient_change, &step.gradient_change),
            // With nothing to go by, half the step that would take a parabola to zero.
            None => value / dot(direction, direction).max(f64::MIN_POSITIVE),
        };
        direction.iter_mut().for_each(|step| *step *= scale);
        for (step, weight) in history.iter().zip(weights).rev() {
            let correction = weight - dot(&step.gradient_change, direction) / step.curvature;
            add_scaled(direction, correction, &step.moved);
        }
    }

    /// Says whether the energy curved upwards along the step, without which the history is of no use.
    fn remember(&mut self, length: f64) -> bool {
        self.history.rotate_right(1);
        let step = &mut self.history[0];
        step.moved.clear();
        step.moved.extend(self.direction.iter().map(|along| along * length));
        step.gradient_change.clone_from(&self.trial_gradient);
        add_scaled(&mut step.gradient_change, -1.0, &self.gradient);
        step.curvature = dot(&step.moved, &step.gradient_change);
        step.curvature > 0.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_rosenbrocks_valley_to_its_end() {
        let valley = |at: &[f64], gradient: &mut [f64]| {
            let (along, across) = (1.0 - at[0], at[1] - at[0] * at[0]);
            gradient.copy_from_slice(&[-2.0 * along - 400.0 * at[0] * across, 200.0 * across]);
            along * along + 100.0 * across * across
        };
        let (mut at, mut steps) = (vec![-1.2, 1.0], 0..200);
        Lbfgs::default().minimise(&mut at, 1.0, valley, |value| value > 1e-16 && steps.next().is_some());
        assert!((at[0] - 1.0).abs() < 1e-6 && (at[1] - 1.0).abs() < 1e-6, "{at:?}");
    }
}
