//! The shadow that a mesh casts straight down.
//!
//! Every triangle is wound anticlockwise as seen from above, so the edge between two that lie side by side cancels.
//! What remains is the silhouette: closed loops that wind round each point once for every triangle above it.
//! Filling them by the non-zero rule gives the union of all triangles, with no demand that the mesh be closed,
//! consistently wound or free of self-intersections.

use super::edges::{loops, rim};
use super::{Bounds, Mesh, Outline};
use glam::{DMat3, DVec2, DVec3};
use i_overlay::core::{
    fill_rule::FillRule,
    overlay::{IntOverlayOptions, Overlay},
    solver::{Precision, Solver},
};
use i_overlay::i_float::int::point::IntPoint;
use rustc_hash::FxHashSet;

type GridPoint = IntPoint<i32>;

/// Half the mesh's width is at most this many steps of the grid on which the union is exact.
const GRID_STEPS: f64 = (1 << 28) as f64;
/// Holes smaller than this, in mm², are cracks between triangles.
const PINHOLE_AREA: f64 = 0.01;
/// Corners this close to a straight line, in mm, are rounding noise.
const NOISE: f64 = 1e-5;
/// An upright triangle whose shadow is narrower than this, in mm, is a wall that rounding has tilted. Such slivers
/// add nothing to the faces above and below them, and each would cross all the others.
const WALL_WIDTH: f64 = 1e-4;
/// Half the width, in grid steps, given to a wall that has no thickness.
const HAIRLINE_STEPS: f64 = 16.0;
/// A silhouette is crowded if its edges along one direction add up to this many times its size…
const CROWDED: f64 = 8.0;
/// …and coordinates this close together, in mm, are then made equal.
const SAME_LINE: f64 = 6e-5;

/// The shadow on the x–y plane of `mesh` after `linear`.
pub fn shadow(mesh: &Mesh, linear: DMat3) -> Outline {
    let mut plan: Vec<DVec2> = mesh.vertices.iter().map(|&vertex| (linear * vertex).truncate()).collect();
    let Some(silhouette) = Silhouette::of(mesh, linear, &plan) else { return Outline::default() };
    let Some(along) = silhouette.crowded_direction() else { return silhouette.filled() };
    // A perforated plate on its edge has thousands of edges on two lines, and rounding makes each cross all the
    // others. Along an axis they can be put on their lines exactly.
    plan.iter_mut().for_each(|point| *point = DVec2::new(along.dot(*point), along.perp_dot(*point)));
    (0..2).for_each(|axis| equalise(&mut plan, axis));
    Silhouette::of(mesh, linear, &plan).map_or_else(Outline::default, |it| it.filled().mapped(|at| along.rotate(at)))
}

fn equalise(points: &mut [DVec2], axis: usize) {
    let mut values: Vec<&mut f64> = points.iter_mut().map(|point| &mut point[axis]).collect();
    values.sort_unstable_by(|a, b| a.total_cmp(b));
    let mut rest = &mut values[..];
    while let Some(least) = rest.first().map(|value| **value) {
        let (same, others) = rest.split_at_mut(rest.partition_point(|value| **value <= least + SAME_LINE).max(1));
        let median = *same[same.len() / 2];
        same.iter_mut().for_each(|value| **value = median);
        rest = others;
    }
}

struct Silhouette {
    contours: Vec<Vec<GridPoint>>,
    /// In steps of the grid.
    origin: DVec2,
    size: f64,
    steps_per_mm: f64,
}

