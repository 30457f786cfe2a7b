//! Which of a job's rafts may run into each other. [`Raft`] has the rule for any two.

use super::job::Job;
use super::part::{Model, Part, Raft, Scaffold};
use crate::geometry::Outline;

impl Job {
    /// The raft under this model of the part, if it has one that may merge with others.
    pub fn raft_of<'a>(&self, part: &Part, model: &'a Model) -> Option<&'a Raft> {
        let may_have_a_raft = || model.scaffold().is_some_and(Scaffold::has_supports) || part.has_own_supports();
        if self.rules.merge_rafts && may_have_a_raft() { model.raft() } else { None }
    }

    /// The region that a copy whose raft merges with this one must keep away from, in the model's own coordinates.
    pub fn outline_above<'a>(&self, part: &Part, raft: &'a Raft) -> &'a Outline {
        if self.holes_open(part) { raft.above() } else { raft.filled_above() }
    }

    /// The area that a copy covers, in mm²: that of its bare footprint, less any raft in its file that others may share.
    pub fn area_of(&self, part: &Part, model: &Model) -> f64 {
        self.raft_of(part, model).map_or(model.area(), |raft| raft.above().area().min(model.area()))
    }
}
