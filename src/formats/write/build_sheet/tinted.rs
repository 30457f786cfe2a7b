//! How a part looks on the build sheet, both on the map and in the table.

use crate::formats::write::markup::Colour;
use crate::formats::write::svg_canvas::Canvas;
use crate::geometry::Outline;
use crate::job::PartId;
use maud::{Markup, html};

/// Draws an outline in its part's colour, paled so that black reads on it and little ink is spent.
pub fn tinted_outline(outline: &Outline, part: PartId, canvas: Canvas) -> Markup {
    html! { path fill=(Colour(part.colour())) fill-opacity="0.6" d=(canvas.path_data(outline)) {} }
}
