//! A part as it is seen in one frame, and what of it lies under the pointer. Places are in the coordinates of its file.

use crate::job::{Contact, Model, SurfacePoint};
use crate::ui::views::camera::Camera;
use crate::ui::views::orbit::Orbit;
use crate::ui::views::pedestal::Pedestal;
use egui::{Pos2, Rect};
use glam::DVec3;
use std::sync::Arc;

/// The radius of a point's bead, as a share of the diagonal of the part's box.
const BEAD_RADIUS_SHARE: f64 = 0.008;
/// However small its bead, a point is taken from this many points away on the screen.
const LEAST_REACH: f32 = 7.0;
/// A bead is sunk half into the surface, and is seen at a slant. It counts as hidden behind this many radii of the part.
const HIDING_DEPTH: f64 = 3.0;

pub struct Sight {
    pub model: Arc<Model>,
    pub pedestal: Pedestal,
    pub camera: Camera,
}

impl Sight {
    pub fn new(model: &Arc<Model>, orbit: Orbit, rect: Rect) -> Self {
        let lift = model.scaffold().map_or(0.0, |scaffold| scaffold.lift);
        let pedestal = Pedestal::new(model, model.orientation()).lifted(lift);

        Self { model: model.clone(), camera: Camera::new(orbit, pedestal.frame(rect), rect), pedestal }
    }

    /// The radius of a point's bead, in the units of the file.
    pub fn bead_radius(&self) -> f64 {
        BEAD_RADIUS_SHARE * self.model.size().length() / self.model.scale()
    }

    /// Where a place is on the screen, if it is in front of the camera.
    pub fn on_screen(&self, at: DVec3) -> Option<Pos2> {
        let in_world = self.pedestal.world_from_file.transform_point3(at);
        self.camera.sees(in_world).then(|| self.camera.to_screen(in_world))
    }

    /// How far from its middle on the screen the point at this place can be taken.
    pub fn reach_at(&self, at: DVec3) -> f32 {
        let sideways = self.direction_to(at).any_orthonormal_vector() * self.bead_radius();

        match self.on_screen(at).zip(self.on_screen(at + sideways)) {
            Some((middle, edge)) => middle.distance(edge).max(LEAST_REACH),
            None => LEAST_REACH,
        }
    }

    pub fn surface_under(&self, pointer: Pos2) -> Option<SurfacePoint> {
        let ray = self.pedestal.ray_under(pointer, self.camera);
        let mesh = self.model.mesh();

        let at = ray.eye + ray.direction * mesh.first_hit(ray.eye, ray.direction)?;
        let normal = mesh.face_normal_hit_by(ray.eye, ray.direction)?;

        // The side that is seen is the outside, even where a mesh is open or inside out.
        Some(SurfacePoint { at, normal: if normal.dot(ray.direction) > 0.0 { -normal } else { normal } })
    }

    /// The nearest of `points` that is within reach of the pointer, and that the part does not hide.
    pub fn point_under(&self, pointer: Pos2, points: &[Contact]) -> Option<Contact> {
        let mut within_reach = Vec::new();
        for &point in points {
            let Some(middle) = self.on_screen(point.at) else { continue };
            if middle.distance(pointer) <= self.reach_at(point.at) {
                within_reach.push((middle.distance(pointer), point));
            }
        }

        within_reach.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        within_reach.into_iter().map(|(_, point)| point).find(|point| !self.hides(point.at))
    }

    fn hides(&self, at: DVec3) -> bool {
        let eye = self.eye();
        let to_surface = self.model.mesh().first_hit(eye, self.direction_to(at));
        to_surface.is_some_and(|distance| distance < eye.distance(at) - HIDING_DEPTH * self.bead_radius())
    }

    fn eye(&self) -> DVec3 {
        self.pedestal.world_from_file.inverse().transform_point3(self.camera.eye())
    }

    fn direction_to(&self, at: DVec3) -> DVec3 {
        (at - self.eye()).normalize_or(DVec3::Z)
    }
}
