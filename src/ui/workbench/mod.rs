//! The job being worked on: its edits and their undoing, the selection, and the search running on it.
//!
//! The job's layout is always either checked, or about to be replaced by a search that is under way.

mod actions;
mod figures;
mod search;
mod selection;
#[cfg(test)]
mod tests;

pub use actions::{bounds_of, pivot_of, turned};
pub use search::{Milestone, RunRecord, Search};
pub use selection::Selection;

use super::task::Waker;
use crate::formats::Project;
use crate::job::{CopyId, Edit, Fault, History, Job, Layout, Placement, Plate};
use crate::pack::{Annealing, Entry, Outcome, Sample, Settings, Start};
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Edits of one kind this close together, such as the nudges of a held key, are undone as one.
const MERGE_WITHIN: Duration = Duration::from_millis(700);
const BLINK: Duration = Duration::from_millis(150);
const MOST_RUNS: usize = 30;

pub struct Workbench {
    job: Job,
    pub settings: Settings,
    pub selection: Selection,
    /// The plate on view.
    pub plate: usize,
    /// During a run, show its best layout and not the one being worked on.
    pub shows_best: bool,
    /// Errors that the operator has not been told yet.
    pub errors: Vec<String>,
    history: History,
    figures: figures::Figures,
    search: Option<Search>,
    conflicts: Arc<Vec<Fault>>,
    is_checked: bool,
    runs: Vec<RunRecord>,
    /// The copies that the last run placed; all others are new.
    packed: BTreeSet<CopyId>,
    /// Counts every change to the job.
    changes: u64,
    last_merged: Option<(&'static str, Instant)>,
    waker: Waker,
}

/// One plate as it is to be drawn.
pub struct Shown<'a> {
    pub plate: Option<&'a Plate>,
    /// It has passed the exact check.
    pub is_result: bool,
    pub overlapping: &'a [CopyId],
}

impl Workbench {
    pub fn new(Project { job, settings }: Project, waker: Waker) -> Self {
        let mut bench = Self {
            packed: job.layout.placements().map(|placed| placed.copy).collect(),
            job,
            settings,
            selection: Selection::default(),
            plate: 0,
            shows_best: false,
            errors: Vec::new(),
            history: History::default(),
            figures: Default::default(),
            search: None,
            conflicts: Arc::default(),
            is_checked: true,
            runs: Vec::new(),
            changes: 0,
            last_merged: None,
            waker,
        };
        bench.begin(Start::Repair);
        bench
    }

    pub fn job(&self) -> &Job {
        &self.job
    }

    pub fn project(&self) -> Project {
        Project { job: self.job.clone(), settings: self.settings }
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn changes(&self) -> u64 {
        self.changes
    }

    /// The annealing run, if one is under way.
    pub fn run(&self) -> Option<&Search> {
        self.search.as_ref().filter(|search| search.start.anneals())
    }

    pub fn is_busy(&self) -> bool {
        self.search.is_some()
    }

    /// Whether the picture can change without the operator doing anything.
    pub fn is_working(&self) -> bool {
        self.search
            .as_ref()
            .is_some_and(|search| !(search.is_paused && search.progress.is_resting && search.is_up_to_date()))
    }

    /// Whether the search under way has only just begun.
    pub fn is_blinking(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.began.elapsed() < BLINK)
    }

    pub fn is_checked(&self) -> bool {
        self.is_checked
    }

    /// The rules that the operator's locks break.
    pub fn conflicts(&self) -> &[Fault] {
        &self.conflicts
    }

    pub fn runs(&self) -> &[RunRecord] {
        &self.runs
    }

    /// Of the run under way, or else of the last.
    pub fn samples(&self) -> &[Sample] {
        self.run()
            .map(|run| &run.progress.samples)
            .or(self.runs.last().map(|run| &run.samples))
            .map_or(&[], |samples| samples)
    }

    pub fn last_annealing(&self) -> Annealing {
        self.runs.last().map_or_else(Annealing::default, |run| run.annealing)
    }

