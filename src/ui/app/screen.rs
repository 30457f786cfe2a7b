//! The state of the views and panels: what is open, and what each remembers between frames. None of it is saved.

use super::folds::Folds;
use crate::ui::dialogs::Dialog;
use crate::ui::foil::FoilView;
use crate::ui::notices::Notices;
use crate::ui::orientation::OrientationView;
use crate::ui::panels::{PartsPanel, PlateStrip, SettingsPanel};
use crate::ui::points::PointsView;
use crate::ui::task::Waker;
use crate::ui::views::Stage;
use crate::ui::workbench::Workbench;
use crate::ui::workspace::Workspace;
use egui::Context;

pub struct Screen {
    pub stage: Stage,
    pub orientation: OrientationView,
    pub points: PointsView,
    pub foil: FoilView,
    pub dialog: Option<Dialog>,
    pub(super) workspace: Workspace,
    pub(super) parts_panel: PartsPanel,
    pub(super) settings_panel: SettingsPanel,
    pub(super) plate_strip: PlateStrip,
    pub(super) folds: Folds,
    pub(super) notices: Notices,
    pub(super) shows_runs: bool,
    /// The title that the window was last given.
    pub(super) title: String,
}

impl Screen {
    pub(super) fn new(waker: &Waker) -> Self {
        Self {
            stage: Stage::default(),
            orientation: OrientationView::new(waker.clone()),
            points: PointsView::default(),
            foil: FoilView::new(waker.clone()),
            dialog: None,
            workspace: Workspace::Plates,
            parts_panel: PartsPanel::default(),
            settings_panel: SettingsPanel::default(),
            plate_strip: PlateStrip::default(),
            folds: Folds::default(),
            notices: Notices::default(),
            shows_runs: false,
            title: String::new(),
        }
    }

    /// Opens the workspace for one part, or returns to the plates if it is open already. If nothing is selected, the
    /// workspace opens on the first part.
    pub(super) fn toggle_workspace(&mut self, workspace: Workspace, bench: &mut Workbench) {
        if self.workspace == workspace {
            self.return_to_the_plates();
            return;
        }

        self.workspace = workspace;
        if bench.selection.is_empty() {
            bench.selection.add_parts(bench.job().parts().first().map(|part| part.id));
        }
    }

    pub(super) fn show_support_settings(&mut self) {
        self.folds.shows_settings = true;
        self.settings_panel.show_supports();
    }

    pub(super) fn return_to_the_plates(&mut self) {
        self.workspace = Workspace::Plates;
    }

    /// Takes in what the workers of the orientation and foil views have found since the last frame.
    pub(super) fn poll(&mut self, context: &Context, bench: &mut Workbench) {
        // Without a part, the workspaces for one part have nothing to show.
        if bench.job().parts().is_empty() {
            self.return_to_the_plates();
        }

        if self.workspace != Workspace::Points {
            self.points.let_go();
        }
        self.folds.follow(bench);

        // Both views are polled even while closed, since work that they have started goes on.
        self.orientation.poll(context, bench, self.workspace, &mut self.notices);
        self.foil.poll(bench, self.workspace);
    }

    /// Drops whatever shows the job that was open, or works on it.
    pub(super) fn forget_job(&mut self, waker: &Waker) {
        self.close_comparison();
        self.return_to_the_plates();
        self.stage.reset();
        self.folds.forget_job();
        self.orientation = OrientationView::new(waker.clone());
        self.points = PointsView::default();
        self.foil = FoilView::new(waker.clone());
    }

    /// A comparison of methods must close when parts go, since its layouts refer to them.
    pub(super) fn close_comparison(&mut self) {
        if matches!(self.dialog, Some(Dialog::Compare(_))) {
            self.dialog = None;
        }
    }
}
