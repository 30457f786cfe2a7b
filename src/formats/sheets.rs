//! Sheets from a file: each outer outline of a drawing, or the hides of an instance.

use super::disk::read_bytes;
use super::drawing::{self, Sizing};
use super::source::Source;
use super::{FileError, hides};
use crate::job::{Feature, MAX_SHEETS, Sheet};
use glam::DMat3;
use std::path::Path;

/// Also returns what was odd about the file. The stock of a drawing's sheets is left open.
pub fn read_sheets(path: &Path, sizing: Sizing) -> Result<(Vec<Sheet>, Vec<FileError>), FileError> {
    let (mut sheets, warnings) = read(path, sizing).map_err(|cause| FileError::new(path, cause))?;
    sheets
        .iter_mut()
        .for_each(|sheet| sheet.file = std::path::absolute(path).ok().filter(|file| file.to_str().is_some()));
    Ok((sheets, warnings.into_iter().map(|warning| FileError::new(path, warning)).collect()))
}

fn read(path: &Path, sizing: Sizing) -> Result<(Vec<Sheet>, Vec<String>), String> {
    let bytes = read_bytes(path, drawing::MAX_BYTES)?;
    if hides::is_one(&bytes) {
        return Ok((hides::read(&bytes)?.1, Vec::new()));
    } else if drawing::kind_of(&bytes).is_none() {
        return Err("a sheet is an outline in an SVG or DXF file, and this is neither".into());
    }
    let source = Source::of(path, &bytes, sizing)?;
    if source.objects.len() > MAX_SHEETS {
        return Err(format!("it holds more than the limit of {MAX_SHEETS} sheets"));
    }
    let mut sheets = Vec::new();
    for part in source.parts(&source.stem(), DMat3::IDENTITY)? {
        let outline = part.model.footprint().mapped(part.model.pose_in_file().mapping());
        let Some(piece) = outline.polygons.into_iter().max_by(|a, b| a.outer_area().total_cmp(&b.outer_area())) else {
            continue;
        };
        let sheet = Sheet::new(part.name, &piece.outer, piece.holes.into_iter().map(|hole| (hole, Feature::Void)));
        sheet.validate().map_err(|cause| format!("{}: {cause}", sheet.name))?;
        sheets.push(sheet);
    }
    Ok((sheets, source.warnings.iter().cloned().chain(source.doubt().map(|doubt| doubt.advice())).collect()))
}
