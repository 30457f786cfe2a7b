use super::segment::orientation;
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
