//! Finding the copy, and the point on it, that is under the pointer. It goes by the true meshes, whatever is drawn.

use crate::job::{CopyId, Job, Placement};
use crate::ui::views::camera::Camera;
use crate::ui::workbench::Workbench;
use egui::Pos2;
use glam::DVec3;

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

/// How far a ray of unit length goes from `eye` before it meets a copy's mesh, if it does.
fn distance_along_ray(job: &Job, placed: &Placement, eye: DVec3, ray: DVec3) -> Option<f64> {
    let model = job.model_of(placed);

    // Most copies are ruled out by the sphere round their box, with no look at their triangles.
    let centre = placed.pose.position.extend(model.size().z / 2.0);
    let miss_distance = (centre - eye).reject_from_normalized(ray).length();
    if miss_distance > model.size().length() / 2.0 {
        return None;
    }

    let source_from_platform = model.platform_from_source(placed.pose).inverse();
    model.mesh().first_hit(source_from_platform.transform_point3(eye), source_from_platform.transform_vector3(ray))
}
