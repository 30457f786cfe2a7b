//! The insertion-line rule of Canellidis, Dedoussis and Sofianopoulou (2005), section 3.3.

use super::floor::overlap_in_x;
use super::rule::{Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use glam::{DVec2, dvec2};

pub struct InsertionLines;

impl Rule for InsertionLines {
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let room = task.floor.pieces.room;
        task.lay_in_turn(laid, |gene, _, boxes| lowest_point(room, boxes, task.size_of(gene.part, gene.turn)));
    }
}

/// On each vertical line, the room's left side and every box's right, the lowest place for a box of `size`. It may
/// reach past the back of the room. `boxes` are in order of their front sides.
fn insertion_points(room: Bounds, boxes: &[Bounds], size: DVec2) -> impl Iterator<Item = DVec2> {
    let lines = std::iter::once(room.min.x).chain(boxes.iter().map(|bounds| bounds.max.x));
    lines.filter(move |&x| x >= room.min.x && x + size.x <= room.max.x + SLACK).map(move |x| {
        let (column, mut y) = (Bounds { min: dvec2(x, 0.0), max: dvec2(x + size.x, 0.0) }, room.min.y);
        for &other in boxes {
            if other.min.y >= y + size.y - SLACK {
                break;
            } else if overlap_in_x(column, other) {
                y = y.max(other.max.y);
            }
        }
        dvec2(x, y)
    })
}

/// Of the insertion points that keep the box in the room, the lowest, and of those the leftmost.
pub fn lowest_point(room: Bounds, boxes: &[Bounds], size: DVec2) -> Option<DVec2> {
    let is_better = |next: DVec2, best: DVec2| next.y < best.y - SLACK || (next.y < best.y + SLACK && next.x < best.x);
    let inside = insertion_points(room, boxes, size).filter(|point| point.y + size.y <= room.max.y + SLACK);
    inside.reduce(|best, next| if is_better(next, best) { next } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROOM: Bounds = Bounds { min: DVec2::ZERO, max: dvec2(100.0, 80.0) };

    fn boxes(corners: &[[f64; 4]]) -> Vec<Bounds> {
        corners.iter().map(|&[x, y, right, back]| Bounds { min: dvec2(x, y), max: dvec2(right, back) }).collect()
    }

    #[test]
    fn the_first_goes_in_the_corner_and_the_second_has_two_points_and_takes_the_lower() {
        assert_eq!(lowest_point(ROOM, &[], dvec2(30.0, 20.0)), Some(DVec2::ZERO));
        let (first, size) = (boxes(&[[0.0, 0.0, 30.0, 20.0]]), dvec2(25.0, 40.0));
        assert!(insertion_points(ROOM, &first, size).eq([dvec2(0.0, 20.0), dvec2(30.0, 0.0)]));
        assert_eq!(lowest_point(ROOM, &first, size), Some(dvec2(30.0, 0.0)));
    }

    #[test]
    fn a_lines_height_depends_on_the_width_of_the_newcomer() {
        let three = boxes(&[[0.0, 0.0, 30.0, 20.0], [30.0, 0.0, 55.0, 40.0], [55.0, 0.0, 70.0, 30.0]]);
        let on_first_line = |width| insertion_points(ROOM, &three, dvec2(width, 10.0)).next();
        assert_eq!([on_first_line(29.0), on_first_line(31.0)], [Some(dvec2(0.0, 20.0)), Some(dvec2(0.0, 40.0))]);
        assert_eq!(insertion_points(ROOM, &three, dvec2(29.0, 10.0)).count(), 4);
    }

    #[test]
    fn points_that_stick_out_are_passed_over_and_a_tie_goes_to_the_left() {
        let row = boxes(&[[45.0, 0.0, 60.0, 20.0], [0.0, 0.0, 45.0, 20.0], [60.0, 0.0, 90.0, 20.0]]);
        assert_eq!(lowest_point(ROOM, &row, dvec2(11.0, 10.0)), Some(dvec2(0.0, 20.0)));
        assert_eq!(lowest_point(ROOM, &row, dvec2(10.0, 70.0)), Some(dvec2(90.0, 0.0)));
        assert_eq!(lowest_point(ROOM, &row, dvec2(11.0, 70.0)), None);
    }
}
