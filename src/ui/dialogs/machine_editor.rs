use super::process_rows::{cost_rows, time_rows};
use super::{Answer, Dialog, buttons, title};
use crate::config::MachineLibrary;
use crate::estimate::Estimate;
use crate::job::{Job, MAX_LENGTH, Machine, Platform, Process, Technology};
use crate::ui::widgets::{choice, heading, number, optional, row};
use egui::{TextEdit, Ui};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outline {
    Rectangular,
    Rounded,
    Round,
}

pub struct MachineEditor {
    machine: Machine,
    outline: Outline,
}

fn length(ui: &mut Ui, name: &str, tooltip: &str, value: &mut f64, least: f64) {
    row(ui, name, tooltip, |ui| ui.add(number(value, least..=MAX_LENGTH, 0.1, " mm")));
}

impl MachineEditor {
    pub fn new(machine: Machine) -> Self {
        let outline = match machine.platform {
            platform if platform.is_round() => Outline::Round,
            Platform { corner_radius: 0.0, .. } => Outline::Rectangular,
            _ => Outline::Rounded,
        };
        Self { machine, outline }
    }

    pub fn show(mut self, ui: &mut Ui, job: &Job, library: &MachineLibrary) -> Answer {
        title(ui, "Your own machine", 880.0);
        let spacing = ui.spacing().item_spacing;
        ui.spacing_mut().item_spacing.x = 28.0;
        ui.columns(3, |columns| {
            columns.iter_mut().for_each(|column| column.spacing_mut().item_spacing = spacing);
            self.machine_rows(&mut columns[0]);
            time_rows(&mut columns[1], &mut self.machine.process, self.machine.technology);
            cost_rows(&mut columns[2], &mut self.machine.process, self.machine.technology);
            self.estimate(&mut columns[2], job);
        });
        ui.spacing_mut().item_spacing = spacing;
        let machine = &self.machine;
        let verdict = machine.validate();
        let replaces =
            if library.is_own(machine.name.trim()) { "This replaces your machine of the same name." } else { " " };
        ui.colored_label(ui.visuals().warn_fg_color, verdict.as_ref().err().map_or(replaces, String::as_str));
        match buttons(ui, &["Save and use", "Cancel"], verdict.is_ok()) {
            Some(0) => {
                Answer::KeepMachine(Machine { name: machine.name.trim().into(), unverified: false, ..self.machine })
            }
            Some(_) => Answer::Cancel,
            None => Answer::Show(Dialog::EditMachine(self)),
        }
    }

    fn estimate(&self, ui: &mut Ui, job: &Job) {
        ui.add_space(6.0);
        let note = "Times, density and prices start as assumptions, not as the maker's figures. Enter your own.";
        ui.vertical(|ui| {
            ui.weak(note);
            if !job.layout.plates.is_empty() && self.machine.validate().is_ok() {
                let mut job = job.clone();
                job.machine.clone_from(&self.machine);
                ui.add_space(6.0);
                heading(ui, "The present layout");
                ui.label(Estimate::of_job(&job).to_string());
            }
        });
    }

    fn machine_rows(&mut self, ui: &mut Ui) {
        heading(ui, "Machine");
        let machine = &mut self.machine;
        row(ui, "Name", "What you call it, here and after --machine", |ui| {
            ui.add(TextEdit::singleline(&mut machine.name).desired_width(200.0))
        });
        let is_untouched = machine.process == Process::usual(machine.technology);
        if row(ui, "Technology", "How it cures a layer", |ui| {
            choice(ui, &mut machine.technology, &Technology::ALL, |kind| kind.to_string())
        }) && is_untouched
        {
            machine.process = Process::usual(machine.technology);
        }
        self.platform_rows(ui);
        let machine = &mut self.machine;
        let height = |ui: &mut Ui, height: &mut f64| ui.add(number(height, 1.0..=MAX_LENGTH, 0.5, " mm"));
        row(ui, "Height limit", "Taller parts are left off", |ui| {
            optional(ui, &mut machine.height, 250.0, "none", height)
        });
        length(ui, "Default gap", "The distance between parts that a job starts with", &mut machine.gap, 0.0);
        length(ui, "Default margin", "The distance to the edge that a job starts with", &mut machine.margin, 0.0);
        length(ui, "Layer", "The usual layer thickness", &mut machine.layer, 0.001);
        ui.separator();
        if machine.keep_outs.is_empty() {
            ui.vertical(|ui| ui.weak("Draw its keep-outs on the platform, with the Keep-out tool."));
        }
        egui::ScrollArea::vertical().max_height(84.0).show(ui, |ui| {
            let entry = |ui: &mut Ui, words: String| {
                egui::Sides::new().show(ui, |ui| ui.label(words), |ui| ui.button("Delete").clicked()).1
            };
            machine.keep_outs.retain(|keep_out| !entry(ui, keep_out.to_string()));
        });
    }

    fn platform_rows(&mut self, ui: &mut Ui) {
        let (outlines, Platform { size, corner_radius }) =
            ([Outline::Rectangular, Outline::Rounded, Outline::Round], &mut self.machine.platform);
        row(ui, "Platform", "Its outline from above", |ui| {
            choice(ui, &mut self.outline, &outlines, |outline| format!("{outline:?}"))
        });
        if self.outline == Outline::Round {
            length(ui, "Diameter", "Across the platform", &mut size.x, 1.0);
            (size.y, *corner_radius) = (size.x, size.x / 2.0);
            return;
        }
        length(ui, "Width", "From left to right", &mut size.x, 1.0);
        length(ui, "Depth", "From front to back", &mut size.y, 1.0);
        if self.outline == Outline::Rounded {
            length(ui, "Corner radius", "At most half the shorter side", corner_radius, 0.0);
        }
        *corner_radius =
            if self.outline == Outline::Rounded { corner_radius.min(size.min_element() / 2.0) } else { 0.0 };
    }
}
