//! Directions to start from: an even spread, and the exact alignments that any spread misses.

use crate::geometry::{Mesh, area_vector};
use glam::{DVec3, IVec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::f64::consts::PI;

/// So many of the largest flat faces are laid down, and laid up.
const FLATS: usize = 24;
/// So many of them are stood upright in pairs.
const WALLS: usize = 6;
/// Normals are the same if they round to the same multiples of one in this many.
const NORMAL_STEPS: f64 = 2e3;
/// A flat with less than this share of the surface is just a facet.
const LEAST_FLAT: f64 = 0.002;
/// The part is dropped from so many directions, and rolls over so many edges at most.
const DROPS: usize = 32;
const ROLLS: usize = 4;

/// On a Fibonacci spiral.
pub fn spread(count: usize) -> impl IndexedParallelIterator<Item = DVec3> {
    (0..count).into_par_iter().map(move |k| {
        let z = 1.0 - (2 * k + 1) as f64 / count as f64;
        (glam::DVec2::from_angle(k as f64 * PI * (3.0 - 5f64.sqrt())) * (1.0 - z * z).sqrt()).extend(z)
    })
}

/// Those that make large faces level or plumb, largest first.
pub fn of_flats(mesh: &Mesh) -> Vec<DVec3> {
    let (mut sums, mut surface): (FxHashMap<IVec3, DVec3>, f64) = Default::default();
    for face in mesh.corners().map(area_vector).filter(|face| face.length_squared() > 0.0) {
        let area = face.length();
        *sums.entry((face * (NORMAL_STEPS / area) + NORMAL_STEPS + 0.5).as_ivec3()).or_default() += face;
        surface += area;
    }
    let mut flats: Vec<DVec3> = sums.into_values().filter(|sum| sum.length() >= LEAST_FLAT * surface).collect();
    flats.sort_by(|a, b| b.length_squared().total_cmp(&a.length_squared()));
    let normals: Vec<DVec3> = flats.iter().take(FLATS).map(|flat| flat.normalize()).collect();
    let walls = &normals[..normals.len().min(WALLS)];
    let edges = walls.iter().enumerate().flat_map(|(index, a)| walls[..index].iter().map(move |b| a.cross(*b)));
    let edges = edges.filter(|edge| edge.length() > 0.05).map(DVec3::normalize);
    distinct(normals.iter().copied().chain(edges).flat_map(|axis| [-axis, axis]))
}

/// Those in which the mesh rests on a face of its convex hull, the large faces most likely. Its centre is the origin.
pub fn of_hull(mesh: &Mesh) -> Vec<DVec3> {
    distinct(spread(DROPS).filter_map(|up| dropped(&mesh.vertices, up)).collect::<Vec<_>>())
}

/// Lets the points land on one, tip on to a second and a third, and roll on until the origin is above those three.
pub fn dropped(points: &[DVec3], mut up: DVec3) -> Option<DVec3> {
    let first = *points.iter().min_by(|a, b| a.dot(up).total_cmp(&b.dot(up)))?;
    let (second, tipped) = tip(points, first, up, (-first).reject_from_normalized(up).try_normalize()?)?;
    let mut hinge = [first, second];
    up = tipped;
    for _ in 0..ROLLS {
        let sideways = up.cross(hinge[1] - hinge[0]).try_normalize()?;
        let third = tip(points, hinge[0], up, sideways * -sideways.dot(hinge[0]).signum())?.0;
        let ([a, b], c) = (hinge, third);
        let normal = (b - a).cross(c - a).try_normalize()?;
        up = normal * -normal.dot(a).signum();
        match [[b, c], [c, a]].into_iter().find(|&[from, to]| (to - from).cross(-from).dot(normal) < 0.0) {
            Some(edge) => hinge = edge,
            None => break,
        }
    }
    Some(up)
}

/// Tips about `pivot` in the level direction `towards`. Returns the point that lands, and which way is up then.
fn tip(points: &[DVec3], pivot: DVec3, up: DVec3, towards: DVec3) -> Option<(DVec3, DVec3)> {
    let (mut landing, mut least_slope, on_the_hinge) = (None, f64::INFINITY, 1e-6 * pivot.length());
    for &point in points {
        let (run, rise) = ((point - pivot).dot(towards), (point - pivot).dot(up));
        if run > on_the_hinge && rise < least_slope * run {
            (landing, least_slope) = (Some(point), rise / run);
        }
    }
    Some((landing?, (up - towards * least_slope).try_normalize()?))
}

pub fn are_same(a: DVec3, b: DVec3) -> bool {
    a.distance_squared(b) < 1e-10
}

fn distinct(directions: impl IntoIterator<Item = DVec3>) -> Vec<DVec3> {
    let mut kept: Vec<DVec3> = Vec::new();
    for up in directions {
        if !kept.iter().any(|&other| are_same(up, other)) {
            kept.push(up);
        }
    }
    kept
}
