//! Moves each layer's lay off the grid, as far as its neighbours allow and as long as that saves foil.
//!
//! The foil is not a smooth function of the lay: a whole band is spared just where the edge of a lane meets the side of
//! the slice. So besides small steps in angle and in offset, the search tries the lays at which that happens: bands
//! that run along a side of the slice's hull, and offsets that put a lane's edge flush with the hull.
//!
//! Even and odd layers move by turns. A layer's neighbours then stand still, and half of the layers can move in
//! parallel.

use super::rules::ANGLE_PERIOD;
use super::slice::band_direction;
use super::stack::Stack;
use super::tuning::{FIRST_ANGLE_STEP, FIRST_OFFSET_STEP, MOST_SIDES, SIDE_REACH, STEP_SIZES, SWEEPS};
use crate::geometry::{degrees_apart, ring_edges};
use crate::job::Lay;
use crate::monitor::Monitor;
use rayon::prelude::*;

/// Returns lays that keep the rules, and take no more foil than `lays` do.
pub fn refined(stack: &Stack, mut lays: Vec<Lay>, monitor: &Monitor) -> Vec<Lay> {
    for half_sweep in 0..2 * SWEEPS {
        if monitor.is_stopped() {
            break;
        }

        let may_move = |layer: usize| layer % 2 == half_sweep % 2;
        let next_lay = |layer: usize| if may_move(layer) { best_nearby(stack, &lays, layer) } else { lays[layer] };
        lays = (0..lays.len()).into_par_iter().map(next_lay).collect();
    }
    lays
}

fn best_nearby(stack: &Stack, lays: &[Lay], layer: usize) -> Lay {
    let start = lays[layer];
    let mut search = LayerSearch::new(stack, lays, layer);

    let angles_of_near_sides = ring_edges(&stack.slice_of(layer).hull)
        .map(|side| side.direction().to_angle().to_degrees().rem_euclid(ANGLE_PERIOD))
        .filter(|&angle| degrees_apart(angle, start.angle, ANGLE_PERIOD) < SIDE_REACH);
    for angle in angles_of_near_sides.take(MOST_SIDES) {
        search.try_angle(angle, start.offset);
    }

    for halvings in 0..STEP_SIZES {
        let scale = 0.5f64.powi(halvings);
        let angle_step = FIRST_ANGLE_STEP * scale;
        let offset_step = FIRST_OFFSET_STEP * scale * stack.settings.band_width;
        let Lay { angle, offset } = search.best;

        search.try_angle(angle - angle_step, offset);
        search.try_angle(angle + angle_step, offset);
        search.try_lay(Lay { angle, offset: offset - offset_step });
        search.try_lay(Lay { angle, offset: offset + offset_step });
    }
    search.best
}

/// The best lay so far for one layer, between neighbours that stand still.
struct LayerSearch<'a> {
    stack: &'a Stack,
    layer: usize,
    below: Option<Lay>,
    above: Option<Lay>,
    best: Lay,
    least_foil_area: f64,
}

impl<'a> LayerSearch<'a> {
    fn new(stack: &'a Stack, lays: &[Lay], layer: usize) -> Self {
        Self {
            stack,
            layer,
            below: lays[..layer].last().copied(),
            above: lays.get(layer + 1).copied(),
            best: lays[layer],
            least_foil_area: stack.foil_area(layer, lays[layer]),
        }
    }

    /// Tries an angle with a lane's edge flush against each side of the slice, and then with the given offset.
    fn try_angle(&mut self, angle: f64, offset: f64) {
        let stack = self.stack;
        let along = band_direction(angle);
        let corner_offsets = || stack.slice_of(self.layer).hull.iter().map(|&corner| along.perp_dot(corner));

        let flush_on_the_right = corner_offsets().reduce(f64::min);
        let flush_on_the_left = corner_offsets().reduce(f64::max);
        for offset in [flush_on_the_right, flush_on_the_left, Some(offset)].into_iter().flatten() {
            self.try_lay(Lay { angle, offset });
        }
    }

    fn try_lay(&mut self, wanted: Lay) {
        let rules = &self.stack.rules;
        let clear_of_below = rules.nearest_allowed(wanted, self.below);
        let lay = rules.nearest_allowed(clear_of_below, self.above);

        // Giving way to the layer above may have brought it too near the one below again.
        let suits = |neighbour: Option<Lay>| neighbour.is_none_or(|neighbour| rules.allow(lay, neighbour));
        if !suits(self.below) || !suits(self.above) {
            return;
        }

        let foil_area = self.stack.foil_area(self.layer, lay);
        if foil_area < self.least_foil_area {
            self.best = lay;
            self.least_foil_area = foil_area;
        }
    }
}
