//! The least build time.
//!
//! A plate takes as long as its tallest part needs, so the plates are loaded one at a time, each with the tallest parts
//! that are left. A plate is annealed under a ceiling, for the time that its load spares the later ones:
//!
//! ```text
//!   r     = time for the part's height / time that the next plate is expected to take
//!   worth = worth by bulk × min(r, 1) + a bonus that grows with r − 1, up to a little over that worth
//! ```
//!
//! So a low part is worth little here, since it is as well placed on a later plate, and a part that would make the next
//! plate taller is worth more than its bulk.

use super::annealing::anneal;
use super::arrangement::Arrangement;
use super::plates::Plates;
use super::stage::{Findings, Stage};
use super::tuning::{ALIKE_IN_TIME, ANNEALING_GAIN, LEAST_BONUS_CAP, TALL_BONUS, TALL_SHARE};
use crate::estimate::seconds_for_height;
use crate::job::Job;
use crate::pack::demand::{Demand, wanted};
use crate::pack::objective::{LoadingOrder, Objective};
use crate::pack::place::greedy::height_at_bulk;
use crate::pack::problem::{Counts, PartIndex, Problem, WorkingPlate};
use crate::pack::run::{Onset, Revision, Run};
use crate::pack::sharing::{Queue, end_of_next_share, lower_ceilings, missing};
use std::slice;

/// Whether the objective wants tall parts together, and they differ enough in height for that to save anything.
pub fn heights_matter(problem: &Problem) -> bool {
    let parts = problem.parts().keys().filter(|&part| wanted(problem, part) > 0);
    let shapes = parts.flat_map(|part| problem.orientations_for(&WorkingPlate::default(), part));
    sorting_saves_time(&problem.job, shapes.map(|shape| problem.shapes[shape].height))
}

/// Whether heights are likely to matter, going by the parts as they stand. It needs no [`Problem`], and so is quick.
pub fn loads_plates_in_turn(job: &Job) -> bool {
    let wanted_parts = job.parts().iter().filter(|part| part.quantity > 0);
    sorting_saves_time(job, wanted_parts.map(|part| part.model.built_height()))
}

fn sorting_saves_time(job: &Job, heights: impl Iterator<Item = f64>) -> bool {
    match Objective::of(job).loading_order() {
        LoadingOrder::BulkiestFirst => false,
        LoadingOrder::TallestFirst => {
            let times: Vec<f64> = heights.map(|height| seconds_for_height(&job.machine, height)).collect();

            let shortest = times.iter().copied().fold(f64::MAX, f64::min);
            let longest = times.iter().copied().fold(0.0, f64::max);
            shortest < ALIKE_IN_TIME * longest
        }
    }
}

/// Loads and anneals each plate once, by the time that the share `until` of the time limit is used.
pub fn load_tallest_first(run: &mut Run, problem: &Problem, until: f64) -> Result<(), Revision> {
    let mut queue = Queue::new(run.best.clone());

    while let Some(index) = queue.take_tallest(problem) {
        if run.clock.is_over() {
            break;
        }

        let plate = best_load(run, problem, &queue, index, until)?;
        queue.finish(problem, index, plate, |plates, is_waiting| {
            run.greedy(problem).complete(plates, |index| is_waiting[index]);
        });
        run.offer(problem, queue.plates().to_vec());
    }

    lower_ceilings(problem, &mut run.best);
    // Any stage that follows goes on from these plates, which a hot start would melt.
    run.onset = Onset::Cool;
    Ok(())
}

