//! Finding the build items that must stay together.
//!
//! Items that run into each other are one part, unless they are copies of one design, or are *piled*. Some programs
//! leave unrelated models all at the origin, where they lie deep within each other; supports only reach into a model's
//! skin. An item of the type "support" that meets no model goes with the nearest. One that *hangs*, with nothing to
//! hold it off the platform, goes with whatever lies just below it.

use super::notes::BuildWarning;
use crate::formats::read::mesh::{Item, Role};
use crate::formats::read::object::Object;
use crate::geometry::{DisjointSets, Mesh, RESTING_GAP, run_into_each_other, shared_volume};
use glam::{DAffine3, DMat3, DVec3};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use std::collections::{BTreeMap, BTreeSet};

/// Each item is tried against at most so many of those whose boxes meet its own. They try it in their turn.
const MOST_NEIGHBOURS: usize = 32;

/// Two items at the origin are piled if more than this share of the smaller lies within the other.
const PILED_SHARE: f64 = 0.05;

/// An item that hangs no more than this far above another, in mm, is meant to be held by it. Supports that are to
/// break away easily stop a few layers short.
const HANGING_GAP: f64 = 0.5;

/// Objects that make one rigid piece.
#[derive(Clone, Debug)]
pub struct Cluster {
    /// The objects' indices. Models come before supports.
    pub members: Vec<usize>,
    pub warning: Option<BuildWarning>,
}

/// Makes a cluster of each object.
pub fn each_alone(objects: &[Object]) -> Vec<Cluster> {
    (0..objects.len()).map(|index| Cluster { members: vec![index], warning: None }).collect()
}

/// Puts each object in one cluster. The clusters come in the order of the file.
pub fn clusters_of(objects: &[Object]) -> Vec<Cluster> {
    let Some(build) = Build::of(objects) else { return each_alone(objects) };

    let is_piled: Vec<bool> = (0..objects.len()).into_par_iter().map(|index| build.is_piled(index)).collect();
    let mut joined = DisjointSets::new(objects.len());
    for [one, other] in build.pairs_that_meet(&is_piled) {
        joined.join(one as u32, other as u32);
    }
    build.join_loose_supports(&mut joined);

    let hanging = build.hanging_items(&mut joined, &is_piled);
    for (&upper, below) in &hanging {
        for lower in build.just_below(upper, below) {
            joined.join(upper as u32, lower as u32);
        }
    }

    let mut members_by_root: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for index in 0..objects.len() {
        members_by_root.entry(joined.root(index as u32)).or_default().push(index);
    }

    // One warning names the whole pile.
    let piled: Vec<usize> = (0..objects.len()).filter(|&index| is_piled[index]).collect();
    let names_of = |indices: &[usize]| indices.iter().map(|&index| objects[index].name.clone()).collect();

    let mut clusters = Vec::new();
    for mut members in members_by_root.into_values() {
        members.sort_by_key(|&index| build.pieces[index].is_support());
        let warning = match members[..] {
            [only] if piled.first() == Some(&only) => Some(BuildWarning::Piled { names: names_of(&piled) }),
            [only] => hanging.get(&only).map(|below| BuildWarning::Hanging {
                name: objects[only].name.clone(),
                below: objects[below[0]].name.clone(),
            }),
            [_, second, ..] if build.pieces[second].is_support() => {
                Some(BuildWarning::Supported { names: names_of(&members) })
            }
            _ => Some(BuildWarning::RunIntoEachOther { names: names_of(&members) }),
        };
        clusters.push(Cluster { members, warning });
    }
    clusters
}

/// One item, in its place.
struct Piece<'a> {
    mesh: &'a Mesh,
    item: &'a Item,
    volume: f64,
    low: DVec3,
    high: DVec3,
}

impl<'a> Piece<'a> {
    fn of(object: &'a Object) -> Option<Self> {
        let item = object.item.as_ref().filter(|item| item.role != Role::WholePart)?;
        let (low, high) = object.mesh.extent(DMat3::IDENTITY);
        Some(Self { mesh: &object.mesh, item, volume: object.mesh.volume(), low, high })
    }

    fn is_support(&self) -> bool {
        self.item.role == Role::Support
    }

    fn reach(&self) -> AABB<[f64; 3]> {
        AABB::from_corners((self.low - RESTING_GAP).into(), (self.high + RESTING_GAP).into())
    }

    /// Whether both are models that lie on one point of the platform, which is the origin of each.
    fn shares_origin_with(&self, other: &Self) -> bool {
        let origin_of = |piece: &Self| piece.item.build_from_design.translation;
        let lies_at_origin = |piece: &Self| {
            let nearest = origin_of(piece).max(piece.low).min(piece.high);
            !piece.is_support() && nearest.distance(origin_of(piece)) <= RESTING_GAP
        };

        let apart = (origin_of(self) - origin_of(other)).truncate().length();
        apart <= RESTING_GAP && lies_at_origin(self) && lies_at_origin(other)
    }

