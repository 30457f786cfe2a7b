//! Keeping a plate in its place in PrusaSlicer's window.
//!
//! The window centres the box round all that it imports. The *anchor* is an object that is not printed, and that makes
//! this box central already. It is a small block in each of the strips by which the parts fall short of that:
//!
//! ```text
//! ┌───────────────────┐
//! │ ┌┄┄┄┄┄┄┄▪┄┄┄┄┄┄┄┐ │
//! │ ├─────────┐     ▪ │      The blocks meet no part, and are no nearer to the edge than the parts are.
//! │ │  parts  │     ┊ │      PrusaSlicer does not slice while anything crosses the edge, printed or not.
//! │ └─────────┴┄┄┄┄┄┘ │
//! └───────────────────┘
//! ```
//!
//! The anchor has a model part of its own, to which nothing refers. By the specification it is therefore no part of the
//! build, and programs that do not know `printable="0"` never see it. PrusaSlicer reads every model part that it finds.

use super::object::Object;
use crate::formats::prusa::ANCHOR_NAME;
use crate::geometry::primitives::{extrude, rectangle};
use crate::geometry::{Bounds, Mesh};
use crate::job::{Job, Plate};
use glam::{DAffine3, DVec2};

pub const ANCHOR_PATH: &str = "3D/anchor.model";

/// A narrower strip than this, in mm, gets no block. The plate then moves by half its width.
const NARROWEST_STRIP: f64 = 0.1;

/// A block reaches at most this far across its strip, and this far along it, in mm.
const BLOCK_DEPTH: f64 = 2.0;
const BLOCK_LENGTH: f64 = 4.0;

/// The volume of a block, in mm³. PrusaSlicer asks whether an object of less than 9 mm³ was drawn in inches.
const BLOCK_VOLUME: f64 = 10.0;

/// Gives `None` for a plate that is central as it is, and for a job of outlines, which goes to no slicer.
pub fn of(job: &Job, plate: &Plate, id: usize) -> Option<Object> {
    if plate.placements.is_empty() || job.is_flat() {
        return None;
    }

    let centre = job.platform_of(plate).size / 2.0;
    let parts = bounds_of_parts(job, plate);
    let reach = (parts.max - centre).max(centre - parts.min);
    let excess = 2.0 * (parts.centre() - centre);

    let mut blocks = Vec::new();
    for axis in DVec2::AXES {
        let strip = excess.dot(axis).abs();
        if strip < NARROWEST_STRIP {
            continue;
        }

        let depth = strip.min(BLOCK_DEPTH);
        let size = axis * depth + (DVec2::ONE - axis) * BLOCK_LENGTH;
        let middle = centre - axis * excess.signum() * (reach - depth / 2.0);

        let block = extrude(&rectangle(size.x, size.y), BLOCK_VOLUME / size.element_product());
        blocks.push(block.mapped(DAffine3::from_translation(middle.extend(0.0))));
    }
    (!blocks.is_empty()).then(|| Object::plain(id, ANCHOR_NAME, Mesh::joined(blocks)))
}

pub fn bounds_of_parts(job: &Job, plate: &Plate) -> Bounds {
    let mut bounds = Bounds::EMPTY;
    for placed in &plate.placements {
        let corners = job.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
        bounds = bounds.union(Bounds::of(corners));
    }
    bounds
}
