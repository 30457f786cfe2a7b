//! Parts and their files after they have been added: other units, changes on disk, grouping and splitting.

use super::App;
use crate::formats::{Reloaded, Sizing};
use crate::job::{Edit, Job, Part, PartId, Sheet, Stamp};
use crate::ui::command::Command;
use crate::ui::dialogs::{Dialog, Question, UnitsQuestion};
use crate::ui::notices::Tone;
use crate::words::count;
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    /// Asks what is still to be asked, and looks at the files when the operator comes back from another program.
    pub(super) fn mind_sources(&mut self, context: &egui::Context) {
        if self.dialog.is_none() {
            self.dialog = UnitsQuestion::next_of(&mut self.doubts).map(Dialog::Units);
        }
        if context.input(|input| input.events.contains(&egui::Event::WindowFocused(true))) {
            self.files.look_for_changes(self.bench.job().parts().to_vec());
        }
    }

    pub(super) fn use_sizing(&mut self, Sizing { unit, dpi }: Sizing, files: &[PathBuf]) {
        let is_meant = |part: &&Part| {
            part.origin.unit.is_none() && part.origin.source.as_ref().is_some_and(|file| files.contains(file))
        };
        let mut parts: Vec<Part> = self.bench.job().parts().iter().filter(is_meant).cloned().collect();
        parts.iter_mut().for_each(|part| (part.origin.unit, part.origin.dpi) = (unit, dpi));
        if !parts.is_empty() {
            self.files.reload(parts);
        }
        let is_from = |sheet: &Arc<Sheet>, file: &PathBuf| sheet.file.as_ref() == Some(file);
        for file in files {
            let (doubted, others): (Vec<_>, _) =
                self.bench.job().stock().sheets().iter().cloned().partition(|sheet| is_from(sheet, file));
            if !doubted.is_empty() {
                self.bench.edit(Edit::SetStock(crate::job::Stock::of_sheets(others)));
                self.files.load_sheets(file.clone(), Sizing { unit, dpi });
            }
        }
    }

    /// Each change is offered once.
    pub(super) fn offer_reload(&mut self, changed: Vec<(PartId, Stamp)>) {
        if self.dialog.is_none() && changed.iter().any(|change| !self.offered.contains(change)) {
            let parts: Vec<Part> =
                changed.iter().filter_map(|change| self.bench.job().find_part(change.0)).cloned().collect();
            self.dialog = (!parts.is_empty()).then_some(Dialog::Question(Question::Reload(parts)));
            self.offered = changed;
        }
    }

    /// The selected parts, or with none selected all.
    pub(super) fn reload(&mut self) {
        let selected = self.bench.selected_parts().into_iter().cloned().collect::<Vec<_>>();
        self.files.reload(if selected.is_empty() { self.bench.job().parts().to_vec() } else { selected });
    }

    pub(super) fn take_reloaded(&mut self, Reloaded { parts, errors }: Reloaded) {
        self.notices.push_all(Tone::Error, &errors);
        // The part may have been edited, or even replaced, while its file was being read.
        let renewed = |Part { id, model, alternatives, origin, warnings, marks, .. }: Part| {
            let now = self
                .bench
                .job()
                .find_part(id)
                .filter(|now| now.origin.source == origin.source && now.origin.object == origin.object)?;
            Some(Part { model, alternatives, origin, warnings, marks, ..now.clone() }).filter(|new| new != now)
        };
        let changed: Vec<Part> = parts.into_iter().filter_map(renewed).collect();
        match changed.len() {
            0 if errors.is_empty() => self.notices.push(Tone::News, "Nothing has changed on disk."),
            0 => {}
            some => self.notices.push(Tone::News, format!("Read {} again.", count(some, "part"))),
        }
        self.bench.edit(Edit::ChangeParts(changed));
    }

    pub(super) fn regroup(&mut self, command: Command) {
        let (job, placements) = (self.bench.job().clone(), self.bench.selected_placements());
        let parts: Vec<Part> = self.bench.selected_parts().into_iter().cloned().collect();
        self.files.regroup(parts.clone(), move || match command {
            Command::Split => Job::splitting(&parts),
            Command::GroupAsInFiles => Job::grouping_as_in_files(&parts),
            _ => job.grouping_as_placed(&placements),
        });
    }

    /// `from` are the parts as they were when the work began.
    pub(super) fn take_regrouped(&mut self, from: &[Part], edit: Result<Edit, String>) {
        let is_current = from.iter().all(|part| self.bench.job().find_part(part.id) == Some(part));
        match edit.and_then(|edit| if is_current { Ok(edit) } else { Err("the parts were edited meanwhile".into()) }) {
            Ok(edit) => {
                self.close_comparison();
                self.bench.edit(edit);
            }
            Err(cause) => self.notices.push(Tone::Warning, format!("Nothing was changed: {cause}.")),
        }
    }
}