impl Silhouette {
    /// `plan` holds the vertices as seen from above. None if they are all one point.
    fn of(mesh: &Mesh, linear: DMat3, plan: &[DVec2]) -> Option<Self> {
        let bounds = Bounds::of(plan.iter().copied());
        let reach = Some(bounds.size().max_element() / 2.0).filter(|reach| reach.is_normal() && *reach > 0.0)?;
        // A power of two, so that round dimensions stay round.
        let steps_per_mm = (GRID_STEPS / reach).log2().floor().exp2();
        let origin = (bounds.centre() * steps_per_mm).round();
        let grid: Vec<GridPoint> = plan.iter().map(|&point| snapped(point * steps_per_mm - origin)).collect();

        let (mut facing, mut edge_on) = (Vec::with_capacity(mesh.triangles.len()), Vec::new());
        for &[a, b, c] in &mesh.triangles {
            let corners = [a, b, c].map(|v| grid[v as usize]);
            let area = twice_area(corners);
            let is_sliver = area.abs() as f64
                <= Bounds::of(corners.map(unsnapped)).size().max_element() * WALL_WIDTH * steps_per_mm;
            match area {
                _ if area == 0 || (is_sliver && is_upright([a, b, c].map(|v| linear * mesh.vertices[v as usize]))) => {
                    edge_on.push([a, b, c])
                }
                1.. => facing.push([a, b, c]),
                _ => facing.push([a, c, b]),
            }
        }
        let on_grid = |path: Vec<u32>| path.into_iter().map(|vertex| grid[vertex as usize]).collect();
        let mut contours: Vec<Vec<GridPoint>> = loops(&rim(grid.len(), &facing)).into_iter().map(on_grid).collect();
        contours.extend(hairlines(mesh, &edge_on, &grid));
        Some(Self { contours, origin, size: bounds.size().length() * steps_per_mm, steps_per_mm })
    }

    /// That of the longest edge, if very many others run the same way.
    fn crowded_direction(&self) -> Option<DVec2> {
        let steps = self.contours.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges = steps.map(|(&from, &to)| unsnapped(to) - unsnapped(from));
        let longest =
            edges.clone().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?.try_normalize()?;
        let parallel = edges.filter(|edge| longest.perp_dot(*edge).abs() < SAME_LINE * self.steps_per_mm);
        let sum: DVec2 = parallel.map(|edge| edge * edge.dot(longest).signum()).sum();
        (sum.length() > CROWDED * self.size).then(|| sum.normalize())
    }

    fn filled(&self) -> Outline {
        // Crossings within a few grid steps of a corner snap to it, or nearly parallel edges would split each other without end.
        let solver = Solver::with_precision(Precision { start: 8, progression: 2 });
        let shapes = Overlay::new_custom(0, IntOverlayOptions::default(), solver)
            .simplify_source(&self.contours, FillRule::NonZero);

        let outline = Outline::from_shapes(shapes, |point| (unsnapped(point) + self.origin) / self.steps_per_mm);
        outline.without_holes_below(PINHOLE_AREA).simplified(NOISE)
    }
}

fn is_upright([a, b, c]: [DVec3; 3]) -> bool {
    let normal = (b - a).cross(c - a);
    normal.z.abs() < 0.01 * normal.length()
}

fn snapped(point: DVec2) -> GridPoint {
    IntPoint::new(point.x.round() as i32, point.y.round() as i32)
}

fn unsnapped(point: GridPoint) -> DVec2 {
    DVec2::new(point.x.into(), point.y.into())
}

fn twice_area([a, b, c]: [GridPoint; 3]) -> i64 {
    i64::from(b.x - a.x) * i64::from(c.y - a.y) - i64::from(b.y - a.y) * i64::from(c.x - a.x)
}

