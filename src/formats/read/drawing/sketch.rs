//! What the reader of a drawing's format returns: lines, as yet without meaning.

use super::warning::DrawingWarning;
use crate::job::Unit;
use glam::DVec2;

/// A line as it was drawn, with its curves flattened. It is in mm, with y up.
#[derive(Clone, Debug, Default)]
pub struct Stroke {
    pub points: Vec<DVec2>,
    pub is_closed: bool,
    pub purpose: Purpose,
    pub name: Option<String>,
}

/// What a file says that a stroke is for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// It may be a piece of an outline or a hole.
    #[default]
    Cut,
    /// It is drawn on the part, and is not cut.
    Mark,
}

/// Strokes that belong together: a whole drawing, or one piece of a garment.
#[derive(Debug, Default)]
pub struct Sketch {
    pub strokes: Vec<Stroke>,
    pub name: Option<String>,
    pub quantity: Option<u32>,
    /// The angle of the grain line, in degrees.
    pub grain: Option<f64>,
}

#[derive(Debug)]
pub struct SketchFile {
    pub sketches: Vec<Sketch>,
    /// The unit in which the file was read.
    pub unit: Unit,
    /// The pixels to the inch that were assumed, if the file does not settle its scale.
    pub guessed_dpi: Option<f64>,
    pub warnings: Vec<DrawingWarning>,
}
