//! The limit on the area that a plate may cure in one layer.
//!
//! The job's height is cut into bands, and each shape knows its largest section in each. The sum of those over a
//! plate's parts is at least what any layer in the band cures, so a plate that keeps the sums within the limit is safe.

use super::indices::ShapeIndex;
use super::plate::WorkingPlate;
use super::shapes::Shapes;
use super::tuning::CURING_BANDS;

/// The exact check lets a sum of areas pass the limit by this factor, which is there for rounding.
const ROUNDING: f64 = 1.0 + 1e-6;

/// Whether one more copy of the shape keeps the plate within the limit.
pub fn can_cure(shapes: &Shapes, plate: &WorkingPlate, shape: ShapeIndex) -> bool {
    shapes[shape].sections.is_empty() || Cured::of(shapes, plate).allows(shapes, shape)
}

/// A running sum of what a plate cures, for adding many copies in a row.
pub struct Cured {
    /// The area cured in each band, in mm², from the lowest band up.
    by_band: [f64; CURING_BANDS],
}

impl Cured {
    pub fn of(shapes: &Shapes, plate: &WorkingPlate) -> Self {
        let mut cured = Self { by_band: [0.0; CURING_BANDS] };
        for item in &plate.items {
            cured.add(shapes, item.shape);
        }
        cured
    }

    pub fn add(&mut self, shapes: &Shapes, shape: ShapeIndex) {
        for (sum, section) in self.by_band.iter_mut().zip(&shapes[shape].sections) {
            *sum += section;
        }
    }

    /// Whether one more copy of the shape keeps within the limit in every band to which it adds anything.
    pub fn allows(&self, shapes: &Shapes, shape: ShapeIndex) -> bool {
        let Some(limit) = shapes.max_section else { return true };
        let mut bands = shapes[shape].sections.iter().zip(&self.by_band);
        bands.all(|(&section, others)| section == 0.0 || section + others <= limit * ROUNDING)
    }
}