    pub fn shown(&self) -> Shown<'_> {
        let working = self.run().and_then(Search::working).filter(|_| !self.shows_best);
        // So that the live view does not flicker while the search takes in an edit.
        let is_between_frames = self.run().is_some() && !self.shows_best && working.is_none();
        match working.and_then(|working| Some((working.plates.get(self.plate)?.as_ref()?, &working.overlapping))) {
            Some((plate, overlapping)) => Shown { plate: Some(plate), is_result: false, overlapping },
            None => Shown {
                plate: self.job.layout.plates.get(self.plate),
                is_result: self.is_checked && !is_between_frames,
                overlapping: &[],
            },
        }
    }

    /// The sheet under the plate on view.
    pub fn sheet(&self) -> Option<(usize, &Arc<crate::job::Sheet>)> {
        let index = self.shown().plate.map_or(0, |plate| plate.surface.0);
        Some((index, self.job.stock().sheets().get(index)?))
    }

    pub fn platform(&self) -> crate::job::Platform {
        self.sheet()
            .map_or(self.job.platform(), |(_, sheet)| crate::job::Platform::rectangle(sheet.size().x, sheet.size().y))
    }

    pub fn shown_placements(&self) -> &[Placement] {
        self.shown().plate.map_or(&[], |plate| &plate.placements)
    }

    pub fn edit(&mut self, edit: Edit) {
        self.last_merged = None;
        self.edit_merging(edit);
        self.last_merged = None;
    }

    /// For the stream of edits that comes from dragging a value or holding a key.
    pub fn edit_merging(&mut self, edit: Edit) {
        let continues =
            self.last_merged.is_some_and(|(label, when)| label == edit.label() && when.elapsed() < MERGE_WITHIN);
        self.apply(edit, !continues);
    }

    /// A later stage of the edit just made, however long after it.
    pub fn amend(&mut self, edit: Edit) {
        self.apply(edit, false);
        self.last_merged = None;
    }

    fn apply(&mut self, edit: Edit, is_own_step: bool) {
        let (label, start) = (edit.label(), if edit.invites_placing() { Start::Arrange } else { Start::Repair });
        let mut job = self.job.clone();
        if self.run().is_some() && !self.shown().is_result {
            job.layout = self.working_layout();
        }
        let before = job.clone();
        if let Err(error) = job.apply(edit) {
            return self.errors.push(format!("Nothing was changed: {error}."));
        } else if job == before {
            return;
        }
        let before = std::mem::replace(&mut self.job, job);

        if is_own_step {
            self.history.record(label, before);
        }
        self.last_merged = Some((label, Instant::now()));
        self.mark_changed();
        match &mut self.search {
            Some(search) if search.start.anneals() => {
                self.errors.extend(
                    self.settings
                        .method
                        .refusal(&self.job)
                        .map(|refusal| format!("The run goes on with relax, since {refusal}.")),
                );
                self.is_checked = false;
                search.revise(self.job.clone());
            }
            // What the abandoned search was to place still needs placing.
            Some(search) if search.start == Start::Arrange => self.begin(Start::Arrange),
            _ => self.begin(start),
        }
    }

    /// What the operator sees during a run, so that an edit applies to that. The search puts back whatever is missing.
    fn working_layout(&self) -> Layout {
        let mut layout = self.job.layout.clone();
        let Some(working) = self.run().and_then(Search::working) else { return layout };
        let is_held =
            |copy| matches!(self.run(), Some(Search { start: Start::Holding(held), .. }) if held.contains(&copy));
        for (plate, annealed) in layout.plates.iter_mut().zip(working.plates.iter().chain(std::iter::repeat(&None))) {
            match annealed {
                Some(annealed) => *plate = Plate { id: plate.id, ..annealed.clone() },
                None if plate.locked => {}
                None => plate.placements.retain(|placed| placed.locked || is_held(placed.copy)),
            }
        }
        layout
    }

    pub fn undo(&mut self) {
        self.step_through_history(History::undo);
    }

    pub fn redo(&mut self) {
        self.step_through_history(History::redo);
    }

    fn step_through_history(&mut self, step: fn(&mut History, &mut Job)) {
        self.search = None;
        step(&mut self.history, &mut self.job);
        self.last_merged = None;
        self.mark_changed();
        self.begin(Start::Repair);
    }

    /// Starts an annealing run, which is one step to undo.
    pub fn pack(&mut self, start: Start) {
        self.pack_changed(start, |_| {});
    }

    /// The change comes first, since a run may be over before it hears of an edit.
    fn pack_changed(&mut self, start: Start, change: impl FnOnce(&mut Job)) {
        let mut job = self.job.clone();
        change(&mut job);
        if let Some(refusal) = self.settings.method.refusal(&job).filter(|_| start != Start::Tighten) {
            return self.errors.push(format!("Nothing was packed: {refusal}."));
        }
        let before = std::mem::replace(&mut self.job, job);
        if before != self.job {
            self.is_checked = false;
            self.mark_changed();
        }
        self.history.record("pack", before);
        (self.last_merged, self.shows_best) = (None, false);
        self.begin(start);
    }

    fn begin(&mut self, start: Start) {
        self.search = None;
        if self.job.parts().is_empty() {
            (self.is_checked, self.conflicts) = (true, Arc::default());
            return;
        }
        self.is_checked &= start.anneals();
        self.search = Some(Search::begin(self.job.clone(), self.settings, start, &self.waker));
    }

    pub fn set_paused(&mut self, paused: bool) {
        self.search.iter_mut().filter(|search| search.start.anneals()).for_each(|search| search.set_paused(paused));
    }

    /// Keeps the best layout. If there is one already, the search is not waited for.
    pub fn stop(&mut self) {
        self.poll();
        let Some(search) = self.search.take_if(|search| search.start.anneals()) else { return };
        search.stop();
        match search.outcome_so_far() {
            Some(outcome) => self.conclude(search, outcome),
            None => self.search = Some(search),
        }
    }

    /// Takes in what the search has found since the last frame.
    pub fn poll(&mut self) {
        let Some(mut search) = self.search.take() else { return };
        if search.start.anneals() {
            search.retune(self.settings);
        }
        if let Some(best) = search.fresh_best(&self.job) {
            self.conflicts = search.progress.conflicts.clone();
            self.adopt(Layout::clone(&best));
        }
        match search.outcome() {
            None => self.search = Some(search),
            Some(Ok(outcome)) => self.conclude(search, outcome),
            Some(Err(cause)) => self.errors.push(format!("Packing ended with {cause}. Your job is as it was.")),
        }
    }

    fn conclude(&mut self, search: Search, outcome: Outcome) {
        if !search.is_current(&outcome) {
            // It ended just as an edit was on its way.
            return self.begin(Start::Arrange);
        }
        self.conflicts = Arc::new(outcome.conflicts);
        self.adopt(outcome.layout);
        if search.start.anneals() {
            let record = search.into_record(&self.job, outcome.annealing);
            self.record(record);
        }
    }

    fn record(&mut self, record: RunRecord) {
        self.packed = self.job.layout.placements().map(|placed| placed.copy).collect();
        let number = self.runs.last().map_or(1, |run| run.number + 1);
        self.runs.drain(..self.runs.len().saturating_sub(MOST_RUNS - 1));
        self.runs.push(RunRecord { number, ..record });
    }

    /// Takes a result of a comparison on the present job, and its method for the runs to come.
    pub fn take_entry(&mut self, Entry { settings, outcome, seconds, coverage, samples, .. }: Entry) {
        let (rules, goal, layout) = (self.job.rules, self.job.goal(), Arc::new(outcome.layout));
        self.settings.method = settings.method;
        self.edit(Edit::TakeBack(Layout::clone(&layout), rules, goal));
        let (annealing, milestones) = (outcome.annealing, vec![Milestone { seconds, layout, coverage }]);
        self.record(RunRecord { number: 0, settings, rules, goal, annealing, seconds, samples, milestones });
    }

    fn adopt(&mut self, layout: Layout) {
        self.is_checked = true;
        if layout != self.job.layout {
            self.job.layout = layout;
            self.mark_changed();
        }
    }

    fn mark_changed(&mut self) {
        (self.changes, self.figures) = (self.changes + 1, Default::default());
        self.plate = self.plate.min(self.job.layout.plates.len().saturating_sub(1));
        self.selection.prune(&self.job);
        let job = &self.job;
        if self.conflicts.iter().flat_map(Fault::copies).any(|copy| job.find_part(copy.part).is_none()) {
            self.conflicts = Arc::default();
        }
    }

    #[cfg(test)]
    pub fn sabotage_search(&mut self) {
        self.search.iter_mut().for_each(|search| search.sabotage(&self.waker));
    }
}
