//! The only thing that a search and a front end share.

use crate::anneal::ChainRecord;
use crate::job::{CopyId, Fault, Job, Layout, Plate};
use crate::pack::{Annealing, Settings};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Carries orders to a search and its progress back. Progress is a slot with the latest snapshot, never a queue.
#[derive(Debug, Default)]
pub struct Handle {
    stopped: AtomicBool,
    /// Set while any order waits, so that the hot loop need take no lock.
    called: AtomicBool,
    orders: Mutex<Orders>,
    woken: Condvar,
    progress: Mutex<Progress>,
}

#[derive(Debug, Default)]
struct Orders {
    paused: bool,
    settings: Option<Settings>,
    revision: Option<(u64, Job)>,
}

/// What a search finds when it attends to its orders.
pub(in crate::pack) struct Mail {
    pub paused_for: Duration,
    pub settings: Option<Settings>,
    pub revision: Option<(u64, Job)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    FirstLayout,
    TrialRun,
    Annealing,
    Gathering,
}

/// The latest news of a search.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    /// The number of the revision of the job that the layouts belong to.
    pub revision: u64,
    pub phase: Phase,
    /// It has heard of a pause, and waits.
    pub is_resting: bool,
    /// From 0 to 1.
    pub fraction: f64,
    pub annealing: Annealing,
    /// Has passed the exact check.
    pub best: Option<Arc<Layout>>,
    /// Between locked parts, which no search can mend.
    pub conflicts: Arc<Vec<Fault>>,
    pub working: Option<Arc<Working>>,
    /// Thinned as it grows, so that it stays short.
    pub samples: Arc<Vec<Sample>>,
}

/// The layout that the annealer is working on. It is no result: parts may overlap.
#[derive(Debug)]
pub struct Working {
    /// In step with the best layout's plates. None for one that only takes what the others leave.
    pub plates: Vec<Option<Plate>>,
    pub overlapping: Vec<CopyId>,
}

/// The state of the search after one chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub seconds: f64,
    /// Of the plates being annealed, less an allowance for the overlap.
    pub coverage: f64,
    pub best_coverage: f64,
    /// Of the first plate of the best checked layout.
    pub first_plate: f64,
    /// Of an annealing.
    pub chain: Option<ChainRecord>,
    pub gathering: Option<Gathering>,
}

/// A step of a flock on the first plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gathering {
    /// The mean over the parts of their own area and their neighbours', over that of their hull.
    pub objective: f64,
    /// The share of the parts that moved.
    pub moved: f64,
}

/// A panic elsewhere leaves these values whole, so a poisoned lock is as good as any.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Handle {
    /// Ends the search, which keeps its best layout. It is heard between transitions, a millisecond or so apart.
    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
        self.order(|_| ());
    }

    /// Time spent paused does not count.
    pub fn set_paused(&self, paused: bool) {
        self.order(|orders| orders.paused = paused);
    }

    /// Chain length, δ and the time limit change at once; the rest have done their work.
    pub fn retune(&self, settings: Settings) {
        self.order(|orders| orders.settings = Some(settings));
    }

    /// Has the search go on with another job, from that job's layout and at the present temperature.
    pub fn revise(&self, revision: u64, job: Job) {
        self.order(|orders| orders.revision = Some((revision, job)));
    }

    pub fn progress(&self) -> Progress {
        lock(&self.progress).clone()
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }

    fn order(&self, change: impl FnOnce(&mut Orders)) {
        let mut orders = lock(&self.orders);
        change(&mut orders);
        self.called.store(true, Relaxed);
        self.woken.notify_all();
    }

    pub(in crate::pack) fn is_called(&self) -> bool {
        self.called.load(Relaxed)
    }

    /// Waits out a pause, which a stop or a revision interrupts, and takes the orders.
    pub(in crate::pack) fn attend(&self) -> Mail {
        let (since, orders) = (Instant::now(), lock(&self.orders));
        let was_paused = orders.paused;
        self.report(|progress| progress.is_resting = was_paused);
        let must_wait = |orders: &mut Orders| orders.paused && orders.revision.is_none() && !self.is_stopped();
        let mut orders = self.woken.wait_while(orders, must_wait).unwrap_or_else(PoisonError::into_inner);
        self.called.store(orders.paused, Relaxed);
        self.report(|progress| progress.is_resting = false);
        let paused_for = if was_paused { since.elapsed() } else { Duration::ZERO };
        Mail { paused_for, settings: orders.settings.take(), revision: orders.revision.take() }
    }

    pub(in crate::pack) fn report(&self, update: impl FnOnce(&mut Progress)) {
        update(&mut lock(&self.progress));
    }
}
