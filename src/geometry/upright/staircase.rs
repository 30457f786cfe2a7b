//! The volume error of slicing.
//!
//! Each layer is taken as the least prism that holds all that the part has in that layer, and the error is what the
//! prisms add. That is the volume between each face and the layer boundary on its outer side, so no term is negative
//! and none can cancel another. Where two faces look at each other within one layer, the gap counts twice.

use super::{Upright, ascending, plan_area, share_below};

/// In mm: a vertex this near to a layer boundary is on it. STL rounds by about this much.
const ON_BOUNDARY: f64 = 1e-4;
/// A wall that leans by less than this, in radians, has only been rounded.
const PLUMB: f64 = 1e-5;
/// The first layer is fitted to so many of the largest level faces.
const LEDGES: usize = 16;

impl Upright<'_> {
    /// In mm³, where the first layer is `first` thick, which is at most `layer`.
    pub fn staircase(&self, layer: f64, first: f64) -> f64 {
        // Heights in layers, with the boundaries at whole numbers and the platform at `floor`.
        let floor = 1.0 - first / layer;
        let in_layers = |height: f64| {
            let raw = if height < ON_BOUNDARY { floor } else { floor + height / layer };
            let nearest = whole(raw + 0.5);
            if (raw - nearest).abs() * layer < ON_BOUNDARY { nearest } else { raw }
        };
        let heights: Vec<f64> = self.points.iter().map(|point| in_layers(point.z)).collect();
        let of_face = |(triangle, corners): (&[u32; 3], _)| {
            let (face, heights) =
                (super::area_vector(corners), ascending(triangle.map(|vertex| heights[vertex as usize])));
            if face.z * face.z <= PLUMB * PLUMB * face.length_squared() || heights[2] == whole(heights[0]) {
                0.0
            } else if face.z > 0.0 {
                face.z * (1.0 - mean_fraction(heights))
            } else {
                -face.z * (mean_fraction(heights) - floor * share_below(heights, 1.0)).max(0.0)
            }
        };
        layer * self.triangles.iter().zip(self.corners()).map(of_face).sum::<f64>()
    }

    /// The thickness that puts most of the level faces on boundaries. A whole layer, unless another is better.
    pub fn best_first_layer(&self, layer: f64) -> f64 {
        let is_level =
            |[a, b, c]: &[glam::DVec3; 3]| (a.z - b.z).abs().max((a.z - c.z).abs()) < ON_BOUNDARY && a.z > ON_BOUNDARY;
        let mut faces: Vec<(f64, f64)> =
            self.corners().filter(is_level).map(|corners| (corners[0].z, plan_area(corners))).collect();
        faces.sort_by(|a, b| a.0.total_cmp(&b.0));
        let levels = faces.chunk_by(|a, b| b.0 - a.0 < ON_BOUNDARY);
        let facing = |level: &[(f64, f64)], sign: f64| {
            (level[0].0, level.iter().map(|face| face.1).filter(|area| area * sign > 0.0).sum())
        };
        let mut ledges: Vec<(f64, f64)> = levels.flat_map(|level| [facing(level, 1.0), facing(level, -1.0)]).collect();
        ledges.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        ledges.truncate(LEDGES);
        let error = |first: f64| {
            let of_ledge = |&(height, area): &(f64, f64)| {
                area.abs()
                    * (((first - height) * area.signum() + ON_BOUNDARY).rem_euclid(layer) - ON_BOUNDARY)
                        .max(ON_BOUNDARY)
            };
            ledges.iter().map(of_ledge).sum::<f64>()
        };
        let fitted = ledges.iter().map(|ledge| ledge.0.rem_euclid(layer)).filter(|&first| first > ON_BOUNDARY);
        fitted.fold(layer, |best, first| if error(first) < error(best) { first } else { best })
    }
}

/// Of a number that is not negative. Much quicker than `floor` where the processor has no instruction for that.
fn whole(value: f64) -> f64 {
    value as i64 as f64
}

