//! Rows and columns of one part: the start that makes exact fits of boxes certain.
//!
//! The plate is cut in two, either way. One side gets a block of upright copies, and the other a block of copies that
//! are rotated by a quarter. Every place for the cut is tried, and the one that holds most is taken.
//!
//! ```text
//!   +--+--+--+-----+
//!   |  |  |  +-----+
//!   +--+--+--+-----+
//!   |  |  |  +-----+
//!   +--+--+--+-----+
//! ```
//!
//! Where rafts merge, a tile is only what stands above the raft, and it keeps the raft's rim from the plate's edge.

use super::placer::Placer;
use super::repair::is_snug;
use super::tuning::{GRID_POSES_PER_COPY, LEAST_GRID_POSES};
use crate::geometry::{Bounds, Pose};
use crate::job::TOLERANCE;
use crate::pack::deadline::Deadline;
use crate::pack::problem::{Cured, Item, Shape, ShapeIndex, Shapes, WorkingPlate};
use glam::DVec2;

/// A block has at most this many rows and this many columns, however small its part.
const MOST_LINES: f64 = 1e4;

/// Adds up to `most` copies at these poses, which must be clear of each other. It skips those where something else is
/// in the way.
pub fn lay(
    shapes: &Shapes,
    plate: &mut WorkingPlate,
    placer: &mut Placer,
    clock: &dyn Deadline,
    shape: ShapeIndex,
    poses: Vec<Pose>,
    most: u32,
) {
    // On a bare rectangle nothing can be in the way, and laying takes next to no time.
    let may_be_blocked = !plate.items.is_empty() || shapes.corner_radius != 0.0;
    let mut cured = Cured::of(shapes, plate);
    let mut laid = 0;

    for pose in poses {
        if laid == most || !cured.allows(shapes, shape) || (may_be_blocked && clock.is_overdue()) {
            break;
        }

        let index = plate.push(Item::new(shape, pose));
        if may_be_blocked {
            placer.settler.measure(shapes, plate, &[index]);
            if !is_snug(shapes, plate) {
                plate.remove(index);
                continue;
            }
        }
        cured.add(shapes, shape);
        laid += 1;
    }
}

/// The poses of the grid that puts most copies on the plate's rectangle. Where it holds far more than are `wanted`, the
/// rest are left out.
pub fn poses(shapes: &Shapes, plate: &WorkingPlate, shape: ShapeIndex, wanted: usize) -> Vec<Pose> {
    let shape = &shapes[shape];
    let room = Bounds { min: DVec2::ZERO, max: plate.size }.grown(-shapes.edge_halo);
    let tiles: Vec<Tile> = shape.square_angles.iter().take(2).map(|&angle| Tile::new(shape, angle, room)).collect();

    let mut best = None;
    let mut most_copies = 0.0;
    // Each tile gets the near side once. A part with only one square angle has that tile on both sides.
    for (&first, &second) in tiles.iter().zip(tiles.iter().rev()) {
        for axis in 0..2 {
            let most_lines = Block::whole(first).lines()[axis] as usize;
            for lines in (0..=most_lines).rev() {
                let cut = first.room.min[axis] + lines as f64 * first.bounds.size()[axis];
                let mut near = Block::whole(first);
                let mut far = Block::whole(second);
                near.room.max[axis] = cut;
                far.room.min[axis] = cut.max(second.room.min[axis]);

                let copies = near.lines().element_product() + far.lines().element_product();
                if copies > most_copies {
                    most_copies = copies;
                    best = Some([near, far]);
                }
            }
        }
    }

    let Some(blocks) = best else { return Vec::new() };
    let enough = wanted.saturating_mul(GRID_POSES_PER_COPY).max(LEAST_GRID_POSES);
    blocks.into_iter().flat_map(Block::poses).take(enough).collect()
}

/// A copy at one of its square angles.
#[derive(Clone, Copy)]
struct Tile {
    degrees: f64,
    /// The box round the copy and its halo, from the copy's origin.
    bounds: Bounds,
    /// Where on the plate that box may lie.
    room: Bounds,
}

impl Tile {
    fn new(shape: &Shape, angle: usize, room_on_plate: Bounds) -> Self {
        let degrees = shape.angles[angle];
        let rotation = Pose::new(DVec2::ZERO, degrees).rotation();
        let spaced = shape.collider_against_its_like().bounds_at(rotation);
        let whole = shape.collider.bounds_at(rotation);

        let room = Bounds {
            min: room_on_plate.min + (spaced.min - whole.min),
            max: room_on_plate.max + (spaced.max - whole.max),
        };
        Self { degrees, bounds: spaced.grown(shape.halo), room }
    }
}

/// A rectangle that is filled with like tiles, from its front left corner.
#[derive(Clone, Copy)]
struct Block {
    room: Bounds,
    tile: Tile,
}

impl Block {
    fn whole(tile: Tile) -> Self {
        Self { room: tile.room, tile }
    }

    /// The number of columns and of rows. An exact fit counts, whichever way it is rounded.
    fn lines(self) -> DVec2 {
        let fitting = ((self.room.size() + TOLERANCE / 2.0) / self.tile.bounds.size()).floor();
        fitting.clamp(DVec2::ZERO, DVec2::splat(MOST_LINES))
    }

    fn poses(self) -> impl Iterator<Item = Pose> {
        let columns = self.lines().x as usize;
        let rows = self.lines().y as usize;
        let first = self.room.min - self.tile.bounds.min;
        (0..columns * rows).map(move |index| {
            let steps = DVec2::new((index % columns) as f64, (index / columns) as f64);
            Pose::new(first + steps * self.tile.bounds.size(), self.tile.degrees)
        })
    }
}
