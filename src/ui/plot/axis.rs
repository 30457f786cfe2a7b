//! The range of a plot's axis and its marks. There are always at least two, at round values, each with its unit.

use crate::pack::Measure;
use crate::ui::widgets::short;
use crate::words::{duration, round_up};

/// An axis spans at least this share of its values, so that a flat line gets marks that differ in their first digits.
const LEAST_RELATIVE_SPAN: f64 = 0.01;
/// From zero, so many steps are sure to leave a second mark within the range.
const LEAST_STEPS_FROM_ZERO: usize = 3;
/// A percentage below this is written with an exponent, since its zeros could not be counted at a glance.
const LEAST_PLAIN_PERCENT: f64 = 1e-4;

const SECONDS_PER_MINUTE: f64 = 60.0;
const SECONDS_PER_HOUR: f64 = 3600.0;
const ROUND_MINUTES: [f64; 6] = [1.0, 2.0, 5.0, 10.0, 20.0, 30.0];

/// What the values along an axis are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// Plain numbers, with this straight after each.
    Suffix(&'static str),
    /// Shares from 0 to 1, which are written as percentages.
    Share,
    /// The same on a logarithmic scale.
    LogShare,
    Seconds,
    /// Seconds that are only known to the minute.
    BuildTime,
}

impl Unit {
    pub fn of(measure: Measure) -> Self {
        match measure {
            Measure::Coverage => Self::Share,
            Measure::PlatesFilled => Self::Suffix(""),
            Measure::BuildTime => Self::BuildTime,
            Measure::Length => Self::Suffix(" mm"),
        }
    }

    /// Where a value lies along the axis.
    pub(super) fn position_of(self, value: f64) -> f64 {
        if self == Self::LogShare { value.log10() } else { value }
    }

    pub fn write(self, value: f64) -> String {
        match self {
            Self::Suffix(suffix) => format!("{}{suffix}", short(value)),
            Self::LogShare if 100.0 * value < LEAST_PLAIN_PERCENT => format!("{:.0e} %", 100.0 * value),
            Self::Share | Self::LogShare => format!("{} %", short(100.0 * value)),
            Self::Seconds => format!("{} s", short(value)),
            Self::BuildTime => duration(value).replace(" 00 min", ""),
        }
    }

    /// The least round step that is no smaller than `least`.
    fn round_step(self, least: f64) -> f64 {
        if !self.is_by_the_clock(least) {
            return round_up(least);
        }

        let mut minutes = ROUND_MINUTES.into_iter().map(|minutes| minutes * SECONDS_PER_MINUTE);
        let whole_hours = || round_up(least / SECONDS_PER_HOUR).max(1.0) * SECONDS_PER_HOUR;
        minutes.find(|&step| step >= least).unwrap_or_else(whole_hours)
    }

    /// Whether steps of this size are counted in minutes and hours.
    fn is_by_the_clock(self, step: f64) -> bool {
        self == Self::BuildTime || (self == Self::Seconds && step > SECONDS_PER_MINUTE / 2.0)
    }
}

pub(super) struct Mark {
    pub position: f64,
    pub label: String,
}

/// An axis, in positions along it.
pub(super) struct Axis {
    pub low: f64,
    pub high: f64,
    pub marks: Vec<Mark>,
}

impl Axis {
    /// An axis from zero to exactly `end`, in at most so many `steps`.
    pub fn from_zero(unit: Unit, end: f64, steps: usize) -> Self {
        let high = if end > 0.0 { end } else { 1.0 };
        let step = unit.round_step(high / steps.max(LEAST_STEPS_FROM_ZERO) as f64);

        Self { low: 0.0, high, marks: even_marks(unit, step, 0, (high / step).floor() as i64) }
    }

    /// An axis that holds the values from `least` to `most` between two marks, about so many `steps` apart.
    pub fn around(unit: Unit, least: f64, most: f64, steps: usize) -> Self {
        let marks = if unit == Unit::LogShare {
            logarithmic_marks(least, most, steps)
        } else {
            linear_marks(unit, least, most, steps)
        };
        Self { low: marks[0].position, high: marks[marks.len() - 1].position, marks }
    }
}

