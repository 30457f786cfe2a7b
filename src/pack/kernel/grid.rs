//! Rows and columns of one part: the start that makes exact fits of boxes certain.

use super::bed::{Bed, Item};
use super::clock::Clock;
use super::placer::Placer;
use super::problem::{Cured, Problem};
use super::tuning::SNUG;
use crate::geometry::{Bounds, Pose};
use crate::job::TOLERANCE;
use glam::DVec2;

/// Adds up to `most` copies at these poses, skipping those where something is in the way.
pub fn lay(
    problem: &Problem,
    bed: &mut Bed,
    placer: &mut Placer,
    clock: &Clock,
    kind: usize,
    poses: Vec<Pose>,
    most: u32,
) {
    let (start, was_clear) = (bed.items.len(), bed.items.is_empty() && problem.corner_radius == 0.0);
    let mut cured = Cured::of(problem, bed);
    for pose in poses {
        if bed.items.len() - start == most as usize
            || !cured.allows(problem, kind)
            || (!was_clear && clock.is_overdue())
        {
            break;
        }
        let index = bed.push(Item::new(kind, pose));
        if !was_clear {
            placer.settler.measure(problem, bed, &[index]);
            if bed.deepest() >= SNUG * problem.unit {
                bed.remove(index);
                continue;
            }
        }
        cured.add(problem, kind);
    }
}

/// One block of upright copies and one of turned ones, side by side or one behind the other.
pub fn poses(problem: &Problem, bed: &Bed, kind: usize, enough: usize) -> Vec<Pose> {
    let kind = &problem.kinds[kind];
    // Each copy's box takes in its halo, so the room reaches that much less far than the margin.
    let room = Bounds { min: DVec2::ZERO, max: bed.size }.grown(-problem.edge_halo);
    let cell = |&index: &usize| {
        let degrees = kind.angles[index];
        (degrees, kind.shape.bounds_at(Pose::new(DVec2::ZERO, degrees).rotation()).grown(kind.halo))
    };
    let cells: Vec<(f64, Bounds)> = kind.square_angles.iter().take(2).map(cell).collect();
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
