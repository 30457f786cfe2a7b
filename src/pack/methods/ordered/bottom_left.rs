//! The improved bottom-left rule of Liu and Teng (1999): a box comes in at the back right corner, and goes to the
//! left only while it cannot fall.

use super::floor::overlap_in_x;
use super::insertion::lowest_point;
use super::rule::{Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use glam::{DVec2, dvec2};

pub struct BottomLeft;

impl Rule for BottomLeft {
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let (room, may_be_barred) = (task.floor.pieces.room, !task.floor.boxes.is_empty());
        task.lay_in_turn(laid, |gene, _, boxes| {
            let size = task.size_of(gene.part, gene.turn);
            // An obstacle may bar the way in, which the rule's authors never met.
            resting_place(room, boxes, size).or_else(|| may_be_barred.then(|| lowest_point(room, boxes, size))?)
        });
    }
}

fn resting_place(room: Bounds, boxes: &[Bounds], size: DVec2) -> Option<DVec2> {
    let mut at = dvec2(room.max.x - size.x, f64::MAX / 2.0);
    loop {
        let body = Bounds { min: at, max: at + size };
        let below = || boxes.iter().filter(|&&other| overlap_in_x(body, other) && other.max.y <= body.min.y + SLACK);
        at.y = below().map(|other| other.max.y).fold(room.min.y, f64::max);
        let is_beside = |other: &&Bounds| {
            other.max.x <= at.x + SLACK && other.max.y > at.y + SLACK && other.min.y < at.y + size.y - SLACK
        };
        let wall = boxes.iter().filter(is_beside).map(|other| other.max.x).fold(room.min.x, f64::max);
        let supports = below().filter(|other| other.max.y > at.y - SLACK);
        let clear_of_supports = supports.map(|other| other.min.x - size.x).reduce(f64::min);
        let next = clear_of_supports.map_or(wall, |x| x.max(wall));
        if next > at.x - SLACK {
            return (at.y + size.y <= room.max.y + SLACK).then_some(at);
        }
        at.x = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_drops_into_the_first_pit_that_it_fits_and_passes_over_a_narrower_one() {
        let room = Bounds { min: DVec2::ZERO, max: dvec2(100.0, 60.0) };
        let pillar = |left: f64, right: f64| Bounds { min: dvec2(left, 0.0), max: dvec2(right, 30.0) };
        let pillars = [pillar(0.0, 20.0), pillar(45.0, 60.0), pillar(70.0, 100.0)];
        let place = |width, depth| resting_place(room, &pillars, dvec2(width, depth));
        assert_eq!([place(10.0, 5.0), place(20.0, 5.0)], [Some(dvec2(60.0, 0.0)), Some(dvec2(20.0, 0.0))]);
        assert_eq!([place(26.0, 30.0), place(26.0, 31.0)], [Some(dvec2(0.0, 30.0)), None]);
    }
}
