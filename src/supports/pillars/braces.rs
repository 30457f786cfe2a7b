//! Stiffening the tall pillars.
//!
//! A tall pillar is tied to its neighbours by a zigzag of braces at 45°, in two directions where it can be. One that
//! still has a long free stretch gets a companion to be tied to, and failing that it is thickened.

use super::frame::{End, Frame, Pillar, Stem};
use super::room::{Gauge, Room};
use super::tip::headings;
use super::tuning::{
    COMPANION_DISTANCES, COMPANION_HEIGHTS, LEAST_FREE_LENGTH, MOST_PARTNERS, MOST_SLENDER, THICKENINGS,
};
use crate::geometry::primitives::TUBE_CORNER;
use crate::monitor::Monitor;
use glam::{DVec2, DVec3, FloatExt};

/// Braces whose directions are within the angle of this cosine, 30°, stiffen a pillar the same way.
const SAME_WAY_COSINE: f64 = 0.866;

/// Pillars that are fewer widths apart than this gain nothing from a brace.
const LEAST_SPAN: f64 = 2.0;

/// What one pillar has been tied to.
#[derive(Clone, Default)]
struct Ties {
    partners: Vec<usize>,
    heights: Vec<f64>,
}

struct Bracer<'a> {
    room: &'a Room<'a>,
    frame: &'a mut Frame,
    gauge: Gauge,
    /// By the pillars' indices.
    ties: Vec<Ties>,
    longest_free: f64,
}

/// Returns `None` if it is stopped.
pub fn brace(frame: &mut Frame, room: &Room<'_>, monitor: &Monitor) -> Option<()> {
    let mut tallest_first: Vec<usize> = (0..frame.pillars.len()).collect();
    tallest_first.sort_by(|&a, &b| frame.pillars[b].top.total_cmp(&frame.pillars[a].top));

    let ties = vec![Ties::default(); frame.pillars.len()];
    let longest_free = (MOST_SLENDER * room.style.pillar_width).max(LEAST_FREE_LENGTH);
    let mut bracer = Bracer { room, frame, gauge: Gauge::full(&room.style), ties, longest_free };

    for pillar in tallest_first {
        if monitor.is_stopped() {
            return None;
        }
        bracer.tie_to_neighbours(pillar);
        if bracer.is_slender(pillar) {
            bracer.add_companion(pillar);
        }
        if bracer.is_slender(pillar) {
            bracer.thicken(pillar);
        }
    }
    Some(())
}

