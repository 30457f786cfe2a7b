//! The cells of an xlsx workbook, as text.

use super::table::Record;
use crate::formats::package::Package;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use std::io::Cursor;

const MAX_UNPACKED_BYTES: u64 = 256 << 20;

pub fn is_one(package: &Package) -> bool {
    package.names().any(|name| name.ends_with("workbook.xml"))
}

/// The name and the records of each visible sheet.
pub fn sheets(bytes: &[u8]) -> Result<Vec<(String, Vec<Record>)>, String> {
    let mut package = Package::open(bytes, MAX_UNPACKED_BYTES)?;
    if !is_one(&package) {
        return Err("it is not an xlsx workbook: save it as xlsx or CSV".into());
    }
    // The library unpacks without limit, so the limits are tried first.
    let is_markup = |name: &&str| name.ends_with(".xml") || name.ends_with(".rels");
    for name in package.names().filter(is_markup).map(str::to_owned).collect::<Vec<_>>() {
        package.read(&name)?;
    }
    let damaged = |error: XlsxError| format!("the workbook is damaged: {error}");
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let shown = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    let (mut sheets, mut bytes_held) = (Vec::new(), 0);
    for name in shown.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let (mut reader, mut records): (_, Vec<Record>) =
            (workbook.worksheet_cells_reader(&name).map_err(damaged)?, Vec::new());
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let ((row, column), text) = (cell.get_position(), text_of(cell.get_value()));
            let (number, column) = (row as usize + 1, column as usize);
            if text.is_empty() {
                continue;
            } else if records.last().is_none_or(|last| last.number != number) {
                records.push(Record { number, cells: Vec::new() });
            }
            let last = records.len() - 1;
            let cells = &mut records[last].cells;
            bytes_held += text.len() + size_of::<String>() * column.saturating_sub(cells.len());
            if column >= Record::MAX_CELLS || last >= Record::MAX_ROWS || bytes_held as u64 > MAX_UNPACKED_BYTES {
                return Err(format!(
                    "the sheet {name} is past the limit of {} rows of {} cells",
                    Record::MAX_ROWS,
                    Record::MAX_CELLS
                ));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        sheets.push((name, records));
    }
    Ok(sheets)
}

fn text_of(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        // A spreadsheet shows 15 digits, which hides what its formulas round off.
        DataRef::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        DataRef::String(text) => text.trim().to_owned(),
        DataRef::SharedString(text) => text.trim().to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        // It was typed as something else, and its serial number would pass for a quantity.
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "(a date)".into(),
        DataRef::Error(error) => format!("({error})"),
        DataRef::Empty => String::new(),
    }
}
