//! Regions of the plane, bounded by straight edges.
//!
//! An [`Outline`] is a set of [`Polygon`]s, and a polygon is an outer ring with a ring for each hole. A ring lists
//! its corners without repeating the first, and has the material on its left. An island in a hole is a polygon of
//! its own.
//!
//! ```text
//! ┌───────◀───────┐
//! │###┌───▶───┐###│    The outer ring runs anticlockwise, and its area is positive.
//! ▼###▲       ▼###▲    A hole runs clockwise, and its area is negative.
//! │###└───◀───┘###│
//! └───────▶───────┘
//! ```
//!
//! Unions, differences and offsets are left to `i_overlay`, which rounds to a fine integer grid and is exact there.

use super::bounds::Bounds;
use super::segment::Segment;
use super::simplify::simplify_ring;
use glam::DVec2;
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::{simplify::SimplifyShape, single::SingleFloatOverlay};
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

/// The angle, in radians, that one chord spans where a grown outline rounds a corner.
const ARC_STEP: f64 = 0.3;

/// A ring in the form that `i_overlay` and `i_triangle` take.
type Contour = Vec<[f64; 2]>;

/// One connected piece of an outline.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    /// The outer ring runs anticlockwise.
    pub outer: Vec<DVec2>,
    /// Each hole runs clockwise.
    pub holes: Vec<Vec<DVec2>>,
}

/// A region of the plane: any number of separate pieces, each with any number of holes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub polygons: Vec<Polygon>,
}

/// The edges of a closed ring, the first starting at its first corner.
pub fn ring_edges(ring: &[DVec2]) -> impl Iterator<Item = Segment> + Clone + '_ {
    let following = ring.iter().skip(1).chain(ring.first());
    ring.iter().zip(following).map(|(&from, &to)| Segment { from, to })
}

/// The signed area of a ring, which is positive if the ring runs anticlockwise.
pub fn ring_area(ring: &[DVec2]) -> f64 {
    // Measuring from a corner, and not from the origin, keeps the precision of a ring that lies far away.
    ring_edges(ring).map(|edge| (edge.from - ring[0]).perp_dot(edge.to - ring[0])).sum::<f64>() / 2.0
}

/// Whether closed rings with these edges enclose `point`, by the even–odd rule.
fn encloses(edges: impl Iterator<Item = Segment>, point: DVec2) -> bool {
    edges.filter(|edge| edge.cuts_ray_from(point)).count() % 2 == 1
}

fn contour_of(ring: &[DVec2]) -> Contour {
    ring.iter().map(DVec2::to_array).collect()
}

impl Polygon {
    /// The area within the outer ring, holes included.
    pub fn outer_area(&self) -> f64 {
        ring_area(&self.outer)
    }

    fn rings(&self) -> impl Iterator<Item = &[DVec2]> {
        std::iter::once(&self.outer).chain(&self.holes).map(Vec::as_slice)
    }
}

