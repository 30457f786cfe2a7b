//! Parts lists: a table with one row a part, as delimited text or as a workbook.

mod delimited;
mod row;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

pub use delimited::text_cell;
pub use row::{Pick, Row, Shape, WHOLE_FILE};

use super::mesh::{self, Kind, TELLING_BYTES};
use crate::formats::disk::{self, has_extension};
use crate::formats::package::{Package, is_archive};
use crate::formats::{text, typed};
use encoding_rs::Encoding;
use glam::DVec2;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::path::Path;
use table::{Column, Record, headings_of};

pub const MAX_BYTES: u64 = 32 << 20;
const NO_HEADER: &str = "no header row: a parts list needs a column named file, or columns named width and height";
/// How Office's older files start, and its encrypted ones.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

#[derive(Debug, Default)]
pub struct PartsList {
    pub rows: Vec<Row>,
    /// From a `# platform W D` line.
    pub platform: Option<DVec2>,
    pub warnings: Vec<String>,
}

/// Whether a file is a list and not a mesh. The extension counts only where the content does not tell.
pub fn is_one(path: &Path) -> Result<bool, String> {
    let (size, start) = (disk::size_of(path)?, disk::read_start(path, TELLING_BYTES as u64)?);
    let is_named_so = has_extension(path, &["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"]);
    Ok(match mesh::kind_of(&start, size) {
        _ if super::drawing::kind_of(&start).is_some() => false,
        Kind::ThreeMf if size <= MAX_BYTES => match Package::open(&disk::read_bytes(path, MAX_BYTES)?, 0) {
            Ok(package) => {
                workbook::is_one(&package) || is_named_so && !package.names().any(|name| name.ends_with(".model"))
            }
            Err(_) => is_named_so,
        },
        Kind::OtherText => {
            is_named_so || of_text(&text::decode_leniently(&start)).err().is_none_or(|cause| cause != NO_HEADER)
        }
        Kind::TextStl | Kind::Obj => is_named_so && of_text(&text::decode_leniently(&start)).is_ok(),
        _ => is_named_so && !mesh::stl::count_fits(&start, size),
    })
}

/// `exists` says whether a file that the list names is there, which can settle its code page.
pub fn read(bytes: &[u8], exists: &dyn Fn(&str) -> bool) -> Result<PartsList, String> {
    if bytes.starts_with(COMPOUND_FILE) {
        Err("it is an old or a password-protected Excel workbook: save it as xlsx or CSV, with no password".into())
    } else if is_archive(bytes) {
        of_workbook(bytes)
    } else {
        text::decode_unicode(bytes).map_or_else(|| of_code_page(bytes, exists), |content| of_text(&content))
    }
}

fn of_workbook(bytes: &[u8]) -> Result<PartsList, String> {
    let sheets = workbook::sheets(bytes)?;
    let lists: Vec<_> =
        sheets.iter().filter_map(|(name, records)| Some((name, records, header_in(records)?))).collect();
    match lists[..] {
        [] => Err(NO_HEADER.into()),
        [(_, records, header)] => {
            // No delimiter can have gone astray, so a cell beyond the header is only a note.
            let mut records = records.clone();
            let widest = records.iter().map(|record| record.cells.len()).max().unwrap_or(0);
            records[header].cells.resize(widest, String::new());
            of_table(&records, header)
        }
        [(first, ..), (second, ..), ..] => {
            Err(format!("the sheets {first} and {second} are both parts lists: hide all but one"))
        }
    }
}

fn of_code_page(bytes: &[u8], exists: &dyn Fn(&str) -> bool) -> Result<PartsList, String> {
    let read_as = |encoding: &'static Encoding| of_text(&encoding.decode_with_bom_removal(bytes).0);
    let likeliest = text::likeliest_code_page(bytes);
    let mut list = read_as(likeliest)?;
    // None if no file's name tells one code page from another.
    let files_bear_out = |list: &PartsList| {
        let mut telling =
            list.rows.iter().filter_map(|row| row.shape.file()).filter(|file| !file.is_ascii()).peekable();
        telling.peek().is_some().then(|| telling.all(exists))
    };
    match files_bear_out(&list) {
        Some(true) => return Ok(list),
        Some(false) => {
            let mut others = text::CODE_PAGES.into_iter().filter_map(|encoding| read_as(encoding).ok());
            if let Some(found) = others.find(|other| files_bear_out(other) == Some(true)) {
                return Ok(found);
            }
        }
        None => {}
    }
    let name = likeliest.name();
    list.warnings.push(format!(
        "it is not Unicode, and its code page was guessed to be {name}: if names look wrong, save it as UTF-8"
    ));
    Ok(list)
}

