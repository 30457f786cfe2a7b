//! The shape of a platform: a rectangle whose corners may be rounded, as far as a circle.
//!
//! It is all that lies within the corner radius `r` of an inner rectangle, whose corners are the centres of the arcs:
//!
//! ```text
//!   y ╭──────────────╮
//!   ▲ │  ┌╌╌╌╌╌╌╌╌┐  │
//!   │ │  ╎ inner  ╎ r│
//!   │ │  └╌╌╌╌╌╌╌╌┘  │
//!   │ ╰──────────────╯
//!   0 ──────▶ x
//! ```
//!
//! So the room from a point to the edge is `r` less the point's signed distance from the inner rectangle. One formula
//! serves sharp corners, rounded corners and circles.

use crate::geometry::{Bounds, Segment};
use glam::{DVec2, dvec2};
use std::f64::consts::{FRAC_PI_2, PI};

/// A rounded corner is drawn as so many straight pieces.
const PIECES_PER_CORNER: u32 = 24;
/// Points of the drawn edge that are this near, in mm, are the same point.
const SAME_POINT: f64 = 1e-9;

/// A rounded rectangle with the front left corner of its box at the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Platform {
    pub size: DVec2,
    /// The radius is at most half the shorter side.
    pub corner_radius: f64,
}

/// A stretch of a platform's edge, as it is seen from a point.
#[derive(Clone, Copy, Debug)]
pub struct Tangent {
    /// The distance to it, which is negative from outside.
    pub room: f64,
    /// The unit vector that leads away from it, into the platform.
    pub inward: DVec2,
}

impl Platform {
    pub fn rectangle(width: f64, depth: f64) -> Self {
        Self { size: dvec2(width, depth), corner_radius: 0.0 }
    }

    pub fn area(self) -> f64 {
        let cut_off_corners = (4.0 - PI) * self.corner_radius.powi(2);
        self.size.element_product() - cut_off_corners
    }

    pub fn is_round(self) -> bool {
        self.size == DVec2::splat(2.0 * self.corner_radius)
    }

    /// How far a point is from the edge. It is negative outside.
    pub fn room_at(self, point: DVec2) -> f64 {
        let beyond = self.beyond_inner_rectangle(point);

        // At least one of these two is 0, and their sum is the signed distance from the inner rectangle.
        let if_outside = beyond.max(DVec2::ZERO).length();
        let if_inside = beyond.max_element().min(0.0);
        self.corner_radius - if_outside - if_inside
    }

    /// The two stretches of the edge that are nearest to a point.
    /// In a rounded corner there is only the arc, and the second stretch is infinitely far.
    pub fn tangents_at(self, point: DVec2) -> [Tangent; 2] {
        let radius = self.corner_radius;
        let beyond = self.beyond_inner_rectangle(point);
        // `beyond` is the same in all four quarters of the platform, and these signs tell them apart again.
        let inward = -(point - self.centre()).signum();

        let is_in_rounded_corner = radius > 0.0 && beyond.cmpgt(DVec2::ZERO).all();
        if is_in_rounded_corner {
            let arc = Tangent { room: radius - beyond.length(), inward: beyond.normalize_or_zero() * inward };
            [arc, Tangent { room: f64::INFINITY, inward: DVec2::ZERO }]
        } else {
            [
                Tangent { room: radius - beyond.x, inward: inward * DVec2::X },
                Tangent { room: radius - beyond.y, inward: inward * DVec2::Y },
            ]
        }
    }

    /// Lines at multiples of `step`, from edge to edge, that pass through `sight`.
    pub fn grid_lines(self, step: f64, sight: Bounds) -> impl Iterator<Item = Segment> {
        let multiples_between = move |low: f64, high: f64| {
            // The line at 0 would lie on the platform's own edge.
            let first = (low / step).ceil().max(1.0) as usize;
            let end = (high / step).ceil() as usize;
            (first..end).map(move |multiple| multiple as f64 * step)
        };

        let front_to_back = multiples_between(sight.min.x, sight.max.x.min(self.size.x)).map(move |x| {
            let cut = self.cut_by_corner(x, self.size.x);
            Segment { from: dvec2(x, cut), to: dvec2(x, self.size.y - cut) }
        });
        let left_to_right = multiples_between(sight.min.y, sight.max.y.min(self.size.y)).map(move |y| {
            let cut = self.cut_by_corner(y, self.size.y);
            Segment { from: dvec2(cut, y), to: dvec2(self.size.x - cut, y) }
        });
        front_to_back.chain(left_to_right)
    }

    /// The edge as a polygon, anticlockwise, for drawing.
    pub fn edge(self) -> Vec<DVec2> {
        let quadrants = [dvec2(1.0, 1.0), dvec2(-1.0, 1.0), dvec2(-1.0, -1.0), dvec2(1.0, -1.0)];
        let pieces = if self.corner_radius > 0.0 { PIECES_PER_CORNER } else { 0 };

        let mut edge = Vec::new();
        for (quarter, signs) in quadrants.into_iter().enumerate() {
            let arc_centre = self.centre() + signs * self.inner_half_size();
            for piece in 0..=pieces {
                let quarters = quarter as f64 + f64::from(piece) / f64::from(PIECES_PER_CORNER);
                edge.push(arc_centre + DVec2::from_angle(FRAC_PI_2 * quarters) * self.corner_radius);
            }
        }

        // Where two arcs have no straight side between them, they share an end.
        edge.dedup_by(|a, b| a.abs_diff_eq(*b, SAME_POINT));
        if edge[0].abs_diff_eq(edge[edge.len() - 1], SAME_POINT) {
            edge.pop();
        }
        edge
    }

    fn centre(self) -> DVec2 {
        self.size / 2.0
    }

    fn inner_half_size(self) -> DVec2 {
        self.size / 2.0 - self.corner_radius
    }

    /// How far a point is past the inner rectangle's nearer side, in x and in y. It is negative short of that side.
    fn beyond_inner_rectangle(self, point: DVec2) -> DVec2 {
        (point - self.centre()).abs() - self.inner_half_size()
    }

    /// How much a rounded corner takes off each end of a line that crosses the platform `at` some way along a side.
    fn cut_by_corner(self, at: f64, side: f64) -> f64 {
        let radius = self.corner_radius;
        let into_corner = (radius - at.min(side - at)).max(0.0);
        radius - (radius.powi(2) - into_corner.powi(2)).max(0.0).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fully_rounded_square_is_a_circle() {
        let round = Platform { size: DVec2::splat(100.0), corner_radius: 50.0 };

        assert!((round.area() - 2500.0 * PI).abs() < 1e-9);
        assert_eq!(round.room_at(dvec2(50.0 + 12.0, 50.0 - 16.0)), 30.0);
        assert!(round.edge().iter().all(|&point| round.room_at(point).abs() < 1e-9));
    }

    #[test]
    fn the_room_in_a_rectangle_is_that_to_its_nearest_side() {
        assert_eq!(Platform::rectangle(100.0, 40.0).room_at(dvec2(30.0, 35.0)), 5.0);
    }
}
