//! One run, from the job to the best layout, through however many revisions of the job arrive.

use super::bed::{Bed, Item};
use super::clock::Clock;
use super::cooling::{self, Cooling, Ending};
use super::demand::{Score, wanted};
use super::exact::{certify, offenders};
use super::greedy::Greedy;
use super::hours;
use super::placer::Placer;
use super::problem::Problem;
use super::stage::{Stage, is_short_of_plates};
use crate::anneal::Rng;
use crate::job::{Fault, Job, Layout, Reason, check_plate};
use crate::pack::{Annealing, Handle, Outcome, Sample, Settings, Start};
use rand::SeedableRng;
use std::sync::Arc;
use std::time::Instant;

/// What lasts from one revision of the job to the next.
pub struct Run<'a> {
    pub settings: Settings,
    pub clock: Clock<'a>,
    pub rng: Rng,
    pub revision: u64,
    pub cooling: Option<Cooling>,
    pub summary: Annealing,
    pub samples: Vec<Sample>,
    /// Certified, and with everything placed that the goal allows.
    pub best: Vec<Bed>,
    /// It goes on from a good layout, which a hot start would melt.
    pub starts_cool: bool,
    conflicts: Arc<Vec<Fault>>,
    placer: Placer,
    ran_out_of_time: bool,
}

pub fn run(mut job: Job, settings: &Settings, start: Start, began: Instant, handle: &Handle) -> Outcome {
    let mut run = Run {
        settings: *settings,
        clock: Clock::new(handle, began, settings.time_limit()),
        rng: Rng::seed_from_u64(settings.seed),
        revision: 0,
        cooling: None,
        summary: Annealing { chain_length: settings.schedule.chain_length, ..Annealing::default() },
        samples: Vec::new(),
        best: Vec::new(),
        starts_cool: start == Start::Improve,
        conflicts: Arc::default(),
        placer: Placer::default(),
        ran_out_of_time: false,
    };
    let mut problem = Problem::new(&job, None);
    let mut keeps_layout = !matches!(start, Start::Afresh | Start::Holding(_));
    loop {
        run.begin(&problem, &start, keeps_layout);
        let Some((revision, revised)) = start.anneals().then(|| run.anneal(&problem)).flatten() else {
            let (layout, conflicts) = (run.layout(&problem), run.conflicts.to_vec());
            return Outcome { layout, conflicts, annealing: run.summary, revision: run.revision };
        };
        (run.revision, job, keeps_layout, run.placer) = (revision, revised, true, Placer::default());
        run.clock.restart_grace();
        problem = Problem::new(&job, Some(&problem));
    }
}

