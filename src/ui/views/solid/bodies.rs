//! What the renderer is given for the copies on the plate.

use crate::job::Job;
use crate::ui::theme::Palette;
use crate::ui::views::renderer::{Ball, Finish, Instance};
use crate::ui::views::scene::Figure;
use glam::DMat4;

/// A copy that the search may still move fades this far towards the platform's colour.
const ADRIFT_FADING: f32 = 0.3;

pub fn body_of(figure: &Figure, job: &Job, palette: &Palette) -> Instance {
    let model = job.model_of(&figure.placement);
    let pose = figure.placement.pose;
    let fading = if figure.is_adrift { ADRIFT_FADING } else { 0.0 };

    let half_height = model.size().z / 2.0;
    let ball =
        Ball { centre: pose.position.extend(half_height).as_vec3(), radius: model.radius().hypot(half_height) as f32 };

    Instance {
        mesh: model.mesh().clone(),
        world_from_mesh: DMat4::from(model.platform_from_source(pose)).as_mat4(),
        ball,
        colour: figure.colour(palette).lerp_to_gamma(palette.platform, fading),
        finish: if figure.is_selected { Finish::Selected } else { Finish::Plain },
    }
}
