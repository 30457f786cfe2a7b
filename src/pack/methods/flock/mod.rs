//! `flock`, after Wetstein and Guez: a controller places boxes, the parts gather each by a local rule, and the
//! controller adds more to the room that was won. Also Tighten, which is the gathering alone.

mod flight;

use crate::pack::demand::Demand;
use crate::pack::measure;
use crate::pack::problem::{Counts, ItemIndex, Problem, WorkingPlate};
use crate::pack::run::{Clock, FRAME, Revision, Run};
use crate::pack::settle::{certify, make_exact};
use crate::pack::{Gathering, Working};
use flight::{Flight, Habits, remoteness};
use rand::RngExt;
use std::time::Instant;

/// The most steps of one gathering: where there are parts to add, and where there are none.
const STEPS: (usize, usize) = (25, 400);
/// With no time limit, the run ends after so many turns in a row that add nothing.
const IDLE_TURNS: usize = 12;
/// Where there is nothing to add, the parts gather so many times, each with their steps renewed.
const GATHERINGS: usize = 6;
/// In each turn the controller tries so many times to lift this many neighbours and fill their room better.
const LIFTS: usize = 12;
const LIFTED: usize = 3;
/// Where the plates are to be filled, this share of the time goes into using fewer of them.
const SHARE_BEFORE_FILLING: f64 = 0.5;
/// See [`Habits::homing`].
const HOMING: f64 = 0.5;

struct Flock<'a, 'run> {
    run: &'a mut Run<'run>,
    problem: &'a Problem,
    flight: Flight<'a>,
    plates: Vec<WorkingPlate>,
    shown: Option<Instant>,
    /// The number of plates is settled, and further copies are added to them.
    is_filling: bool,
}

pub fn search(run: &mut Run, problem: &Problem) -> Option<Revision> {
    if run.best.iter().all(|plate| plate.movable().is_empty()) {
        let (boxed, mut plates) = (Problem::of_boxes(&problem.job), run.best.clone());
        // Boxes may rank a part's orientations otherwise, and their plates would then mean other orientations.
        let is_alike =
            boxed.shapes.iter().map(|shape| shape.orientation).eq(problem.shapes.iter().map(|shape| shape.orientation));
        run.greedy(if is_alike { &boxed } else { problem }).complete(&mut plates, |_| true);
        if problem.counts(&plates).iter().zip(problem.parts()).any(|(&count, part)| count == 0 && part.quantity > 0) {
            // A part may fit where its box does not.
            let loaded = plates.len();
            run.greedy(problem).complete(&mut plates, |index| index >= loaded);
        }
        run.greedy(problem).give_up_on_the_hopeless(&plates);
        run.offer_first(problem, plates);
    }
    let revision = Flock::new(run, problem).pack().err();
    if revision.is_none() {
        run.try_a_smaller_sheet(problem);
    }
    revision
}

/// Gathers each plate's parts at the front, so that what is free is in one piece.
pub fn tighten(run: &mut Run, problem: &Problem) -> Option<Revision> {
    let mut flock = Flock::new(run, problem);
    let rounds = (0..GATHERINGS).flat_map(|_| 0..flock.plates.len()).collect::<Vec<_>>();
    let tighten = |index: usize| {
        flock.bring_in_stragglers(index);
        flock.gather(index, STEPS.1, HOMING)?;
        flock.run.adopt(problem, flock.plates.clone());
        Ok(())
    };
    rounds.into_iter().try_for_each(tighten).err()
}

impl<'a, 'run> Flock<'a, 'run> {
    fn new(run: &'a mut Run<'run>, problem: &'a Problem) -> Self {
        Self { plates: run.best.clone(), run, problem, flight: Flight::new(problem), shown: None, is_filling: false }
    }

    fn pack(&mut self) -> Result<(), Revision> {
        if !self.problem.job.goal().fills() {
            return self.take_turns(1.0);
        } else if self.plates.len() > 1 {
            self.take_turns(SHARE_BEFORE_FILLING)?;
        }
        self.is_filling = true;
        self.run.clock.restart_grace();
        self.run.greedy(self.problem).fill(&mut self.plates);
        self.run.adopt(self.problem, self.plates.clone());
        self.take_turns(1.0)
    }

    fn take_turns(&mut self, share_of_time: f64) -> Result<(), Revision> {
        let (mut idle, published) = (0, self.run.settings.published);
        let has_time =
            |clock: &Clock| !clock.is_over() && clock.limit.is_none_or(|limit| clock.seconds() < share_of_time * limit);
        while has_time(&self.run.clock) {
            let (mut wants_more, before) =
                (false, self.run.best.iter().map(|plate| self.problem.area_on(plate)).collect::<Vec<_>>());
            for index in 0..self.plates.len() {
                let Some(plate) = self.plates.get(index).filter(|plate| !plate.closed) else { continue };
                let (may_add, parts) = (self.missing_for(index).iter().any(|&count| count > 0), plate.movable().len());
                wants_more |= may_add;
                self.gather(index, if may_add { STEPS.0 } else { STEPS.1 }, 0.0)?;
                if may_add {
                    self.add_to(index, 0);
                    (0..LIFTS).filter(|_| !published && parts > LIFTED).for_each(|_| self.add_to(index, LIFTED));
                }
                self.run.adopt(self.problem, self.plates.clone());
            }
            idle = if self.run.best.iter().map(|plate| self.problem.area_on(plate)).eq(before) { idle + 1 } else { 0 };
            let patience = match (published, wants_more, self.run.clock.limit) {
                (true, ..) => 1,
                (_, false, _) => GATHERINGS,
                (_, true, limit) => limit.map_or(IDLE_TURNS, |_| usize::MAX),
            };
            if idle >= patience {
                break;
            }
        }
        Ok(())
    }

