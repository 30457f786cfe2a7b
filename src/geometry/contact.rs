//! Whether two solids run into each other.
//!
//! They do if some upright line passes through both at the same height, or from one straight into the other:
//!
//! ```text
//!     ┌──┊──┐       ┌──┊──┐                        ┌──┊──┐
//!     │ ┌┊┐ │       └─┬┊┬─┘       ┌───┬───┐        └──┊──┘
//!     └─┤┊├─┘         │┊│         │   │   │          ┌┊┐
//!       └┊┘           └┊┘         └───┴───┘          └┊┘
//!     they meet     they meet     they do not     they do not
//! ```
//!
//! Solids that touch only side by side, as those of a nest without gaps do, have no such line. The lines that are tried
//! go through the middle of each patch in which, seen from above, a roof of one solid overlaps a roof of the other.

use super::bounds::Bounds;
use super::mesh::{Mesh, area_vector};
use super::outline::{ring_area, ring_edges};
use glam::{DMat3, DVec2, DVec3, dvec2};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// A patch that is narrower than this, in mm, is only the rounding of the numbers in a file.
const LEAST_WIDTH: f64 = 0.005;

/// A solid rests on another if the gap under it is no more than this, in mm, which is about one layer.
pub const RESTING_GAP: f64 = 0.05;

/// No more pairs of triangles than this are compared. Fans of long, thin triangles can make billions.
const MOST_PAIRS: usize = 2_000_000;

/// A shared volume is sampled by so many lines along each side of a square grid.
const GRID_LINES: usize = 16;

/// Whether the solids overlap, or one rests on the other. Both must be wound outwards, and either may be open.
pub fn run_into_each_other(one: &Mesh, other: &Mesh) -> bool {
    let Some(window) = common_window(one, other) else { return false };
    let one = Overhead::of(one, window);
    let other = Overhead::of(other, window);

    let pairs = one.triangles.intersection_candidates_with_other_tree(&other.triangles);
    for (first, second) in pairs.take(MOST_PAIRS) {
        if !is_roof(first.data) || !is_roof(second.data) {
            continue;
        }
        if let Some(point) = middle_of_overlap(first.data, second.data)
            && overlaps_along(point, &one, &other).into_iter().any(|length| length >= -RESTING_GAP)
        {
            return true;
        }
    }
    false
}

/// A rough measure of the volume that lies within both solids.
pub fn shared_volume(one: &Mesh, other: &Mesh) -> f64 {
    let Some(window) = common_window(one, other) else { return 0.0 };
    let one = Overhead::of(one, window);
    let other = Overhead::of(other, window);

    let cell = window.size() / GRID_LINES as f64;
    let mut length = 0.0;
    for row in 0..GRID_LINES {
        for column in 0..GRID_LINES {
            let point = window.min + (dvec2(column as f64, row as f64) + 0.5) * cell;
            length += overlaps_along(point, &one, &other).into_iter().filter(|&each| each > 0.0).sum::<f64>();
        }
    }
    length * cell.element_product()
}

/// Where the solids' boxes overlap, seen from above.
fn common_window(one: &Mesh, other: &Mesh) -> Option<Bounds> {
    let (one_low, one_high) = one.extent(DMat3::IDENTITY);
    let (other_low, other_high) = other.extent(DMat3::IDENTITY);
    let low = one_low.max(other_low);
    let high = one_high.min(other_high);

    let window = Bounds { min: low.truncate(), max: high.truncate() };
    (window.size().min_element() >= LEAST_WIDTH && high.z - low.z >= -RESTING_GAP).then_some(window)
}

/// The lengths by which the solids' spans on one upright line overlap. A gap is a negative length.
fn overlaps_along(point: DVec2, one: &Overhead, other: &Overhead) -> Vec<f64> {
    let mut ones = one.spans_at(point).into_iter().peekable();
    let mut others = other.spans_at(point).into_iter().peekable();

    let mut lengths = Vec::new();
    while let (Some(first), Some(second)) = (ones.peek(), others.peek()) {
        lengths.push(first.top.min(second.top) - first.bottom.max(second.bottom));
        if first.top < second.top {
            ones.next();
        } else {
            others.next();
        }
    }
    lengths
}

/// The heights between which an upright line lies within a solid.
struct Span {
    bottom: f64,
    top: f64,
}

/// The triangles of a solid that lie over a window, by their boxes as seen from above.
struct Overhead {
    triangles: RTree<GeomWithData<Rectangle<[f64; 2]>, [DVec3; 3]>>,
}

impl Overhead {
    fn of(mesh: &Mesh, window: Bounds) -> Self {
        let mut boxed = Vec::new();
        for corners in mesh.corners() {
            let bounds = Bounds::of(corners.map(DVec3::truncate));
            if bounds.meets(window) && area_vector(corners).z != 0.0 {
                boxed.push(GeomWithData::new(Rectangle::from_corners(bounds.min.into(), bounds.max.into()), corners));
            }
        }
        Self { triangles: RTree::bulk_load(boxed) }
    }

