//! The entities that draw a line, flattened.

use super::tags::{Entity, number};
use crate::formats::read::drawing::pieces_for;
use glam::{DMat3, DVec2, DVec3, dvec2};
use std::f64::consts::TAU;

const MAX_DEGREE: usize = 11;

/// From an entity's own coordinates to its block's, by AutoCAD's arbitrary axis algorithm.
pub fn object_frame(entity: Entity) -> DMat3 {
    let normal = entity.point(210).normalize_or(DVec3::Z);
    let x =
        if normal.truncate().abs().max_element() < 1.0 / 64.0 { DVec3::Y } else { DVec3::Z }.cross(normal).normalize();
    DMat3::from_cols(x, normal.cross(x), normal)
}

/// Its points, and whether it is closed. `vertices` follow a POLYLINE; a unit of the block is `scale` mm.
pub fn flatten(entity: Entity, vertices: &[Entity], scale: f64) -> Option<(Vec<DVec3>, bool)> {
    let frame = object_frame(entity);
    let in_block = |points: Vec<DVec2>| points.into_iter().map(|point| frame * point.extend(0.0)).collect();
    let (centre, radius) = (entity.point(10), entity.number(40, 0.0));
    let arc = |from: f64, sweep: f64| {
        in_block(
            angles(from, sweep, radius * scale)
                .map(|angle| centre.truncate() + DVec2::from_angle(angle) * radius)
                .collect(),
        )
    };
    Some(match entity.kind() {
        "LINE" => (vec![entity.point(10), entity.point(11)], false),
        "CIRCLE" => (arc(0.0, TAU), true),
        "ARC" => {
            let [from, to] = [50, 51].map(|code| entity.number(code, 0.0).to_radians());
            (arc(from, sweep_between(from, to)), false)
        }
        "ELLIPSE" => {
            let (major, from) = (entity.point(11), entity.number(41, 0.0));
            let minor = frame.z_axis.cross(major) * radius;
            let along = angles(from, sweep_between(from, entity.number(42, TAU)), major.length() * scale);
            (along.map(|angle| centre + major * angle.cos() + minor * angle.sin()).collect(), false)
        }
        "LWPOLYLINE" => (in_block(with_bulges(&light_corners(entity), entity.has_flag(1), scale)), entity.has_flag(1)),
        // Those with flag 16 or 64 are meshes. A vertex with flag 16 only steers a spline.
        "POLYLINE" if !entity.has_flag(16 | 64) => {
            let corner = |vertex: &Entity| (vertex.point(10).truncate(), vertex.number(42, 0.0));
            let corners: Vec<_> = vertices.iter().filter(|vertex| !vertex.has_flag(16)).map(corner).collect();
            (in_block(with_bulges(&corners, entity.has_flag(1), scale)), entity.has_flag(1))
        }
        "SPLINE" => (spline(entity, scale)?, false),
        _ => return None,
    })
}

/// Anticlockwise. The same angle twice makes a full turn.
fn sweep_between(from: f64, to: f64) -> f64 {
    Some((to - from).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-9).unwrap_or(TAU)
}

/// Both ends among them. The pieces come in fours, so that a circle keeps its full width and height.
fn angles(from: f64, sweep: f64, radius: f64) -> impl Iterator<Item = f64> {
    let pieces = pieces_for(radius.abs() * sweep * sweep).next_multiple_of(4);
    (0..=pieces).map(move |piece| from + sweep * piece as f64 / pieces as f64)
}

fn light_corners(entity: Entity) -> Vec<(DVec2, f64)> {
    let mut corners: Vec<(DVec2, f64)> = Vec::new();
    for (code, value) in entity.0 {
        match (code, corners.last_mut()) {
            (10, _) => corners.push((dvec2(number(value), 0.0), 0.0)),
            (20, Some(corner)) => corner.0.y = number(value),
            (42, Some(corner)) => corner.1 = number(value),
            _ => {}
        }
    }
    corners
}

/// A bulge is the tangent of a quarter of the angle of the arc to the next corner.
fn with_bulges(corners: &[(DVec2, f64)], is_closed: bool, scale: f64) -> Vec<DVec2> {
    let mut points = Vec::new();
    for (index, &(from, bulge)) in corners.iter().enumerate() {
        points.push(from);
        let next = corners.get(index + 1).or(corners.first().filter(|_| is_closed));
        if let Some(&(to, _)) = next.filter(|_| bulge.abs() > 1e-9 && points.len() <= super::super::MAX_POINTS) {
            let centre = from.midpoint(to) + (to - from).perp() * (1.0 - bulge * bulge) / (4.0 * bulge);
            let along = angles(0.0, 4.0 * bulge.atan(), from.distance(centre) * scale).skip(1);
            points.extend(along.map(|angle| centre + DVec2::from_angle(angle).rotate(from - centre)));
            points.pop();
        }
    }
    points
}

