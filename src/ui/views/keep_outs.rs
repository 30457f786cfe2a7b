//! Editing and painting keep-outs. Some belong to the job, and some to the machine, which has them in every job.

use super::sprite::Sprite;
use crate::job::{Edit, Job, KeepOut, Stock};
use crate::ui::theme::{Palette, medium_line};
use egui::{Painter, Pos2};
use glam::DVec2;

const FILL_OPACITY: f32 = 0.4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Owner {
    #[default]
    Job,
    Machine,
}

impl Owner {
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

    fn keep_outs(self, job: &Job) -> &[KeepOut] {
        match self {
            Self::Job => &job.keep_outs,
            Self::Machine => &job.machine.keep_outs,
        }
    }
}

/// A keep-out, and where it is listed.
pub struct Listed<'a> {
    pub keep_out: &'a KeepOut,
    pub owner: Owner,
    pub index: usize,
}

/// The keep-out that covers a point of the platform. The job's come before the machine's.
pub fn keep_out_at(job: &Job, point: DVec2) -> Option<Listed<'_>> {
    [Owner::Job, Owner::Machine].into_iter().filter(|owner| owner.applies_to(job)).find_map(|owner| {
        let keep_outs = owner.keep_outs(job);
        let index = keep_outs.iter().position(|keep_out| keep_out.outline().contains(point))?;
        Some(Listed { keep_out: &keep_outs[index], owner, index })
    })
}

/// A copy of both owners' keep-outs, to be changed and made into one edit.
pub struct KeepOutLists {
    of_job: Vec<KeepOut>,
    of_machine: Vec<KeepOut>,
}

impl KeepOutLists {
    pub fn of(job: &Job) -> Self {
        Self { of_job: job.keep_outs.clone(), of_machine: job.machine.keep_outs.clone() }
    }

    pub fn add(&mut self, owner: Owner, keep_out: KeepOut) {
        self.list_of(owner).push(keep_out);
    }

    pub fn remove(&mut self, owner: Owner, index: usize) -> KeepOut {
        self.list_of(owner).remove(index)
    }

    pub fn would_change_machine(&self, job: &Job) -> bool {
        self.of_machine != job.machine.keep_outs
    }

    pub fn into_edit(self) -> Edit {
        Edit::SetKeepOuts { of_job: self.of_job, of_machine: self.of_machine }
    }

    fn list_of(&mut self, owner: Owner) -> &mut Vec<KeepOut> {
        match owner {
            Owner::Job => &mut self.of_job,
            Owner::Machine => &mut self.of_machine,
        }
    }
}

pub fn paint_keep_out(painter: &Painter, keep_out: &KeepOut, to_screen: impl Fn(DVec2) -> Pos2, palette: &Palette) {
    let fill = palette.keep_out.gamma_multiply(FILL_OPACITY);
    Sprite::new(keep_out.outline()).paint(painter, to_screen, fill, medium_line(palette.keep_out));
}
