//! Starting and stopping runs, taking in what any search finds, and going back to what an earlier run found.

use super::record::{Milestone, RunRecord, build_seconds_of};
use super::search::Search;
use super::state::{RunRequest, Waiting, Workbench};
use super::verdict::Ending;
use crate::job::{Edit, Layout};
use crate::pack::{Entry, Outcome, Start};
use crate::session::Session;
use crate::ui::tone::Tone;
use std::sync::Arc;

/// The records of this many runs are kept, and older ones are forgotten.
const MOST_RUNS: usize = 30;

impl Workbench {
    /// Starts a run, which is one step to undo.
    pub fn pack(&mut self, start: Start) {
        self.begin_run(RunRequest::new(start));
    }

    /// Starts a run that moves only the selected copies, and those that are left off.
    pub fn pack_selection(&mut self) {
        let others = self.placed_copies().filter(|&copy| !self.selection.has_copy(copy)).collect();
        self.pack(Start::Holding(others));
    }

    /// Starts a run that moves only the copies that the last run did not place.
    pub fn pack_new(&mut self) {
        self.pack(Start::Holding(self.packed.clone()));
    }

    pub fn fill_with_copies(&mut self) {
        self.begin_run(RunRequest { prepare: |session, _| session.begin_filling(), ..RunRequest::new(Start::Afresh) });
    }

    /// Starts a run as soon as the scaffolds are up to date. It is undone with what is then the history's last step.
    pub(super) fn begin_run(&mut self, request: RunRequest) {
        if !self.has_its_scaffolds() {
            self.wait_for_scaffolds(Waiting::Run(request));
            return;
        }

        let RunRequest { start, prepare, stretch, before_orienting } = request;
        let changes_before = self.changes();
        if let Err(refusal) = prepare(&mut self.session, &start) {
            self.tell(Tone::Error, format!("Nothing was packed: {refusal}."));
            return;
        }
        if self.changes() != changes_before {
            self.is_checked = false;
            self.follow_job();
        }

        self.open_edit = None;
        self.waiting = None;
        self.shows_best = false;
        self.begin_search(start);

        if let Some(run) = &mut self.search {
            run.step = self.session.history().last_step();
            run.stretch = stretch;
            run.before_orienting = before_orienting;
            run.retune(&self.session.settings);
        }
    }

    fn begin_waiting_run(&mut self) {
        let is_due = |waiting: &mut Waiting| matches!(waiting, Waiting::Run(_));
        if self.has_its_scaffolds()
            && let Some(Waiting::Run(request)) = self.waiting.take_if(is_due)
        {
            self.begin_run(request);
        }
    }

    /// Pauses the run, or resumes it.
    pub fn toggle_pause(&mut self) {
        if let Some(search) = &mut self.search
            && search.is_run()
        {
            search.toggle_pause();
        }
    }

    /// Ends the run, and keeps its best layout. Whatever waits for scaffolds is called off.
    pub fn stop(&mut self) {
        self.waiting = None;
        self.poll();
        let Some(run) = self.search.take_if(|search| search.is_run()) else { return };
        run.stop();

        match run.outcome_so_far() {
            Some(outcome) => self.conclude(run, outcome, Ending::Stopped),
            // The run has no layout for the present job yet. A later poll takes in the one that it ends with.
            None => self.search = Some(run),
        }
    }

    /// Takes in what the search has found since the last frame.
    pub fn poll(&mut self) {
        self.poll_sending();
        self.poll_renewal();
        self.begin_waiting_run();
        self.poll_prospect();

        let Some(mut search) = self.search.take() else { return };
        if search.is_run() {
            search.retune(self.settings());
        }

        // The progress is read second, so that of a search that has ended it is the last.
        let result = search.try_outcome();
        if let Some(best) = search.poll_best() {
            self.conflicts = search.progress.conflicts.clone();
            let set_layout = if search.is_run() { Session::set_packed_layout } else { Session::set_layout };
            self.take_checked(|session| set_layout(session, Layout::clone(&best)));
        }

        match result {
            None => self.search = Some(search),
            Some(Ok(outcome)) => self.conclude(search, outcome, Ending::ByItself),
            Some(Err(cause)) => self.tell(Tone::Error, format!("Packing ended with {cause}. Your job is as it was.")),
        }
    }

