//! The ranges of a scaffold that was not grown here, but read from a file.

use crate::job::limits::{MAX_LENGTH, is_distance};
use crate::job::part::{Lift, Recipe, Scaffold, SupportWishes};
use glam::DVec3;

/// A scaffold may reach this far from its origin, in mm: the longest part on the highest lift, and as far again for
/// its raft and label.
const FARTHEST_REACH: f64 = 4.0 * MAX_LENGTH;

impl Scaffold {
    pub fn is_valid(&self) -> bool {
        let corners = self.frame.vertices.iter().chain(&self.raft.vertices).copied();
        let contacts = self.contacts.iter().map(|contact| contact.at);
        let flaws = self.flaws.iter().map(|flaw| flaw.at);

        let is_within_reach = |point: DVec3| point.abs().cmple(DVec3::splat(FARTHEST_REACH)).all();
        is_distance(self.lift) && self.recipe.is_valid() && corners.chain(contacts).chain(flaws).all(is_within_reach)
    }
}

impl Recipe {
    /// A recipe has the ranges of the wishes that it was made from.
    fn is_valid(&self) -> bool {
        let mut wishes = SupportWishes::default();
        let mut has_valid_sides = true;

        if let Some(supports) = &self.supports {
            let (Lift::Always(lift) | Lift::IfSupported(lift)) = supports.lift;
            wishes.lift = Some(lift);
            wishes.points = supports.points.clone();
            has_valid_sides &= supports.keep_free.is_valid();
        }
        if let Some(label) = &self.label {
            wishes.label = Some(label.text.clone());
            wishes.label_spot = label.spot;
            has_valid_sides &= label.keep_free.is_valid();
        }

        self.style.is_valid() && wishes.is_valid() && has_valid_sides
    }
}