    /// The spans on the line through `point`, from the bottom up. An open surface makes a span of no length.
    fn spans_at(&self, point: DVec2) -> Vec<Span> {
        let near = self.triangles.locate_all_at_point(point.to_array()).map(|found| found.data);
        let mut crossed: Vec<[DVec3; 3]> = near.filter(|&corners| covers(corners, point)).collect();
        crossed.sort_by(|&a, &b| height_at(a, point).total_cmp(&height_at(b, point)));

        let mut spans: Vec<Span> = Vec::new();
        let mut depth: usize = 0;
        for corners in crossed {
            let height = height_at(corners, point);
            match spans.last_mut() {
                Some(span) if depth > 0 => span.top = height,
                _ => spans.push(Span { bottom: height, top: height }),
            }
            depth = if is_roof(corners) { depth.saturating_sub(1) } else { depth + 1 };
        }
        spans
    }
}

fn is_roof(corners: [DVec3; 3]) -> bool {
    area_vector(corners).z > 0.0
}

/// The height of a triangle's plane over a point.
fn height_at(corners: [DVec3; 3], point: DVec2) -> f64 {
    let normal = area_vector(corners);
    corners[0].z - normal.truncate().dot(point - corners[0].truncate()) / normal.z
}

/// Whether a triangle lies over a point. Of two that share an edge through the point, just one does.
fn covers(corners: [DVec3; 3], point: DVec2) -> bool {
    // Both triangles work out the very same number, since they take the edge's ends in the same order.
    let is_left_of = |from: DVec2, to: DVec2| {
        if from.to_array() < to.to_array() {
            (to - from).perp_dot(point - from) >= 0.0
        } else {
            (from - to).perp_dot(point - to) < 0.0
        }
    };

    let [a, b, c] = corners.map(DVec3::truncate);
    is_left_of(a, b) == is_left_of(b, c) && is_left_of(b, c) == is_left_of(c, a)
}

/// The middle of the patch in which two roofs overlap, unless that is too narrow to count.
fn middle_of_overlap(one: [DVec3; 3], other: [DVec3; 3]) -> Option<DVec2> {
    let mut patch = one.map(DVec3::truncate).to_vec();
    let [a, b, c] = other.map(DVec3::truncate);
    for (from, to) in [(a, b), (b, c), (c, a)] {
        patch = part_left_of(&patch, from, to);
        if patch.len() < 3 {
            return None;
        }
    }

    // A narrow patch has about twice its length for a perimeter.
    let perimeter: f64 = ring_edges(&patch).map(|edge| edge.from.distance(edge.to)).sum();
    let width = 2.0 * ring_area(&patch) / perimeter;
    (width >= LEAST_WIDTH).then(|| patch.iter().sum::<DVec2>() / patch.len() as f64)
}

/// Cuts a convex ring along a line, and keeps what lies on its left.
fn part_left_of(ring: &[DVec2], from: DVec2, to: DVec2) -> Vec<DVec2> {
    let side = |point: DVec2| (to - from).perp_dot(point - from);

    let mut kept = Vec::new();
    for edge in ring_edges(ring) {
        let start = side(edge.from);
        let end = side(edge.to);
        if start >= 0.0 {
            kept.push(edge.from);
        }
        if (start >= 0.0) != (end >= 0.0) {
            kept.push(edge.from.lerp(edge.to, start / (start - end)));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{cube, extrude, frame, rectangle};
    use glam::{DAffine3, dvec3};

    #[test]
    fn solids_meet_if_they_overlap_or_rest_on_each_other_at_any_angle() {
        let block = cube(DVec3::ZERO, 10.0);
        let cases = [
            ("overlapping", cube(dvec3(9.0, 0.0, 0.0), 10.0), true),
            ("resting", cube(dvec3(4.0, 4.0, 10.0), 0.2), true),
            ("enclosed", cube(DVec3::ONE, 2.0), true),
            ("side by side", cube(dvec3(9.999, 0.0, 0.0), 10.0), false),
            ("above", cube(dvec3(0.0, 0.0, 10.3), 10.0), false),
            ("round it", extrude(&frame(40.0, 20.0), 5.0), false),
        ];

        for degrees in [0.0, 17.0, 45.0_f64] {
            let turn = DAffine3::from_rotation_z(degrees.to_radians());
            for (name, other, expected) in &cases {
                let pair = [block.mapped(turn), other.mapped(turn)];
                assert_eq!(run_into_each_other(&pair[0], &pair[1]), *expected, "{name} at {degrees}°");
                assert_eq!(run_into_each_other(&pair[1], &pair[0]), *expected, "{name} at {degrees}°");
            }
        }
    }

    #[test]
    fn a_bar_through_a_wall_meets_it_though_neither_holds_a_corner_of_the_other() {
        let wall = extrude(&rectangle(2.0, 100.0), 20.0);
        let bar = extrude(&rectangle(100.0, 2.0), 3.0).mapped(DAffine3::from_translation(dvec3(30.0, 40.0, 5.0)));

        assert!(run_into_each_other(&wall, &bar));
        assert!((shared_volume(&wall, &bar) - 12.0).abs() < 1e-9);
    }

    #[test]
    fn a_solid_that_floats_in_a_cavity_does_not_meet_its_host() {
        let hollow = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(DVec3::ONE, 8.0).reversed()]);
        assert!(!run_into_each_other(&hollow, &cube(DVec3::splat(3.0), 2.0)));
    }
}
