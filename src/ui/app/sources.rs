//! Making parts anew after they have been added: reloading them from their files, grouping and splitting.
//!
//! The work takes a while, and the operator may edit the job meanwhile.

use super::state::App;
use crate::formats::Reloaded;
use crate::job::{Edit, Part, PartId, RegroupError, Stamp};
use crate::ui::dialogs::{Dialog, Question};
use crate::ui::tone::Tone;
use crate::words::count;

impl App {
    pub(super) fn look_for_changes(&mut self) {
        self.files.look_for_changes(self.document.bench.job().parts());
    }

    /// Offers to reload the parts whose files have changed, unless all these changes have been offered before.
    pub(super) fn offer_reload(&mut self, changes: Vec<(PartId, Stamp)>) {
        let has_news = changes.iter().any(|change| !self.document.offered_reloads.contains(change));
        if !has_news || self.screen.dialog.is_some() {
            return;
        }

        let job = self.document.bench.job();
        let parts: Vec<Part> = changes.iter().filter_map(|&(id, _)| job.find_part(id)).cloned().collect();
        if !parts.is_empty() {
            self.screen.dialog = Some(Dialog::Question(Question::Reload(parts)));
        }
        self.document.offered_reloads = changes;
    }

    /// Reloads the selected parts, or all parts if none is selected.
    pub(super) fn reload(&mut self) {
        let selected = self.clone_selected_parts();
        let parts = if selected.is_empty() { self.document.bench.job().parts().to_vec() } else { selected };

        self.files.reload(parts);
    }

    pub(super) fn take_reloaded(&mut self, Reloaded { parts, errors }: Reloaded) {
        let notices = &mut self.screen.notices;
        notices.push_all(Tone::Error, &errors);

        let Some(changed) = self.document.bench.operate(|session| session.take_reloaded(parts)) else { return };
        if changed > 0 {
            notices.push(Tone::News, format!("Read {} again.", count(changed, "part")));
        } else if errors.is_empty() {
            notices.push(Tone::News, "Nothing has changed on disk.");
        }
    }

    pub(super) fn split(&mut self) {
        self.files.regroup(self.clone_selected_parts(), Edit::splitting);
    }

    pub(super) fn group_as_in_files(&mut self) {
        self.files.regroup(self.clone_selected_parts(), Edit::grouping_as_in_files);
    }

    pub(super) fn group_as_placed(&mut self) {
        let job = self.document.bench.job().clone();
        let placements = self.document.bench.selected_placements();

        self.files.regroup(self.clone_selected_parts(), move |_| Edit::grouping_as_placed(&job, &placements));
    }

    /// Makes the edit, unless one of the `originals` that it was worked out from has changed since.
    pub(super) fn take_regrouped(&mut self, originals: &[Part], edit: Result<Edit, RegroupError>) {
        let job = self.document.bench.job();
        let is_current = originals.iter().all(|part| job.find_part(part.id) == Some(part));

        let notices = &mut self.screen.notices;
        match edit {
            Ok(edit) if is_current => {
                // Grouping and splitting replace parts, to which the layouts of a comparison refer.
                self.screen.close_comparison();
                self.document.bench.edit(edit);
            }
            Ok(_) => notices.push(Tone::Warning, "Nothing was changed: the parts were edited meanwhile."),
            Err(cause) => notices.push(Tone::Warning, format!("Nothing was changed: {cause}.")),
        }
    }

    fn clone_selected_parts(&self) -> Vec<Part> {
        self.document.bench.selected_parts().into_iter().cloned().collect()
    }
}
