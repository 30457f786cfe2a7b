//! The volume error of building in layers.
//!
//! Each layer is taken as the least prism that holds all that the part has in that layer, and the error is what the
//! prisms add.
//!
//! ```text
//!         ┌───╱──
//!         │ ╱####      The error is the empty triangle in each step.
//!     ┌───╱######
//!     │ ╱########
//! ────╱##########
//! ```
//!
//! That is the volume between each face and the layer boundary on its outer side: the face's shadow, times its mean
//! distance from that boundary. The mean has a closed form, however many layers the face spans. No term is negative,
//! so none can cancel another. Where two faces look at each other within one layer, the gap counts twice.

use super::standing::Upright;
use super::triangle::{Heights, plan_area};
use crate::geometry::mesh::area_vector;
use glam::DVec3;

/// A vertex this near to a layer boundary, in mm, is on it. STL rounds by about this much.
const ON_BOUNDARY: f64 = 1e-4;

/// A wall that leans by less than this, in radians, has only been rounded.
const PLUMB: f64 = 1e-5;

/// The first layer is fitted to this many of the largest ledges.
const MOST_LEDGES: usize = 16;

/// Over a shorter run than this, in layers, a derivative stands in for a difference quotient.
const LEAST_RUN: f64 = 1e-7;

/// Level faces at one height that look the same way.
#[derive(Clone, Copy)]
struct Ledge {
    height: f64,
    /// The area is negative if the faces look down.
    area: f64,
}

impl Upright<'_> {
    /// The error in mm³, where the first layer is `first` thick and the others `layer`, which must be no less.
    pub fn staircase(&self, layer: f64, first: f64) -> f64 {
        // Heights are counted in layers, with the boundaries at whole numbers. The first layer ends at 1.
        let platform = 1.0 - first / layer;
        let in_layers = |height: f64| {
            let exact = if height < ON_BOUNDARY { platform } else { platform + height / layer };
            let boundary = whole_part(exact + 0.5);
            if (exact - boundary).abs() * layer < ON_BOUNDARY { boundary } else { exact }
        };
        let vertex_heights: Vec<f64> = self.points.iter().map(|point| in_layers(point.z)).collect();

        let error_of = |&triangle: &[u32; 3]| {
            let heights = Heights::sorted(triangle.map(|vertex| vertex_heights[vertex as usize]));
            face_error(area_vector(self.corners_of(triangle)), heights, platform)
        };
        layer * self.triangles.iter().map(error_of).sum::<f64>()
    }

    /// The thickness of first layer that best puts the level faces on boundaries. It is a whole layer, unless another
    /// thickness is better.
    pub fn best_first_layer(&self, layer: f64) -> f64 {
        let ledges = self.largest_ledges();
        let error_with = |first: f64| ledges.iter().map(|ledge| ledge.error(layer, first)).sum::<f64>();

        // Each ledge proposes the thickness that would put a boundary exactly on it.
        let mut best = layer;
        for ledge in &ledges {
            let first = ledge.height.rem_euclid(layer);
            if first > ON_BOUNDARY && error_with(first) < error_with(best) {
                best = first;
            }
        }
        best
    }

    /// The largest ledges above the platform, largest first.
    fn largest_ledges(&self) -> Vec<Ledge> {
        let is_level = |[a, b, c]: &[DVec3; 3]| (a.z - b.z).abs().max((a.z - c.z).abs()) < ON_BOUNDARY;
        let mut faces: Vec<Ledge> = self
            .corners()
            .filter(|corners| is_level(corners) && corners[0].z > ON_BOUNDARY)
            .map(|corners| Ledge { height: corners[0].z, area: plan_area(corners) })
            .collect();
        faces.sort_by(|a, b| a.height.total_cmp(&b.height));

        let mut ledges = Vec::new();
        for at_one_height in faces.chunk_by(|a, b| b.height - a.height < ON_BOUNDARY) {
            let height = at_one_height[0].height;
            let areas = at_one_height.iter().map(|face| face.area);
            ledges.push(Ledge { height, area: areas.clone().filter(|&area| area > 0.0).sum() });
            ledges.push(Ledge { height, area: areas.filter(|&area| area < 0.0).sum() });
        }

        ledges.sort_by(|a, b| b.area.abs().total_cmp(&a.area.abs()));
        ledges.truncate(MOST_LEDGES);
        ledges
    }
}

impl Ledge {
    /// The volume between the ledge and the layer boundary on its outer side.
    fn error(self, layer: f64, first: f64) -> f64 {
        let outwards_to_first_boundary = (first - self.height) * self.area.signum();

        // A ledge that rounding has put just past a boundary is not charged a whole layer, and all the ledges that are
        // on a boundary are charged alike.
        let gap = (outwards_to_first_boundary + ON_BOUNDARY).rem_euclid(layer) - ON_BOUNDARY;
        self.area.abs() * gap.max(ON_BOUNDARY)
    }
}

/// The error of one triangle, in mm² × layers. `face` is its area vector; `heights` and `platform` are in layers.
#[inline]
fn face_error(face: DVec3, heights: Heights, platform: f64) -> f64 {
    let is_plumb = face.z * face.z <= PLUMB * PLUMB * face.length_squared();
    let lies_on_a_boundary = heights.high == whole_part(heights.low);
    if is_plumb || lies_on_a_boundary {
        return 0.0;
    }

    if face.z > 0.0 {
        face.z * (1.0 - mean_fraction(heights))
    } else {
        // Within the first layer, the prism reaches down only to the platform.
        let mean_gap = mean_fraction(heights) - platform * heights.share_below(1.0);
        -face.z * mean_gap.max(0.0)
    }
}

