//! The order in which the plates are to be built.

use crate::pack::problem::{Problem, WorkingPlate};
use std::cmp::Reverse;

/// Puts the plates in order of the highest priority that each holds. A plate that has a number keeps its place.
pub fn put_urgent_plates_first(problem: &Problem, plates: &mut [WorkingPlate]) {
    let top_priority = |plate: &WorkingPlate| {
        problem.parts_on(plate).map(|(_, item)| problem.parts()[problem.part_of(item)].priority).max()
    };

    let places: Vec<usize> = (0..plates.len()).filter(|&index| plates[index].number.is_none()).collect();
    let mut in_order: Vec<WorkingPlate> = places.iter().map(|&index| std::mem::take(&mut plates[index])).collect();
    in_order.sort_by_cached_key(|plate| Reverse(top_priority(plate)));

    for (index, plate) in places.into_iter().zip(in_order) {
        plates[index] = plate;
    }
}
