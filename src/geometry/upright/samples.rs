//! The points of a square grid that lie under a triangle, found row by row.
//!
//! With the corners sorted by y, every row runs between the long side, from the first corner to the last, and one of
//! the two short sides.
//!
//! ```text
//!        c
//!       ╱·╲
//!      ╱· · b
//!     ╱· _-‾
//!    a-‾
//! ```
//!
//! A span leaves out its start and includes its end, so triangles that share an edge do not share its points.

use glam::DVec3;
use std::mem::swap;

/// Visits the whole-numbered points under a triangle, on a grid of `side` by `side`.
///
/// `visit` is given each point's index, counted row by row, and the triangle's height there. Row 0 and column 0 are
/// never visited, so the triangle should lie at positive x and y.
#[inline]
pub fn for_each_sample([mut a, mut b, mut c]: [DVec3; 3], side: usize, mut visit: impl FnMut(usize, f64)) {
    if b.y < a.y {
        swap(&mut a, &mut b);
    }
    if c.y < b.y {
        swap(&mut b, &mut c);
    }
    if b.y < a.y {
        swap(&mut a, &mut b);
    }

    let whole_numbers_between = |from: f64, to: f64| from as u32 + 1..(to as u32 + 1).min(side as u32);
    for row in whole_numbers_between(a.y, c.y) {
        let y = f64::from(row);
        let on_long_side = point_at_y(a, c, y);
        let on_short_side = if y <= b.y { point_at_y(a, b, y) } else { point_at_y(b, c, y) };
        let [left, right] = if on_long_side.x < on_short_side.x {
            [on_long_side, on_short_side]
        } else {
            [on_short_side, on_long_side]
        };

        let slope = (right.z - left.z) / (right.x - left.x);
        for column in whole_numbers_between(left.x, right.x) {
            let height = left.z + slope * (f64::from(column) - left.x);
            visit(row as usize * side + column as usize, height);
        }
    }
}

#[inline]
fn point_at_y(from: DVec3, to: DVec3, y: f64) -> DVec3 {
    from + (to - from) * ((y - from.y) / (to.y - from.y))
}
