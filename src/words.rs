//! Numbers as they appear in sentences, and names that are kept distinct.
//!
//! The window, the command line and the exports all word their figures here, so that they agree.

use glam::DVec3;
use rustc_hash::FxHashMap;

/// Volumes are kept in mm³, and shown in millilitres.
pub const MM3_PER_ML: f64 = 1000.0;

/// A number with its noun: "1 plate", "2 plates".
pub fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

/// Joins things as in "a, b and c". A long list ends in "and 12 more".
pub fn listed(things: &[impl std::fmt::Display]) -> String {
    const MOST_NAMED: usize = 8;

    let mut words: Vec<String> = things.iter().take(MOST_NAMED).map(ToString::to_string).collect();
    if things.len() > MOST_NAMED {
        words.push(format!("{} more", things.len() - MOST_NAMED));
    }
    match words.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// A fraction as a percentage: "68.4 %" for 0.684.
pub fn percent(fraction: f64) -> String {
    format!("{:.1} %", 100.0 * fraction)
}

/// An angle to a tenth of a degree, without its sign °: "12.5", or "90". A whole turn is "0".
pub fn degrees(angle: f64) -> String {
    // Adding zero takes the sign off a negative zero.
    let tenths = (10.0 * angle).round() % 3600.0 + 0.0;
    (tenths / 10.0).to_string()
}

/// An amount with fewer decimals the greater it is: "0.42", "4.2" or "412".
pub fn amount(value: f64) -> String {
    // Each bound is where a value begins to round to 0.01, 1.0 or 10.
    let decimals = match value {
        0.005..0.995 => 2,
        0.995..9.95 => 1,
        _ => 0,
    };
    format!("{value:.decimals$}")
}

/// A time to the minute, or from 100 hours on to the hour: "45 min", "11 h 20 min", "412 h".
pub fn duration(seconds: f64) -> String {
    let minutes = (seconds / 60.0).round() as u64;
    match minutes / 60 {
        0 => format!("{minutes} min"),
        hours @ 1..100 => format!("{hours} h {:02} min", minutes % 60),
        _ => format!("{:.0} h", seconds / 3600.0),
    }
}

/// The sides of a box, each with at least two significant digits: "40 × 12 × 3.5 mm".
pub fn size(size: DVec3) -> String {
    let [x, y, z] = size.to_array().map(with_two_digits);
    format!("{x} × {y} × {z} mm")
}

fn with_two_digits(length: f64) -> String {
    const MOST_DECIMALS: f64 = 6.0;
    /// A length that rounds up to a power of ten counts as that power: 9.96 is "10", and not "10.0".
    const ROUNDING_UP: f64 = 1.005;

    let decimals = if length > 0.0 {
        let magnitude = (length * ROUNDING_UP).log10().floor();
        (1.0 - magnitude).clamp(0.0, MOST_DECIMALS) as usize
    } else {
        0
    };
    format!("{length:.decimals$}")
}

/// The least of …, 0.5, 1, 2, 5, 10, … that is not below `least`.
pub fn round_up(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    let mut round_numbers = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade);
    round_numbers.find(|&round| round >= least).unwrap_or(10.0 * decade)
}

/// A set of names, which gives out no name twice.
#[derive(Debug, Default)]
pub struct Names {
    /// Each name that is taken, with the last number that was put after it. Counting goes on from there, so that many
    /// claims to one name do not each try all the numbers.
    taken: FxHashMap<String, usize>,
}

impl Names {
    /// Takes `wanted`, or else the first free one of "`wanted` (2)", "`wanted` (3)", …
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = self.taken.get(wanted).copied().unwrap_or(1);
        while self.taken.contains_key(&name) {
            number += 1;
            name = format!("{wanted} ({number})");
        }

        self.taken.insert(name.clone(), 1);
        self.taken.insert(wanted.to_owned(), number);
        name
    }
}

impl FromIterator<String> for Names {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Self {
        Self { taken: names.into_iter().map(|name| (name, 1)).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_lose_decimals_as_they_grow() {
        assert_eq!([0.004, 0.42, 0.996, 4.2, 9.96, 412.0].map(amount), ["0", "0.42", "1.0", "4.2", "10", "412"]);
        assert_eq!(size(DVec3::new(40.0, 9.96, 0.35)), "40 × 10 × 0.35 mm");
    }

    #[test]
    fn an_angle_has_no_needless_decimal_and_is_never_a_whole_turn() {
        assert_eq!([90.0, 12.46, 359.99, -0.01, -45.0].map(degrees), ["90", "12.5", "0", "0", "-45"]);
    }

    #[test]
    fn a_duration_goes_from_minutes_to_whole_hours() {
        let minutes = [45.0, 59.6, 680.0, 5999.0, 6000.0];
        let worded = minutes.map(|minutes| duration(60.0 * minutes));
        assert_eq!(worded, ["45 min", "1 h 00 min", "11 h 20 min", "99 h 59 min", "100 h"]);
    }

    #[test]
    fn a_name_that_is_taken_gets_the_first_free_number() {
        let mut names: Names = ["cap", "cap (3)"].map(String::from).into_iter().collect();
        let claimed = ["cap", "cap", "lid"].map(|wanted| names.claim(wanted));
        assert_eq!(claimed, ["cap (2)", "cap (4)", "lid"]);
    }
}
