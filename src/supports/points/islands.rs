//! A point under each island: a body that begins in the air, and would be left floating in the vat.

use super::undersides::Undersides;
use crate::monitor::Monitor;
use crate::supports::access::Access;
use crate::supports::raster::Bodies;
use crate::supports::site::Point;
use crate::supports::tuning::{LEAST_ISLAND_TO_HOLD, MOST_POINTS};

/// The points come from the bottom up. Returns `None` if it is stopped.
pub fn under_islands(undersides: &Undersides<'_>, monitor: &Monitor) -> Option<Vec<Point>> {
    let raster = &undersides.fine;
    let mut bodies = Bodies::new(raster);
    let mut points = Vec::new();

    for layer in bodies.layers() {
        if monitor.is_stopped() {
            return None;
        }

        for span in bodies.build(layer) {
            if !bodies.is_island(span, LEAST_ISLAND_TO_HOLD) || points.len() >= MOST_POINTS {
                continue;
            }

            // An island whose lowest point is barred is held as soon as it shows an underside that is not.
            let choices = [&raster[bodies.lowest_of(span)], &raster[span]];
            if let Some(chosen) = choices.into_iter().find(|choice| undersides.access_under(choice) != Access::Barred) {
                points.push(undersides.point_under_island(chosen));
                bodies.hold(span);
            }
        }
    }
    Some(points)
}