/// Rounds down a number that is not negative. This is much quicker than `floor` where the processor has no
/// instruction for that.
fn whole_part(value: f64) -> f64 {
    value as i64 as f64
}

fn fraction(value: f64) -> f64 {
    value - whole_part(value)
}

/// The mean, over a triangle, of the fractional part of its height.
///
/// The mean of any function of height is twice the second divided difference of its second antiderivative, taken at
/// the corners (Hermite and Genocchi). Here the function is ½ plus a sawtooth.
fn mean_fraction(heights: Heights) -> f64 {
    let Heights { low, middle, high } = heights;
    let is_within_one_layer = high <= whole_part(low) + 1.0;
    if is_within_one_layer {
        return heights.sum() / 3.0 - whole_part(low);
    }

    let mean_of_sawtooth = 2.0 * (divided_difference(middle, high) - divided_difference(low, middle)) / (high - low);
    (0.5 + mean_of_sawtooth).clamp(0.0, 1.0)
}

/// The mean slope of [`sawtooth_integrated_twice`] between two ascending heights.
fn divided_difference(from: f64, to: f64) -> f64 {
    let run = to - from;
    if run < LEAST_RUN {
        return sawtooth_integrated(from);
    }
    (sawtooth_integrated_twice(to) - sawtooth_integrated_twice(from)) / run
}

/// The antiderivative of the sawtooth x − ½, where x is the fractional part: the Bernoulli polynomial B₂(x) / 2.
fn sawtooth_integrated(height: f64) -> f64 {
    let x = fraction(height);
    (x * x - x + 1.0 / 6.0) / 2.0
}

/// The antiderivative of [`sawtooth_integrated`]: the Bernoulli polynomial B₃(x) / 6.
fn sawtooth_integrated_twice(height: f64) -> f64 {
    let x = fraction(height);
    x * (x - 0.5) * (x - 1.0) / 6.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{cone, cube, disc, extrude};
    use glam::DMat3;
    use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

    fn tilted(mesh: &Mesh, tilt: f64) -> Upright<'_> {
        Upright::new(mesh, DMat3::from_rotation_x(tilt))
    }

    /// The error where all the layers are equally thick.
    fn error(mesh: &Mesh, tilt: f64, layer: f64) -> f64 {
        tilted(mesh, tilt).staircase(layer, layer)
    }

    #[track_caller]
    fn assert_near(found: f64, expected: f64, relative_tolerance: f64) {
        assert!((found - expected).abs() <= relative_tolerance * expected, "{found} is not {expected}");
    }

    #[test]
    fn an_upright_prism_errs_only_by_its_last_layer() {
        for (prism, area) in [(cube(DVec3::ZERO, 10.0), 100.0), (extrude(&disc(20.0, 720), 10.0), 100.0 * PI)] {
            assert_eq!(error(&prism, 0.0, 0.1), 0.0);
            assert_near(error(&prism, 0.0, 0.3), 0.2 * area, 1e-4);

            let upright = Upright::new(&prism, DMat3::IDENTITY);
            let first = upright.best_first_layer(0.3);
            assert_near(first, 0.1, 1e-9);
            assert_eq!(upright.staircase(0.3, first), 0.0);
        }
    }

    #[test]
    fn a_cube_on_its_edge_errs_by_a_triangle_each_side_of_each_layer() {
        let cube = cube(DVec3::ZERO, 10.0);
        let on_edge = tilted(&cube, FRAC_PI_4);
        let layer = 10.0 * 2f64.sqrt() / 8.0;
        let error_of_a_layer = layer * layer * 10.0;
        assert_near(on_edge.staircase(layer, layer), 8.0 * error_of_a_layer, 1e-9);

        // There is half a layer first, six whole ones, one that holds both side edges, and a last that stands half
        // above the top.
        assert_near(on_edge.staircase(layer, layer / 2.0), (0.25 + 6.0 + 0.5 + 0.75) * error_of_a_layer, 1e-9);
    }

    #[test]
    fn an_upright_cone_errs_by_its_discs_less_itself() {
        let volume_of_discs: f64 = (1..=6).map(|k| PI * (10.0 * f64::from(k) / 6.0).powi(2) * 2.0).sum();
        let volume_of_cone = PI * 100.0 * 12.0 / 3.0;
        for tilt in [0.0, PI] {
            assert_near(error(&cone(20.0, 12.0, 720), tilt, 2.0), volume_of_discs - volume_of_cone, 1e-4);
        }
    }

    #[test]
    fn a_tilted_convex_solid_errs_by_a_layer_times_its_shadow() {
        let cylinder = extrude(&disc(20.0, 720), 30.0);
        let cone = cone(20.0, 30.0, 720);
        let tilt = 0.25_f64;
        let (sin, cos) = tilt.sin_cos();

        assert_near(error(&cube(DVec3::ZERO, 10.0), tilt, 0.01), 0.01 * 100.0 * (sin + cos), 2e-3);
        assert_near(error(&cylinder, tilt, 0.01), 0.01 * (100.0 * PI * cos + 600.0 * sin), 2e-3);
        assert_near(error(&cylinder, FRAC_PI_2, 0.001), 0.001 * 600.0, 2e-2);
        assert_near(error(&cone, tilt, 0.01), 0.01 * 100.0 * PI * cos, 2e-3);
        assert_near(error(&cone, FRAC_PI_2, 0.01), 0.01 * 300.0, 1e-2);
    }
}
