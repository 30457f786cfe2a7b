//! Recognising a parts list, and finding out how it was saved: as a workbook, or with which delimiter and code page.

use super::delimited::{self, Split};
use super::error::ListError;
use super::header::Header;
use super::table::PartsList;
use super::warning::ListWarning;
use super::workbook::{self, Worksheet};
use crate::formats::disk::{self, DiskError, MEGABYTE, has_extension};
use crate::formats::package::{Package, is_archive};
use crate::formats::read::drawing::DrawingFormat;
use crate::formats::read::mesh::{Content, MeshFormat, has_binary_stl_size};
use crate::formats::read::start::FileStart;
use crate::formats::text;
use encoding_rs::Encoding;
use std::cmp::Reverse;
use std::path::Path;

pub const MAX_BYTES: u64 = 32 * MEGABYTE;

/// The extensions that a file dialog offers.
pub const EXTENSIONS: [&str; 3] = ["csv", "tsv", "xlsx"];

/// A file with one of these extensions was meant as a list, and is refused as one if it cannot be read.
const TELLING_EXTENSIONS: [&str; 7] = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"];

/// Where several delimiters do equally well, the last is taken.
const DELIMITERS: [char; 4] = ['\t', ';', '|', ','];

/// Office's older files start with these bytes, and so do its encrypted ones.
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Whether a file is a list, and not a mesh or a drawing. Its extension counts only where its content does not tell.
pub fn is_a_list(path: &Path) -> Result<bool, DiskError> {
    let start = FileStart::read(path)?;
    if DrawingFormat::of(&start).is_some() {
        return Ok(false);
    }

    let is_named_as_one = has_extension(path, &TELLING_EXTENSIONS);
    let is_a_list = match Content::of(&start) {
        // A workbook is a ZIP archive, as a 3MF is, and only the entries' names tell them apart.
        Content::Mesh(MeshFormat::ThreeMf) if start.file_size <= MAX_BYTES => {
            // Nothing is unpacked here, so the limit on that is 0.
            match Package::open(&disk::read_bytes(path, MAX_BYTES)?, 0) {
                Ok(package) => workbook::is_a_workbook(&package) || (is_named_as_one && !has_3mf_model(&package)),
                Err(_) => is_named_as_one,
            }
        }
        // A row of a list may look like a line of a mesh.
        Content::Mesh(MeshFormat::TextStl | MeshFormat::Obj) => is_named_as_one && read_text(&start.text()).is_ok(),
        Content::OtherText => is_named_as_one || !matches!(read_text(&start.text()), Err(ListError::NoHeader)),
        _ => is_named_as_one && !has_binary_stl_size(&start),
    };
    Ok(is_a_list)
}

fn has_3mf_model(package: &Package) -> bool {
    package.names().any(|name| name.ends_with(".model"))
}

/// Reads a list. `file_exists` says whether a file that the list names is there, which can settle the code page.
pub fn read(bytes: &[u8], file_exists: &dyn Fn(&str) -> bool) -> Result<PartsList, ListError> {
    if bytes.starts_with(COMPOUND_FILE_SIGNATURE) {
        Err(ListError::OldOrEncryptedWorkbook)
    } else if is_archive(bytes) {
        read_workbook(bytes)
    } else if let Some(content) = text::decode_unicode(bytes) {
        read_text(&content)
    } else {
        read_in_unknown_code_page(bytes, file_exists)
    }
}

/// Reads the one visible sheet that has a header.
fn read_workbook(bytes: &[u8]) -> Result<PartsList, ListError> {
    let with_header = |sheet: Worksheet| Some((Header::find(&sheet.records)?, sheet));
    let mut lists = workbook::read(bytes)?.into_iter().filter_map(with_header);

    let (header, Worksheet { name, mut records }) = lists.next().ok_or(ListError::NoHeader)?;
    if let Some((_, other)) = lists.next() {
        return Err(ListError::SeveralLists { first: name, second: other.name });
    }

    // No delimiter can have gone astray in a workbook, so a cell beyond the header is only a note.
    let widest = records.iter().map(|record| record.cells.len()).max().unwrap_or(0);
    records[header.index].cells.resize(widest, String::new());

    PartsList::of(&records, header)
}

/// Takes the delimiter that gives the header with the most known columns, then the earliest, then the widest.
fn read_text(content: &str) -> Result<PartsList, ListError> {
    let split_at = |delimiter: char| {
        let split = delimited::split(content, delimiter);
        Some((Header::find(&split.records)?, split))
    };
    let merit = |(header, split): &(Header, Split)| {
        let record = &split.records[header.index];
        (header.known_columns, Reverse(record.number), record.cells.len())
    };

    let (header, split) = DELIMITERS.into_iter().filter_map(split_at).max_by_key(merit).ok_or(ListError::NoHeader)?;
    if let Some(error) = split.error {
        return Err(error.into());
    }
    PartsList::of(&split.records, header)
}

/// Takes the code page in which the list names files that exist. Failing that, it guesses and says so.
fn read_in_unknown_code_page(bytes: &[u8], file_exists: &dyn Fn(&str) -> bool) -> Result<PartsList, ListError> {
    let read_as = |code_page: &'static Encoding| read_text(&text::decode_as(code_page, bytes));
    let is_borne_out = |list: &PartsList| has_telling_files(list) && telling_files(list).all(file_exists);

    let likeliest = text::likeliest_code_page(bytes);
    let mut list = read_as(likeliest)?;
    if is_borne_out(&list) {
        return Ok(list);
    }

    if has_telling_files(&list) {
        let mut other_readings = text::CODE_PAGES.into_iter().filter_map(|code_page| read_as(code_page).ok());
        if let Some(other) = other_readings.find(is_borne_out) {
            return Ok(other);
        }
    }

    list.warnings.push(ListWarning::GuessedCodePage { name: likeliest.name() });
    Ok(list)
}

/// The names of files that can tell one code page from another. ASCII is the same in all of them.
fn telling_files(list: &PartsList) -> impl Iterator<Item = &str> {
    list.rows.iter().filter_map(|row| row.geometry.file()).filter(|file| !file.is_ascii())
}

fn has_telling_files(list: &PartsList) -> bool {
    telling_files(list).next().is_some()
}
