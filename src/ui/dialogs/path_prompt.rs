//! The dialog for a path typed by hand, which is the way in and out where the system has no file dialog.

use super::frame::{Footer, Reply, Verdict, title, warning_line};
use crate::formats::Format;
use crate::ui::files::Purpose;
use crate::ui::widgets::{focus_and_select, is_pressed};
use egui::{Key, TextEdit, Ui};
use std::path::{Path, PathBuf};

const WIDTH: f32 = 520.0;

pub struct PathPrompt {
    purpose: Purpose,
    text: String,
    /// The field is to be given the keyboard, with all its text selected.
    wants_focus: bool,
}

pub struct ChosenPath {
    pub purpose: Purpose,
    pub path: PathBuf,
}

struct Wording {
    title: &'static str,
    verb: &'static str,
}

impl Wording {
    fn of(purpose: Purpose) -> Self {
        match purpose {
            Purpose::AddFiles | Purpose::AddFolder => Self { title: "Add a file or a folder", verb: "Add" },
            Purpose::AddSheet => Self { title: "Add a sheet", verb: "Add" },
            Purpose::OpenLayout => Self { title: "Open a 3MF with its layout", verb: "Open" },
            Purpose::Open => Self { title: "Open a project", verb: "Open" },
            Purpose::Write(Format::Project) => Self { title: "Save the project", verb: "Save" },
            Purpose::Write(_) | Purpose::WriteFoil(_) => Self { title: "Export", verb: "Write" },
        }
    }
}

impl PathPrompt {
    pub fn new(purpose: Purpose, suggestion: &Path) -> Self {
        Self { purpose, text: suggestion.display().to_string(), wants_focus: true }
    }

    pub(super) fn show(mut self, ui: &mut Ui) -> Reply<Self, ChosenPath> {
        let wording = Wording::of(self.purpose);
        title(ui, wording.title, WIDTH);
        let is_entered = self.path_field(ui);

        let path = self.path();
        let is_usable = self.judge(ui, &path);

        let chosen = Reply::Chosen(ChosenPath { purpose: self.purpose, path });
        match Footer::accept_or_cancel(wording.verb).main_enabled_if(is_usable).show(ui) {
            Some(Verdict::Accept) => chosen,
            Some(Verdict::Cancel) => Reply::Cancelled,
            None if is_entered && is_usable => chosen,
            None => Reply::StillOpen(self),
        }
    }

    /// Returns whether Enter was pressed in the field.
    fn path_field(&mut self, ui: &mut Ui) -> bool {
        let label = ui.label("Path");
        let field = ui.add(TextEdit::singleline(&mut self.text).desired_width(f32::INFINITY)).labelled_by(label.id);

        if self.wants_focus {
            focus_and_select(ui, field.id, &self.text);
            // egui lays a new dialog out once unseen, to find its size, and the focus does not last from that pass.
            self.wants_focus = !field.has_focus() || ui.is_sizing_pass();
        }

        // Enter takes the keyboard away, and the field needs it back if the path is of no use.
        let is_entered = field.lost_focus() && is_pressed(ui, Key::Enter);
        if is_entered {
            self.wants_focus = true;
        }
        is_entered
    }

    /// Adds the line that warns about a path. Returns whether the path can be used.
    fn judge(&self, ui: &mut Ui, path: &Path) -> bool {
        let is_writing = self.format_to_write().is_some();
        let exists = path.exists();

        if is_writing && exists {
            warning_line(ui, Some("This file exists, and will be replaced."));
            true
        } else if !is_writing && !exists {
            warning_line(ui, Some("There is nothing at this path."));
            false
        } else {
            warning_line(ui, None);
            !self.text.trim().is_empty()
        }
    }

    /// The path that the text means. It may be as it comes from a shell or a file manager: quoted, or from `~`.
    fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        let from_home = text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = from_home.unwrap_or_else(|| text.into());

        match self.format_to_write() {
            Some(format) => format.with_extension(path),
            None => path,
        }
    }

    fn format_to_write(&self) -> Option<Format> {
        match self.purpose {
            Purpose::Write(format) | Purpose::WriteFoil(format) => Some(format),
            Purpose::AddFiles | Purpose::AddFolder | Purpose::AddSheet | Purpose::OpenLayout | Purpose::Open => None,
        }
    }
}
