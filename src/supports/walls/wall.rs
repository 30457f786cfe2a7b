//! One wall, in the upright plane between two shafts.
//!
//! The room for it is sounded with a ball, up and down from a level at which the ball gets from one shaft to the other.
//! Its top stays under what is found above. A wall on the platform has a notch for resin to drain through. Any other
//! rises from both shafts at 45°, so that it touches nothing else and no layer of it begins in the air.
//!
//! ```text
//!   ╿______╿        ╿______╿
//!   │  ╱╲  │        │      │
//!   │  ╲╱  │        │  ╱╲  │
//!   │      │        │╱    ╲│
//!   │__╱╲__│        ╽██████╽
//! ```

use super::post::Shaft;
use super::room::Room;
use super::tuning::{GAP, LEAST_WALL_HEIGHT, MOST_WINDOWS, NOTCH_HEIGHT, SOUNDING_STEP, WINDOW_FRAME, WINDOW_WIDTH};
use crate::geometry::primitives::{extrude, polygon};
use crate::geometry::{Mesh, convex_hull, simplify_ring};
use glam::{DAffine3, DVec2, DVec3, dvec2};
use std::ops::RangeInclusive;

/// The top of a wall may stray this far, in mm, from what was sounded, to have fewer corners.
const TOP_TOLERANCE: f64 = 0.05;

/// An edge of a wall, as corners of distance along the wall and height, in the order of their distance.
#[derive(Clone, Debug)]
struct Edge(Vec<DVec2>);

impl Edge {
    fn height_at(&self, along: f64) -> f64 {
        let after = self.0.partition_point(|corner| corner.x < along).clamp(1, self.0.len() - 1);
        let [from, to] = [self.0[after - 1], self.0[after]];
        from.y + (to.y - from.y) * (along - from.x) / (to.x - from.x)
    }
}

#[derive(Clone, Debug)]
pub struct Wall {
    from: DVec2,
    to: DVec2,
    top: Edge,
    bottom: Edge,
}

/// How low and how high a wall may reach at one place along it.
struct Sounding {
    along: f64,
    floor: f64,
    ceiling: f64,
}

impl Wall {
    /// The wall between two shafts, if the part leaves room for one.
    pub fn between(room: &Room<'_>, from: Shaft, to: Shaft) -> Option<Self> {
        let lowest = from.bottom.max(to.bottom);
        let highest = from.top.min(to.top);
        if highest < lowest {
            return None;
        }

        [highest, highest.midpoint(lowest), lowest].into_iter().find_map(|level| {
            let soundings = sound(room, from, to, level)?;
            let top = top_under(&soundings);
            let bottom = bottom_over(&soundings, from, to, &top);
            Some(Self { from: from.at, to: to.at, top, bottom }).filter(Self::is_whole)
        })
    }

    fn length(&self) -> f64 {
        self.from.distance(self.to)
    }

    fn is_whole(&self) -> bool {
        let mut corners = self.top.0.iter().chain(&self.bottom.0);
        corners.all(|corner| self.top.height_at(corner.x) - self.bottom.height_at(corner.x) >= LEAST_WALL_HEIGHT)
    }

    /// The heights over which the wall steadies the shaft that it starts from, and the one that it ends at.
    pub fn grips(&self) -> [RangeInclusive<f64>; 2] {
        // A sliver beside a shaft is no help, so the wall is measured a little way out.
        let out = WINDOW_FRAME.min(self.length() / 2.0);
        [out, self.length() - out].map(|along| self.bottom.height_at(along)..=self.top.height_at(along))
    }

    /// The heights over which the wall meets the shaft that it starts from.
    pub fn heights_at_start(&self) -> RangeInclusive<f64> {
        self.bottom.height_at(0.0)..=self.top.height_at(0.0)
    }

    pub fn shell(&self, thickness: f64) -> Mesh {
        let mut outline = polygon(self.bottom.0.iter().chain(self.top.0.iter().rev()).copied().collect());
        outline.polygons[0].holes = self.windows();

        // A wall runs a little past the axis of each shaft, so that two in line share no face.
        let overrun = thickness / 4.0;
        let direction = (self.to - self.from).normalize();
        let along = direction * (1.0 + 2.0 * overrun / self.length());
        let across = -direction.perp();
        let origin = self.from - direction * overrun - across * thickness / 2.0;

        let scaffold_from_wall =
            DAffine3::from_cols(along.extend(0.0), DVec3::Z, across.extend(0.0), origin.extend(0.0));
        extrude(&outline, thickness).mapped(scaffold_from_wall)
    }

