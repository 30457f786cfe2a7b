//! The cells of one line of a table, before they have any meaning.

use std::fmt;

pub const MAX_ROWS: usize = 200_000;
/// A row may have as many cells as it may in a spreadsheet.
pub const MAX_CELLS: usize = 16_384;

/// A line of a table that has something in it.
#[derive(Clone, Debug)]
pub struct Record {
    /// The number that a spreadsheet shows beside it.
    pub number: usize,
    pub cells: Vec<String>,
    pub is_comment: bool,
}

impl Record {
    pub fn filled_cells(&self) -> impl Iterator<Item = &String> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    pub fn address_of(&self, column_index: usize) -> Address {
        Address { column_index, row: self.number }
    }
}

/// Whether cells that a spreadsheet has saved are a comment. A cell that starts with `#` is a value if it has others
/// beside it, unless it opens the platform line.
pub fn is_comment(cells: &[String]) -> bool {
    let mut filled = cells.iter().filter(|cell| !cell.is_empty());
    let Some(first) = filled.next() else { return false };

    let is_alone = filled.next().is_none();
    let opens_platform_line = first.trim_start_matches(['#', ' ']).to_lowercase().starts_with("platform");
    first.starts_with('#') && (is_alone || opens_platform_line)
}

/// Where a cell is. It displays as in a spreadsheet: `B3`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Address {
    /// Column A has the index 0.
    pub column_index: usize,
    pub row: usize,
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        const LETTERS: usize = 26;

        // Columns run from A to Z, and then from AA: base 26, with no digit for zero.
        let mut letters = String::new();
        let mut remaining = Some(self.column_index);
        while let Some(index) = remaining {
            letters.insert(0, char::from(b'A' + (index % LETTERS) as u8));
            remaining = (index / LETTERS).checked_sub(1);
        }
        write!(formatter, "{letters}{}", self.row)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_platform_line_in_several_cells_is_a_comment_in_any_letter_case() {
        let opens_a_comment = |first: &str| is_comment(&[first, "250", "200"].map(String::from));
        assert_eq!(["# platform", "# Platform", "#PLATFORM:", "#7"].map(opens_a_comment), [true, true, true, false]);
    }

    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        let address = |column_index| Address { column_index, row: 3 }.to_string();
        assert_eq!([0, 25, 26, 701, 702].map(address), ["A3", "Z3", "AA3", "ZZ3", "AAA3"]);
    }
}
