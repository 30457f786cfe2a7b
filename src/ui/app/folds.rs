//! Which of the panels round the views are open.

use crate::ui::command::Foldable;
use crate::ui::workbench::Workbench;

pub struct Folds {
    pub shows_parts: bool,
    pub shows_settings: bool,
    pub shows_plots: bool,
    /// The plots open by themselves once, with the first run that has something to plot.
    have_plots_opened: bool,
}

impl Default for Folds {
    fn default() -> Self {
        Self { shows_parts: true, shows_settings: true, shows_plots: false, have_plots_opened: false }
    }
}

impl Folds {
    pub fn toggle(&mut self, panel: Foldable) {
        let is_shown = match panel {
            Foldable::Parts => &mut self.shows_parts,
            Foldable::Settings => &mut self.shows_settings,
            Foldable::Plots => &mut self.shows_plots,
        };
        *is_shown = !*is_shown;
    }

    pub fn follow(&mut self, bench: &Workbench) {
        if !self.have_plots_opened && !bench.samples().is_empty() {
            self.have_plots_opened = true;
            self.shows_plots = true;
        }
    }

    /// A new job has had no run.
    pub fn forget_job(&mut self) {
        self.shows_plots = false;
        self.have_plots_opened = false;
    }
}
