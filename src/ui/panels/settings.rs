//! The panel of settings: those of the search, then the job's rules and its goal.
//!
//! The rules and the goal are part of the job, so a change to them is an edit that can be undone. The search's settings
//! are changed in place.

use super::job_rows::{goal_rows, rule_rows};
use super::search_rows::search_rows;
use crate::job::{Edit, Stock};
use crate::ui::widgets::{caution_text, heading};
use crate::ui::workbench::Workbench;
use egui::{ScrollArea, Ui};

pub fn settings(ui: &mut Ui, bench: &mut Workbench) {
    ScrollArea::vertical().show(ui, |ui| {
        // Annealing comes first, so that it stays in view above the inspector while a part is being dragged.
        heading(ui, "Annealing");
        search_rows(ui, bench);
        ui.separator();

        heading(ui, "Rules");
        let mut rules = bench.job().rules;
        if rule_rows(ui, &mut rules, bench.job().platform().area()) {
            bench.edit_merging(Edit::SetRules(rules));
        }
        ui.separator();

        heading(ui, "Goal");
        goal_section(ui, bench);

        for idle in bench.session().idle_settings(bench.method()) {
            ui.label(caution_text(ui, format!("⚠ {idle}")));
        }
    });
}

fn goal_section(ui: &mut Ui, bench: &mut Workbench) {
    if let Stock::Strip(strip) = bench.job().stock() {
        ui.label(format!("The least length of a strip {} mm deep.", strip.depth));
        ui.weak("For another goal, choose a machine or sheets.");
        return;
    }

    let mut goal = bench.job().goal();
    if goal_rows(ui, &mut goal, bench.job().layout.plates.len()) {
        bench.edit_merging(Edit::SetGoal(goal));
    }
}
