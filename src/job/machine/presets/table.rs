//! The plain-text tables in which the presets are written.
//!
//! The first line names the columns, and `|` parts the cells. A row may leave out its last cells if they are empty.
//! Blank lines and those that begin with `#` are skipped.
//!
//! The tables are compiled in, so a fault in one is a bug and panics. Any test that looks at a preset finds it.

use std::collections::BTreeMap;

/// One row's cells, by the names of their columns.
#[derive(Debug)]
pub struct Row(BTreeMap<&'static str, &'static str>);

pub fn rows(table: &'static str) -> Vec<Row> {
    let mut lines = table.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let columns: Vec<&str> = cells(lines.next().expect("a table has a heading")).collect();

    let row = |line| {
        let padded = cells(line).chain(std::iter::repeat(""));
        Row(columns.iter().copied().zip(padded).collect())
    };
    lines.map(row).collect()
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split('|').map(str::trim)
}

impl Row {
    pub fn text(&self, column: &str) -> &'static str {
        self.0[column]
    }

    /// The number in a cell that must have one.
    pub fn number(&self, column: &str) -> f64 {
        self.parse(self.text(column))
    }

    pub fn number_if_any(&self, column: &str) -> Option<f64> {
        (!self.text(column).is_empty()).then(|| self.number(column))
    }

    /// The two numbers of a cell such as "5 (7)". A lone number stands for both.
    pub fn pair_if_any(&self, column: &str) -> Option<[f64; 2]> {
        match self.text(column).split_once('(') {
            Some((first, second)) => Some([self.parse(first), self.parse(second.trim_end_matches(')'))]),
            None => self.number_if_any(column).map(|both| [both, both]),
        }
    }

    fn parse(&self, text: &str) -> f64 {
        text.trim().parse().unwrap_or_else(|_| panic!("\"{text}\" is no number, in {self:?}"))
    }
}
