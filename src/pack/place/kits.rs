//! Keeping kits in complete sets.
//!
//! A quick layout places large parts first. Where not everything fits, that would fill the plates with the large
//! members of many sets, and complete few. So the number of sets to aim for is found by bisection.

use crate::job::Kit;
use crate::pack::measure;
use crate::pack::problem::{Counts, ItemIndex, Problem, WorkingPlate, members_of};
use crate::pack::sharing::drop_bare_plates;

/// Takes off the copies that belong to no complete set, from the last plate first, unless the operator locked them.
pub fn trim(problem: &Problem, plates: &mut [WorkingPlate]) {
    if problem.kits.is_empty() {
        return;
    }

    let placed = problem.counts(plates);
    let mut surplus = problem.no_copies();
    for kit in &problem.kits {
        for (part, copies_in_a_set) in members_of(kit) {
            surplus[part] = placed[part] - placed.sets_of(kit) * copies_in_a_set;
        }
    }

    for plate in plates.iter_mut().rev().filter(|plate| !plate.is_closed) {
        let unlocked = problem.parts_on(plate).filter(|(_, item)| !problem.is_locked(item));
        let unlocked: Vec<ItemIndex> = unlocked.map(|(index, _)| index).collect();

        for index in unlocked.into_iter().rev() {
            let part = problem.part_of(&plate.items[index]);
            if surplus[part] > 0 {
                surplus[part] -= 1;
                // The item may be a fixed one, and those must stay ahead of the rest, so the order is kept.
                plate.items.remove(index);
                plate.contacts.clear();
            }
        }
    }
}

/// Has `load` add the `missing` copies to the plates, or as many complete sets of them as it finds room for.
///
/// `load` may be called several times, each time with the plates as they were and with other counts.
pub fn load_in_sets(
    problem: &Problem,
    plates: &mut Vec<WorkingPlate>,
    missing: Counts,
    mut load: impl FnMut(&mut Vec<WorkingPlate>, Counts),
) {
    if problem.kits.is_empty() {
        load(plates, missing);
        return;
    }

    let start = plates.clone();
    let ladder = Ladder::new(problem, &start, missing);
    let mut highest_fitting = 0;
    let mut lowest_failing = ladder.top + 1;
    // The top is tried first, so that one load is enough where everything fits.
    let mut rung = ladder.top;

    loop {
        let mut tried = start.clone();
        load(&mut tried, ladder.missing_at(rung));
        if ladder.is_reached(rung, &problem.counts(&tried)) {
            highest_fitting = rung;
        } else {
            lowest_failing = rung;
        }

        trim(problem, &mut tried);
        drop_bare_plates(problem, &mut tried);
        if measure::score(problem, &tried).places_more_than(&measure::score(problem, plates)) {
            *plates = tried;
        }

        // Where not one set fits, the other parts get a last try at rung 0, without any.
        let next = highest_fitting.midpoint(lowest_failing);
        if rung == 0 || (next == highest_fitting && highest_fitting > 0) {
            return;
        }
        rung = next;
    }
}

/// One scale for all kits, so that a single bisection serves. Rung 0 asks for no sets, the top rung for the most that
/// might fit, and those between for the same share of every kit.
struct Ladder<'a> {
    kits: &'a [Kit],
    /// For each kit, its number of sets at the top rung.
    most_sets: Vec<u32>,
    top: u32,
    placed: Counts,
    missing: Counts,
}

impl<'a> Ladder<'a> {
    fn new(problem: &'a Problem, plates: &[WorkingPlate], missing: Counts) -> Self {
        let placed = problem.counts(plates);
        let all: Counts = placed.iter().zip(&missing).map(|(placed, missing)| placed + missing).collect();
        let room = problem.objective().plates_to_count_on(plates.len()) as f64 * problem.job.platform().area();

        // Filling asks for all but endless copies, of which only as many are tried as have the room.
        let most_sets_of = |kit: &Kit| {
            let areas = members_of(kit).map(|(part, copies)| problem.preferred(part).area * f64::from(copies));
            let sets_with_room = (room / areas.sum::<f64>()) as u32;
            all.sets_of(kit).min(kit.sets.max(sets_with_room))
        };
        let most_sets: Vec<u32> = problem.kits.iter().map(most_sets_of).collect();
        let top = most_sets.iter().copied().fold(1, u32::max);

        Self { kits: &problem.kits, most_sets, top, placed, missing }
    }

    /// Each kit, with the number of its sets at this rung.
    fn sets_at(&self, rung: u32) -> impl Iterator<Item = (&Kit, u32)> {
        // Rounding up gives even a kit with few sets one of them at rung 1.
        let share_of = move |&most: &u32| (u64::from(most) * u64::from(rung)).div_ceil(self.top.into()) as u32;
        self.kits.iter().zip(self.most_sets.iter().map(share_of))
    }

    fn missing_at(&self, rung: u32) -> Counts {
        let mut missing = self.missing.clone();
        for (kit, sets) in self.sets_at(rung) {
            for (part, copies_in_a_set) in members_of(kit) {
                missing[part] = (sets * copies_in_a_set).saturating_sub(self.placed[part]);
            }
        }
        missing
    }

    fn is_reached(&self, rung: u32, counts: &Counts) -> bool {
        self.sets_at(rung).all(|(kit, sets)| counts.sets_of(kit) >= sets)
    }
}
