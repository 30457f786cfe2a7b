//! Work on another thread, which the window polls and never waits for.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

/// Asks the window for a frame, from any thread.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

pub struct Task<T>(Receiver<Result<T, String>>);

impl<T: Send + 'static> Task<T> {
    pub fn spawn(waker: &Waker, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let waker = waker.clone();
        let body = move || {
            let result = catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
                let message =
                    panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
                format!("an internal error: {}", message.unwrap_or("no details"))
            });
            // Nobody listens to a task that has been abandoned.
            let _ = sender.send(result);
            waker();
        };
        // A thread that cannot start drops the sender, which `poll` reports.
        let _ = std::thread::Builder::new().spawn(body);
        Self(receiver)
    }

    /// The result, once. A panic in the work comes as a message.
    pub fn poll(&self) -> Option<Result<T, String>> {
        match self.0.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err("the system would not start a thread".into())),
        }
    }

    /// For the moment of closing only.
    pub fn finish(self) {
        let _ = self.0.recv();
    }
}
