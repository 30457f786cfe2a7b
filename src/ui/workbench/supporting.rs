//! What the commands for supports do to the job.

use super::advice::Advice;
use super::state::Workbench;
use crate::job::{Edit, Part, SupportWishes};
use crate::ui::command::Command;
use crate::ui::tone::Tone;
use crate::words::count;

impl Workbench {
    pub fn support_all(&mut self) {
        self.edit(self.job().edit_to_support_all());
        self.resume_renewal();

        let job = self.job();
        let with_their_own = job.parts().iter().filter(|part| part.has_own_supports()).count();
        let set_to_none = job.parts().iter().filter(|part| job.lacks_supports(part)).count();

        let mut clauses = Vec::new();
        for (parts, reason) in [(with_their_own, "with supports in the file"), (set_to_none, "set to have none")] {
            if parts > 0 {
                clauses.push(format!("{} {reason}", count(parts, "part")));
            }
        }
        if !clauses.is_empty() {
            self.tell(Tone::News, format!("Left alone: {}.", clauses.join("; ")));
        }
    }

    pub fn support_selection(&mut self) {
        self.edit(self.job().edit_to_support(&self.selected_parts()));
        self.resume_renewal();
    }

    pub fn unsupport_all(&mut self) {
        self.edit_together(self.job().edits_to_unsupport_all());
    }

    pub fn unsupport_selection(&mut self) {
        self.edit(self.job().edit_to_unsupport(&self.selected_parts()));
    }

    /// Changes what one part asks for, as one step to undo.
    pub fn change_wishes_of(&mut self, mut part: Part, change: impl FnOnce(&mut SupportWishes)) {
        change(&mut part.supports);
        self.edit(Edit::ChangeParts(vec![part]));
    }

    pub fn leave_room_for_a_slicer(&mut self) {
        self.edit(Edit::SetRules(self.job().rules_with_slicer_room()));
    }

    /// Warns of any parts that need supports and have neither supports nor room, and offers both.
    pub fn advise_on_lack_of_supports(&mut self) {
        if let Some(lack) = self.job().lack_of_supports() {
            let offers = vec![Command::SupportAll, Command::RoomForSlicer];
            self.advice = Some(Advice { tone: Tone::Warning, text: format!("{lack}."), offers });
        }
    }
}
