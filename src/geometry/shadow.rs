//! The shadow that a mesh casts straight down.
//!
//! Every triangle is wound anticlockwise as seen from above, so the edge between two that lie side by side cancels.
//! What remains is the *silhouette*: closed loops that wind round each point once for every triangle above it.
//!
//! ```text
//!  triangles         silhouette         shadow
//!  ┌───┬───┐         ┌───────┐          ┌───────┐
//!  │ ╱ │ ╱ │         │ 1 ┌───┼───┐      │       └───┐
//!  └───┼───┼───┐     └───┼─2─┘ 1 │      └───┐       │
//!      └───┴───┘         └───────┘          └───────┘
//! ```
//!
//! Filling the loops by the non-zero rule gives the union of all the triangles, with no demand that the mesh be
//! closed, consistently wound or free of self-intersections. The vertices are first rounded to a fine integer grid,
//! on which every test is exact.

use super::bounds::Bounds;
use super::edges::{DirectedEdge, loops, rim, sides_of};
use super::mesh::{Mesh, flipped};
use super::outline::Outline;
use glam::{DMat3, DVec2, DVec3};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay};
use i_overlay::core::solver::{Precision, Solver};
use i_overlay::i_float::int::point::IntPoint;
use rustc_hash::FxHashSet;

type GridPoint = IntPoint<i32>;

/// Half the mesh's width is at most this many steps of the grid.
const GRID_STEPS: f64 = (1 << 28) as f64;

/// Crossings within a few grid steps of a corner snap to it. Without that, nearly parallel edges would split each
/// other without end.
const SNAPPING: Precision = Precision { start: 8, progression: 2 };

/// Holes smaller than this, in mm², are cracks between triangles.
const PINHOLE_AREA: f64 = 0.01;

/// Corners this close to a straight line, in mm, are rounding noise.
const NOISE: f64 = 1e-5;

/// An upright triangle whose shadow is narrower than this, in mm, is a wall that rounding has tilted. Such slivers
/// add nothing to the faces above and below them, and each would cross all the others.
const WALL_WIDTH: f64 = 1e-4;

/// A triangle is upright if the sine of its lean is less than this.
const WALL_LEAN: f64 = 0.01;

/// Half the width, in grid steps, that is given to a wall with no thickness.
const HAIRLINE_STEPS: f64 = 16.0;

/// A silhouette is crowded if its edges along one direction add up to more than this many of its diagonals.
const CROWDED_DIAGONALS: f64 = 8.0;

/// In a crowded silhouette, coordinates this close together, in mm, are made equal.
const SAME_LINE: f64 = 6e-5;

/// The shadow on the x–y plane of `mesh` after `linear`.
pub fn shadow(mesh: &Mesh, linear: DMat3) -> Outline {
    let mut plan: Vec<DVec2> = mesh.vertices.iter().map(|&vertex| (linear * vertex).truncate()).collect();
    let Some(silhouette) = Silhouette::of(mesh, linear, &plan) else {
        return Outline::default();
    };
    let Some(along) = silhouette.crowded_direction() else {
        return silhouette.filled();
    };

    // A perforated plate on its edge has thousands of edges on two lines, and rounding makes each cross all the
    // others. Once those lines run along an axis, the edges can be put on them exactly.
    for point in &mut plan {
        *point = DVec2::new(along.dot(*point), along.perp_dot(*point));
    }
    equalise(plan.iter_mut().map(|point| &mut point.x).collect());
    equalise(plan.iter_mut().map(|point| &mut point.y).collect());

    match Silhouette::of(mesh, linear, &plan) {
        Some(aligned) => aligned.filled().mapped(|point| along.rotate(point)),
        None => Outline::default(),
    }
}

/// Sets each cluster of values, no wider than [`SAME_LINE`], to its median.
fn equalise(mut values: Vec<&mut f64>) {
    values.sort_unstable_by(|a, b| a.total_cmp(b));

    let mut start = 0;
    while start < values.len() {
        let limit = *values[start] + SAME_LINE;
        let count = values[start..].partition_point(|value| **value <= limit).max(1);

        let median = *values[start + count / 2];
        for value in &mut values[start..start + count] {
            **value = median;
        }
        start += count;
    }
}

/// The loops that remain of a mesh's triangles, as seen from above, on the grid.
struct Silhouette {
    contours: Vec<Vec<GridPoint>>,
    /// Where the grid's origin lies, in grid steps.
    origin: DVec2,
    /// The diagonal of the bounding box, in grid steps.
    diagonal: f64,
    steps_per_mm: f64,
}

