//! Rays and clearances against a mesh, from a hierarchy of boxes round its triangles.
//!
//! Each node halves its parent's triangles across their longest extent, and the nodes are numbered as in a binary heap.
//! Every question is about a straight line with some width, so there is one descent: it skips each box that the line
//! misses even when the box is grown by that width. The answers are what trying every triangle would give.
//!
//! The mesh need not be closed, and may cross itself.

use super::mesh::{Mesh, area_vector, distance_to_triangle};
use super::ray::hit_triangle;
use glam::{DVec3, Vec3, dvec3};

/// A run of this many triangles, or fewer, is not halved.
const LEAF_TRIANGLES: usize = 4;

/// Boxes are grown by this many mm, so that rounding cannot let a ray slip past a flat one.
const BOX_MARGIN: f64 = 1e-7;

/// Inside and outside are told along this line, which no edge of a drawn part is likely to lie across.
const ASKEW: DVec3 = dvec3(0.013_7, 0.029_3, 1.0);

/// A mesh, prepared for rays and clearances.
#[derive(Debug)]
pub struct TriangleTree {
    vertices: Vec<DVec3>,
    /// The triangles, in the order of the leaves.
    facets: Vec<Facet>,
    /// The box round each node's triangles, by the node's number.
    boxes: Vec<Cuboid>,
}

/// Where a ray meets a triangle.
#[derive(Clone, Copy, Debug)]
pub struct RayHit {
    pub distance: f64,
    /// The triangle's index in the mesh.
    pub triangle: usize,
    /// Its outward unit normal, which points against a ray that enters the solid.
    pub normal: DVec3,
}

#[derive(Clone, Copy, Debug)]
struct Facet {
    vertices: [u32; 3],
    index: u32,
    centre: Vec3,
}

#[derive(Clone, Copy, Debug)]
struct Cuboid {
    min: DVec3,
    max: DVec3,
}

/// All that lies within `radius` of a line, from its origin up to `reach`.
struct Beam {
    origin: DVec3,
    /// One over each coordinate of the line's direction.
    inverse: DVec3,
    radius: f64,
    /// A search shortens this as it finds things, and makes it negative to end.
    reach: f64,
}

impl Cuboid {
    const EMPTY: Self = Self { min: DVec3::INFINITY, max: DVec3::NEG_INFINITY };

    fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |cuboid, point| cuboid.union(Self { min: point, max: point }))
    }

    fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }
}

impl Beam {
    fn new(origin: DVec3, direction: DVec3, radius: f64, reach: f64) -> Self {
        // A finite inverse spares `entry` from multiplying 0 by infinity.
        let inverse = direction.recip().clamp(DVec3::MIN, DVec3::MAX);
        Self { origin, inverse, radius: radius + BOX_MARGIN, reach }
    }

    /// How far along the beam it comes to the box, if it ever does.
    fn entry(&self, cuboid: Cuboid) -> Option<f64> {
        let to_min = (cuboid.min - self.radius - self.origin) * self.inverse;
        let to_max = (cuboid.max + self.radius - self.origin) * self.inverse;

        let entry = to_min.min(to_max).max_element().max(0.0);
        let exit = to_min.max(to_max).min_element().min(self.reach);
        (entry <= exit).then_some(entry)
    }
}

impl TriangleTree {
    pub fn new(mesh: &Mesh) -> Self {
        let mut facets = Vec::with_capacity(mesh.triangles.len());
        for (index, [a, b, c]) in mesh.corners().enumerate() {
            let centre = ((a + b + c) / 3.0).as_vec3();
            facets.push(Facet { vertices: mesh.triangles[index], index: index as u32, centre });
        }

        let most_leaves = facets.len().div_ceil(LEAF_TRIANGLES).next_power_of_two();
        let boxes = vec![Cuboid::EMPTY; 2 * most_leaves];
        let mut tree = Self { vertices: mesh.vertices.clone(), facets: Vec::new(), boxes };
        tree.divide(1, &mut facets);
        Self { facets, ..tree }
    }

