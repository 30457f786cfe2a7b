//! The ways from a tip down to whatever can carry it.
//!
//! ```text
//!   ▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒
//!    ╿   ╿      ╿         ╿         ╿
//!    │  ╱        ╲        │         ╽
//!    │ ╱       ▒▒ ╲       │       ▒▒▒▒▒
//!    │╱        ▒▒  │      ╽       ▒▒▒▒▒
//!    │             │    ▒▒▒▒▒
//!    ▲             ▲
//!  a pillar,     round   on the   a pin
//!  a branch    the part   part
//! ```
//!
//! Every stretch is straight, no flatter than 45°, and has been measured against the part.

use super::frame::{End, Frame, Stem};
use super::room::{Fit, Gauge, Room};
use super::tip::{Tip, downward_directions, headings};
use super::tuning::{
    COST_OF_FOOT, COST_OF_REACH, COST_OF_SMALL_FOOT, COST_OF_STRAYING, LEAST_FEET, LEAST_TIP_COSINE, OUTLINE_TOLERANCE,
    REACHES,
};
use crate::geometry::RayHit;
use crate::geometry::primitives::{Knot, TUBE_CORNER};
use glam::{DVec2, DVec3};

/// A search for the way down from one point's tips.
pub struct Router<'a> {
    pub room: &'a Room<'a>,
    pub frame: &'a Frame,
    pub gauge: Gauge,
    /// How far the support may stand out of the shadow.
    pub most_straying: f64,
}

/// A way on from a bend, which has yet to be measured against the part.
#[derive(Clone, Copy)]
struct Step {
    to: DVec3,
    /// The pillar that it joins. Otherwise a pillar of its own goes on down.
    joins: Option<usize>,
    cost: f64,
}

