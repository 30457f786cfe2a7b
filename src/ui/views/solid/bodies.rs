//! What the renderer is given for the copies on the plate.

use crate::geometry::Pose;
use crate::job::{Job, Model, platform_from_scaffold};
use crate::ui::theme::{Palette, SCAFFOLD, UNHELD};
use crate::ui::views::beads::FlawBeads;
use crate::ui::views::renderer::{Ball, Finish, Instance};
use crate::ui::views::scene::Figure;
use egui::Color32;
use glam::DMat4;

/// A copy that the search may still move fades this far towards the platform's colour.
const ADRIFT_FADING: f32 = 0.3;

/// The part, its supports and its raft, and beads that show through them on whatever is left unheld.
pub fn bodies_of(figure: &Figure, job: &Job, palette: &Palette, flaw_beads: &mut FlawBeads) -> Vec<Instance> {
    let model = job.model_of(&figure.placement);
    let pose = figure.placement.pose;
    let ball = ball_round(model, pose);

    let fading = if figure.is_adrift { ADRIFT_FADING } else { 0.0 };
    let faded = |colour: Color32| colour.lerp_to_gamma(palette.platform, fading);
    let finish = if figure.is_selected { Finish::Selected } else { Finish::Plain };

    let mut bodies = vec![Instance {
        mesh: model.mesh().clone(),
        world_from_mesh: DMat4::from(model.platform_from_source(pose)).as_mat4(),
        ball,
        colour: faded(figure.colour(palette)),
        finish,
    }];

    let world_from_mesh = DMat4::from(platform_from_scaffold(pose)).as_mat4();
    for mesh in model.scaffold().iter().flat_map(|scaffold| scaffold.meshes()) {
        bodies.push(Instance { mesh: mesh.clone(), world_from_mesh, ball, colour: faded(SCAFFOLD), finish });
    }
    if let Some(mesh) = flaw_beads.of(model) {
        bodies.push(Instance { mesh, world_from_mesh, ball, colour: UNHELD, finish: Finish::Ghost });
    }
    bodies
}

/// A ball that holds a copy and its scaffold.
pub fn ball_round(model: &Model, pose: Pose) -> Ball {
    let half_height = model.built_height() / 2.0;
    Ball { centre: pose.position.extend(half_height).as_vec3(), radius: model.radius().hypot(half_height) as f32 }
}
