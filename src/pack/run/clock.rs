//! The time that a run has used and has left. Without a time limit no answer depends on the time, so that a seed
//! repeats its layout.

use super::handle::Handle;
use super::tuning::{FINISHING_SECONDS, FINISHING_SHARE, FRAME, GRACE_SECONDS};
use crate::pack::deadline::Deadline;
use std::time::{Duration, Instant};

/// A run's clock. Its seconds count from the start of the run, without the pauses.
#[derive(Clone, Copy, Debug)]
pub struct Clock<'a> {
    pub(super) handle: &'a Handle,
    /// The time limit, in seconds.
    pub(super) limit: Option<f64>,
    began: Instant,
    /// When the latest first layout was begun. The run itself began earlier, with the loading of files.
    grace_began: Instant,
}

impl<'a> Clock<'a> {
    pub fn new(handle: &'a Handle, began: Instant, limit: Option<f64>) -> Self {
        Self { handle, limit, began, grace_began: Instant::now() }
    }

    /// Allows time for another first layout, even if the run is over.
    pub fn restart_grace(&mut self) {
        self.grace_began = Instant::now();
    }

    pub(super) fn discount(&mut self, pause: Duration) {
        self.began += pause;
    }

    pub fn has_limit(&self) -> bool {
        self.limit.is_some()
    }

    pub fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    /// The share of the time limit that has been used, or 0 if there is no limit.
    pub fn share_used(&self) -> f64 {
        self.limit.map_or(0.0, |limit| self.seconds() / limit)
    }

    /// The second at which this share of the time limit is used up. It is infinite if there is no limit.
    pub fn deadline_at(&self, share: f64) -> f64 {
        self.limit.map_or(f64::INFINITY, |limit| limit * share)
    }

    /// Whether work that must end at the second `deadline` may go on.
    pub fn runs_before(&self, deadline: f64) -> bool {
        !self.handle.is_stopped() && self.seconds() < deadline
    }

    /// Whether the time is up, or the operator has stopped the run.
    pub fn is_over(&self) -> bool {
        self.handle.is_stopped() || self.limit.is_some_and(|limit| self.seconds() >= limit)
    }

    /// Whether even a first layout must be left as it is.
    pub fn is_overdue(&self) -> bool {
        self.is_over() && self.seconds_of_grace_used() > GRACE_SECONDS
    }

    fn seconds_of_grace_used(&self) -> f64 {
        self.grace_began.elapsed().as_secs_f64()
    }
}

impl Deadline for Clock<'_> {
    fn is_over(&self) -> bool {
        Clock::is_over(self)
    }

    fn is_pressing(&self) -> bool {
        let is_half_gone = self.share_used() > 0.5 && self.seconds_of_grace_used() > GRACE_SECONDS / 2.0;
        is_half_gone || Clock::is_overdue(self)
    }

    fn is_overdue(&self) -> bool {
        Clock::is_overdue(self)
    }

    fn is_spent(&self) -> bool {
        let since_stop = self.handle.stopped_for().map_or(0.0, |since| since.as_secs_f64());
        let is_long_over = since_stop > FINISHING_SECONDS
            || self.limit.is_some_and(|limit| self.seconds() > limit + FINISHING_SECONDS.max(FINISHING_SHARE * limit));

        is_long_over && self.seconds_of_grace_used() > GRACE_SECONDS + FINISHING_SECONDS
    }
}

/// Says when the working layout should next be published. The first frame is due at once.
#[derive(Debug, Default)]
pub struct FrameTimer {
    last_frame: Option<Instant>,
}

impl FrameTimer {
    pub fn is_due(&self) -> bool {
        self.last_frame.is_none_or(|last| last.elapsed() >= FRAME)
    }

    pub fn restart(&mut self) {
        self.last_frame = Some(Instant::now());
    }
}