fn linear_marks(unit: Unit, least: f64, most: f64, steps: usize) -> Vec<Mark> {
    let span = (most - least).max(LEAST_RELATIVE_SPAN * most.abs());
    let step = unit.round_step(if span > 0.0 { span } else { 1.0 } / steps as f64);

    let first = (least / step).floor() as i64;
    let last = (most / step).ceil() as i64;
    even_marks(unit, step, first, last.max(first + 1))
}

fn even_marks(unit: Unit, step: f64, first: i64, last: i64) -> Vec<Mark> {
    let unit = if unit.is_by_the_clock(step) { Unit::BuildTime } else { unit };
    let mark = |steps: i64| {
        let position = steps as f64 * step;
        Mark { position, label: unit.write(position) }
    };
    (first..=last).map(mark).collect()
}

/// Marks are taken from the ladder …, 0.5, 1, 2, 5, 10, …: every rung of it, or else only powers of ten.
fn logarithmic_marks(least: f64, most: f64, steps: usize) -> Vec<Mark> {
    const DIGITS: [f64; 3] = [1.0, 2.0, 5.0];
    const RUNGS_PER_DECADE: i32 = DIGITS.len() as i32;
    let value_of =
        |rung: i32| DIGITS[rung.rem_euclid(RUNGS_PER_DECADE) as usize] * 10f64.powi(rung.div_euclid(RUNGS_PER_DECADE));

    let mut first = least.log10().floor() as i32 * RUNGS_PER_DECADE;
    while value_of(first + 1) <= least {
        first += 1;
    }
    let mut last = first + 1;
    while value_of(last) < most {
        last += 1;
    }

    let mut stride = 1;
    if (last - first) as usize > steps + 1 {
        first -= first.rem_euclid(RUNGS_PER_DECADE);
        let decades = ((last - first) as usize).div_ceil(DIGITS.len());
        stride = decades.div_ceil(steps + 1) * DIGITS.len();
    }

    let mark = |value: f64| Mark { position: value.log10(), label: Unit::LogShare.write(value) };
    (first..last + stride as i32).step_by(stride).map(value_of).map(mark).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.marks.iter().map(|mark| mark.label.as_str()).collect()
    }

    #[test]
    fn marks_are_round_and_carry_their_unit() {
        assert_eq!(labels(&Axis::around(Unit::Share, 0.53, 0.592, 2)), ["50 %", "55 %", "60 %"]);
        assert_eq!(
            labels(&Axis::around(Unit::BuildTime, 26_000.0, 28_000.0, 2)),
            ["7 h", "7 h 20 min", "7 h 40 min", "8 h"]
        );
        assert_eq!(labels(&Axis::around(Unit::LogShare, 0.0011, 0.004, 2)), ["0.1 %", "0.2 %", "0.5 %"]);
        assert_eq!(labels(&Axis::around(Unit::LogShare, 2e-11, 3e-11, 2)), ["2e-9 %", "5e-9 %"]);
        assert_eq!(labels(&Axis::from_zero(Unit::Seconds, 0.7, 3)), ["0 s", "0.5 s"]);
        assert_eq!(labels(&Axis::from_zero(Unit::Seconds, 300.0, 3)), ["0 min", "2 min", "4 min"]);
    }

    #[test]
    fn every_axis_holds_its_values_and_has_a_few_marks_that_differ() {
        let values = [0.001, 0.0123, 0.5, 1.0, 7.42, 59.0, 95.0, 3600.0, 1e6];

        for unit in [Unit::Suffix(""), Unit::Share, Unit::LogShare, Unit::Seconds, Unit::BuildTime] {
            for (index, &least) in values.iter().enumerate() {
                for &most in &values[index..] {
                    let axis = Axis::around(unit, least, most, 2);
                    let mut distinct = labels(&axis);
                    distinct.dedup();

                    assert!((2..=5).contains(&distinct.len()) && distinct == labels(&axis), "{:?}", labels(&axis));
                    assert!(axis.low <= unit.position_of(least) + 1e-9 && unit.position_of(most) <= axis.high + 1e-9);
                    assert!(Axis::from_zero(Unit::Seconds, most, 1).marks.len() >= 2, "{most}");
                }
            }
        }
    }
}
