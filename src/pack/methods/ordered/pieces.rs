//! The parts as boxes in up to four quarter turns, and whatever is in their way.
//!
//! Every rule fills from the front. A strip is filled from its left end, so it is turned by a quarter first: "the
//! floor" is the platform as the rules see it.

use super::tuning::SLACK;
use crate::geometry::primitives::rectangle;
use crate::geometry::{Bounds, Outline, Pose};
use crate::pack::problem::{Item, PartIndex, Problem, WorkingPlate};
use glam::{DVec2, dvec2};
use typed_index_collections::TiVec;

pub struct Pieces {
    pub of_parts: TiVec<PartIndex, Piece>,
    pub obstacles: Vec<Obstacle>,
    /// Where the boxes may lie.
    pub room: Bounds,
    floor_from_platform: Pose,
}

/// A part, in the orientation that it prefers.
pub struct Piece {
    /// The angle, on the floor, at which its box is least.
    pub degrees: f64,
    /// Those that its rule allows and that fit. None if it fits nowhere.
    pub turns: Vec<Turn>,
}

#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub quarters: usize,
    /// About the part's origin, with its halo.
    pub bounds: Bounds,
}

/// A keep-out, the platform's round corners, or a locked part.
pub struct Obstacle {
    /// On the floor.
    pub outline: Outline,
    pub halo: f64,
    /// None if it is on every plate.
    pub plate: Option<usize>,
}

impl Pieces {
    /// `quarters` is 2 where only the boxes matter, and otherwise 4.
    pub fn new(problem: &Problem, plates: &[WorkingPlate], quarters: usize) -> Self {
        let (job, platform) = (&problem.job, problem.job.platform());
        let floor_from_platform =
            if job.goal().shortens() { Pose::new(dvec2(platform.size.y, 0.0), 90.0) } else { Pose::default() };
        let to_floor = floor_from_platform.mapping();
        let room = Bounds::of([DVec2::ZERO, platform.size].map(to_floor)).grown(-problem.shapes.edge_halo);

        let corners = (platform.corner_radius > 0.0).then(|| {
            let whole = rectangle(platform.size.x, platform.size.y).mapped(|point| point + platform.size / 2.0);
            let edge: Vec<DVec2> = platform.edge().into_iter().rev().collect();
            Outline::from_rings(whole.rings().chain([edge.as_slice()]))
        });
        let everywhere =
            job.all_keep_outs().map(|keep_out| keep_out.outline()).chain(corners).filter(|it| !it.polygons.is_empty());
        let mut obstacles: Vec<Obstacle> = everywhere
            .map(|outline| Obstacle { outline: outline.mapped(to_floor), halo: problem.shapes.edge_halo, plate: None })
            .collect();
        for (index, plate) in plates.iter().enumerate().filter(|(_, plate)| !plate.closed) {
            for (_, item) in problem.parts_on(plate).filter(|(_, item)| item.fixed) {
                let outline = problem.outline_of(item.shape).mapped(item.pose().mapping()).mapped(to_floor);
                obstacles.push(Obstacle { outline, halo: problem.shapes[item.shape].halo, plate: Some(index) });
            }
        }
        let piece = |part| Piece::new(problem, part, quarters, room.size(), floor_from_platform.degrees);
        Self { of_parts: problem.parts().keys().map(piece).collect(), obstacles, room, floor_from_platform }
    }

    /// The copy whose box has its least corner at `corner`.
    pub fn item(&self, problem: &Problem, part: PartIndex, turn: usize, corner: DVec2) -> Item {
        let (piece, frame) = (&self.of_parts[part], self.floor_from_platform);
        let Turn { quarters, bounds } = piece.turns[turn];
        let degrees = piece.degrees + 90.0 * quarters as f64 - frame.degrees;
        Item::new(problem.preferred_shape(part), Pose::new(frame.inverse_mapping()(corner - bounds.min), degrees))
    }
}

impl Piece {
    fn new(problem: &Problem, part: PartIndex, quarters: usize, room: DVec2, floor_degrees: f64) -> Self {
        let (shape, rule) = (problem.preferred(part), problem.job.rotation_of(&problem.parts()[part]));
        let bounds_at = |degrees: f64| {
            shape.collider.bounds_at(Pose::new(DVec2::ZERO, degrees + floor_degrees).rotation()).grown(shape.halo)
        };
        let area_at = |degrees: f64| bounds_at(degrees).size().element_product();
        // A square angle wins a near tie.
        let angles = shape.square_angles.iter().map(|&index| &shape.angles[index]).chain(&shape.angles).copied();
        let least = angles.reduce(|best, next| if area_at(next) < 0.999 * area_at(best) { next } else { best });
        let turn = |quarters: usize| {
            let degrees = least? + 90.0 * quarters as f64;
            let bounds = bounds_at(degrees);
            (rule.allows(degrees) && bounds.size().cmple(room + SLACK).all()).then_some(Turn { quarters, bounds })
        };
        Self { degrees: least.unwrap_or(0.0) + floor_degrees, turns: (0..quarters).filter_map(turn).collect() }
    }
}
