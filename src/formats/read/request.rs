//! The parts that one file, or one row of a list, asks for.

use super::list::{Pick, Row, Shape};
use super::source::{Doubt, FLAT_PART_HEIGHT, Source};
use crate::formats::text::excerpt;
use crate::formats::{FileError, FileWarning};
use crate::geometry::{Outline, primitives};
use crate::job::{Arrival, Model, Needs, Origin, Part, Unit};
use glam::DMat3;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Of a file's warnings, so many stay with each of its parts.
const MOST_WARNINGS: usize = 5;

/// How mesh files are to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading {
    /// In place of whatever a file states.
    pub unit: Option<Unit>,
    pub dpi: Option<f64>,
    pub grouping: Grouping,
    /// Lock the parts of a 3MF where it has them, on a plate for each file.
    pub keeps_layout: bool,
}

/// What makes a part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Grouping {
    File,
    #[default]
    Object,
    Shell,
}

/// A mesh file by itself, or a row of a list.
pub struct Request {
    /// None for a rectangle.
    pub file: Option<PathBuf>,
    pub list: Option<PathBuf>,
    pub row: Row,
}

pub struct Served {
    pub parts: Vec<Arrival>,
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<FileWarning>,
}

impl Request {
    pub fn failure(&self, cause: &str) -> FileError {
        match (&self.list, self.row.shape.file()) {
            (Some(list), Some(file)) => FileError::new(list, format!("{}: {file}: {cause}", self.row.place)),
            (Some(list), None) => FileError::new(list, format!("{}: {cause}", self.row.place)),
            (None, _) => FileError::new(self.file.as_deref().unwrap_or(Path::new("")), cause),
        }
    }

    fn parts(&self, source: Option<&Source>, grouping: Grouping) -> Result<Vec<Part>, String> {
        let (row, orientation) = (&self.row, self.row.orientation());
        let name = |usual: String| row.name.clone().unwrap_or(usual);
        let parts = match (source, &row.shape) {
            (_, &Shape::Rectangle(size)) => {
                let outline = primitives::rectangle(size.x, size.y).mapped(|corner| corner + size / 2.0);
                let part = flat_part(name(format!("{}x{}", size.x, size.y)), &outline, orientation)?;
                vec![Part { origin: Origin { rectangle: Some(size), ..part.origin }, ..part }]
            }
            (Some(source), Shape::File(_, Pick::Named(object))) => {
                vec![source.part(Some(object), name(format!("{}/{object}", source.stem())), orientation)?]
            }
            (Some(source), Shape::File(_, pick)) if *pick == Pick::Whole || grouping == Grouping::File => {
                vec![source.part(None, name(source.stem()), orientation)?]
            }
            (Some(source), _) => source.parts(&name(source.stem()), orientation)?,
            (None, Shape::File(file, _)) => return Err(format!("{} was not read", excerpt(file))),
        };
        match grouping {
            Grouping::Shell => Ok(parts.iter().map(Part::split).collect::<Result<Vec<_>, _>>()?.concat()),
            _ => Ok(parts),
        }
    }

    pub fn serve(&self, source: Option<&Source>, reading: Reading) -> Result<Served, String> {
        let (parts, row) = (self.parts(source, reading.grouping)?, &self.row);
        if !row.locks.is_empty() && parts.len() > 1 {
            return Err(format!(
                "x and y lock one part, and the file holds {}: name one in a column object",
                parts.len()
            ));
        }
        let of_file = source.map_or(&[][..], |source| &source.warnings);
        let warnings = of_file.iter().chain(parts.iter().flat_map(|part| &part.warnings));
        let warnings: Vec<_> =
            warnings.filter_map(|warning| Some(FileWarning::new(self.file.as_ref()?, warning.as_str()))).collect();
        let arrival = |mut part: Part| {
            part.origin.other_files.extend(self.list.iter().flat_map(std::path::absolute));
            part.warnings.extend(of_file.iter().take(MOST_WARNINGS).cloned());
            let is_kept = reading.keeps_layout && self.list.is_none() && source.is_some_and(|source| source.has_layout);
            let locks = if is_kept { vec![(0, part.model.pose_in_file())] } else { row.locks.clone() };
            let Row { quantity, priority, rotation, open_holes, .. } = *row;
            let own = part.needs.clone();
            let needs = Needs {
                quality: row.quality,
                kit: row.kit.clone(),
                matching: row.matching.clone(),
                grain: row.grain.unwrap_or(own.grain),
                pull_tolerance: row.pull_tolerance.or(own.pull_tolerance).or(row.grain.map(|_| Needs::USUAL_TOLERANCE)),
                ..own
            };
            let quantity = quantity.saturating_mul(part.quantity);
            Arrival { part: Part { needs, quantity, priority, rotation, open_holes, ..part }, locks }
        };
        // A scale in a list is the operator's word on the size.
        let doubts = source.filter(|_| row.scale == 1.0).and_then(Source::doubt).into_iter().collect();
        Ok(Served { parts: parts.into_iter().map(arrival).collect(), doubts, warnings })
    }
}

pub fn flat_part(name: String, outline: &Outline, orientation: DMat3) -> Result<Part, String> {
    let model = Model::new(Arc::new(primitives::extrude(outline, FLAT_PART_HEIGHT)), orientation);
    let origin = Origin { is_outline: true, ..Origin::default() };
    Ok(Part { origin, ..Part::new(name, Arc::new(model.map_err(|error| error.to_string())?)) })
}
