//! What a [`KeepFree`] comes to on a model: the triangles that supports must not touch, and whether they may.

use super::keep_free::{KeepFree, Rim};
use super::model::Model;
use crate::geometry::{Hollow, area_vector};
use glam::DVec3;

/// A face belongs to a side if the cosine between their directions exceeds this, which leaves out square walls.
const LEAST_FACING_COSINE: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("as it stands, supports or the platform may touch a side that is to be kept free")]
pub struct Exposed;

impl KeepFree {
    /// The warning that the model earns if supports, or the platform, may touch a marked side as it stands.
    pub fn exposure_of(&self, model: &Model) -> Option<Exposed> {
        let is_exposed = |&side: &DVec3| Self::is_exposed(side, model.up(), model.solid().supports.footing);
        self.marked_sides().iter().any(is_exposed).then_some(Exposed)
    }

    /// The triangles of the model's mesh that supports must not touch. Finding a hollow takes a while for a large mesh.
    pub fn surface_of(&self, model: &Model) -> Vec<[u32; 3]> {
        match self {
            Self::Hollow => lining_of_hollow(model),
            Self::Sides(sides) => faces_towards(sides, model),
        }
    }
}

/// The hollow under a model that stands on its rim is out of sight, and may take supports.
fn lining_of_hollow(model: &Model) -> Vec<[u32; 3]> {
    let Some(hollow) = Hollow::of(model.mesh()) else { return Vec::new() };

    let rim = model.solid().supports.footing.and_then(|footing| Rim::under(hollow, model.up(), footing));
    if rim == Some(Rim::Base) { Vec::new() } else { hollow.lining(model.mesh()) }
}

fn faces_towards(sides: &[DVec3], model: &Model) -> Vec<[u32; 3]> {
    let mesh = model.mesh();

    let mut triangles = Vec::new();
    for (&triangle, face) in mesh.triangles.iter().zip(mesh.corners().map(area_vector)) {
        if sides.iter().any(|side| side.dot(face) > LEAST_FACING_COSINE * face.length()) {
            triangles.push(triangle);
        }
    }
    triangles
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{cube, cup};
    use crate::testing::part_from;

    #[test]
    fn a_marked_side_follows_scaling_and_mirroring() {
        let mut part = part_from("cube", cube(DVec3::ZERO, 10.0), 1);
        part.keep_free = KeepFree::Sides(vec![DVec3::X]);
        let part = part.rescaled(2.0, true).unwrap();

        let free = Mesh::from_indices(&part.model.standing_mesh().vertices, part.free_surface());

        assert_eq!(free.triangles.len(), 2);
        assert!(free.vertices.iter().all(|vertex| vertex.x == -10.0), "{free:?}");
    }

    #[test]
    fn a_hollow_is_kept_free_unless_it_is_under_a_base_or_nothing_is_to_be() {
        let upside_down = |mesh: Mesh| part_from("cup", mesh, 1).model.built_along(DVec3::NEG_Z).unwrap();
        let cap = upside_down(cup(4.0, 8.0, 0.5));
        let hollowed_model = upside_down(cup(25.0, 12.0, 2.0));

        assert!(!KeepFree::Hollow.surface_of(&cap).is_empty());
        assert!(KeepFree::NOTHING.surface_of(&cap).is_empty());
        assert!(KeepFree::Hollow.surface_of(&hollowed_model).is_empty());
    }
}
