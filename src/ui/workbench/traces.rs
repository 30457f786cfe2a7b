//! The runs that are plotted. A run counts only while the history holds it, so Undo takes its plots and Redo returns them.

use super::record::RunRecord;
use super::state::Workbench;
use crate::job::{Aim, Rules};
use crate::pack::{Course, Method, Sample, Settings, Start};
use crate::session::StepNumber;
use std::cmp::Reverse;

/// What is plotted of a run, whether it has ended or is under way.
pub struct Trace<'a> {
    pub number: usize,
    pub start: &'a Start,
    /// Whether the parts were oriented for this run.
    pub is_oriented: bool,
    pub method: Method,
    pub settings: &'a Settings,
    pub rules: &'a Rules,
    pub aim: Aim,
    pub samples: &'a [Sample],
    pub course: &'a Course,
}

impl<'a> Trace<'a> {
    /// More earlier runs than this could not be told apart.
    pub const MOST_EARLIER: usize = 3;

    fn of(run: &'a RunRecord) -> Self {
        let RunRecord { number, start, annealing, settings, rules, samples, course, .. } = run;
        let is_oriented = run.before_orienting.is_some();
        Self {
            number: *number,
            start,
            is_oriented,
            method: annealing.method,
            settings,
            rules,
            aim: run.goal.aim,
            samples,
            course,
        }
    }
}

impl Workbench {
    /// The finished run that the job's layout has come from, though edits may have followed.
    pub fn present_run(&self) -> Option<&RunRecord> {
        self.runs_in_history().first().copied()
    }

    /// The samples of the run that is under way, or else of the present one.
    pub fn samples(&self) -> &[Sample] {
        if let Some(run) = self.run() {
            return &run.progress.samples;
        }
        self.present_run().map_or(&[], |run| &run.samples)
    }

    /// The run that is under way or else the present one, and then the latest others that packed as many copies.
    pub fn traces(&self) -> Vec<Trace<'_>> {
        let mut finished = self.runs_in_history();
        let mut traces = Vec::new();

        let copies_wanted = if let Some(run) = self.run() {
            traces.push(Trace {
                number: self.next_run_number(),
                start: &run.start,
                is_oriented: run.before_orienting.is_some(),
                method: run.progress.annealing.method,
                settings: &run.settings,
                rules: &self.job().rules,
                aim: self.job().goal().aim,
                samples: &run.progress.samples,
                course: &run.progress.course,
            });
            self.job().copies_wanted()
        } else {
            finished.first().map_or(0, |present| present.copies_wanted)
        };

        finished.retain(|run| run.copies_wanted == copies_wanted);
        traces.extend(finished.into_iter().map(Trace::of));
        traces.truncate(1 + Trace::MOST_EARLIER);
        traces
    }

    /// The runs that have not been undone, with the one that was last made or taken back first.
    fn runs_in_history(&self) -> Vec<&RunRecord> {
        let last_step_of = |run: &RunRecord| -> Option<StepNumber> {
            run.steps.iter().copied().rfind(|&step| self.history().holds(step))
        };

        let mut runs: Vec<&RunRecord> = self.runs.iter().filter(|run| last_step_of(run).is_some()).collect();
        runs.sort_by_key(|run| Reverse(last_step_of(run)));
        runs
    }
}
