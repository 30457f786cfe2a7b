//! A base that a part holds to the platform by, and what kind of base it is.
//!
//! The kinds are told apart by the sections just above the platform.
//!
//! ```text
//!                  ┌───────┐         ╭─────╮
//!    ╭─────╮       └┬─┬─┬─┬┘         ╰─┐ ┌─╯
//!   ┌┘     └┐      ┌┴─┴─┴─┴┐           │ │
//! ══╧═══════╧══  ══╧═══════╧══     ════╧═╧════
//!     broad           raft            sprue
//! ```

use super::tuning::{
    CLEARLY_LARGER_BASE, CLEARLY_LESS_OVERHANG, LEAST_BROAD_BASE, MOST_SPRUE_FLARE, MOST_SPRUE_SHARE, SPRUE_LENGTH,
};
use crate::geometry::{Footing, NEXT_TO_NO_OVERHANG, Union, Upright};
use crate::job::{SECTION_LEVELS, is_on_a_raft};
use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BaseKind {
    /// Pillars rise from it to the part proper.
    Raft,
    /// It is the end of a thin stem.
    Sprue,
    Broad,
    /// It is a small flat, such as the tips of a model's teeth or a facet of a round side.
    Slight,
}

#[derive(Clone, Copy, Debug)]
pub struct Base {
    /// The build direction that lays the base down, in the part's frame.
    pub up: DVec3,
    pub kind: BaseKind,
    pub footing: Footing,
    /// The greatest section of the part as it stands on this base, in mm².
    pub section: f64,
    pub height: f64,
}

impl Base {
    /// `upright` is the part as it stands along `up`. Returns `None` if it would topple or tear off.
    pub fn of(upright: &Upright, union: &Union, up: DVec3) -> Option<Self> {
        let footing = upright.footing()?;
        let profile = Profile { sections: union.sections(upright, SECTION_LEVELS), height: upright.size.z };
        let section = greatest(&profile.sections);

        let is_stem = greatest(profile.below(SPRUE_LENGTH)) < MOST_SPRUE_FLARE * footing.base_area;

        let kind = if is_on_a_raft(footing) {
            BaseKind::Raft
        } else if is_stem && footing.base_area < MOST_SPRUE_SHARE * section {
            BaseKind::Sprue
        } else if footing.base_area >= LEAST_BROAD_BASE * section {
            BaseKind::Broad
        } else {
            BaseKind::Slight
        };
        Some(Self { up, kind, footing, section, height: profile.height })
    }

    pub fn area(&self) -> f64 {
        self.footing.base_area
    }

    /// Whether the part is so plainly made for this base that it is on `own` only because of the way it was saved.
    pub fn outdoes(&self, own: &Self) -> bool {
        let own_overhang = own.footing.overhangs.share;
        let overhangs_less =
            own_overhang > NEXT_TO_NO_OVERHANG && self.footing.overhangs.share < CLEARLY_LESS_OVERHANG * own_overhang;

        let is_better = match own.kind {
            BaseKind::Raft => false,
            BaseKind::Sprue => self.kind == BaseKind::Raft,
            BaseKind::Broad => self.kind == BaseKind::Raft || overhangs_less,
            BaseKind::Slight => self.kind == BaseKind::Raft || self.footing.overhangs.share <= own_overhang,
        };
        is_better && self.area() > CLEARLY_LARGER_BASE * own.area()
    }
}

/// A part's sections at evenly spaced levels, from the platform up.
struct Profile {
    sections: Vec<f64>,
    height: f64,
}

impl Profile {
    fn below(&self, height: f64) -> &[f64] {
        let levels = (height / self.height * self.sections.len() as f64) as usize;
        &self.sections[..levels.min(self.sections.len())]
    }
}

fn greatest(sections: &[f64]) -> f64 {
    sections.iter().copied().fold(0.0, f64::max)
}
