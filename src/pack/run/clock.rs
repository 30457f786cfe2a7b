use super::handle::Handle;
use crate::pack::place::Deadline;
use std::time::{Duration, Instant};

/// A first layout may take this long, in seconds, after the time is up or the operator has stopped the run.
const GRACE: f64 = 0.3;

/// The time that a run has used and has left. Without a limit, no answer depends on the time.
#[derive(Clone, Copy, Debug)]
pub struct Clock<'a> {
    pub handle: &'a Handle,
    pub limit: Option<f64>,
    began: Instant,
    /// When the search itself started, after loading.
    searching_since: Instant,
}

impl<'a> Clock<'a> {
    pub fn new(handle: &'a Handle, began: Instant, limit: Option<f64>) -> Self {
        Self { handle, limit, began, searching_since: Instant::now() }
    }

    /// Allows for another first layout.
    pub fn restart_grace(&mut self) {
        self.searching_since = Instant::now();
    }

    pub fn discount(&mut self, pause: Duration) {
        self.began += pause;
    }

    pub fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    pub fn seconds_left(&self) -> f64 {
        self.limit.map_or(f64::INFINITY, |limit| limit - self.seconds())
    }

    pub fn is_over(&self) -> bool {
        self.handle.is_stopped() || self.seconds_left() <= 0.0
    }

    /// Whether even a first layout must be left as it is.
    pub fn is_overdue(&self) -> bool {
        self.is_over() && self.searching_since.elapsed().as_secs_f64() > GRACE
    }
}

impl Deadline for Clock<'_> {
    fn is_over(&self) -> bool {
        Clock::is_over(self)
    }

    fn is_pressing(&self) -> bool {
        self.is_overdue()
            || (self.seconds_left() < self.seconds() && self.searching_since.elapsed().as_secs_f64() > GRACE / 2.0)
    }

    fn is_overdue(&self) -> bool {
        Clock::is_overdue(self)
    }
}
