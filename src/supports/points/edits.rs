//! The points that the operator has added and removed.
//!
//! They are applied once vatnest has found its own points, so that one edit moves no other point.

use crate::job::{Model, PointEdits};
use crate::supports::site::Point;
use crate::supports::tuning::EDIT_RADIUS;
use glam::DVec3;
use rstar::RTree;

/// The edits in the coordinates of the scaffold.
pub struct Edits {
    pub added: Vec<Point>,
    removed: RTree<[f64; 3]>,
    /// Where any point was added or removed.
    edited: RTree<[f64; 3]>,
}

impl Edits {
    pub fn new(edits: &PointEdits, model: &Model, lift: f64) -> Self {
        let in_scaffold = |at: DVec3| model.model_from_source().transform_point3(at) + lift * DVec3::Z;

        let mut added = Vec::new();
        for point in &edits.added {
            // An orientation scales evenly, so it takes normals to normals.
            let normal = (model.orientation() * point.normal).normalize_or(DVec3::NEG_Z);
            added.push(Point { at: in_scaffold(point.at), normal, is_the_operators: true });
        }

        let removed: Vec<[f64; 3]> = edits.removed.iter().map(|&at| in_scaffold(at).to_array()).collect();
        let edited = added.iter().map(|point| point.at.to_array()).chain(removed.iter().copied()).collect();
        Self { added, removed: RTree::bulk_load(removed), edited: RTree::bulk_load(edited) }
    }

    /// Whether vatnest may put a point of its own here.
    pub fn allow(&self, place: DVec3) -> bool {
        !has_any_within(&self.edited, place, EDIT_RADIUS)
    }

    pub fn has_removed_within(&self, place: DVec3, radius: f64) -> bool {
        has_any_within(&self.removed, place, radius)
    }
}

pub fn has_any_within(tree: &RTree<[f64; 3]>, place: DVec3, radius: f64) -> bool {
    tree.locate_within_distance(place.to_array(), radius * radius).next().is_some()
}
