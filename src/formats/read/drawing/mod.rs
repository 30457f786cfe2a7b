//! Flat drawings, in SVG or DXF.
//!
//! A drawing is only lines. It does not say which of them are outlines, holes or marks, so that is worked out here:
//!
//! 1. `svg` or `dxf` reads the file into *strokes*, polylines in mm, and gathers them in a *sketch*.
//! 2. `chain` joins open strokes into closed loops, and `gaps` reports those that were meant to close and do not.
//! 3. `loops` finds which loop lies in which.
//! 4. `stencil` makes a *stencil* of each outer loop, with its holes and the marks that are drawn on it.

mod chain;
mod dxf;
mod flatness;
mod format;
mod gaps;
mod limits;
mod loops;
mod sketch;
mod stencil;
mod svg;
#[cfg(test)]
mod tests;
mod warning;

pub use format::{DrawingFormat, EXTENSIONS};
pub use limits::MAX_BYTES;
pub use stencil::Stencil;
pub use warning::DrawingWarning;

use super::diagnostics::{as_clauses, naming};
use super::mesh::{LimitError, check_objects};
use super::sizing::Sizing;
use crate::formats::text::decode_leniently;
use crate::job::Unit;
use dxf::DxfError;
use sketch::{Sketch, SketchFile};
use stencil::{OutlineError, find_stencils};
use svg::SvgError;

#[derive(Debug)]
pub struct Drawing {
    pub stencils: Vec<Stencil>,
    /// The unit in which the file was read. The stencils are in mm.
    pub unit: Unit,
    /// The pixels to the inch that were assumed, if the file does not settle its scale.
    pub guessed_dpi: Option<f64>,
    pub warnings: Vec<DrawingWarning>,
}

/// Why a drawing gave no stencils.
#[derive(Debug, thiserror::Error)]
pub enum DrawingError {
    #[error("it holds no closed outline{}", as_clauses(warnings))]
    NoOutline { warnings: Vec<DrawingWarning> },
    #[error("{}{cause}", naming("piece", piece.as_deref()))]
    Outline { piece: Option<String>, cause: OutlineError },
    #[error(transparent)]
    Svg(#[from] SvgError),
    #[error(transparent)]
    Dxf(#[from] DxfError),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Reads a drawing, which has at least one stencil if it can be read at all.
pub fn read(bytes: &[u8], format: DrawingFormat, sizing: Sizing) -> Result<Drawing, DrawingError> {
    let SketchFile { sketches, unit, guessed_dpi, warnings } = match format {
        DrawingFormat::Svg => svg::read(&decode_leniently(bytes), sizing)?,
        DrawingFormat::Dxf => dxf::read(bytes, sizing.unit)?,
    };

    let mut drawing = Drawing { stencils: Vec::new(), unit, guessed_dpi, warnings };
    for sketch in sketches {
        drawing.add(sketch)?;
        check_objects(drawing.stencils.len())?;
    }

    if drawing.stencils.is_empty() {
        return Err(DrawingError::NoOutline { warnings: drawing.warnings });
    }
    Ok(drawing)
}

impl Drawing {
    fn add(&mut self, sketch: Sketch) -> Result<(), DrawingError> {
        let Sketch { strokes, name: piece, quantity, grain } = sketch;

        let mut warnings = Vec::new();
        let stencils = find_stencils(strokes, &mut warnings)
            .map_err(|cause| DrawingError::Outline { piece: piece.clone(), cause })?;

        for cause in warnings {
            self.warnings.push(DrawingWarning::Outline { piece: piece.clone(), cause });
        }
        for stencil in stencils {
            self.stencils.push(Stencil { name: piece.clone().or(stencil.name), quantity, grain, ..stencil });
        }
        Ok(())
    }
}
