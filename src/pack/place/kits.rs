//! Keeping kits in complete sets.

use crate::job::Kit;
use crate::pack::measure;
use crate::pack::problem::{Counts, ItemIndex, Problem, WorkingPlate, members_of};

/// Takes off the copies that belong to no complete set, from the last plate first, unless the operator locked them.
pub fn trim(problem: &Problem, plates: &mut [WorkingPlate]) {
    if problem.kits.is_empty() {
        return;
    }
    let (counts, mut surplus) = (problem.counts(plates), problem.no_copies());
    for kit in &problem.kits {
        members_of(kit).for_each(|(part, each)| surplus[part] = counts[part] - counts.sets_of(kit) * each);
    }
    for plate in plates.iter_mut().rev().filter(|plate| !plate.closed) {
        let loose: Vec<ItemIndex> =
            problem.parts_on(plate).filter(|(_, item)| !problem.is_locked(item)).map(|(index, _)| index).collect();
        for index in loose.into_iter().rev() {
            let left = &mut surplus[problem.part_of(&plate.items[index])];
            if *left > 0 {
                *left -= 1;
                plate.items.remove(index);
                plate.contacts.clear();
            }
        }
    }
}

/// Has `load` add `missing` to the plates. Large parts go first, so where not all fits it would leave few complete sets:
/// then the most sets that it does find room for are sought by halving.
pub fn load_in_sets(
    problem: &Problem,
    plates: &mut Vec<WorkingPlate>,
    missing: &Counts,
    mut load: impl FnMut(&mut Vec<WorkingPlate>, &mut Counts),
) {
    if problem.kits.is_empty() {
        return load(plates, &mut missing.clone());
    }
    let (start, counts) = (plates.clone(), problem.counts(plates));
    let whole: Counts = counts.iter().zip(missing).map(|(count, more)| count + more).collect();
    let room = problem.job.plate_limit().filter(|_| !problem.job.goal().fills()).unwrap_or(plates.len().max(1)) as f64
        * problem.job.platform().area();
    let most_of = |kit: &Kit| {
        let area: f64 = members_of(kit).map(|(part, each)| problem.preferred(part).area * f64::from(each)).sum();
        whole.sets_of(kit).min(kit.sets.max((room / area) as u32))
    };
    let steps = problem.kits.iter().map(most_of).max().unwrap_or(0).max(1);
    // So many steps are known to fit, and so many not to.
    let (mut fitting, mut too_many, mut step) = (0, steps + 1, steps);
    loop {
        let (mut tried, mut missing) = (start.clone(), missing.clone());
        let sets_of = |kit: &Kit| (u64::from(most_of(kit)) * u64::from(step)).div_ceil(steps.into()) as u32;
        for kit in &problem.kits {
            members_of(kit).for_each(|(part, each)| missing[part] = (sets_of(kit) * each).saturating_sub(counts[part]));
        }
        load(&mut tried, &mut missing);
        let found = problem.counts(&tried);
        if problem.kits.iter().all(|kit| found.sets_of(kit) >= sets_of(kit)) {
            fitting = step
        } else {
            too_many = step
        }
        trim(problem, &mut tried);
        tried.retain(|plate| problem.parts_on(plate).next().is_some());
        if measure::score(problem, &tried).places_more_than(&measure::score(problem, plates)) {
            *plates = tried;
        }
        // Where not one set fits, the other parts get a last try without any.
        let next = fitting.midpoint(too_many);
        if step == 0 || (next == fitting && fitting > 0) {
            break;
        }
        step = next;
    }
}