/// Anneals the plate at `index`, which may choose among all the copies that are on no finished plate.
fn best_load(
    run: &mut Run,
    problem: &Problem,
    queue: &Queue,
    index: usize,
    until: f64,
) -> Result<WorkingPlate, Revision> {
    let present = &queue.plates()[index];
    let set_aside = queue.all_but(index);
    let available = missing(problem, &set_aside.plates());

    let quick = QuickLoad::new(run, problem, present, &available);
    let demand = demand_for_hours(problem, available, quick.height_of_next_plate(problem));
    let plates_left = quick.plates_needed(problem).clamp(1, 1 + queue.waiting().count());
    let start = better_start(problem, &demand, present, quick.plate);

    let container = Box::new(Plates { demand });
    let stage = Stage { problem, container, start, set_aside, findings: Findings::Kept };
    if stage.container.is_solved(&stage.start) {
        return Ok(stage.start.plates[0].clone());
    }

    let mut annealed = anneal(&stage, run, end_of_next_share(run.clock.share_used(), until, plates_left))?;
    // The next plate starts from a quick load, and needs a whole cooling of its own.
    run.cooling = None;
    Ok(annealed.best.plates.remove(0))
}

/// A quick layout of one plate, from which to estimate what annealing will fit onto it.
struct QuickLoad {
    plate: WorkingPlate,
    /// The copies that it could choose from.
    candidates: Counts,
    /// The bulk that the plate is expected to hold once it is annealed.
    capacity: f64,
}

impl QuickLoad {
    fn new(run: &mut Run, problem: &Problem, present: &WorkingPlate, available: &Counts) -> Self {
        let mut plate = present.emptied();
        let locked = problem.counts(slice::from_ref(&plate));
        let candidates: Counts = available.keys().map(|part| available[part].saturating_sub(locked[part])).collect();

        let mut left = candidates.clone();
        run.greedy(problem).load_asked(&mut plate, &mut left);

        let bulk_loaded = bulk_of(problem, &plate, &candidates) - bulk_of(problem, &plate, &left);
        Self { plate, candidates, capacity: (ANNEALING_GAIN * bulk_loaded).max(f64::MIN_POSITIVE) }
    }

    /// About how many plates the candidates need, this one among them.
    fn plates_needed(&self, problem: &Problem) -> usize {
        (bulk_of(problem, &self.plate, &self.candidates) / self.capacity).ceil() as usize
    }

    fn height_of_next_plate(&self, problem: &Problem) -> f64 {
        height_at_bulk(problem, &self.plate, &self.candidates, TALL_SHARE * self.capacity)
    }
}

fn demand_for_hours(problem: &Problem, available: Counts, height_of_next_plate: f64) -> Demand {
    let seconds_of_next_plate = seconds_for(problem, height_of_next_plate).max(1.0);

    Demand::up_to(problem, available).by_bulk(problem).revalued(|part, worth| {
        let ratio = seconds_for(problem, problem.least_height(part)) / seconds_of_next_plate;
        let bonus = TALL_BONUS * problem.plate_area * (ratio - 1.0).max(0.0);
        let greatest_bonus = worth + LEAST_BONUS_CAP * problem.plate_area;
        worth * ratio.min(1.0) + bonus.min(greatest_bonus)
    })
}

/// The plate keeps its `present` load if that is under the ceiling of the `quick` one, and is worth as much.
fn better_start(problem: &Problem, demand: &Demand, present: &WorkingPlate, quick: WorkingPlate) -> Arrangement {
    let ceiling = quick.ceiling;
    let is_low_enough = ceiling.is_some_and(|ceiling| problem.shapes.height_of(&present.items) <= ceiling);

    let present = Arrangement::tagged(problem, vec![WorkingPlate { ceiling, ..present.clone() }]);
    let quick = Arrangement::tagged(problem, vec![quick]);
    if is_low_enough && demand.total_worth(&present.counts) >= demand.total_worth(&quick.counts) {
        present
    } else {
        quick
    }
}

/// The bulk of those `copies` that the plate may take.
fn bulk_of(problem: &Problem, plate: &WorkingPlate, copies: &Counts) -> f64 {
    let of_part = |part: PartIndex| {
        let shape = problem.orientations_for(plate, part).next()?;
        Some(f64::from(copies[part]) * problem.shapes[shape].bulk)
    };
    copies.keys().filter_map(of_part).sum()
}

fn seconds_for(problem: &Problem, height: f64) -> f64 {
    seconds_for_height(&problem.job.machine, height)
}
