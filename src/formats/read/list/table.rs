//! Going through the records of a table, and sorting its parts from its captions, comments and totals.

use super::cells::parse_row;
use super::column::{Column, Title};
use super::error::ListError;
use super::header::{Header, Heading, headings_of};
use super::platform_line;
use super::record::{Address, Record};
use super::row::Row;
use super::warning::ListWarning;
use glam::DVec2;
use rustc_hash::FxHashMap;

/// A spreadsheet's line of sums opens with one of these.
const WORDS_FOR_A_TOTAL: [&str; 5] = ["total", "totals", "sum", "subtotal", "grandtotal"];

#[derive(Debug, Default)]
pub struct PartsList {
    pub rows: Vec<Row>,
    /// The size that its last platform line gives.
    pub platform: Option<DVec2>,
    pub warnings: Vec<ListWarning>,
}

impl PartsList {
    pub(super) fn of(records: &[Record], header: Header) -> Result<Self, ListError> {
        let titles = &records[header.index];
        let mut reader = Reader::new(titles)?;

        // Above the header there are only captions and comments.
        for record in records[..header.index].iter().filter(|record| record.is_comment) {
            reader.read_comment(record)?;
        }

        for record in &records[header.index + 1..] {
            let repeats_header = record.filled_cells().eq(titles.filled_cells());
            if record.is_comment {
                reader.warn_if_it_names_a_file(record);
                reader.read_comment(record)?;
            } else if !repeats_header {
                reader.read_row(record)?;
            }
        }

        reader.finish()
    }
}

/// Rows that agree in this may be copies of one part.
#[derive(PartialEq, Eq, Hash)]
struct PartKey {
    name: String,
    up_bits: [u64; 3],
}

struct Reader {
    list: PartsList,
    headings: Vec<Heading>,
    /// For each named part, the index of its first row.
    first_rows: FxHashMap<PartKey, usize>,
    /// The first filled cell in a column that has no title.
    first_untitled_cell: Option<Address>,
    /// The columns that have had their warning about a cell that its row has no use for.
    idle_columns: Vec<Column>,
}

impl Reader {
    fn new(header: &Record) -> Result<Self, ListError> {
        let mut list = PartsList::default();
        let headings =
            headings_of(header, &mut list.warnings).map_err(|cause| ListError::Header { row: header.number, cause })?;

        Ok(Self {
            list,
            headings,
            first_rows: FxHashMap::default(),
            first_untitled_cell: None,
            idle_columns: Vec::new(),
        })
    }

    fn read_comment(&mut self, comment: &Record) -> Result<(), ListError> {
        match platform_line::parse(&comment.cells) {
            Ok(Some(size)) => self.list.platform = Some(size),
            Ok(None) => {}
            Err(cause) => return Err(ListError::PlatformLine { row: comment.number, cause }),
        }
        Ok(())
    }

    /// A part whose name starts with `#` looks like a comment, and must not vanish in silence.
    fn warn_if_it_names_a_file(&mut self, comment: &Record) {
        let mut later_cells = comment.cells.iter().zip(&self.headings).skip(1);
        if later_cells.any(|(cell, heading)| heading.column == Some(Column::File) && looks_like_a_file(cell)) {
            self.list.warnings.push(ListWarning::PartTakenForComment { row: comment.number });
        }
    }

    fn read_row(&mut self, record: &Record) -> Result<(), ListError> {
        if self.first_untitled_cell.is_none() {
            let mut cells = record.cells.iter().zip(&self.headings);
            let untitled = cells.position(|(cell, heading)| !cell.is_empty() && !heading.has_title);
            self.first_untitled_cell = untitled.map(|index| record.address_of(index));
        }

        let parsed = parse_row(record, &self.headings);

        // A part may be named "Total", but then it has a file.
        let has_a_file = parsed.as_ref().is_ok_and(|row| row.geometry.file().is_some_and(looks_like_a_file));
        if opens_like_a_total(record) && !has_a_file {
            self.list.warnings.push(ListWarning::Total { row: record.number });
        } else {
            let row = parsed?;
            self.warn_of_idle_cells(record, &row);
            self.add(row);
        }
        Ok(())
    }

    /// A row is either a file or a rectangle, and has no use for the other's columns, or for too long a label.
    fn warn_of_idle_cells(&mut self, record: &Record, row: &Row) {
        let has_a_file = row.geometry.file().is_some();

        for (index, (text, heading)) in record.cells.iter().zip(&self.headings).enumerate() {
            let Some(column) = heading.column else { continue };
            if text.trim().is_empty() || self.idle_columns.contains(&column) {
                continue;
            }

            let cell = record.address_of(index);
            let warning = match column {
                Column::Width | Column::Height if has_a_file => ListWarning::OnlyForRectangles { column, cell },
                Column::Object | Column::Dpi | Column::Supports | Column::Lift if !has_a_file => {
                    ListWarning::OnlyForFiles { column, cell }
                }
                Column::Label if has_a_file && row.supports.label.is_none() => ListWarning::LongLabel { cell },
                _ => continue,
            };
            self.idle_columns.push(column);
            self.list.warnings.push(warning);
        }
    }

    /// Adds a row, or merges it with the first row of its part if both lock copies.
    fn add(&mut self, row: Row) {
        let rows = &mut self.list.rows;

        if let Some(name) = &row.name {
            let key = PartKey { name: name.clone(), up_bits: row.up.to_array().map(f64::to_bits) };
            // For a part's first row this index is past the end, so there is nothing to merge with.
            let first = *self.first_rows.entry(key).or_insert(rows.len());
            if let Some(first) = rows.get_mut(first)
                && first.locks_same_part_as(&row)
            {
                first.absorb(row);
                return;
            }
        }
        rows.push(row);
    }

    fn finish(mut self) -> Result<PartsList, ListError> {
        if self.list.rows.is_empty() {
            return Err(ListError::NoParts);
        }
        if let Some(cell) = self.first_untitled_cell {
            self.list.warnings.push(ListWarning::UntitledColumn { cell });
        }
        Ok(self.list)
    }
}

fn opens_like_a_total(record: &Record) -> bool {
    record.filled_cells().next().is_some_and(|first| WORDS_FOR_A_TOTAL.contains(&Title::parse(first).key.as_str()))
}

fn looks_like_a_file(text: &str) -> bool {
    text.contains('.')
}
