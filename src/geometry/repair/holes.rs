//! Closing the simple holes of an open mesh, from a pin hole to the whole open base of a scan.
//!
//! Each loop of the rim gets a `cap`. No vertex is added or moved, so the part keeps its size. A loop is not simple,
//! and stays open, where a cap would be the wrong surface:
//!
//! - It runs along an edge that has more than one triangle, as at the root of a fin.
//! - It is the border of a flat sheet, on which the cap would lie back to back.
//! - Another loop lies in its cap. The two bound one ring, like the end of a pipe's wall, and caps would block the bore.

use super::cap::cap;
use crate::geometry::edges::{DirectedEdge, for_each_edge, loops};
use crate::geometry::mesh::{Mesh, area_vector, distance_to_triangle};
use crate::geometry::shell::Shell;
use crate::geometry::shells::Shells;
use glam::DVec3;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

/// A longer loop stays open. The rim of a scan of two million triangles has some thousands of edges.
const MOST_EDGES_OF_A_HOLE: usize = 50_000;

/// A loop lies in another's cap if its corners are nearer to that than this share of its own length.
const NEARNESS_TO_CAP: f64 = 0.02;

/// About this many of a loop's corners are tested for that.
const CORNERS_TESTED: usize = 8;

/// A closed shell is a flat sheet if its mean thickness is less than this share of its length.
const THINNEST_SOLID: f64 = 1e-5;

/// What closing the holes of a mesh has done.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ClosedHoles {
    pub closed: usize,
    /// The longest side of the box round the widest of those, in mm.
    pub widest: f64,
    /// The number of loops that stay open.
    pub left_open: usize,
}

/// Closes the simple holes of a mesh that has been through [`repair`](super::repair).
pub fn close_holes(mesh: &mut Mesh) -> ClosedHoles {
    let rim = mesh.open_edges();
    let triangles_on_edge = triangles_on_edges_among(mesh, &rim);
    let rings: Vec<Vec<u32>> = loops(&rim).iter().flat_map(|path| parted_where_it_meets_itself(path)).collect();

    let mut holes: Vec<Hole> = rings.iter().filter_map(|ring| Hole::capped(mesh, ring, &triangles_on_edge)).collect();
    drop_ring_shaped(&mut holes, mesh);
    drop_borders_of_sheets(&mut holes, mesh);

    if !holes.is_empty() {
        mesh.triangles.extend(holes.iter().flat_map(|hole| &hole.cap));
        // Only now is it certain which side of each shell is the inside.
        Shells::of(mesh).flip_outwards(mesh);
    }

    let widest = holes.iter().map(Hole::length).fold(0.0, f64::max);
    ClosedHoles { closed: holes.len(), widest, left_open: rings.len() - holes.len() }
}

/// The numbers of triangles on edges, each of which goes by its lower vertex and its higher.
type TrianglesOnEdge = FxHashMap<[u32; 2], usize>;

/// Counts the triangles on each edge that has both ends on the rim.
fn triangles_on_edges_among(mesh: &Mesh, rim: &[DirectedEdge]) -> TrianglesOnEdge {
    let mut is_on_rim = vec![false; mesh.vertices.len()];
    for &[from, _] in rim {
        is_on_rim[from as usize] = true;
    }

    let mut counts = TrianglesOnEdge::default();
    for_each_edge(mesh.vertices.len(), &mesh.triangles, |ends, sides| {
        if ends.iter().all(|&end| is_on_rim[end as usize]) {
            counts.insert(ends, sides.len());
        }
    });
    counts
}

/// Holes that touch at a vertex are chained as one loop. This parts it into rings that pass no vertex twice.
fn parted_where_it_meets_itself(path: &[u32]) -> Vec<Vec<u32>> {
    let mut rings = Vec::new();
    let mut trail: Vec<u32> = Vec::new();
    let mut place_on_trail = FxHashMap::default();

    for &vertex in path {
        if let Some(&place) = place_on_trail.get(&vertex) {
            let ring = trail.split_off(place);
            for left in &ring {
                place_on_trail.remove(left);
            }
            rings.push(ring);
        }
        place_on_trail.insert(vertex, trail.len());
        trail.push(vertex);
    }
    rings.push(trail);
    rings
}

/// A loop of the rim, and the triangles that would close it.
struct Hole {
    corners: Vec<DVec3>,
    cap: Vec<[u32; 3]>,
    low: DVec3,
    high: DVec3,
}

