//! A small picture of a part standing in some direction, drawn without the GPU.

use crate::geometry::{OVERHANG_COSINE, RESTING, Upright, area_vector, for_each_sample, turn_to_z};
use crate::orient::Study;
use crate::ui::theme::{OVERHANG, STUDIED};
use egui::{Color32, ColorImage};
use glam::{DMat3, DVec3};

const SIDE: usize = 72;
/// In radians: it is seen from the front right, and a little from above.
const YAW: f64 = 0.5;
const PITCH: f64 = 0.25;

/// Every direction of a part is drawn to the same scale.
pub fn image(study: &Study, up: DVec3) -> ColorImage {
    let (mesh, file_from_mesh) = study.likeness();
    let upright = Upright::new(mesh, turn_to_z(up) * file_from_mesh);
    let diameter = 2.0 * mesh.vertices.iter().map(|vertex| vertex.length()).fold(f64::MIN_POSITIVE, f64::max);
    let view = DMat3::from_rotation_x(PITCH - std::f64::consts::FRAC_PI_2) * DMat3::from_rotation_z(-YAW);
    let seen: Vec<DVec3> = upright.points.iter().map(|&point| view * point * (SIDE - 2) as f64 / diameter).collect();
    let (low, high) =
        seen.iter().fold((DVec3::MAX, DVec3::MIN), |(low, high), &point| (low.min(point), high.max(point)));
    let shift = SIDE as f64 / 2.0 - low.midpoint(high);

    let (mut pixels, mut depths) = (vec![Color32::TRANSPARENT; SIDE * SIDE], vec![f64::MIN; SIDE * SIDE]);
    for triangle in upright.triangles {
        let corners = triangle.map(|vertex| upright.points[vertex as usize]);
        let normal = area_vector(corners).normalize_or_zero();
        let overhangs = normal.z <= -OVERHANG_COSINE && corners.iter().any(|corner| corner.z > RESTING);
        let light = 0.4 + 0.6 * (view * normal).dot(DVec3::new(-0.36, 0.48, 0.8)).max(0.0);
        let colour = Color32::BLACK.lerp_to_gamma(if overhangs { OVERHANG } else { STUDIED }, light as f32);
        for_each_sample(triangle.map(|vertex| seen[vertex as usize] + shift), SIDE, |index, depth| {
            if depth > depths[index] {
                (depths[index], pixels[index]) = (depth, colour);
            }
        });
    }
    ColorImage::new([SIDE; 2], pixels.chunks(SIDE).rev().flatten().copied().collect())
}
