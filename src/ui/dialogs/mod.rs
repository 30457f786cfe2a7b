//! The dialogs, of which one at most is open. Each is shown by value, and answers with what is to happen next.

mod calibration;
mod comparison;
mod help;
mod machine_editor;
mod machine_picker;
mod path_prompt;
mod process_rows;
mod question;
mod sheets;
mod units;

pub use calibration::Calibration;
pub use comparison::Comparison;
pub use machine_picker::MachinePicker;
pub use path_prompt::PathPrompt;
pub use question::{Leaving, Question};
pub use units::UnitsQuestion;

use super::files::Purpose;
use crate::config::{Autosave, MachineLibrary};
use crate::formats::Format;
use crate::job::{Job, Machine, Part};
use egui::{Align, Frame, Layout, Ui};
use machine_editor::MachineEditor;
use std::path::PathBuf;

pub enum Dialog {
    Help,
    Calibrate(Calibration),
    Compare(Box<Comparison>),
    Machines(MachinePicker),
    EditMachine(MachineEditor),
    Path(PathPrompt),
    Question(Question),
    Sheets,
    Units(UnitsQuestion),
}

pub enum Answer {
    /// The same dialog again, or the next.
    Show(Dialog),
    Cancel,
    Path(Purpose, PathBuf),
    Export(Format),
    Write(crate::formats::Output),
    SaveThen(Leaving),
    Leave(Leaving),
    Recover(Autosave),
    Reload(Vec<Part>),
    /// For the parts from these files.
    UseSizing(crate::formats::Sizing, Vec<PathBuf>),
    AskForSheet,
    SetSheets(Vec<std::sync::Arc<crate::job::Sheet>>),
    /// One of the results of a comparison.
    Take(Box<crate::pack::Entry>),
    UseMachine(Machine),
    /// Save it among the operator's own, and use it.
    KeepMachine(Machine),
    RemoveMachine(String),
}

impl Dialog {
    pub fn show(self, context: &egui::Context, job: &Job, machines: &MachineLibrary) -> Answer {
        let frame = Frame::popup(&context.global_style()).inner_margin(18);
        // An id for each kind, since an area starts from the size that it last had.
        let modal = egui::Modal::new(egui::Id::unique(std::mem::discriminant(&self))).frame(frame);
        let shown = modal.show(context, |ui| match self {
            Self::Help => help::show(ui),
            Self::Machines(picker) => picker.show(ui, &job.machine, machines),
            Self::EditMachine(editor) => editor.show(ui, job, machines),
            Self::Calibrate(calibration) => calibration.show(ui),
            Self::Compare(comparison) => comparison.show(ui, job),
            Self::Path(prompt) => prompt.show(ui),
            Self::Question(question) => question.show(ui),
            Self::Sheets => sheets::show(ui, job),
            Self::Units(question) => question.show(ui),
        });
        let is_escaped = !shown.any_popup_open
            && !context.text_edit_focused()
            && context.input(|input| input.key_pressed(egui::Key::Escape));
        if is_escaped { Answer::Cancel } else { shown.inner }
    }
}

fn title(ui: &mut Ui, text: &str, width: f32) {
    ui.set_width(width);
    ui.heading(text);
    ui.add_space(6.0);
}

/// The row at the foot of a dialog, the main choice first and on the right. Returns the one that was clicked.
fn buttons(ui: &mut Ui, labels: &[&str], main_is_enabled: bool) -> Option<usize> {
    ui.add_space(10.0);
    let size = egui::vec2(84.0, 28.0);
    let row = |ui: &mut Ui| {
        let is_clicked = |&index: &usize| match index {
            0 => {
                ui.add_enabled(main_is_enabled, super::widgets::primary_button(ui, labels[0]).min_size(size)).clicked()
            }
            _ => ui.add(egui::Button::new(labels[index]).min_size(size)).clicked(),
        };
        (0..labels.len()).filter(is_clicked).last()
    };
    ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), size.y), Layout::right_to_left(Align::Center), row)
        .inner
}
