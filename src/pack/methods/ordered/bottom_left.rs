//! The improved bottom-left rule of Liu and Teng (1999), which `genetic` uses.
//!
//! A box comes in at the back right corner and falls towards the front. It goes to the left only while it cannot fall,
//! so it drops into the first pit that is wide enough. It rests where it can go neither way.
//!
//! ```text
//!   │                           ▼ │
//!   │            ┌──────◀───────┘ │
//!   ├────┐       │ ┌───┐ ┌────────┤
//!   │    │       │ │   │ │        │     The box passes over the narrow pit,
//!   │    │●──◀───┘ │   │ │        │     and falls into the wide one.
//!   └────┴─────────┴───┴─┴────────┘
//! ```

use super::floor::overlap_in_x;
use super::insertion::lowest_point;
use super::rule::{Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use glam::{DVec2, dvec2};

/// A value of y that is behind every box, and to which a box's depth can still be added.
const FAR_BEHIND: f64 = f64::MAX / 2.0;

pub struct BottomLeft;

impl Rule for BottomLeft {
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let room = task.floor.pieces.room;
        let has_obstacles = !task.floor.boxes.is_empty();

        task.lay_in_order(laid, |gene, _, boxes| {
            let size = task.size_of(gene.part, gene.rotation);
            let place = resting_place(room, boxes, size);

            // The paper has no obstacles. One may bar the way in, and then the insertion-line rule stands in.
            if place.is_none() && has_obstacles { lowest_point(room, boxes, size) } else { place }
        });
    }
}

/// The front left corner at which a box of `size` comes to rest, unless it sticks out at the back there.
fn resting_place(room: Bounds, boxes: &[Bounds], size: DVec2) -> Option<DVec2> {
    let mut corner = dvec2(room.max.x - size.x, FAR_BEHIND);

    loop {
        let falling = Bounds { min: corner, max: corner + size };
        corner.y = boxes_below(falling, boxes).map(|other| other.max.y).fold(room.min.y, f64::max);

        // The box goes left until it meets a wall, or has left behind all the boxes that hold it up.
        let wall = wall_on_the_left(room, boxes, Bounds { min: corner, max: corner + size });
        let supports = boxes_below(falling, boxes).filter(|other| other.max.y > corner.y - SLACK);
        let clear_of_supports = supports.map(|other| other.min.x - size.x).reduce(f64::min);
        let next_x = clear_of_supports.map_or(wall, |x| x.max(wall));

        if next_x > corner.x - SLACK {
            break;
        }
        corner.x = next_x;
    }

    let is_inside = corner.y + size.y <= room.max.y + SLACK;
    is_inside.then_some(corner)
}

/// The boxes that lie in the path of one that falls.
fn boxes_below(falling: Bounds, boxes: &[Bounds]) -> impl Iterator<Item = &Bounds> {
    boxes.iter().filter(move |&&other| overlap_in_x(falling, other) && other.max.y <= falling.min.y + SLACK)
}

/// The value of x at which a box that goes left meets another box, or the room's side.
fn wall_on_the_left(room: Bounds, boxes: &[Bounds], moving: Bounds) -> f64 {
    boxes
        .iter()
        .filter(|other| other.max.x <= moving.min.x + SLACK)
        .filter(|other| other.max.y > moving.min.y + SLACK && other.min.y < moving.max.y - SLACK)
        .map(|other| other.max.x)
        .fold(room.min.x, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The room is 60 mm deep. Pillars 30 mm deep leave a pit from x = 20 to 45, and another from 60 to 70.
    fn place_among_pillars(width: f64, depth: f64) -> Option<DVec2> {
        let room = Bounds { min: DVec2::ZERO, max: dvec2(100.0, 60.0) };
        let pillar = |left: f64, right: f64| Bounds { min: dvec2(left, 0.0), max: dvec2(right, 30.0) };
        let pillars = [pillar(0.0, 20.0), pillar(45.0, 60.0), pillar(70.0, 100.0)];

        resting_place(room, &pillars, dvec2(width, depth))
    }

    #[test]
    fn a_box_drops_into_the_first_pit_that_it_fits() {
        assert_eq!(place_among_pillars(10.0, 5.0), Some(dvec2(60.0, 0.0)));
        assert_eq!(place_among_pillars(20.0, 5.0), Some(dvec2(20.0, 0.0)));
    }

    #[test]
    fn a_box_that_fits_no_pit_rests_behind_the_pillars_if_there_is_room() {
        assert_eq!(place_among_pillars(26.0, 30.0), Some(dvec2(0.0, 30.0)));
        assert_eq!(place_among_pillars(26.0, 31.0), None);
    }
}
