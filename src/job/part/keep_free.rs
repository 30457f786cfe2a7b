//! The surface of a part that supports must not touch, such as the inside of a crown or the face of a medal.
//!
//! A *side* is a direction in the part's file, and stands for all the faces that look that way, however slantwise. It
//! is kept in the file's coordinates, so it follows the part through any rotation, scaling and mirroring.

use super::model::Model;
use super::supports::stands_alone;
use crate::geometry::{Footing, Hollow, OVERHANG_COSINE, area_vector};
use glam::DVec3;

/// A face belongs to a side if the cosine between their directions exceeds this, which leaves out square walls.
const LEAST_FACING_COSINE: f64 = 0.02;
/// Sides that are within the angle of this cosine, 25°, are the same to an operator who points at them.
const SAME_SIDE_COSINE: f64 = 0.9;

/// A rim of less than this, in mm², is a margin such as a crown's, and is not meant to be stood on.
const LEAST_RIM_AREA: f64 = 100.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum KeepFree {
    /// The part's hollow, if it has one.
    #[default]
    Hollow,
    /// The sides that the operator has marked, as unit vectors. With none, supports may go anywhere.
    Sides(Vec<DVec3>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("as it stands, supports or the platform may touch a side that is to be kept free")]
pub struct Exposed;

/// What a part has underneath, if it stands on the rim of its hollow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rim {
    /// The thin edge of a crown or a cap.
    Margin,
    /// The base of a model that has been hollowed from below.
    Base,
}

impl Rim {
    /// Returns `None` unless the hollow opens downwards when `up` is the build direction.
    pub fn under(hollow: Hollow, up: DVec3, footing: Footing) -> Option<Self> {
        let rim = if footing.base_area < LEAST_RIM_AREA { Self::Margin } else { Self::Base };
        KeepFree::is_underneath(hollow.opening, up).then_some(rim)
    }
}

impl KeepFree {
    pub const NOTHING: Self = Self::Sides(Vec::new());
    /// The sphere has no room for more sides than this that are not the same.
    const MOST_SIDES: usize = 80;

    /// Marks the first of each set of sides that are the same.
    pub fn of_distinct(sides: Vec<DVec3>) -> Self {
        let mut distinct: Vec<DVec3> = Vec::new();
        for side in sides {
            if distinct.iter().all(|marked| marked.dot(side) <= SAME_SIDE_COSINE) {
                distinct.push(side);
            }
        }
        Self::Sides(distinct)
    }

    /// Whether `side` is so nearly upwards that none of its faces overhangs.
    pub fn is_on_top(side: DVec3, up: DVec3) -> bool {
        side.dot(up) >= OVERHANG_COSINE
    }

    /// Whether supports or the platform may touch `side`, if the part is built along `up` and has this footing.
    pub fn is_exposed(side: DVec3, up: DVec3, footing: Option<Footing>) -> bool {
        if stands_alone(footing) { Self::is_underneath(side, up) } else { !Self::is_on_top(side, up) }
    }

    fn is_underneath(side: DVec3, up: DVec3) -> bool {
        Self::is_on_top(-side, up)
    }

    pub fn marked_sides(&self) -> &[DVec3] {
        match self {
            Self::Hollow => &[],
            Self::Sides(sides) => sides,
        }
    }

    /// Marks `side`, or unmarks it if it is marked. With the last mark gone, the hollow is kept free again.
    pub fn toggled(&self, side: DVec3) -> Self {
        let mut sides = self.marked_sides().to_vec();
        match sides.iter().position(|marked| marked.dot(side) > SAME_SIDE_COSINE) {
            Some(index) => drop(sides.remove(index)),
            None => sides.push(side),
        }

        if sides.is_empty() { Self::Hollow } else { Self::Sides(sides) }
    }

    /// The warning that the model earns if supports, or the platform, may touch a marked side as it stands.
    pub fn exposure_of(&self, model: &Model) -> Option<Exposed> {
        let is_exposed = |&side: &DVec3| Self::is_exposed(side, model.up(), model.solid().supports.footing);
        self.marked_sides().iter().any(is_exposed).then_some(Exposed)
    }

    pub fn is_valid(&self) -> bool {
        let sides = self.marked_sides();
        sides.len() <= Self::MOST_SIDES && sides.iter().all(|side| side.is_normalized())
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
    use glam::dvec3;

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

    #[test]
    fn pointing_at_a_marked_side_again_unmarks_it() {
        let two_sides = KeepFree::Hollow.toggled(DVec3::Z).toggled(DVec3::X);
        assert_eq!(two_sides.marked_sides(), [DVec3::Z, DVec3::X]);

        let one_side = two_sides.toggled(dvec3(0.1, 0.0, 1.0).normalize());
        assert_eq!(one_side.marked_sides(), [DVec3::X]);
        assert_eq!(one_side.toggled(DVec3::X), KeepFree::Hollow);
    }
}
