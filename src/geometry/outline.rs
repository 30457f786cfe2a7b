use super::{Bounds, Segment, simplify_ring};
use glam::DVec2;
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::{simplify::SimplifyShape, single::SingleFloatOverlay};
use i_overlay::mesh::float::{
    outline::offset::OutlineOffset,
    style::{LineJoin, OutlineStyle},
};

/// One connected piece. Material lies to the left of every ring: `outer` runs anticlockwise, holes clockwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    pub outer: Vec<DVec2>,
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

/// Positive for an anticlockwise ring.
pub fn ring_area(ring: &[DVec2]) -> f64 {
    ring_edges(ring).map(|edge| (edge.from - ring[0]).perp_dot(edge.to - ring[0])).sum::<f64>() / 2.0
}

impl Polygon {
    pub fn outer_area(&self) -> f64 {
        ring_area(&self.outer)
    }
}

impl Outline {
    /// What the rings enclose, whichever way they run and however they cross.
    pub fn from_rings<'a>(rings: impl IntoIterator<Item = &'a [DVec2]>) -> Self {
        let contours: Vec<Vec<[f64; 2]>> =
            rings.into_iter().map(|ring| ring.iter().map(DVec2::to_array).collect()).collect();
        Self::from_shapes(contours.simplify_shape_as::<i64>(FillRule::NonZero), DVec2::from_array)
    }

    /// From lists of rings, in each of which the first is the outer one.
    pub(super) fn from_shapes<P>(shapes: Vec<Vec<Vec<P>>>, point: impl Fn(P) -> DVec2) -> Self {
        let polygon = |shape: Vec<Vec<P>>| {
            let mut rings = shape.into_iter().map(|ring| ring.into_iter().map(&point).collect());
            Some(Polygon { outer: rings.next()?, holes: rings.collect() })
        };
        Self { polygons: shapes.into_iter().filter_map(polygon).collect() }
    }

    pub fn rings(&self) -> impl Iterator<Item = &[DVec2]> {
        self.polygons.iter().flat_map(|p| std::iter::once(&p.outer).chain(&p.holes)).map(Vec::as_slice)
    }

    pub fn points(&self) -> impl Iterator<Item = DVec2> + '_ {
        self.rings().flatten().copied()
    }

    pub fn edges(&self) -> impl Iterator<Item = Segment> + '_ {
        self.rings().flat_map(ring_edges)
    }

    pub fn area(&self) -> f64 {
        self.rings().map(ring_area).sum()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.points())
    }

    pub fn contains(&self, point: DVec2) -> bool {
        self.edges().filter(|edge| edge.cuts_ray_from(point)).count() % 2 == 1
    }

    pub fn has_holes(&self) -> bool {
        self.polygons.iter().any(|polygon| !polygon.holes.is_empty())
    }

    /// The same with every hole filled; islands in the holes merge with it.
    pub fn filled(&self) -> Self {
        Self::from_rings(self.polygons.iter().map(|polygon| polygon.outer.as_slice()))
    }

    /// The same with holes of less than `area` filled, unless an island lies in them.
    pub fn without_holes_below(&self, area: f64) -> Self {
        let holds_island = |hole: &[DVec2]| {
            let is_inside = |point| ring_edges(hole).filter(|edge| edge.cuts_ray_from(point)).count() % 2 == 1;
            self.polygons.len() > 1 && self.polygons.iter().any(|other| is_inside(other.outer[0]))
        };
        let mut outline = self.clone();
        for polygon in &mut outline.polygons {
            polygon.holes.retain(|hole| -ring_area(hole) >= area || holds_island(hole));
        }
        outline
    }

    /// The region within `distance` of this one, with its arcs as chords.
    pub fn grown(&self, distance: f64) -> Self {
        let rings = |polygon: &Polygon| -> Vec<Vec<[f64; 2]>> {
            std::iter::once(&polygon.outer)
                .chain(&polygon.holes)
                .map(|ring| ring.iter().map(DVec2::to_array).collect())
                .collect()
        };
        let shapes: Vec<_> = self.polygons.iter().map(rings).collect();
        Self::from_shapes(
            shapes.outline(&OutlineStyle::new(distance).line_join(LineJoin::Round(0.3))),
            DVec2::from_array,
        )
    }

    /// What of it lies within `bounds`.
    pub fn clipped(&self, Bounds { min, max }: Bounds) -> Self {
        let window = Polygon { outer: vec![min, min.with_x(max.x), max, max.with_x(min.x)], holes: Vec::new() };
        self.combined(&Self { polygons: vec![window] }, OverlayRule::Intersect)
    }

    /// The other's pieces may overlap each other.
    pub fn without(&self, other: &Self) -> Self {
        if other.polygons.is_empty() { self.clone() } else { self.combined(other, OverlayRule::Difference) }
    }

    fn combined(&self, other: &Self, rule: OverlayRule) -> Self {
        let contours = |outline: &Self| -> Vec<Vec<[f64; 2]>> {
            outline.rings().map(|ring| ring.iter().map(DVec2::to_array).collect()).collect()
        };
        Self::from_shapes(
            contours(self).overlay_as::<i64>(&contours(other), rule, FillRule::Positive),
            DVec2::from_array,
        )
    }

    /// The same with few corners, each ring within `tolerance` of the old.
    pub fn simplified(&self, tolerance: f64) -> Self {
        self.with_rings(|ring| match simplify_ring(ring, tolerance) {
            kept if kept.len() < 3 => ring.to_vec(),
            kept => kept.into_iter().map(|i| ring[i]).collect(),
        })
    }

    /// Every point sent through `map`, which must not mirror.
    pub fn mapped(&self, map: impl Fn(DVec2) -> DVec2) -> Self {
        self.with_rings(|ring| ring.iter().map(|&point| map(point)).collect())
    }

    /// Every ring replaced by what `change` makes of it.
    pub fn with_rings(&self, change: impl Fn(&[DVec2]) -> Vec<DVec2>) -> Self {
        let polygon =
            |p: &Polygon| Polygon { outer: change(&p.outer), holes: p.holes.iter().map(|hole| change(hole)).collect() };
        Self { polygons: self.polygons.iter().map(polygon).collect() }
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::primitives::{frame, rectangle};
    use glam::{DVec2, dvec2};

    #[test]
    fn a_hole_is_outside_until_it_is_filled() {
        let mut outline = frame(10.0, 6.0);
        outline.polygons.extend(rectangle(2.0, 2.0).polygons);
        assert_eq!(outline.area(), 68.0);
        assert!(outline.contains(dvec2(4.0, 0.0)) && outline.contains(DVec2::ZERO));
        assert!(!outline.contains(dvec2(2.0, 0.0)) && !outline.contains(dvec2(-6.0, 5.0)));
        assert_eq!(outline.filled().area(), 100.0);
        assert_eq!(outline.filled().polygons.len(), 1);
    }

    #[test]
    fn area_is_right_far_from_the_origin() {
        assert_eq!(rectangle(2.0, 3.0).mapped(|p| p + 1e9).area(), 6.0);
    }
}
