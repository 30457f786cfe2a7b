//! The insertion-line rule of Canellidis, Dedoussis and Sofianopoulou, *Application of simulated annealing in improving
//! the performance of stereolithography* (2005), section 3.3.
//!
//! An insertion line runs from front to back along the room's left side, and along the right side of every box. The
//! line's insertion point is the lowest place at which a new box can have its left side on that line. The box takes
//! the lowest of those points, and of equals the leftmost.
//!
//! ```text
//!   ┊      ┊        ┊            │
//!   ●      ●────────┐            │     ┊  an insertion line
//!   ├──────┤        │            │     ●  its point, for a box that is wider than A
//!   │  A   │   B    │            │     ◉  the point that the box takes
//!   └──────┴────────◉────────────┘
//! ```

use super::floor::overlap_in_x;
use super::rule::{Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use glam::{DVec2, dvec2};
use std::iter::once;

pub struct InsertionLines;

impl Rule for InsertionLines {
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let room = task.floor.pieces.room;
        task.lay_in_order(laid, |gene, _, boxes| lowest_point(room, boxes, task.size_of(gene.part, gene.rotation)));
    }
}

/// The insertion point that a box of `size` takes, if any keeps it in the room. The `boxes` must be in order of their
/// front sides.
pub fn lowest_point(room: Bounds, boxes: &[Bounds], size: DVec2) -> Option<DVec2> {
    insertion_points(room, boxes, size)
        .filter(|point| point.y + size.y <= room.max.y + SLACK)
        .reduce(|best, next| if is_better(next, best) { next } else { best })
}

/// Whether `point` is lower than `other`, or as low and further left.
fn is_better(point: DVec2, other: DVec2) -> bool {
    point.y < other.y - SLACK || (point.y < other.y + SLACK && point.x < other.x)
}

/// The point on each line that leaves room for the box's width. There the box may reach past the back of the room.
fn insertion_points(room: Bounds, boxes: &[Bounds], size: DVec2) -> impl Iterator<Item = DVec2> {
    let lines = once(room.min.x).chain(boxes.iter().map(|bounds| bounds.max.x));
    lines
        .filter(move |&x| x >= room.min.x && x + size.x <= room.max.x + SLACK)
        .map(move |x| first_free_point(dvec2(x, room.min.y), boxes, size))
}

/// Pushes a box back from `start`, past each box that is in its way, until it is clear of them all.
fn first_free_point(start: DVec2, boxes: &[Bounds], size: DVec2) -> DVec2 {
    let column = Bounds { min: start, max: start + size };
    let mut y = start.y;

    for &other in boxes {
        // The boxes are in order, so all the rest also begin behind the new one.
        if other.min.y >= y + size.y - SLACK {
            break;
        }
        if overlap_in_x(column, other) {
            y = y.max(other.max.y);
        }
    }
    start.with_y(y)
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROOM: Bounds = Bounds { min: DVec2::ZERO, max: dvec2(100.0, 80.0) };

    fn box_at_the_front(left: f64, right: f64, depth: f64) -> Bounds {
        Bounds { min: dvec2(left, 0.0), max: dvec2(right, depth) }
    }

    /// Three boxes of equal depth, which leave 10 mm free on the right. The leftmost is not listed first.
    fn level_row() -> [Bounds; 3] {
        [box_at_the_front(45.0, 60.0, 20.0), box_at_the_front(0.0, 45.0, 20.0), box_at_the_front(60.0, 90.0, 20.0)]
    }

    #[test]
    fn the_first_box_goes_in_the_corner() {
        assert_eq!(lowest_point(ROOM, &[], dvec2(30.0, 20.0)), Some(DVec2::ZERO));
    }

    #[test]
    fn the_second_box_has_two_points_and_takes_the_lower() {
        let first = [box_at_the_front(0.0, 30.0, 20.0)];
        let size = dvec2(25.0, 40.0);

        let points: Vec<DVec2> = insertion_points(ROOM, &first, size).collect();

        assert_eq!(points, [dvec2(0.0, 20.0), dvec2(30.0, 0.0)]);
        assert_eq!(lowest_point(ROOM, &first, size), Some(dvec2(30.0, 0.0)));
    }

    #[test]
    fn a_lines_point_depends_on_the_width_of_the_new_box() {
        let boxes =
            [box_at_the_front(0.0, 30.0, 20.0), box_at_the_front(30.0, 55.0, 40.0), box_at_the_front(55.0, 70.0, 30.0)];
        let points_for = |width| insertion_points(ROOM, &boxes, dvec2(width, 10.0));

        assert_eq!(points_for(29.0).next(), Some(dvec2(0.0, 20.0)));
        assert_eq!(points_for(31.0).next(), Some(dvec2(0.0, 40.0)));
        assert_eq!(points_for(29.0).count(), 4);
    }

    #[test]
    fn a_tie_goes_to_the_left() {
        assert_eq!(lowest_point(ROOM, &level_row(), dvec2(11.0, 10.0)), Some(dvec2(0.0, 20.0)));
    }

    #[test]
    fn points_at_which_the_box_sticks_out_are_passed_over() {
        assert_eq!(lowest_point(ROOM, &level_row(), dvec2(10.0, 70.0)), Some(dvec2(90.0, 0.0)));
        assert_eq!(lowest_point(ROOM, &level_row(), dvec2(11.0, 70.0)), None);
    }
}
