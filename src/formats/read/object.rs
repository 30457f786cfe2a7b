//! One object of a file, as a mended mesh in mm. A drawing's stencils are extruded, so that all parts are meshes.

use super::drawing::Stencil;
use super::mesh::Item;
use crate::geometry::{ClosedHoles, Defects, Mesh, Outline, primitives, repair};
use crate::words::{amount, count};
use glam::{DMat3, DVec2, DVec3};
use std::sync::Arc;

/// The height, in mm, of a part that is only an outline.
const FLAT_PART_HEIGHT: f64 = 1.0;

/// Every warning that a mesh is open has these words, by which it is found again among those of a part.
pub const OPEN: &str = "it is open along";

#[derive(Debug)]
pub struct Object {
    /// Its name in the file, or else its number. No other object of the file has the same.
    pub name: String,
    pub mesh: Arc<Mesh>,
    pub triangles_in_file: usize,
    pub is_closed: bool,
    pub warnings: Vec<MendingWarning>,
    /// What a drawing says of it. An object from a mesh file has `None`.
    pub drawn: Option<Drawn>,
    /// What a 3MF says of it, in mm.
    pub item: Option<Item>,
}

/// What a drawing says of an object besides its outline.
#[derive(Debug, Default)]
pub struct Drawn {
    pub marks: Arc<Vec<Vec<DVec2>>>,
    pub quantity: Option<u32>,
    /// The angle of its grain line, in degrees.
    pub grain: Option<f64>,
}

/// A defect that was found in a mesh, or what was done about it.
#[derive(Debug, thiserror::Error)]
pub enum MendingWarning {
    #[error("its winding was inconsistent: {} turned", count(*triangles, "triangle"))]
    InconsistentWinding { triangles: usize },
    #[error("it was inside out, and has been turned")]
    InsideOut,
    #[error("dropped {}, too small to print and touching nothing", count(*specks, "loose speck"))]
    Specks { specks: usize },
    #[error(
        "a small loose piece lies below the rest, and adds {} mm to its height; if it is not meant, remove it",
        amount(*lift)
    )]
    Lifted { lift: f64 },
    #[error("its surface was there twice, facing both ways: dropped {}", count(*triangles, "triangle"))]
    BackFaces { triangles: usize },
    #[error(
        "{OPEN} {}: it packs, but a slicer may need to repair it; \
         --close-holes, or \"Close holes\" in the window, closes simple holes",
        count(*edges, "edge")
    )]
    Open { edges: usize },
    #[error("closed {}, up to {} mm across", count(.0.closed, "hole"), amount(.0.widest))]
    HolesClosed(ClosedHoles),
    #[error("{OPEN} {} that no plain cap would close, as of a flat sheet, a fin or a pipe's wall", count(*rims, "rim"))]
    LeftOpen { rims: usize },
}

impl Object {
    pub fn mended(name: String, mut mesh: Mesh, triangles_in_file: usize) -> Self {
        let Defects { flipped, inverted, back_faces, specks, lift, open_edges } = repair(&mut mesh);

        let mut warnings = Vec::new();
        if flipped > 0 {
            warnings.push(MendingWarning::InconsistentWinding { triangles: flipped });
        }
        if inverted > 0 {
            warnings.push(MendingWarning::InsideOut);
        }
        if back_faces > 0 {
            warnings.push(MendingWarning::BackFaces { triangles: back_faces });
        }
        if specks > 0 {
            warnings.push(MendingWarning::Specks { specks });
        }
        if lift > 0.0 {
            warnings.push(MendingWarning::Lifted { lift });
        }
        if open_edges > 0 {
            warnings.push(MendingWarning::Open { edges: open_edges });
        }

        Self {
            name,
            mesh: Arc::new(mesh),
            triangles_in_file,
            is_closed: open_edges == 0,
            warnings,
            drawn: None,
            item: None,
        }
    }

    pub fn of_stencil(name: String, stencil: Stencil) -> Self {
        Self {
            name,
            mesh: flat_mesh(&stencil.outline),
            triangles_in_file: 0,
            is_closed: true,
            warnings: Vec::new(),
            drawn: Some(Drawn { marks: Arc::new(stencil.marks), quantity: stencil.quantity, grain: stencil.grain }),
            item: None,
        }
    }

    /// Makes one object of several of a file. Stencils keep their marks, but not their quantities or grains.
    pub fn joined(objects: &[&Self]) -> Self {
        let mesh = Mesh::joined(objects.iter().map(|object| Mesh::clone(&object.mesh)));
        let triangles_in_file = objects.iter().map(|object| object.triangles_in_file).sum();
        let mut whole = Self::mended("1".into(), mesh, triangles_in_file);

        let drawn: Vec<&Drawn> = objects.iter().filter_map(|object| object.drawn.as_ref()).collect();
        if !drawn.is_empty() {
            let marks = drawn.iter().flat_map(|each| each.marks.iter().cloned()).collect();
            whole.drawn = Some(Drawn { marks: Arc::new(marks), ..Drawn::default() });
        }
        whole
    }

    /// The size of the box round it, as it stands in the file.
    pub fn size(&self) -> DVec3 {
        let (low, high) = self.mesh.extent(DMat3::IDENTITY);
        high - low
    }
}

/// The mesh of a part that is only an outline.
pub fn flat_mesh(outline: &Outline) -> Arc<Mesh> {
    Arc::new(primitives::extrude(outline, FLAT_PART_HEIGHT))
}