    /// How far apart the boxes are, and then their centres, for boxes that overlap.
    fn distances_to(&self, other: &Self) -> [f64; 2] {
        let gap = (self.low - other.high).max(other.low - self.high).max(DVec3::ZERO);
        let centres = self.low.midpoint(self.high).distance(other.low.midpoint(other.high));
        [gap.length(), centres]
    }
}

struct Build<'a> {
    pieces: Vec<Piece<'a>>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
}

impl<'a> Build<'a> {
    /// Gives `None` for a file whose objects are known to be separate parts.
    fn of(objects: &'a [Object]) -> Option<Self> {
        let pieces: Vec<Piece> = objects.iter().map(Piece::of).collect::<Option<_>>()?;

        let numbered_box = |(index, piece): (usize, &Piece)| {
            GeomWithData::new(Rectangle::from_corners(piece.low.into(), piece.high.into()), index)
        };
        let boxes = RTree::bulk_load(pieces.iter().enumerate().map(numbered_box).collect());
        Some(Self { pieces, boxes })
    }

    /// Items of other designs whose boxes meet this one's.
    fn neighbours_of(&self, index: usize) -> impl Iterator<Item = usize> {
        let piece = &self.pieces[index];
        let near = self.boxes.locate_in_envelope_intersecting(piece.reach()).map(|found| found.data);
        near.filter(|&other| self.pieces[other].item.design != piece.item.design).take(MOST_NEIGHBOURS)
    }

    fn is_piled(&self, index: usize) -> bool {
        let piece = &self.pieces[index];
        self.neighbours_of(index).map(|other| &self.pieces[other]).any(|other| {
            piece.shares_origin_with(other)
                && shared_volume(piece.mesh, other.mesh) > PILED_SHARE * piece.volume.min(other.volume).max(0.0)
        })
    }

    fn pairs_that_meet(&self, is_piled: &[bool]) -> Vec<[usize; 2]> {
        let mut pairs = BTreeSet::new();
        for one in 0..self.pieces.len() {
            for other in self.neighbours_of(one) {
                // Whatever lies at the origin of a pile belongs to the pile, however little it overlaps.
                let is_in_pile =
                    (is_piled[one] || is_piled[other]) && self.pieces[one].shares_origin_with(&self.pieces[other]);
                if !is_in_pile {
                    pairs.insert([one.min(other), one.max(other)]);
                }
            }
        }

        let meet = |&[one, other]: &[usize; 2]| run_into_each_other(self.pieces[one].mesh, self.pieces[other].mesh);
        pairs.into_par_iter().filter(meet).collect()
    }

    /// The items whose clusters do not reach the platform, each with the lower items over whose boxes it hangs. Those
    /// that have none are left out.
    fn hanging_items(&self, joined: &mut DisjointSets, is_piled: &[bool]) -> BTreeMap<usize, Vec<usize>> {
        let floor = self.pieces.iter().map(|piece| piece.low.z).fold(f64::INFINITY, f64::min);
        let standing = (0..self.pieces.len()).filter(|&index| self.pieces[index].low.z <= floor.max(0.0) + RESTING_GAP);
        let standing_roots: BTreeSet<u32> = standing.map(|index| joined.root(index as u32)).collect();

        let mut hanging = BTreeMap::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            if is_piled[index] || standing_roots.contains(&joined.root(index as u32)) {
                continue;
            }

            let column =
                AABB::from_corners(piece.low.with_z(floor).into(), piece.high.with_z(piece.low.z - RESTING_GAP).into());
            let under = self.boxes.locate_in_envelope_intersecting(column).map(|found| found.data);
            let of_other_designs = under.filter(|&other| self.pieces[other].item.design != piece.item.design);
            let below: Vec<usize> = of_other_designs.take(MOST_NEIGHBOURS).collect();
            if !below.is_empty() {
                hanging.insert(index, below);
            }
        }
        hanging
    }

    /// Those of the items `below` that the item `upper` would meet if it sank a little.
    fn just_below(&self, upper: usize, below: &[usize]) -> Vec<usize> {
        let sunk = self.pieces[upper].mesh.mapped(DAffine3::from_translation(DVec3::NEG_Z * HANGING_GAP));
        below.iter().copied().filter(|&lower| run_into_each_other(&sunk, self.pieces[lower].mesh)).collect()
    }

    /// Joins each support that has no model yet to the nearest.
    fn join_loose_supports(&self, joined: &mut DisjointSets) {
        let (supports, models): (Vec<usize>, Vec<usize>) =
            (0..self.pieces.len()).partition(|&index| self.pieces[index].is_support());
        let mut roots_with_models: BTreeSet<u32> = models.iter().map(|&model| joined.root(model as u32)).collect();

        for support in supports {
            if roots_with_models.contains(&joined.root(support as u32)) {
                continue;
            }

            // The bits of numbers that are not negative sort as the numbers do.
            let distances = |&&model: &&usize| self.pieces[support].distances_to(&self.pieces[model]).map(f64::to_bits);
            if let Some(&nearest) = models.iter().min_by_key(distances) {
                joined.join(support as u32, nearest as u32);
                roots_with_models.insert(joined.root(support as u32));
            }
        }
    }
}
