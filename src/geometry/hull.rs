//! Convex hulls, and the angle at which a hull lies square to the axes.
//!
//! The hull is Andrew's monotone chain. The points are sorted from left to right, and one sweep each way gives the
//! lower and the upper half. A sweep drops the corners at which its chain would fail to bend left. That test is
//! exact, so the hull is strictly convex.
//!
//! The smallest rectangle round a convex polygon has a side along one of the polygon's edges, so only the edges'
//! directions have to be tried.

use super::bounds::Bounds;
use super::outline::ring_edges;
use super::segment::orient2d;
use super::simplify::simplify_ring;
use glam::DVec2;

/// Before its edges are tried, a hull is simplified to within one part in this many of its diagonal.
const DETAILS_PER_DIAGONAL: f64 = 1000.0;

/// An angle must shrink the bounding box to less than this share of its area, so that the present axes win a tie.
const WORTHWHILE_AREA_SHARE: f64 = 0.999;

/// The corners of the convex hull, anticlockwise. Points that lie along an edge are not corners.
pub fn convex_hull(points: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
    let mut points: Vec<DVec2> = points.into_iter().collect();
    // Adding zero makes −0 into 0, which `total_cmp` would otherwise tell apart.
    points.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }

    let mut hull = half_hull(points.iter().copied());
    hull.extend(half_hull(points.iter().rev().copied()));
    hull
}

/// The hull from the first of the points up to the last, which is left out because the other half starts there.
fn half_hull(sorted: impl Iterator<Item = DVec2>) -> Vec<DVec2> {
    let mut chain = Vec::new();
    for point in sorted {
        while let [.., before, corner] = chain[..]
            && orient2d(before, corner, point) <= 0.0
        {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

/// The angle, in degrees from −45 to 45, by which to rotate a convex hull to give it its smallest bounding box.
pub fn squaring_angle(hull: &[DVec2]) -> f64 {
    let tolerance = Bounds::of(hull.iter().copied()).size().length() / DETAILS_PER_DIAGONAL;
    let corners: Vec<DVec2> = simplify_ring(hull, tolerance).into_iter().map(|index| hull[index]).collect();

    let mut best_degrees = 0.0;
    let mut least_area = box_area(hull, 0.0) * WORTHWHILE_AREA_SHARE;
    for edge in ring_edges(&corners) {
        // This is the least rotation that lays the edge along an axis.
        let degrees = (45.0 - edge.direction().to_angle().to_degrees()).rem_euclid(90.0) - 45.0;
        let area = box_area(hull, degrees);
        if area < least_area {
            best_degrees = degrees;
            least_area = area;
        }
    }
    best_degrees
}

/// The area of the hull's bounding box after a rotation by `degrees`.
fn box_area(hull: &[DVec2], degrees: f64) -> f64 {
    let rotation = DVec2::from_angle(degrees.to_radians());
    Bounds::of(hull.iter().map(|&corner| rotation.rotate(corner))).size().element_product()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Pose;
    use crate::geometry::primitives::rectangle;
    use glam::dvec2;

    #[test]
    fn inner_and_collinear_points_are_dropped() {
        let points = [(0, 0), (2, 0), (4, 0), (1, 1), (4, 4), (0, 4), (0, 0)].map(|(x, y)| dvec2(x.into(), y.into()));
        assert_eq!(convex_hull(points), [points[0], points[2], points[4], points[5]]);
    }

    #[test]
    fn a_rotated_rectangle_is_squared_the_shorter_way() {
        for (degrees, expected) in [(0.0, 0.0), (20.0, -20.0), (70.0, 20.0)] {
            let rotated = rectangle(30.0, 10.0).mapped(Pose::new(DVec2::ZERO, degrees).mapping());
            let found = squaring_angle(&convex_hull(rotated.points()));
            assert!((found - expected).abs() < 1e-9, "{found} is not {expected}");
        }
    }
}
