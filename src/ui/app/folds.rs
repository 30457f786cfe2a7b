//! Which of the panels round the views are open.

use crate::pack::Figures;
use crate::ui::command::Foldable;
use crate::ui::panels::PlotSize;
use crate::ui::workbench::{Trace, Workbench};

pub struct Folds {
    pub shows_parts: bool,
    pub shows_settings: bool,
    pub shows_plots: bool,
    pub plot_size: PlotSize,
    /// The plots open by themselves with the first run that has something to plot, and close when that is undone.
    have_plots_opened: bool,
}

impl Default for Folds {
    fn default() -> Self {
        Self {
            shows_parts: true,
            shows_settings: true,
            shows_plots: false,
            plot_size: PlotSize::Small,
            have_plots_opened: false,
        }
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

        if panel != Foldable::Settings {
            self.plot_size = PlotSize::Small;
        }
    }

    pub fn follow(&mut self, bench: &Workbench) {
        if !self.have_plots_opened && has_something_to_plot(bench) {
            self.have_plots_opened = true;
            self.shows_plots = true;
        }

        let has_no_run = bench.run().is_none() && bench.present_run().is_none();
        if has_no_run && (self.have_plots_opened || self.plot_size == PlotSize::Enlarged) {
            self.forget_job();
        }
    }

    /// A new job has had no run.
    pub fn forget_job(&mut self) {
        self.shows_plots = false;
        self.plot_size = PlotSize::Small;
        self.have_plots_opened = false;
    }
}

/// A run has nothing to plot if its first layout holds everything on one plate, and no more is asked.
fn has_something_to_plot(bench: &Workbench) -> bool {
    let could_gain = |run: &Trace| run.course.first().is_some_and(Figures::leaves_room_to_gain);
    !bench.samples().is_empty() || bench.traces().first().is_some_and(could_gain)
}