    /// The first triangle that the ray meets within `reach`, from either side. The direction is a unit vector.
    pub fn first_hit(&self, origin: DVec3, direction: DVec3, reach: f64) -> Option<RayHit> {
        let mut first = None;
        self.search(Beam::new(origin, direction, 0.0, reach), |facet, beam| {
            if let Some(hit) = self.hit(facet, origin, direction).filter(|hit| hit.distance <= beam.reach) {
                beam.reach = hit.distance;
                first = Some(hit);
            }
        });
        first
    }

    /// Every triangle that the ray meets within `reach`, nearest first. A ray through an edge meets both its triangles.
    pub fn hits(&self, origin: DVec3, direction: DVec3, reach: f64) -> Vec<RayHit> {
        let mut hits = Vec::new();
        self.search(Beam::new(origin, direction, 0.0, reach), |facet, _| {
            hits.extend(self.hit(facet, origin, direction).filter(|hit| hit.distance <= reach));
        });
        hits.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        hits
    }

    /// Whether the whole surface lies at least `radius` from the line between two points, which may be the same.
    pub fn is_clear(&self, from: DVec3, to: DVec3, radius: f64) -> bool {
        self.is_clear_of(from, to, radius, |_| true)
    }

    /// Like [`Self::is_clear`], for only those triangles whose index `counts` accepts.
    pub fn is_clear_of(&self, from: DVec3, to: DVec3, radius: f64, counts: impl Fn(usize) -> bool) -> bool {
        let mut is_clear = true;
        self.search(Beam::new(from, to - from, radius, 1.0), |facet, beam| {
            if is_clear && counts(facet.index as usize) && comes_within(self.corners(facet), from, to, radius) {
                is_clear = false;
                beam.reach = -1.0;
            }
        });
        is_clear
    }

    /// Whether the point is in the solid. With an open mesh it is only if there is surface both above and below it.
    pub fn contains(&self, point: DVec3) -> bool {
        [ASKEW, -ASKEW].into_iter().all(|direction| {
            let hits = self.hits(point, direction.normalize(), f64::INFINITY);
            let exits = hits.iter().filter(|hit| hit.normal.dot(direction) > 0.0).count();
            2 * exits > hits.len()
        })
    }

    fn corners(&self, facet: &Facet) -> [DVec3; 3] {
        facet.vertices.map(|vertex| self.vertices[vertex as usize])
    }

    fn hit(&self, facet: &Facet, origin: DVec3, direction: DVec3) -> Option<RayHit> {
        let corners = self.corners(facet);
        let distance = hit_triangle(origin, direction, corners)?.distance;
        Some(RayHit { distance, triangle: facet.index as usize, normal: area_vector(corners).try_normalize()? })
    }

    /// Puts the node's facets in order, and sets its box and those of all the nodes under it.
    fn divide(&mut self, node: usize, facets: &mut [Facet]) {
        if facets.len() <= LEAF_TRIANGLES {
            self.boxes[node] = Cuboid::of(facets.iter().flat_map(|facet| self.corners(facet)));
            return;
        }

        let centres = Cuboid::of(facets.iter().map(|facet| facet.centre.as_dvec3()));
        let axis = (centres.max - centres.min).max_position();
        let middle = facets.len() / 2;
        facets.select_nth_unstable_by(middle, |a, b| a.centre[axis].total_cmp(&b.centre[axis]));

        let (left, right) = facets.split_at_mut(middle);
        self.divide(2 * node, left);
        self.divide(2 * node + 1, right);
        self.boxes[node] = self.boxes[2 * node].union(self.boxes[2 * node + 1]);
    }

    /// Visits the facets of every leaf whose box the beam meets.
    fn search(&self, mut beam: Beam, mut visit: impl FnMut(&Facet, &mut Beam)) {
        self.descend(1, &self.facets, &mut beam, &mut visit);
    }

    fn descend(&self, node: usize, facets: &[Facet], beam: &mut Beam, visit: &mut impl FnMut(&Facet, &mut Beam)) {
        if facets.len() <= LEAF_TRIANGLES {
            for facet in facets {
                visit(facet, beam);
            }
            return;
        }

        // The nearer child goes first, since what it finds often rules out the other.
        let halves: [&[Facet]; 2] = facets.split_at(facets.len() / 2).into();
        let entries = [0, 1].map(|child| beam.entry(self.boxes[2 * node + child]));
        let order = if entries[1] < entries[0] { [1, 0] } else { [0, 1] };
        for child in order {
            if entries[child].is_some_and(|entry| entry <= beam.reach) {
                self.descend(2 * node + child, halves[child], beam, visit);
            }
        }
    }
}

