//! Changing the job through its session, and handing the changed job to a search.
//!
//! An operation that fails leaves a message. One that fails or changes nothing disturbs no search.

use super::state::{OpenEdit, Workbench};
use crate::job::Edit;
use crate::pack::Start;
use crate::session::{EditError, Session};
use crate::ui::tone::Tone;
use std::time::{Duration, Instant};

/// Edits with one label that come this close together, such as the nudges of a held key, are undone as one.
const MERGE_WITHIN: Duration = Duration::from_millis(700);

impl Workbench {
    /// Runs any operation of the session, and then finds places for the copies that have none. Returns what the
    /// operation returns, unless it fails.
    pub fn operate<T>(&mut self, operation: impl FnOnce(&mut Session) -> Result<T, EditError>) -> Option<T> {
        self.open_edit = None;
        self.operate_then(Start::Arrange, operation)
    }

    /// Makes an edit, as one step to undo.
    pub fn edit(&mut self, edit: Edit) {
        self.open_edit = None;
        self.operate_then(search_after(&edit), |session| session.edit(edit));
    }

    /// Makes a later stage of the last edit, which is undone with it however long after it comes.
    pub fn amend(&mut self, edit: Edit) {
        self.open_edit = None;
        self.operate_then(search_after(&edit), |session| session.amend(edit));
    }

    /// Makes one of the stream of edits that comes from dragging a value or holding a key. The stream is one step to
    /// undo.
    pub fn edit_merging(&mut self, edit: Edit) {
        let label = edit.label();
        let continues =
            self.open_edit.as_ref().is_some_and(|last| last.label == label && last.made.elapsed() < MERGE_WITHIN);

        let changes_before = self.changes();
        let make = if continues { Session::amend } else { Session::edit };
        self.operate_then(search_after(&edit), |session| make(session, edit));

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
        step(&mut self.session);

        self.follow_job();
        self.begin_search(Start::Repair);
    }

    /// `quick_search` follows the operation if that changes the job, and no run is under way.
    fn operate_then<T>(
        &mut self,
        quick_search: Start,
        operation: impl FnOnce(&mut Session) -> Result<T, EditError>,
    ) -> Option<T> {
        let changes_before = self.changes();

        let has_a_locked_plate = self.job().layout.plates.iter().any(|plate| plate.locked);
        let job_before = has_a_locked_plate.then(|| self.job().clone());

        // The operator means the copies where they are seen.
        let result = match self.working_layout_on_view() {
            Some(layout) => self.session.with_layout(layout, operation),
            None => operation(&mut self.session),
        };

        if self.changes() != changes_before {
            self.follow_job();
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