impl Silhouette {
    /// `plan` holds the mesh's vertices as seen from above. Returns `None` if they are all one point.
    fn of(mesh: &Mesh, linear: DMat3, plan: &[DVec2]) -> Option<Self> {
        let bounds = Bounds::of(plan.iter().copied());
        let half_width = bounds.size().max_element() / 2.0;
        if !half_width.is_normal() || half_width < 0.0 {
            return None;
        }

        // The scale is a power of two, so that round dimensions stay round.
        let steps_per_mm = (GRID_STEPS / half_width).log2().floor().exp2();
        let origin = (bounds.centre() * steps_per_mm).round();
        let grid: Vec<GridPoint> = plan.iter().map(|&point| snapped(point * steps_per_mm - origin)).collect();

        let mut anticlockwise = Vec::with_capacity(mesh.triangles.len());
        let mut walls = Vec::new();
        for &triangle in &mesh.triangles {
            let on_grid = triangle.map(|vertex| grid[vertex as usize]);
            let area = twice_area(on_grid);
            let width = Bounds::of(on_grid.map(unsnapped)).size().max_element();
            let is_sliver = area.abs() as f64 <= width * WALL_WIDTH * steps_per_mm;
            let in_space = || triangle.map(|vertex| linear * mesh.vertices[vertex as usize]);

            if area == 0 || (is_sliver && is_upright(in_space())) {
                walls.push(triangle);
            } else if area > 0 {
                anticlockwise.push(triangle);
            } else {
                anticlockwise.push(flipped(triangle));
            }
        }

        let to_contour = |path: Vec<u32>| path.into_iter().map(|vertex| grid[vertex as usize]).collect();
        let mut contours: Vec<Vec<GridPoint>> =
            loops(&rim(grid.len(), &anticlockwise)).into_iter().map(to_contour).collect();
        contours.extend(hairlines(mesh, &walls, &grid));

        Some(Self { contours, origin, diagonal: bounds.size().length() * steps_per_mm, steps_per_mm })
    }

    /// The vector along each edge, in grid steps.
    fn edges(&self) -> impl Iterator<Item = DVec2> {
        let ends = self.contours.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        ends.map(|(&from, &to)| unsnapped(to) - unsnapped(from))
    }

    /// The unit direction of the longest edge, if very many others run the same way.
    fn crowded_direction(&self) -> Option<DVec2> {
        let longest = self.edges().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?;
        let direction = longest.try_normalize()?;

        let parallel = self.edges().filter(|&edge| direction.perp_dot(edge).abs() < SAME_LINE * self.steps_per_mm);
        let end_to_end: DVec2 = parallel.map(|edge| edge * edge.dot(direction).signum()).sum();
        (end_to_end.length() > CROWDED_DIAGONALS * self.diagonal).then(|| end_to_end.normalize())
    }

    /// The region that the loops enclose, in mm.
    fn filled(&self) -> Outline {
        let mut overlay = Overlay::new_custom(0, IntOverlayOptions::default(), Solver::with_precision(SNAPPING));
        let shapes = overlay.simplify_source(&self.contours, FillRule::NonZero);

        let outline = Outline::from_shapes(shapes, |point| (unsnapped(point) + self.origin) / self.steps_per_mm);
        outline.without_holes_below(PINHOLE_AREA).simplified(NOISE)
    }
}

/// Thin strips under the open edges of upright walls, which cast no area and yet are in the way.
fn hairlines(mesh: &Mesh, walls: &[[u32; 3]], grid: &[GridPoint]) -> Vec<Vec<GridPoint>> {
    if walls.is_empty() {
        return Vec::new();
    }
    let open: FxHashSet<DirectedEdge> = mesh.open_edges().into_iter().collect();
    let open_sides = walls.iter().flat_map(|&wall| sides_of(wall)).filter(|side| open.contains(side));
    open_sides.filter_map(|[from, to]| hairline(grid[from as usize], grid[to as usize])).collect()
}

/// A thin, anticlockwise rectangle round a segment. Returns `None` if the segment has no length.
fn hairline(from: GridPoint, to: GridPoint) -> Option<Vec<GridPoint>> {
    let along = (unsnapped(to) - unsnapped(from)).try_normalize()? * HAIRLINE_STEPS;
    let left = along.perp();
    let start = unsnapped(from) - along;
    let end = unsnapped(to) + along;
    Some([start - left, end - left, end + left, start + left].map(snapped).to_vec())
}

fn is_upright([a, b, c]: [DVec3; 3]) -> bool {
    let normal = (b - a).cross(c - a);
    normal.z.abs() < WALL_LEAN * normal.length()
}

fn snapped(point: DVec2) -> GridPoint {
    IntPoint::new(point.x.round() as i32, point.y.round() as i32)
}

