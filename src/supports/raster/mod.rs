//! A mesh as a printer sees it: upright columns on a grid, each with the spans of layers in which it is cured.
//!
//! ```text
//!     ▐ ▐ ▐ ▐ ▐ ▐ ▐ ▐      A column has a span for each time that it passes through the part.
//!     ▐ ▐ ▐     ▐ ▐ ▐
//!     ▐ ▐         ▐        Whatever is new in a layer is the foot of a span. So islands and
//!     ▐ ▐ ▐ ▐              overhangs are found from the spans alone, and no layer is drawn.
//!   ═══════════════════
//! ```
//!
//! No polygon is cut or joined, so shells may overlap, cross themselves, be inside out or have holes.

mod bodies;
mod crossings;
mod grid;
mod spans;

pub use bodies::Bodies;
pub use grid::Grid;
pub use spans::{Raster, Span, SpanIndex, layer_at};
