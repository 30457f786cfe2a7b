//! Completing a whole layout: topping up the plates that there are, and choosing a sheet for each new one.

use super::one_part::Greedy;
use super::tuning::SMALLER_SHEETS;
use crate::geometry::Pose;
use crate::job::{MAX_COPIES, SurfaceIndex};
use crate::pack::demand::wanted;
use crate::pack::place::{kits, rows};
use crate::pack::problem::{Counts, Item, PartIndex, WorkingPlate};
use crate::pack::sharing::{self, has_copies, open_plates};

/// A plate that has just been opened and loaded.
struct NewPlate {
    plate: WorkingPlate,
    takes_all: bool,
}

impl Greedy<'_> {
    /// Places what is missing of the quantities asked for: first on the plates for whose index `may_top_up` is true,
    /// and then on new ones. Those that there is no time for are laid in rows.
    pub fn complete(&mut self, plates: &mut Vec<WorkingPlate>, may_top_up: impl Fn(usize) -> bool) {
        let problem = self.problem;
        let missing = sharing::missing(problem, plates);

        kits::load_in_sets(problem, plates, missing, |plates, mut missing| {
            for (index, plate) in plates.iter_mut().enumerate() {
                if may_top_up(index) && !plate.is_closed && !self.clock.is_overdue() {
                    self.load_asked(plate, &mut missing);
                }
            }

            let plates_before = plates.len();
            let missing = open_plates(problem, plates, missing, |before, missing| self.next_plate(before, missing));
            if self.clock.is_overdue() {
                rows::lay(problem, plates, &missing, |index| index >= plates_before || may_top_up(index));
            }
        });
    }

    /// Adds as many further copies as fit to the plates for whose index `may_top_up` is true, and opens none for them.
    pub fn fill(&mut self, plates: &mut Vec<WorkingPlate>, may_top_up: impl Fn(usize) -> bool) {
        let problem = self.problem;
        let placed: u32 = problem.counts(plates).iter().sum();
        // The limit on a job's copies is shared evenly among the parts, so that filling cannot pass it.
        let most_of_each = MAX_COPIES.saturating_sub(placed) / problem.parts().len().max(1) as u32;
        let further = problem.parts().keys().map(|part| if wanted(problem, part) > 0 { most_of_each } else { 0 });

        kits::load_in_sets(problem, plates, further.collect(), |plates, mut further| {
            for (index, plate) in plates.iter_mut().enumerate() {
                if may_top_up(index) && !plate.is_closed && !self.clock.is_overdue() {
                    self.load(plate, &mut further);
                }
            }
        });
    }

    fn next_plate(&mut self, before: &[WorkingPlate], missing: &Counts) -> Option<WorkingPlate> {
        if self.clock.is_overdue() {
            return None;
        }
        Some(self.load_best_sheet(before, missing)?.plate)
    }

    /// Loads the smallest sheet that takes all that is missing or, failing that, the largest that takes anything.
    /// A machine's platform counts as the only sheet.
    fn load_best_sheet(&mut self, before: &[WorkingPlate], missing: &Counts) -> Option<NewPlate> {
        let problem = self.problem;
        let mut largest_first = problem.job.surfaces_left(before.iter().map(|plate| plate.surface)).into_iter();

        let largest = loop {
            let new = self.load_sheet(largest_first.next()?, missing);
            if !new.plate.movable().is_empty() {
                break new;
            }
        };
        if !largest.takes_all {
            return Some(largest);
        }

        let covered = problem.area_on(&largest.plate);
        // The smallest sheet is tried first. One with less area than the parts themselves cannot take them all.
        let large_enough = largest_first.rev().filter(|&sheet| problem.job.surface(sheet).area() > covered);
        for sheet in large_enough.take(SMALLER_SHEETS) {
            let smaller = self.load_sheet(sheet, missing);
            if smaller.takes_all {
                return Some(smaller);
            }
        }
        Some(largest)
    }

    fn load_sheet(&mut self, sheet: SurfaceIndex, missing: &Counts) -> NewPlate {
        let mut plate = self.problem.empty_plate_on(sheet);
        let mut left = missing.clone();
        self.load_asked(&mut plate, &mut left);
        NewPlate { plate, takes_all: !has_copies(&left) }
    }

    /// Finds out which of the parts that the plates lack altogether fit on no sheet, so that no time is spent on them.
    pub fn give_up_on_the_hopeless(&mut self, plates: &[WorkingPlate]) {
        let problem = self.problem;

        // On a plain platform, each shape knows already whether it fits.
        let is_plain = problem.job.stock().sheets().is_empty()
            && problem.shapes.corner_radius == 0.0
            && problem.job.all_keep_outs().next().is_none();
        if is_plain && problem.kits.is_empty() {
            return;
        }

        for (part, &placed) in problem.counts(plates).iter_enumerated() {
            if placed == 0 && wanted(problem, part) > 0 && !self.may_fit_alone(part) {
                problem.give_up_on(part);
            }
        }
    }

    /// Whether some empty sheet takes the part. Once time is short, the part has the benefit of the doubt.
    fn may_fit_alone(&mut self, part: PartIndex) -> bool {
        let problem = self.problem;
        for sheet in problem.job.surfaces_left(std::iter::empty()) {
            for &shape in &problem.orientations[part] {
                let item = Item::new(shape, Pose::default());
                if self.clock.is_pressing() || self.insert(&mut problem.empty_plate_on(sheet), item) {
                    return true;
                }
            }
        }
        false
    }
}
