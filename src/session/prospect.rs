//! Whether orienting the parts would save plates.
//!
//! The parts are really oriented, and really laid out, though without annealing. So the promise is of a layout that has
//! passed the exact check, and a run can be expected to do as well or better.

use super::scaffolding::scaffolded_parts;
use super::state::Session;
use crate::estimate::Estimate;
use crate::job::{Aim, Edit, Job, Metric, Part};
use crate::monitor::Monitor;
use crate::orient::{Effort, free_to_orient, orient_parts};
use crate::pack::{Handle, Settings, Start, pack};
use std::time::{Duration, Instant};

/// Nobody has asked for this work, so orienting and laying out may each take only this long.
const TIME_FOR_A_STEP: Duration = Duration::from_secs(5);

/// How the parts are stood for a trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    /// As the job's own settings for orienting have it, which usually keeps a part on its base.
    Best,
    /// So as to take the least room, whatever supports and time that costs.
    LeastFootprint,
}

/// What a job would come to with its parts oriented.
#[derive(Clone, Debug)]
pub struct OrientingProspect {
    pub stance: Stance,
    /// The parts as they would stand, in any scaffolds that they would get.
    pub parts: Vec<Part>,
    pub plates: usize,
    pub build_seconds: f64,
}

impl Session {
    /// Tries the parts in their best directions, and failing that on their least footprints. There is a prospect only if
    /// that saves a plate, leaves no more copies off, and under the aim of the fewest hours saves time too.
    pub fn orienting_prospect(&self, monitor: &Monitor) -> Option<OrientingProspect> {
        if self.job().layout.plates.len() < 2 {
            return None;
        }
        self.prospect_of(Stance::Best, monitor).or_else(|| self.prospect_of(Stance::LeastFootprint, monitor))
    }

    fn prospect_of(&self, stance: Stance, monitor: &Monitor) -> Option<OrientingProspect> {
        let job = self.job();
        let parts = parts_stood(job, stance, monitor);
        let takes_less_room = |oriented: &Part| oriented.model.area() < job.part(oriented.id).model.area();
        if monitor.is_stopped() || !parts.iter().any(takes_less_room) {
            return None;
        }

        let trial = self.laid_out_with(parts.clone(), monitor)?;
        let parts = parts.iter().map(|part| trial.part(part.id).clone()).collect();
        let plates = trial.layout.plates.len();
        let build_seconds = Estimate::of_job(&trial).seconds;

        let meets_the_aim = match job.goal().aim {
            Aim::FewestPlates => true,
            Aim::FewestHours => build_seconds < Estimate::of_job(job).seconds,
        };
        let saves_a_plate = plates < job.layout.plates.len() && copies_left_off(&trial) <= copies_left_off(job);
        (saves_a_plate && meets_the_aim).then_some(OrientingProspect { stance, parts, plates, build_seconds })
    }

    /// The job with these parts in the place of its own, and a first layout of all that is not locked.
    fn laid_out_with(&self, oriented: Vec<Part>, monitor: &Monitor) -> Option<Job> {
        let mut job = self.job().clone();
        job.apply(Edit::Orient(oriented)).ok()?;
        job.apply(Edit::Scaffold(scaffolded_parts(&job, monitor))).ok()?;
        if monitor.is_stopped() {
            return None;
        }

        for plate in job.layout.plates.iter_mut().filter(|plate| !plate.locked) {
            plate.placements.retain(|placed| placed.locked);
        }
        job.layout.plates.retain(|plate| !plate.placements.is_empty());

        let settings = Settings { seconds: Some(TIME_FOR_A_STEP.as_secs_f64()), ..self.settings };
        job.layout = pack(&job, &settings, Start::Arrange, Instant::now(), &Handle::new(monitor.clone())).ok()?.layout;
        Some(job)
    }
}

fn parts_stood(job: &Job, stance: Stance, monitor: &Monitor) -> Vec<Part> {
    let mut job = job.clone();
    let free = free_to_orient(&job, job.parts());

    if stance == Stance::LeastFootprint {
        // An objective that the operator has chosen is not second-guessed.
        if job.orienting.objective.is_some() {
            return Vec::new();
        }
        job.orienting.objective = Some(Metric::Footprint);
    }
    orient_parts(&job, &free, Effort::Until(Instant::now() + TIME_FOR_A_STEP), monitor)
}

fn copies_left_off(job: &Job) -> u32 {
    job.left_off().iter().map(|left| left.count).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::Project;
    use crate::geometry::primitives::rectangle;
    use crate::job::Goal;
    use crate::testing::{job_of, quick_settings};

    /// The plates promised for three slabs that take a plate each as they lie.
    fn plates_promised(objective: Option<Metric>, aim: Aim) -> Option<(Stance, usize)> {
        let mut job = job_of(100.0, 100.0, [(rectangle(80.0, 80.0), 3)]);
        job.set_goal(Goal { aim, ..Goal::default() });
        job.orienting.objective = objective;

        let mut session = Session::new(Project { job, settings: quick_settings() });
        session.pack(Start::Arrange, None, Instant::now(), &Handle::default()).unwrap();
        session.orienting_prospect(&Monitor::new()).map(|prospect| (prospect.stance, prospect.plates))
    }

    #[test]
    fn there_is_a_prospect_only_where_orienting_saves_a_plate_and_serves_the_aim() {
        assert_eq!(plates_promised(Some(Metric::Footprint), Aim::FewestPlates), Some((Stance::Best, 1)));
        assert_eq!(plates_promised(None, Aim::FewestPlates), Some((Stance::LeastFootprint, 1)));

        assert_eq!(plates_promised(Some(Metric::Height), Aim::FewestPlates), None);
        assert_eq!(plates_promised(None, Aim::FewestHours), None);
    }
}
