//! The limit on the area that a plate may cure in one layer.

use super::indices::ShapeIndex;
use super::plate::WorkingPlate;
use super::shape::BANDS;
use super::shapes::Shapes;

/// The exact check lets a sum of areas pass the limit by this factor.
const ROUNDING: f64 = 1.0 + 1e-6;

/// Whether one more of this shape keeps the plate within the limit on cured area.
pub fn can_cure(shapes: &Shapes, plate: &WorkingPlate, shape: ShapeIndex) -> bool {
    shapes[shape].sections.is_empty() || Cured::of(shapes, plate).allows(shapes, shape)
}

/// The area that a plate cures in each band of height.
pub struct Cured([f64; BANDS]);

impl Cured {
    pub fn of(shapes: &Shapes, plate: &WorkingPlate) -> Self {
        let mut cured = Self([0.0; BANDS]);
        plate.items.iter().for_each(|item| cured.add(shapes, item.shape));
        cured
    }

    pub fn add(&mut self, shapes: &Shapes, shape: ShapeIndex) {
        self.0.iter_mut().zip(&shapes[shape].sections).for_each(|(sum, area)| *sum += area);
    }

    pub fn allows(&self, shapes: &Shapes, shape: ShapeIndex) -> bool {
        let mut bands = shapes[shape].sections.iter().zip(&self.0);
        bands.all(|(&area, others)| {
            area == 0.0 || shapes.max_section.is_none_or(|limit| area + others <= limit * ROUNDING)
        })
    }
}
