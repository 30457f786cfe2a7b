//! One layer of a foil plan at true scale, as SVG or DXF: the bands, and the slice of the part that they cover.

use crate::foil::{Layer, Plan};
use crate::formats::atomic::Sink;
use crate::formats::write::dxf_document::{self, Colour, Document};
use crate::formats::write::svg_canvas::Canvas;
use crate::geometry::Bounds;
use crate::geometry::primitives::polygon;
use glam::DVec2;
use maud::html;
use std::io::{self, Write};

/// A drawing reaches this many mm beyond the bands.
const BORDER: f64 = 1.0;

const BANDS: dxf_document::Layer = dxf_document::Layer { name: "BANDS", colour: Colour::Orange };
const SLICE: dxf_document::Layer = dxf_document::Layer { name: "SLICE", colour: Colour::BlackOrWhite };

/// Gives one extent for all the layers, so that their drawings line up.
pub fn extent_of(plan: &Plan) -> Bounds {
    let corners = plan.layers.iter().flat_map(|layer| band_rectangles(plan, layer)).flatten();
    Bounds::of(corners).grown(BORDER)
}

pub fn write_svg(plan: &Plan, layer: &Layer, extent: Bounds, sink: &mut Sink) -> io::Result<()> {
    let canvas = Canvas::showing(extent);
    let slice = canvas.path_data(plan.outline_of(layer));

    let drawing = canvas.at_true_scale(html! {
        g id="bands" fill="#f0d9a8" stroke="#9a5c00" stroke-width="0.1" {
            @for corners in band_rectangles(plan, layer) {
                path d=(canvas.path_data(&polygon(corners.into()))) {} "\n"
            }
        }
        path id="slice" fill="#77aadd" fill-opacity="0.8" fill-rule="evenodd" d=(slice) {}
    });
    writeln!(sink, "{}", drawing.into_string())
}

pub fn write_dxf(plan: &Plan, layer: &Layer, extent: Bounds, sink: &mut Sink) -> io::Result<()> {
    let mut document = Document::new(extent, &[BANDS, SLICE]);

    for corners in band_rectangles(plan, layer) {
        document.add_ring(BANDS, &corners);
    }
    document.add_outline(SLICE, plan.outline_of(layer));

    document.write(sink)
}

fn band_rectangles(plan: &Plan, layer: &Layer) -> impl Iterator<Item = [DVec2; 4]> {
    let width = plan.settings().band_width;
    layer.bands.iter().map(move |band| band.corners(width))
}