/// Thin strips under the upright walls of an open mesh, which cast no area and yet are in the way.
fn hairlines(mesh: &Mesh, edge_on: &[[u32; 3]], grid: &[GridPoint]) -> Vec<Vec<GridPoint>> {
    if edge_on.is_empty() {
        return Vec::new();
    }
    let open: FxHashSet<[u32; 2]> = mesh.open_edges().into_iter().collect();
    let strip = |edge: [u32; 2]| {
        let [from, to] = edge.map(|v| unsnapped(grid[v as usize]));
        let along = (to - from).try_normalize()? * HAIRLINE_STEPS;
        let (from, to, left) = (from - along, to + along, along.perp());
        Some([from - left, to - left, to + left, from + left].map(snapped).to_vec())
    };
    let edges = edge_on.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    edges.filter(|edge| open.contains(edge)).filter_map(strip).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, extrude, frame, polygon, rectangle};
    use glam::{dvec2, dvec3};
    use proptest::prelude::*;

    #[test]
    fn holes_and_islands_are_kept_far_from_the_origin() {
        let mut outline = frame(30.0, 20.0);
        outline.polygons.extend(rectangle(4.0, 4.0).polygons);
        let cast = shadow(&extrude(&outline.mapped(|p| p + 1400.0), 5.0), DMat3::IDENTITY);
        assert_eq!((cast.polygons.len(), cast.rings().count(), cast.area()), (2, 3, 516.0));
    }

    #[test]
    fn a_perforated_plate_on_its_edge_casts_a_plain_strip_at_any_angle() {
        let hole =
            |k: u32| disc(6.0, 12).mapped(|at| at + dvec2(f64::from(k % 9), f64::from(k / 9)) * 9.7 - 40.0).polygons;
        let plate =
            extrude(&rectangle(100.0, 100.0).without(&Outline { polygons: (0..81).flat_map(hole).collect() }), 2.0);
        let on_edge = DMat3::from_rotation_z(0.5) * DMat3::from_rotation_x(std::f64::consts::FRAC_PI_2);
        let as_in_an_stl =
            Mesh::from_corners(plate.corners().map(|it| it.map(|at| (on_edge * at).as_vec3().as_dvec3())));
        for cast in [shadow(&plate, on_edge), shadow(&as_in_an_stl, DMat3::IDENTITY)] {
            assert!(cast.points().count() == 4 && (cast.area() - 200.0).abs() < 0.01, "{cast:?}");
            assert!(cast.contains((on_edge * dvec3(49.9, 0.0, 1.0)).truncate()));
        }
    }

    #[test]
    fn shells_that_pass_through_each_other_cast_their_union() {
        let (along, across) = (extrude(&rectangle(30.0, 10.0), 5.0), extrude(&rectangle(10.0, 30.0), 5.0));
        let cast = shadow(&Mesh::from_corners(along.corners().chain(across.corners())), DMat3::IDENTITY);
        assert_eq!((cast.area(), cast.points().count()), (500.0, 12));
    }

    #[test]
    fn a_tube_without_caps_or_thickness_still_has_an_outline() {
        let solid = extrude(&rectangle(10.0, 10.0), 5.0);
        let walls = solid.corners().filter(|[a, b, c]| a.z != b.z || a.z != c.z);
        let cast = shadow(&Mesh::from_corners(walls), DMat3::IDENTITY);
        assert!(cast.bounds().size().abs_diff_eq(dvec2(10.0, 10.0), 1e-5));
        assert!(cast.has_holes() && cast.area() < 1e-3);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        /// Few distinct corners, so that triangles share edges, in any winding.
        #[test]
        fn a_point_is_in_the_shadow_when_a_triangle_is_above_it(
            corners in prop::collection::vec((0..40u8, 0..40u8, 0..9u8), 8),
            picks in prop::collection::vec([0..8usize, 0..8, 0..8], 1..14),
        ) {
            let corners: Vec<DVec3> = corners.iter().map(|&(x, y, z)| dvec3(x.into(), y.into(), z.into()) * 10.0).collect();
            let mesh = Mesh::from_corners(picks.iter().map(|pick| pick.map(|i| corners[i])));
            let cast = shadow(&mesh, DMat3::IDENTITY);
            for k in 0..400 {
                let point = dvec2(f64::from(k % 20) * 20.0 + 1.2345, f64::from(k / 20) * 20.0 + 0.7183);
                let covered = mesh.corners().any(|t| polygon(t.map(DVec3::truncate).to_vec()).contains(point));
                prop_assert_eq!(cast.contains(point), covered);
            }
        }
    }
}
