//! A closed tube along a bent line, with a width of its own at each knot.
//!
//! The tube is an octagon in section. At a bend the two stretches are mitred, like the corner of a picture frame, so
//! neither is any thinner there.

use crate::geometry::mesh::Mesh;
use glam::{DQuat, DVec2, DVec3};
use std::f64::consts::TAU;

const SIDES: u32 = 8;

/// A tube's corners lie this many times its radius from its axis: one over the cosine of 22.5°.
pub const TUBE_CORNER: f64 = 1.082_392_200_292_394;

/// A place on a tube's axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Knot {
    pub at: DVec3,
    /// The distance from the axis to the flat of a side.
    pub radius: f64,
}

/// The tube through two knots or more. Neighbouring knots must differ, and the line must not turn right back.
pub fn tube(knots: &[Knot]) -> Mesh {
    let directions: Vec<DVec3> = knots.array_windows().map(|[from, to]| (to.at - from.at).normalize()).collect();
    debug_assert!(directions.iter().all(|direction| direction.is_finite()), "{knots:?}");

    let mut mesh = Mesh::default();
    let mut arriving = directions[0];
    let mut across = arriving.any_orthonormal_vector();
    for (index, knot) in knots.iter().enumerate() {
        let leaving = directions.get(index).copied().unwrap_or(arriving);
        let mitre = arriving + leaving;

        for side in 0..SIDES {
            let turn = DVec2::from_angle(TAU * (f64::from(side) + 0.5) / f64::from(SIDES));
            let spoke = (across * turn.x + arriving.cross(across) * turn.y) * knot.radius * TUBE_CORNER;
            mesh.add_vertex(knot.at + spoke - arriving * spoke.dot(mitre) / arriving.dot(mitre));
        }

        // The section is carried round the bend without a twist.
        across = DQuat::from_rotation_arc(arriving, leaving) * across;
        arriving = leaving;
    }

    let last = directions.len() as u32;
    let corner = |knot: u32, side: u32| knot * SIDES + side % SIDES;
    for knot in 0..last {
        for side in 0..SIDES {
            mesh.triangles.push([corner(knot, side), corner(knot, side + 1), corner(knot + 1, side + 1)]);
            mesh.triangles.push([corner(knot, side), corner(knot + 1, side + 1), corner(knot + 1, side)]);
        }
    }
    for side in 1..SIDES - 1 {
        mesh.triangles.push([corner(0, 0), corner(0, side + 1), corner(0, side)]);
        mesh.triangles.push([corner(last, 0), corner(last, side), corner(last, side + 1)]);
    }
    mesh
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec3;

    #[test]
    fn a_bent_tube_is_closed_and_holds_its_section_times_its_length() {
        let line = [DVec3::ZERO, dvec3(0.0, 0.0, 5.0), dvec3(3.0, 0.0, 9.0), dvec3(3.0, 12.0, 14.0)];
        let mesh = tube(&line.map(|at| Knot { at, radius: 0.5 }));

        let octagon = 2.0 * (2f64.sqrt() - 1.0);
        assert!(mesh.open_edges().is_empty());
        assert!((mesh.volume() - octagon * 23.0).abs() < 1e-9, "{}", mesh.volume());
    }
}
