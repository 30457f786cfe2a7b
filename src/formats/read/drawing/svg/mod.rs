//! Reads SVG.
//!
//! The `usvg` crate resolves styles, transforms, references and basic shapes into a tree of paths, in pixels.
//!
//! - `limits` refuses what would hang or crash it.
//! - `scale` decides how long a pixel is, which many files do not say.
//! - `paths` flattens the paths into strokes.

mod error;
mod limits;
mod paths;
mod scale;

pub use error::SvgError;

use super::sketch::{Sketch, SketchFile};
use super::warning::DrawingWarning;
use crate::formats::read::sizing::Sizing;
use crate::job::Unit;
use glam::dvec2;
use paths::Author;
use scale::Resolution;
use usvg::roxmltree::{Document, Node, ParsingOptions};
use usvg::{ImageHrefResolver, Resolvers, Tree};

/// Arrowheads and the like are no outlines. And every stroke gets a width, since `usvg` drops those of width 0, which
/// is how a hairline for a cutter is drawn.
const OVERRIDING_STYLE: &str = "* { marker-start: none !important; marker-mid: none !important; \
                                marker-end: none !important; stroke-width: 1 !important }";

pub fn read(content: &str, sizing: Sizing) -> Result<SketchFile, SvgError> {
    limits::refuse_deep_nesting(content)?;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: limits::MAX_NODES, ..ParsingOptions::default() };
    // XML allows nothing before its declaration, not even a blank line.
    let document = Document::parse_with_options(content.trim_start(), options)?;
    let root = document.root_element();
    limits::refuse_vast_arcs(root)?;

    let resolution = Resolution::of(content, root, sizing);
    let tree = resolve(&document, resolution.dpi)?;
    let page_in_pixels = dvec2(tree.size().width().into(), tree.size().height().into());
    // A unit that the operator gives is that of the file's own coordinates, which `usvg` has scaled to pixels.
    let mm_per_pixel = match sizing.unit {
        Some(unit) => unit.millimetres() / scale::pixels_per_user_unit(root, page_in_pixels),
        None => Unit::Inch.millimetres() / resolution.dpi,
    };

    let author = author_of(root);
    let mut warnings = match author {
        // The text of an export is only the parts' names.
        Author::Vatnest => Vec::new(),
        Author::Other => what_is_left_out(root),
    };
    if sizing.dpi.is_some() && scale::is_free_of_pixels(root) {
        warnings.push(DrawingWarning::SvgIdleDpi);
    }

    let strokes = paths::strokes_of(tree.root(), page_in_pixels, mm_per_pixel, author, &mut warnings)?;

    Ok(SketchFile {
        sketches: vec![Sketch { strokes, ..Sketch::default() }],
        unit: sizing.unit.unwrap_or(Unit::Millimetre),
        guessed_dpi: resolution.is_guessed.then_some(resolution.dpi),
        warnings,
    })
}

fn resolve(document: &Document, dpi: f64) -> Result<Tree, usvg::Error> {
    let options = usvg::Options {
        dpi: dpi as f32,
        style_sheet: Some(OVERRIDING_STYLE.into()),
        max_depth: limits::MAX_DEPTH as u32,
        ..usvg::Options::default()
    };

    // No picture is loaded, so the drawing cannot make any other file be read.
    let image_href =
        ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    Tree::from_xmltree(document, &options, &Resolvers { image_href })
}

/// vatnest's own export is known by the ids of its groups.
fn author_of(root: Node) -> Author {
    let has_group = |id| root.children().any(|child| child.attribute("id") == Some(id));
    if ["platform", "parts", "names"].into_iter().all(has_group) { Author::Vatnest } else { Author::Other }
}

fn what_is_left_out(root: Node) -> Vec<DrawingWarning> {
    let has_element = |name| root.descendants().any(|node| node.tag_name().name() == name);

    let mut warnings = Vec::new();
    if has_element("text") {
        warnings.push(DrawingWarning::SvgText);
    }
    if has_element("image") {
        warnings.push(DrawingWarning::SvgPictures);
    }
    warnings
}
