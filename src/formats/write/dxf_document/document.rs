//! A drawing of polylines and labels, and the order of the sections round it.

use super::layer::Layer;
use super::tags::{Handle, SPACES, Tags, code};
use super::{mtext, objects, tables};
use crate::formats::write::drawing::rounded;
use crate::geometry::{Bounds, Outline};
use glam::DVec2;
use std::io::{self, Write};

/// The values are a polyline's flags.
enum Ends {
    Open = 0,
    Joined = 1,
}

/// A drawing in millimetres.
pub struct Document {
    /// All that follows the header. It ends within the `ENTITIES` section, until the document is written.
    body: Tags,
    extent: Bounds,
}

impl Document {
    pub fn new(extent: Bounds, layers: &[Layer]) -> Self {
        let mut body = Tags::new();

        body.begin_section("CLASSES");
        body.end_section();
        tables::add_section(&mut body, extent, layers);
        add_blocks_section(&mut body);
        body.begin_section("ENTITIES");

        Self { body, extent }
    }

    pub fn add_outline(&mut self, layer: Layer, outline: &Outline) {
        for ring in outline.rings() {
            self.add_ring(layer, ring);
        }
    }

    pub fn add_ring(&mut self, layer: Layer, corners: &[DVec2]) {
        self.add_polyline(layer, corners, Ends::Joined);
    }

    pub fn add_open_line(&mut self, layer: Layer, points: &[DVec2]) {
        self.add_polyline(layer, points, Ends::Open);
    }

    pub fn add_label(&mut self, layer: Layer, centre: DVec2, height: f64, text: &str) {
        let tags = &mut self.body;

        tags.begin_entity("MTEXT", "AcDbMText", Handle::MODEL_SPACE, layer);
        tags.add_point(code::POINT, centre);
        tags.add(code::Z, 0);
        tags.add(40, rounded(height));
        tags.add(41, 0); // There is no width at which lines wrap.
        tags.add(71, 5); // The point is the middle of the text, both across and down.

        // The last piece of a text has another code than those before it.
        let mut pieces = mtext::escaped_pieces(text);
        let last = pieces.pop().unwrap_or_default();
        for piece in pieces {
            tags.add(3, piece);
        }
        tags.add(code::TEXT, last);
    }

    pub fn write(mut self, sink: &mut impl Write) -> io::Result<()> {
        self.body.end_section();
        objects::add_section(&mut self.body);
        self.body.add(code::TYPE, "EOF");

        // The header states the next free handle, so it is made last.
        let header = header_section(self.extent, self.body.new_handle());
        write!(sink, "{}{}", header.text(), self.body.text())
    }

    fn add_polyline(&mut self, layer: Layer, points: &[DVec2], ends: Ends) {
        let tags = &mut self.body;

        tags.begin_entity("LWPOLYLINE", "AcDbPolyline", Handle::MODEL_SPACE, layer);
        tags.add(90, points.len());
        tags.add(code::FLAGS, ends as u8);
        for &point in points {
            tags.add_point(code::POINT, point);
        }
    }
}

fn header_section(extent: Bounds, next_free_handle: Handle) -> Tags {
    let mut tags = Tags::new();
    tags.begin_section("HEADER");

    tags.add(code::VARIABLE, "$ACADVER");
    tags.add(code::TEXT, "AC1021"); // AutoCAD 2007.
    tags.add(code::VARIABLE, "$HANDSEED");
    tags.add(code::HANDLE, next_free_handle);
    tags.add(code::VARIABLE, "$INSUNITS");
    tags.add(70, 4); // Millimetres.
    tags.add(code::VARIABLE, "$MEASUREMENT");
    tags.add(70, 1); // Metric.

    for (variable, corner) in [("$EXTMIN", extent.min), ("$EXTMAX", extent.max)] {
        tags.add(code::VARIABLE, variable);
        tags.add_point(code::POINT, corner);
        tags.add(code::Z, 0);
    }

    tags.end_section();
    tags
}

/// Each space has a block, which stays empty.
fn add_blocks_section(tags: &mut Tags) {
    tags.begin_section("BLOCKS");

    for space in SPACES {
        tags.begin_entity("BLOCK", "AcDbBlockBegin", space.handle, Layer::DEFAULT);
        tags.add(code::NAME, space.name);
        tags.add(code::FLAGS, 0);
        tags.add_point(code::POINT, DVec2::ZERO);
        tags.add(code::Z, 0);
        tags.add(3, space.name); // The name is given twice.
        tags.add(code::TEXT, ""); // The block refers to no other file.

        tags.begin_entity("ENDBLK", "AcDbBlockEnd", space.handle, Layer::DEFAULT);
    }

    tags.end_section();
}
