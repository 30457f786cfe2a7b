//! The polynomial-time cooling schedule of van Laarhoven (1988). Its equations are numbered as in the 2005 paper of
//! Canellidis and others on packing stereolithography platforms.
//!
//! **The first temperature.** A trial run accepts every move. If m₁ of its transitions do not raise the cost, and m₂
//! raise it by ΔC⁺ on average, then the temperature that accepts a share x of all transitions is
//!
//! ```text
//! T = ΔC⁺ / ln(m₂ / (m₂·x − m₁·(1 − x)))        (4)
//! ```
//!
//! **The decrement.** After a chain of j transitions with costs Cᵢ, the next temperature is T′:
//!
//! ```text
//! μ  = Σ Cᵢ / j                                 (5)
//! σ² = Σ Cᵢ² / j − μ²                           (6)
//! T′ = T / (1 + T·ln(1 + δ) / 3σ)               (7)
//! ```
//!
//! Cooling is thus slow where the cost varies widely. A smaller distance parameter δ makes it slower throughout.

use super::tuning::{GREATEST_DELTA, LEAST_DELTA, LEAST_SPREAD};

/// What the operator may set about the cooling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    /// The number of transitions that each thread makes at one temperature.
    pub chain_length: usize,
    /// The distance parameter δ. Without one, it is chosen so that cooling ends when the time does.
    pub delta: Option<f64>,
    /// The share of transitions to accept in the first chain, of those that change the cost.
    pub acceptance: f64,
    /// The number of transitions in the trial run that sets the first temperature.
    pub trial_length: usize,
    /// A temperature to start from, which takes the place of the trial run.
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
    /// m₁, the number of transitions that did not raise the cost.
    falls: usize,
    /// m₂, the number of transitions that raised it.
    rises: usize,
    total_rise: f64,
}

impl Trial {
    /// Counts one transition. An infinite rise is left out, since no temperature would accept it.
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

    /// The temperature at which the share `acceptance` of transitions is accepted, by equation 4.
    ///
    /// Returns `None` if the cost never rose, which leaves nothing to go by.
    pub fn temperature_for(self, acceptance: f64) -> Option<f64> {
        if self.rises == 0 {
            return None;
        }
        let falls = self.falls as f64;
        let rises = self.rises as f64;
        let mean_rise = self.total_rise / rises;

        // Where the falls alone make up the share, the equation has no value. That share of the rises is then taken.
        let rises_to_accept = rises * acceptance - falls * (1.0 - acceptance);
        let rises_per_accepted = if rises_to_accept > 0.0 { rises / rises_to_accept } else { 1.0 / acceptance };

        Some(mean_rise / rises_per_accepted.ln())
    }
}

/// The running mean and variance of the costs in one chain: equations 5 and 6, by Welford's update.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    count: f64,
    mean: f64,
    squared_deviations: f64,
}

impl Spread {
    pub fn record(&mut self, cost: f64) {
        let deviation = cost - self.mean;
        self.count += 1.0;
        self.mean += deviation / self.count;
        self.squared_deviations += deviation * (cost - self.mean);
    }

    pub fn variance(self) -> f64 {
        self.squared_deviations / self.count.max(1.0)
    }
}

/// The σ that the decrement uses: the one measured, unless that is so small that cooling would end at once.
pub fn usable_spread(sigma: f64, temperature: f64) -> f64 {
    sigma.max(LEAST_SPREAD * temperature)
}

/// The temperature of the next chain, by equation 7.
pub fn next_temperature(temperature: f64, delta: f64, sigma: f64) -> f64 {
    temperature / (1.0 + temperature * delta.ln_1p() / (3.0 * sigma))
}

/// The δ for which equation 7 divides the temperature by `ratio`, where `relative_spread` is σ / T.
pub fn delta_for(ratio: f64, relative_spread: f64) -> f64 {
    let delta = (3.0 * relative_spread * (ratio - 1.0)).exp_m1();
    delta.clamp(LEAST_DELTA, GREATEST_DELTA)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_temperature(changes: &[f64], acceptance: f64) -> Option<f64> {
        let mut trial = Trial::default();
        for &change in changes {
            trial.record(change);
        }
        trial.temperature_for(acceptance)
    }

    #[track_caller]
    fn assert_near(found: f64, expected: f64) {
        assert!((found - expected).abs() < 1e-5, "{found} is not {expected}");
    }

    #[test]
    fn the_first_temperature_follows_equation_4() {
        // m₁ = 2, m₂ = 3 and the mean rise is 4, so T = 4 / ln(3 / (2.7 − 0.2)) = 4 / 0.1823216.
        assert_near(first_temperature(&[-1.0, 0.0, 2.0, 4.0, 6.0], 0.9).unwrap(), 21.93926);
    }

    #[test]
    fn where_equation_4_has_no_value_the_rises_alone_set_the_temperature() {
        // m₂·x = 0.5 is less than m₁·(1 − x) = 1.5, so T = 2 / ln 2.
        assert_near(first_temperature(&[-1.0, -1.0, -1.0, 2.0], 0.5).unwrap(), 2.88539);
    }

    #[test]
    fn a_trial_without_a_rise_gives_no_temperature() {
        assert_eq!(first_temperature(&[-1.0, 0.0], 0.9), None);
    }

    #[test]
    fn the_decrement_follows_equations_5_to_7() {
        let mut spread = Spread::default();
        for cost in [2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0, 9.0] {
            spread.record(cost);
        }
        assert_near(spread.variance(), 4.0);

        // T′ = 10 / (1 + 10 × 0.0953102 / 6) = 10 / 1.1588503.
        assert_near(next_temperature(10.0, 0.1, 2.0), 8.62924);
    }

    #[test]
    fn the_chosen_delta_gives_the_wanted_ratio() {
        assert_near(next_temperature(10.0, delta_for(1.25, 0.2), 2.0), 8.0);
    }
}
