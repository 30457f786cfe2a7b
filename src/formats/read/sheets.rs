//! Sheets from a file: each outer outline of a drawing, or the hides of an instance.

use super::drawing::{self, Sizing};
use super::source::Source;
use super::{Loaded, hides};
use crate::formats::disk::read_bytes;
use crate::formats::{FileError, FileWarning};
use crate::job::{Feature, MAX_SHEETS, Sheet};
use glam::DMat3;
use std::path::Path;

/// Gives `sheets`, `warnings` and `doubts`. The stock of a drawing's sheets is left open.
pub fn read_sheets(path: &Path, sizing: Sizing) -> Result<Loaded, FileError> {
    let mut loaded = read(path, sizing).map_err(|cause| FileError::new(path, cause))?;
    let file = std::path::absolute(path).ok().filter(|file| file.to_str().is_some());
    loaded.sheets.iter_mut().for_each(|sheet| sheet.file.clone_from(&file));
    Ok(loaded)
}

fn read(path: &Path, sizing: Sizing) -> Result<Loaded, String> {
    let bytes = read_bytes(path, drawing::MAX_BYTES)?;
    if hides::is_one(&bytes) {
        return Ok(Loaded { sheets: hides::read(&bytes)?.1, ..Loaded::default() });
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
    let warnings = source.warnings.iter().map(|warning| FileWarning::new(path, warning.as_str())).collect();
    Ok(Loaded { sheets, warnings, doubts: source.doubt().into_iter().collect(), ..Loaded::default() })
}
