//! Rafts as packing sees them, where they may run into each other.
//!
//! ```text
//!      ┌─────┐ gap ┌─────┐
//!      │     │◀───▶│     │      All that stands above the rafts keeps the gap.
//!      └┬─┬─┬┘     └┬─┬─┬┘  ┬
//!       │ │ │       │ │ │   │ headroom
//!   ▄▄▄▄▄▄▄▄▄▄██████▄▄▄▄▄▄▄▄┴▄▄
//! ```
//!
//! A neighbour's raft may reach anywhere under a copy, and may bury the feet of its supports. It must touch nothing
//! else. So a raft merges only if all that comes down to it stands on it, and only with rafts that are thin enough to
//! stay clear of the part and the label. Any other two copies keep the gap between their whole footprints.

use super::scaffold::Scaffold;
use crate::geometry::{EdgeTree, Mesh, Outline, RESTING_HEIGHT, area_vector, shadow};
use glam::{DMat3, DVec3};

/// A neighbour's raft stays this far below a part, in mm, so that no stray light joins the two.
const AIR_UNDER_A_PART: f64 = 1.0;
/// A foot may stand out over the edge of its raft by this much, in mm.
const MOST_FOOT_OVERHANG: f64 = 0.5;
/// A face may be the underside of a part if its normal points down by more than this sine, which is that of 6°.
const LEAST_UNDERCUT: f64 = 0.1;

#[derive(Debug)]
pub struct Raft {
    levels: RaftLevels,
    above: Outline,
    filled_above: Outline,
}

/// All that decides whether two rafts may merge. The levels are in mm above the platform.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RaftLevels {
    top: f64,
    /// The top of the thickest raft that may run under this copy.
    headroom: f64,
}

impl RaftLevels {
    pub fn may_merge_with(self, other: Self) -> bool {
        self.top <= other.headroom + RESTING_HEIGHT && other.top <= self.headroom + RESTING_HEIGHT
    }

    /// The levels of a raft that merges with itself only if these two merge with each other, and each with itself.
    pub fn strictest(self, other: Self) -> Self {
        Self { top: self.top.max(other.top), headroom: self.headroom.min(other.headroom) }
    }
}

impl Raft {
    /// The raft that vatnest has built under a model with this bare footprint, if it can merge with its like.
    pub(super) fn of_scaffold(scaffold: &Scaffold, footprint: &Outline) -> Option<Self> {
        let top = scaffold.raft.vertices.iter().map(|vertex| vertex.z).reduce(f64::max)?;
        let levels = RaftLevels { top, headroom: (scaffold.lift - AIR_UNDER_A_PART).max(0.0) };

        let above = footprint.united_with(&shadow(&scaffold.frame, DMat3::IDENTITY));
        Self::new(levels.minding_label_of(scaffold), &scaffold.raft, &[&scaffold.frame], above)
    }

    /// The raft that a standing mesh brings, which ends no higher than `most_thickness`, if it can merge with its like.
    pub(super) fn of_own(mesh: &Mesh, most_thickness: f64, label: Option<&Scaffold>) -> Option<Self> {
        let heights = mesh.vertices.iter().map(|vertex| vertex.z);
        let top = heights.filter(|&height| height <= most_thickness).fold(0.0, f64::max);

        let rises =
            |triangle: &[u32; 3]| triangle.iter().any(|&at| mesh.vertices[at as usize].z > top + RESTING_HEIGHT);
        let (upper, lower): (Vec<_>, Vec<_>) = mesh.triangles.iter().partition(|triangle| rises(triangle));
        let upper = Mesh::from_indices(&mesh.vertices, upper);
        let lower = Mesh::from_indices(&mesh.vertices, lower);

        // A file does not say where its supports end. But its part cannot begin below the lowest face that looks down.
        let undersides = upper.corners().filter(|&corners| normal_of(corners).z < -LEAST_UNDERCUT);
        let lowest_underside = undersides.flatten().map(|corner| corner.z).fold(f64::INFINITY, f64::min);
        let mut levels = RaftLevels { top, headroom: (lowest_underside - AIR_UNDER_A_PART).max(top) };

        let mut standing = vec![&upper];
        let mut above = shadow_of_cut(&upper, mesh.open_edges().is_empty());
        if let Some(label) = label {
            levels = levels.minding_label_of(label);
            standing.extend(label.meshes().map(|mesh| &**mesh));
            above = above.united_with(&label.shadow());
        }
        Self::new(levels, &lower, &standing, above)
    }

    fn new(levels: RaftLevels, raft: &Mesh, standing: &[&Mesh], above: Outline) -> Option<Self> {
        let can_merge = levels.may_merge_with(levels) && !above.polygons.is_empty();

        (can_merge && all_stand_on(raft, levels.top, standing)).then(|| Self {
            levels,
            filled_above: above.filled(),
            above,
        })
    }

    pub fn levels(&self) -> RaftLevels {
        self.levels
    }

    /// The shadow of all that is not the raft, in the model's own coordinates.
    pub fn above(&self) -> &Outline {
        &self.above
    }

    pub fn filled_above(&self) -> &Outline {
        &self.filled_above
    }
}

impl RaftLevels {
    /// A thicker raft would bury the letters that are raised on this one.
    fn minding_label_of(self, scaffold: &Scaffold) -> Self {
        let has_low_label = scaffold.recipe.label.as_ref().is_some_and(|label| label.spot.is_none());
        if has_low_label { Self { headroom: self.headroom.min(self.top), ..self } } else { self }
    }
}

/// Whether all of `standing` that comes down to the raft's `top` does so over the raft, and not beside it.
fn all_stand_on(raft: &Mesh, top: f64, standing: &[&Mesh]) -> bool {
    // The sole of something that stands beside the raft may be as low as the raft, but it does not look up.
    let upper_faces = Mesh::from_corners(raft.corners().filter(|&corners| normal_of(corners).z > 0.0));
    let deck = shadow(&upper_faces, DMat3::IDENTITY);
    if deck.polygons.is_empty() {
        return false;
    }

    let edges = EdgeTree::new(&deck);
    let vertices = standing.iter().flat_map(|mesh| &mesh.vertices);
    let mut low = vertices.filter(|vertex| vertex.z <= top + RESTING_HEIGHT);
    low.all(|vertex| edges.offset_of(vertex.truncate()).distance <= MOST_FOOT_OVERHANG)
}

/// The shadow of the upper piece of a mesh. The cut leaves walls open, and open walls cast hairlines, which would spoil
/// an exact fit. The walls of a mesh that was closed add nothing to its shadow, so they are left out.
fn shadow_of_cut(upper: &Mesh, was_closed: bool) -> Outline {
    let casting = upper.corners().filter(|&corners| !was_closed || normal_of(corners).z != 0.0);
    shadow(&Mesh::from_corners(casting), DMat3::IDENTITY)
}

fn normal_of(corners: [DVec3; 3]) -> DVec3 {
    area_vector(corners).normalize_or_zero()
}
