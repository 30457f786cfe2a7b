//! Which parts count as tall, where the goal is hours.
//!
//! Loading strictly by height would scatter the bulky parts among the small ones, and waste room. So the tallest parts,
//! down to the height at which they make up a good share of a plate, count as equally tall and are loaded by bulk.

use super::tuning::SURE_LOAD;
use crate::pack::problem::{Counts, Problem, WorkingPlate};

/// All the copies of one part.
struct Lot {
    height: f64,
    bulk: f64,
}

/// The height from which `copies` are sure of their place on the plate.
pub fn sure_height(problem: &Problem, plate: &WorkingPlate, copies: &Counts) -> f64 {
    height_at_bulk(problem, plate, copies, SURE_LOAD * problem.plate_area)
}

/// The height down to which the `copies` that the plate may take, tallest first, have this much bulk together.
/// If all of them have less, it is the height of the lowest.
pub fn height_at_bulk(problem: &Problem, plate: &WorkingPlate, copies: &Counts, bulk: f64) -> f64 {
    let mut lots = Vec::new();
    for part in copies.keys().filter(|&part| copies[part] > 0) {
        if let Some(shape) = problem.orientations_for(plate, part).next() {
            let bulk = f64::from(copies[part]) * problem.shapes[shape].bulk;
            lots.push(Lot { height: problem.least_height(part), bulk });
        }
    }
    lots.sort_by(|a, b| b.height.total_cmp(&a.height));

    let mut bulk_to_go = bulk;
    for lot in &lots {
        bulk_to_go -= lot.bulk;
        if bulk_to_go <= 0.0 {
            return lot.height;
        }
    }
    lots.last().map_or(0.0, |lowest| lowest.height)
}
