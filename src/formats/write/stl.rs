//! Binary STL, with each copy in its place on the plate.
//!
//! The shells of a copy's scaffold follow those of the part, with no boolean: slicers unite what overlaps.

use super::context::Context;
use crate::formats::atomic::Sink;
use crate::geometry::Mesh;
use crate::job::{Job, Placement, Plate, platform_from_scaffold};
use glam::Vec3;
use std::io::{self, Seek, Write};

pub fn write_plate(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    let meshes = plate.placements.iter().flat_map(|placed| shells_in_place(context.job(), placed));
    write_export(meshes, sink)
}

pub fn write_copy(context: &Context, placed: &Placement, sink: &mut Sink) -> io::Result<()> {
    write_export(shells_in_place(context.job(), placed), sink)
}

/// Writes the meshes under a header that names the program, so that an export is not taken for one of a folder's parts.
fn write_export(meshes: impl IntoIterator<Item = Mesh>, sink: &mut Sink) -> io::Result<()> {
    write_meshes(meshes, sink)?;

    // `stl_io` leaves the header blank.
    sink.rewind()?;
    write!(sink, "vatnest {}", env!("CARGO_PKG_VERSION"))
}

/// The part's mesh, and then those of any scaffold.
fn shells_in_place(job: &Job, placed: &Placement) -> Vec<Mesh> {
    let mut meshes = vec![mesh_in_place(job, placed)];
    if let Some(scaffold) = job.model_of(placed).scaffold() {
        meshes.extend(scaffold.meshes().map(|mesh| mesh.mapped(platform_from_scaffold(placed.pose))));
    }
    meshes
}

pub fn mesh_in_place(job: &Job, placed: &Placement) -> Mesh {
    let model = job.model_of(placed);
    model.mesh().mapped(model.platform_from_source(placed.pose))
}

/// Writes all the meshes as one solid.
pub fn write_meshes(meshes: impl IntoIterator<Item = Mesh>, sink: &mut impl Write) -> io::Result<()> {
    // The file opens with the number of triangles, so they are gathered first.
    let mut triangles: Vec<[Vec3; 3]> = Vec::new();
    for mesh in meshes {
        triangles.extend(mesh.corners().map(|corners| corners.map(|corner| corner.as_vec3())));
    }

    stl_io::write_stl(sink, triangles.into_iter().map(with_normal))
}

fn with_normal(corners: [Vec3; 3]) -> stl_io::Triangle {
    let [a, b, c] = corners;
    let normal = (b - a).cross(c - a).normalize_or_zero();

    stl_io::Triangle {
        normal: stl_io::Normal::new(normal.to_array()),
        vertices: corners.map(|corner| stl_io::Vertex::new(corner.to_array())),
    }
}
