//! The thesis's first search: layer by layer, the best of a Latin hypercube, and then Nelder and Mead's simplex.

use super::stack::Stack;
use crate::anneal::Rng;
use crate::job::Lay;
use crate::monitor::Monitor;
use glam::DVec2;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

const SAMPLES: usize = 50;
/// With the samples, that is about the thesis's 500 evaluations at most.
const MOST_STEPS: usize = 150;

pub fn search(stack: &Stack, monitor: &Monitor) -> Vec<Lay> {
    let (mut lays, mut rng) = (Vec::new(), Rng::seed_from_u64(1));
    for layer in (0..stack.levels.len()).take_while(|_| !monitor.is_stopped()) {
        let (settings, below) = (&stack.settings, lays.last().copied());
        let lay_at =
            |at: DVec2| settings.following(Lay { angle: 180.0 * at.x, offset: settings.band_width * at.y }, below);
        let measured = |at: DVec2| (stack.foil(layer, lay_at(at)), at);
        let mut rows: Vec<usize> = (0..SAMPLES).collect();
        rows.shuffle(&mut rng);
        let sample = |(column, row): (usize, usize)| {
            (DVec2::new(column as f64, row as f64) + DVec2::new(rng.random(), rng.random())) / SAMPLES as f64
        };
        let start = rows
            .into_iter()
            .enumerate()
            .map(sample)
            .map(measured)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default();
        lays.push(lay_at(nelder_mead(start.1, measured)));
        monitor.advance();
    }
    lays
}

fn nelder_mead(start: DVec2, measured: impl Fn(DVec2) -> (f64, DVec2)) -> DVec2 {
    let mut simplex = [DVec2::ZERO, DVec2::X, DVec2::Y].map(|way| measured(start + 0.05 * way));
    for _ in 0..MOST_STEPS {
        simplex.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [best, good, worst] = simplex;
        if best.1.distance(good.1).max(best.1.distance(worst.1)) < 1e-4 {
            break;
        }
        let beyond = |factor: f64| measured(best.1.midpoint(good.1).lerp(worst.1, -factor));
        let reflected = beyond(1.0);
        let found = match reflected.0 {
            foil if foil < best.0 => Some(Some(beyond(2.0)).filter(|expanded| expanded.0 < foil).unwrap_or(reflected)),
            foil if foil < good.0 => Some(reflected),
            foil => Some(beyond(if foil < worst.0 { 0.5 } else { -0.5 }))
                .filter(|contracted| contracted.0 < foil.min(worst.0)),
        };
        simplex = found.map_or_else(
            || [best, measured(best.1.midpoint(good.1)), measured(best.1.midpoint(worst.1))],
            |found| [best, good, found],
        );
    }
    simplex.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(start, |best| best.1)
}
