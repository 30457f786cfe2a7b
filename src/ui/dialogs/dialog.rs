//! The list of dialogs, and of all that they can ask the app to do.

use super::calibration::Calibration;
use super::comparison::Comparison;
use super::frame::Reply;
use super::machine_editor::MachineEditor;
use super::machine_picker::{MachineChoice, MachinePicker};
use super::path_prompt::{ChosenPath, PathPrompt};
use super::question::{Decision, Leaving, Question};
use super::sheets::SheetsChoice;
use super::support_styles::StylesEditor;
use super::units::{ChosenSizing, UnitsQuestion};
use super::variants::{ChosenVariants, VariantsQuestion};
use super::{help, sheets};
use crate::config::{Autosave, MachineLibrary};
use crate::formats::{Format, Sizing};
use crate::job::{Job, Machine, Part, Sheet};
use crate::pack::Entry;
use crate::ui::files::{Purpose, Writing};
use crate::ui::widgets::follow_the_focus;
use egui::{Context, Frame, Id, Key, Modal, ScrollArea, Ui, Vec2};
use std::mem::discriminant;
use std::path::PathBuf;
use std::sync::Arc;

const PADDING: i8 = 18;
const DISTANCE_FROM_EDGE: f32 = 6.0;

pub enum Dialog {
    Help,
    Calibrate(Calibration),
    Compare(Box<Comparison>),
    Machines(MachinePicker),
    EditMachine(MachineEditor),
    Path(PathPrompt),
    Question(Question),
    Sheets,
    SupportStyles(StylesEditor),
    Units(UnitsQuestion),
    Variants(VariantsQuestion),
}

/// What the app is to do after a dialog has been shown.
pub enum Answer {
    /// Show the same dialog again, or the next.
    Show(Dialog),
    Cancel,
    Path(Purpose, PathBuf),
    /// Export in spite of conflicts, or of parts that are left off.
    Export(Format),
    /// Write over the files that are in the way.
    Write(Writing),
    SaveThen(Leaving),
    /// Leave the job without saving it.
    Leave(Leaving),
    Recover(Autosave),
    Reload(Vec<Part>),
    /// Give this sizing to the parts that came from these files.
    UseSizing(Sizing, Vec<PathBuf>),
    LoadVariants(ChosenVariants),
    AskForSheet,
    SetSheets(Vec<Arc<Sheet>>),
    /// Take one of the results of a comparison.
    Take(Box<Entry>),
    UseMachine(Machine),
    /// Save the machine among the operator's own, and use it.
    KeepMachine(Machine),
    /// Remove the operator's own machine of this name.
    RemoveMachine(String),
}

impl Dialog {
    pub fn show(self, context: &Context, job: &Job, machines: &MachineLibrary) -> Answer {
        // Each dialog has an id of its own, since egui starts an area from the size that it last had.
        let id = Id::unique(discriminant(&self));
        let frame = Frame::popup(&context.global_style()).inner_margin(PADDING);

        // A dialog scrolls if the window is too small for it, as a magnified one may be.
        let room = context.content_rect().size() - frame.total_margin().sum() - Vec2::splat(2.0 * DISTANCE_FROM_EDGE);
        let area = ScrollArea::both().max_width(room.x).min_scrolled_width(room.x);
        let area = area.max_height(room.y).min_scrolled_height(room.y);

        let contents = |ui: &mut Ui| {
            let answer = self.contents(ui, job, machines);
            follow_the_focus(ui);
            answer
        };
        let shown = Modal::new(id).frame(frame).show(context, |ui| area.show(ui, contents).inner);

        // An open list or a field that is being typed in has the first claim on Escape.
        let is_escape_taken = shown.any_popup_open || context.text_edit_focused();
        if !is_escape_taken && context.input(|input| input.key_pressed(Key::Escape)) {
            return Answer::Cancel;
        }
        shown.inner
    }

    fn contents(self, ui: &mut Ui, job: &Job, machines: &MachineLibrary) -> Answer {
        match self {
            Self::Calibrate(calibration) => answer(calibration.show(ui), Self::Calibrate, Answer::KeepMachine),
            Self::Compare(comparison) => answer(comparison.show(ui, job), Self::Compare, Answer::Take),
            Self::EditMachine(editor) => answer(editor.show(ui, job, machines), Self::EditMachine, Answer::KeepMachine),
            Self::Machines(picker) => answer(picker.show(ui, job, machines), Self::Machines, Answer::from),
            Self::Path(prompt) => answer(prompt.show(ui), Self::Path, Answer::from),
            Self::SupportStyles(editor) => answer(editor.show(ui), Self::SupportStyles, Answer::KeepMachine),
            Self::Units(question) => answer(question.show(ui), Self::Units, Answer::from),
            Self::Variants(question) => answer(question.show(ui), Self::Variants, Answer::LoadVariants),

            Self::Question(question) => match question.show(ui) {
                Some(decision) => answer_to(question, decision),
                None => Answer::Show(Self::Question(question)),
            },
            Self::Sheets => sheets::show(ui, job).map_or(Answer::Show(Self::Sheets), Answer::from),
            Self::Help => {
                let is_closed = help::show(ui);
                if is_closed { Answer::Cancel } else { Answer::Show(Self::Help) }
            }
        }
    }
}

fn answer<D, Choice>(reply: Reply<D, Choice>, if_open: fn(D) -> Dialog, if_chosen: fn(Choice) -> Answer) -> Answer {
    match reply {
        Reply::StillOpen(dialog) => Answer::Show(if_open(dialog)),
        Reply::Cancelled => Answer::Cancel,
        Reply::Chosen(choice) => if_chosen(choice),
    }
}

fn answer_to(question: Question, decision: Decision) -> Answer {
    match (question, decision) {
        (Question::Unsaved(leaving), Decision::Yes) => Answer::SaveThen(leaving),
        (Question::Unsaved(leaving), Decision::No) => Answer::Leave(leaving),
        (Question::ExportAnyway { format, .. }, Decision::Yes) => Answer::Export(format),
        (Question::Replace(writing, _), Decision::Yes) => Answer::Write(writing),
        (Question::Reload(parts), Decision::Yes) => Answer::Reload(parts),
        (Question::Recover(autosave), Decision::Yes) => Answer::Recover(autosave),
        (Question::Recover(autosave), Decision::No) => {
            autosave.discard();
            Answer::Cancel
        }
        (_, Decision::No | Decision::Cancel) => Answer::Cancel,
    }
}

impl From<MachineChoice> for Answer {
    fn from(choice: MachineChoice) -> Self {
        match choice {
            MachineChoice::Use(machine) => Self::UseMachine(machine),
            MachineChoice::Edit(machine) => Self::Show(Dialog::EditMachine(MachineEditor::new(machine))),
            MachineChoice::Remove { name } => Self::RemoveMachine(name),
        }
    }
}

impl From<SheetsChoice> for Answer {
    fn from(choice: SheetsChoice) -> Self {
        match choice {
            SheetsChoice::Close => Self::Cancel,
            SheetsChoice::AddFromFile => Self::AskForSheet,
            SheetsChoice::ChangeTo(sheets) => Self::SetSheets(sheets),
        }
    }
}

impl From<ChosenPath> for Answer {
    fn from(chosen: ChosenPath) -> Self {
        Self::Path(chosen.purpose, chosen.path)
    }
}

impl From<ChosenSizing> for Answer {
    fn from(chosen: ChosenSizing) -> Self {
        Self::UseSizing(chosen.sizing, chosen.files)
    }
}
