//! The sizes that follow from a job: its unit, the range of its clearances, how fine its fields are, and the cell of its raster.

use super::tuning::{
    FEW_ANGLES, FEW_ANGLES_FROM, FILLED_HOLE_SHARE, FREE_ANGLES, MOST_CELLS_ACROSS, MOST_CELLS_ALONG, MOST_FIELD_NODES,
    MOST_PARTS_ACROSS, RASTER_CELL, UNITS_PER_PART,
};
use crate::geometry::ring_area;
use crate::job::{Job, Part, Platform};
use crate::pack::shape::Scale;
use glam::DVec2;
use std::f64::consts::PI;

pub fn scale_of(job: &Job) -> Scale {
    let gap = job.rules.gap;
    let allowance = job.parts().iter().map(|part| job.allowance_of(part)).fold(0.0, f64::max);
    let finest = Scale {
        unit: typical_width(job) / UNITS_PER_PART,
        least_clearance: gap,
        greatest_clearance: (gap + 2.0 * allowance).max(job.rules.margin + allowance),
        least_hole: least_useful_hole(job),
        coarseness: 1.0,
    };

    let of_parts = job.parts().iter().flat_map(Part::models).map(|model| model.footprint_size());
    let of_keep_outs = job.all_keep_outs().map(|keep_out| keep_out.outline().bounds().size().max(DVec2::ZERO));
    let nodes: f64 = of_parts.chain(of_keep_outs).map(|size| finest.nodes_for(size)).sum();
    Scale { coarseness: (nodes / MOST_FIELD_NODES).sqrt().max(1.0), ..finest }
}

/// The number of angles at which a part is scanned if it may rotate freely.
pub fn angle_count_for(scale: Scale) -> usize {
    if scale.coarseness < FEW_ANGLES_FROM { FREE_ANGLES } else { FEW_ANGLES }
}

/// The side of a cell of the raster, in mm.
pub fn raster_cell_for(platform: Platform, unit: f64) -> f64 {
    (RASTER_CELL * unit)
        .max(platform.area().sqrt() / MOST_CELLS_ACROSS)
        .max(platform.size.max_element() / MOST_CELLS_ALONG)
}

/// The side of a square with the mean area of the copies' hulls.
fn typical_width(job: &Job) -> f64 {
    let platform = job.platform();
    let mut copies: f64 = 0.0;
    let mut area_of_hulls = 0.0;

    // A part that is far too large for the platform must not set the scale for the others.
    for part in job.parts().iter().filter(|part| part.model.radius() <= platform.size.length()) {
        let quantity = f64::from(part.quantity.max(1));
        copies += quantity;
        area_of_hulls += ring_area(part.model.hull()) * quantity;
    }

    let width = (area_of_hulls / copies.max(1.0)).sqrt();
    width.clamp(platform.area().sqrt() / MOST_PARTS_ACROSS, platform.size.max_element())
}

/// The area below which a hole can hold no piece of any part.
fn least_useful_hole(job: &Job) -> f64 {
    let pieces = job.parts().iter().flat_map(Part::models).flat_map(|model| &model.footprint().polygons);
    let least_piece = pieces.map(|piece| ring_area(&piece.outer).max(0.0)).fold(f64::INFINITY, f64::min);

    // Of all the pieces with a given area, a disc gains least area when it is grown by the gap.
    let radius = (least_piece / PI).sqrt();
    FILLED_HOLE_SHARE * PI * (radius + job.rules.gap).powi(2)
}