impl Router<'_> {
    /// The cheapest way to the floor that has no more than one branch.
    pub fn to_floor(&self, tip: Tip) -> Option<Stem> {
        self.to_floor_from(tip.knots(self.room, self.gauge).to_vec())
    }

    /// A way to the floor with one more bend, by which it gets round the part.
    pub fn round_the_part(&self, tip: Tip) -> Option<Stem> {
        let elbow = tip.elbow();
        let is_open = |&bend: &DVec3| self.is_open(elbow, bend);

        // The bends that are tried are the lowest straight down, and the furthest each way.
        let drops = REACHES.iter().rev().map(|share| self.branch_end(elbow, DVec2::ZERO, share * self.longest()));
        let mut bends: Vec<DVec3> = drops.filter(is_open).take(1).collect();
        for heading in headings().step_by(2) {
            bends.extend(self.branch_ends(elbow, heading).take_while(is_open).last());
        }

        let start = tip.knots(self.room, self.gauge);
        bends.into_iter().find_map(|bend| self.to_floor_from([&start[..], &[self.gauge.knot(bend)]].concat()))
    }

    /// A way down to the part itself, or to a pillar that stands on it.
    pub fn to_part(&self, tip: Tip) -> Option<Stem> {
        let elbow = tip.elbow();
        let mut knots = tip.knots(self.room, self.gauge).to_vec();

        // To share a pillar spares the part a scar.
        let mut joins = self.joins(elbow, false);
        joins.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        if let Some(step) = joins.into_iter().find(|step| self.is_open(elbow, step.to)) {
            knots.push(self.gauge.knot(step.to));
            return Some(Stem { knots, end: End::Pillar(step.joins?) });
        }

        if let Some(landing) = downward_directions().find_map(|direction| self.landing(elbow, direction)) {
            knots.extend(landing);
            return Some(Stem { knots, end: End::Part });
        }

        for bend in headings().flat_map(|heading| self.branch_ends(elbow, heading)) {
            if let Some(landing) = self.landing(bend, DVec3::NEG_Z)
                && self.is_open(elbow, bend)
            {
                knots.push(self.gauge.knot(bend));
                knots.extend(landing);
                return Some(Stem { knots, end: End::Part });
            }
        }
        None
    }

    fn to_floor_from(&self, mut knots: Vec<Knot>) -> Option<Stem> {
        let from = knots.last()?.at;
        let mut steps = self.joins(from, true);
        let own_tops = headings().flat_map(|heading| self.branch_ends(from, heading));
        steps.extend(std::iter::once(from).chain(own_tops).filter_map(|top| self.own_pillar(from, top)));

        // A small part would wobble on one or two pillars, so none is shared by choice until there are enough.
        let is_premature = |step: &Step| step.joins.is_some() && self.frame.feet.len() < LEAST_FEET;
        steps.sort_by(|a, b| is_premature(a).cmp(&is_premature(b)).then(a.cost.total_cmp(&b.cost)));

        for Step { to, joins, .. } in steps {
            let end = match joins {
                Some(pillar) => Some(End::Pillar(pillar)),
                // A ray is the quickest way to learn that the part lies underneath.
                None if self.room.part.first_hit(to, DVec3::NEG_Z, to.z).is_some() => None,
                None => self.room.foot_under(to, self.gauge).map(End::Foot),
            };
            let Some(end) = end.filter(|_| self.is_open(from, to)) else { continue };

            if to != from {
                knots.push(self.gauge.knot(to));
            }
            if let End::Foot(foot) = end {
                knots.extend(self.room.foot_knots(foot, to, self.gauge));
            }
            return Some(Stem { knots, end });
        }
        None
    }

    /// The step to a new pillar whose top is at `top`.
    fn own_pillar(&self, from: DVec3, top: DVec3) -> Option<Step> {
        let at = top.truncate();
        let Fit { straying, foot_cut, .. } = self.room.fit(at, self.gauge);

        let cost = COST_OF_FOOT
            + (from.z - self.room.floor)
            + COST_OF_REACH * at.distance(from.truncate())
            + COST_OF_SMALL_FOOT * foot_cut
            + COST_OF_STRAYING * straying;
        (straying <= self.most_straying).then_some(Step { to: top, joins: None, cost })
    }

    /// The branches to those pillars in reach that can carry one more tip.
    fn joins(&self, from: DVec3, must_be_grounded: bool) -> Vec<Step> {
        // A pillar's section is no less than those of its tips together, so that the tips are what gives way.
        let style = &self.room.style;
        let most_tips = (style.pillar_width / style.tip_width).powi(2) as usize;

        let mut steps = Vec::new();
        for index in self.frame.pillars_near(from.truncate(), self.longest()) {
            let pillar = &self.frame.pillars[index];
            let reach = pillar.at.distance(from.truncate());
            let height = (from.z - reach.max(self.gauge.least_drop())).min(pillar.top - self.gauge.radius);
            let to = pillar.at.extend(height);

            let can_carry = pillar.tips < most_tips && (pillar.is_grounded || !must_be_grounded);
            if can_carry && height >= pillar.bottom && from.distance(to) <= self.longest() {
                steps.push(Step { to, joins: Some(index), cost: from.z - height + COST_OF_REACH * reach });
            }
        }
        steps
    }

    /// The knots of the lower tip, if a support can run straight from `from` in this direction and stand on the part.
    fn landing(&self, from: DVec3, direction: DVec3) -> Option<[Knot; 3]> {
        let reach = if direction == DVec3::NEG_Z { from.z } else { self.longest() };
        let hit = self.room.part.first_hit(from, direction, reach)?;
        let at = footing(self.room, from, direction, hit)?;

        let length = self.room.style.tip_length.min(hit.distance - self.gauge.least_drop());
        let tip = Tip { at, outward: -direction, length };
        if length <= 0.0 || !self.is_open(from, tip.elbow()) || !tip.fits(self.room, self.gauge) {
            return None;
        }

        let mut knots = tip.knots(self.room, self.gauge);
        knots.reverse();
        Some(knots)
    }

    /// Whether a stretch keeps clear of the part, and strays no further than it may.
    fn is_open(&self, from: DVec3, to: DVec3) -> bool {
        let least_depth = self.gauge.radius * TUBE_CORNER - self.most_straying - OUTLINE_TOLERANCE;
        to.z >= self.room.floor
            && self.room.is_shaded(from.truncate(), to.truncate(), least_depth)
            && self.room.is_clear(from, to, self.gauge)
    }

    /// The ends of ever longer branches that run at 45° towards a heading.
    fn branch_ends(&self, from: DVec3, heading: DVec2) -> impl Iterator<Item = DVec3> {
        let reaches = REACHES.into_iter().map(|share| share * self.longest() / 2f64.sqrt());
        reaches.map(move |reach| self.branch_end(from, heading, reach))
    }

    fn branch_end(&self, from: DVec3, heading: DVec2, reach: f64) -> DVec3 {
        from + (heading * reach).extend(-reach.max(self.gauge.least_drop()))
    }

    fn longest(&self) -> f64 {
        self.room.style.longest_branch
    }
}

/// The place where a ray has met the part, if a tip may stand there.
pub fn footing(room: &Room<'_>, from: DVec3, direction: DVec3, hit: RayHit) -> Option<DVec3> {
    let at = from + direction * hit.distance;
    let is_square = -direction.dot(hit.normal) >= LEAST_TIP_COSINE;
    let is_allowed = || room.part.is_clear_of(at, at, room.style.tip_width, |triangle| room.is_kept_free[triangle]);

    // Where shells overlap, the face may be one that lies inside the part.
    (is_square && at.z > room.style.tip_width && is_allowed() && !room.part.contains(from)).then_some(at)
}
