//! The table of finished runs.

use crate::ui::widgets::short;
use crate::ui::workbench::{RunRecord, Workbench};
use crate::words::percent;
use egui::{Button, Grid, Ui};

const COLUMNS: [&str; 12] =
    ["Run", "Method", "Parts", "Plates", "Plate 1", "Time", "Gap", "Rotation", "Chain", "δ", "Acceptance", "Seed"];

pub fn runs_window(ui: &Ui, bench: &mut Workbench, is_open: &mut bool) {
    let window =
        egui::Window::new("Runs").open(is_open).collapsible(false).resizable(false).default_pos([280.0, 110.0]);
    window.show(ui.ctx(), |ui| {
        if bench.runs().is_empty() {
            ui.weak("Each run of Pack is listed here, with its settings and its result.");
            return;
        }
        let mut taken = None;
        let table = |ui: &mut Ui| {
            COLUMNS.iter().for_each(|&column| drop(ui.weak(column)));
            ui.end_row();
            for (index, run) in bench.runs().iter().enumerate().rev() {
                let last = run.milestones.len() - 1;
                cells(run).into_iter().for_each(|cell| drop(ui.label(cell)));
                let is_on_view = *run.milestones[last].layout == bench.job().layout;
                let button = Button::new(if is_on_view { "On view" } else { "Take back" });
                if ui.add_enabled(!is_on_view && bench.run().is_none(), button).clicked() {
                    taken = Some((index, last));
                }
                ui.end_row();
            }
        };
        egui::ScrollArea::vertical()
            .max_height(320.0)
            .show(ui, |ui| Grid::new("runs").striped(true).min_col_width(24.0).spacing([14.0, 4.0]).show(ui, table));
        taken.into_iter().for_each(|(run, milestone)| bench.take_back(run, milestone));
    });
}

fn cells(run: &RunRecord) -> [String; COLUMNS.len()] {
    let (result, schedule) = (&run.milestones[run.milestones.len() - 1], run.settings.schedule);
    [
        run.number.to_string(),
        run.annealing.method.name().into(),
        result.layout.placements().count().to_string(),
        result.layout.plates.len().to_string(),
        percent(result.coverage),
        format!("{:.1} s", run.seconds),
        format!("{} mm", short(run.rules.gap)),
        run.rules.rotation.to_string(),
        schedule.chain_length.to_string(),
        schedule.delta.map_or("auto".into(), short),
        percent(schedule.acceptance),
        run.settings.seed.to_string(),
    ]
}
