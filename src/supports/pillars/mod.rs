//! Supports of pillars.

use super::site::{Built, Point, Site};
use crate::monitor::Monitor;

/// Builds supports up to the points. Returns `None` if it is stopped.
pub fn build(_site: &Site<'_>, points: &[Point], monitor: &Monitor) -> Option<Built> {
    (!monitor.is_stopped()).then(|| Built { unreached: (0..points.len()).collect(), ..Built::default() })
}