/// A title can pass for a header, as "Files" does, so of the first few rows the one with most known columns is taken.
fn header_in(records: &[Record]) -> Option<usize> {
    const MOST_TITLES: usize = 8;
    let first = records.iter().position(|record| record.worth_as_header().is_some())?;
    (first..records.len().min(first + MOST_TITLES)).max_by_key(|&row| (records[row].worth_as_header(), Reverse(row)))
}

fn of_text(content: &str) -> Result<PartsList, String> {
    // The delimiter is the one that makes the header with the most known columns, and then the earliest.
    let tables = ['\t', ';', '|', ','].into_iter().map(|delimiter| delimited::records(content, delimiter));
    let with_header = tables.filter_map(|(records, fault)| Some((header_in(&records)?, records, fault)));
    let merit = |(header, records, _): &(usize, Vec<Record>, _)| {
        let header = &records[*header];
        (header.worth_as_header(), Reverse(header.number), header.cells.len())
    };
    let (header, records, fault) = with_header.max_by_key(merit).ok_or(NO_HEADER)?;
    fault.map_or_else(|| of_table(&records, header), Err)
}

fn of_table(records: &[Record], header: usize) -> Result<PartsList, String> {
    let (mut list, mut by_name) = (PartsList::default(), FxHashMap::default());
    let headings = headings_of(&records[header], &mut list.warnings)?;
    let mut untitled = None;
    let titles = || records[header].cells.iter().filter(|cell| !cell.is_empty());
    let is_header_again = |record: &Record| record.cells.iter().filter(|cell| !cell.is_empty()).eq(titles());
    for (index, record) in records.iter().enumerate().filter(|&(index, _)| index != header) {
        if record.is_comment {
            let cells = record.cells.iter().zip(&headings).skip(1);
            if index > header
                && cells.clone().any(|(cell, heading)| heading.column == Some(Column::File) && cell.contains('.'))
            {
                list.warnings.push(format!(
                    "row {} starts with #, and was skipped: if it is a part, put its first cell in quotes",
                    record.number
                ));
            }
            let platform = platform_in(&record.cells).map_err(|cause| format!("row {}: {cause}", record.number))?;
            list.platform = platform.or(list.platform);
        } else if index > header && !is_header_again(record) {
            let filled =
                record.cells.iter().zip(&headings).position(|(cell, heading)| !cell.is_empty() && !heading.is_titled);
            untitled = untitled.or(filled.map(|index| record.address_of(index)));
            let row = match Row::of(record, &headings) {
                Ok(row) if !record.is_total() || row.shape.file().is_some_and(|file| file.contains('.')) => row,
                Err(cause) if !record.is_total() => return Err(cause),
                _ => {
                    list.warnings.push(format!("row {} is a total, and was skipped", record.number));
                    continue;
                }
            };
            let twin = row
                .name
                .clone()
                .map(|name| *by_name.entry((name, row.up.to_array().map(f64::to_bits))).or_insert(list.rows.len()));
            let unmerged = match twin.and_then(|twin| list.rows.get_mut(twin)) {
                Some(twin) => twin.absorb(row),
                None => Some(row),
            };
            list.rows.extend(unmerged);
        }
    }
    list.warnings
        .extend(untitled.map(|address| format!("the column of cell {address} has no header, and was ignored")));
    if list.rows.is_empty() { Err("it lists no parts".into()) } else { Ok(list) }
}

fn platform_in(cells: &[String]) -> Result<Option<DVec2>, String> {
    let comment = cells.join(",").to_lowercase();
    let Some(rest) = comment.trim_start_matches(['#', ' ', ',']).strip_prefix("platform") else { return Ok(None) };
    let words = rest.split([' ', '\t', ';', 'x', '×', ':', '=']).map(|word| word.trim_matches(','));
    let mut words: Vec<&str> = words.filter(|word| !word.is_empty() && *word != "mm").collect();
    if let [both] = words[..] {
        words = both.split(',').collect();
    }
    match words[..] {
        // Words after "platform" make an ordinary remark.
        [first, ..] if !first.starts_with(|c: char| c.is_ascii_digit() || c == '-') => Ok(None),
        [] => Ok(None),
        [width, depth, ref rest @ ..] => {
            let unit = rest.iter().take(2).find(|word| typed::unit(word).is_ok()).unwrap_or(&"");
            typed::dimensions(&format!("{width}x{depth}{unit}")).map(|(width, depth, _)| Some(DVec2::new(width, depth)))
        }
        _ => Err("the platform line should read: # platform WIDTH DEPTH".into()),
    }
}
