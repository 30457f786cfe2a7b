//! The runs behind the comparison of methods. They go one after another on a worker, so that each has all the cores.

use crate::job::Job;
use crate::pack::{Entry, Handle, Measure, Method, Progress, Settings, ThreadError, winner};
use crate::ui::task::{Task, TaskError, Waker};
use std::collections::VecDeque;
use std::sync::Arc;

pub struct Contest {
    /// The results so far, in the order in which the methods ran.
    entries: Vec<Entry>,
    running: Option<Running>,
    waiting: VecDeque<Method>,
    /// Why the last method that failed gave no result.
    failure: Option<Failure>,
    waker: Waker,
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Task(TaskError),
    #[error(transparent)]
    Threads(ThreadError),
}

/// A method on its worker. Dropping this stops the worker.
struct Running {
    method: Method,
    handle: Arc<Handle>,
    task: Task<Result<Entry, ThreadError>>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.handle.stop();
    }
}

impl Contest {
    pub fn new(waker: Waker) -> Self {
        Self { entries: Vec::new(), running: None, waiting: VecDeque::new(), failure: None, waker }
    }

    /// Forgets the results so far, and queues `methods`. The next [`Self::poll`] starts the first.
    pub fn begin(&mut self, methods: impl Iterator<Item = Method>) {
        self.entries.clear();
        self.failure = None;
        self.waiting = methods.collect();
    }

    /// The method that is running still gives its best so far. Those that are waiting give nothing.
    pub fn stop(&mut self) {
        self.waiting.clear();
        if let Some(running) = &self.running {
            running.handle.stop();
        }
    }

    /// Takes in the result of a method that has ended, and starts the next with `settings`.
    pub fn poll(&mut self, job: &Job, settings: Settings) {
        if let Some(result) = self.running.as_ref().and_then(|running| running.task.try_result()) {
            self.running = None;
            match result {
                Ok(Ok(entry)) => self.entries.push(entry),
                Ok(Err(error)) => self.failure = Some(Failure::Threads(error)),
                Err(error) => self.failure = Some(Failure::Task(error)),
            }
        }

        if self.running.is_none()
            && let Some(method) = self.waiting.pop_front()
        {
            self.start(method, job.clone(), settings);
        }
    }

    fn start(&mut self, method: Method, job: Job, settings: Settings) {
        let handle = Arc::new(Handle::default());
        let workers_handle = handle.clone();
        let work = move || Entry::run(&job, settings, method, &workers_handle);

        self.running = Some(Running { method, handle, task: Task::spawn(&self.waker, work) });
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn entry_of(&self, method: Method) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.settings.method == method)
    }

    /// The method with the best result so far.
    pub fn leader(&self) -> Option<Method> {
        winner(&self.entries).map(|index| self.entries[index].settings.method)
    }

    /// What all the results are measured by, which is what the best of them was after.
    pub fn measure(&self) -> Measure {
        winner(&self.entries).and_then(|index| self.entries[index].course.measure()).unwrap_or(Measure::Coverage)
    }

    /// How far a method has come, if it is the one that is running.
    pub fn progress_of(&self, method: Method) -> Option<Progress> {
        let running = self.running.as_ref()?;
        (running.method == method).then(|| running.handle.progress())
    }
}
