//! The room that a part leaves for walls: what is in the way, and where its shadow ends.

use super::tuning::SOUNDING_STEP;
use crate::geometry::{EdgeTree, Segment};
use crate::job::SupportStyle;
use crate::supports::site::Site;
use glam::{DVec2, DVec3};

/// How far a ball gets is found to within this many mm, and never overstated.
const TRAVEL_TOLERANCE: f64 = 0.05;

pub struct Room<'a> {
    site: &'a Site<'a>,
    shadow: EdgeTree,
}

/// Where a ray meets the part.
#[derive(Clone, Copy)]
pub struct Hit {
    pub at: DVec3,
    pub is_kept_free: bool,
}

impl<'a> Room<'a> {
    pub fn new(site: &'a Site<'a>) -> Self {
        Self { site, shadow: EdgeTree::new(site.footprint) }
    }

    pub fn style(&self) -> &SupportStyle {
        &self.site.style
    }

    /// The first place where the line between two points meets the part.
    pub fn ray(&self, from: DVec3, to: DVec3) -> Option<Hit> {
        let direction = (to - from).try_normalize()?;
        let hit = self.site.tree().first_hit(from, direction, from.distance(to))?;
        Some(Hit { at: from + direction * hit.distance, is_kept_free: self.site.is_kept_free[hit.triangle] })
    }

    /// Whether a ball gets from one point to the other without touching the part.
    pub fn is_clear(&self, from: DVec3, to: DVec3, radius: f64) -> bool {
        self.site.tree().is_clear(from, to, radius)
    }

    /// The height that a ball reaches, on its way straight up or down from `from` to the height `aim`.
    pub fn height_reached(&self, from: DVec3, aim: f64, radius: f64) -> f64 {
        if self.is_clear(from, from.with_z(aim), radius) {
            return aim;
        }

        let mut reached = from.z;
        let mut blocked = aim;
        while (blocked - reached).abs() > TRAVEL_TOLERANCE {
            let middle = reached.midpoint(blocked);
            if self.is_clear(from.with_z(reached), from.with_z(middle), radius) {
                reached = middle;
            } else {
                blocked = middle;
            }
        }
        reached
    }

    /// How far a place lies outside the part's shadow. That is negative within it.
    pub fn beyond_shadow(&self, place: DVec2) -> f64 {
        self.shadow.offset_of(place).distance
    }

    /// The unit direction that leads farther into the shadow.
    pub fn inwards_at(&self, place: DVec2) -> DVec2 {
        (-self.shadow.offset_of(place).outward).normalize_or(DVec2::X)
    }

    /// Whether a wall between two places would lie farther out of the shadow than they do themselves.
    pub fn takes_room_between(&self, from: DVec2, to: DVec2) -> bool {
        let allowed = self.beyond_shadow(from).max(self.beyond_shadow(to)).max(0.0) + TRAVEL_TOLERANCE;
        Segment { from, to }.points_along(SOUNDING_STEP).any(|place| self.beyond_shadow(place) > allowed)
    }
}