impl Hole {
    /// Returns `None` for a ring that is too long, or has an edge with more than one triangle.
    fn capped(mesh: &Mesh, ring: &[u32], triangles_on_edge: &TrianglesOnEdge) -> Option<Self> {
        // A cap runs along each edge the other way from the triangle that is there.
        let vertices: Vec<u32> = ring.iter().rev().copied().collect();
        let triangles_between = |corners: DirectedEdge| {
            let [from, to] = corners.map(|corner| vertices[corner as usize]);
            triangles_on_edge.get(&[from.min(to), from.max(to)]).copied().unwrap_or(0)
        };

        let count = vertices.len() as u32;
        let is_a_border = (0..count).all(|corner| triangles_between([corner, (corner + 1) % count]) == 1);
        if !is_a_border || vertices.len() > MOST_EDGES_OF_A_HOLE {
            return None;
        }

        let corners: Vec<DVec3> = vertices.iter().map(|&vertex| mesh.vertices[vertex as usize]).collect();
        let triangles = cap(&corners, |edge| triangles_between(edge) > 0);
        Some(Self {
            cap: triangles.into_iter().map(|triangle| triangle.map(|corner| vertices[corner as usize])).collect(),
            low: corners.iter().copied().fold(DVec3::INFINITY, DVec3::min),
            high: corners.iter().copied().fold(DVec3::NEG_INFINITY, DVec3::max),
            corners,
        })
    }

    fn length(&self) -> f64 {
        (self.high - self.low).max_element()
    }

    fn cap_corners(&self, mesh: &Mesh) -> impl Iterator<Item = [DVec3; 3]> {
        self.cap.iter().map(|triangle| triangle.map(|vertex| mesh.vertices[vertex as usize]))
    }

    /// Whether this hole's cap would lie back to back on a part of `outer`'s.
    fn lies_in_cap_of(&self, outer: &Self, mesh: &Mesh) -> bool {
        let facing = |hole: &Self| hole.cap_corners(mesh).map(area_vector).sum::<DVec3>();
        let reach = NEARNESS_TO_CAP * self.length();
        let is_on_cap = |&point: &DVec3| outer.cap_corners(mesh).any(|face| distance_to_triangle(point, face) <= reach);

        let mut tested = self.corners.iter().step_by(self.corners.len().div_ceil(CORNERS_TESTED));
        self.length() < outer.length() && facing(self).dot(facing(outer)) < 0.0 && tested.all(is_on_cap)
    }
}

fn drop_ring_shaped(holes: &mut Vec<Hole>, mesh: &Mesh) {
    /// Only this many of the holes in a hole's box are tested against its cap.
    const MOST_NEIGHBOURS: usize = 256;

    let first_corner = |(index, hole): (usize, &Hole)| GeomWithData::new(hole.corners[0].to_array(), index);
    let first_corners = RTree::bulk_load(holes.iter().enumerate().map(first_corner).collect());

    let mut bounds_a_ring = vec![false; holes.len()];
    for (index, outer) in holes.iter().enumerate() {
        let reach = NEARNESS_TO_CAP * outer.length();
        let near = AABB::from_corners((outer.low - reach).to_array(), (outer.high + reach).to_array());
        for inner in first_corners.locate_in_envelope(near).take(MOST_NEIGHBOURS) {
            if holes[inner.data].lies_in_cap_of(outer, mesh) {
                bounds_a_ring[index] = true;
                bounds_a_ring[inner.data] = true;
            }
        }
    }

    let mut bounds_a_ring = bounds_a_ring.into_iter();
    holes.retain(|_| bounds_a_ring.next() == Some(false));
}

