use super::{Answer, Dialog, buttons, title};
use crate::config::Autosave;
use crate::formats::{Format, Output};
use crate::job::Part;
use crate::ui::theme;
use egui::Ui;
use std::path::PathBuf;

/// The ways of leaving the present job.
#[derive(Clone, Debug, PartialEq)]
pub enum Leaving {
    New,
    Open(PathBuf),
    OpenLayout(Vec<PathBuf>),
    Quit,
}

pub enum Question {
    Unsaved(Leaving),
    ExportAnyway {
        format: Format,
        conflicts: Vec<String>,
        left_off: Vec<String>,
    },
    /// With the files that are in its way.
    Replace(Output, Vec<PathBuf>),
    Recover(Autosave),
    Reload(Vec<Part>),
}

const WIDTH: f32 = 480.0;

impl Question {
    pub fn show(self, ui: &mut Ui) -> Answer {
        let chosen = match &self {
            Self::Unsaved(_) => {
                title(ui, "Save this job first?", WIDTH);
                ui.label("It has changes that are in no project file.");
                buttons(ui, &["Save", "Don't save", "Cancel"], true)
            }
            Self::ExportAnyway { conflicts, left_off, .. } => {
                title(ui, "Before you export", WIDTH);
                let palette = theme::palette(ui);
                let lists = [
                    ("Locked parts break the rules:", conflicts, palette.conflict),
                    ("These parts are on no plate:", left_off, palette.caution),
                ];
                egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                    for (lead, lines, colour) in lists.into_iter().filter(|list| !list.1.is_empty()) {
                        ui.colored_label(colour, lead);
                        ui.label(lines.join("\n"));
                    }
                });
                buttons(ui, &["Export anyway", "Cancel"], true)
            }
            Self::Replace(_, files) => {
                title(ui, "Replace these files?", WIDTH);
                ui.label("Each plate gets a file of its own, and these are there already.");
                let names: Vec<_> =
                    files.iter().filter_map(|file| file.file_name()).map(|name| name.to_string_lossy()).collect();
                egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| ui.weak(names.join("\n")));
                buttons(ui, &["Replace", "Cancel"], true)
            }
            Self::Reload(parts) => {
                title(ui, "Reload what has changed?", WIDTH);
                ui.label("The files of these parts have changed. Each keeps its place if it still fits.");
                let names: Vec<&str> = parts.iter().map(|part| part.name.as_str()).collect();
                egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| ui.weak(names.join("\n")));
                buttons(ui, &["Reload", "Keep the old"], true)
            }
            Self::Recover(_) => {
                title(ui, "Recover unsaved work?", WIDTH);
                ui.label("vatnest ended while a job had changes that were not saved.");
                buttons(ui, &["Recover", "Discard", "Ask next time"], true)
            }
        };
        match (self, chosen) {
            (question, None) => Answer::Show(Dialog::Question(question)),
            (Self::Unsaved(leaving), Some(0)) => Answer::SaveThen(leaving),
            (Self::Unsaved(leaving), Some(1)) => Answer::Leave(leaving),
            (Self::ExportAnyway { format, .. }, Some(0)) => Answer::Export(format),
            (Self::Replace(output, _), Some(0)) => Answer::Write(output),
            (Self::Reload(parts), Some(0)) => Answer::Reload(parts),
            (Self::Recover(autosave), Some(0)) => Answer::Recover(autosave),
            (Self::Recover(autosave), Some(1)) => {
                autosave.discard();
                Answer::Cancel
            }
            _ => Answer::Cancel,
        }
    }
}
