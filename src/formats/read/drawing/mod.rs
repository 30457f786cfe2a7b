//! Flat drawings: from SVG or DXF to lines, from lines to closed loops, and from loops to stencils.

mod chain;
mod dxf;
mod nest;
mod svg;
mod svg_limits;
#[cfg(test)]
mod tests;

use crate::formats::text;
use crate::geometry::Outline;
use crate::job::Unit;
use glam::DVec2;

pub const EXTENSIONS: [&str; 2] = ["svg", "dxf"];
pub const MAX_BYTES: u64 = 256 << 20;
/// Once curves are flattened and blocks are expanded.
const MAX_POINTS: usize = 4_000_000;
const MAX_NESTING: usize = 64;
/// A flattened curve strays from the true one by this much, in mm, at most…
const FLATNESS: f64 = 0.002;
/// …unless that takes more pieces than this.
const MOST_PIECES: f64 = 720.0;

/// The operator's word on a file's scale.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sizing {
    pub unit: Option<Unit>,
    /// For an SVG in pixels.
    pub dpi: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Svg,
    Dxf,
}

/// A line as it was drawn, in mm, with y up.
#[derive(Clone, Debug, Default)]
struct Stroke {
    points: Vec<DVec2>,
    is_closed: bool,
    /// It is to be drawn on the part, and not cut.
    is_mark: bool,
    name: Option<String>,
}

/// Strokes that belong together: a whole drawing, or one piece of a garment.
#[derive(Debug, Default)]
struct Sketch {
    strokes: Vec<Stroke>,
    name: Option<String>,
    quantity: Option<u32>,
    /// In degrees.
    grain: Option<f64>,
}

/// What a reader returns.
#[derive(Debug, Default)]
struct Sketches {
    sketches: Vec<Sketch>,
    unit: Unit,
    guessed_dpi: Option<f64>,
    warnings: Vec<String>,
}

/// One outer outline, and what lies in it.
#[derive(Debug, Default)]
pub struct Stencil {
    pub name: Option<String>,
    pub outline: Outline,
    pub marks: Vec<Vec<DVec2>>,
    pub quantity: Option<u32>,
    pub grain: Option<f64>,
}

#[derive(Debug)]
pub struct Drawing {
    pub stencils: Vec<Stencil>,
    pub unit: Unit,
    /// The file does not settle its scale, and this was taken.
    pub guessed_dpi: Option<f64>,
    pub warnings: Vec<String>,
}

/// What a file is, from its start, if it is a drawing.
pub fn kind_of(start: &[u8]) -> Option<Kind> {
    let content = text::decode_leniently(&start[..start.len().min(super::mesh::TELLING_BYTES)]);
    let is_page = content.trim_start().get(..14).is_some_and(|first| first.eq_ignore_ascii_case("<!doctype html"));
    if dxf::is_one(start, &content) {
        Some(Kind::Dxf)
    } else {
        let has_root = ["<svg", ":svg "].iter().any(|root| content.contains(root));
        (content.trim_start().starts_with('<') && has_root && !is_page).then_some(Kind::Svg)
    }
}

pub fn read(bytes: &[u8], kind: Kind, sizing: Sizing) -> Result<Drawing, String> {
    let Sketches { sketches, unit, guessed_dpi, mut warnings } = match kind {
        Kind::Svg => svg::read(&text::decode_leniently(bytes), sizing)?,
        Kind::Dxf => dxf::read(bytes, sizing.unit)?,
    };
    let mut stencils = Vec::new();
    for sketch in sketches {
        let of_piece =
            |cause: String| sketch.name.as_ref().map_or(cause.clone(), |name| format!("piece {name}: {cause}"));
        let (found, remarks) = nest::stencils(sketch.strokes).map_err(of_piece)?;
        warnings.extend(remarks.into_iter().map(of_piece));
        let named = |it: Stencil| Stencil {
            name: sketch.name.clone().or(it.name),
            quantity: sketch.quantity,
            grain: sketch.grain,
            ..it
        };
        stencils.extend(found.into_iter().map(named));
        super::mesh::within_limits(0, stencils.len())?;
    }
    if stencils.is_empty() {
        let remarks: String = warnings.iter().map(|warning| format!("; {warning}")).collect();
        return Err(format!("it holds no closed outline{remarks}"));
    }
    Ok(Drawing { stencils, unit, guessed_dpi, warnings })
}

/// Counts the points of a drawing against the limit.
#[derive(Default)]
struct Budget(usize);

impl Budget {
    fn spend(&mut self, points: &[DVec2]) -> Result<(), String> {
        self.0 += points.len().max(1);
        if self.0 > MAX_POINTS {
            Err(format!("its lines have more than the limit of {} million points", MAX_POINTS / 1_000_000))
        } else if points.iter().any(|point| !point.abs().cmple(DVec2::splat(1e9)).all()) {
            Err("a coordinate is not a finite number, or is past 10⁹ mm".into())
        } else {
            Ok(())
        }
    }
}

/// Into how many pieces to cut a curve whose second derivative, by a parameter from 0 to 1, is at most `bend` mm.
fn pieces_for(bend: f64) -> usize {
    (bend / (8.0 * FLATNESS)).sqrt().ceil().clamp(1.0, MOST_PIECES) as usize
}
