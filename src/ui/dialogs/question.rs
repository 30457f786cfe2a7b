//! The questions that are asked before a step that could lose work or spoil a build.

use super::frame::{Footer, title};
use crate::config::Autosave;
use crate::formats::Format;
use crate::job::Part;
use crate::ui::files::Writing;
use crate::ui::theme;
use egui::{Color32, ScrollArea, Ui};
use std::path::PathBuf;

const WIDTH: f32 = 480.0;
const MAX_FAULT_LIST_HEIGHT: f32 = 300.0;
const MAX_NAME_LIST_HEIGHT: f32 = 200.0;

/// The ways of leaving the present job.
#[derive(Clone, Debug, PartialEq)]
pub enum Leaving {
    New,
    Open(PathBuf),
    OpenLayout(Vec<PathBuf>),
    Quit,
}

pub enum Question {
    /// Is the job to be saved before it is left?
    Unsaved(Leaving),
    /// Is the job to be exported in spite of its faults?
    ExportAnyway { format: Format, faults: ExportFaults },
    /// Is the writing to replace these files, which are in its way?
    Replace(Writing, Vec<PathBuf>),
    /// Is the work of a window that did not close properly to be opened?
    Recover(Autosave),
    /// Are these parts, whose files have changed, to be read again?
    Reload(Vec<Part>),
}

/// Each list has a line for each fault.
#[derive(Default, PartialEq)]
pub struct ExportFaults {
    pub conflicts: Vec<String>,
    pub unheld: Vec<String>,
    pub out_of_date: Vec<String>,
    pub left_off: Vec<String>,
}

#[derive(Clone, Copy)]
pub enum Decision {
    Yes,
    No,
    /// The dialog closes without an answer, and nothing happens.
    Cancel,
}

impl Question {
    /// Returns the operator's decision, once there is one.
    pub(super) fn show(&self, ui: &mut Ui) -> Option<Decision> {
        let footer = match self {
            Self::Unsaved(_) => ask_to_save(ui),
            Self::ExportAnyway { faults, .. } => ask_to_export(ui, faults),
            Self::Replace(_, files) => ask_to_replace(ui, files),
            Self::Recover(_) => ask_to_recover(ui),
            Self::Reload(parts) => ask_to_reload(ui, parts),
        };
        footer.show(ui)
    }
}

/// Each of the `ask_` functions puts its question, and returns the buttons that answer it.
type Buttons = Footer<'static, Decision>;

fn ask_to_save(ui: &mut Ui) -> Buttons {
    title(ui, "Save this job first?", WIDTH);
    ui.label("It has changes that are in no project file.");

    Footer::new("Save", Decision::Yes).button("Don't save", Decision::No).button("Cancel", Decision::Cancel)
}

fn ask_to_export(ui: &mut Ui, faults: &ExportFaults) -> Buttons {
    let ExportFaults { conflicts, unheld, out_of_date, left_off } = faults;
    title(ui, "Before you export", WIDTH);

    let palette = theme::palette(ui);
    ScrollArea::vertical().max_height(MAX_FAULT_LIST_HEIGHT).show(ui, |ui| {
        fault_list(ui, "Locked parts break the rules:", palette.conflict, conflicts);
        fault_list(ui, "These parts are not fully held, and may fail:", palette.conflict, unheld);
        fault_list(ui, "These parts keep their old supports, since a plate is locked:", palette.caution, out_of_date);
        fault_list(ui, "These parts are on no plate:", palette.caution, left_off);
    });

    Footer::new("Export anyway", Decision::Yes).button("Cancel", Decision::Cancel)
}

fn ask_to_replace(ui: &mut Ui, files: &[PathBuf]) -> Buttons {
    if files.len() == 1 {
        title(ui, "Replace this file?", WIDTH);
        ui.label("A file of the name that will be written is there already.");
    } else {
        title(ui, "Replace these files?", WIDTH);
        ui.label("Files of the names that will be written are there already.");
    }

    let names: Vec<_> = files.iter().filter_map(|file| file.file_name()).map(|name| name.to_string_lossy()).collect();
    name_list(ui, names.join("\n"));

    Footer::new("Replace", Decision::Yes).button("Cancel", Decision::Cancel)
}

fn ask_to_recover(ui: &mut Ui) -> Buttons {
    title(ui, "Recover unsaved work?", WIDTH);
    ui.label("vatnest ended while a job had changes that were not saved.");

    Footer::new("Recover", Decision::Yes).button("Discard", Decision::No).button("Ask next time", Decision::Cancel)
}

fn ask_to_reload(ui: &mut Ui, parts: &[Part]) -> Buttons {
    title(ui, "Reload what has changed?", WIDTH);
    ui.label("The files of these parts have changed. Each keeps its place if it still fits.");

    let names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
    name_list(ui, names.join("\n"));

    Footer::new("Reload", Decision::Yes).button("Keep the old", Decision::No)
}

fn fault_list(ui: &mut Ui, lead: &str, colour: Color32, faults: &[String]) {
    if !faults.is_empty() {
        ui.colored_label(colour, lead);
        ui.label(faults.join("\n"));
    }
}

fn name_list(ui: &mut Ui, lines: String) {
    ScrollArea::vertical().max_height(MAX_NAME_LIST_HEIGHT).show(ui, |ui| ui.weak(lines));
}
