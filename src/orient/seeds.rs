//! Directions to start from: the exact alignments with flat faces, which any even spread misses.
//!
//! A flat face makes no steps if it is exactly level or exactly upright, and needs no support if it lies on the
//! platform. The least tilt loses all of that, so a local search cannot find these directions. They are read off the
//! mesh: a flat's normal makes it level, and the cross product of two flats' normals stands both upright.

use super::tuning::{FLATS, LEAST_FLAT_SHARE, LEAST_WALL_SINE, NORMAL_STEPS, PROMISING_FLATS, PROMISING_SPREAD, WALLS};
use crate::geometry::{Mesh, area_vector, spread};
use glam::{DVec3, IVec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Directions that are nearer than the square root of this, in radians, are the same.
const SAME_DISTANCE_SQUARED: f64 = 1e-10;

/// The axes, the largest flats and an even spread, for a search that has a measure of its own.
pub fn promising_directions(mesh: &Mesh) -> Vec<DVec3> {
    let mut directions = axes();
    directions.extend(of_flats(mesh).into_iter().take(PROMISING_FLATS));
    directions.par_extend(spread(PROMISING_SPREAD));
    directions
}

/// Both ways along each of the three axes.
pub fn axes() -> Vec<DVec3> {
    DVec3::AXES.into_iter().flat_map(|axis| [axis, -axis]).collect()
}

/// The directions that make large flat faces level, largest first, and then those that stand two of them upright.
pub fn of_flats(mesh: &Mesh) -> Vec<DVec3> {
    let normals = normals_of_largest_flats(mesh);
    let walls = &normals[..normals.len().min(WALLS)];

    let mut lines = normals.clone();
    for (index, wall) in walls.iter().enumerate() {
        for &larger_wall in &walls[..index] {
            let along_both = wall.cross(larger_wall);
            if along_both.length() > LEAST_WALL_SINE {
                lines.push(along_both.normalize());
            }
        }
    }

    distinct(lines.into_iter().flat_map(|line| [-line, line]))
}

/// A flat is all the triangles that share a normal, whether or not they touch.
fn normals_of_largest_flats(mesh: &Mesh) -> Vec<DVec3> {
    let mut area_vector_of_flat: FxHashMap<IVec3, DVec3> = FxHashMap::default();
    let mut surface_area = 0.0;
    for face in mesh.corners().map(area_vector).filter(|face| face.length_squared() > 0.0) {
        let area = face.length();
        // The shift makes every component positive, so that the cast rounds it to the nearest step.
        let rounded_normal = (face * (NORMAL_STEPS / area) + NORMAL_STEPS + 0.5).as_ivec3();

        *area_vector_of_flat.entry(rounded_normal).or_default() += face;
        surface_area += area;
    }

    let is_large = |flat: &DVec3| flat.length() >= LEAST_FLAT_SHARE * surface_area;
    let mut flats: Vec<DVec3> = area_vector_of_flat.into_values().filter(is_large).collect();
    flats.sort_by(|a, b| b.length_squared().total_cmp(&a.length_squared()));

    flats.iter().take(FLATS).map(|flat| flat.normalize()).collect()
}

pub fn are_same(a: DVec3, b: DVec3) -> bool {
    a.distance_squared(b) < SAME_DISTANCE_SQUARED
}

/// Keeps the first of each set of directions that are the same.
pub fn distinct(directions: impl IntoIterator<Item = DVec3>) -> Vec<DVec3> {
    let mut kept: Vec<DVec3> = Vec::new();
    for up in directions {
        if !kept.iter().any(|&other| are_same(up, other)) {
            kept.push(up);
        }
    }
    kept
}
