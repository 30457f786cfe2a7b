//! Orients many parts on another thread, and then changes them all in one edit, which is one step to undo.

use crate::job::{Edit, Job, Part};
use crate::monitor::Monitor;
use crate::orient::{Effort, orient_parts};
use crate::ui::notices::Notices;
use crate::ui::task::{Task, Waker, WorkStatus};
use crate::ui::tone::Tone;
use crate::ui::workbench::Workbench;
use crate::words::count;

/// Dropping a batch stops its search.
pub struct Batch {
    task: Task<Vec<Part>>,
    monitor: Monitor,
    /// The number of parts being oriented, which the status bar shows even before the worker has begun to count.
    part_count: usize,
    /// The number of parts that were asked for, but may not be tilted.
    left_alone: usize,
}

impl Batch {
    pub fn start(job: Job, parts: Vec<Part>, left_alone: usize, waker: &Waker) -> Self {
        let part_count = parts.len();
        let monitor = Monitor::new();
        let workers_monitor = monitor.clone();

        let task = Task::spawn(waker, move || orient_parts(&job, &parts, Effort::Full, &workers_monitor));
        Self { task, monitor, part_count, left_alone }
    }

    pub fn status(&self) -> WorkStatus {
        let words = format!("Oriented {} of {}", self.monitor.done(), self.part_count);
        WorkStatus { words, fraction_done: Some(self.monitor.fraction() as f32) }
    }

    /// Edits the job and tells the operator, if the search has ended. Otherwise it gives the batch back.
    pub fn poll(self, bench: &mut Workbench, notices: &mut Notices) -> Option<Self> {
        let Some(result) = self.task.try_result() else { return Some(self) };

        match result {
            Ok(oriented) => {
                notices.push(Tone::News, summary(bench.job(), &oriented, self.left_alone));
                bench.edit(Edit::Orient(oriented));
            }
            Err(cause) => {
                notices.push(Tone::Error, format!("Orienting ended with {cause}. Your job is as it was."));
            }
        }
        None
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        self.monitor.stop();
    }
}

/// Says what became of the parts, as in "2 parts turned; 1 part already standing well."
fn summary(job_before: &Job, oriented: &[Part], left_alone: usize) -> String {
    let has_changed =
        |new: &&Part| job_before.find_part(new.id).is_some_and(|old| old.model.bare() != new.model.bare());
    let changed = oriented.iter().filter(has_changed).count();
    let with_alternatives = oriented.iter().filter(|part| !part.alternatives.is_empty()).count();

    let mut clauses = Vec::new();
    let mut mention = |parts: usize, outcome: &str| {
        if parts > 0 {
            clauses.push(format!("{} {outcome}", count(parts, "part")));
        }
    };
    mention(changed, "turned");
    mention(oriented.len() - changed, "already standing well");
    mention(with_alternatives, "offering packing a choice");
    mention(left_alone, "left alone, being locked, supported in the file or only an outline");

    if clauses.is_empty() { "There is no part to orient.".into() } else { clauses.join("; ") + "." }
}