    fn conclude(&mut self, search: Search, outcome: Outcome, ending: Ending) {
        // The search ended just as an edit was on its way to it.
        if !search.is_current(&outcome) {
            self.begin_search(Start::Arrange);
            return;
        }

        if outcome.was_cut_short {
            self.tell(
                Tone::News,
                "The time ran out before even a first layout was done. More time will pack more densely.",
            );
        }

        self.conflicts = Arc::new(outcome.conflicts.clone());
        if search.is_run() {
            self.take_checked(|session| session.take_outcome(&outcome));
            self.keep_record(search.into_record(self.next_run_number(), self.job(), outcome.annealing));
            self.sum_up_run(ending);
        } else {
            self.take_checked(|session| session.set_layout(outcome.layout));
            self.weigh_the_edit();
        }
    }

    /// Has `take` give the session a layout that has passed the exact check.
    fn take_checked(&mut self, take: impl FnOnce(&mut Session)) {
        let changes_before = self.changes();
        take(&mut self.session);

        self.is_checked = true;
        if self.changes() != changes_before {
            self.follow_job();
        }
    }

    /// Takes one result of a comparison on the present job as if it were a run, and its method for the runs to come.
    pub fn take_entry(&mut self, entry: Entry) {
        let Entry { settings, outcome, seconds, samples, course, .. } = entry;
        let rules = self.job().rules;
        let goal = self.job().goal();
        let layout = Arc::new(outcome.layout.clone());
        let annealing = outcome.annealing;

        self.settings_mut().method = settings.method;
        self.edit(Edit::TakeBack(Layout::clone(&layout), rules, goal));

        // The edit has fitted the layout to the job. The session has yet to hear how it was annealed.
        self.session.take_outcome(&Outcome { layout: self.job().layout.clone(), ..outcome });

        self.keep_record(RunRecord {
            number: self.next_run_number(),
            start: Start::Afresh,
            settings,
            stretch: 1.0,
            before_orienting: None,
            before: None,
            build_seconds: build_seconds_of(self.job()),
            rules,
            goal,
            copies_wanted: self.job().copies_wanted(),
            annealing,
            seconds,
            samples,
            milestones: vec![Milestone { seconds, layout, figures: course.last().copied() }],
            course,
            steps: self.history().last_step().into_iter().collect(),
        });
    }

    /// Goes back to a layout that a run once had, given by the run's number and its position among the run's
    /// milestones. Calls in quick succession are one step to undo.
    pub fn take_back(&mut self, number: usize, milestone: usize) {
        let Some(index) = self.runs.iter().position(|run| run.number == number) else { return };
        let run = &self.runs[index];
        let Some(milestone) = run.milestones.get(milestone) else { return };

        let changes_before = self.changes();
        self.edit_merging(Edit::TakeBack(Layout::clone(&milestone.layout), run.rules, run.goal));

        // The run's plots come with its layout. A step that has been merged may have been another run's.
        if self.changes() != changes_before
            && let Some(step) = self.history().last_step()
        {
            for run in &mut self.runs {
                run.steps.retain(|&other| other != step);
            }
            self.runs[index].steps.push(step);
        }
    }

    pub(super) fn next_run_number(&self) -> usize {
        self.runs.last().map_or(1, |run| run.number + 1)
    }

    fn keep_record(&mut self, record: RunRecord) {
        self.packed = self.placed_copies().collect();

        if self.runs.len() == MOST_RUNS {
            self.runs.remove(0);
        }
        self.runs.push(record);
    }
}
