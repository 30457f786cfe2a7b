//! Finding the copy, and the point on it, that is under the pointer. It goes by the true meshes, whatever is drawn.

use super::bodies::ball_round;
use crate::geometry::Mesh;
use crate::job::{CopyId, Job, Placement, platform_from_scaffold};
use crate::ui::views::camera::Camera;
use crate::ui::workbench::Workbench;
use egui::Pos2;
use glam::{DAffine3, DVec3};

/// Where the ray through the pointer meets a copy.
pub struct Hit {
    pub copy: CopyId,
    /// The point is in the coordinates of the platform.
    pub point: DVec3,
}

/// The nearest copy under a point of the screen.
pub fn hit_at(bench: &Workbench, camera: Camera, pointer: Pos2) -> Option<Hit> {
    let eye = camera.eye();
    let ray = camera.ray(pointer);

    let (copy, distance) = bench
        .shown_placements()
        .iter()
        .filter_map(|placed| Some((placed.copy, distance_along_ray(bench.job(), placed, eye, ray)?)))
        .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(Hit { copy, point: eye + ray * distance })
}

/// How far a ray of unit length goes from `eye` before it meets a copy or its scaffold, if it does.
fn distance_along_ray(job: &Job, placed: &Placement, eye: DVec3, ray: DVec3) -> Option<f64> {
    let model = job.model_of(placed);

    // Most copies are ruled out by the ball round them, with no look at their triangles.
    let ball = ball_round(model, placed.pose);
    let miss_distance = (ball.centre.as_dvec3() - eye).reject_from_normalized(ray).length();
    if miss_distance > ball.radius.into() {
        return None;
    }

    let distance_to = |mesh: &Mesh, platform_from_mesh: DAffine3| {
        let mesh_from_platform = platform_from_mesh.inverse();
        mesh.first_hit(mesh_from_platform.transform_point3(eye), mesh_from_platform.transform_vector3(ray))
    };

    let scaffold_meshes = model.scaffold().into_iter().flat_map(|scaffold| scaffold.meshes());
    let to_scaffold = scaffold_meshes.filter_map(|mesh| distance_to(mesh, platform_from_scaffold(placed.pose)));
    to_scaffold.chain(distance_to(model.mesh(), model.platform_from_source(placed.pose))).min_by(f64::total_cmp)
}
