//! A small picture of a part standing in some direction.
//!
//! It is drawn without the GPU, so that a worker thread can make it. The triangles of the study's coarse mesh are
//! projected in parallel, shaded flat, and sorted out by a depth buffer. Overhangs have their own colour.

use crate::geometry::{Mesh, OVERHANG_COSINE, RESTING_HEIGHT, Upright, area_vector, for_each_sample, rotation_to_z};
use crate::orient::Study;
use crate::ui::theme::{OVERHANG, STUDIED};
use egui::{Color32, ColorImage};
use glam::{DMat3, DVec3};
use std::f64::consts::FRAC_PI_2;

/// The width and height of the picture, in pixels.
const SIDE: usize = 72;
/// This many pixels stay clear at each edge.
const BORDER: usize = 1;

// The part is seen from the front right, and a little from above. The angles are in radians.
const YAW: f64 = 0.5;
const PITCH: f64 = 0.25;

/// The unit vector towards the light, which is above the viewer's left shoulder.
const TOWARDS_LIGHT: DVec3 = DVec3::new(-0.36, 0.48, 0.8);
/// The brightness that every face has, and what facing the light adds to it.
const AMBIENT_LIGHT: f64 = 0.4;
const DIRECT_LIGHT: f64 = 0.6;

/// Draws the part built along `up`. Every direction of one part is drawn to the same scale.
pub fn image(study: &Study, up: DVec3) -> ColorImage {
    let mesh = study.coarse_mesh();
    let upright = Upright::new(mesh, rotation_to_z(up) * study.file_from_coarse_mesh());
    let view_from_world = DMat3::from_rotation_x(PITCH - FRAC_PI_2) * DMat3::from_rotation_z(-YAW);
    let in_pixels = project(&upright.points, view_from_world, diameter_of(mesh));

    let mut pixels = vec![Color32::TRANSPARENT; SIDE * SIDE];
    let mut nearest_so_far = vec![f64::MIN; SIDE * SIDE];
    for triangle in upright.triangles {
        let colour = colour_of_face(triangle.map(|vertex| upright.points[vertex as usize]), view_from_world);

        for_each_sample(triangle.map(|vertex| in_pixels[vertex as usize]), SIDE, |pixel, nearness| {
            if nearness > nearest_so_far[pixel] {
                nearest_so_far[pixel] = nearness;
                pixels[pixel] = colour;
            }
        });
    }

    // The samples' rows run upwards, and an image's run downwards.
    ColorImage::new([SIDE, SIDE], pixels.chunks(SIDE).rev().flatten().copied().collect())
}

/// The diameter of the ball about the origin that holds the mesh in any direction.
fn diameter_of(mesh: &Mesh) -> f64 {
    2.0 * mesh.vertices.iter().map(|vertex| vertex.length()).fold(f64::MIN_POSITIVE, f64::max)
}

/// Gives each point's x and y in pixels, with the whole centred in the picture. Its z grows towards the viewer.
fn project(points: &[DVec3], view_from_world: DMat3, diameter: f64) -> Vec<DVec3> {
    let usable_side = (SIDE - 2 * BORDER) as f64;
    let scaled: Vec<DVec3> = points.iter().map(|&point| view_from_world * point * usable_side / diameter).collect();

    let low = scaled.iter().copied().fold(DVec3::MAX, DVec3::min);
    let high = scaled.iter().copied().fold(DVec3::MIN, DVec3::max);
    let to_the_middle = SIDE as f64 / 2.0 - low.midpoint(high);

    scaled.into_iter().map(|point| point + to_the_middle).collect()
}

fn colour_of_face(corners: [DVec3; 3], view_from_world: DMat3) -> Color32 {
    let normal = area_vector(corners).normalize_or_zero();
    let is_off_the_platform = corners.iter().any(|corner| corner.z > RESTING_HEIGHT);
    let colour = if normal.z <= -OVERHANG_COSINE && is_off_the_platform { OVERHANG } else { STUDIED };

    let brightness = AMBIENT_LIGHT + DIRECT_LIGHT * (view_from_world * normal).dot(TOWARDS_LIGHT).max(0.0);
    Color32::BLACK.lerp_to_gamma(colour, brightness as f32)
}
