//! The state of the views and panels: what is open, and what each remembers between frames. None of it is saved.

use crate::ui::dialogs::Dialog;
use crate::ui::foil::FoilView;
use crate::ui::notices::Notices;
use crate::ui::orientation::OrientationView;
use crate::ui::panels::{Inspector, PartsPanel};
use crate::ui::task::Waker;
use crate::ui::views::Stage;

pub struct Screen {
    pub stage: Stage,
    pub orientation: OrientationView,
    pub foil: FoilView,
    pub dialog: Option<Dialog>,
    pub(super) parts_panel: PartsPanel,
    pub(super) inspector: Inspector,
    pub(super) notices: Notices,
    pub(super) shows_runs: bool,
    /// The title that the window was last given.
    pub(super) title: String,
}

/// What fills the middle of the window, and the panels above, below and to the right of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Workspace {
    Plates,
    Orientation,
    Foil,
}

impl Screen {
    pub(super) fn new(waker: &Waker) -> Self {
        Self {
            stage: Stage::default(),
            orientation: OrientationView::new(waker.clone()),
            foil: FoilView::new(waker.clone()),
            dialog: None,
            parts_panel: PartsPanel::default(),
            inspector: Inspector::default(),
            notices: Notices::default(),
            shows_runs: false,
            title: String::new(),
        }
    }

    pub(super) fn workspace(&self) -> Workspace {
        if self.foil.is_open {
            Workspace::Foil
        } else if self.orientation.is_open {
            Workspace::Orientation
        } else {
            Workspace::Plates
        }
    }

    pub(super) fn return_to_the_plates(&mut self) {
        self.orientation.is_open = false;
        self.foil.is_open = false;
    }

    /// Drops whatever shows the job that was open, or works on it.
    pub(super) fn forget_job(&mut self, waker: &Waker) {
        self.close_comparison();
        self.stage.reset();
        self.orientation = OrientationView::new(waker.clone());
        self.foil = FoilView::new(waker.clone());
    }

    /// A comparison of methods must close when parts go, since its layouts refer to them.
    pub(super) fn close_comparison(&mut self) {
        if matches!(self.dialog, Some(Dialog::Compare(_))) {
            self.dialog = None;
        }
    }
}