/// Whether a triangle comes nearer than `radius` to the line between two points.
fn comes_within(corners: [DVec3; 3], from: DVec3, to: DVec3, radius: f64) -> bool {
    let [a, b, c] = corners;

    // Most triangles are ruled out by their plane alone.
    let normal = area_vector(corners).normalize_or_zero();
    let heights = [from, to].map(|end| (end - a).dot(normal));
    if heights[0].min(heights[1]) > radius || heights[0].max(heights[1]) < -radius {
        return false;
    }

    // Unless the line passes through, it is nearest at one of its ends, or where it passes a side.
    hit_triangle(from, to - from, corners).is_some_and(|hit| hit.distance <= 1.0)
        || [[a, b], [b, c], [c, a]].into_iter().any(|side| distance_between([from, to], side) < radius)
        || [from, to].into_iter().any(|end| distance_to_triangle(end, corners) < radius)
}

/// The least distance between two segments, after Ericson, Real-Time Collision Detection, section 5.1.9.
fn distance_between(one: [DVec3; 2], other: [DVec3; 2]) -> f64 {
    let nearest_on = |[from, to]: [DVec3; 2], point: DVec3| {
        let share = (point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE);
        from.lerp(to, share.clamp(0.0, 1.0))
    };

    // Start from where the endless lines pass each other. Parallel ones do so anywhere.
    let along_other = other[1] - other[0];
    let across = (one[1] - one[0]).cross(along_other);
    let share = (other[0] - one[0]).cross(along_other).dot(across) / across.length_squared().max(f64::MIN_POSITIVE);

    let on_other = nearest_on(other, one[0].lerp(one[1], share.clamp(0.0, 1.0)));
    nearest_on(one, on_other).distance(on_other)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{ball, cube, cup};
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    fn lines(count: usize) -> Vec<[DVec3; 2]> {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut point = || DVec3::from_array([(); 3].map(|()| rng.random_range(-14.0..14.0)));
        (0..count).map(|_| [point(), point()]).collect()
    }

    #[test]
    fn a_ray_meets_what_trying_every_triangle_finds() {
        let mesh = cup(8.0, 9.0, 1.0);
        let tree = TriangleTree::new(&mesh);

        for [from, to] in lines(200) {
            let direction = (to - from).normalize();
            let expected = mesh.first_hit(from, direction).filter(|&distance| distance <= 12.0);
            assert_eq!(tree.first_hit(from, direction, 12.0).map(|hit| hit.distance), expected);
            assert_eq!(tree.hits(from, direction, 12.0).first().map(|hit| hit.distance), expected);
        }
    }

    #[test]
    fn a_line_is_clear_of_a_cube_up_to_its_distance() {
        let tree = TriangleTree::new(&cube(DVec3::splat(-5.0), 10.0));

        for [from, to] in lines(200) {
            let samples = (0..=1000).map(|step| from.lerp(to, f64::from(step) / 1000.0));
            let distance = samples.map(|at| (at.abs() - 5.0).max(DVec3::ZERO).length()).fold(f64::INFINITY, f64::min);

            assert!(distance < 0.05 || tree.is_clear(from, to, distance - 0.05));
            assert!(!tree.is_clear(from, to, distance + 0.05) || (tree.contains(from) && tree.contains(to)));
        }
    }

    #[test]
    fn a_point_is_inside_where_two_shells_overlap_and_an_empty_mesh_is_in_nobodys_way() {
        let tree = TriangleTree::new(&Mesh::joined([ball(5.0, 16), cube(DVec3::ZERO, 10.0)]));
        assert!(tree.contains(DVec3::ONE) && tree.contains(DVec3::ZERO - 1.0));
        assert!(!tree.contains(dvec3(1.0, 1.0, -6.0)));

        assert!(TriangleTree::new(&Mesh::default()).is_clear(DVec3::ZERO, DVec3::ONE, 1.0));
    }
}
