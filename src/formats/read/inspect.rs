//! Measuring what is in a mesh file or a drawing, or in a folder or an archive of them.
//!
//! These types are also the JSON of `vatnest inspect`, so fields may be added to them, and none may change.

use super::closing::with_holes_closed;
use super::diagnostics::naming;
use super::doubt::Doubt;
use super::folder::{Contents, UnusableStray, contents_of, distinct_names, is_stray};
use super::object::Object;
use super::opener::open;
use super::options::ReadOptions;
use super::shelf::Shelf;
use super::source::Source;
use crate::formats::error::FileError;
use crate::job::Part;
use crate::monitor::Monitor;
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
    /// The number of triangles in the file, before any mending. Those that are not finite do not count.
    pub triangles: usize,
    pub size: DVec3,
    pub volume: f64,
    pub closed: bool,
    pub footprint_area: f64,
    /// The number of holes in the footprint.
    pub holes: usize,
}

/// Measures one file, or all the parts' files in a folder or an archive. Each object is measured by itself,
/// however the options would group them.
pub fn inspect(path: &Path, options: ReadOptions) -> Result<Inspection, FileError> {
    let shelf = Shelf::default();
    let contents = contents_of(path, &shelf, &Monitor::new()).map_err(|cause| FileError::new(path, cause))?;
    let Contents { files, skipped } =
        contents.unwrap_or(Contents { files: vec![path.to_owned()], skipped: Vec::new() });

    let names = distinct_names(&files);
    let mut objects = Vec::new();
    let mut corners = Vec::new();
    let mut warnings: Vec<String> = skipped.iter().map(ToString::to_string).collect();
    let mut first_failure = None;

    for file in &files {
        // A warning about one file among several has to say which.
        let within = file.strip_prefix(path).ok().filter(|_| file != path).map(Path::to_string_lossy);
        let opening = naming("file", within.as_deref());

        let (source, parts) = match read_parts(file, names.get(file), options, &shelf) {
            Ok(read) => read,
            Err(error) if is_stray(file, path) => {
                first_failure.get_or_insert_with(|| error.clone());
                warnings.push(format!("{opening}{}", UnusableStray(error)));
                continue;
            }
            Err(error) => return Err(error),
        };

        for (object, part) in source.objects.iter().zip(&parts) {
            objects.push(figures_of(object, part));
            corners.extend(<[DVec3; 2]>::from(object.mesh.extent(DMat3::IDENTITY)));
        }
        warnings.extend(warnings_about(&source, &parts).iter().map(|warning| format!("{opening}{warning}")));
    }

    match first_failure {
        Some(error) if objects.is_empty() => Err(error),
        _ => Ok(Inspection { size: size_round(&corners), objects, warnings }),
    }
}

/// Reads a file, and makes a part of each of its objects. Without a `name` they go by the file's.
fn read_parts(
    file: &Path,
    name: Option<&String>,
    options: ReadOptions,
    shelf: &Shelf,
) -> Result<(Source, Vec<Part>), FileError> {
    let source = open(file, options.sizing, shelf, &Monitor::new()).map_err(|cause| FileError::new(file, cause))?;
    let name = name.cloned().unwrap_or_else(|| source.stem());

    let mut parts = source.parts(&name, DMat3::IDENTITY).map_err(|cause| FileError::new(file, cause))?;
    if options.closes_holes {
        for part in &mut parts {
            *part = with_holes_closed(part).map_err(|cause| FileError::new(file, cause))?.part;
        }
    }
    Ok((source, parts))
}

fn warnings_about(source: &Source, parts: &[Part]) -> Vec<String> {
    let mut warnings: Vec<String> = source.warnings.iter().map(ToString::to_string).collect();
    warnings.extend(parts.iter().flat_map(|part| part.warnings.iter().cloned()));
    if let Some(doubt) = Doubt::about(source) {
        warnings.push(doubt.advice());
    }
    warnings
}

fn figures_of(object: &Object, part: &Part) -> Figures {
    Figures {
        name: part.name.clone(),
        triangles: object.triangles_in_file,
        size: part.model.size(),
        volume: part.model.solid().volume,
        closed: part.model.solid().is_closed,
        footprint_area: part.model.area(),
        holes: part.model.footprint().polygons.iter().map(|polygon| polygon.holes.len()).sum(),
    }
}

fn size_round(corners: &[DVec3]) -> DVec3 {
    let lowest = corners.iter().copied().fold(DVec3::INFINITY, DVec3::min);
    let highest = corners.iter().copied().fold(DVec3::NEG_INFINITY, DVec3::max);
    highest - lowest
}
