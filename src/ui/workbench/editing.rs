//! Changing the job through its session, and handing the changed job to a search.
//!
//! An operation that fails leaves a message. One that fails or changes nothing disturbs no search.

use super::outlay::Outlay;
use super::state::{Adjustment, OpenEdit, Setting, Workbench};
use crate::job::{Edit, Machine};
use crate::pack::Start;
use crate::session::{EditError, Session};
use crate::ui::tone::Tone;
use std::time::{Duration, Instant};

/// Edits with one label that come this close together, such as the nudges of a held key, are undone as one.
const MERGE_WITHIN: Duration = Duration::from_millis(700);

/// How an edit is undone.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    OfItsOwn,
    WithTheLast,
}

impl Workbench {
    /// Runs any operation of the session, and then finds places for the copies that have none. Returns what the
    /// operation returns, unless it fails.
    pub fn operate<T>(&mut self, operation: impl FnOnce(&mut Session) -> Result<T, EditError>) -> Option<T> {
        self.open_edit = None;
        self.operate_then(Start::Arrange, Step::OfItsOwn, operation)
    }

    /// Makes an edit, as one step to undo.
    pub fn edit(&mut self, edit: Edit) {
        self.open_edit = None;
        self.make(edit, Step::OfItsOwn);
    }

    /// Makes a later stage of the last edit, which is undone with it however long after it comes.
    pub fn amend(&mut self, edit: Edit) {
        self.open_edit = None;
        self.make(edit, Step::WithTheLast);
    }

    /// Makes an edit that follows by itself from the last, and leaves any stream of edits open.
    pub(super) fn complete(&mut self, edit: Edit) {
        self.make(edit, Step::WithTheLast);
    }

    /// Makes several edits, as one step to undo.
    pub fn edit_together(&mut self, edits: impl IntoIterator<Item = Edit>) {
        let changes_before = self.changes();
        for edit in edits {
            if self.changes() == changes_before { self.edit(edit) } else { self.amend(edit) }
        }
    }

    /// Makes one of the stream of edits that comes from dragging a value or holding a key. The stream is one step to
    /// undo.
    pub fn edit_merging(&mut self, edit: Edit) {
        let label = edit.label();
        let continues =
            self.open_edit.as_ref().is_some_and(|last| last.label == label && last.made.elapsed() < MERGE_WITHIN);

        let changes_before = self.changes();
        self.make(edit, if continues { Step::WithTheLast } else { Step::OfItsOwn });

        if self.changes() != changes_before {
            self.open_edit = Some(OpenEdit { label, made: Instant::now() });
        }
    }

    /// Undoing abandons any search, and so does redoing.
    pub fn undo(&mut self) {
        self.step_through_history(Session::undo);
    }

    pub fn redo(&mut self) {
        self.step_through_history(Session::redo);
    }

    fn step_through_history(&mut self, step: fn(&mut Session)) {
        self.open_edit = None;
        self.adjustment = None;
        self.outlay_before_edit = None;
        self.waiting = None;

        let machine_before = self.job().machine.clone();
        let keep_outs_before = self.job().all_keep_outs().count();
        step(&mut self.session);
        self.note_keep_outs_changed_from(&machine_before);

        // A keep-out's id may now be that of another.
        if self.selection.keep_out().is_some() && self.job().all_keep_outs().count() != keep_outs_before {
            self.selection.clear();
        }
        self.selection.is_stopped_by_the_edge = false;
        self.follow_job();
        self.begin_search(Start::Repair);
        self.tend_scaffolds();
    }

    fn note_keep_outs_changed_from(&mut self, before: &Machine) {
        let machine = &self.session.job().machine;
        self.has_changed_machine |= machine.name == before.name && machine.keep_outs != before.keep_outs;
    }

