//! The supports that have been grown so far, as lines with widths.

use super::room::{Foot, Gauge, Room};
use crate::geometry::Mesh;
use crate::geometry::primitives::{Knot, tube};
use glam::{DVec2, DVec3};
use rstar::RTree;
use rstar::primitives::GeomWithData;

#[derive(Default)]
pub struct Frame {
    /// Each becomes one closed shell.
    members: Vec<Vec<Knot>>,
    pub pillars: Vec<Pillar>,
    pillar_places: RTree<GeomWithData<[f64; 2], usize>>,
    pub feet: Vec<Foot>,
}

/// An upright stretch of a member, which branches and braces may join.
#[derive(Clone, Copy, Debug)]
pub struct Pillar {
    pub at: DVec2,
    pub bottom: f64,
    pub top: f64,
    /// How many tips it carries.
    pub tips: usize,
    /// It stands on the floor, and not on the part.
    pub is_grounded: bool,
    /// The index of the member that it is a stretch of.
    pub member: usize,
}

/// One support, from its tip down to whatever carries it.
pub struct Stem {
    pub knots: Vec<Knot>,
    pub end: End,
}

#[derive(Clone, Copy, Debug)]
pub enum End {
    Foot(Foot),
    /// It ends on the axis of the pillar with this index.
    Pillar(usize),
    Part,
}

impl Frame {
    pub fn add(&mut self, stem: Stem, room: &Room<'_>) {
        match stem.end {
            End::Foot(foot) => self.feet.push(foot),
            End::Pillar(pillar) => self.pillars[pillar].tips += 1,
            End::Part => {}
        }

        // A slim support carries nothing but its own tip.
        let radius = Gauge::full(&room.style).radius;
        let is_pillar = |[upper, lower]: &&[Knot; 2]| {
            upper.at.truncate() == lower.at.truncate() && upper.radius == radius && lower.radius == radius
        };
        if !matches!(stem.end, End::Pillar(_))
            && let Some([upper, lower]) = stem.knots.array_windows().rfind(is_pillar)
        {
            let at = upper.at.truncate();
            let is_grounded = matches!(stem.end, End::Foot(_));
            let member = self.members.len();
            self.pillar_places.insert(GeomWithData::new(at.to_array(), self.pillars.len()));
            self.pillars.push(Pillar { at, bottom: lower.at.z, top: upper.at.z, tips: 1, is_grounded, member });
        }
        self.members.push(stem.knots);
    }

    pub fn add_brace(&mut self, ends: [DVec3; 2], gauge: Gauge) {
        self.members.push(ends.map(|end| gauge.knot(end)).to_vec());
    }

    /// Widens a pillar to `radius`, between two heights on it.
    pub fn thicken(&mut self, pillar: usize, [low, high]: [f64; 2], radius: f64) {
        let Pillar { at, top, member, .. } = self.pillars[pillar];
        let knots = &mut self.members[member];
        let below_top = knots.partition_point(|knot| knot.at.z >= top);
        knots.splice(below_top..below_top, [high, low].map(|z| Knot { at: at.extend(z), radius }));
        knots.dedup_by_key(|knot| knot.at);
    }

    /// The indices of the pillars within `reach` of a point, nearest first.
    pub fn pillars_near(&self, at: DVec2, reach: f64) -> Vec<usize> {
        let places = self.pillar_places.locate_within_distance(at.to_array(), reach * reach);
        let mut near: Vec<usize> = places.map(|place| place.data).collect();

        let distance = |pillar: usize| self.pillars[pillar].at.distance_squared(at);
        near.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)).then(a.cmp(&b)));
        near
    }

    pub fn mesh(&self) -> Mesh {
        Mesh::joined(self.members.iter().map(|knots| tube(knots)))
    }
}
