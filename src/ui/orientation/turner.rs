//! Standing parts in new directions. Each needs a new footprint, so it is done on another thread.

use crate::job::{Edit, Job, Part};
use crate::monitor::Monitor;
use crate::orient::{Effort, orient_parts};
use crate::ui::notices::{Notices, Tone};
use crate::ui::task::{Task, Waker};
use crate::ui::workbench::Workbench;
use crate::words::count;
use glam::DVec3;

/// A search for the best directions of several parts.
struct Batch {
    task: Task<Vec<Part>>,
    monitor: Monitor,
    parts: usize,
    held: usize,
}

impl Drop for Batch {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}

pub struct Turner {
    /// The operator's latest wish, until the part stands so.
    wish: Option<(Part, DVec3)>,
    /// With the direction that it works on.
    standing: Option<(Task<Result<Part, String>>, DVec3)>,
    batch: Option<Batch>,
    waker: Waker,
}

impl Turner {
    pub fn new(waker: Waker) -> Self {
        Self { wish: None, standing: None, batch: None, waker }
    }

    pub fn stand(&mut self, part: &Part, up: DVec3) {
        self.wish = Some((part.clone(), up));
        (self.waker)();
    }

    /// The direction in which the part is about to stand.
    pub fn wished_for(&self, part: &Part) -> Option<DVec3> {
        self.wish.as_ref().filter(|wish| wish.0.id == part.id).map(|wish| wish.1)
    }

    pub fn orient(&mut self, job: &Job, parts: Vec<Part>, held: usize) {
        let (monitor, total) = (Monitor::new(), parts.len());
        let (job, workers_monitor) = (job.clone(), monitor.clone());
        let task = Task::spawn(&self.waker, move || orient_parts(&job, &parts, Effort::Full, &workers_monitor));
        self.batch = Some(Batch { task, monitor, parts: total, held });
    }

    pub fn cancel(&mut self) {
        self.batch = None;
    }

    pub fn status(&self) -> Option<(String, Option<f32>)> {
        let (done, parts) = self.batch.as_ref().map(|batch| (batch.monitor.done(), batch.parts))?;
        Some((format!("Oriented {done} of {parts}"), Some(done as f32 / parts.max(1) as f32)))
    }

    pub fn poll(&mut self, bench: &mut Workbench, notices: &mut Notices) {
        if let Some((result, up)) = self.standing.as_ref().and_then(|(task, up)| Some((task.poll()?, *up))) {
            self.standing = None;
            self.wish.take_if(|wish| wish.1 == up);
            match result.flatten() {
                Ok(part) => bench.edit_merging(Edit::Orient(vec![part])),
                Err(cause) => notices.push(Tone::Error, format!("The part cannot stand that way: {cause}.")),
            }
        }
        if let Some((part, up)) = self.wish.clone().filter(|_| self.standing.is_none()) {
            let work =
                move || part.model.stood(up).map(|model| part.with_model(model)).map_err(|error| error.to_string());
            self.standing = Some((Task::spawn(&self.waker, work), up));
        }
        if let Some((result, held)) = self.batch.as_ref().and_then(|batch| Some((batch.task.poll()?, batch.held))) {
            self.batch = None;
            match result {
                Ok(parts) => {
                    notices.push(Tone::News, report(bench.job(), &parts, held));
                    bench.edit(Edit::Orient(parts));
                }
                Err(cause) => {
                    notices.push(Tone::Error, format!("Orienting ended with {cause}. Your job is as it was."))
                }
            }
        }
    }
}

fn report(job: &Job, oriented: &[Part], held: usize) -> String {
    let turned = oriented.iter().filter(|new| job.find_part(new.id).is_some_and(|old| old.model != new.model)).count();
    let clauses = [
        (turned, "turned"),
        (oriented.len() - turned, "already standing well"),
        (oriented.iter().filter(|part| !part.alternatives.is_empty()).count(), "offering packing a choice"),
        (held, "left alone, being locked or only an outline"),
    ];
    let clauses = clauses
        .into_iter()
        .filter(|clause| clause.0 > 0)
        .map(|(parts, what)| format!("{} {what}", count(parts, "part")));
    clauses.collect::<Vec<_>>().join("; ") + "."
}
