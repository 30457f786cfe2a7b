//! The catalogue of a job's shapes, with the lengths that they are made for. It is all that measuring overlap, settling
//! and scanning know of the job.

use super::indices::ShapeIndex;
use super::item::Item;
use super::plate::WorkingPlate;
use super::shape::Shape;
use super::tuning::UNITS_PER_PART;
use crate::job::Platform;
use crate::pack::shape::{Collider, Mask};
use glam::DVec2;
use std::ops::Index;
use typed_index_collections::TiVec;

/// The catalogue is indexed by [`ShapeIndex`]. Lengths are in mm.
#[derive(Debug)]
pub struct Shapes {
    pub(super) all: TiVec<ShapeIndex, Shape>,
    /// The length in which tuning values are given.
    pub unit: f64,
    /// The side of a cell of the raster.
    pub raster_cell: f64,
    pub half_gap: f64,
    /// The halo of the plate's edge and of obstacles. It is negative where the margin is less than half the gap.
    pub edge_halo: f64,
    pub corner_radius: f64,
    /// The root of an overlap's energy, in units, at which its strain changes from quadratic to linear.
    pub strain_knee: f64,
    /// No plate or strip is longer than this.
    pub(super) longest_plate: f64,
    /// The most that a plate may cure in one layer, in mm².
    pub(super) max_section: Option<f64>,
    /// Whether every part has a raft that merges with that of every other.
    pub all_rafts_merge: bool,
}

impl Index<ShapeIndex> for Shapes {
    type Output = Shape;

    #[inline]
    fn index(&self, index: ShapeIndex) -> &Shape {
        &self.all[index]
    }
}

impl Shapes {
    pub fn iter(&self) -> impl Iterator<Item = &Shape> {
        self.all.iter()
    }

    /// The width of a typical part.
    pub fn part_size(&self) -> f64 {
        UNITS_PER_PART * self.unit
    }

    /// The height of the tallest of these items, or 0 if there are none.
    pub fn height_of<'a>(&self, items: impl IntoIterator<Item = &'a Item>) -> f64 {
        items.into_iter().map(|item| self[item.shape].height).fold(0.0, f64::max)
    }

    /// The outline of a plate of this size.
    pub fn platform(&self, size: DVec2) -> Platform {
        Platform { size, corner_radius: self.corner_radius }
    }

    /// The collider that stands for a shape on the raster. One picture serves for all parts, so it leaves out the rafts
    /// only if all of them merge. Settling then finds those that cross the edge.
    pub fn scanned_collider(&self, shape: ShapeIndex) -> &Collider {
        let shape = &self[shape];
        if self.all_rafts_merge { shape.collider_against_its_like() } else { &shape.collider }
    }

    /// The mask of a shape at the angle with this index. It is grown by the part's allowance alone, since the raster
    /// draws every other item a whole gap wider.
    pub fn mask(&self, shape: ShapeIndex, angle: usize) -> &Mask {
        let collider = self.scanned_collider(shape);
        let shape = &self[shape];
        let allowance = shape.halo - self.half_gap;
        shape.masks[angle].get_or_init(|| Mask::new(collider, shape.angles[angle], allowance, self.raster_cell))
    }

    /// The colliders by which two items keep each other off, in the items' order. There are none if they may overlap,
    /// as two obstacles may, or a part and a zone that it does not mind.
    #[inline]
    pub fn colliders_of(&self, a: &Item, b: &Item) -> Option<[&Collider; 2]> {
        let of_a = &self[a.shape];
        let of_b = &self[b.shape];
        match (of_a.feature, of_b.feature) {
            (None, None) => match (&of_a.above_raft, &of_b.above_raft) {
                (Some(a), Some(b)) if a.levels.may_merge_with(b.levels) => Some([&a.collider, &b.collider]),
                _ => Some([&of_a.collider, &of_b.collider]),
            },
            (None, Some(feature)) => Some([of_a.collider_against(feature, a.pose().degrees)?, &of_b.collider]),
            (Some(feature), None) => Some([&of_a.collider, of_b.collider_against(feature, b.pose().degrees)?]),
            (Some(_), Some(_)) => None,
        }
    }

    /// How long a strip must be to hold the plate's parts where they lie.
    pub fn length_of(&self, plate: &WorkingPlate) -> f64 {
        self.length_for(&plate.items.raw)
    }

    /// How long a strip must be to hold the plate's fixed parts, which is the shortest that it can become.
    pub fn least_length(&self, plate: &WorkingPlate) -> f64 {
        self.length_for(plate.fixed_items())
    }

    fn length_for(&self, items: &[Item]) -> f64 {
        let far_end = |item: &Item| {
            let shape = &self[item.shape];
            item.position().x + shape.collider.bounds_at(item.rotation()).max.x + shape.halo + self.edge_halo
        };
        let parts = items.iter().filter(|item| !self[item.shape].is_obstacle());
        // Even an empty strip needs room for its round corners, and some length to divide by.
        let shortest = (2.0 * self.corner_radius).max(self.unit);
        parts.map(far_end).fold(shortest, f64::max).min(self.longest_plate)
    }
}
