//! Finding the clusters that are copies of each other.
//!
//! A copy has the same designs as its original, and differs from it only by a shift and a rotation about z. One that is
//! scaled, mirrored or tilted is another part.

use super::joining::Cluster;
use crate::formats::read::mesh::Item;
use crate::formats::read::object::Object;
use crate::geometry::Pose;
use glam::{DAffine3, DMat3};
use rustc_hash::FxHashMap;

/// Two matrices are the same if no entry differs by more than this. Some programs write only six digits.
const SAME_MATRIX: f64 = 5e-6;

/// Two members of a cluster have moved alike if their shifts differ by no more than this, in mm.
const SAME_SHIFT: f64 = 5e-3;

/// An angle is rounded to so many steps in a degree, so that a right angle comes out as one.
const STEPS_PER_DEGREE: f64 = 1e6;

/// A cluster is compared with at most so many earlier ones of the same designs, which keeps the work in bounds.
const MOST_VARIANTS: usize = 256;

/// A cluster and its copies.
pub struct Lot {
    pub original: Cluster,
    /// For each copy, the motion that takes the original there. The first is the original's own.
    pub motions: Vec<Pose>,
}

/// The lots come in the order of their originals.
pub fn lots_of(clusters: Vec<Cluster>, objects: &[Object]) -> Vec<Lot> {
    let items_of = |cluster: &Cluster| -> Vec<&Item> {
        cluster.members.iter().filter_map(|&index| objects[index].item.as_ref()).collect()
    };

    let mut lots: Vec<Lot> = Vec::new();
    let mut variants_by_designs: FxHashMap<Vec<usize>, Vec<usize>> = FxHashMap::default();
    for cluster in clusters {
        let items = items_of(&cluster);
        let variants = variants_by_designs.entry(items.iter().map(|item| item.design).collect()).or_default();

        let copy_of = |&lot: &usize| Some((lot, common_motion(&items_of(&lots[lot].original), &items)?));
        match variants.iter().take(MOST_VARIANTS).find_map(copy_of) {
            Some((lot, motion)) => {
                let lot = &mut lots[lot];
                lot.motions.push(motion);
                lot.original.warning = lot.original.warning.take().or(cluster.warning);
            }
            None => {
                variants.push(lots.len());
                lots.push(Lot { original: cluster, motions: vec![Pose::default()] });
            }
        }
    }
    lots
}

/// The motion in the plane that takes each original to its copy, if there is one. A shift in z is passed over, since
/// every part is stood on the platform.
fn common_motion(originals: &[&Item], copies: &[&Item]) -> Option<Pose> {
    let from = originals.first()?.build_from_design;
    let to = copies.first()?.build_from_design;

    let x_axis = (to.matrix3 * from.matrix3.inverse()).x_axis.truncate();
    let degrees = (x_axis.to_angle().to_degrees() * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE;
    let rotation = DMat3::from_rotation_z(degrees.to_radians());
    let shift = to.translation - rotation * from.translation;

    let motion = DAffine3::from_mat3_translation(rotation, shift);
    let moves_alike = |(original, copy): (&&Item, &&Item)| {
        let moved = motion * original.build_from_design;
        let wanted = copy.build_from_design;
        let scale = wanted.matrix3.x_axis.length();
        moved.matrix3.abs_diff_eq(wanted.matrix3, SAME_MATRIX * scale)
            && moved.translation.abs_diff_eq(wanted.translation, SAME_SHIFT)
    };
    originals.iter().zip(copies).all(moves_alike).then(|| Pose::new(shift.truncate(), degrees))
}
