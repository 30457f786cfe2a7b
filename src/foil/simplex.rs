//! The thesis's first search, which settles one layer at a time from the bottom up.
//!
//! A lay is a point of the unit square, with the angle along x and the offset along y. Each layer's search starts from
//! the best point of a Latin hypercube, and goes on by Nelder and Mead's simplex. A point that would break the rules
//! against the layer below stands for the nearest lay that does not. No layer minds what it leaves to those above.

use super::nelder_mead;
use super::rules::ANGLE_PERIOD;
use super::stack::Stack;
use super::tuning::{HYPERCUBE_SAMPLES, SEED};
use crate::anneal::Rng;
use crate::job::Lay;
use crate::monitor::Monitor;
use glam::DVec2;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

/// Returns a lay for each layer, or for only the lower ones if the monitor is stopped. The monitor counts the layers.
pub fn search(stack: &Stack, monitor: &Monitor) -> Vec<Lay> {
    let mut rng = Rng::seed_from_u64(SEED);
    let mut lays = Vec::new();

    for layer in 0..stack.layer_count() {
        if monitor.is_stopped() {
            break;
        }
        lays.push(best_lay(stack, layer, lays.last().copied(), &mut rng));
        monitor.advance();
    }
    lays
}

fn best_lay(stack: &Stack, layer: usize, below: Option<Lay>, rng: &mut Rng) -> Lay {
    let lay_at = |point: DVec2| {
        let wanted = Lay { angle: ANGLE_PERIOD * point.x, offset: stack.settings.band_width * point.y };
        stack.rules.nearest_allowed(wanted, below)
    };
    let foil_area_at = |point: DVec2| stack.foil_area(layer, lay_at(point));

    let mut start = DVec2::ZERO;
    let mut least_foil_area = f64::INFINITY;
    for point in latin_hypercube(rng) {
        let foil_area = foil_area_at(point);
        if foil_area < least_foil_area {
            start = point;
            least_foil_area = foil_area;
        }
    }

    lay_at(nelder_mead::minimise(start, foil_area_at))
}

/// Random points in the unit square, with exactly one in each row and each column of a square grid.
fn latin_hypercube(rng: &mut Rng) -> Vec<DVec2> {
    let mut rows: Vec<usize> = (0..HYPERCUBE_SAMPLES).collect();
    rows.shuffle(rng);

    let mut points = Vec::with_capacity(HYPERCUBE_SAMPLES);
    for (column, row) in rows.into_iter().enumerate() {
        let cell = DVec2::new(column as f64, row as f64);
        let within_cell = DVec2::new(rng.random(), rng.random());
        points.push((cell + within_cell) / HYPERCUBE_SAMPLES as f64);
    }
    points
}
