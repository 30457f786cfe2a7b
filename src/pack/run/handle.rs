//! The only thing that a live search and a front end share.
//!
//! Stopping and the fraction done go through a [`Monitor`], as for any long work. The handle adds what only a search
//! has: it can be paused, retuned and given an edited job, and it leaves a snapshot of its progress.

use super::progress::Progress;
use crate::job::Job;
use crate::monitor::Monitor;
use crate::pack::settings::Settings;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// A monitor cannot wake a paused search, so the search looks for a stop this often.
const LOOK_FOR_A_STOP: Duration = Duration::from_millis(20);

/// Carries requests to a search, and its progress back. Progress is a slot with the latest snapshot, never a queue.
#[derive(Debug, Default)]
pub struct Handle {
    monitor: Monitor,
    /// When the stop was first heard.
    stopped_at: OnceLock<Instant>,
    /// This is set while any request waits, so that the hot loop need take no lock.
    has_requests: AtomicBool,
    inbox: Mutex<Inbox>,
    inbox_changed: Condvar,
    progress: Mutex<Progress>,
}

/// A job that has been edited during the run.
#[derive(Debug)]
pub struct Revision {
    pub number: u64,
    pub job: Box<Job>,
}

/// What the front end has asked for, and the search has yet to hear.
#[derive(Debug, Default)]
struct Inbox {
    is_paused: bool,
    settings: Option<Settings>,
    revision: Option<Revision>,
}

/// The requests that a search takes from its handle.
pub(super) struct Requests {
    /// How long the search has just waited in a pause.
    pub paused_for: Duration,
    pub settings: Option<Settings>,
    pub revision: Option<Revision>,
}

/// The front end's side.
impl Handle {
    /// A handle for a search that reports to `monitor`, and stops when that is stopped.
    pub fn new(monitor: Monitor) -> Self {
        Self { monitor, ..Self::default() }
    }

    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Ends the search, which keeps its best layout. It is heard between transitions, a millisecond or so apart.
    pub fn stop(&self) {
        self.monitor.stop();
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped_for().is_some()
    }

    /// Pauses or resumes the search. Time spent paused does not count towards its limit.
    pub fn set_paused(&self, is_paused: bool) {
        self.request(|inbox| inbox.is_paused = is_paused);
    }

    /// Changes the schedule, the time limit and a flock's neighbours at once. The other settings are ignored.
    pub fn retune(&self, settings: Settings) {
        self.request(|inbox| inbox.settings = Some(settings));
    }

    /// Has the search go on with another job, from that job's layout and at the present temperature.
    pub fn revise(&self, number: u64, job: Job) {
        self.request(|inbox| inbox.revision = Some(Revision { number, job: Box::new(job) }));
    }

    pub fn progress(&self) -> Progress {
        lock(&self.progress).clone()
    }

    fn request(&self, change: impl FnOnce(&mut Inbox)) {
        let mut inbox = lock(&self.inbox);
        change(&mut inbox);
        self.has_requests.store(true, Relaxed);
        self.inbox_changed.notify_all();
    }
}

/// The search's side.
impl Handle {
    /// How long ago the search heard that it is to stop, if it is.
    pub(super) fn stopped_for(&self) -> Option<Duration> {
        self.monitor.is_stopped().then(|| self.stopped_at.get_or_init(Instant::now).elapsed())
    }

    pub(super) fn has_requests(&self) -> bool {
        self.has_requests.load(Relaxed)
    }

    /// Waits out a pause, which a stop or a revision interrupts, and takes the requests.
    pub(super) fn take_requests(&self) -> Requests {
        let since = Instant::now();
        let mut inbox = lock(&self.inbox);
        let was_paused = inbox.is_paused;

        self.report(|progress| progress.is_resting = was_paused);
        while inbox.is_paused && inbox.revision.is_none() && !self.is_stopped() {
            let woken = self.inbox_changed.wait_timeout(inbox, LOOK_FOR_A_STOP);
            (inbox, _) = woken.unwrap_or_else(PoisonError::into_inner);
        }
        self.report(|progress| progress.is_resting = false);

        // A pause that a revision interrupted is still to be heeded.
        self.has_requests.store(inbox.is_paused, Relaxed);
        Requests {
            paused_for: if was_paused { since.elapsed() } else { Duration::ZERO },
            settings: inbox.settings.take(),
            revision: inbox.revision.take(),
        }
    }

    pub(super) fn report(&self, update: impl FnOnce(&mut Progress)) {
        update(&mut lock(&self.progress));
    }

    pub(in crate::pack) fn report_fraction(&self, fraction: f64) {
        self.report(|progress| progress.fraction = fraction);
        self.monitor.set_fraction(fraction);
    }
}

/// A panic elsewhere leaves these values whole, so a poisoned lock is as good as any.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