    /// A column of diamonds, as clockwise rings. Their sides are steep enough to hold themselves up.
    fn windows(&self) -> Vec<Vec<DVec2>> {
        let width = (self.length() - 2.0 * WINDOW_FRAME).min(*WINDOW_WIDTH.end());
        if !WINDOW_WIDTH.contains(&width) {
            return Vec::new();
        }

        let middle = self.length() / 2.0;
        let places = [middle - width / 2.0, middle, middle + width / 2.0];
        let heights = |edge: &Edge| {
            let corners = edge.0.iter().filter(|corner| (corner.x - middle).abs() < width / 2.0);
            corners.map(|corner| corner.y).chain(places.map(|along| edge.height_at(along))).collect::<Vec<f64>>()
        };
        let lowest = heights(&self.bottom).into_iter().fold(f64::MIN, f64::max) + WINDOW_FRAME / 2.0;
        let highest = heights(&self.top).into_iter().fold(f64::MAX, f64::min) - WINDOW_FRAME / 2.0;

        let count = (((highest - lowest) / (2.0 * width + WINDOW_FRAME)) as usize).min(MOST_WINDOWS);
        let diamond = |row: usize| {
            let centre = dvec2(middle, lowest + (highest - lowest) * (row as f64 + 0.5) / count as f64);
            let corners = [DVec2::NEG_Y, DVec2::NEG_X / 2.0, DVec2::Y, DVec2::X / 2.0];
            corners.map(|corner| centre + corner * width).to_vec()
        };
        (0..count).map(diamond).collect()
    }
}

/// The room above and below `level`, up to the line between the shafts' tops. `None` if the part crosses that level.
fn sound(room: &Room<'_>, from: Shaft, to: Shaft, level: f64) -> Option<Vec<Sounding>> {
    let radius = room.style().wall_thickness / 2.0 + GAP;
    if !room.is_clear(from.at.extend(level), to.at.extend(level), radius) {
        return None;
    }

    let length = from.at.distance(to.at);
    let steps = (length / SOUNDING_STEP).ceil().max(1.0);
    let sounding = |step: usize| {
        let share = step as f64 / steps;
        let start = from.at.lerp(to.at, share).extend(level);
        let ceiling = room.height_reached(start, from.top + (to.top - from.top) * share, radius);
        Sounding { along: length * share, floor: room.height_reached(start, 0.0, radius), ceiling }
    };
    Some((0..=steps as usize).map(sounding).collect())
}

/// The lower side of the ceilings' convex hull, which has few corners and passes over none of them.
fn top_under(soundings: &[Sounding]) -> Edge {
    let ceilings = soundings.iter().map(|sounding| dvec2(sounding.along, sounding.ceiling));
    let sky = soundings.iter().map(|sounding| sounding.ceiling).fold(0.0, f64::max) + 1.0;
    let length = soundings[soundings.len() - 1].along;
    let hull = convex_hull(ceilings.chain([dvec2(0.0, sky), dvec2(length, sky)]));

    let is_an_end = |corner: DVec2| corner.x == 0.0 || corner.x == length;
    let kept = simplify_ring(&hull, TOP_TOLERANCE);
    let mut corners: Vec<DVec2> = (0..hull.len())
        .filter(|index| hull[*index].y < sky && (kept.contains(index) || is_an_end(hull[*index])))
        .map(|index| hull[index])
        .collect();
    corners.sort_by(|a, b| a.x.total_cmp(&b.x));
    Edge(corners)
}

fn bottom_over(soundings: &[Sounding], from: Shaft, to: Shaft, top: &Edge) -> Edge {
    let length = soundings[soundings.len() - 1].along;
    let is_over_the_platform = soundings.iter().all(|sounding| sounding.floor <= 0.0);
    if is_over_the_platform && from.is_on_the_platform() && to.is_on_the_platform() {
        let lowest_top = top.0.iter().map(|corner| corner.y).fold(f64::INFINITY, f64::min);
        return notched(length, NOTCH_HEIGHT.min(lowest_top / 2.0).min(length / 4.0));
    }

    // Each half of the arch starts as low as it can, and still clear the floor at 45°.
    let start = soundings.iter().map(|sounding| sounding.floor - sounding.along).fold(from.bottom, f64::max);
    let end = soundings.iter().map(|sounding| sounding.floor - (length - sounding.along)).fold(to.bottom, f64::max);
    let apex = (end + length - start) / 2.0;

    // If one half would pass under the other's start, it is raised, and spans the whole way.
    if apex <= TOP_TOLERANCE {
        Edge(vec![dvec2(0.0, start), dvec2(length, end.max(start - length))])
    } else if apex >= length - TOP_TOLERANCE {
        Edge(vec![dvec2(0.0, start.max(end - length)), dvec2(length, end)])
    } else {
        Edge(vec![dvec2(0.0, start), dvec2(apex, start + apex), dvec2(length, end)])
    }
}

/// An edge along the platform, with a notch of this height in its middle.
fn notched(length: f64, height: f64) -> Edge {
    let middle = length / 2.0;
    let corners = [(0.0, 0.0), (middle - height, 0.0), (middle, height), (middle + height, 0.0), (length, 0.0)];
    Edge(corners.map(DVec2::from).to_vec())
}