/// The mean, over a triangle with these ascending heights, of the height's fractional part. It is twice the second
/// divided difference of that sawtooth's second antiderivative (Hermite and Genocchi), a Bernoulli polynomial.
fn mean_fraction([low, middle, high]: [f64; 3]) -> f64 {
    if high <= whole(low) + 1.0 {
        return (low + middle + high) / 3.0 - whole(low);
    }
    let twice_integrated = |height: f64| {
        let x = height - whole(height);
        x * (x - 0.5) * (x - 1.0) / 6.0
    };
    let slope = |from: f64, to: f64| match (to - from, from - whole(from)) {
        (..1e-7, x) => (x * x - x + 1.0 / 6.0) / 2.0,
        (run, _) => (twice_integrated(to) - twice_integrated(from)) / run,
    };
    (0.5 + 2.0 * (slope(middle, high) - slope(low, middle)) / (high - low)).clamp(0.0, 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{cone, cube, disc, extrude};
    use glam::{DMat3, DVec3};
    use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

    fn error(mesh: &Mesh, tilt: f64, layer: f64, first: f64) -> f64 {
        Upright::new(mesh, DMat3::from_rotation_x(tilt)).staircase(layer, first)
    }

    fn assert_near(found: f64, wanted: f64, share: f64) {
        assert!((found - wanted).abs() <= share * wanted, "{found} is not {wanted}");
    }

    #[test]
    fn an_upright_prism_errs_only_by_its_last_layer() {
        for (mesh, area) in [(cube(DVec3::ZERO, 10.0), 100.0), (extrude(&disc(20.0, 720), 10.0), 100.0 * PI)] {
            assert_eq!(error(&mesh, 0.0, 0.1, 0.1), 0.0);
            assert_near(error(&mesh, 0.0, 0.3, 0.3), 0.2 * area, 1e-4);
            let first = Upright::new(&mesh, DMat3::IDENTITY).best_first_layer(0.3);
            assert_near(first, 0.1, 1e-9);
            assert_eq!(error(&mesh, 0.0, 0.3, first), 0.0);
        }
    }

    #[test]
    fn a_cube_on_its_edge_errs_by_a_triangle_each_side_of_each_layer() {
        let (mesh, layer) = (cube(DVec3::ZERO, 10.0), 10.0 * 2f64.sqrt() / 8.0);
        assert_near(error(&mesh, FRAC_PI_4, layer, layer), 8.0 * layer * layer * 10.0, 1e-9);
        // Half a layer first, six whole ones, one that holds both side edges, and a last that stands half above the top.
        assert_near(
            error(&mesh, FRAC_PI_4, layer, layer / 2.0),
            (0.25 + 6.0 + 0.5 + 0.75) * layer * layer * 10.0,
            1e-9,
        );
    }

    #[test]
    fn an_upright_cone_errs_by_its_discs_less_itself() {
        let discs: f64 = (1..=6).map(|k| PI * (10.0 * f64::from(k) / 6.0).powi(2) * 2.0).sum();
        for tilt in [0.0, PI] {
            assert_near(error(&cone(20.0, 12.0, 720), tilt, 2.0, 2.0), discs - PI * 100.0 * 12.0 / 3.0, 1e-4);
        }
    }

    #[test]
    fn a_tilted_convex_solid_errs_by_a_layer_times_its_shadow() {
        let (cylinder, cone, tilt) = (extrude(&disc(20.0, 720), 30.0), cone(20.0, 30.0, 720), 0.25_f64);
        let (sin, cos) = tilt.sin_cos();
        assert_near(error(&cube(DVec3::ZERO, 10.0), tilt, 0.01, 0.01), 0.01 * 100.0 * (sin + cos), 2e-3);
        assert_near(error(&cylinder, tilt, 0.01, 0.01), 0.01 * (100.0 * PI * cos + 600.0 * sin), 2e-3);
        assert_near(error(&cylinder, FRAC_PI_2, 0.001, 0.001), 0.001 * 600.0, 2e-2);
        assert_near(error(&cone, tilt, 0.01, 0.01), 0.01 * 100.0 * PI * cos, 2e-3);
        assert_near(error(&cone, FRAC_PI_2, 0.01, 0.01), 0.01 * 300.0, 1e-2);
    }
}
