//! Sending the selection to another plate. A worker finds room there, and the edit is made when it has.

use super::state::Workbench;
use crate::job::Destination;
use crate::session::Sending;
use crate::ui::task::Task;
use crate::ui::tone::Tone;

impl Workbench {
    pub fn send_to_plate(&mut self, destination: Destination) {
        // The operator means the copies where they are seen.
        let mut job = self.job().clone();
        if let Some(layout) = self.working_layout_on_view() {
            job.layout = layout;
        }

        let copies = job.layout.placements().copied().filter(|placed| self.selection.has_copy(placed.copy)).collect();
        self.sending = Some(Task::spawn(&self.waker, move || Sending::of(&job, copies, destination)));
    }

    /// Makes the edit, once the worker has found room.
    pub(super) fn poll_sending(&mut self) {
        let Some(result) = self.sending.as_ref().and_then(Task::try_result) else { return };
        self.sending = None;

        match result {
            Ok(Ok(sending)) => self.send(sending),
            Ok(Err(refusal)) => self.tell(Tone::Refusal, format!("Nothing was moved: {refusal}.")),
            Err(cause) => self.tell(Tone::Error, format!("Looking for room ended with {cause}.")),
        }
    }

    fn send(&mut self, Sending { edit, plate, displaces_others }: Sending) {
        let changes_before = self.changes();
        self.edit(edit);
        if self.changes() == changes_before {
            return;
        }

        self.show_selection();
        if displaces_others {
            self.tell(
                Tone::News,
                format!("Plate {plate} had no free room, so some of its parts have gone to other places or plates."),
            );
        }
    }
}
