//! A value that is worked out on another thread, and stays on show while the next is on its way.

use crate::ui::task::{Task, TaskError, Waker};

pub struct Background<T> {
    value: Option<T>,
    /// The task gives no value if it was stopped.
    task: Option<Task<Option<T>>>,
    /// Work that has failed is not tried again, or it would fail in every frame.
    has_failed: bool,
    waker: Waker,
}

impl<T: Send + 'static> Background<T> {
    pub fn new(waker: Waker) -> Self {
        Self { value: None, task: None, has_failed: false, waker }
    }

    pub fn value(&self) -> Option<&T> {
        self.value.as_ref()
    }

    pub fn is_working(&self) -> bool {
        self.task.is_some()
    }

    pub fn can_start(&self) -> bool {
        !self.is_working() && !self.has_failed
    }

    pub fn start(&mut self, work: impl FnOnce() -> Option<T> + Send + 'static) {
        self.task = Some(Task::spawn(&self.waker, work));
    }

    /// Takes in the result if the work has ended. A failure is returned once.
    pub fn poll(&mut self) -> Result<(), TaskError> {
        let Some(result) = self.task.as_ref().and_then(Task::try_result) else { return Ok(()) };
        self.task = None;
        self.has_failed = result.is_err();

        // Whatever waits for this value starts in the next frame, so there has to be one.
        (self.waker)();

        self.value = result?;
        Ok(())
    }
}
