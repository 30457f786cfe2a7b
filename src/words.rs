//! Numbers in sentences, the same in the window and on the command line.

/// "1 plate", "2 plates".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "68.4 %" for 0.684.
pub fn percent(fraction: f64) -> String {
    format!("{:.1} %", 100.0 * fraction)
}
