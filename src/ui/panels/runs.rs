//! The window that lists the finished runs, newest first, and takes any result back.

use crate::ui::widgets::short;
use crate::ui::workbench::{Milestone, RunRecord, Workbench};
use crate::words::duration;

use egui::{Button, Grid, Pos2, ScrollArea, Ui, Vec2, Window, pos2, vec2};

const FIRST_POSITION: Pos2 = pos2(280.0, 110.0);
/// A table that is taller than this many points scrolls.
const MAX_HEIGHT: f32 = 320.0;
const MIN_COLUMN_WIDTH: f32 = 24.0;
const CELL_SPACING: Vec2 = vec2(14.0, 4.0);

struct Column {
    title: &'static str,
    cell: fn(&RunRecord) -> String,
}

const COLUMNS: &[Column] = &[
    Column { title: "Run", cell: |run| run.number.to_string() },
    Column { title: "Method", cell: |run| run.annealing.method.name().into() },
    Column { title: "Parts", cell: |run| result_of(run).layout.placements().count().to_string() },
    Column { title: "Plates", cell: |run| result_of(run).layout.plates.len().to_string() },
    Column { title: "Build time", cell: |run| run.build_seconds.map_or("–".into(), duration) },
    Column { title: "Result", cell: |run| run.figure_of(result_of(run)) },
    Column { title: "Ran for", cell: |run| format!("{:.1} s", run.seconds) },
    Column { title: "Gap", cell: |run| format!("{} mm", short(run.rules.gap)) },
    Column { title: "Rotation", cell: |run| run.rules.rotation.to_string() },
    Column { title: "Chain", cell: |run| run.settings.schedule.chain_length.to_string() },
    Column { title: "δ", cell: |run| run.settings.schedule.delta.map_or("auto".into(), short) },
    Column { title: "Acceptance", cell: |run| format!("{} %", short(100.0 * run.settings.schedule.acceptance)) },
    Column { title: "Seed", cell: |run| run.settings.seed.to_string() },
];

pub fn runs_window(ui: &Ui, bench: &mut Workbench, is_open: &mut bool) {
    let window = Window::new("Runs").open(is_open).collapsible(false).resizable(false).default_pos(FIRST_POSITION);
    window.show(ui.ctx(), |ui| contents(ui, bench));
}

fn contents(ui: &mut Ui, bench: &mut Workbench) {
    if bench.runs().is_empty() {
        ui.weak("Each run of Pack is listed here, with its settings and its result.");
        return;
    }

    let grid = Grid::new("runs").striped(true).min_col_width(MIN_COLUMN_WIDTH).spacing(CELL_SPACING);
    let area = ScrollArea::vertical().max_height(MAX_HEIGHT);
    let table = area.show(ui, |ui| grid.show(ui, |ui| rows(ui, bench)).inner);

    if let Some(index) = table.inner {
        let run = &bench.runs()[index];
        bench.take_back(run.number, run.milestones.len() - 1);
    }
}

/// Returns the index of the run whose result is to be taken back, if one was clicked.
fn rows(ui: &mut Ui, bench: &Workbench) -> Option<usize> {
    for column in COLUMNS {
        ui.weak(column.title);
    }
    ui.end_row();

    let mut taken = None;
    for (index, run) in bench.runs().iter().enumerate().rev() {
        for column in COLUMNS {
            ui.label((column.cell)(run));
        }

        let is_on_view = *result_of(run).layout == bench.job().layout;
        let button = Button::new(if is_on_view { "On view" } else { "Take back" });
        if ui.add_enabled(!is_on_view && bench.run().is_none(), button).clicked() {
            taken = Some(index);
        }
        ui.end_row();
    }
    taken
}

fn result_of(run: &RunRecord) -> &Milestone {
    run.milestones.last().expect("a run's last milestone is its result")
}
