//! Keeping kits in complete sets.

use super::bed::Bed;
use super::demand::Score;
use super::problem::Problem;
use crate::job::Kit;

/// Takes off the copies that belong to no complete set, from the last bed first, unless the operator locked them.
pub fn trim(problem: &Problem, beds: &mut [Bed]) {
    if problem.kits.is_empty() {
        return;
    }
    let (counts, mut surplus) = (problem.counts(beds), vec![0; problem.parts().len()]);
    for kit in &problem.kits {
        kit.members.iter().for_each(|&(part, each)| surplus[part] = counts[part] - kit.sets_in(&counts) * each);
    }
    for bed in beds.iter_mut().rev().filter(|bed| !bed.closed) {
        let loose: Vec<usize> =
            problem.parts_on(bed).filter(|(_, item)| !problem.is_locked(item)).map(|(index, _)| index).collect();
        for index in loose.into_iter().rev() {
            let left = &mut surplus[problem.part_of(&bed.items[index])];
            if *left > 0 {
                *left -= 1;
                bed.items.remove(index);
                bed.contacts.clear();
            }
        }
    }
}

/// Has `load` add `missing` to the beds. Large parts go first, so where not all fits it would leave few complete sets:
/// then the most sets that it does find room for are sought by halving.
pub fn load_in_sets(
    problem: &Problem,
    beds: &mut Vec<Bed>,
    missing: &[u32],
    mut load: impl FnMut(&mut Vec<Bed>, &mut [u32]),
) {
    if problem.kits.is_empty() {
        return load(beds, &mut missing.to_vec());
    }
    let (start, counts) = (beds.clone(), problem.counts(beds));
    let whole: Vec<u32> = counts.iter().zip(missing).map(|(count, more)| count + more).collect();
    let room = problem.job.plate_limit().filter(|_| !problem.job.goal().fills()).unwrap_or(beds.len().max(1)) as f64
        * problem.job.platform().area();
    let most_of = |kit: &Kit| {
        let area: f64 = kit.members.iter().map(|&(part, each)| problem.kinds[part].area * f64::from(each)).sum();
        kit.sets_in(&whole).min(kit.sets.max((room / area) as u32))
    };
    let steps = problem.kits.iter().map(most_of).max().unwrap_or(0).max(1);
    // So many steps are known to fit, and so many not to.
    let (mut fitting, mut too_many, mut step) = (0, steps + 1, steps);
    loop {
        let (mut tried, mut missing) = (start.clone(), missing.to_vec());
        let sets_of = |kit: &Kit| (u64::from(most_of(kit)) * u64::from(step)).div_ceil(steps.into()) as u32;
        for kit in &problem.kits {
            kit.members
                .iter()
                .for_each(|&(part, each)| missing[part] = (sets_of(kit) * each).saturating_sub(counts[part]));
        }
        load(&mut tried, &mut missing);
        let found = problem.counts(&tried);
        if problem.kits.iter().all(|kit| kit.sets_in(&found) >= sets_of(kit)) {
            fitting = step
        } else {
            too_many = step
        }
        trim(problem, &mut tried);
        tried.retain(|bed| problem.parts_on(bed).next().is_some());
        if Score::of(problem, &tried).outranks(&Score::of(problem, beds)) {
            *beds = tried;
        }
        // Where not one set fits, the other parts get a last try without any.
        let next = fitting.midpoint(too_many);
        if step == 0 || (next == fitting && fitting > 0) {
            break;
        }
        step = next;
    }
}
