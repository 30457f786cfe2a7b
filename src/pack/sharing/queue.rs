//! Improving the plates one at a time: which is next, and how much of the time it gets.

use super::opening::{is_bare, take_off_surplus};
use super::set_aside::SetAside;
use crate::pack::problem::{Problem, WorkingPlate};

/// A whole layout, in which some plates still wait to be improved. A closed plate never waits.
pub struct Queue {
    plates: Vec<WorkingPlate>,
    is_waiting: Vec<bool>,
}

/// Divides the time from `now` until `end` evenly among the plates that are left, and returns when the next one's part
/// of it ends. All three times are shares of the run's time limit.
pub fn end_of_next_share(now: f64, end: f64, plates_left: usize) -> f64 {
    now + (end - now) / plates_left.max(1) as f64
}

impl Queue {
    pub fn new(plates: Vec<WorkingPlate>) -> Self {
        let is_waiting = plates.iter().map(|plate| !plate.is_closed).collect();
        Self { plates, is_waiting }
    }

    pub fn plates(&self) -> &[WorkingPlate] {
        &self.plates
    }

    /// The indices of the plates that wait.
    pub fn waiting(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.plates.len()).filter(|&index| self.is_waiting[index])
    }

    /// Returns the index of the first plate that waits, which then waits no more.
    pub fn take_first(&mut self) -> Option<usize> {
        let index = self.waiting().next()?;
        self.is_waiting[index] = false;
        Some(index)
    }

    /// Takes the plate whose locked parts are tallest instead, since that plate is tall anyway. Of equals, it takes the
    /// first.
    pub fn take_tallest(&mut self, problem: &Problem) -> Option<usize> {
        let locked_height = |&index: &usize| problem.shapes.height_of(self.plates[index].fixed_items());
        // `max_by` returns the last of equals, so the plates are gone through backwards.
        let index = self.waiting().rev().max_by(|a, b| locked_height(a).total_cmp(&locked_height(b)))?;
        self.is_waiting[index] = false;
        Some(index)
    }

    /// Sets aside every plate but the one at `index`.
    pub fn all_but(&self, index: usize) -> SetAside {
        let mut set_aside = SetAside::default();
        for (other, plate) in self.plates.iter().enumerate().filter(|&(other, _)| other != index) {
            if self.is_waiting[other] {
                set_aside.add_waiting(other, plate);
            } else {
                set_aside.add_finished(other, plate);
            }
        }
        set_aside
    }

    /// Goes on with another layout whose finished plates are in the same places. Any further plates wait.
    pub fn replace_all(&mut self, plates: Vec<WorkingPlate>) {
        self.is_waiting.resize(plates.len(), true);
        self.plates = plates;
    }

    /// Gives the plate at `index` its final load, and makes the waiting plates fit in with that.
    ///
    /// The copies that it has gained are taken off them. `refill` then places those that it has given up: it is handed
    /// all the plates, and for each whether it waits.
    pub fn finish(
        &mut self,
        problem: &Problem,
        index: usize,
        plate: WorkingPlate,
        refill: impl FnOnce(&mut Vec<WorkingPlate>, &[bool]),
    ) {
        self.plates[index] = plate;
        take_off_surplus(problem, &mut self.plates, |index| self.is_waiting[index]);

        refill(&mut self.plates, &self.is_waiting);
        self.is_waiting.resize(self.plates.len(), true);

        for index in (0..self.plates.len()).rev() {
            if is_bare(problem, &self.plates[index]) {
                self.plates.remove(index);
                self.is_waiting.remove(index);
            }
        }
    }
}
