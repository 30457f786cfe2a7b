//! Letting the parts of one plate gather, step after step, until they come to rest.

use super::flight::{Flight, Habits};
use crate::pack::measure;
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::run::{FrameTimer, Gathering, Phase, Revision, Run, Working};
use crate::pack::settle::make_exact;

/// The layout that a flock is working on. Between gatherings, each of its plates is certified.
pub struct Flock<'a, 'run> {
    pub run: &'a mut Run<'run>,
    pub problem: &'a Problem,
    pub plates: Vec<WorkingPlate>,
    flight: Flight<'a>,
    frames: FrameTimer,
}

impl<'a, 'run> Flock<'a, 'run> {
    /// Starts from the run's best layout.
    pub fn new(run: &'a mut Run<'run>, problem: &'a Problem) -> Self {
        Self { plates: run.best.clone(), run, problem, flight: Flight::new(problem), frames: FrameTimer::default() }
    }

    /// Hands the layout to the run. A gathering alone changes no score, so one that is only as good is kept too.
    pub fn submit(&mut self) {
        self.run.adopt(self.problem, self.plates.clone());
    }

    /// Gathers the parts of the plate at `index`. The plate is put back as it was if the result fails the exact check.
    pub fn gather(&mut self, index: usize, most_steps: usize, homing: f64) -> Result<(), Revision> {
        let before = self.plates[index].clone();
        self.flight.wake(&before);

        for _ in 0..most_steps {
            self.run.heed_requests()?;
            if self.run.clock.is_over() || before.movable().is_empty() {
                break;
            }

            let settings = &self.run.settings;
            let habits = Habits { neighbours: settings.neighbours, jumps: !settings.published, homing };
            let report = self.flight.step(&mut self.plates[index], habits, &mut self.run.rng, &self.run.clock);

            // The plots follow the first plate.
            let gathering = Gathering { objective: report.objective, moved: report.moved };
            let coverage = measure::coverage(self.problem, &self.plates[0]);
            self.run.record_step(self.problem, coverage, (index == 0).then_some(gathering));

            if report.is_at_rest || self.frames.is_due() {
                self.show();
            }
            if report.is_at_rest {
                break;
            }
        }

        let plate = &mut self.plates[index];
        if !plate.is_certified && !make_exact(self.problem, plate, &self.run.clock) {
            *plate = before;
        }
        Ok(())
    }

    fn show(&mut self) {
        self.frames.restart();
        let plates = self.problem.plates_of(&self.plates).into_iter().map(Some).collect();
        self.run.publish_working(Phase::Gathering, Working { plates, overlapping: Vec::new() }, 0.0);
    }
}