impl Run<'_> {
    pub fn greedy<'b>(&'b mut self, problem: &'b Problem) -> Greedy<'b> {
        Greedy { problem, placer: &mut self.placer, rng: &mut self.rng, clock: &self.clock }
    }

    /// Makes the first layout.
    fn begin(&mut self, problem: &Problem, start: &Start, keeps_layout: bool) {
        let mut beds: Vec<Bed> = problem.job.layout.plates.iter().map(|plate| problem.bed_of(plate)).collect();
        let plate_limit = problem.job.goal.max_plates.unwrap_or(usize::MAX);
        for (index, bed) in beds.iter_mut().enumerate() {
            if let Start::Holding(held) = start {
                // One that a later edit has put at fault must make way after all.
                let at_fault = offenders(problem, bed);
                let is_held = |index, item: &Item| {
                    problem.copy_of(item).is_some_and(|copy| held.contains(&copy)) && !at_fault.contains(&index)
                };
                bed.hold(is_held);
            }
            if !keeps_layout || index >= plate_limit {
                *bed = bed.emptied();
            }
        }
        while beds.last().is_some_and(|bed| problem.parts_on(bed).next().is_none()) {
            beds.pop();
        }
        let mut greedy = self.greedy(problem);
        for bed in &mut beds {
            // A part that had to make way stays on its plate, and itself, if it can.
            let displaced = greedy.mend(bed);
            displaced.into_iter().for_each(|item| _ = greedy.insert(bed, item));
            certify(problem, bed);
            if !start.anneals() {
                bed.hold(|_, _| true);
            }
        }
        greedy.complete(&mut beds, |_| true);
        beds.retain(|bed| problem.parts_on(bed).next().is_some());
        self.ran_out_of_time = self.clock.is_overdue();
        let plates = problem.plates_of(&beds);
        let faults = |(index, plate): (usize, &crate::job::Plate)| {
            check_plate(&problem.job, index, plate, |placed| plate.holds_fast(placed))
        };
        self.conflicts = Arc::new(plates.iter().enumerate().flat_map(faults).collect());
        self.best = beds;
        self.publish_best(problem);
    }

    /// Returns the revision that interrupted it, if one did.
    fn anneal(&mut self, problem: &Problem) -> Option<(u64, Job)> {
        let fill = problem.job.goal.fill;
        let platforms_needed =
            (self.best.iter().map(|bed| problem.area_on(bed)).sum::<f64>() / problem.plate_area).ceil();
        let (share_of_time, mut goes_by_height) = (if fill { 0.5 } else { 1.0 }, hours::heights_matter(problem));
        loop {
            if !is_short_of_plates(problem, &self.best) && std::mem::take(&mut goes_by_height) {
                if let Some(revision) = hours::load_in_turn(self, problem, share_of_time) {
                    return Some(revision);
                }
            }
            let Some(stage) = Stage::for_quantities(problem, &self.best) else { break };
            if fill && (stage.aside.is_empty() || self.best.len() as f64 <= platforms_needed) {
                break;
            }
            match cooling::anneal(&stage, self, share_of_time).0 {
                Ending::Revised(revision, job) => return Some((revision, *job)),
                Ending::Solved => {}
                Ending::Cooled => {
                    self.cooling = None;
                    break;
                }
            }
        }
        let last_stage = if fill {
            self.fill(problem);
            Stage::for_filling(problem, &self.best)
        } else {
            Stage::for_length(problem, &self.best).filter(|_| problem.job.goal.shortest && !self.clock.is_over())
        };
        match cooling::anneal(&last_stage?, self, 1.0).0 {
            Ending::Revised(revision, job) => Some((revision, *job)),
            Ending::Solved | Ending::Cooled => None,
        }
    }

    /// Tops the plates up, and also tries them from empty, since a grid may hold more than any topping up.
    fn fill(&mut self, problem: &Problem) {
        hours::lower_ceilings(problem, &mut self.best);
        let emptied = self.best.iter().map(Bed::emptied).collect();
        self.clock.restart_grace();
        for mut beds in [self.best.clone(), emptied] {
            self.greedy(problem).fill(&mut beds);
            self.offer(problem, beds);
        }
    }

    /// Keeps certified beds if they are better than the best, and says whether they were.
    pub fn offer(&mut self, problem: &Problem, mut beds: Vec<Bed>) -> bool {
        debug_assert!(beds.iter().all(|bed| bed.certified));
        beds.retain(|bed| problem.parts_on(bed).next().is_some());
        let is_better = Score::of(problem, &beds) > Score::of(problem, &self.best);
        if is_better {
            self.best = beds;
            self.publish_best(problem);
        }
        is_better
    }

    fn publish_best(&self, problem: &Problem) {
        let layout = Arc::new(self.layout(problem));
        self.clock.handle.report(|progress| {
            if progress.revision != self.revision {
                (progress.revision, progress.working) = (self.revision, None);
            }
            (progress.best, progress.conflicts) = (Some(layout), self.conflicts.clone());
        });
    }

    fn layout(&self, problem: &Problem) -> Layout {
        let counts = problem.counts(&self.best);
        let plates = problem.job.goal.max_plates.filter(|&most| self.best.len() >= most);
        let reason = |kind: usize| match (problem.kinds[kind].misfit, plates) {
            (Some(misfit), _) => misfit,
            _ if wanted(problem, kind) == 0 => Reason::NoPlace,
            (_, Some(plates)) if !self.ran_out_of_time => Reason::NoRoom { plates },
            _ if self.ran_out_of_time => Reason::OutOfTime,
            _ => Reason::NoPlace,
        };
        let short = problem.parts().iter().enumerate().filter(|&(kind, part)| counts[kind] < part.quantity);
        Layout {
            plates: problem.plates_of(&self.best),
            reasons: short.map(|(kind, part)| (part.id, reason(kind))).collect(),
        }
    }
}
