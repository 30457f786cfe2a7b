//! The panel beside the part: its supports, how well they hold it, its points and its label.

use crate::job::{Part, PointEdits};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::panels::part_support_rows;
use crate::ui::widgets::{heading, primary_button};
use crate::ui::workbench::Workbench;
use crate::words::count;
use egui::{Label, RichText, Ui};

pub fn show(ui: &mut Ui, controls: &mut Controls, part: &Part) {
    ui.add(Label::new(RichText::new(part.title()).strong()).truncate());
    part_support_rows(ui, controls.bench, part);

    let job = controls.bench.job();
    let is_supported = job.support_weight_of(part).is_some();
    if job.lacks_supports(part) {
        let command = Command::SupportSelection;
        controls.button(ui, command, primary_button(ui, command.label()));
    }

    if is_supported {
        ui.separator();
        heading(ui, "Points");
        point_rows(ui, controls.bench, part);
    }
    if part.supports.label_spot.is_some() {
        ui.separator();
        heading(ui, "Label");
        label_rows(ui, controls.bench, part);
    }
}

fn point_rows(ui: &mut Ui, bench: &mut Workbench, part: &Part) {
    let PointEdits { added, removed } = &part.supports.points;
    let found = part.support_points().len() - added.len();

    let mut counts = vec![format!("{} found", count(found, "point"))];
    for (points, how) in [(added.len(), "added"), (removed.len(), "removed")] {
        if points > 0 {
            counts.push(format!("{points} {how}"));
        }
    }
    ui.label(counts.join(" · "));

    if part.supports.points != PointEdits::default()
        && ui.button("Back to the found points").on_hover_text("Forget the points that you added or removed").clicked()
    {
        bench.change_wishes_of(part.clone(), |wishes| wishes.points = PointEdits::default());
    }
}

fn label_rows(ui: &mut Ui, bench: &mut Workbench, part: &Part) {
    let tooltip = "If the job has labels, it then goes on the raft or on a tab";
    if ui.button("Take the label off the part").on_hover_text(tooltip).clicked() {
        bench.change_wishes_of(part.clone(), |wishes| wishes.label_spot = None);
    }
}
