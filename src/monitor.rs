//! The one way in which long work reports its progress and hears that it is to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Work that goes by the clock, and not by counting, reports its progress in this many steps.
const STEPS_OF_A_FRACTION: usize = 1000;

/// Follows long work from another thread, and can stop it.
///
/// Clones share their state: give one to the work, and keep another.
///
/// ```
/// let monitor = vatnest::Monitor::new();
/// let for_the_worker = monitor.clone();
///
/// monitor.stop();
/// assert!(for_the_worker.is_stopped());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    done: AtomicUsize,
    total: AtomicUsize,
    is_stopped: AtomicBool,
}

impl Monitor {
    /// A monitor whose work has not begun.
    pub fn new() -> Self {
        Self::default()
    }

    /// How far the work has come, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        let fraction = self.done() as f64 / self.total().max(1) as f64;
        fraction.min(1.0)
    }

    /// Asks the work to end as soon as it can. The request cannot be taken back.
    pub fn stop(&self) {
        self.0.is_stopped.store(true, Relaxed);
    }

    /// Whether [`Self::stop`] has been called on this monitor or on a clone of it.
    pub fn is_stopped(&self) -> bool {
        self.0.is_stopped.load(Relaxed)
    }

    /// Starts a piece of work that has `total` steps, such as files, parts or layers.
    pub(crate) fn begin(&self, total: usize) {
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    /// Counts one more step as done. Any thread may call it.
    pub(crate) fn advance(&self) {
        self.0.done.fetch_add(1, Relaxed);
    }

    /// Reports the progress of work that has no steps to count.
    pub(crate) fn set_fraction(&self, fraction: f64) {
        self.0.total.store(STEPS_OF_A_FRACTION, Relaxed);
        self.0.done.store((fraction * STEPS_OF_A_FRACTION as f64) as usize, Relaxed);
    }

    pub(crate) fn done(&self) -> usize {
        self.0.done.load(Relaxed)
    }

    pub(crate) fn total(&self) -> usize {
        self.0.total.load(Relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_piece_of_work_counts_afresh_and_a_stop_lasts() {
        let monitor = Monitor::new();
        monitor.begin(4);
        monitor.advance();
        assert_eq!(monitor.fraction(), 0.25);

        monitor.clone().stop();
        monitor.begin(2);
        assert_eq!(monitor.fraction(), 0.0);
        assert!(monitor.is_stopped());
    }
}