    /// Leaves the plate certified.
    fn gather(&mut self, index: usize, most_steps: usize, homing: f64) -> Result<(), Revision> {
        let (problem, before) = (self.problem, self.plates[index].clone());
        self.flight.wake(&before);
        for _ in 0..most_steps {
            self.run.attend(None).map_or(Ok(()), Err)?;
            if self.run.clock.is_over() || before.movable().is_empty() {
                break;
            }
            let habits =
                Habits { neighbours: self.run.settings.neighbours, jumps: !self.run.settings.published, homing };
            let report = self.flight.step(&mut self.plates[index], habits, &mut self.run.rng);
            let gathering = Gathering { objective: report.objective, moved: report.moved };
            self.run.end_step(problem, problem.coverage_of(&self.plates[0]), (index == 0).then_some(gathering));
            if report.is_at_rest || self.shown.is_none_or(|shown| shown.elapsed() >= FRAME) {
                self.shown = Some(Instant::now());
                let plates = problem.plates_of(&self.plates).into_iter().map(Some).collect();
                self.run.publish(None, Working { plates, overlapping: Vec::new() });
            }
            if report.is_at_rest {
                break;
            }
        }
        if !self.plates[index].certified && !make_exact(problem, &mut self.plates[index]) {
            self.plates[index] = before;
        }
        Ok(())
    }

    /// Whether a later plate has parts that this one might take.
    fn has_spare(&self, index: usize) -> bool {
        !self.is_filling && self.plates[index + 1..].last().is_some_and(|last| !last.movable().is_empty())
    }

    /// What is left off, or on the last plate.
    fn missing_for(&self, index: usize) -> Counts {
        let mut plates = self.plates.clone();
        plates.last_mut().filter(|_| self.has_spare(index)).into_iter().for_each(|last| *last = last.emptied());
        let (counts, none) = (self.problem.counts(&plates), self.problem.no_copies());
        let demand = Demand::new(self.problem, &counts, &none, self.is_filling);
        let demand = if self.has_spare(index) { demand } else { demand.in_sets(self.problem, &counts) };
        demand.most.iter().zip(&counts).map(|(most, &count)| most.saturating_sub(count)).collect()
    }

    /// Lifts so many parts round a random spot, and then adds what fits. All is undone if that leaves less.
    fn add_to(&mut self, index: usize, lifted: usize) {
        let (problem, before) = (self.problem, self.plates.clone());
        if self.run.clock.is_over() || index >= before.len() {
            return;
        }
        let (plate, rng) = (&mut self.plates[index], &mut self.run.rng);
        let spot = plate.size * glam::DVec2::new(rng.random(), rng.random());
        for _ in 0..lifted {
            let distance = |&index: &ItemIndex| plate.items[index].position().distance_squared(spot);
            plate
                .movable()
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .into_iter()
                .for_each(|nearest| _ = plate.remove(nearest));
        }
        let mut missing = self.missing_for(index);
        self.run.greedy(problem).load(&mut self.plates[index], &mut missing);
        if self.has_spare(index) {
            let last = self.plates.len() - 1;
            self.plates[last] = self.plates[last].emptied();
            self.run.greedy(problem).complete(&mut self.plates, |open| open == last);
            self.plates.retain(|plate| problem.parts_on(plate).next().is_some());
        }
        let compactness = |plates: &[WorkingPlate]| {
            (-(plates.len() as isize), plates.get(index).map(|plate| problem.area_on(plate).round()))
        };
        let (new, old) = (measure::score(problem, &self.plates), measure::score(problem, &before));
        if old.places_more_than(&new)
            || (!new.places_more_than(&old) && compactness(&self.plates) < compactness(&before))
        {
            self.plates = before;
        }
    }

    /// The remotest parts first, each goes as far to the front as it fits, if that is further.
    fn bring_in_stragglers(&mut self, index: usize) {
        let (problem, before) = (self.problem, self.plates[index].clone());
        let (mut plate, mut order) = (before.clone(), before.movable_items().to_vec());
        order.sort_by(|a, b| remoteness(b).total_cmp(&remoteness(a)));
        for item in order {
            let Some(place) =
                plate.movable().find(|&place| plate.items[place] == item).filter(|_| !self.run.clock.is_over())
            else {
                continue;
            };
            let mut tried = plate.clone();
            tried.remove(place);
            let gains = |tried: &WorkingPlate| {
                tried
                    .items
                    .last()
                    .is_some_and(|new| remoteness(new) < remoteness(&item) - problem.shapes.part_size() / 4.0)
            };
            if self.run.greedy(problem).insert(&mut tried, item) && gains(&tried) {
                plate = tried;
            }
        }
        certify(problem, &mut plate);
        if plate.items.len() == before.items.len() {
            self.plates[index] = plate;
        }
    }
}
