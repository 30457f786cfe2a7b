//! The parts as boxes, and whatever is in their way, as the rules see them.
//!
//! Each part is set at the angle that makes its bounding box least, and may be rotated from there by right angles. A
//! box takes in its part's halo, so boxes that touch keep the gap. Where all rafts merge, the rim that they all have
//! is cut off every box, and off the room.
//!
//! Every rule fills from the front, where y is least, and so "low" means near the front. A strip has to be filled from
//! its left end, so it is rotated by a right angle first. The *floor* is the platform in the rules' coordinates.
//!
//! ```text
//!         a strip's platform           its floor
//!                                      ┌─────┐
//!       ┌─────────────────┐            │     │
//!       │███              │    ──▶     │     │
//!       │████             │            │   ██│
//!       └─────────────────┘            │█████│
//!                                      └─────┘ front
//! ```

use super::tuning::{SLACK, SMALLER_BOX};
use crate::geometry::primitives::rectangle;
use crate::geometry::{Bounds, Outline, Pose};
use crate::job::Platform;
use crate::pack::objective::Towards;
use crate::pack::problem::{Item, PartIndex, Problem, WorkingPlate};
use glam::{DVec2, dvec2};
use typed_index_collections::TiVec;

/// A job's parts and obstacles, for all its plates.
pub struct Pieces {
    pub of_parts: TiVec<PartIndex, Piece>,
    pub obstacles: Vec<Obstacle>,
    /// The region of the floor in which the boxes may lie.
    pub room: Bounds,
    /// How much has been cut off each side of every box, in mm.
    pub raft_rim: f64,
    floor_from_platform: Pose,
}

/// A part, in the orientation that it prefers.
pub struct Piece {
    /// The angle on the floor at which the part's box is least.
    pub degrees: f64,
    /// The part's box in each rotation that is allowed and fits the room. A part that fits nowhere has none.
    pub rotations: Vec<RotatedBox>,
}

/// A piece's box in one rotation.
#[derive(Clone, Copy, Debug)]
pub struct RotatedBox {
    /// The number of right angles that are added to the piece's own angle.
    pub right_angles: usize,
    /// The box about the part's origin, with its halo.
    pub bounds: Bounds,
}

/// A keep-out, the platform's round corners, or a locked part.
pub struct Obstacle {
    /// The outline in the floor's coordinates.
    pub outline: Outline,
    pub halo: f64,
    /// The index of the plate that the obstacle is on, or `None` if it is on every plate.
    pub plate: Option<usize>,
}

impl Pieces {
    /// Each piece is tried in so many `rotations`, a right angle apart: 2 where only boxes matter, and otherwise 4.
    pub fn new(problem: &Problem, plates: &[WorkingPlate], rotations: usize) -> Self {
        let size = problem.job.platform().size;
        let floor_from_platform = match problem.objective().packs_towards() {
            Towards::Front => Pose::default(),
            Towards::LeftEnd => Pose::new(dvec2(size.y, 0.0), 90.0),
        };
        let whole_floor = Bounds::of([DVec2::ZERO, size].map(floor_from_platform.mapping()));
        let room = whole_floor.grown(-problem.shapes.edge_halo);

        let mut obstacles = obstacles_on_every_plate(problem, floor_from_platform);
        // A raft's rim must keep clear of keep-outs and round corners, so with those the boxes stay whole.
        let may_cut_rims = problem.shapes.all_rafts_merge && obstacles.is_empty();
        obstacles.extend(locked_parts(problem, plates, floor_from_platform));

        let piece = |part| Piece::new(problem, part, rotations, room.size(), floor_from_platform.degrees);
        let of_parts = problem.parts().keys().map(piece).collect();

        let mut pieces = Self { of_parts, obstacles, room, raft_rim: 0.0, floor_from_platform };
        if may_cut_rims {
            pieces.cut_off_raft_rim(problem);
        }
        pieces
    }

    fn cut_off_raft_rim(&mut self, problem: &Problem) {
        let rims = self.of_parts.iter_enumerated().map(|(part, piece)| {
            let shape = problem.preferred(part);
            let rotation = Pose::new(DVec2::ZERO, piece.degrees).rotation();
            let whole = shape.collider.bounds_at(rotation);
            let above = shape.collider_against_its_like().bounds_at(rotation);
            (above.min - whole.min).min(whole.max - above.max).min_element()
        });
        self.raft_rim = rims.reduce(f64::min).unwrap_or(0.0).max(0.0);

        self.room = self.room.grown(-self.raft_rim);
        for rotated in self.of_parts.iter_mut().flat_map(|piece| &mut piece.rotations) {
            rotated.bounds = rotated.bounds.grown(-self.raft_rim);
        }
    }

