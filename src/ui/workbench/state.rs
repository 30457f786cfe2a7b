//! The workbench itself: what it holds, and what can be read from it.

use super::advice::Advice;
use super::outlay::Outlay;
use super::record::{Prospect, RunRecord};
use super::renewal::Renewal;
use super::search::Search;
use super::selection::Selection;
use super::totals::Totals;

use crate::formats::Project;
use crate::job::{CopyId, CuringStep, Fault, Job, KeepOutId, Layout};
use crate::pack::{Figures, Method, Settings, Start};
use crate::session::{History, PackError, SendError, Sending, Session};
use crate::ui::command::Command;
use crate::ui::task::{Task, Waker};
use crate::ui::tone::Tone;
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Most quick searches are over in this time, so the views need not mark the layout as unchecked meanwhile.
const BLINK: Duration = Duration::from_millis(150);

pub struct Workbench {
    pub selection: Selection,
    /// The position in the layout of the plate on view.
    pub plate: usize,
    /// Whether a run's best layout is on view, and not the one that is being annealed.
    pub shows_best: bool,
    pub advice: Option<Advice>,
    /// Whether the machine's keep-outs have changed since the app last saved the machine.
    pub has_changed_machine: bool,

    pub(super) session: Session,
    pub(super) search: Option<Search>,
    /// The search for room on the plate that the selection is being sent to.
    pub(super) sending: Option<Task<Result<Sending, SendError>>>,
    pub(super) renewal: Renewal,
    pub(super) waiting: Option<Waiting>,
    pub(super) is_checked: bool,
    pub(super) conflicts: Arc<Vec<Fault>>,
    /// The latest runs, with the oldest first.
    pub(super) runs: Vec<RunRecord>,
    pub(super) prospect: Option<Prospect>,
    /// The copies that the last run placed. All others count as new.
    pub(super) packed: BTreeSet<CopyId>,
    /// The last edit, if the next one may be merged with it.
    pub(super) open_edit: Option<OpenEdit>,
    pub(super) adjustment: Option<Adjustment>,
    /// What the layout took before the last step to undo, if that was an edit and no run was under way.
    pub(super) outlay_before_edit: Option<Outlay>,
    pub(super) waker: Waker,
    /// The messages that the operator has yet to be shown.
    pub(super) untold: Vec<(Tone, String)>,
    totals: OnceCell<Totals>,
}

/// What the operator has asked for, and has to wait until the scaffolds are up to date.
pub(super) enum Waiting {
    Run(RunRequest),
    Command(Command),
}

pub(super) struct RunRequest {
    pub start: Start,
    /// Readies the job before the run starts, since a run may be over before it hears of an edit.
    pub prepare: fn(&mut Session, &Start) -> Result<(), PackError>,
    /// How many times longer the run is to last than the operator's settings say.
    pub stretch: f64,
    /// What the job came to before its parts were oriented for this run, if they were.
    pub before_orienting: Option<Figures>,
}

impl RunRequest {
    /// A run of the usual length, which is one step to undo.
    pub fn new(start: Start) -> Self {
        Self { start, prepare: Session::begin_run, stretch: 1.0, before_orienting: None }
    }
}

pub(super) struct OpenEdit {
    pub label: &'static str,
    pub made: Instant,
}

/// A row of edits to one setting. Each starts from the layout that the first one found, so that a part which made way
/// for a passing value goes back.
pub(super) struct Adjustment {
    pub setting: Setting,
    pub layout: Layout,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Rules,
    KeepOut(KeepOutId),
}

