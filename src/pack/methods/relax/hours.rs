//! The least build time. A plate takes as long as its tallest part needs, so the plates are loaded in turn, each with
//! the tallest parts that are left, and annealed for the time that its load spares the later ones.

use super::cooling::{self, Ending};
use super::patch::Arrangement;
use super::stage::{Aim, Aside, Stage};
use crate::estimate::seconds_for_height;
use crate::pack::demand::{Demand, missing, wanted};
use crate::pack::place::greedy::height_at;
use crate::pack::problem::{Counts, PartIndex, Problem, WorkingPlate};
use crate::pack::run::Run;

/// If a plate of the lowest parts takes this share of the time of one of the tallest, only the plates' number counts.
const ALIKE: f64 = 0.95;

/// Annealing is expected to fit this many times the bulk of a quick layout onto a plate.
const ANNEALING_GAIN: f64 = 1.1;
/// The next plate is expected to start at the height where the tallest parts make up this share of that.
const TALL_SHARE: f64 = 0.9;
/// A part that would make the next plate take twice as long is worth this share of a plate more…
const TALL_BONUS: f64 = 0.5;
/// …but at most as much again as it was worth, and this share of a plate.
const LEAST_BONUS_CAP: f64 = 0.01;

pub fn heights_matter(problem: &Problem) -> bool {
    let parts = problem.parts().keys().filter(|&part| wanted(problem, part) > 0);
    let shapes = parts.flat_map(|part| problem.orientations_for(&WorkingPlate::default(), part));
    let times = shapes.map(|shape| seconds_for_height(&problem.job.machine, problem.shapes[shape].height));
    let (least, most) = times.fold((f64::MAX, 0.0), |(least, most), time| (time.min(least), time.max(most)));
    problem.job.goal().counts_hours() && least < ALIKE * most
}

/// So that nothing that is added makes a plate take longer.
pub fn lower_ceilings(problem: &Problem, plates: &mut [WorkingPlate]) {
    plates
        .iter_mut()
        .filter(|_| problem.job.goal().counts_hours())
        .for_each(|plate| plate.ceiling = Some(problem.shapes.height_of(&plate.items)));
}

/// Ends within `share` of the time limit. Returns the revision that interrupted it, if one did.
pub fn load_in_turn(run: &mut Run, problem: &Problem, share: f64) -> Option<crate::pack::run::Revision> {
    let mut plates = run.best.clone();
    let mut is_waiting: Vec<bool> = plates.iter().map(|plate| !plate.closed).collect();
    // A plate on which something tall is locked is tall anyway.
    let locked_height = |plate: &WorkingPlate| problem.shapes.height_of(plate.fixed_items()).to_bits();
    while let Some(turn) =
        (0..plates.len()).rev().filter(|&index| is_waiting[index]).max_by_key(|&index| locked_height(&plates[index]))
    {
        if run.clock.is_over() {
            break;
        }
        is_waiting[turn] = false;
        let (stage, plates_left) = stage_for(run, problem, &plates, turn, &is_waiting);
        let mut found = stage.start.clone();
        if !stage.is_solved(&found) {
            let now = run.clock.limit.map_or(0.0, |limit| run.clock.seconds() / limit);
            match cooling::anneal(&stage, run, now + (share - now) / plates_left) {
                (Ending::Revised(revision, job), _) => return Some((revision, job)),
                (_, best) => (found, run.cooling) = (best, None),
            }
        }
        plates[turn] = found.plates.remove(0);
        take_off_surplus(problem, &mut plates, &is_waiting);
        run.greedy(problem).complete(&mut plates, |index| is_waiting[index]);
        is_waiting.resize(plates.len(), true);
        (plates, is_waiting) =
            plates.into_iter().zip(is_waiting).filter(|(plate, _)| problem.parts_on(plate).next().is_some()).unzip();
        run.offer(problem, plates.clone());
    }
    lower_ceilings(problem, &mut run.best);
    run.starts_cool = true;
    None
}

/// Also returns about how many plates are yet to be loaded, this one among them.
fn stage_for<'a>(
    run: &mut Run,
    problem: &'a Problem,
    plates: &[WorkingPlate],
    turn: usize,
    is_waiting: &[bool],
) -> (Stage<'a>, f64) {
    let set_aside = |(index, plate): (usize, &WorkingPlate)| {
        let is_waiting = is_waiting[index];
        Aside { index, plate: if is_waiting { plate.emptied() } else { plate.clone() }, is_waiting }
    };
    let aside: Vec<Aside> = plates.iter().enumerate().filter(|&(index, _)| index != turn).map(set_aside).collect();
    let left = missing(problem, &aside.iter().map(|aside| aside.plate.clone()).collect::<Vec<_>>());

    let mut fresh = plates[turn].emptied();
    let locked = problem.counts(std::slice::from_ref(&fresh));
    let mut loose: Counts = left.iter().zip(&locked).map(|(left, locked)| left.saturating_sub(*locked)).collect();
    let unplaced = loose.clone();
    run.greedy(problem).load_asked(&mut fresh, &mut loose);
    let bulk_of = |copies: &Counts| -> f64 {
        let of_part = |part: PartIndex| {
            Some(f64::from(copies[part]) * problem.shapes[problem.orientations_for(&fresh, part).next()?].bulk)
        };
        copies.keys().filter_map(of_part).sum()
    };
    let capacity = (ANNEALING_GAIN * (bulk_of(&unplaced) - bulk_of(&loose))).max(f64::MIN_POSITIVE);
    let plates_left =
        (bulk_of(&unplaced) / capacity).ceil().clamp(1.0, 1.0 + is_waiting.iter().filter(|&&is| is).count() as f64);

    let seconds = |height: f64| seconds_for_height(&problem.job.machine, height);
    let next = seconds(height_at(problem, &fresh, &unplaced, TALL_SHARE * capacity)).max(1.0);
    let demand = Demand::up_to(problem, left).by_bulk(problem).revalued(|part, worth| {
        let relative = seconds(problem.least_height(part)) / next;
        let extra = TALL_BONUS * problem.plate_area * (relative - 1.0).max(0.0);
        worth * relative.min(1.0) + extra.min(worth + LEAST_BONUS_CAP * problem.plate_area)
    });

    let present = Some(WorkingPlate { ceiling: fresh.ceiling, ..plates[turn].clone() })
        .filter(|plate| Some(problem.shapes.height_of(&plate.items)) <= plate.ceiling);
    let start = |mut plate: WorkingPlate| {
        plate.tag_items(0);
        Arrangement { counts: problem.counts(std::slice::from_ref(&plate)), plates: vec![plate] }
    };
    let (fresh, worth) = (start(fresh), |start: &Arrangement| demand.total_worth(&start.counts));
    let start = present.map(start).filter(|present| worth(present) >= worth(&fresh)).unwrap_or(fresh);
    (Stage { problem, aim: Aim::Turn, demand, start, aside }, plates_left)
}

/// Takes off the waiting plates the copies that an earlier plate has taken.
fn take_off_surplus(problem: &Problem, plates: &mut [WorkingPlate], is_waiting: &[bool]) {
    let mut counts = problem.counts(plates);
    for (plate, _) in plates.iter_mut().zip(is_waiting).filter(|(_, is_waiting)| **is_waiting) {
        for index in plate.movable().rev() {
            let part = problem.part_of(&plate.items[index]);
            if counts[part] > wanted(problem, part) {
                counts[part] -= 1;
                plate.remove(index);
            }
        }
    }
}
