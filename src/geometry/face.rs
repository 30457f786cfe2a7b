//! Triangles for a flat face of any number of corners.

use super::edges::{loops, rim};
use glam::DVec3;

/// A face is flat if no corner leaves its plane by more than this share of its size.
const FLAT: f64 = 1e-3;

/// Triangles, by position in `corners`, that are wound as the face is and leave no edge but its own.
pub fn triangulate_face(corners: &[DVec3]) -> Vec<[u32; 3]> {
    let count = corners.len();
    let fan = |ring: &[u32]| ring.windows(2).skip(1).map(|edge| [ring[0], edge[0], edge[1]]).collect::<Vec<_>>();
    let whole = fan(&(0..count as u32).collect::<Vec<_>>());
    let normal_of = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| corners[index as usize]);
        (b - a).cross(c - a)
    };
    let Some(normal) = whole.iter().map(normal_of).sum::<DVec3>().try_normalize() else { return whole };
    // A twisted quad is two triangles that a program has paired, and every reader parts them at the first corner.
    let reach =
        |along: &dyn Fn(DVec3) -> f64| corners.iter().map(|&corner| along(corner - corners[0])).fold(0.0, f64::max);
    let is_twisted = count == 4 && reach(&|arm| arm.dot(normal).abs()) > FLAT * reach(&DVec3::length);
    if is_twisted || whole.iter().all(|triangle| normal_of(triangle).dot(normal) > 0.0) {
        return whole;
    }
    let (across, along) = normal.any_orthonormal_pair();
    let flat = corners.iter().map(|&corner| [(corner - corners[0]).dot(across), (corner - corners[0]).dot(along)]);
    let mut indices: Vec<u32> = Vec::new();
    earcut::Earcut::new().earcut(flat, &[], &mut indices);
    let mut triangles = indices.as_chunks::<3>().0.to_vec();
    if triangles.iter().map(normal_of).sum::<DVec3>().dot(normal) < 0.0 {
        triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    // Ear clipping skips corners that lie in line, which the next face may need: slivers close those seams.
    let difference: Vec<[u32; 3]> = whole.into_iter().chain(triangles.iter().map(|&[a, b, c]| [a, c, b])).collect();
    triangles.extend(loops(&rim(count, &difference)).iter().flat_map(|seam| fan(seam)));
    triangles
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::{DQuat, dvec3};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(100))]

        /// A comb, with corners in line along its back and wherever two teeth are level.
        #[test]
        fn a_concave_face_is_tiled_exactly(teeth in prop::collection::vec(1..4u8, 2..9), tilt in 0.0..6.3, start in 0..40usize) {
            let back = (0..=teeth.len()).map(|x| dvec3(x as f64, 0.0, 0.0));
            let top = teeth.iter().enumerate().rev().flat_map(|(x, &y)| [x + 1, x].map(|x| dvec3(x as f64, y.into(), 0.0)));
            let mut corners: Vec<DVec3> = back.chain(top).map(|corner| DQuat::from_rotation_x(tilt) * corner).collect();
            corners.dedup();
            let count = corners.len();
            corners.rotate_left(start % count);
            let triangles = triangulate_face(&corners);
            let area = |t: &[u32; 3]| (corners[t[1] as usize] - corners[t[0] as usize]).cross(corners[t[2] as usize] - corners[t[0] as usize]).length() / 2.0;
            prop_assert!((triangles.iter().map(area).sum::<f64>() - f64::from(teeth.iter().sum::<u8>())).abs() < 1e-9);
            let edge = rim(count, &triangles);
            prop_assert!(edge.len() == count && edge.iter().all(|[from, to]| (from + 1) % count as u32 == *to));
        }
    }
}