fn unsnapped(point: GridPoint) -> DVec2 {
    DVec2::new(point.x.into(), point.y.into())
}

/// Twice a triangle's area, exactly. It is positive if the triangle runs anticlockwise.
fn twice_area([a, b, c]: [GridPoint; 3]) -> i64 {
    i64::from(b.x - a.x) * i64::from(c.y - a.y) - i64::from(b.y - a.y) * i64::from(c.x - a.x)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, extrude, frame, polygon, rectangle};
    use crate::testing::seeded;
    use glam::{dvec2, dvec3};
    use proptest::prelude::*;
    use std::f64::consts::FRAC_PI_2;

    /// A plate of 100 × 100 × 2 mm with nine rows of nine holes.
    fn perforated_plate() -> Mesh {
        let mut holes = Outline::default();
        for row in 0..9 {
            for column in 0..9 {
                let shift = dvec2(f64::from(column), f64::from(row)) * 9.7;
                holes.polygons.extend(disc(6.0, 12).mapped(|point| point + shift - 40.0).polygons);
            }
        }
        extrude(&rectangle(100.0, 100.0).without(&holes), 2.0)
    }

    #[test]
    fn holes_and_islands_are_kept_far_from_the_origin() {
        let mut outline = frame(30.0, 20.0);
        outline.polygons.extend(rectangle(4.0, 4.0).polygons);
        let cast = shadow(&extrude(&outline.mapped(|point| point + 1400.0), 5.0), DMat3::IDENTITY);

        assert_eq!(cast.polygons.len(), 2);
        assert_eq!(cast.rings().count(), 3);
        assert_eq!(cast.area(), 516.0);
    }

    #[test]
    fn a_perforated_plate_on_its_edge_casts_a_plain_strip_at_any_angle() {
        let plate = perforated_plate();
        let on_edge = DMat3::from_rotation_z(0.5) * DMat3::from_rotation_x(FRAC_PI_2);
        let rounded_as_in_an_stl = |corner: DVec3| (on_edge * corner).as_vec3().as_dvec3();
        let rounded = Mesh::from_corners(plate.corners().map(|corners| corners.map(rounded_as_in_an_stl)));

        for cast in [shadow(&plate, on_edge), shadow(&rounded, DMat3::IDENTITY)] {
            assert_eq!(cast.points().count(), 4, "{cast:?}");
            assert!((cast.area() - 200.0).abs() < 0.01, "{cast:?}");
            assert!(cast.contains((on_edge * dvec3(49.9, 0.0, 1.0)).truncate()));
        }
    }

    #[test]
    fn shells_that_pass_through_each_other_cast_their_union() {
        let along = extrude(&rectangle(30.0, 10.0), 5.0);
        let across = extrude(&rectangle(10.0, 30.0), 5.0);
        let cast = shadow(&Mesh::from_corners(along.corners().chain(across.corners())), DMat3::IDENTITY);

        assert_eq!(cast.area(), 500.0);
        assert_eq!(cast.points().count(), 12);
    }

    #[test]
    fn a_tube_without_caps_or_thickness_still_has_an_outline() {
        let solid = extrude(&rectangle(10.0, 10.0), 5.0);
        let walls = solid.corners().filter(|[a, b, c]| a.z != b.z || a.z != c.z);
        let cast = shadow(&Mesh::from_corners(walls), DMat3::IDENTITY);

        assert!(cast.bounds().size().abs_diff_eq(dvec2(10.0, 10.0), 1e-5));
        assert!(cast.has_holes());
        assert!(cast.area() < 1e-3);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        /// There are few distinct corners, so that triangles share edges, in any winding.
        #[test]
        fn a_point_is_in_the_shadow_when_a_triangle_is_above_it(
            corners in prop::collection::vec((0..40u8, 0..40u8, 0..9u8), 8),
            triangles in prop::collection::vec([0..8usize, 0..8, 0..8], 1..14),
        ) {
            let corner = |index: usize| {
                let (x, y, z) = corners[index];
                dvec3(x.into(), y.into(), z.into()) * 10.0
            };
            let mesh = Mesh::from_corners(triangles.iter().map(|triangle| triangle.map(corner)));
            let cast = shadow(&mesh, DMat3::IDENTITY);

            let plans: Vec<Outline> =
                mesh.corners().map(|corners| polygon(corners.map(DVec3::truncate).to_vec())).collect();
            for row in 0..20 {
                for column in 0..20 {
                    let point = dvec2(f64::from(column), f64::from(row)) * 20.0 + dvec2(1.2345, 0.7183);
                    prop_assert_eq!(cast.contains(point), plans.iter().any(|plan| plan.contains(point)));
                }
            }
        }
    }
}
