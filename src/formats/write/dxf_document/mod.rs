//! A DXF file in the version of AutoCAD 2007, which is the first whose text is UTF-8.
//!
//! A file is a series of sections, and only `ENTITIES` holds the drawing. The others hold the tables, blocks and
//! dictionaries without which AutoCAD discards it. The `dxf` crate leaves several of those out, and so is not used.
//!
//! `document` puts the sections together, `tags` writes the pairs of lines that they consist of, `tables` and `objects`
//! write the sections of those names, and `mtext` escapes text.

mod document;
mod layer;
mod mtext;
mod objects;
mod tables;
mod tags;

pub use document::Document;
pub use layer::{Colour, Layer};
