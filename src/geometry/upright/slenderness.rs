//! Whether a mesh is too tall for its width, as a pin on its end or a sheet on its edge is.
//!
//! Such a mesh is balanced, but the recoater or the peeling bends it over or tears it off. It needs *outriggers*, which
//! are supports that stand beside its shadow and so give it a wider stance.

use super::standing::Upright;
use crate::geometry::outline::ring_edges;
use glam::{DVec2, dvec2};

/// A mesh may be this many times as high as its stance is wide. A ring on a thin sprue has about half of that.
const MOST_SLENDERNESS: f64 = 25.0;

impl Upright<'_> {
    /// Whether a base with this convex hull, which runs anticlockwise, is wide enough in every direction.
    pub(super) fn is_steady_on(&self, hull: &[DVec2]) -> bool {
        ring_edges(hull).all(|edge| {
            let inwards = edge.direction().perp().normalize_or_zero();
            hull.iter().any(|&corner| inwards.dot(corner - edge.from) >= self.least_stance())
        })
    }

    /// The area that must be added to the box round the shadow to make it wide enough. It is 0 for most meshes.
    pub(super) fn outrigger_area(&self) -> f64 {
        let along = self.long_axis();

        let mut low = DVec2::MAX;
        let mut high = DVec2::MIN;
        for point in &self.points {
            let place = dvec2(along.dot(point.truncate()), along.perp_dot(point.truncate()));
            low = low.min(place);
            high = high.max(place);
        }

        let shadow = (high - low).max(DVec2::ZERO);
        shadow.max(DVec2::splat(self.least_stance())).element_product() - shadow.element_product()
    }

    fn least_stance(&self) -> f64 {
        self.size.z / MOST_SLENDERNESS
    }

    /// The principal axis of the vertices as seen from above. It is far cheaper to find than their hull.
    fn long_axis(&self) -> DVec2 {
        // Squaring the offsets as complex numbers doubles their angles, so that opposite ones add up.
        let middle = self.size.truncate() / 2.0;
        let offsets = self.points.iter().map(|point| point.truncate() - middle);
        let doubled: DVec2 = offsets.map(|offset| offset.rotate(offset)).sum();

        DVec2::from_angle(doubled.to_angle() / 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::block;
    use glam::{DMat3, DVec3, dvec3};

    #[test]
    fn a_tall_sheet_on_edge_needs_outriggers_however_it_is_turned_and_a_low_one_stands() {
        let sheet = |height: f64| block(DVec3::ZERO, dvec3(80.0, 1.0, height));
        let [low, tall] = [sheet(20.0), sheet(100.0)];

        for turn in [0.0, 0.7, 2.0].map(DMat3::from_rotation_z) {
            assert!(Upright::new(&low, turn).footing().is_some());
            assert_eq!(Upright::new(&low, turn).outrigger_area(), 0.0);

            assert_eq!(Upright::new(&tall, turn).footing(), None);
            assert!((Upright::new(&tall, turn).outrigger_area() - 3.0 * 80.0).abs() < 1e-6);
        }
    }
}
