//! The cells of an xlsx workbook, as text.

use super::table::Record;
use crate::formats::package::Package;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use std::collections::BTreeMap;
use std::io::Cursor;

const MAX_UNPACKED_BYTES: u64 = 256 << 20;

const NO_RESULT: &str = "(a formula never calculated)";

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
        let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
        for ((row, column), text) in cells_of(&mut workbook, &name).map_err(damaged)? {
            let (is_crowded, column) = (rows.len() >= Record::MAX_ROWS, column as usize);
            let cells = rows.entry(row).or_default();
            bytes_held += text.len() + size_of::<String>() * column.saturating_sub(cells.len());
            if column >= Record::MAX_CELLS || is_crowded || bytes_held as u64 > MAX_UNPACKED_BYTES {
                return Err(format!(
                    "the sheet {name} is past the limit of {} rows of {} cells",
                    Record::MAX_ROWS,
                    Record::MAX_CELLS
                ));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        let record = |(row, cells): (u32, Vec<String>)| Record {
            number: row as usize + 1,
            is_comment: Record::is_lone_remark(&cells),
            cells,
        };
        sheets.push((name, rows.into_iter().map(record).collect()));
    }
    Ok(sheets)
}

/// The cells that are not empty, by row and column. Where the stored value would mislead, the text says what the
/// cell is, so that a column of numbers refuses it.
fn cells_of(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<BTreeMap<(u32, u32), String>, XlsxError> {
    let (mut cells, mut bytes_held, mut reader) = (BTreeMap::new(), 0, workbook.worksheet_cells_reader(sheet)?);
    while let Some((cell, style)) = reader.next_cell_with_style_id()? {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let is_percent =
            format.is_some_and(|format| format.format_code.ends_with('%') && !format.format_code.ends_with("\\%"));
        let text = match *cell.get_value() {
            DataRef::Float(share) if is_percent => text_of(&DataRef::Float(100.0 * share)) + "%",
            ref value => text_of(value),
        };
        bytes_held += text.len() + size_of::<String>();
        if bytes_held as u64 > MAX_UNPACKED_BYTES / 2 {
            return Err(XlsxError::Unexpected("its cells are past the limit of 128 MB"));
        }
        cells.extend((!text.is_empty()).then(|| (cell.get_position(), text)));
    }
    drop(reader);
    let (mut formulas, mut reader) = (Vec::new(), workbook.worksheet_cells_reader(sheet)?);
    while let Some(cell) = reader.next_cell_with_formula_metadata()? {
        formulas.extend(
            cell.formula.map(|_| (cell.pos, cell.value == DataRef::Empty || cell.value == DataRef::Float(0.0))),
        );
    }
    drop(reader);
    // Libraries that write workbooks store nothing for every formula, or 0.
    if formulas.iter().all(|formula| formula.1) {
        cells.extend(formulas.into_iter().map(|(at, _)| (at, NO_RESULT.to_owned())));
    }
    for merged in workbook.merge_cells_by_sheet_name(sheet)? {
        let ((top, column), bottom) = (merged.start, merged.end.0);
        if top < bottom && cells.get(&merged.start).is_some_and(|text| text.parse::<f64>().is_ok()) {
            cells.insert((top + 1, column), "(merged with the cell above)".into());
        }
    }
    Ok(cells)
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
