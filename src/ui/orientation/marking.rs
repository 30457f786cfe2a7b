//! Marking the sides of a part that supports must not touch, and showing them.

use crate::geometry::{Hollow, Mesh, area_vector};
use crate::job::{Edit, KeepFree, Part};
use crate::ui::widgets::{choice, row};
use crate::words::count;
use egui::Ui;
use glam::DVec3;
use std::sync::Arc;

/// The coat that shows a free surface lies above it by this share of the part's size, so that neither hides the other.
const COAT_THICKNESS: f64 = 1e-3;

/// The surface of a part's hollow, in the coordinates of its file.
pub struct Lining {
    opening: DVec3,
    surface: Mesh,
}

impl Lining {
    pub fn of(mesh: &Mesh) -> Option<Self> {
        let hollow = Hollow::of(mesh)?;
        Some(Self { opening: hollow.opening, surface: Mesh::from_indices(&mesh.vertices, hollow.lining(mesh)) })
    }
}

/// The side that a line of sight points at. Anywhere within a hollow, that is the side on which the hollow opens.
pub fn side_hit_by(mesh: &Mesh, lining: Option<&Lining>, eye: DVec3, direction: DVec3) -> Option<DVec3> {
    let distance = mesh.first_hit(eye, direction)?;

    match lining {
        Some(lining) if lining.surface.first_hit(eye, direction) == Some(distance) => Some(lining.opening),
        _ => mesh.face_normal_hit_by(eye, direction),
    }
}

pub fn edit(part: &Part, keep_free: KeepFree) -> Edit {
    Edit::ChangeParts(vec![Part { keep_free, ..part.clone() }])
}

/// A mesh just above the surface that is kept free, if there is any.
pub fn coat_of(part: &Part) -> Option<Arc<Mesh>> {
    let model = &part.model;
    let thickness = COAT_THICKNESS * model.size().length() / model.scale();
    let raised = |corners: [DVec3; 3]| {
        let shift = area_vector(corners).normalize_or_zero() * thickness;
        corners.map(|corner| corner + shift)
    };

    let surface = Mesh::from_indices(&model.mesh().vertices, part.free_surface());
    (!surface.triangles.is_empty()).then(|| Arc::new(Mesh::from_corners(surface.corners().map(raised))))
}

#[derive(Clone, Copy, PartialEq)]
enum Offer {
    Hollow,
    Nothing,
    /// The sides that are marked already, of which there are this many.
    Marked(usize),
}

/// Shows what is kept free, and returns the edit if the operator chooses otherwise.
pub fn row_of(ui: &mut Ui, part: &Part) -> Option<Edit> {
    let present = match &part.keep_free {
        KeepFree::Hollow => Offer::Hollow,
        KeepFree::Sides(sides) if sides.is_empty() => Offer::Nothing,
        KeepFree::Sides(sides) => Offer::Marked(sides.len()),
    };
    let name_of = |offer: Offer| match offer {
        Offer::Hollow => "Any hollow".to_owned(),
        Offer::Nothing => "Nothing".to_owned(),
        Offer::Marked(sides) => count(sides, "side"),
    };

    let mut chosen = present;
    let tooltip = "What faces away from the supports; mark sides with Keep a side free, above the part";
    row(ui, "Keep free", tooltip, |ui| choice(ui, &mut chosen, &[Offer::Hollow, Offer::Nothing], name_of));

    (chosen != present).then(|| edit(part, if chosen == Offer::Hollow { KeepFree::Hollow } else { KeepFree::NOTHING }))
}
