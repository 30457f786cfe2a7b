//! The points of one part: finding them, and finding others where the supports leave a flaw.

use super::edits::{Edits, has_any_within};
use super::islands::under_islands;
use super::loads::bear_loads;
use super::overhangs::hold_overhangs;
use super::steadying::steady;
use super::undersides::Undersides;
use crate::job::{Flaw, FlawKind};
use crate::monitor::Monitor;
use crate::supports::access::Access;
use crate::supports::raster::Span;
use crate::supports::site::{Point, Site};
use crate::supports::tuning::{FREE_RUN_ON_A_BASE, FREE_RUN_ON_SUPPORTS, MOST_POINTS};
use glam::DVec3;
use rstar::RTree;
use std::collections::BTreeSet;

/// Where to look for a place to try, round one that has failed. Lengths are in mm.
struct Search {
    radius: f64,
    /// The new place is at most this much higher or lower.
    most_rise: f64,
    /// It is at least this far from every place that has been tried.
    least_gap: f64,
    /// A mm of height counts as so many of distance.
    cost_of_rising: f64,
}

/// An island must be held where it begins, so the search stays low, and takes small steps.
const UNDER_AN_ISLAND: Search = Search { radius: 3.0, most_rise: 0.5, least_gap: 0.35, cost_of_rising: 20.0 };
const UNDER_AN_OVERHANG: Search = Search { radius: 4.0, most_rise: 2.5, least_gap: 1.3, cost_of_rising: 0.0 };

/// What holds a part in place, besides the points under its islands and overhangs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    /// It stands on a base of its own.
    Base,
    /// It needs points against tearing off and swinging.
    Supports,
}

pub struct Points<'a> {
    undersides: Undersides<'a>,
    edits: Edits,
    list: Vec<Point>,
    /// Where there is or has been a point.
    tried: RTree<[f64; 3]>,
}

impl<'a> Points<'a> {
    /// Returns `None` if it is stopped.
    pub fn find(site: &'a Site<'a>, access: &'a [Access], edits: Edits, hold: Hold, monitor: &Monitor) -> Option<Self> {
        let undersides = Undersides::of(site, access);

        let mut list = under_islands(&undersides, monitor)?;
        if hold == Hold::Base {
            hold_overhangs(&undersides, FREE_RUN_ON_A_BASE, &mut list, monitor)?;
        } else {
            hold_overhangs(&undersides, FREE_RUN_ON_SUPPORTS, &mut list, monitor)?;
            steady(&undersides, &mut list);
            bear_loads(&undersides, &mut list, monitor)?;
        }
        if list.is_empty() && site.lift > 0.0 {
            list.extend(lowest_corner(site, access));
        }

        list.retain(|point| edits.allow(point.at));
        list.extend(&edits.added);

        let tried = RTree::bulk_load(list.iter().map(|point| point.at.to_array()).collect());
        Some(Self { undersides, edits, list, tried })
    }

    /// The points of islands come first.
    pub fn list(&self) -> &[Point] {
        &self.list
    }

    /// Replaces the points that were not reached or whose supports pierce the part, and adds one near each place that is
    /// unheld. The operator's stay as they are, and so does whatever the operator has left unheld by removing a point.
    ///
    /// Returns whether there is anything new to try.
    pub fn amend(&mut self, unreached: &[usize], flaws: &[Flaw]) -> bool {
        let mut is_unreached = vec![false; self.list.len()];
        for &index in unreached {
            is_unreached[index] = true;
        }

        let piercings = flaws.iter().filter(|flaw| flaw.kind == FlawKind::Piercing);
        let piercing: BTreeSet<usize> = piercings.filter_map(|flaw| self.point_over(flaw.at, &is_unreached)).collect();

        let mut failed = Vec::new();
        for (index, point) in std::mem::take(&mut self.list).into_iter().enumerate() {
            if piercing.contains(&index) || (is_unreached[index] && !point.is_the_operators) {
                failed.push(point);
            } else {
                self.list.push(point);
            }
        }

        let mut is_changed = !piercing.is_empty();
        for flaw in flaws {
            if self.edits.has_removed_within(flaw.at, self.undersides.site.style.spacing) {
                continue;
            }
            is_changed |= match flaw.kind {
                FlawKind::Island => self.try_near(flaw.at, &UNDER_AN_ISLAND),
                FlawKind::Overhang => self.try_near(flaw.at, &UNDER_AN_OVERHANG),
                FlawKind::Piercing => false,
            };
        }
        for point in failed {
            is_changed |= self.try_near(point.at, &UNDER_AN_OVERHANG);
        }
        is_changed
    }

    /// The point whose support is likeliest to pass through a place, unless it is the operator's.
    fn point_over(&self, place: DVec3, is_unreached: &[bool]) -> Option<usize> {
        // Supports run more down than across.
        const WEIGHTS: DVec3 = DVec3::new(1.0, 1.0, 0.2);
        let distance = |index: &usize| ((self.list[*index].at - place) * WEIGHTS).length();

        let built = (0..self.list.len()).filter(|&index| !is_unreached[index]);
        let nearest = built.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        (!self.list[nearest].is_the_operators).then_some(nearest)
    }

