//! The panel of settings. Its upper part has tabs for the job, its supports and the selection. The annealing is below
//! them, so that it is within reach while a part is being dragged.
//!
//! The rules and the goal are part of the job, so a change to them is an edit that can be undone. The search's settings
//! are changed in place.

use super::inspector::Inspector;
use super::job_rows::{goal_rows, rule_rows, shortest_length_row};
use super::keep_out::KeepOutPanel;
use super::search_rows::{expert_rows, search_rows};
use super::support_rows::job_support_rows;
use crate::job::{Edit, KeepOutId, PartId, Stock};
use crate::ui::controls::Controls;
use crate::ui::widgets::{caution_text, follow_the_focus, heading};
use crate::ui::workbench::Workbench;
use egui::{Button, Frame, Margin, Panel, ScrollArea, Ui};
use std::collections::BTreeSet;

/// The height, in points, that holds the supports' tab and the annealing without scrolling.
const HEIGHT_FOR_BOTH: f32 = 560.0;
const ANNEALING_MARGIN: Margin = Margin { top: 8, ..Margin::ZERO };

#[derive(Default)]
pub struct SettingsPanel {
    tab: Tab,
    inspector: Inspector,
    keep_out_panel: KeepOutPanel,
    /// The parts that were selected in the last frame. Selecting others brings their tab to the front.
    last_selected: BTreeSet<PartId>,
    last_keep_out: Option<KeepOutId>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Job,
    Supports,
    Selection,
}

impl SettingsPanel {
    /// Gives the keyboard to the name of the selected part, or to the first number of the selected keep-out.
    pub fn begin_typing(&mut self, bench: &Workbench) {
        self.tab = Tab::Selection;
        match bench.selection.keep_out() {
            Some(_) => self.keep_out_panel.wants_focus = true,
            None => self.inspector.wants_name_focus = true,
        }
    }

    pub fn show_supports(&mut self) {
        self.tab = Tab::Supports;
    }

    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls) {
        // The supports need the room in a small window, and give it up only to a run.
        if self.tab != Tab::Supports || ui.available_height() >= HEIGHT_FOR_BOTH || controls.bench.has_a_run() {
            let frame = Frame::new().inner_margin(ANNEALING_MARGIN);
            Panel::bottom("annealing").frame(frame).resizable(false).show(ui, |ui| {
                heading(ui, "Annealing");
                search_rows(ui, controls.bench);
            });
        }

        self.tabs(ui, controls.bench);
        ScrollArea::vertical().id_salt(self.tab as u8).auto_shrink(false).show(ui, |ui| {
            match self.tab {
                Tab::Job => job_sections(ui, controls.bench),
                Tab::Supports => job_support_rows(ui, controls),
                Tab::Selection if self.last_keep_out.is_some() => self.keep_out_panel.show(ui, controls),
                Tab::Selection => self.inspector.show(ui, controls),
            }
            follow_the_focus(ui);
        });
    }

    fn tabs(&mut self, ui: &mut Ui, bench: &Workbench) {
        let selected = bench.selection.parts();
        let keep_out = bench.selection.keep_out();
        let has_selection = !selected.is_empty() || keep_out.is_some();

        if selected != self.last_selected || keep_out != self.last_keep_out {
            self.tab = if has_selection { Tab::Selection } else { Tab::Job };
            self.last_selected = selected;
            self.last_keep_out = keep_out;
        }

        ui.columns_const(|[left, middle, right]| {
            self.tab_button(left, Tab::Job, "Job");
            self.tab_button(middle, Tab::Supports, "Supports");
            right.add_enabled_ui(has_selection, |ui| self.tab_button(ui, Tab::Selection, "Selection"));
        });
        ui.separator();
    }

    fn tab_button(&mut self, ui: &mut Ui, tab: Tab, title: &str) {
        let size = [ui.available_width(), ui.spacing().interact_size.y];
        let button = ui.add_sized(size, Button::selectable(self.tab == tab, title));

        if button.on_disabled_hover_text("Select a part or a keep-out to see its own settings").clicked() {
            self.tab = tab;
        }
    }
}

fn job_sections(ui: &mut Ui, bench: &mut Workbench) {
    // The shortest length is for those who cut outlines from a roll. Others find it among the rarer settings.
    let is_length_of_interest =
        bench.job().goal().shortens() || (bench.job().is_flat() && !bench.job().parts().is_empty());

    heading(ui, "Goal");
    goal_section(ui, bench);
    if is_length_of_interest {
        length_row(ui, bench);
    }
    for idle in bench.session().idle_settings(bench.method()) {
        ui.label(caution_text(ui, format!("⚠ {idle}")));
    }
    ui.separator();

    heading(ui, "Rules");
    let mut rules = bench.job().rules;
    if rule_rows(ui, &mut rules, bench.job().platform().area()) {
        bench.edit_merging(Edit::SetRules(rules));
    }
    ui.separator();

    ui.collapsing("More settings", |ui| {
        expert_rows(ui, bench);
        if !is_length_of_interest {
            length_row(ui, bench);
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

/// A strip has no other goal than its length, and a sheet cannot be shortened.
fn length_row(ui: &mut Ui, bench: &mut Workbench) {
    let mut goal = bench.job().goal();

    if *bench.job().stock() == Stock::Platform && shortest_length_row(ui, &mut goal) {
        bench.edit_merging(Edit::SetGoal(goal));
    }
}
