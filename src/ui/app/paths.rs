//! Asking the operator for a path: by the system's file dialog if there is one, and else by a prompt to type it in.
//!
//! Either way, the answer comes in a later frame, to `use_paths` in `results`.

use super::state::App;
use crate::ui::dialogs::{Dialog, PathPrompt};
use crate::ui::files::Purpose;

impl App {
    pub(super) fn ask_for_path(&mut self, purpose: Purpose) {
        if self.files.has_dialogs {
            self.files.choose(purpose, self.suggested_file_name(purpose));
        } else {
            self.ask_for_typed_path(purpose);
        }
    }

    pub(super) fn ask_for_typed_path(&mut self, purpose: Purpose) {
        let suggestion = self.files.last_folder().join(self.suggested_file_name(purpose));
        self.screen.dialog = Some(Dialog::Path(PathPrompt::new(purpose, &suggestion)));
    }

    /// The name is empty where a file is to be read.
    fn suggested_file_name(&self, purpose: Purpose) -> String {
        match purpose {
            Purpose::Write(format) => {
                let stem = self.document.name().unwrap_or_else(|| "plate".into());
                format!("{stem}.{}", format.extension())
            }
            Purpose::WriteFoil(format) => format!("foil.{}", format.extension()),
            Purpose::AddFiles | Purpose::AddFolder | Purpose::AddSheet | Purpose::Open | Purpose::OpenLayout => {
                String::new()
            }
        }
    }
}