impl Workbench {
    /// The project's layout is checked, and repaired if need be, by a search that starts at once.
    pub fn new(project: Project, waker: Waker) -> Self {
        let mut bench = Self {
            selection: Selection::default(),
            plate: 0,
            shows_best: false,
            advice: None,
            has_changed_machine: false,
            session: Session::new(project).with_undo(),
            search: None,
            sending: None,
            renewal: Renewal::Done,
            waiting: None,
            is_checked: true,
            conflicts: Arc::default(),
            runs: Vec::new(),
            prospect: None,
            packed: BTreeSet::new(),
            open_edit: None,
            adjustment: None,
            outlay_before_edit: None,
            waker,
            untold: Vec::new(),
            totals: OnceCell::new(),
        };

        bench.packed = bench.placed_copies().collect();
        bench.begin_search(Start::Repair);
        bench.tend_scaffolds();
        bench
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn job(&self) -> &Job {
        self.session.job()
    }

    pub fn project(&self) -> Project {
        self.session.project()
    }

    pub fn history(&self) -> &History {
        self.session.history()
    }

    /// Counts the changes to the job.
    pub fn changes(&self) -> u64 {
        self.session.changes()
    }

    pub fn settings(&self) -> &Settings {
        &self.session.settings
    }

    /// A run that is under way follows changes to its schedule, its time limit and a flock's neighbours.
    pub fn settings_mut(&mut self) -> &mut Settings {
        &mut self.session.settings
    }

    /// The method that Pack would use.
    pub fn method(&self) -> Method {
        match self.settings().method {
            Method::Auto => self.totals().auto_choice.method,
            named => named,
        }
    }

    /// The run that is under way. The quick search after an edit is no run.
    pub fn run(&self) -> Option<&Search> {
        self.search.as_ref().filter(|search| search.is_run())
    }

    /// Whether a run is under way, or waits for scaffolds.
    pub fn has_a_run(&self) -> bool {
        self.run().is_some() || matches!(self.waiting, Some(Waiting::Run(_)))
    }

    pub fn is_renewing(&self) -> bool {
        matches!(self.renewal, Renewal::UnderWay(_))
    }

    /// Whether scaffolds are being renewed or any search is under way, even a paused one.
    pub fn is_busy(&self) -> bool {
        self.search.is_some() || self.sending.is_some() || self.is_renewing()
    }

    /// Whether the picture can change without the operator doing anything.
    pub fn is_working(&self) -> bool {
        self.search.as_ref().is_some_and(|search| !search.is_at_rest()) || self.sending.is_some() || self.is_renewing()
    }

    /// Whether the work that follows an edit has only just begun.
    pub fn is_blinking(&self) -> bool {
        match &self.renewal {
            Renewal::UnderWay(worker) => worker.began.elapsed() < BLINK,
            Renewal::Done | Renewal::Stopped(_) => self.search.as_ref().is_some_and(|search| search.age() < BLINK),
        }
    }

    /// Whether the job's layout has passed the exact check since the job last changed.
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

    pub fn totals(&self) -> &Totals {
        self.totals.get_or_init(|| Totals::of(self.job()))
    }

    /// The cured area by height of the plate on view.
    pub fn cured_areas(&self) -> &[CuringStep] {
        if self.plate >= self.job().layout.plates.len() {
            return &[];
        }
        self.totals().cured_areas(self.job(), self.plate)
    }

    /// Keeps a message until the window takes it, to show it as a notice.
    pub fn tell(&mut self, tone: Tone, text: impl Into<String>) {
        self.untold.push((tone, text.into()));
    }

    pub fn take_messages(&mut self) -> Vec<(Tone, String)> {
        std::mem::take(&mut self.untold)
    }

    pub(super) fn placed_copies(&self) -> impl Iterator<Item = CopyId> {
        self.job().layout.placements().map(|placed| placed.copy)
    }

    /// Starts a search on the job as it is, in the place of any that is under way.
    pub(super) fn begin_search(&mut self, start: Start) {
        self.search = None;
        self.advice = None;

        if self.job().parts().is_empty() {
            self.is_checked = true;
            self.conflicts = Arc::default();
            return;
        }

        // A run starts from a layout that is as sound as it was. A quick search starts because that is in doubt.
        if start.anneals() {
            self.adjustment = None;
            self.outlay_before_edit = None;
        } else {
            self.is_checked = false;
        }
        self.search = Some(Search::begin(self.job().clone(), *self.settings(), start, &self.waker));
    }

    /// Brings all that refers to the job into line with it, after it has changed.
    pub(super) fn follow_job(&mut self) {
        let job = self.session.job();

        self.totals = OnceCell::new();
        self.plate = self.plate.min(job.layout.plates.len().saturating_sub(1));
        self.selection.prune(job);

        // Conflicts are described by their parts' names, so they cannot outlast a part until the next check.
        let is_gone = |copy: CopyId| job.find_part(copy.part).is_none();
        if self.conflicts.iter().flat_map(Fault::copies).any(is_gone) {
            self.conflicts = Arc::default();
        }
    }
}
