//! The tuning values of a run, whatever its method.

use std::time::Duration;

/// The working layout is published this often.
pub const FRAME: Duration = Duration::from_millis(30);
/// The history of a run is thinned when it has this many samples.
pub const MOST_SAMPLES: usize = 1000;
/// A run was still gaining if its measure improved in this last share of its time.
pub const LATE_SHARE: f64 = 1.0 / 3.0;
/// Such a gain must be this share of the measure, which is about the least that its figure shows.
pub const LEAST_LATE_GAIN: f64 = 0.001;

/// A first layout may take this many seconds even though the time is up or the operator has stopped the run.
pub const GRACE_SECONDS: f64 = 0.3;
/// Once the time is up or the run is stopped, what has been found may be mended for this many seconds more.
pub const FINISHING_SECONDS: f64 = 0.2;
/// After a time limit it may be mended for this share of the limit, if that is longer.
pub const FINISHING_SHARE: f64 = 0.04;
/// The time that a transition takes is averaged over about this many of them.
pub const PACE_MEMORY: f64 = 1000.0;

/// Annealing ends this many times the duration of a repair before its deadline, to leave time for the last one.
pub const REPAIRS_IN_HAND: f64 = 1.5;
/// With each repair, the longest duration so far fades to this share of itself.
pub const REPAIR_MEMORY: f64 = 0.9;

/// A cooling that goes on from a good layout starts at this multiple of the temperature at which it ends.
pub const COOL_START_TEMPERATURE: f64 = 4.0;
/// Such a cooling counts as this far along from the start, on a scale from 0 to 1.
pub const COOL_START_PROGRESS: f64 = 0.5;
