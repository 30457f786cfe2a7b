//! Measuring what is in a mesh file or a drawing.
//!
//! These types are also the JSON of `vatnest inspect`, so fields may be added to them, and none may change.

use super::doubt::Doubt;
use super::object::Object;
use super::sizing::Sizing;
use super::source::Source;
use crate::formats::error::FileError;
use crate::job::Part;
use glam::{DMat3, DVec3};
use serde::Serialize;
use std::path::Path;

#[derive(Debug, Serialize)]
pub struct Inspection {
    /// The size of the box round all objects, in mm.
    pub size: DVec3,
    pub objects: Vec<Figures>,
    pub warnings: Vec<String>,
}

/// The figures of one object, in mm, mm² and mm³.
#[derive(Debug, Serialize)]
pub struct Figures {
    pub name: String,
    /// The number of triangles in the file, before any mending.
    pub triangles: usize,
    pub size: DVec3,
    pub volume: f64,
    pub closed: bool,
    pub footprint_area: f64,
    /// The number of holes in the footprint.
    pub holes: usize,
}

pub fn inspect(path: &Path, sizing: Sizing) -> Result<Inspection, FileError> {
    let source = Source::open(path, sizing).map_err(|cause| FileError::new(path, cause))?;
    let parts = source.parts(&source.stem(), DMat3::IDENTITY).map_err(|cause| FileError::new(path, cause))?;

    let mut warnings: Vec<String> = source.warnings.iter().map(ToString::to_string).collect();
    warnings.extend(parts.iter().flat_map(|part| part.warnings.iter().cloned()));
    if let Some(doubt) = Doubt::about(&source) {
        warnings.push(doubt.advice());
    }

    let objects = source.objects.iter().zip(&parts).map(|(object, part)| figures_of(object, part)).collect();
    Ok(Inspection { size: overall_size(&source.objects), objects, warnings })
}

fn figures_of(object: &Object, part: &Part) -> Figures {
    Figures {
        name: part.name.clone(),
        triangles: object.triangles_in_file,
        size: part.model.size(),
        volume: object.mesh.volume(),
        closed: object.is_closed,
        footprint_area: part.model.area(),
        holes: part.model.footprint().polygons.iter().map(|polygon| polygon.holes.len()).sum(),
    }
}

fn overall_size(objects: &[Object]) -> DVec3 {
    let mut lowest = DVec3::INFINITY;
    let mut highest = DVec3::NEG_INFINITY;
    for object in objects {
        let (low, high) = object.mesh.extent(DMat3::IDENTITY);
        lowest = lowest.min(low);
        highest = highest.max(high);
    }
    highest - lowest
}
