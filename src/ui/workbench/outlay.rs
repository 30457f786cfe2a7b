//! What a layout takes, and the words for an edit that has made it take more.

use super::advice::Advice;
use crate::job::Job;
use crate::ui::command::Command;
use crate::ui::tone::Tone;
use crate::words::{count, duration};

/// A longer build is worth a word from this many seconds on. The estimates are no surer than that.
const LEAST_SECONDS: f64 = 300.0;
/// In a long job it must also be longer by this share.
const LEAST_SHARE: f64 = 0.02;

/// The words for the second plate, and for those after it.
const ORDINALS: [&str; 9] =
    ["a second", "a third", "a fourth", "a fifth", "a sixth", "a seventh", "an eighth", "a ninth", "a tenth"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Outlay {
    plates: usize,
    /// The build time of all plates. It is 0 for flat outlines, which have none.
    seconds: f64,
    placed: usize,
    left_off: usize,
    is_packed: bool,
}

impl Outlay {
    pub fn of(job: &Job, seconds: f64) -> Self {
        Self {
            plates: job.layout.plates.len(),
            seconds: if job.is_flat() { 0.0 } else { seconds },
            placed: job.layout.placements().count(),
            left_off: job.left_off().iter().map(|left| left.count as usize).sum(),
            is_packed: job.has_been_packed,
        }
    }

    /// What to say of an edit that has led here from `before`, unless it has cost nothing worth a word.
    pub fn advice_since(self, before: Self) -> Option<Advice> {
        let text = self.describe_since(before)?;
        Some(Advice { tone: Tone::Warning, text, offers: vec![Command::Undo, Command::Improve] })
    }

    fn describe_since(self, before: Self) -> Option<String> {
        // Further parts are bound to take time. Before the first run, plates and room count for little as well.
        let has_more_parts = self.placed > before.placed || self.copies() > before.copies();
        if has_more_parts && !before.is_packed {
            return None;
        }

        let plates = self.further_plates(before);
        let time = self.further_time(before).filter(|_| !has_more_parts || plates.is_some());
        let taken = match (plates, time) {
            (Some(plates), Some(time)) => Some(format!("{plates}, and {time}")),
            (plates, time) => plates.or(time),
        };
        let left_off = (self.left_off > before.left_off).then(|| count(self.left_off - before.left_off, "part"));

        match (taken, left_off) {
            (Some(taken), Some(left_off)) => Some(format!("That took {taken}. It left {left_off} off.")),
            (Some(taken), None) => Some(format!("That took {taken}.")),
            (None, Some(left_off)) => Some(format!("That left {left_off} off.")),
            (None, None) => None,
        }
    }

    fn copies(self) -> usize {
        self.placed + self.left_off
    }

    fn further_plates(self, before: Self) -> Option<String> {
        match self.plates.saturating_sub(before.plates) {
            0 => None,
            1 => Some(format!("{} plate", ORDINALS.get(before.plates.checked_sub(1)?).unwrap_or(&"another"))),
            several => Some(format!("{several} more plates")),
        }
    }

    fn further_time(self, before: Self) -> Option<String> {
        let seconds = self.seconds - before.seconds;
        (seconds >= LEAST_SECONDS.max(LEAST_SHARE * before.seconds)).then(|| format!("{} more", duration(seconds)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: f64 = 3600.0;
    const BEFORE: Outlay = Outlay { plates: 2, seconds: 10.0 * HOUR, placed: 30, left_off: 0, is_packed: true };

    fn words(after: Outlay) -> String {
        after.describe_since(BEFORE).unwrap_or_default()
    }

    #[test]
    fn plates_hours_and_parts_left_off_are_named() {
        let seconds = 12.0 * HOUR + 600.0;

        assert_eq!(words(Outlay { plates: 3, seconds, ..BEFORE }), "That took a third plate, and 2 h 10 min more.");
        assert_eq!(words(Outlay { plates: 5, ..BEFORE }), "That took 3 more plates.");
        assert_eq!(words(Outlay { seconds, ..BEFORE }), "That took 2 h 10 min more.");
        assert_eq!(words(Outlay { placed: 28, left_off: 2, ..BEFORE }), "That left 2 parts off.");
    }

    #[test]
    fn trifles_and_gains_go_unmentioned() {
        assert_eq!(words(Outlay { seconds: 10.1 * HOUR, ..BEFORE }), "");
        assert_eq!(words(Outlay { plates: 1, seconds: 7.0 * HOUR, ..BEFORE }), "");
    }

    #[test]
    fn further_parts_are_mentioned_only_if_they_outgrow_the_plates_of_a_run() {
        let longer = Outlay { placed: 35, seconds: 11.0 * HOUR, ..BEFORE };
        let outgrown = Outlay { plates: 3, ..longer };

        assert_eq!(words(longer), "");
        assert_eq!(words(outgrown), "That took a third plate, and 1 h 00 min more.");
        assert_eq!(outgrown.describe_since(Outlay { is_packed: false, ..BEFORE }), None);
    }
}