fn spline(entity: Entity, scale: f64) -> Option<Vec<DVec3>> {
    let (controls, knots): (_, Vec<f64>) = (entity.points(10), entity.numbers(40).collect());
    let degree = (entity.number(71, 3.0) as usize).min(MAX_DEGREE + 1);
    if !(1..=MAX_DEGREE).contains(&degree) || controls.len() <= degree || knots.len() != controls.len() + degree + 1 {
        return through(entity.points(11), entity.has_flag(1), scale);
    }
    let weights = entity.numbers(41).chain(std::iter::repeat(1.0));
    let weighted: Vec<_> = controls.iter().zip(weights).map(|(point, weight)| point.extend(1.0) * weight).collect();
    let mut points = Vec::new();
    for span in (degree..controls.len()).filter(|&span| knots[span + 1] > knots[span]) {
        // De Boor's algorithm.
        let at = |share: f64| {
            let t = knots[span] + (knots[span + 1] - knots[span]) * share;
            let mut near = [glam::DVec4::ZERO; MAX_DEGREE + 1];
            near[..=degree].copy_from_slice(&weighted[span - degree..=span]);
            for level in 1..=degree {
                for index in (level..=degree).rev() {
                    let (low, high) = (knots[span - degree + index], knots[span + 1 + index - level]);
                    near[index] = near[index - 1].lerp(near[index], (t - low) / (high - low));
                }
            }
            near[degree].truncate() / near[degree].w
        };
        sample(&mut points, at, scale);
    }
    Some(points)
}

/// Adds a piece of a curve, whose parameter runs from 0 to 1.
fn sample(points: &mut Vec<DVec3>, at: impl Fn(f64) -> DVec3, scale: f64) {
    const STEP: f64 = 0.125;
    if points.len() <= super::super::MAX_POINTS {
        let bend_at = |t: f64| (at(t - STEP) - 2.0 * at(t) + at(t + STEP)).length() / (STEP * STEP);
        let pieces = pieces_for([STEP, 0.5, 1.0 - STEP].map(bend_at).into_iter().fold(0.0, f64::max) * 1.3 * scale);
        points.extend((usize::from(!points.is_empty())..=pieces).map(|piece| at(piece as f64 / pieces as f64)));
    }
}

/// A spline that gives only points to pass through. The cubic by chord lengths is the one that AutoCAD draws.
fn through(mut fits: Vec<DVec3>, is_closed: bool, scale: f64) -> Option<Vec<DVec3>> {
    const SWEEPS: usize = 30;
    fits.extend(fits.first().copied().filter(|_| is_closed));
    fits.dedup();
    let last = fits.len().checked_sub(1).filter(|&last| last > 0)?;
    let chords: Vec<f64> = fits.windows(2).map(|pair| pair[0].distance(pair[1])).collect();
    let way = |chord: usize| (fits[chord + 1] - fits[chord]) / chords[chord];
    // The slopes that make the curvature continuous. Each sweep at least halves their error.
    let mut slopes = vec![DVec3::ZERO; fits.len()];
    for index in (0..SWEEPS).flat_map(|_| 0..=last) {
        let (before, after) = ((index + last - 1) % last, index % last);
        slopes[index] = match index {
            0 if !is_closed => (3.0 * way(0) - slopes[1]) / 2.0,
            _ if index == last && !is_closed => (3.0 * way(before) - slopes[before]) / 2.0,
            _ => {
                let pull = chords[after] * (3.0 * way(before) - slopes[before])
                    + chords[before] * (3.0 * way(after) - slopes[after + 1]);
                pull / (2.0 * (chords[before] + chords[after]))
            }
        };
    }
    let mut points = Vec::new();
    for (index, chord) in chords.iter().enumerate() {
        let [from, to] = [fits[index], fits[index + 1]];
        let bow =
            |t: f64| (slopes[index] * chord - (to - from)) * (1.0 - t) - (slopes[index + 1] * chord - (to - from)) * t;
        sample(&mut points, |t| from.lerp(to, t) + bow(t) * t * (1.0 - t), scale);
    }
    Some(points)
}
