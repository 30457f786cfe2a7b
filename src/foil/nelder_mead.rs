//! Nelder and Mead's simplex method, for a function of two variables.
//!
//! The simplex is a triangle. Each step tries to replace its worst corner by a point on the line from that corner
//! through the middle of the other two. If none of those points will do, the triangle shrinks towards its best corner.
//!
//! ```text
//!                      best
//!                       │
//! worst ─── inside ── middle ── outside ── reflected ───────── expanded
//!  −1        −½         │          ½           1                   2
//!                      good
//! ```

use super::tuning::{FIRST_SIMPLEX_SIZE, LEAST_SIMPLEX_SIZE, MOST_SIMPLEX_STEPS};
use glam::DVec2;

// The places on the line, as in the sketch above.
const INSIDE_CONTRACTION: f64 = -0.5;
const OUTSIDE_CONTRACTION: f64 = 0.5;
const REFLECTION: f64 = 1.0;
const EXPANSION: f64 = 2.0;

#[derive(Clone, Copy)]
struct Corner {
    point: DVec2,
    value: f64,
}

/// Returns the point with the least value that it finds near `start`.
pub fn minimise(start: DVec2, function: impl Fn(DVec2) -> f64) -> DVec2 {
    let corner_at = |point: DVec2| Corner { point, value: function(point) };
    let sorted = |mut corners: [Corner; 3]| {
        corners.sort_by(|a, b| a.value.total_cmp(&b.value));
        corners
    };

    let first_corners = [DVec2::ZERO, DVec2::X, DVec2::Y].map(|side| corner_at(start + FIRST_SIMPLEX_SIZE * side));
    let mut simplex = sorted(first_corners);
    for _ in 0..MOST_SIMPLEX_STEPS {
        let [best, good, worst] = simplex;
        let size = best.point.distance(good.point).max(best.point.distance(worst.point));
        if size < LEAST_SIMPLEX_SIZE {
            break;
        }

        let half_way_to_best = |corner: Corner| corner_at(best.point.midpoint(corner.point));
        simplex = sorted(match replacement_for_worst(simplex, corner_at) {
            Some(replacement) => [best, good, replacement],
            None => [best, half_way_to_best(good), half_way_to_best(worst)],
        });
    }

    let [best, ..] = simplex;
    best.point
}

fn replacement_for_worst([best, good, worst]: [Corner; 3], corner_at: impl Fn(DVec2) -> Corner) -> Option<Corner> {
    let middle = best.point.midpoint(good.point);
    let on_the_line = |place: f64| corner_at(middle.lerp(worst.point, -place));

    let reflected = on_the_line(REFLECTION);
    if reflected.value < best.value {
        let expanded = on_the_line(EXPANSION);
        return Some(if expanded.value < reflected.value { expanded } else { reflected });
    }
    if reflected.value < good.value {
        return Some(reflected);
    }

    let contracted = on_the_line(if reflected.value < worst.value { OUTSIDE_CONTRACTION } else { INSIDE_CONTRACTION });
    (contracted.value < reflected.value.min(worst.value)).then_some(contracted)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_the_bottom_of_a_narrow_valley() {
        let bottom = DVec2::new(0.7, 0.2);
        let valley = |point: DVec2| ((point - bottom) * DVec2::new(1.0, 5.0)).length_squared();

        let found = minimise(DVec2::splat(0.5), valley);

        assert!(found.abs_diff_eq(bottom, 1e-3), "{found}");
    }
}
