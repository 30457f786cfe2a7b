//! Rows and columns of one part: the start that makes exact fits of boxes certain.

use super::deadline::Deadline;
use super::placer::Placer;
use crate::geometry::{Bounds, Pose};
use crate::job::TOLERANCE;
use crate::pack::problem::{Cured, Item, ShapeIndex, Shapes, WorkingPlate};
use crate::pack::settle::tuning::SNUG;
use glam::DVec2;

/// Adds up to `most` copies at these poses, skipping those where something is in the way.
pub fn lay(
    shapes: &Shapes,
    plate: &mut WorkingPlate,
    placer: &mut Placer,
    clock: &dyn Deadline,
    shape: ShapeIndex,
    poses: Vec<Pose>,
    most: u32,
) {
    let (start, was_clear) = (plate.items.len(), plate.items.is_empty() && shapes.corner_radius == 0.0);
    let mut cured = Cured::of(shapes, plate);
    for pose in poses {
        if plate.items.len() - start == most as usize
            || !cured.allows(shapes, shape)
            || (!was_clear && clock.is_overdue())
        {
            break;
        }
        let index = plate.push(Item::new(shape, pose));
        if !was_clear {
            placer.settler.measure(shapes, plate, &[index]);
            if plate.deepest() >= SNUG * shapes.unit {
                plate.remove(index);
                continue;
            }
        }
        cured.add(shapes, shape);
    }
}

/// One block of upright copies and one of turned ones, side by side or one behind the other.
pub fn poses(shapes: &Shapes, plate: &WorkingPlate, shape: ShapeIndex, enough: usize) -> Vec<Pose> {
    let shape = &shapes[shape];
    // Each copy's box takes in its halo, so the room reaches that much less far than the margin.
    let room = Bounds { min: DVec2::ZERO, max: plate.size }.grown(-shapes.edge_halo);
    let cell = |&index: &usize| {
        let degrees = shape.angles[index];
        (degrees, shape.collider.bounds_at(Pose::new(DVec2::ZERO, degrees).rotation()).grown(shape.halo))
    };
    let cells: Vec<(f64, Bounds)> = shape.square_angles.iter().take(2).map(cell).collect();
    let counts = |room: Bounds, cell: Bounds| {
        ((room.size() + TOLERANCE / 2.0) / cell.size()).floor().clamp(DVec2::ZERO, DVec2::splat(1e4))
    };
    let mut best = (0.0, Vec::new());
    for (&first, &second) in cells.iter().zip(cells.iter().rev()) {
        for axis in 0..2 {
            for lines in (0..=counts(room, first.1)[axis] as usize).rev() {
                let (mut near, mut far) = (room, room);
                near.max[axis] = room.min[axis] + lines as f64 * first.1.size()[axis];
                far.min[axis] = near.max[axis];
                let total = counts(near, first.1).element_product() + counts(far, second.1).element_product();
                if total > best.0 {
                    best = (total, vec![(near, first), (far, second)]);
                }
            }
        }
    }
    let block = |(room, (degrees, cell)): (Bounds, (f64, Bounds))| {
        let [columns, rows] = counts(room, cell).to_array().map(|count| count as usize);
        let pose = move |k: usize| {
            Pose::new(
                room.min - cell.min + DVec2::new((k % columns) as f64, (k / columns) as f64) * cell.size(),
                degrees,
            )
        };
        (0..columns * rows).map(pose)
    };
    best.1.into_iter().flat_map(block).take(enough.saturating_mul(4).max(1000)).collect()
}
