//! The polynomial-time cooling schedule of van Laarhoven (1988), numbered as in Canellidis and others (2005).

/// What the operator may set about the cooling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    /// Transitions that each thread makes at one temperature.
    pub chain_length: usize,
    /// The distance parameter δ. Without one, it is chosen so that cooling ends when the time does.
    pub delta: Option<f64>,
    /// The share of transitions to accept in the first chain.
    pub acceptance: f64,
    /// Transitions in the trial run that sets the first temperature.
    pub trial_length: usize,
    /// Takes the place of the trial run.
    pub first_temperature: Option<f64>,
}

impl Default for Schedule {
    fn default() -> Self {
        Self { chain_length: 100, delta: None, acceptance: 0.4, trial_length: 400, first_temperature: None }
    }
}

/// The changes of cost seen in a trial run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    /// m₁: transitions that did not raise the cost.
    falls: usize,
    /// m₂: transitions that did.
    rises: usize,
    total_rise: f64,
}

impl Trial {
    pub fn record(&mut self, change: f64) {
        if change <= 0.0 {
            self.falls += 1;
        } else if change.is_finite() {
            self.rises += 1;
            self.total_rise += change;
        }
    }

    pub fn merged(self, other: Self) -> Self {
        Self {
            falls: self.falls + other.falls,
            rises: self.rises + other.rises,
            total_rise: self.total_rise + other.total_rise,
        }
    }

    /// Equation 4. Where falls alone exceed `acceptance` it has no value, and the temperature is
    /// the one that accepts that share of the rises. With no rise at all there is nothing to go by.
    pub fn temperature_for(self, acceptance: f64) -> Option<f64> {
        let (falls, rises) = (self.falls as f64, self.rises as f64);
        let wanted_rises = rises * acceptance - falls * (1.0 - acceptance);
        let odds = if wanted_rises > 0.0 { rises / wanted_rises } else { 1.0 / acceptance };
        (self.rises > 0).then(|| self.total_rise / rises / odds.ln())
    }
}

/// The running mean and spread of the costs in one chain: equations 5 and 6, by Welford's update.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Spread {
    pub fn record(&mut self, cost: f64) {
        self.count += 1.0;
        let step = cost - self.mean;
        self.mean += step / self.count;
        self.squares += step * (cost - self.mean);
    }

    pub fn variance(self) -> f64 {
        self.squares / self.count.max(1.0)
    }
}

/// σ is 0 on a plateau, and equation 7 would freeze at once. It counts as at least this share of the temperature.
const LEAST_SPREAD: f64 = 0.25;

/// The σ that the decrement uses.
pub fn usable_spread(sigma: f64, temperature: f64) -> f64 {
    sigma.max(LEAST_SPREAD * temperature)
}

/// Equation 7.
pub fn next_temperature(temperature: f64, delta: f64, sigma: f64) -> f64 {
    temperature / (1.0 + temperature * delta.ln_1p() / (3.0 * sigma))
}

/// The δ for which equation 7 divides the temperature by `ratio`, where σ is `spread` temperatures.
pub fn delta_for(ratio: f64, spread: f64) -> f64 {
    (3.0 * spread * (ratio - 1.0)).exp_m1().clamp(1e-9, 1e9)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trial(changes: &[f64]) -> Trial {
        let mut trial = Trial::default();
        changes.iter().for_each(|&change| trial.record(change));
        trial
    }

    fn assert_near(value: Option<f64>, expected: f64) {
        assert!(value.is_some_and(|value| (value - expected).abs() < 1e-5), "{value:?} is not {expected}");
    }

    #[test]
    fn first_temperature_by_hand() {
        // m₁ = 2, m₂ = 3, mean rise 4: 4 / ln(3 / (2.7 − 0.2)) = 4 / 0.1823216.
        assert_near(trial(&[-1.0, 0.0, 2.0, 4.0, 6.0]).temperature_for(0.9), 21.93926);
    }

    #[test]
    fn first_temperature_where_the_equation_has_no_value() {
        // 1 × 0.5 ≤ 3 × 0.5, so 2 / ln 2.
        assert_near(trial(&[-1.0, -1.0, -1.0, 2.0]).temperature_for(0.5), 2.88539);
        assert_eq!(trial(&[-1.0, 0.0]).temperature_for(0.9), None);
    }

    #[test]
    fn decrement_by_hand() {
        let mut spread = Spread::default();
        [2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0].into_iter().for_each(|cost| spread.record(cost));
        assert_near(Some(spread.variance()), 4.0);
        // 10 / (1 + 10 × 0.0953102 / 6) = 10 / 1.1588503.
        assert_near(Some(next_temperature(10.0, 0.1, 2.0)), 8.62924);
    }

    #[test]
    fn the_chosen_delta_gives_the_wanted_ratio() {
        assert_near(Some(next_temperature(10.0, delta_for(1.25, 0.2), 2.0)), 8.0);
    }
}