impl Bracer<'_> {
    fn tie_to_neighbours(&mut self, pillar: usize) {
        let Pillar { at, bottom, top, .. } = self.frame.pillars[pillar];
        let is_very_tall = top - bottom > 2.0 * self.longest_free;

        for other in self.frame.pillars_near(at, self.room.style.longest_branch) {
            let partners = &self.ties[pillar].partners;
            let is_full = |pillar: usize| self.ties[pillar].partners.len() >= MOST_PARTNERS;
            if partners.contains(&other) || is_full(pillar) || is_full(other) {
                continue;
            }

            // A zigzag is stiff only in its own plane, so a very tall pillar wants a second that lies across the first.
            let way_to = |other: usize| (self.frame.pillars[other].at - at).normalize_or_zero();
            let wants_second = is_very_tall
                && matches!(partners[..], [first] if way_to(first).dot(way_to(other)).abs() < SAME_WAY_COSINE);

            let braces = self.zigzag(&self.frame.pillars[pillar], &self.frame.pillars[other]);
            if wants_second || self.steadies(pillar, &braces) {
                self.tie(pillar, other, &braces);
            }
        }
    }

    /// Whether any of the braces meets the pillar well within a stretch that is too long.
    fn steadies(&self, pillar: usize, braces: &[[DVec3; 2]]) -> bool {
        let [low, high] = self.longest_stretch(pillar);
        let middle = low + self.longest_free / 4.0..high - self.longest_free / 4.0;
        let at = self.frame.pillars[pillar].at;

        self.is_slender(pillar) && braces.iter().flatten().any(|end| end.truncate() == at && middle.contains(&end.z))
    }

    /// The braces that fit between two pillars, from the top down.
    fn zigzag(&self, one: &Pillar, other: &Pillar) -> Vec<[DVec3; 2]> {
        let span = one.at.distance(other.at);
        if span < LEAST_SPAN * self.room.style.pillar_width || !self.is_shaded_between(one.at, other.at) {
            return Vec::new();
        }

        // Close pillars get steeper braces, and so fewer.
        let rise = span.max(self.longest_free / 3.0);
        let [mut upper, mut lower] = if one.top >= other.top { [one, other] } else { [other, one] };
        let mut height = upper.top.min(lower.top + rise) - self.gauge.least_drop();

        let mut braces = Vec::new();
        while height >= upper.bottom && height - rise >= lower.bottom {
            let ends = [upper.at.extend(height), lower.at.extend(height - rise)];
            if self.room.is_clear(ends[0], ends[1], self.gauge) {
                braces.push(ends);
            }
            height -= rise;
            std::mem::swap(&mut upper, &mut lower);
        }
        braces
    }

    /// Whether a brace would stray from the shadow no further than its pillars do.
    fn is_shaded_between(&self, one: DVec2, other: DVec2) -> bool {
        let least_depth = self.room.depth(one).min(self.room.depth(other)).min(self.gauge.radius * TUBE_CORNER);
        self.room.is_shaded(one, other, least_depth)
    }

    fn tie(&mut self, pillar: usize, other: usize, braces: &[[DVec3; 2]]) {
        if braces.is_empty() {
            return;
        }
        for &ends in braces {
            self.frame.add_brace(ends, self.gauge);
        }
        for [own, partner] in [[pillar, other], [other, pillar]] {
            let at = self.frame.pillars[own].at;
            self.ties[own].partners.push(partner);
            self.ties[own].heights.extend(braces.iter().flatten().filter(|end| end.truncate() == at).map(|end| end.z));
        }
    }

    /// Stands a pillar that holds no tip beside this one, as high as there is room for, and ties the two together.
    fn add_companion(&mut self, pillar: usize) {
        let own = self.frame.pillars[pillar];
        let width = self.room.style.pillar_width;
        let [low, high] = self.longest_stretch(pillar);

        let places =
            COMPANION_DISTANCES.iter().flat_map(|widths| headings().map(move |way| own.at + way * *widths * width));
        let mut places: Vec<_> = places.map(|at| (at, self.room.fit(at, self.gauge))).collect();

        let most_straying = self.room.fit(own.at, self.gauge).straying;
        let is_vacant = |at: DVec2| self.frame.pillars_near(at, LEAST_SPAN * width).is_empty();
        places.retain(|&(at, fit)| fit.straying <= most_straying && is_vacant(at));
        places.sort_by(|(_, a), (_, b)| a.foot_cut.total_cmp(&b.foot_cut));

        for share in COMPANION_HEIGHTS {
            for &(at, _) in &places {
                let top = at.extend(low.lerp(high - self.longest_free / 3.0, share));
                let Some(foot) = self.room.foot_under(top, self.gauge) else { continue };

                let [ankle, sole] = self.room.foot_knots(foot, top, self.gauge);
                let braces = self.zigzag(&own, &Pillar { at, bottom: ankle.at.z, top: top.z, ..own });
                if self.steadies(pillar, &braces) {
                    let knots = vec![self.gauge.knot(top), ankle, sole];
                    self.frame.add(Stem { knots, end: End::Foot(foot) }, self.room);
                    self.ties.push(Ties::default());
                    self.tie(pillar, self.ties.len() - 1, &braces);
                    return;
                }
            }
        }
    }

    fn thicken(&mut self, pillar: usize) {
        let Pillar { at, bottom, top, is_grounded, .. } = self.frame.pillars[pillar];

        // It narrows again towards a tip, but not towards its foot, where it is bent the most.
        let taper = 2.0 * self.room.style.pillar_width;
        let heights = [if is_grounded { bottom } else { bottom + taper }, top - taper];

        let mut gauges = THICKENINGS.iter().map(|factor| Gauge { radius: factor * self.gauge.radius, ..self.gauge });
        let fits = |&gauge: &Gauge| {
            let [low, high] = heights.map(|height| at.extend(height));
            self.room.fit(at, gauge).straying == 0.0 && self.room.is_clear(low, high, gauge)
        };
        if let Some(gauge) = gauges.find(fits) {
            self.frame.thicken(pillar, heights, gauge.radius);
        }
    }

    fn is_slender(&self, pillar: usize) -> bool {
        let [low, high] = self.longest_stretch(pillar);
        high - low > self.longest_free
    }

    /// The lower and the upper end of the longest stretch that no brace meets.
    fn longest_stretch(&self, pillar: usize) -> [f64; 2] {
        let Pillar { bottom, top, .. } = self.frame.pillars[pillar];
        let mut heights = [&self.ties[pillar].heights[..], &[bottom, top]].concat();
        heights.sort_by(f64::total_cmp);

        let longest = heights.array_windows().max_by(|[a, b], [c, d]| (b - a).total_cmp(&(d - c)));
        longest.copied().unwrap_or([bottom, top])
    }
}
