//! Reads DXF: the lines of model space with its blocks expanded, and the pieces of AAMA and ASTM garment files.
//!
//! The `dxf` crate refuses a whole file for one odd value in a place that has nothing to do with outlines, so the
//! format is parsed here.
//!
//! - `tags` reads text or binary files into pairs of a group code and a value, and `entity` groups those.
//!   `encoding` decodes their letters.
//! - `document` finds the sections, blocks, layers and unit among the entities.
//! - `draw` goes through the entities, and expands the blocks that they insert.
//! - `curves` and `spline` flatten single entities, and `unfold` completes the half pieces of a garment.

mod curves;
mod document;
mod draw;
mod encoding;
mod entity;
mod error;
mod spline;
mod tags;
mod unfold;

pub use error::DxfError;
pub use tags::is_dxf;

use super::sketch::SketchFile;
use crate::job::Unit;
use document::Document;
use draw::Drawer;
use entity::Entity;
use tags::Tag;

/// Reads a DXF file. A unit that is given takes the place of the one that the file states.
pub fn read(bytes: &[u8], given_unit: Option<Unit>) -> Result<SketchFile, DxfError> {
    let code_page = encoding::code_page_of(bytes);
    match bytes.strip_prefix(tags::BINARY_SIGNATURE) {
        Some(binary) => read_tags(&tags::of_binary(binary, code_page), given_unit),
        None => read_tags(&tags::of_text(&encoding::decode(bytes, code_page))?, given_unit),
    }
}

fn read_tags(tags: &[Tag], given_unit: Option<Unit>) -> Result<SketchFile, DxfError> {
    let entities = Entity::all_in(tags);
    let document = Document::of(&entities)?;
    let unit = match given_unit {
        Some(unit) => unit,
        None => document.stated_unit()?,
    };

    // In a garment file each entity inserts one piece. Any other drawing is a single sketch.
    let entities_per_sketch = if document.is_garment { 1 } else { document.entities.len() };

    let mut drawer = Drawer::new(&document);
    let mut sketches = Vec::new();
    for entities in document.entities.chunks(entities_per_sketch) {
        let sketch = drawer.sketch_of(entities, unit)?;
        if !sketch.strokes.is_empty() {
            sketches.push(sketch);
        }
    }

    Ok(SketchFile { sketches, unit, guessed_dpi: None, warnings: drawer.into_warnings() })
}
