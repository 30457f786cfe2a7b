//! When to stop settling.
//!
//! Most moves of an annealing are refused in the end, so much time is saved by seeing that early. Settling keeps a
//! running mean of what its steps gain, and gives up once a few more steps at that rate would not be enough.

use super::tuning::{HOPE_STEPS, LATEST_GAIN_WEIGHT, NEGLIGIBLE_STRAIN, STEPS_BEFORE_JUDGING};

/// How long a settling may go on. Strains are in units².
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// Settling makes at most this many steps.
    pub steps: usize,
    /// Settling gives up once the strain of the whole plate is clearly not going to fall below this.
    pub give_up_above: f64,
    /// Settling ends once its steps gain no more than this.
    pub least_gain: f64,
}

impl Effort {
    /// Nothing moves, and the contacts are only measured.
    pub const NONE: Self = Self::patient(0, 0.0);

    /// Goes on for as long as it gains, however much strain is going to be left.
    pub const fn patient(steps: usize, least_gain: f64) -> Self {
        Self { steps, give_up_above: f64::INFINITY, least_gain }
    }
}

/// Follows one settling, and holds it to its [`Effort`].
pub struct StopRule {
    effort: Effort,
    /// The strain between the items that do not move.
    strain_elsewhere: f64,
    steps_made: usize,
    previous_strain: f64,
    recent_gain: f64,
}

impl StopRule {
    pub fn new(effort: Effort, strain_elsewhere: f64) -> Self {
        Self { effort, strain_elsewhere, steps_made: 0, previous_strain: f64::INFINITY, recent_gain: f64::INFINITY }
    }

    /// Takes in the strain of the moving items, and says whether to make another step.
    pub fn allows_step(&mut self, strain: f64) -> bool {
        // The gain is infinite before the first step, so the mean starts afresh after it.
        let gain = self.previous_strain - strain;
        self.recent_gain = if self.steps_made <= 1 {
            gain
        } else {
            (1.0 - LATEST_GAIN_WEIGHT) * self.recent_gain + LATEST_GAIN_WEIGHT * gain
        };

        let strain_in_sight = self.strain_elsewhere + strain - HOPE_STEPS * self.recent_gain;
        let is_hopeless = self.steps_made >= STEPS_BEFORE_JUDGING && strain_in_sight > self.effort.give_up_above;
        let has_steps_left = self.steps_made < self.effort.steps;
        let is_gaining = self.recent_gain > self.effort.least_gain;

        self.steps_made += 1;
        self.previous_strain = strain;
        has_steps_left && is_gaining && !is_hopeless && strain > NEGLIGIBLE_STRAIN
    }
}
