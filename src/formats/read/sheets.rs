//! Reads sheets to cut from: each outer outline of a drawing, or the hides of a benchmark instance.

use super::doubt::Doubt;
use super::drawing::{self, DrawingFormat};
use super::instance::{InstanceError, Material, hides};
use super::loaded::Loaded;
use super::parts::PartError;
use super::sizing::Sizing;
use super::source::{Source, SourceError};
use super::start::FileStart;
use crate::formats::disk::{DiskError, read_bytes};
use crate::formats::error::{FileError, FileWarning};
use crate::job::{Feature, Invalid, MAX_SHEETS, Part, Sheet};
use glam::DMat3;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
enum SheetError {
    #[error("a sheet is an outline in an SVG or DXF file, and this is neither")]
    NotADrawing,
    #[error("it holds more than the limit of {MAX_SHEETS} sheets")]
    TooMany,
    #[error("{name}: {cause}")]
    Invalid { name: String, cause: Invalid },
    #[error(transparent)]
    Disk(#[from] DiskError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
    #[error(transparent)]
    Source(#[from] SourceError),
    #[error(transparent)]
    Part(#[from] PartError),
}

/// Fills in only the `sheets`, `warnings` and `doubts`. A drawing does not say how many of its sheets are in stock.
pub fn read_sheets(path: &Path, sizing: Sizing) -> Result<Loaded, FileError> {
    let mut loaded = read(path, sizing).map_err(|cause| FileError::new(path, cause))?;

    // A project cannot store a path that is not Unicode.
    let file = std::path::absolute(path).ok().filter(|file| file.to_str().is_some());
    for sheet in &mut loaded.sheets {
        sheet.file.clone_from(&file);
    }
    Ok(loaded)
}

fn read(path: &Path, sizing: Sizing) -> Result<Loaded, SheetError> {
    let bytes = read_bytes(path, drawing::MAX_BYTES)?;
    if hides::is_an_instance(&bytes)
        && let Material::Hides(sheets) = hides::read(&bytes)?.material
    {
        return Ok(Loaded { sheets, ..Loaded::default() });
    }
    if DrawingFormat::of(&FileStart::of(&bytes)).is_none() {
        return Err(SheetError::NotADrawing);
    }

    let source = Source::of(path, &bytes, sizing)?;
    if source.objects.len() > MAX_SHEETS {
        return Err(SheetError::TooMany);
    }

    let mut loaded = Loaded::default();
    for sheet in source.parts(&source.stem(), DMat3::IDENTITY)?.into_iter().filter_map(sheet_like) {
        if let Err(cause) = sheet.validate() {
            return Err(SheetError::Invalid { name: sheet.name.clone(), cause });
        }
        loaded.sheets.push(sheet);
    }
    if let Some(doubt) = Doubt::about(&source) {
        loaded.doubts.push(doubt);
    }
    loaded.warnings = source.warnings.into_iter().map(|warning| FileWarning::new(path, warning)).collect();
    Ok(loaded)
}

/// Makes a sheet of the largest piece of a part's footprint, as it lies in its file.
fn sheet_like(part: Part) -> Option<Sheet> {
    let outline = part.model.footprint().mapped(part.model.pose_in_file().mapping());
    let largest = outline.polygons.into_iter().max_by(|a, b| a.outer_area().total_cmp(&b.outer_area()))?;

    let voids = largest.holes.into_iter().map(|hole| (hole, Feature::Void));
    Some(Sheet::new(part.name, &largest.outer, voids))
}
