//! Naming and changing single keep-outs. Some belong to the job, and some to the machine, which has them in every job.

use super::edit::Edit;
use crate::job::job::Job;
use crate::job::machine::KeepOut;
use crate::job::stock::Stock;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum KeepOutOwner {
    #[default]
    Job,
    Machine,
}

impl KeepOutOwner {
    pub fn other(self) -> Self {
        match self {
            Self::Job => Self::Machine,
            Self::Machine => Self::Job,
        }
    }

    /// Whether this owner's keep-outs hold in a job. The machine's hold for its own platform alone.
    pub fn applies_to(self, job: &Job) -> bool {
        self == Self::Job || *job.stock() == Stock::Platform
    }
}

/// Where a keep-out is listed. It names the same one until an earlier one of that owner is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KeepOutId {
    pub owner: KeepOutOwner,
    index: usize,
}

impl Job {
    /// The keep-outs that hold in this job. Its own come before the machine's.
    pub fn listed_keep_outs(&self) -> impl Iterator<Item = (KeepOutId, &KeepOut)> {
        [KeepOutOwner::Job, KeepOutOwner::Machine].into_iter().flat_map(|owner| {
            let with_id = move |(index, keep_out)| (KeepOutId { owner, index }, keep_out);
            self.keep_outs_of(owner).iter().enumerate().map(with_id)
        })
    }

    pub fn keep_out(&self, id: KeepOutId) -> Option<&KeepOut> {
        self.keep_outs_of(id.owner).get(id.index)
    }

    fn keep_outs_of(&self, owner: KeepOutOwner) -> &[KeepOut] {
        match owner {
            KeepOutOwner::Job => &self.keep_outs,
            KeepOutOwner::Machine if owner.applies_to(self) => &self.machine.keep_outs,
            KeepOutOwner::Machine => &[],
        }
    }
}

/// A copy of both owners' keep-outs, to be changed and made into one edit. The ids must be those of the job.
pub struct KeepOutLists {
    of_job: Vec<KeepOut>,
    of_machine: Vec<KeepOut>,
}

impl KeepOutLists {
    pub fn of(job: &Job) -> Self {
        Self { of_job: job.keep_outs.clone(), of_machine: job.machine.keep_outs.clone() }
    }

    pub fn add(&mut self, owner: KeepOutOwner, keep_out: KeepOut) -> KeepOutId {
        let list = self.list_of(owner);
        list.push(keep_out);
        KeepOutId { owner, index: list.len() - 1 }
    }

    pub fn replace(&mut self, id: KeepOutId, keep_out: KeepOut) {
        self.list_of(id.owner)[id.index] = keep_out;
    }

    pub fn remove(&mut self, id: KeepOutId) -> KeepOut {
        self.list_of(id.owner).remove(id.index)
    }

    pub fn into_edit(self) -> Edit {
        Edit::SetKeepOuts { of_job: self.of_job, of_machine: self.of_machine }
    }

    fn list_of(&mut self, owner: KeepOutOwner) -> &mut Vec<KeepOut> {
        match owner {
            KeepOutOwner::Job => &mut self.of_job,
            KeepOutOwner::Machine => &mut self.of_machine,
        }
    }
}