/// Tries all the caps, and drops those of shells that then enclose nothing.
fn drop_borders_of_sheets(holes: &mut Vec<Hole>, mesh: &Mesh) {
    let mut trial = mesh.clone();
    trial.triangles.extend(holes.iter().flat_map(|hole| &hole.cap));

    let mut is_on_a_sheet = vec![false; mesh.vertices.len()];
    for shell in Shell::all_in(&trial) {
        let area_of_one_side = shell.corners(&trial).map(|corners| area_vector(corners).length()).sum::<f64>() / 2.0;
        if shell.volume.abs() <= THINNEST_SOLID * shell.length() * area_of_one_side {
            for vertex in shell.triangles.iter().flat_map(|&triangle| trial.triangles[triangle as usize]) {
                is_on_a_sheet[vertex as usize] = true;
            }
        }
    }
    holes.retain(|hole| hole.cap.first().is_some_and(|&[vertex, ..]| !is_on_a_sheet[vertex as usize]));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{ball, cube, extrude, frame};
    use glam::{DVec2, dvec3};
    use std::f64::consts::PI;

    fn without(mut mesh: Mesh, is_missing: impl Fn([DVec3; 3]) -> bool) -> Mesh {
        let vertices = mesh.vertices.clone();
        mesh.triangles.retain(|triangle| !is_missing(triangle.map(|vertex| vertices[vertex as usize])));
        mesh
    }

    fn is_on_the_floor(corners: [DVec3; 3]) -> bool {
        corners.iter().all(|corner| corner.z == 0.0)
    }

    #[track_caller]
    fn assert_two_triangles_on_each_edge(mesh: &Mesh) {
        assert!(mesh.open_edges().is_empty());
        for_each_edge(mesh.vertices.len(), &mesh.triangles, |_, sides| assert_eq!(sides.len(), 2));
    }

    /// A ridge with a half-round section of radius 5, bent into a horseshoe of radius 25. It is open below, and rises
    /// and falls by 3 along its length.
    fn scan_of_an_arch() -> Mesh {
        const ALONG: u32 = 120;
        const ACROSS: u32 = 8;

        let point = |along: u32, across: u32| {
            let turn = 1.2 * PI * f64::from(along) / f64::from(ALONG);
            // The ridge sinks to the level of its rim at either heel.
            let is_at_a_heel = along == 0 || along == ALONG;
            let section = DVec2::from_angle(PI * f64::from(across) / f64::from(ACROSS)) * 5.0;
            let height = if is_at_a_heel { 0.0 } else { section.y };
            (DVec2::from_angle(turn) * (25.0 + section.x)).extend(height + 3.0 * (4.0 * turn).sin())
        };

        let mut triangles = Vec::new();
        for along in 0..ALONG {
            for across in 0..ACROSS {
                let [a, b] = [point(along, across), point(along + 1, across)];
                let [d, c] = [point(along, across + 1), point(along + 1, across + 1)];
                triangles.extend([[a, b, c], [a, c, d]]);
            }
        }
        Mesh::from_corners(triangles)
    }

    #[test]
    fn an_open_box_is_closed_to_its_volume() {
        let mut mesh = without(cube(DVec3::ZERO, 10.0), is_on_the_floor);

        assert_eq!(close_holes(&mut mesh), ClosedHoles { closed: 1, widest: 10.0, left_open: 0 });
        assert_eq!(mesh.volume(), 1000.0);
        assert_two_triangles_on_each_edge(&mesh);
    }

    #[test]
    fn pin_holes_are_closed_even_where_they_touch() {
        let whole = ball(10.0, 16);
        let mut mesh = whole.clone();
        // The first triangles lie round the pole, and share that vertex.
        for triangle in [100, 4, 0] {
            mesh.triangles.remove(triangle);
        }

        assert_eq!(close_holes(&mut mesh).closed, 3);
        assert!((mesh.volume() - whole.volume()).abs() < 1e-9);
        assert_two_triangles_on_each_edge(&mesh);
    }

    #[test]
    fn the_wavy_rim_of_an_arch_is_capped_across_the_ridge_and_not_across_the_tongue() {
        let mut mesh = scan_of_an_arch();
        let scanned = mesh.triangles.len();

        assert_eq!(close_holes(&mut mesh).closed, 1);

        assert_two_triangles_on_each_edge(&mesh);
        let longest_side = |[a, b, c]: [DVec3; 3]| a.distance(b).max(b.distance(c)).max(c.distance(a));
        assert!(mesh.corners().skip(scanned).all(|corners| longest_side(corners) < 12.0));
        let half_disc_times_length = PI * 25.0 / 2.0 * 1.2 * PI * 25.0;
        assert!((mesh.volume() / half_disc_times_length - 1.0).abs() < 0.05, "{}", mesh.volume());
    }

    #[test]
    fn a_sheet_a_fin_and_the_end_of_a_pipe_stay_open() {
        let sheet = without(cube(DVec3::ZERO, 10.0), |corners| !is_on_the_floor(corners));
        let pipe = without(extrude(&frame(10.0, 4.0), 7.0), is_on_the_floor);
        let fin = [DVec3::ZERO, dvec3(0.0, 0.0, 10.0), dvec3(-5.0, -5.0, 5.0)];
        let finned = Mesh::from_corners(cube(DVec3::ZERO, 10.0).corners().chain([fin]));

        for (open, left_open) in [(sheet, 1), (pipe, 2), (finned, 1)] {
            let mut mesh = open.clone();
            assert_eq!(close_holes(&mut mesh), ClosedHoles { left_open, ..ClosedHoles::default() });
            assert_eq!(mesh, open);
        }
    }
}
