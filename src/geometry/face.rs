//! Triangles for a flat face with any number of corners.
//!
//! A fan from the first corner is used wherever it will do. If one of its triangles faces backwards, the face is
//! concave, and is projected on to its plane and cut up by ear clipping.
//!
//! Either way the triangles are wound as the face is, and their rim is exactly the face's boundary, so a mesh that
//! was closed stays closed.

use super::edges::{loops, rim};
use super::mesh::flipped;
use earcut::Earcut;
use glam::DVec3;

/// A face is flat if no corner leaves its plane by more than this share of its size.
const FLATNESS: f64 = 1e-3;

/// Cuts a face into triangles, which name their vertices by position in `corners`.
pub fn triangulate_face(corners: &[DVec3]) -> Vec<[u32; 3]> {
    let boundary: Vec<u32> = (0..corners.len() as u32).collect();
    let fan = fan_of(&boundary);
    let Some(normal) = total_normal(corners, &fan).try_normalize() else {
        return fan;
    };

    let faces_forwards = |&triangle: &[u32; 3]| normal_of(corners, triangle).dot(normal) > 0.0;
    if is_twisted_quad(corners, normal) || fan.iter().all(faces_forwards) {
        return fan;
    }

    let mut triangles = clip_ears(corners, normal);
    triangles.extend(slivers_for_seams(corners.len(), fan, &triangles));
    triangles
}

/// The triangles between a ring's first vertex and each edge that does not touch it.
fn fan_of(ring: &[u32]) -> Vec<[u32; 3]> {
    ring.windows(2).skip(1).map(|edge| [ring[0], edge[0], edge[1]]).collect()
}

/// A triangle's normal, with twice its area as its length.
fn normal_of(corners: &[DVec3], triangle: [u32; 3]) -> DVec3 {
    let [a, b, c] = triangle.map(|index| corners[index as usize]);
    (b - a).cross(c - a)
}

fn total_normal(corners: &[DVec3], triangles: &[[u32; 3]]) -> DVec3 {
    triangles.iter().map(|&triangle| normal_of(corners, triangle)).sum()
}

/// A twisted quad is two triangles that a program has paired, and every reader parts them at the first corner.
fn is_twisted_quad(corners: &[DVec3], normal: DVec3) -> bool {
    if corners.len() != 4 {
        return false;
    }
    let arms = corners.iter().map(|&corner| corner - corners[0]);
    let thickness = arms.clone().map(|arm| arm.dot(normal).abs()).fold(0.0, f64::max);
    let size = arms.map(DVec3::length).fold(0.0, f64::max);
    thickness > FLATNESS * size
}

/// Tiles the face, as seen along `normal`, with triangles that face that way.
fn clip_ears(corners: &[DVec3], normal: DVec3) -> Vec<[u32; 3]> {
    let (x_axis, y_axis) = normal.any_orthonormal_pair();
    let projected = corners.iter().map(|&corner| corner - corners[0]).map(|arm| [arm.dot(x_axis), arm.dot(y_axis)]);

    let mut indices: Vec<u32> = Vec::new();
    Earcut::new().earcut(projected, &[], &mut indices);
    let (triangles, _) = indices.as_chunks::<3>();

    if total_normal(corners, triangles).dot(normal) < 0.0 {
        triangles.iter().copied().map(flipped).collect()
    } else {
        triangles.to_vec()
    }
}

/// The slivers that `tiling` needs in order to have the same rim as `fan`.
///
/// Ear clipping skips corners that lie in line with their neighbours, but the next face may need them.
fn slivers_for_seams(corner_count: usize, fan: Vec<[u32; 3]>, tiling: &[[u32; 3]]) -> Vec<[u32; 3]> {
    // With the tiling flipped, the two rims cancel wherever they agree.
    let mut difference = fan;
    difference.extend(tiling.iter().copied().map(flipped));

    let seams = loops(&rim(corner_count, &difference));
    seams.iter().flat_map(|seam| fan_of(seam)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use glam::{DQuat, dvec3};
    use proptest::prelude::*;

    /// A comb with teeth of these lengths, each 1 wide. It has corners in line along its back, and wherever two teeth
    /// are level.
    fn comb(teeth: &[u8], tilt: f64) -> Vec<DVec3> {
        let mut corners: Vec<DVec3> = (0..=teeth.len()).map(|x| dvec3(x as f64, 0.0, 0.0)).collect();
        for (x, &length) in teeth.iter().enumerate().rev() {
            corners.push(dvec3(x as f64 + 1.0, length.into(), 0.0));
            corners.push(dvec3(x as f64, length.into(), 0.0));
        }
        corners.dedup();
        corners.into_iter().map(|corner| DQuat::from_rotation_x(tilt) * corner).collect()
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn a_concave_face_is_tiled_exactly(
            teeth in prop::collection::vec(1..4u8, 2..9),
            tilt in 0.0..6.3,
            start in 0..40usize,
        ) {
            let mut corners = comb(&teeth, tilt);
            let count = corners.len();
            corners.rotate_left(start % count);
            let triangles = triangulate_face(&corners);

            let area: f64 = triangles.iter().map(|&triangle| normal_of(&corners, triangle).length() / 2.0).sum();
            prop_assert!((area - f64::from(teeth.iter().sum::<u8>())).abs() < 1e-9);

            let boundary = rim(count, &triangles);
            prop_assert_eq!(boundary.len(), count);
            for [from, to] in boundary {
                prop_assert_eq!((from + 1) % count as u32, to);
            }
        }
    }
}
