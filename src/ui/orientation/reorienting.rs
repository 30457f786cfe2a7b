//! Stands a part in the direction that the operator has picked.
//!
//! A new direction needs a new footprint, so the work is done on another thread. A drag on the map asks for directions
//! faster than they can be had. Only the latest request is kept, and it is taken up when the worker is free.

use crate::job::{Edit, ModelError, Part};
use crate::ui::notices::Notices;
use crate::ui::task::{Task, Waker};
use crate::ui::tone::Tone;
use crate::ui::workbench::Workbench;
use glam::DVec3;
use std::fmt::Display;

pub struct Reorienting {
    /// The latest request, until the part stands that way.
    request: Option<Request>,
    work: Option<Work>,
    waker: Waker,
}

#[derive(Clone)]
struct Request {
    part: Part,
    up: DVec3,
}

struct Work {
    up: DVec3,
    task: Task<Result<Part, ModelError>>,
}

impl Reorienting {
    pub fn new(waker: Waker) -> Self {
        Self { request: None, work: None, waker }
    }

    /// Asks for `part` to be built along `up`, a direction in its file.
    pub fn request(&mut self, part: &Part, up: DVec3) {
        self.request = Some(Request { part: part.clone(), up });
        (self.waker)();
    }

    /// The direction in which `part` is about to stand, if one has been asked for.
    pub fn requested_for(&self, part: &Part) -> Option<DVec3> {
        self.request.as_ref().filter(|request| request.part.id == part.id).map(|request| request.up)
    }

    /// Edits the job if the worker has ended, and gives it the latest request if it is free.
    pub fn poll(&mut self, bench: &mut Workbench, notices: &mut Notices) {
        self.take_result(bench, notices);

        if self.work.is_none()
            && let Some(Request { part, up }) = self.request.clone()
        {
            let task = Task::spawn(&self.waker, move || part.model.built_along(up).map(|model| part.with_model(model)));
            self.work = Some(Work { up, task });
        }
    }

    fn take_result(&mut self, bench: &mut Workbench, notices: &mut Notices) {
        let Some(work) = &self.work else { return };
        let Some(result) = work.task.try_result() else { return };

        // A request that has come in meanwhile is still to be met.
        self.request.take_if(|request| request.up == work.up);
        self.work = None;

        match result {
            Ok(Ok(part)) => bench.edit_merging(Edit::Orient(vec![part])),
            Ok(Err(refusal)) => report_failure(notices, refusal),
            Err(crash) => report_failure(notices, crash),
        }
    }
}

fn report_failure(notices: &mut Notices, cause: impl Display) {
    notices.push(Tone::Error, format!("The part cannot stand that way: {cause}."));
}
