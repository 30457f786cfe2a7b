//! Reads the cells of an xlsx workbook as text.
//!
//! Where the stored value of a cell would mislead, as the serial number of a date would, its text says in brackets what
//! the cell is. A column of numbers then refuses it, in words that explain why.

use super::record::{self, MAX_CELLS, MAX_ROWS, Record};
use crate::formats::disk::MEGABYTE;
use crate::formats::package::{Package, PackageError};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use std::collections::BTreeMap;
use std::io::Cursor;

/// This limits both what the archive unpacks to, and the memory that the records of all sheets take.
const MAX_UNPACKED_BYTES: u64 = 256 * MEGABYTE;
/// This limits the memory that the cells of one sheet take before they are put into rows.
const MAX_CELL_BYTES: u64 = MAX_UNPACKED_BYTES / 2;

#[derive(Debug, thiserror::Error)]
pub enum WorkbookError {
    #[error("it is not an xlsx workbook: save it as xlsx or CSV")]
    NotXlsx,
    #[error("the workbook is damaged: {0}")]
    Damaged(#[from] XlsxError),
    #[error("the sheet {name} is past the limit of {MAX_ROWS} rows of {MAX_CELLS} cells")]
    SheetTooLarge { name: String },
    #[error(transparent)]
    Package(#[from] PackageError),
}

pub struct Worksheet {
    pub name: String,
    pub records: Vec<Record>,
}

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The texts of a sheet's filled cells, by row and column. Both count from 0.
type CellTexts = BTreeMap<(u32, u32), String>;

pub fn is_a_workbook(package: &Package) -> bool {
    package.names().any(|name| name.ends_with("workbook.xml"))
}

/// Reads the visible worksheets.
pub fn read(bytes: &[u8]) -> Result<Vec<Worksheet>, WorkbookError> {
    check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;

    let all = workbook.sheets_metadata().iter();
    let visible = all.filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();

    let mut sheets = Vec::new();
    let mut bytes_held = 0;
    for name in names {
        let mut cells = stored_values(&mut workbook, &name)?;
        mark_uncalculated_formulas(&mut workbook, &name, &mut cells)?;
        mark_merged_numbers(&mut workbook, &name, &mut cells)?;

        let Some(records) = records_within_limits(cells, &mut bytes_held) else {
            return Err(WorkbookError::SheetTooLarge { name });
        };
        sheets.push(Worksheet { name, records });
    }
    Ok(sheets)
}

/// The library unpacks without limit, so all that it may read is first unpacked here, within the limits.
fn check_archive(bytes: &[u8]) -> Result<(), WorkbookError> {
    let mut package = Package::open(bytes, MAX_UNPACKED_BYTES)?;
    if !is_a_workbook(&package) {
        return Err(WorkbookError::NotXlsx);
    }

    // A workbook may give a sheet any name at all, so no entry is passed over.
    let names: Vec<String> = package.names().map(str::to_owned).collect();
    for name in names {
        package.read(&name)?;
    }
    Ok(())
}

fn stored_values(workbook: &mut Workbook, sheet: &str) -> Result<CellTexts, XlsxError> {
    let mut cells = CellTexts::new();
    let mut bytes_held = 0;

    let mut reader = workbook.worksheet_cells_reader(sheet)?;
    while let Some((cell, style)) = reader.next_cell_with_style_id()? {
        let number_format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let is_percentage = number_format.is_some_and(|format| shows_a_percentage(&format.format_code));
        let text = match cell.get_value() {
            DataRef::Float(share) if is_percentage => format!("{}%", as_shown(100.0 * share)),
            value => text_of(value),
        };

        // Any number of cells may share one long string.
        bytes_held += text.len() + size_of::<String>();
        if bytes_held as u64 > MAX_CELL_BYTES {
            return Err(XlsxError::Unexpected("its cells are past the limit of 128 MB"));
        }

        if !text.is_empty() {
            cells.insert(cell.get_position(), text);
        }
    }
    Ok(cells)
}

/// Whether a number format multiplies by 100. A percent sign does so wherever it stands, unless it is only a label.
fn shows_a_percentage(format_code: &str) -> bool {
    let mut characters = format_code.chars();
    while let Some(character) = characters.next() {
        match character {
            '%' => return true,
            // The next character is shown as it is, stands for a space of its width, or fills the cell.
            '\\' | '_' | '*' => _ = characters.next(),
            '"' => _ = characters.find(|&next| next == '"'),
            '[' => _ = characters.find(|&next| next == ']'),
            _ => {}
        }
    }
    false
}

fn text_of(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => as_shown(*number).to_string(),
        DataRef::String(text) => text.trim().to_owned(),
        DataRef::SharedString(text) => text.trim().to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "(a date)".into(),
        DataRef::Error(error) => format!("({error})"),
    }
}

/// Rounds to the 15 digits that a spreadsheet shows, which hide the rounding errors of its formulas.
fn as_shown(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

/// Libraries that write workbooks calculate nothing, and store no result or 0 for every formula.
fn mark_uncalculated_formulas(workbook: &mut Workbook, sheet: &str, cells: &mut CellTexts) -> Result<(), XlsxError> {
    let mut positions = Vec::new();
    let mut some_have_results = false;

    let mut reader = workbook.worksheet_cells_reader(sheet)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata()? {
        if cell.formula.is_some() {
            positions.push(cell.pos);
            some_have_results |= cell.value != DataRef::Empty && cell.value != DataRef::Float(0.0);
        }
    }

    if !some_have_results {
        for position in positions {
            cells.insert(position, "(a formula never calculated)".into());
        }
    }
    Ok(())
}

/// A number that is merged over several rows could be meant for each of them, or for all together.
fn mark_merged_numbers(workbook: &mut Workbook, sheet: &str, cells: &mut CellTexts) -> Result<(), XlsxError> {
    for merged in workbook.merge_cells_by_sheet_name(sheet)? {
        let (top, column) = merged.start;
        let (bottom, _) = merged.end;

        let is_number = cells.get(&merged.start).is_some_and(|text| text.parse::<f64>().is_ok());
        if top < bottom && is_number {
            cells.insert((top + 1, column), "(merged with the cell above)".into());
        }
    }
    Ok(())
}

/// Puts cells into rows, and adds the memory that they take to `bytes_held`. Returns `None` past any limit.
fn records_within_limits(texts: CellTexts, bytes_held: &mut usize) -> Option<Vec<Record>> {
    let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
    for ((row, column), text) in texts {
        let column = column as usize;
        let is_one_row_too_many = rows.len() == MAX_ROWS && !rows.contains_key(&row);
        if is_one_row_too_many || column >= MAX_CELLS {
            return None;
        }

        let cells = rows.entry(row).or_default();
        // Empty cells take memory too: a single value far to the right makes thousands of them.
        let empty_cells_before = column.saturating_sub(cells.len());
        *bytes_held += text.len() + size_of::<String>() * empty_cells_before;
        if *bytes_held as u64 > MAX_UNPACKED_BYTES {
            return None;
        }

        // The cells of a row come from left to right.
        cells.resize(column, String::new());
        cells.push(text);
    }

    let record_of = |(row, cells): (u32, Vec<String>)| Record {
        number: row as usize + 1,
        is_comment: record::is_comment(&cells),
        cells,
    };
    Some(rows.into_iter().map(record_of).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;
    use zip::ZipWriter;
    use zip::write::SimpleFileOptions;

    #[test]
    fn a_percent_sign_counts_wherever_it_stands_unless_it_is_a_label() {
        for code in ["0%", r"0.0%_);\(0.0%\)", "0%;[Red]-0%;-", "% 0", r#"0\ %" of size""#, "[$-409]0.00% ;@"] {
            assert!(shows_a_percentage(code), "{code}");
        }
        for code in ["General", r"0\%", r#"0" %""#, "0.0_%", "0*%", "[$%-409]0"] {
            assert!(!shows_a_percentage(code), "{code}");
        }
    }

    #[test]
    fn the_last_row_within_the_limit_may_have_several_cells() {
        let fits = |rows: u32| {
            let positions = (0..rows).map(|row| (row, 0)).chain([(rows - 1, 1)]);
            records_within_limits(positions.map(|position| (position, "1".to_owned())).collect(), &mut 0).is_some()
        };

        assert!(fits(MAX_ROWS as u32));
        assert!(!fits(MAX_ROWS as u32 + 1));
    }

    #[test]
    fn the_limits_on_unpacking_hold_for_an_entry_of_any_name() {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, size) in [("xl/workbook.xml", 1), ("xl/worksheets/sheet.dat", 33 * MEGABYTE)] {
            archive.start_file(name, SimpleFileOptions::default()).unwrap();
            archive.write_all(&vec![b' '; size as usize]).unwrap();
        }

        let checked = check_archive(&archive.finish().unwrap().into_inner());

        assert!(matches!(checked, Err(WorkbookError::Package(PackageError::TooCompressed { .. }))));
    }
}
