//! A plate as DXF in millimetres: closed polylines, with each sort of thing on a layer of its own.

use super::context::Context;
use super::drawing::{extent_of, footprint_of, keep_outs_of, marks_of, scaffold_footprints_of, zones_of};
use super::dxf_document::{Colour, Document, Layer};
use crate::formats::atomic::Sink;
use crate::job::Plate;
use std::io;

const PLATFORM: Layer = Layer { name: "PLATFORM", colour: Colour::Grey };
const KEEP_OUTS: Layer = Layer { name: "KEEP_OUTS", colour: Colour::Red };
const PARTS: Layer = Layer { name: "PARTS", colour: Colour::BlackOrWhite };
const NAMES: Layer = Layer { name: "NAMES", colour: Colour::Blue };
const ZONES: Layer = Layer { name: "ZONES", colour: Colour::Orange };
const MARKS: Layer = Layer { name: "MARKS", colour: Colour::Green };
const SUPPORTS: Layer = Layer { name: "SUPPORTS", colour: Colour::Grey };

/// DXF sizes text by the height of its capitals, which is about this share of a font's size.
const CAPITAL_HEIGHT: f64 = 0.7;

pub fn write(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    let job = context.job();
    let labels = context.labels();
    let mut document =
        Document::new(extent_of(job, plate), &[PLATFORM, KEEP_OUTS, PARTS, NAMES, ZONES, MARKS, SUPPORTS]);

    document.add_outline(PLATFORM, &job.outline_under(plate));
    for keep_out in keep_outs_of(job, plate) {
        document.add_outline(KEEP_OUTS, &keep_out);
    }
    for zone in zones_of(job, plate) {
        document.add_outline(ZONES, &zone.outline);
    }

    for outline in scaffold_footprints_of(job, plate) {
        document.add_outline(SUPPORTS, &outline);
    }
    for placed in &plate.placements {
        document.add_outline(PARTS, &footprint_of(job, placed));
        for mark in marks_of(job, placed) {
            document.add_open_line(MARKS, &mark);
        }

        let name = job.part(placed.copy.part).title();
        document.add_label(NAMES, labels.spot_on(placed).centre, CAPITAL_HEIGHT * labels.name_size(placed), &name);
    }

    document.write(sink)
}
