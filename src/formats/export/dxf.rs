//! A plate as DXF in millimetres: closed polylines, with the names on a layer of their own.

use super::markup::short;
use super::plan::{Plan, edge_of, extent_of, footprint_of};
use crate::geometry::Outline;
use crate::job::Plate;
use dxf::entities::{Entity, EntityType, LwPolyline, MText};
use dxf::enums::{AcadVersion, AttachmentPoint, DrawingUnits, Units};
use dxf::{Color, Drawing, LwPolylineVertex, Point, tables::Layer};
use glam::DVec2;
use std::io::{self, Write};

/// With their colours: grey, red, black or white, blue.
const LAYERS: [(&str, u8); 4] = [("PLATFORM", 8), ("KEEP_OUTS", 1), ("PARTS", 7), ("NAMES", 5)];
/// A longer text goes in pieces. A piece may have 250 bytes, and a character takes up to 4.
const PIECE_CHARACTERS: usize = 60;

pub fn write(plan: &Plan, plate: &Plate, sink: &mut impl Write) -> io::Result<()> {
    let (job, mut drawing) = (plan.job, Drawing::new());
    let (extent, header) = (extent_of(job, plate), &mut drawing.header);
    // The first version whose text is UTF-8.
    header.version = AcadVersion::R2007;
    (header.default_drawing_units, header.drawing_units) = (Units::Millimeters, DrawingUnits::Metric);
    (header.minimum_drawing_extents, header.maximum_drawing_extents) = (point(extent.min), point(extent.max));
    for (name, colour) in LAYERS {
        drawing.add_layer(Layer { name: name.into(), color: Color::from_index(colour), ..Layer::default() });
    }
    let [platform, keep_outs, parts, names] = LAYERS.map(|layer| layer.0);
    add_outline(&mut drawing, platform, &edge_of(job, plate));
    job.all_keep_outs().for_each(|zone| add_outline(&mut drawing, keep_outs, &zone.outline()));
    for placed in &plate.placements {
        add_outline(&mut drawing, parts, &footprint_of(job, placed));
        let mut pieces = pieces_of(&job.part(placed.copy.part).name);
        let label = MText {
            insertion_point: point(plan.spot_on(placed).0),
            initial_text_height: short(0.7 * plan.name_height(placed)),
            reference_rectangle_width: 0.0,
            attachment_point: AttachmentPoint::MiddleCenter,
            text: pieces.pop().unwrap_or_default(),
            extended_text: pieces,
            ..MText::default()
        };
        add(&mut drawing, names, EntityType::MText(label));
    }
    drawing.normalize();
    drawing.save(sink).map_err(|error| io::Error::other(error.to_string()))
}

fn point(at: DVec2) -> Point {
    Point::new(short(at.x), short(at.y), 0.0)
}

fn add(drawing: &mut Drawing, layer: &str, specific: EntityType) {
    let mut entity = Entity::new(specific);
    entity.common.layer = layer.into();
    drawing.add_entity(entity);
}

fn add_outline(drawing: &mut Drawing, layer: &str, outline: &Outline) {
    for ring in outline.rings() {
        let vertex = |at: &DVec2| LwPolylineVertex { x: short(at.x), y: short(at.y), ..LwPolylineVertex::default() };
        let mut polyline = LwPolyline { vertices: ring.iter().map(vertex).collect(), ..LwPolyline::default() };
        polyline.set_is_closed(true);
        add(drawing, layer, EntityType::LwPolyline(polyline));
    }
}

/// With everything escaped that MTEXT would take for formatting.
fn pieces_of(name: &str) -> Vec<String> {
    let characters: Vec<char> = name.chars().collect();
    let escaped = |(index, &c): (usize, &char)| match c {
        '\n' => "\\P".to_owned(),
        '\\' | '{' | '}' => format!("\\{c}"),
        // "%%d" is a degree sign, and "%<" opens a field. An empty group parts them.
        '%' if matches!(characters.get(index + 1), Some('%' | '<')) => "%{}".to_owned(),
        _ => c.to_string(),
    };
    characters.iter().enumerate().map(escaped).collect::<Vec<_>>().chunks(PIECE_CHARACTERS).map(<[_]>::concat).collect()
}
