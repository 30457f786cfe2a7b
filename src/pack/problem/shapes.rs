//! The catalogue of shapes, with the lengths that they are made for.

use super::indices::ShapeIndex;
use super::plate::{Item, WorkingPlate};
use super::shape::Shape;
use super::tuning::UNITS_PER_PART;
use crate::job::{Feature, Platform};
use crate::pack::shape::{Collider, Mask};
use std::ops::Index;
use typed_index_collections::TiVec;

#[derive(Debug)]
pub struct Shapes {
    pub(super) all: TiVec<ShapeIndex, Shape>,
    pub unit: f64,
    pub strain_knee: f64,
    pub raster_cell: f64,
    pub half_gap: f64,
    /// The halo of the platform's edge and of keep-outs; negative where the margin is less than half the gap.
    pub edge_halo: f64,
    pub corner_radius: f64,
    pub(super) longest_plate: f64,
    pub(super) max_section: Option<f64>,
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

    /// The side of a typical part.
    pub fn part_size(&self) -> f64 {
        UNITS_PER_PART * self.unit
    }

    pub fn height_of<'a>(&self, items: impl IntoIterator<Item = &'a Item>) -> f64 {
        items.into_iter().map(|item| self[item.shape].height).fold(0.0, f64::max)
    }

    pub fn platform(&self, plate: &WorkingPlate) -> Platform {
        Platform { size: plate.size, corner_radius: self.corner_radius }
    }

    pub fn mask(&self, shape: ShapeIndex, angle: usize) -> &Mask {
        let shape = &self[shape];
        shape.masks[angle].get_or_init(|| {
            Mask::new(&shape.collider, shape.angles[angle], shape.halo - self.half_gap, self.raster_cell)
        })
    }

    /// How long a platform the plate's parts need.
    pub fn length_of(&self, plate: &WorkingPlate) -> f64 {
        self.length_for(plate.items.iter().filter(|item| self[item.shape].feature.is_none()))
    }

    /// The same for the fixed parts alone.
    pub fn least_length(&self, plate: &WorkingPlate) -> f64 {
        self.length_for(plate.items.iter().filter(|item| self[item.shape].feature.is_none()).filter(|item| item.fixed))
    }

    fn length_for<'a>(&self, items: impl Iterator<Item = &'a Item>) -> f64 {
        let end = |item: &Item| {
            let shape = &self[item.shape];
            item.position().x + shape.collider.bounds_at(item.rotation()).max.x + shape.halo + self.edge_halo
        };
        items.map(end).fold((2.0 * self.corner_radius).max(self.unit), f64::max).min(self.longest_plate)
    }

    /// What of a part of this shape, at this angle, must keep off a region. None if it may lie there.
    pub fn collider_against(&self, shape: ShapeIndex, degrees: f64, feature: Feature) -> Option<&Collider> {
        let shape = &self[shape];
        match feature {
            Feature::Void => Some(&shape.collider),
            Feature::Quality(quality) => shape.sensitive[usize::from(quality)].as_deref(),
            _ => shape.needs.is_barred_from(feature, shape.grain + degrees, shape.colour).then_some(&shape.collider),
        }
    }

    /// The colliders by which two items keep each other off, if they do.
    #[inline]
    pub fn colliders_of(&self, a: &Item, b: &Item) -> Option<[&Collider; 2]> {
        let (first, second) = (&self[a.shape], &self[b.shape]);
        match (first.feature, second.feature) {
            (None, None) => Some([&first.collider, &second.collider]),
            (None, Some(feature)) => {
                Some([self.collider_against(a.shape, a.pose().degrees, feature)?, &second.collider])
            }
            (Some(feature), None) => {
                Some([&first.collider, self.collider_against(b.shape, b.pose().degrees, feature)?])
            }
            (Some(_), Some(_)) => None,
        }
    }
}
