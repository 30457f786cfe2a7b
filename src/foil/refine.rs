//! Moving each layer off the grid, between its neighbours.

use super::bands::along;
use super::stack::Stack;
use crate::geometry::{degrees_apart, ring_edges};
use crate::job::Lay;
use crate::monitor::Monitor;
use rayon::prelude::*;

const SWEEPS: usize = 2;
/// The first steps are this many degrees, and this share of the width; they are halved so many times.
const FIRST_STEPS: (f64, f64) = (0.6, 0.015);
const HALVINGS: i32 = 7;

/// Never worse. Odd and even layers take turns, so that each half can move at once.
pub fn refined(stack: &Stack, mut lays: Vec<Lay>, monitor: &Monitor) -> Vec<Lay> {
    for half in (0..2 * SWEEPS).take_while(|_| !monitor.is_stopped()) {
        let moved = |layer: usize| if layer % 2 == half % 2 { best_near(stack, &lays, layer) } else { lays[layer] };
        lays = (0..lays.len()).into_par_iter().map(moved).collect();
    }
    lays
}

fn best_near(stack: &Stack, lays: &[Lay], layer: usize) -> Lay {
    let (settings, hull) = (&stack.settings, &stack.slice_of(layer).hull);
    let neighbours = [layer.wrapping_sub(1), layer + 1].map(|other| lays.get(other).copied());
    let better = |best: (f64, Lay), lay: Lay| {
        let lay = neighbours.iter().fold(lay, |lay, &other| settings.following(lay, other));
        let foil =
            neighbours.iter().flatten().all(|&other| settings.allows(lay, other)).then(|| stack.foil(layer, lay));
        foil.filter(|&foil| foil < best.0).map_or(best, |foil| (foil, lay))
    };
    // A band is spared just where an edge of the bands meets the slice's side.
    let flush = |angle: f64| {
        let across = hull.iter().map(move |&corner| along(angle).perp_dot(corner));
        [across.clone().reduce(f64::min), across.reduce(f64::max)]
            .into_iter()
            .flatten()
            .map(move |offset| Lay { angle, offset })
    };
    let start = lays[layer];
    let is_near = |angle: &f64| degrees_apart(*angle, start.angle, 180.0) < 2.0 * FIRST_STEPS.0;
    let sides =
        ring_edges(hull).map(|edge| edge.direction().to_angle().to_degrees().rem_euclid(180.0)).filter(is_near).take(4);
    let mut best = sides
        .flat_map(|angle| flush(angle).chain([Lay { angle, ..start }]))
        .fold((stack.foil(layer, start), start), better);
    for scale in (0..HALVINGS).map(|halvings| 0.5f64.powi(halvings)) {
        let (Lay { angle, offset }, turn, shift) =
            (best.1, FIRST_STEPS.0 * scale, FIRST_STEPS.1 * scale * settings.band_width);
        let turned =
            [angle - turn, angle + turn].into_iter().flat_map(|angle| flush(angle).chain([Lay { angle, offset }]));
        best = turned.chain([offset - shift, offset + shift].map(|offset| Lay { angle, offset })).fold(best, better);
    }
    best.1
}