impl Outline {
    /// The region that the rings enclose by the non-zero rule. They may run either way, and may cross.
    pub fn from_rings<'a>(rings: impl IntoIterator<Item = &'a [DVec2]>) -> Self {
        let contours: Vec<Contour> = rings.into_iter().map(contour_of).collect();
        Self::from_shapes(contours.simplify_shape_as::<i64>(FillRule::NonZero), DVec2::from_array)
    }

    /// Converts a result of `i_overlay`, in which each polygon is a list of rings that starts with the outer one.
    pub(super) fn from_shapes<P>(shapes: Vec<Vec<Vec<P>>>, to_point: impl Fn(P) -> DVec2) -> Self {
        let to_polygon = |shape: Vec<Vec<P>>| {
            let mut rings = shape.into_iter().map(|ring| ring.into_iter().map(&to_point).collect());
            let outer = rings.next()?;
            Some(Polygon { outer, holes: rings.collect() })
        };
        Self { polygons: shapes.into_iter().filter_map(to_polygon).collect() }
    }

    pub(super) fn contours(&self) -> Vec<Contour> {
        self.rings().map(contour_of).collect()
    }

    /// Each polygon's outer ring, followed by its holes.
    pub fn rings(&self) -> impl Iterator<Item = &[DVec2]> {
        self.polygons.iter().flat_map(Polygon::rings)
    }

    /// The corners of all the rings.
    pub fn points(&self) -> impl Iterator<Item = DVec2> + '_ {
        self.rings().flatten().copied()
    }

    pub fn edges(&self) -> impl Iterator<Item = Segment> + '_ {
        self.rings().flat_map(ring_edges)
    }

    /// The area of the material, without the holes.
    pub fn area(&self) -> f64 {
        self.rings().map(ring_area).sum()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.points())
    }

    /// Whether `point` lies in the material. A point on the boundary may count either way.
    pub fn contains(&self, point: DVec2) -> bool {
        encloses(self.edges(), point)
    }

    pub fn has_holes(&self) -> bool {
        self.polygons.iter().any(|polygon| !polygon.holes.is_empty())
    }

    /// The outline with every hole filled. Islands in the holes merge with it.
    pub fn filled(&self) -> Self {
        Self::from_rings(self.polygons.iter().map(|polygon| polygon.outer.as_slice()))
    }

    /// The outline with each hole of less than `area` filled, unless an island lies in it.
    pub fn without_holes_below(&self, area: f64) -> Self {
        let mut outline = self.clone();
        for polygon in &mut outline.polygons {
            polygon.holes.retain(|hole| -ring_area(hole) >= area || self.has_island_in(hole));
        }
        outline
    }

    fn has_island_in(&self, hole: &[DVec2]) -> bool {
        self.polygons.len() > 1 && self.polygons.iter().any(|polygon| encloses(ring_edges(hole), polygon.outer[0]))
    }

    /// The region within `distance` of this one, with chords in place of its arcs.
    pub fn grown(&self, distance: f64) -> Self {
        let shapes: Vec<Vec<Contour>> =
            self.polygons.iter().map(|polygon| polygon.rings().map(contour_of).collect()).collect();
        let style = OutlineStyle::new(distance).line_join(LineJoin::Round(ARC_STEP));
        Self::from_shapes(shapes.outline(&style), DVec2::from_array)
    }

    /// The part of the outline that lies within a box.
    pub fn clipped(&self, Bounds { min, max }: Bounds) -> Self {
        let window = Polygon { outer: vec![min, min.with_x(max.x), max, max.with_x(min.x)], holes: Vec::new() };
        self.combined(&Self { polygons: vec![window] }, OverlayRule::Intersect)
    }

    /// The part of the outline that lies outside `other`, whose pieces may overlap each other.
    pub fn without(&self, other: &Self) -> Self {
        if other.polygons.is_empty() {
            return self.clone();
        }
        self.combined(other, OverlayRule::Difference)
    }

    /// The part of the outline that lies within `other`.
    pub fn within(&self, other: &Self) -> Self {
        self.combined(other, OverlayRule::Intersect)
    }

    /// All that lies in either outline.
    pub fn united_with(&self, other: &Self) -> Self {
        self.combined(other, OverlayRule::Union)
    }

    fn combined(&self, other: &Self, rule: OverlayRule) -> Self {
        let shapes = self.contours().overlay_as::<i64>(&other.contours(), rule, FillRule::Positive);
        Self::from_shapes(shapes, DVec2::from_array)
    }

    /// The outline with fewer corners, each ring within `tolerance` of its original. A ring that would collapse to a
    /// line keeps all its corners.
    pub fn simplified(&self, tolerance: f64) -> Self {
        self.with_rings(|ring| {
            let kept = simplify_ring(ring, tolerance);
            if kept.len() < 3 { ring.to_vec() } else { kept.into_iter().map(|index| ring[index]).collect() }
        })
    }

    /// The outline with every corner sent through `map`. The map must not mirror, since that would reverse the rings.
    pub fn mapped(&self, map: impl Fn(DVec2) -> DVec2) -> Self {
        self.with_rings(|ring| ring.iter().map(|&point| map(point)).collect())
    }

    /// The outline with every ring replaced by what `change` makes of it.
    pub fn with_rings(&self, change: impl Fn(&[DVec2]) -> Vec<DVec2>) -> Self {
        let changed = |polygon: &Polygon| Polygon {
            outer: change(&polygon.outer),
            holes: polygon.holes.iter().map(|hole| change(hole)).collect(),
        };
        Self { polygons: self.polygons.iter().map(changed).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{frame, rectangle};
    use glam::dvec2;

    fn frame_with_an_island() -> Outline {
        let mut outline = frame(10.0, 6.0);
        outline.polygons.extend(rectangle(2.0, 2.0).polygons);
        outline
    }

    #[test]
    fn a_hole_is_outside_and_an_island_in_it_is_inside() {
        let outline = frame_with_an_island();

        assert_eq!(outline.area(), 68.0);
        assert!(outline.contains(dvec2(4.0, 0.0)), "in the frame");
        assert!(outline.contains(DVec2::ZERO), "on the island");
        assert!(!outline.contains(dvec2(2.0, 0.0)), "in the hole");
        assert!(!outline.contains(dvec2(-6.0, 5.0)), "outside, and level with an edge");
    }

    #[test]
    fn filling_a_hole_takes_in_its_island() {
        let filled = frame_with_an_island().filled();
        assert_eq!(filled.area(), 100.0);
        assert_eq!(filled.polygons.len(), 1);
    }

    #[test]
    fn area_is_right_far_from_the_origin() {
        assert_eq!(rectangle(2.0, 3.0).mapped(|point| point + 1e9).area(), 6.0);
    }
}
