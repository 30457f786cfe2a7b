//! Closing the holes of parts that are in the job. The work takes a while, and the operator may edit the job meanwhile.

use super::state::App;
use crate::formats::Closed;
use crate::job::{Edit, ModelError, Part};
use crate::ui::tone::Tone;
use crate::words::count;

impl App {
    pub(super) fn close_holes(&mut self) {
        let open = self.document.bench.parts_to_close().cloned().collect();
        self.files.close_holes(open);
    }

    /// Takes the closed parts as one edit, unless one of the `originals` has changed since.
    pub(super) fn take_closed(&mut self, originals: &[Part], outcome: Result<Vec<Closed>, ModelError>) {
        let job = self.document.bench.job();
        let is_current = originals.iter().all(|part| job.find_part(part.id) == Some(part));

        let notices = &mut self.screen.notices;
        let closed = match outcome {
            Ok(closed) if is_current => closed,
            Ok(_) => return notices.push(Tone::Warning, "No hole was closed: the parts were edited meanwhile."),
            Err(cause) => return notices.push(Tone::Warning, format!("No hole was closed: {cause}.")),
        };

        let holes: usize = closed.iter().map(|each| each.holes.closed).sum();
        let left_open: usize = closed.iter().map(|each| each.holes.left_open).sum();
        let changed: Vec<Part> =
            closed.into_iter().filter(|each| each.holes.closed > 0).map(|each| each.part).collect();

        if holes > 0 {
            let news = format!("Closed {} in {}.", count(holes, "hole"), count(changed.len(), "part"));
            if self.document.bench.operate(|session| session.edit(Edit::ChangeParts(changed))).is_none() {
                return;
            }
            notices.push(Tone::News, news);
        }
        if left_open > 0 {
            notices
                .push(Tone::Warning, format!("Left {} open that no plain cap would close.", count(left_open, "rim")));
        }
    }
}
