//! The box that a part must fit, and by how much it fails to in a given direction.
//!
//! ```text
//! excess = max(height / room's height, least over all angles of max(width / room's, depth / room's)) − 1
//! ```
//!
//! The excess shrinks as a direction comes nearer to fitting, which leads a local search towards one that does.

use super::tuning::FITTING_ANGLES;
use crate::geometry::{Bounds, Mesh, convex_hull, rotation_to_z};
use crate::job::{Job, Part, TOLERANCE};
use glam::{DVec2, DVec3};
use std::f64::consts::PI;

/// The room is at least this wide and deep, in mm, even if the margins take up the whole platform.
const LEAST_SIDE: f64 = 1e-3;

/// Whether a direction has to be one in which the part fits the job's platform and height limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Required,
    Ignored,
}

#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// The width, depth and height, in mm.
    size: DVec3,
}

impl Room {
    /// The room that the job leaves for this part, within the margin and the part's allowance.
    pub fn for_part(job: &Job, part: &Part) -> Self {
        let border = job.rules.margin + job.allowance_of(part);
        let floor = (job.platform().size - 2.0 * border).max(DVec2::splat(LEAST_SIDE));
        Self { size: floor.extend(job.height_limit().unwrap_or(f64::MAX)) }
    }

    /// Whether the ball about the origin that holds `mesh` is too large, or too tall with this `lift`. If it is not,
    /// every direction fits.
    pub fn may_be_too_small_for(&self, mesh: &Mesh, lift: f64) -> bool {
        let radius = mesh.vertices.iter().map(|vertex| vertex.length_squared()).fold(0.0, f64::max).sqrt();
        (self.size - lift * DVec3::Z).min_element() < 2.0 * radius
    }

    pub fn is_high_enough_for(&self, height: f64) -> bool {
        height <= self.size.z + TOLERANCE
    }

    /// The share by which `mesh`, which reaches this `height` along `up`, is too large. It is 0 if the mesh fits.
    pub fn excess(&self, mesh: &Mesh, up: DVec3, height: f64) -> f64 {
        let size = self.size + TOLERANCE;
        let share_of_floor = least_share_of_floor(mesh, up, size.truncate());
        let share_of_height = height / size.z;

        (share_of_floor.max(share_of_height) - 1.0).max(0.0)
    }
}

/// The share of the floor's width or depth, whichever is greater, that the mesh takes. Other angles about the vertical
/// are tried only if it is above 1.
fn least_share_of_floor(mesh: &Mesh, up: DVec3, floor: DVec2) -> f64 {
    let standing = rotation_to_z(up);
    let seen_from_above = || mesh.vertices.iter().map(|&vertex| (standing * vertex).truncate());
    let share_taken_by = |bounds: Bounds| (bounds.size() / floor).max_element();

    let as_it_stands = share_taken_by(Bounds::of(seen_from_above()));
    if as_it_stands <= 1.0 {
        return as_it_stands;
    }

    let hull = convex_hull(seen_from_above());
    let share_at_step = |step: u32| {
        // Half a circle is enough, since a bounding box has the same size again after it.
        let rotation = DVec2::from_angle(PI * f64::from(step) / f64::from(FITTING_ANGLES));
        share_taken_by(Bounds::of(hull.iter().map(|&corner| rotation.rotate(corner))))
    };
    (0..FITTING_ANGLES).map(share_at_step).fold(as_it_stands, f64::min)
}
