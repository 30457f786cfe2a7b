//! What PrusaSlicer knows of a part besides its mesh.
//!
//! Packing takes no notice of it. It travels with the part, in the coordinates of the part's mesh, so that a 3MF can
//! hand it back. Sizes such as a hole's radius or a wall's thickness stay as they are when the part is scaled, as they
//! do in PrusaSlicer.

use crate::geometry::{Mesh, area_vector};
use glam::{DAffine3, DMat3, DVec3};
use std::sync::Arc;

/// Two build directions are the same if they are within this angle, in radians.
const SAME_DIRECTION: f64 = 1e-4;

/// A point lies on a surface if it is within this distance of it, in mm.
const ON_SURFACE: f64 = 0.1;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Slicing {
    /// The text of the print, material and printer settings of the project that the part came from.
    pub print_settings: Option<Arc<str>>,
    /// The part's own settings, hollowing among them.
    pub settings: Vec<Setting>,
    /// The order matters, since a later volume overrides an earlier one.
    pub volumes: Vec<Volume>,
    /// These were placed for building along the z axis of the mesh.
    pub support_points: Vec<SupportPoint>,
    pub drain_holes: Vec<DrainHole>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    pub key: String,
    pub value: String,
}

/// One of the pieces of which PrusaSlicer makes an object. Its settings include its name and its type.
#[derive(Clone, Debug, PartialEq)]
pub struct Volume {
    pub body: Body,
    pub settings: Vec<Setting>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    /// The next so many triangles of the part's mesh.
    Solid { triangles: usize },
    /// A mesh that only steers the slicer, such as a support blocker or a negative volume.
    Modifier(Arc<Mesh>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SupportPoint {
    pub position: DVec3,
    pub head_radius: f64,
    /// PrusaSlicer's code for how the point came to be.
    pub kind: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DrainHole {
    /// The middle of its mouth, on the surface.
    pub position: DVec3,
    /// The unit vector that leads into the part.
    pub inward: DVec3,
    pub radius: f64,
    pub depth: f64,
}

impl Slicing {
    /// Whether `orientation` changes the build direction, so that the support points are no longer under the overhangs.
    pub fn is_tilted_by(orientation: DMat3) -> bool {
        !orientation.row(2).normalize().abs_diff_eq(DVec3::Z, SAME_DIRECTION)
    }

    /// The slicing of the mesh that `map` makes of this one's.
    pub fn mapped(&self, map: DAffine3) -> Self {
        let mut mapped = self.clone();

        for volume in &mut mapped.volumes {
            if let Body::Modifier(mesh) = &mut volume.body {
                *mesh = Arc::new(mesh.mapped(map));
            }
        }
        for point in &mut mapped.support_points {
            point.position = map.transform_point3(point.position);
        }

        // A hole stays square to the surface, even if the mesh is stretched.
        let map_of_normals = map.matrix3.inverse().transpose();
        for hole in &mut mapped.drain_holes {
            hole.position = map.transform_point3(hole.position);
            hole.inward = (map_of_normals * hole.inward).normalize_or(hole.inward);
        }
        mapped
    }

    /// As [`Self::mapped`], but without the support points if the map tilts the part.
    pub fn stood(&self, map: DAffine3) -> Self {
        let mut stood = self.mapped(map);
        if Self::is_tilted_by(map.matrix3) {
            stood.support_points.clear();
        }
        stood
    }

    /// The slicing of one part that is made of several, which share their coordinates. Where they differ in their
    /// settings, the first that has any decides.
    pub fn joined(members: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut members = members.into_iter();
        let mut whole = members.next()?;

        for member in members {
            whole.print_settings = whole.print_settings.or(member.print_settings);
            if whole.settings.is_empty() {
                whole.settings = member.settings;
            }
            whole.volumes.extend(member.volumes);
            whole.support_points.extend(member.support_points);
            whole.drain_holes.extend(member.drain_holes);
        }

        whole.volumes.retain(Volume::is_modifier);
        Some(whole)
    }

    /// The slicing of one of the solids into which the part has been split.
    pub fn of_piece(&self, piece: &Mesh) -> Self {
        let (low, high) = piece.extent(DMat3::IDENTITY);
        let is_on_piece = |point: DVec3| {
            is_near_box(point, low, high) && piece.corners().any(|corners| is_on_triangle(point, corners))
        };

        let mut own = self.clone();
        own.volumes.retain(Volume::is_modifier);
        own.support_points.retain(|point| is_on_piece(point.position));
        own.drain_holes.retain(|hole| is_on_piece(hole.position));
        own
    }

    /// Whether it says anything of the part itself, and not only of the project.
    pub fn concerns_the_part(&self) -> bool {
        let has_volume_settings = self.volumes.iter().any(Volume::has_own_settings);
        let has_points = !self.support_points.is_empty() || !self.drain_holes.is_empty();
        has_points || has_volume_settings || self.volumes.len() > 1 || self.has_modifiers() || !self.settings.is_empty()
    }

    pub fn has_modifiers(&self) -> bool {
        self.volumes.iter().any(Volume::is_modifier)
    }

    /// Takes the volumes out. Their solids add up to `mesh`: if mending has changed it, they are made into one.
    pub fn take_volumes_of(&mut self, mesh: &Mesh) -> Vec<Volume> {
        let divides_it = self.divides(mesh);
        let volumes = std::mem::take(&mut self.volumes);
        if divides_it {
            return volumes;
        }

        let (mut modifiers, solids): (Vec<_>, Vec<_>) = volumes.into_iter().partition(Volume::is_modifier);
        let settings = solids.into_iter().next().map(|first| first.settings).unwrap_or_default();
        modifiers.insert(0, Volume { body: Body::Solid { triangles: mesh.triangles.len() }, settings });
        modifiers
    }

    /// Whether [`Self::take_volumes_of`] has to make one solid of several.
    pub fn loses_volumes_of(&self, mesh: &Mesh) -> bool {
        !self.divides(mesh) && self.volumes.iter().filter(|volume| !volume.is_modifier()).count() > 1
    }

    fn divides(&self, mesh: &Mesh) -> bool {
        let solids = self.volumes.iter().map(|volume| match volume.body {
            Body::Solid { triangles } => triangles,
            Body::Modifier(_) => 0,
        });
        solids.fold(0, usize::saturating_add) == mesh.triangles.len()
    }
}

impl Volume {
    pub fn is_modifier(&self) -> bool {
        matches!(self.body, Body::Modifier(_))
    }

    fn has_own_settings(&self) -> bool {
        self.settings.iter().any(|setting| !["name", "volume_type"].contains(&setting.key.as_str()))
    }
}

fn is_near_box(point: DVec3, low: DVec3, high: DVec3) -> bool {
    point.cmpge(low - ON_SURFACE).all() && point.cmple(high + ON_SURFACE).all()
}

/// Whether the point is near both the triangle's box and its plane, which is enough to tell solids apart.
fn is_on_triangle(point: DVec3, corners: [DVec3; 3]) -> bool {
    let [a, b, c] = corners;
    is_near_box(point, a.min(b).min(c), a.max(b).max(c))
        && area_vector(corners).normalize_or_zero().dot(point - a).abs() <= ON_SURFACE
}