    pub fn box_of(&self, part: PartIndex, rotation: usize) -> RotatedBox {
        self.of_parts[part].rotations[rotation]
    }

    /// The copy, in the platform's coordinates, whose box has its front left corner at `corner` on the floor.
    pub fn item(&self, problem: &Problem, part: PartIndex, rotation: usize, corner: DVec2) -> Item {
        let RotatedBox { right_angles, bounds } = self.box_of(part, rotation);
        let position = self.floor_from_platform.inverse_mapping()(corner - bounds.min);
        let degrees = self.of_parts[part].degrees + 90.0 * right_angles as f64 - self.floor_from_platform.degrees;

        Item::new(problem.preferred_shape(part), Pose::new(position, degrees))
    }
}

impl Piece {
    fn new(problem: &Problem, part: PartIndex, rotations: usize, room_size: DVec2, floor_degrees: f64) -> Self {
        let shape = problem.preferred(part);
        let box_at = |degrees: f64| {
            let rotation = Pose::new(DVec2::ZERO, degrees + floor_degrees).rotation();
            shape.collider.bounds_at(rotation).grown(shape.halo)
        };
        let area_at = |degrees: f64| box_at(degrees).size().element_product();

        // The square angles come first, so that one of them wins a near tie.
        let square_angles = shape.square_angles.iter().map(|&index| shape.angles[index]);
        let angles = square_angles.chain(shape.angles.iter().copied());
        let tightest =
            angles.reduce(|best, next| if area_at(next) < SMALLER_BOX * area_at(best) { next } else { best });
        let Some(tightest) = tightest else {
            return Self { degrees: floor_degrees, rotations: Vec::new() };
        };

        let rotation_rule = problem.job.rotation_of(&problem.parts()[part]);
        let mut boxes = Vec::new();
        for right_angles in 0..rotations {
            let degrees = tightest + 90.0 * right_angles as f64;
            let bounds = box_at(degrees);
            if rotation_rule.allows(degrees) && bounds.size().cmple(room_size + SLACK).all() {
                boxes.push(RotatedBox { right_angles, bounds });
            }
        }
        Self { degrees: tightest + floor_degrees, rotations: boxes }
    }
}

/// The keep-outs, and the platform's round corners.
fn obstacles_on_every_plate(problem: &Problem, floor_from_platform: Pose) -> Vec<Obstacle> {
    let platform = problem.job.platform();
    let mut outlines: Vec<Outline> = problem.job.all_keep_outs().map(|keep_out| keep_out.outline()).collect();
    if platform.corner_radius > 0.0 {
        outlines.push(outside_round_corners(&platform));
    }
    outlines.retain(|outline| !outline.polygons.is_empty());

    let obstacle = |outline: &Outline| Obstacle {
        outline: outline.mapped(floor_from_platform.mapping()),
        halo: problem.shapes.edge_halo,
        plate: None,
    };
    outlines.iter().map(obstacle).collect()
}

/// What is left of the platform's bounding rectangle once the platform is cut out of it.
fn outside_round_corners(platform: &Platform) -> Outline {
    let whole = rectangle(platform.size.x, platform.size.y).mapped(|point| point + platform.size / 2.0);
    let hole: Vec<DVec2> = platform.edge().into_iter().rev().collect();
    Outline::from_rings(whole.rings().chain([hole.as_slice()]))
}

/// The locked parts of those plates that may take more.
fn locked_parts(problem: &Problem, plates: &[WorkingPlate], floor_from_platform: Pose) -> Vec<Obstacle> {
    let mut obstacles = Vec::new();
    for (index, plate) in plates.iter().enumerate().filter(|(_, plate)| !plate.is_closed) {
        for (_, item) in problem.parts_on(plate).filter(|(_, item)| item.fixed) {
            let on_platform = problem.outline_of(item.shape).mapped(item.pose().mapping());
            obstacles.push(Obstacle {
                outline: on_platform.mapped(floor_from_platform.mapping()),
                halo: problem.shapes[item.shape].halo,
                plate: Some(index),
            });
        }
    }
    obstacles
}