    fn make(&mut self, edit: Edit, step: Step) {
        let adjustment = self.adjustment_by(&edit, step);
        let machine_before = matches!(edit, Edit::SetKeepOuts { .. }).then(|| self.job().machine.clone());
        let quick_search = search_after(&edit);

        let make = |session: &mut Session| match step {
            Step::OfItsOwn => session.edit(edit),
            Step::WithTheLast => session.amend(edit),
        };
        match adjustment {
            Some(adjustment) => {
                self.operate_then(quick_search, step, |session| session.with_layout(adjustment.layout.clone(), make));
                self.adjustment = Some(adjustment);
            }
            None => {
                self.operate_then(quick_search, step, make);
            }
        }

        if let Some(before) = machine_before {
            self.note_keep_outs_changed_from(&before);
        }
    }

    /// The adjustment that an edit begins or goes on with. During a run there is none, since all parts move anyway.
    fn adjustment_by(&mut self, edit: &Edit, step: Step) -> Option<Adjustment> {
        let setting = match edit {
            _ if self.run().is_some() => return None,
            Edit::SetRules(_) => Setting::Rules,
            Edit::SetKeepOuts { .. } => Setting::KeepOut(self.selection.keep_out()?),
            _ => return None,
        };

        // A keep-out is typed number by number. The rules have nothing to do with each other, unless one is dragged.
        let may_go_on = setting != Setting::Rules || step == Step::WithTheLast;
        let earlier = self.adjustment.take().filter(|earlier| may_go_on && earlier.setting == setting);
        earlier.or_else(|| Some(Adjustment { setting, layout: self.job().layout.clone() }))
    }

    /// Says what the last edit has cost, once the quick search after it has ended.
    pub(super) fn weigh_the_edit(&mut self) {
        if let Some(before) = self.outlay_before_edit
            && !self.is_renewing()
        {
            self.advice = self.outlay().advice_since(before);
        }
    }

    fn outlay(&self) -> Outlay {
        Outlay::of(self.job(), self.totals().job.seconds)
    }

    /// What the next change is to be weighed against. A layout that is still being arranged is no fair measure.
    fn outlay_to_compare_with(&self, step: Step) -> Option<Outlay> {
        if self.run().is_some() {
            None
        } else if step == Step::WithTheLast || !self.is_checked || self.is_renewing() {
            self.outlay_before_edit
        } else {
            Some(self.outlay())
        }
    }

    /// `quick_search` follows the operation if that changes the job, and no run is under way.
    fn operate_then<T>(
        &mut self,
        quick_search: Start,
        step: Step,
        operation: impl FnOnce(&mut Session) -> Result<T, EditError>,
    ) -> Option<T> {
        let changes_before = self.changes();
        let outlay_before = self.outlay_to_compare_with(step);

        let has_a_locked_plate = self.job().layout.plates.iter().any(|plate| plate.locked);
        let job_before = has_a_locked_plate.then(|| self.job().clone());

        // The operator means the copies where they are seen.
        let result = match self.working_layout_on_view() {
            Some(layout) => self.session.with_layout(layout, operation),
            None => operation(&mut self.session),
        };

        if self.changes() != changes_before {
            self.adjustment = None;
            self.outlay_before_edit = outlay_before;
            self.selection.is_stopped_by_the_edge = false;
            self.follow_job();
            self.tend_scaffolds();
            self.hand_job_to_a_search(quick_search);
        }

        if let Some(moved) = job_before.and_then(|before| before.locked_plates_moved_in(self.job())) {
            self.tell(Tone::Warning, format!("Note that {moved}."));
        }
        if let Err(error) = &result {
            self.tell(Tone::Refusal, format!("Nothing was changed: {error}."));
        }
        result.ok()
    }

    fn hand_job_to_a_search(&mut self, quick_search: Start) {
        match &mut self.search {
            Some(run) if run.is_run() => {
                let job = self.session.job();
                run.revise(job.clone());
                self.is_checked = false;

                if let Err(refusal) = self.session.settings.method.check(job) {
                    self.tell(Tone::Warning, format!("The run goes on with relax, since {refusal}."));
                }
            }
            // What the abandoned search was to place still needs placing.
            Some(abandoned) if abandoned.start == Start::Arrange => self.begin_search(Start::Arrange),
            _ => self.begin_search(quick_search),
        }
    }
}

/// The quick search that an edit calls for.
fn search_after(edit: &Edit) -> Start {
    if edit.invites_placing() { Start::Arrange } else { Start::Repair }
}
