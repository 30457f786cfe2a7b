use super::Segment;
use glam::DVec2;

/// Douglas–Peucker on a closed ring: the indices, ascending, of corners such that
/// every dropped corner lies within `tolerance` of the edge that replaces it.
pub fn simplify_ring(ring: &[DVec2], tolerance: f64) -> Vec<usize> {
    let n = ring.len();
    if n <= 3 {
        return (0..n).collect();
    }
    // The point farthest from any other is a true corner, which the ring's first need not be.
    let farthest_from = |point: DVec2| {
        let distance = |i: &usize| ring[*i].distance_squared(point);
        (0..n).max_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    };
    let one_end = farthest_from(ring[0]);
    let other_end = farthest_from(ring[one_end]);
    let (first, second) = (one_end.min(other_end), one_end.max(other_end));
    let mut kept = vec![first, second];
    let mut spans = vec![(first, second), (second, first + n)];
    while let Some((start, end)) = spans.pop() {
        let chord = Segment { from: ring[start % n], to: ring[end % n] };
        let worst =
            (start + 1..end).map(|i| (i, chord.distance_squared_to(ring[i % n]))).max_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((index, _)) = worst.filter(|&(_, error)| error > tolerance * tolerance) {
            kept.push(index % n);
            spans.extend([(start, index), (index, end)]);
        }
    }
    kept.sort_unstable();
    kept.dedup();
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{primitives::disc, ring_edges};
    use glam::dvec2;

    #[test]
    fn a_ring_that_starts_mid_edge_keeps_only_its_corners() {
        let ring = [(1, 0), (2, 0), (2, 2), (0, 2), (0, 1), (0, 0)].map(|(x, y)| dvec2(x.into(), y.into()));
        assert_eq!(simplify_ring(&ring, 1e-9), [1, 2, 3, 5]);
    }

    #[test]
    fn dropped_corners_stay_within_the_tolerance() {
        let ring = &disc(40.0, 500).polygons[0].outer;
        let coarse: Vec<DVec2> = simplify_ring(ring, 0.1).into_iter().map(|i| ring[i]).collect();
        assert!(coarse.len() < 70);
        assert!(ring.iter().all(|&p| ring_edges(&coarse).any(|edge| edge.distance_squared_to(p) <= 0.01)));
    }
}
