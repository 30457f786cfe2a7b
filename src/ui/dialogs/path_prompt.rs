//! A path typed by hand: the way in and out where the system has no file dialog.

use super::{Answer, Dialog, buttons, title};
use crate::formats::Format;
use crate::ui::files::Purpose;
use crate::ui::widgets::focus_and_select;
use egui::{Key, TextEdit, Ui};
use std::path::{Path, PathBuf};

pub struct PathPrompt {
    purpose: Purpose,
    text: String,
    has_had_focus: bool,
}

impl PathPrompt {
    pub fn new(purpose: Purpose, suggestion: &Path) -> Self {
        Self { purpose, text: suggestion.display().to_string(), has_had_focus: false }
    }

    /// Takes a path as it comes from a shell or a file manager: quoted, or from `~`.
    fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        let from_home = text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = from_home.unwrap_or_else(|| text.into());
        if let Purpose::Write(format) | Purpose::WriteFoil(format) = self.purpose {
            format.with_extension(path)
        } else {
            path
        }
    }

    pub fn show(mut self, ui: &mut Ui) -> Answer {
        let (heading, verb) = match self.purpose {
            Purpose::AddFiles | Purpose::AddFolder => ("Add a file or a folder", "Add"),
            Purpose::AddSheet => ("Add a sheet", "Add"),
            Purpose::OpenLayout => ("Open a 3MF with its layout", "Open"),
            Purpose::Open => ("Open a project", "Open"),
            Purpose::Write(Format::Project) => ("Save the project", "Save"),
            Purpose::Write(_) | Purpose::WriteFoil(_) => ("Export", "Write"),
        };
        title(ui, heading, 520.0);
        let label = ui.label("Path");
        let field = ui.add(TextEdit::singleline(&mut self.text).desired_width(f32::INFINITY)).labelled_by(label.id);
        if !self.has_had_focus {
            focus_and_select(ui, field.id, &self.text);
            self.has_had_focus = field.has_focus() && !ui.is_sizing_pass();
        }
        let (path, is_writing) = (self.path(), matches!(self.purpose, Purpose::Write(_) | Purpose::WriteFoil(_)));
        let (remark, is_usable) = match (is_writing, path.exists()) {
            (true, true) => ("This file exists, and will be replaced.", true),
            (false, false) => ("There is nothing at this path.", false),
            _ => (" ", !self.text.trim().is_empty()),
        };
        ui.colored_label(ui.visuals().warn_fg_color, remark);
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        self.has_had_focus &= !is_entered;
        match buttons(ui, &[verb, "Cancel"], is_usable).or((is_entered && is_usable).then_some(0)) {
            Some(0) => Answer::Path(self.purpose, path),
            Some(_) => Answer::Cancel,
            None => Answer::Show(Dialog::Path(self)),
        }
    }
}
