//! Binary STL.

use crate::geometry::Mesh;
use crate::job::{Job, Placement};
use glam::Vec3;
use std::io::{self, Write};

pub fn in_place(job: &Job, placed: &Placement) -> Mesh {
    let model = job.model_of(placed);
    model.mesh().mapped(model.platform_from_source(placed.pose))
}

/// All in one solid.
pub fn write(meshes: impl IntoIterator<Item = Mesh>, sink: &mut impl Write) -> io::Result<()> {
    let mut triangles: Vec<[Vec3; 3]> = Vec::new();
    meshes.into_iter().for_each(|mesh| triangles.extend(mesh.corners().map(|corners| corners.map(|v| v.as_vec3()))));
    let record = |&[a, b, c]: &[Vec3; 3]| stl_io::Triangle {
        normal: stl_io::Normal::new((b - a).cross(c - a).normalize_or_zero().to_array()),
        vertices: [a, b, c].map(|corner| stl_io::Vertex::new(corner.to_array())),
    };
    stl_io::write_stl(sink, triangles.iter().map(record))
}
