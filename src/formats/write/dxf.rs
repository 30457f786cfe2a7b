//! A plate as DXF in millimetres: closed polylines, with the names on a layer of their own.

use super::dxf_document::Document;
use super::plan::{Plan, extent_of, footprint_of, marks_of, zones_of};
use crate::job::Plate;
use std::io::{self, Write};

/// With their colours: grey, red, black or white, blue, orange, green.
const LAYERS: [(&str, u8); 6] =
    [("PLATFORM", 8), ("KEEP_OUTS", 1), ("PARTS", 7), ("NAMES", 5), ("ZONES", 30), ("MARKS", 3)];

pub fn write(plan: &Plan, plate: &Plate, sink: &mut impl Write) -> io::Result<()> {
    let (job, [platform, keep_outs, parts, names, zones, marks]) = (plan.job, LAYERS.map(|layer| layer.0));
    let mut drawing = Document::new(extent_of(job, plate), &LAYERS);
    job.outline_under(plate).rings().for_each(|ring| drawing.add_ring(platform, ring));
    for zone in job.all_keep_outs() {
        zone.outline().rings().for_each(|ring| drawing.add_ring(keep_outs, ring));
    }
    zones_of(job, plate).flat_map(|zone| zone.0.rings()).for_each(|ring| drawing.add_ring(zones, ring));
    for placed in &plate.placements {
        footprint_of(job, placed).rings().for_each(|ring| drawing.add_ring(parts, ring));
        marks_of(job, placed).for_each(|line| drawing.add_line(marks, &line, false));
        let name = &job.part(placed.copy.part).name;
        drawing.add_label(names, plan.spot_on(placed).0, 0.7 * plan.name_height(placed), name);
    }
    drawing.write(sink)
}
