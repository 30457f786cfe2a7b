//! The spare plate. Its parts count as left off, the other plates try to take them in, and whatever they leave goes
//! back on it. When nothing is left, a plate has been saved.

use super::opening::is_short_of_plates;
use super::set_aside::SetAside;
use crate::pack::problem::{Problem, WorkingPlate};

/// Takes the last plate that is not closed out of `plates`, for a search that works on all the others at once.
///
/// No plate is spare while copies are left off for want of plates.
pub fn set_spare_aside(problem: &Problem, plates: &mut Vec<WorkingPlate>) -> SetAside {
    let mut set_aside = SetAside::default();
    if !is_short_of_plates(problem, plates)
        && let Some(index) = plates.iter().rposition(|plate| !plate.is_closed)
    {
        set_aside.add_waiting(index, &plates.remove(index));
    }
    set_aside
}

/// The index of the spare, for a search that works on the plate at `index` alone. It is the last plate, provided that
/// this comes later and has a part to give.
pub fn spare_behind(plates: &[WorkingPlate], index: usize) -> Option<usize> {
    let last = plates.len().checked_sub(1)?;
    (last > index && !plates[last].movable().is_empty()).then_some(last)
}
