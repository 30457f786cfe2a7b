//! Small meshes whose figures can be worked out by hand.

use glam::{DVec3, dvec3};

/// An OBJ file of two tetrahedra of 20 × 12 × 9 mm, 40 mm apart, as the objects `left` and `right`.
pub const TWO_TETRAHEDRA: &str = "\
    o left\n\
    v 0 0 0\nv 20 0 0\nv 0 12 0\nv 0 0 9\n\
    f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n\
    o right\n\
    v 60 0 0\nv 80 0 0\nv 60 12 0\nv 60 0 9\n\
    f 5 7 6\nf 5 6 8\nf 5 8 7\nf 6 7 8\n";

const WEDGE_FACES: [[usize; 3]; 4] = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];

/// The three corners of a wedge's base, and then its apex.
///
/// A wedge is a tetrahedron 7 mm high, whose footprint is half of `width` × `depth`. It lies away from the origin, so
/// that a test notices if the file's coordinates are lost.
pub fn wedge_corners(width: f64, depth: f64) -> [DVec3; 4] {
    let square_corner = dvec3(5.0, 5.0, 2.0);
    [DVec3::ZERO, width * DVec3::X, depth * DVec3::Y, 7.0 * DVec3::Z].map(|edge| square_corner + edge)
}

/// A wedge as a text STL file.
pub fn wedge_stl(width: f64, depth: f64) -> String {
    let corners = wedge_corners(width, depth);

    let mut stl = String::from("solid\n");
    for face in WEDGE_FACES {
        stl += "facet normal 0 0 0\nouter loop\n";
        for corner in face.map(|index| corners[index]) {
            stl += &format!("vertex {} {} {}\n", corner.x, corner.y, corner.z);
        }
        stl += "endloop\nendfacet\n";
    }
    stl + "endsolid\n"
}
