//! The long work on a job: orienting its parts, and packing them.

use super::error::{EditError, PackError};
use super::state::{Session, Undo};
use crate::job::{Edit, Goal, Job, SpareRoom};
use crate::monitor::Monitor;
use crate::orient::{self, Effort};
use crate::pack::{self, Handle, Outcome, Settings, Start};
use std::time::Instant;

impl Session {
    /// Stands every part that is free to turn in its best direction. Returns how many were not reached, because the
    /// time ran out or the work was stopped.
    pub fn orient(&mut self, effort: Effort, monitor: &Monitor) -> Result<usize, EditError> {
        let job = self.job();
        let free = orient::free_to_orient(job, job.parts());

        let oriented = orient::orient_parts(job, &free, effort, monitor);
        let not_reached = free.len() - oriented.len();

        self.edit(Edit::Orient(oriented))?;
        Ok(not_reached)
    }

    /// Renews the scaffolds, packs on this thread, and takes in the result.
    ///
    /// The time limit of `seconds` counts from `began`. The clock stands while scaffolds grow, since that cannot be
    /// cut short and might leave the search no time at all.
    pub fn pack(
        &mut self,
        start: Start,
        seconds: Option<f64>,
        began: Instant,
        handle: &Handle,
    ) -> Result<Outcome, PackError> {
        let growing_began = Instant::now();
        self.renew_scaffolds(handle.monitor())?;
        let began = began + growing_began.elapsed();

        self.begin_run(&start)?;

        let settings = Settings { seconds, ..self.settings };
        let outcome = pack::pack(self.job(), &settings, start, began, handle)?;

        self.take_outcome(&outcome);
        Ok(outcome)
    }

    /// Readies the job for a run, which is one step to undo. A front end that packs on another thread calls this first,
    /// and [`Self::take_outcome`] last. It fails while any scaffold is out of date.
    pub fn begin_run(&mut self, start: &Start) -> Result<(), PackError> {
        self.begin_run_on(self.job().clone(), start)
    }

    /// The same for a run that starts afresh and fills the plates with copies, which becomes the job's goal.
    pub fn begin_filling(&mut self) -> Result<(), PackError> {
        let mut job = self.job().clone();
        job.set_goal(Goal { spare_room: SpareRoom::Fill, ..job.goal() });
        self.begin_run_on(job, &Start::Afresh)
    }

    fn begin_run_on(&mut self, mut job: Job, start: &Start) -> Result<(), PackError> {
        self.check_scaffolds()?;

        // A project may hold a strip that is too short for its parts.
        job.lengthen_strip();

        // Tightening has a method of its own, which suits every job.
        if *start == Start::Tighten {
            job.unlock_if_all_locked();
        } else {
            self.settings.method.check(&job)?;
        }

        self.replace_job(job, Undo::Alone("pack"));
        Ok(())
    }

    /// Takes in the result of an annealing run.
    pub fn take_outcome(&mut self, outcome: &Outcome) {
        self.set_packed_layout(outcome.layout.clone());
        self.annealing = outcome.annealing;
    }
}
