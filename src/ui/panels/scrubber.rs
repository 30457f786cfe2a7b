//! The line under the plots: a slider that goes back through the plotted run's best layouts, or else a hint.

use crate::ui::workbench::{RunRecord, Workbench};
use egui::{Slider, Ui};

/// The points that are kept to the right of the slider, for the figures of the chosen layout.
const FIGURES_WIDTH: f32 = 150.0;
const MIN_SLIDER_WIDTH: f32 = 40.0;

pub fn scrubber(ui: &mut Ui, bench: &mut Workbench) {
    if bench.run().is_some() {
        ui.weak("Drag a part to lock it: the others make way.");
        return;
    }
    let Some(run) = bench.present_run() else {
        ui.weak("The course of each run is plotted here.");
        return;
    };

    if let Some(milestone) = milestone_slider(ui, bench, run) {
        bench.take_back(run.number, milestone);
    }
}

/// Returns the index of the milestone that the slider has been moved to, if it has been moved.
fn milestone_slider(ui: &mut Ui, bench: &Workbench, run: &RunRecord) -> Option<usize> {
    let last = run.milestones.len() - 1;
    let on_view = run.milestones.iter().rposition(|milestone| *milestone.layout == bench.job().layout);
    let mut chosen = on_view.unwrap_or(last);

    let label = ui.weak("Earlier bests");
    ui.spacing_mut().slider_width = (ui.available_width() - FIGURES_WIDTH).max(MIN_SLIDER_WIDTH);
    let slider = Slider::new(&mut chosen, 0..=last.max(1)).show_value(false);
    let slider = ui.add_enabled(last > 0, slider).labelled_by(label.id);

    if on_view.is_some() {
        let milestone = &run.milestones[chosen.min(last)];
        ui.weak(format!("{} at {:.1} s", run.figure_of(milestone), milestone.seconds));
    } else {
        ui.weak("edited since");
    }

    slider.on_hover_text("Go back to a layout that was the best earlier in this run").changed().then_some(chosen)
}
