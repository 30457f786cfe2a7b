//! Work on another thread, which the window polls and never waits for.
//!
//! A panic in the work does not end the program. It comes back as a [`TaskError`], which the window shows as a message.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

/// Asks the window for a frame, from any thread.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// Why a task gave no result. The words complete "Packing ended with …".
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum TaskError {
    #[error("an internal error: {}", message.as_deref().unwrap_or("no details"))]
    Panicked { message: Option<String> },
    #[error("the system would not start a thread")]
    NoThread,
}

/// What the status bar says of some work that is under way.
pub struct WorkStatus {
    pub words: String,
    /// How far the work has come, from 0 to 1, if that is known.
    pub fraction_done: Option<f32>,
}

impl WorkStatus {
    /// The status of work that cannot tell how far it has come.
    pub fn without_progress(words: &str) -> Self {
        Self { words: words.to_owned(), fraction_done: None }
    }
}

/// Dropping a task abandons its result, but does not stop its work.
pub struct Task<T> {
    receiver: Receiver<Result<T, TaskError>>,
}

impl<T: Send + 'static> Task<T> {
    /// Starts `work` on a thread of its own, which wakes the window when it ends.
    pub fn spawn(waker: &Waker, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let waker = waker.clone();

        let body = move || {
            let result = catch_unwind(AssertUnwindSafe(work));
            let result = result.map_err(|payload| TaskError::Panicked { message: message_of(&*payload) });

            // Nobody listens to a task that has been abandoned.
            let _ = sender.send(result);
            waker();
        };

        // A thread that cannot start drops the sender, which `try_result` reports.
        let _ = std::thread::Builder::new().spawn(body);
        Self { receiver }
    }

    /// The result, or `None` while the work goes on. The result is given once, and the task is then to be dropped.
    pub fn try_result(&self) -> Option<Result<T, TaskError>> {
        match self.receiver.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err(TaskError::NoThread)),
        }
    }

    /// Blocks until the work has ended. Only a window that is closing may do that.
    pub fn wait(self) {
        let _ = self.receiver.recv();
    }
}

/// A panic carries a `String` if its message was formatted, and a `&str` if it was a literal.
fn message_of(payload: &(dyn Any + Send)) -> Option<String> {
    if let Some(formatted) = payload.downcast_ref::<String>() {
        return Some(formatted.clone());
    }
    payload.downcast_ref::<&str>().map(ToString::to_string)
}
