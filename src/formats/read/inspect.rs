//! What is in a mesh file or a drawing. As JSON, fields may be added and none may change.

use super::source::{Object, Source};
use crate::formats::FileError;
use crate::job::Part;
use glam::{DMat3, DVec3};
use serde::Serialize;
use std::path::Path;

#[derive(Debug, Serialize)]
pub struct Inspection {
    /// Of the box round all objects.
    pub size: DVec3,
    pub objects: Vec<Figures>,
    pub warnings: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct Figures {
    pub name: String,
    pub triangles: usize,
    pub size: DVec3,
    pub volume: f64,
    pub closed: bool,
    pub footprint_area: f64,
    pub holes: usize,
}

pub fn inspect(path: &Path, sizing: super::Sizing) -> Result<Inspection, FileError> {
    let failed = |cause| FileError::new(path, cause);
    let source = Source::open(path, sizing).map_err(failed)?;
    let parts = source.parts(&source.stem(), DMat3::IDENTITY).map_err(failed)?;
    let figures = |(object, part): (&Object, &Part)| Figures {
        name: part.name.clone(),
        triangles: object.triangles_in_file,
        size: part.model.size(),
        volume: object.mesh.volume(),
        closed: object.is_closed,
        footprint_area: part.model.area(),
        holes: part.model.footprint().polygons.iter().map(|polygon| polygon.holes.len()).sum(),
    };
    let extents = source.objects.iter().map(|object| object.mesh.extent(DMat3::IDENTITY));
    let (low, high) = extents.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let warnings = source.warnings.iter().chain(parts.iter().flat_map(|part| &part.warnings)).cloned();
    Ok(Inspection {
        size: high - low,
        objects: source.objects.iter().zip(&parts).map(figures).collect(),
        warnings: warnings.chain(source.doubt().map(|doubt| doubt.advice())).collect(),
    })
}
