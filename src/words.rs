//! Numbers in sentences, and names: the same in the window and on the command line.

use rustc_hash::FxHashMap;

/// "1 plate", "2 plates".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "68.4 %" for 0.684.
pub fn percent(fraction: f64) -> String {
    format!("{:.1} %", 100.0 * fraction)
}

/// "0.42", "4.2" or "412".
pub fn amount(value: f64) -> String {
    let decimals = if !(0.005..9.95).contains(&value) { 0 } else { 1 + usize::from(value < 0.995) };
    format!("{value:.decimals$}")
}

/// "45 min", "11 h 20 min", or for many hours "412 h".
pub fn duration(seconds: f64) -> String {
    match (seconds / 60.0).round() as u64 {
        minutes @ ..60 => format!("{minutes} min"),
        minutes @ ..6000 => format!("{} h {:02} min", minutes / 60, minutes % 60),
        _ => format!("{:.0} h", seconds / 3600.0),
    }
}

/// "40 × 12 × 3.5 mm": at least two digits of each.
pub fn size(size: glam::DVec3) -> String {
    let decimals =
        |side: f64| if side > 0.0 { (1.0 - (side * 1.005).log10().floor()).clamp(0.0, 6.0) as usize } else { 0 };
    format!("{} mm", size.to_array().map(|side| format!("{side:.*}", decimals(side))).join(" × "))
}

/// The least of …, 0.5, 1, 2, 5, 10, … that is not below `least`.
pub fn round_up(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade).find(|&round| round >= least).unwrap_or(10.0 * decade)
}

/// The names that are taken.
#[derive(Debug, Default)]
pub struct Names {
    /// With the last number that was tried after each.
    taken: FxHashMap<String, usize>,
}

impl Names {
    /// Takes `wanted`, or else the first free one of "`wanted` (2)", "`wanted` (3)", …
    pub fn claim(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), self.taken.get(wanted).copied().unwrap_or(1));
        while self.taken.contains_key(&name) {
            number += 1;
            name = format!("{wanted} ({number})");
        }
        self.taken.extend([(name.clone(), 1), (wanted.to_owned(), number)]);
        name
    }
}

impl FromIterator<String> for Names {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Self {
        Self { taken: names.into_iter().map(|name| (name, 1)).collect() }
    }
}
