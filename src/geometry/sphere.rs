//! Directions that cover the sphere evenly.

use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::f64::consts::PI;

/// Spreads directions evenly over the sphere, on a Fibonacci spiral: they are equally spaced in z, and each is the
/// golden angle, π (3 − √5), further round than the one before.
pub fn spread(count: usize) -> impl IndexedParallelIterator<Item = DVec3> {
    (0..count).into_par_iter().map(move |index| {
        let z = 1.0 - (2 * index + 1) as f64 / count as f64;
        let longitude = index as f64 * PI * (3.0 - 5f64.sqrt());
        let radius = (1.0 - z * z).sqrt();
        (DVec2::from_angle(longitude) * radius).extend(z)
    })
}
