//! Finding the header row of a table, and what it says of each column.

use super::column::{Column, Title};
use super::record::Record;
use super::warning::ListWarning;
use crate::formats::text::Excerpt;
use crate::formats::typed;
use crate::job::Unit;
use std::cmp::Reverse;

/// From the first record that could be the header, this many compete for it.
const CANDIDATES: usize = 8;

#[derive(Debug, thiserror::Error)]
pub enum HeaderError {
    #[error("the columns {first} and {second} mean the same")]
    DuplicateColumn { first: Excerpt, second: Excerpt },
    #[error("the unit of the column {title} is not supported")]
    UnsupportedUnit { title: Excerpt },
}

/// Which of a table's records is its header.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub index: usize,
    pub known_columns: usize,
}

impl Header {
    /// A caption such as "Files" can pass for a header, so of a few records the one with most known columns is taken.
    pub fn find(records: &[Record]) -> Option<Self> {
        let first = (0..records.len()).find_map(|index| Self::at(index, records))?.index;

        let candidates = (first..records.len()).take(CANDIDATES).filter_map(|index| Self::at(index, records));
        candidates.max_by_key(|header| (header.known_columns, Reverse(header.index)))
    }

    /// Takes a record for the header, if it names enough columns for a list.
    fn at(index: usize, records: &[Record]) -> Option<Self> {
        let record = &records[index];

        // A `#` alone heads a column of row numbers.
        if record.is_comment && record.cells[0] != "#" {
            return None;
        }

        let known: Vec<Column> = record.cells.iter().filter_map(|cell| Column::titled(&Title::parse(cell))).collect();
        let has = |column| known.contains(&column);
        let suffices = has(Column::File) || (has(Column::Width) && has(Column::Height));
        suffices.then_some(Self { index, known_columns: known.len() })
    }
}

/// What the header says of one column.
#[derive(Debug)]
pub struct Heading {
    /// This is `None` for a column that is ignored.
    pub column: Option<Column>,
    /// The suffix, such as `cm` or `%`, that bare numbers in the column are taken to have.
    pub unit: Option<&'static str>,
    pub has_title: bool,
}

/// Returns one heading for each cell of the header.
pub fn headings_of(header: &Record, warnings: &mut Vec<ListWarning>) -> Result<Vec<Heading>, HeaderError> {
    // Beside a quantity, an amount is money.
    let is_amount = |title: &Title| title.key == "amount";
    let titles: Vec<Title> = header.cells.iter().map(|cell| Title::parse(cell)).collect();
    let amount_is_money =
        titles.iter().any(|title| Column::titled(title) == Some(Column::Quantity) && !is_amount(title));

    let mut headings: Vec<Heading> = Vec::new();
    for (cell, title) in header.cells.iter().zip(&titles) {
        let has_title = !cell.is_empty();
        let column = if amount_is_money && is_amount(title) { None } else { Column::titled(title) };

        let Some(column) = column else {
            if has_title {
                warnings.push(ListWarning::UnknownColumn { title: Excerpt::of(cell) });
            }
            headings.push(Heading { column: None, unit: None, has_title });
            continue;
        };

        if let Some(earlier) = headings.iter().position(|heading| heading.column == Some(column)) {
            let first = Excerpt::of(&header.cells[earlier]);
            return Err(HeaderError::DuplicateColumn { first, second: Excerpt::of(cell) });
        }

        let unit = match NotedUnit::of(column, &title.note) {
            NotedUnit::Usual => None,
            NotedUnit::Suffix(suffix) => Some(suffix),
            NotedUnit::Unknown => {
                warnings.push(ListWarning::UnknownUnit { title: Excerpt::of(cell) });
                None
            }
            NotedUnit::Unsupported => return Err(HeaderError::UnsupportedUnit { title: Excerpt::of(cell) }),
        };
        headings.push(Heading { column: Some(column), unit, has_title });
    }
    Ok(headings)
}

/// What the note in a column's title says of the unit of its numbers.
enum NotedUnit {
    Usual,
    Suffix(&'static str),
    Unknown,
    /// A unit that the cells' parsers do not know, so that the numbers would be misread.
    Unsupported,
}

impl NotedUnit {
    fn of(column: Column, note: &str) -> Self {
        if note.starts_with("rad") {
            return Self::Unsupported;
        }
        if column == Column::Scale && ["%", "percent"].contains(&note) {
            return Self::Suffix("%");
        }
        if !column.holds_lengths() || note.is_empty() {
            return Self::Usual;
        }

        match typed::unit(note.trim_end_matches('.')) {
            Ok(Unit::Millimetre) => Self::Usual,
            Ok(unit @ (Unit::Centimetre | Unit::Metre | Unit::Inch)) => Self::Suffix(unit.symbol()),
            Ok(Unit::Foot | Unit::Micrometre) => Self::Unsupported,
            Err(_) => Self::Unknown,
        }
    }
}
