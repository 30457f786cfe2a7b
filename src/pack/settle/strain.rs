//! What an overlap costs.
//!
//! With the overlap's energy E in units², and the knee k:
//!
//! ```text
//! strain = 2 k (√(E + k²) − k)        about E while √E is well below k, and about 2 k √E well above it
//! ```
//!
//! So the strain grows with the square of a shallow depth, which settles smoothly, and only in step with a deep one, so
//! that one misfit does not outweigh all else.

use crate::pack::problem::Shapes;

#[derive(Clone, Copy, Debug)]
pub struct Strain {
    /// The strain, in units².
    pub value: f64,
    /// The derivative of the value by the energy in mm².
    pub by_energy: f64,
}

impl Strain {
    /// The strain of an overlap with this energy, in mm², and this penalty weight.
    #[inline]
    pub fn of(shapes: &Shapes, energy: f64, weight: f64) -> Self {
        let per_square_unit = (shapes.unit * shapes.unit).recip();
        let knee = shapes.strain_knee;
        let root = (energy * per_square_unit + knee * knee).sqrt();
        Self { value: 2.0 * knee * (root - knee) * weight, by_energy: knee / root * per_square_unit * weight }
    }
}
