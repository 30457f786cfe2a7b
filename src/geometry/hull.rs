use super::segment::orientation;
use super::{Bounds, ring_edges, simplify_ring};
use glam::DVec2;

/// The corners of the convex hull, anticlockwise (Andrew's monotone chain).
pub fn convex_hull(points: impl IntoIterator<Item = DVec2>) -> Vec<DVec2> {
    let mut points: Vec<DVec2> = points.into_iter().collect();
    points.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut hull = half_hull(points.iter().copied());
    hull.extend(half_hull(points.iter().rev().copied()));
    hull
}

fn half_hull(sorted: impl Iterator<Item = DVec2>) -> Vec<DVec2> {
    let mut chain = Vec::new();
    for point in sorted {
        while matches!(chain[..], [.., a, b] if orientation(a, b, point) <= 0.0) {
            chain.pop();
        }
        chain.push(point);
    }
    chain.pop();
    chain
}

/// The turn, in degrees from −45 to 45, that gives a convex hull its smallest bounding box.
pub fn squaring_angle(hull: &[DVec2]) -> f64 {
    let detail = Bounds::of(hull.iter().copied()).size().length() / 1000.0;
    let corners: Vec<DVec2> = simplify_ring(hull, detail).into_iter().map(|index| hull[index]).collect();
    let area = |degrees: f64| {
        let turn = DVec2::from_angle(degrees.to_radians());
        Bounds::of(hull.iter().map(|&corner| turn.rotate(corner))).size().element_product()
    };
    let flat =
        ring_edges(&corners).map(|edge| (45.0 - edge.direction().to_angle().to_degrees()).rem_euclid(90.0) - 45.0);
    // The present axes win a tie.
    let better = |best: (f64, f64), next: (f64, f64)| if next.1 < best.1 { next } else { best };
    flat.map(|degrees| (degrees, area(degrees))).fold((0.0, area(0.0) * 0.999), better).0
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn inner_and_collinear_points_are_dropped() {
        let points = [(0, 0), (2, 0), (4, 0), (1, 1), (4, 4), (0, 4), (0, 0)].map(|(x, y)| dvec2(x.into(), y.into()));
        assert_eq!(convex_hull(points), [points[0], points[2], points[4], points[5]]);
    }
}
