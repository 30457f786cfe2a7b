//! A plate as DXF in millimetres: closed polylines, with the names on a layer of their own.

use super::dxf_document::Document;
use super::plan::{Plan, edge_of, extent_of, footprint_of};
use crate::job::Plate;
use std::io::{self, Write};

/// With their colours: grey, red, black or white, blue.
const LAYERS: [(&str, u8); 4] = [("PLATFORM", 8), ("KEEP_OUTS", 1), ("PARTS", 7), ("NAMES", 5)];

pub fn write(plan: &Plan, plate: &Plate, sink: &mut impl Write) -> io::Result<()> {
    let (job, [platform, keep_outs, parts, names]) = (plan.job, LAYERS.map(|layer| layer.0));
    let mut drawing = Document::new(extent_of(job, plate), &LAYERS);
    edge_of(job, plate).rings().for_each(|ring| drawing.add_ring(platform, ring));
    for zone in job.all_keep_outs() {
        zone.outline().rings().for_each(|ring| drawing.add_ring(keep_outs, ring));
    }
    for placed in &plate.placements {
        footprint_of(job, placed).rings().for_each(|ring| drawing.add_ring(parts, ring));
        let name = &job.part(placed.copy.part).name;
        drawing.add_label(names, plan.spot_on(placed).0, 0.7 * plan.name_height(placed), name);
    }
    drawing.write(sink)
}