    /// Adds a point at the best place that has not been tried, and returns whether there is one.
    fn try_near(&mut self, place: DVec3, search: &Search) -> bool {
        let raster = &self.undersides.fine;
        let is_near = |span: &&Span| span.first > 0 && (f64::from(span.bottom) - place.z).abs() <= search.most_rise;
        let cost_of = |foot: DVec3| foot.distance(place) + search.cost_of_rising * (foot.z - place.z).abs();

        let near = self.undersides.spans_near(place, search.radius).filter(is_near);
        let mut choices: Vec<(f64, &Span)> = near.map(|span| (cost_of(raster.foot_of(span)), span)).collect();
        choices.sort_by(|(a, _), (b, _)| a.total_cmp(b));

        let is_new = |foot: DVec3| !has_any_within(&self.tried, foot, search.least_gap) && self.edits.allow(foot);
        let best = choices.into_iter().map(|(_, span)| span).find(|span| is_new(raster.foot_of(span)));
        let Some(span) = best.filter(|_| self.list.len() < MOST_POINTS) else { return false };

        let at = raster.foot_of(span);
        self.list.push(Point { at, normal: self.undersides.normal_under(span), is_the_operators: false });
        self.tried.insert(at.to_array());
        true
    }
}

/// The one point of a part that is too small or too thin to show in the raster.
fn lowest_corner(site: &Site<'_>, access: &[Access]) -> Option<Point> {
    let at = site.mesh.corners().flatten().min_by(|a, b| a.z.total_cmp(&b.z))?;
    let mut triangles = site.mesh.corners().zip(access);
    let is_barred = triangles.any(|(corners, &access)| access == Access::Barred && corners.contains(&at));

    (!is_barred).then_some(Point { at, normal: DVec3::NEG_Z, is_the_operators: false })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{block, cone};
    use crate::job::{Model, PointEdits, SupportStyles, Weight};
    use glam::{DAffine3, DMat3, dvec3};
    use std::f64::consts::PI;
    use std::sync::Arc;

    /// The mesh is centred on the z axis, and its lowest point is at z = 5.
    fn with_points<T>(mesh: Mesh, examine: impl FnOnce(Points<'_>) -> T) -> T {
        let model = Model::new(Arc::new(mesh), DMat3::IDENTITY).unwrap();
        let site = Site::new(&model, 5.0, SupportStyles::default()[Weight::Medium]);
        let access = vec![Access::Open; site.mesh.triangles.len()];
        let edits = Edits::new(&PointEdits::default(), &model, site.lift);

        examine(Points::find(&site, &access, edits, Hold::Supports, &Monitor::new()).unwrap())
    }

    fn places_under(mesh: Mesh) -> Vec<DVec3> {
        with_points(mesh, |points| points.list().iter().map(|point| point.at).collect())
    }

    fn gap_from(place: DVec3, points: &[DVec3]) -> f64 {
        points.iter().map(|point| point.distance(place)).fold(f64::INFINITY, f64::min)
    }

    fn slab(side: f64, thickness: f64) -> Mesh {
        block(DVec3::ZERO, dvec3(side, side, thickness))
    }

    #[test]
    fn each_spike_has_a_point_at_its_very_tip_however_near_the_next_is() {
        let tips = [dvec3(-2.0, 0.0, 5.0), dvec3(0.0, 0.0, 6.0), dvec3(2.0, 0.5, 5.5)];
        let spike = |tip: DVec3| {
            let hung = DAffine3::from_translation(tip + 3.0 * DVec3::Z) * DAffine3::from_rotation_x(PI);
            cone(1.8, 3.0, 12).mapped(hung)
        };
        let roof = block(dvec3(-4.0, -4.0, 7.9), dvec3(8.0, 8.0, 2.0));

        let points = places_under(Mesh::joined(tips.map(spike).into_iter().chain([roof])));

        assert!(tips.iter().all(|&tip| gap_from(tip, &points) < 0.3), "{points:?}");
    }

    #[test]
    fn a_ceiling_is_held_at_its_corners_and_evenly_within_and_never_on_its_edge() {
        let points = places_under(slab(30.0, 1.0));

        for x in -15..=15 {
            for y in -15..=15 {
                assert!(gap_from(dvec3(x.into(), y.into(), 5.0), &points) < 4.5, "{x}, {y}");
            }
        }
        assert!(gap_from(dvec3(15.0, -15.0, 5.0), &points) < 1.0);
        assert!(points.iter().all(|point| point.truncate().abs().max_element() < 14.7), "{points:?}");
        assert!(points.len() < 60, "{}", points.len());
    }

    #[test]
    fn a_heavy_or_tall_part_has_more_points_under_the_same_base() {
        let count = |side: f64, height: f64| places_under(slab(side, height)).len();

        assert!(count(16.0, 150.0) >= 2 * count(16.0, 1.0));
        assert_eq!(count(2.4, 1.0), 1);
        assert!(count(2.4, 30.0) >= 3);
    }

    #[test]
    fn a_steep_rod_is_steadied_all_the_way_up() {
        let rod = slab(3.0, 70.0).mapped(DAffine3::from_rotation_y(25f64.to_radians()));

        let points = places_under(rod);

        assert!(points.iter().any(|point| point.z > 45.0), "{points:?}");
    }

    #[test]
    fn a_point_that_was_not_reached_gives_way_to_one_nearby_and_a_flaw_gets_one_more() {
        with_points(slab(20.0, 1.0), |mut points| {
            let count = points.list().len();
            let unreached = points.list()[0].at;
            let flaw = Flaw { kind: FlawKind::Overhang, at: dvec3(3.0, 2.0, 5.0) };

            assert!(!points.amend(&[], &[]));
            assert!(points.amend(&[0], &[flaw]));

            let places: Vec<DVec3> = points.list().iter().map(|point| point.at).collect();
            assert_eq!(places.len(), count + 1);
            assert!((1.0..2.0).contains(&gap_from(unreached, &places)));
        });
    }
}
