//! Text with commas, semicolons or tabs between its cells, as in RFC 4180. A line that starts with `#` is a comment.
//!
//! A spreadsheet runs a cell that starts with `=` or the like as a formula. Such text is therefore written with an
//! apostrophe before it, its *guard*, which is taken off again when it is read.

use super::record::{self, MAX_CELLS, MAX_ROWS, Record};

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum DelimitedError {
    #[error("row {row}: a quote is never closed")]
    UnclosedQuote { row: usize },
    #[error("row {row}: it has more than the limit of {MAX_CELLS} cells")]
    TooManyCells { row: usize },
    #[error("it has more than the limit of {MAX_ROWS} rows")]
    TooManyRows,
}

/// A text's records as far as they could be read, and what stopped the reading. Both are needed, since an error counts
/// only if the records show that the delimiter was the right one.
pub struct Split {
    pub records: Vec<Record>,
    pub error: Option<DelimitedError>,
}

pub fn split(text: &str, delimiter: char) -> Split {
    let mut reader = Reader { rest: text, delimiter, row: 0, records: Vec::new() };
    let error = reader.read_all().err();
    Split { records: reader.records, error }
}

struct Reader<'a> {
    /// The text that has not yet been read.
    rest: &'a str,
    delimiter: char,
    row: usize,
    records: Vec<Record>,
}

impl<'a> Reader<'a> {
    fn read_all(&mut self) -> Result<(), DelimitedError> {
        while !self.rest.is_empty() {
            self.row += 1;
            self.read_record()?;
            if self.records.len() > MAX_ROWS {
                return Err(DelimitedError::TooManyRows);
            }
        }
        Ok(())
    }

    fn read_record(&mut self) -> Result<(), DelimitedError> {
        let starts_with_hash = self.rest.trim_start_matches(' ').starts_with('#');

        let mut cells = Vec::new();
        loop {
            // Quotes mean nothing in a comment, where a stray one would swallow the rows below it.
            cells.push(if starts_with_hash { self.read_plain_cell() } else { self.read_cell()? });

            let Some(next_cell) = self.rest.strip_prefix(self.delimiter) else { break };
            self.rest = next_cell;
            if cells.len() >= MAX_CELLS {
                return Err(DelimitedError::TooManyCells { row: self.row });
            }
        }
        self.skip_line_break();

        let Some(last_filled) = cells.iter().rposition(|cell| !cell.is_empty()) else { return Ok(()) };
        cells.truncate(last_filled + 1);
        cells.shrink_to_fit();

        // A spreadsheet puts quotes round a comment that has a comma in it.
        let is_comment = starts_with_hash || record::is_comment(&cells);
        self.records.push(Record { number: self.row, cells, is_comment });
        Ok(())
    }

    fn read_cell(&mut self) -> Result<String, DelimitedError> {
        let Some(after_quote) = self.rest.trim_start_matches(' ').strip_prefix('"') else {
            return Ok(self.read_plain_cell());
        };
        self.rest = after_quote;

        let quoted = self.read_to_closing_quote()?;
        Ok(quoted + self.read_to_end_of_cell().trim_end())
    }

    fn read_plain_cell(&mut self) -> String {
        self.read_to_end_of_cell().trim().to_owned()
    }

    fn read_to_closing_quote(&mut self) -> Result<String, DelimitedError> {
        let mut text = String::new();
        loop {
            let (inside, after) = self.rest.split_once('"').ok_or(DelimitedError::UnclosedQuote { row: self.row })?;
            text += inside;
            self.rest = after;

            // Two quotes in a row stand for one.
            let Some(after_second) = after.strip_prefix('"') else { return Ok(text) };
            text.push('"');
            self.rest = after_second;
        }
    }

    fn read_to_end_of_cell(&mut self) -> &'a str {
        let end = self.rest.find([self.delimiter, '\n', '\r']).unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(end);
        self.rest = rest;
        text
    }

    fn skip_line_break(&mut self) {
        self.rest = self.rest.strip_prefix("\r\n").or(self.rest.strip_prefix(['\n', '\r'])).unwrap_or_default();
    }
}

/// Writes text as a cell that no spreadsheet runs, and that [`split`] and [`unguarded`] give back whole.
pub fn text_cell(text: &str) -> String {
    let guarded = if needs_guard(text) { format!("'{text}") } else { text.to_owned() };

    let needs_quotes = text.contains([',', ';', '\t', '"', '\n', '\r']) || text.trim() != text;
    if needs_quotes { format!("\"{}\"", guarded.replace('"', "\"\"")) } else { guarded }
}

/// Takes off the guard that [`text_cell`] puts on.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

/// Whether a spreadsheet would take the text for a formula, or for a formula with a guard.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn any_text_comes_back_whole_and_is_never_a_formula(text in "[a歯 '=+@#\",;\t\r\n-]{0,6}") {
            let Split { records, error } = split(&format!("1,{},2\r\n3", text_cell(&text)), ',');

            prop_assert_eq!(error, None);
            prop_assert_eq!(records.len(), 2);
            prop_assert_eq!(records[0].cells.len(), 3);

            let cell = &records[0].cells[1];
            prop_assert!(!cell.starts_with(['=', '+', '-', '@', '\t', '\r']));
            prop_assert_eq!(unguarded(cell), text);
        }
    }
}
