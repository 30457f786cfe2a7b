//! Whether a part is made to stand, and on which base.
//!
//! A dental model, a figure on its raft and a ring on its sprue were drawn to be built one way, and no weighing of
//! metrics should overrule that. A part is made to stand on a [`Base`] if it then needs few supports or none, or if that
//! base is the rim of a shallow hollow. It may have several, as a box has six, so they are taken in this order:
//!
//! 1. The one that the part is on, unless another shows that it was saved on its side or upside down.
//! 2. A raft.
//! 3. Of the part's main flats, the largest on which it needs no support.
//! 4. A lesser flat on which it needs none, and is lower.
//! 5. The largest of its main flats.
//!
//! All directions here are in the part's frame.

use super::base::{Base, BaseKind};
use super::subject::{Detail, Subject};
use super::tuning::{
    EQUALLY_LARGE_BASE, MAIN_FLAT_SHARE, MOST_SHELL_HEIGHT, PEELING_MARGIN, PEELING_PENALTY, SAME_BASE, WORTH_TILTING,
};
use crate::geometry::{Hollow, Upright, rotation_to_z};
use crate::job::{Job, KeepFree, Rim, needs_few_supports, stands_alone};
use glam::DVec3;
use rayon::prelude::*;

#[derive(Clone, Copy, Debug)]
pub enum Stance {
    /// The part has no base, and is built on supports whichever way is up.
    Supported,
    Stands(Base),
    /// The part's file has supports for this direction, which hold whatever the objective is.
    BringsSupports {
        up: DVec3,
    },
    /// On its base the part has a section above `limit`, in mm², so it has to be tilted.
    TooLargeToPeel {
        base: Base,
        limit: f64,
    },
}

impl Stance {
    /// The penalty for a direction in which a part that is too large to peel on its base has this `section`.
    pub fn peeling_penalty(self, section: f64) -> f64 {
        match self {
            Self::TooLargeToPeel { base, limit } => {
                let excess = (section - PEELING_MARGIN * limit).max(0.0);
                PEELING_PENALTY * excess / base.section
            }
            Self::Supported | Self::Stands(_) | Self::BringsSupports { .. } => 0.0,
        }
    }

    /// The stance once the best tilt is known to leave this `section`. A bulky part gains too little to leave its base.
    pub fn given_best_section(self, section: f64) -> Self {
        match self {
            Self::TooLargeToPeel { base, limit } if section > limit.max(WORTH_TILTING * base.section) => {
                Self::Stands(base)
            }
            _ => self,
        }
    }

    /// The direction of the base that the part is to stand on.
    pub fn standing_up(self) -> Option<DVec3> {
        match self {
            Self::Stands(base) => Some(base.up),
            Self::BringsSupports { up } => Some(up),
            Self::Supported | Self::TooLargeToPeel { .. } => None,
        }
    }
}

/// What decides a part's stance.
pub struct Examination<'a> {
    pub job: &'a Job,
    pub subject: &'a Subject,
    pub hollow: Option<Hollow>,
    pub marked_sides: &'a [DVec3],
}

impl Examination<'_> {
    /// `others` are the directions, besides the `present` one, that may lay a base down. The most exact come first.
    pub fn stance(&self, present: DVec3, others: &[DVec3]) -> Stance {
        let mut bases: Vec<Base> = self.base_along(present).into_iter().collect();
        let found: Vec<Base> = others.par_iter().filter_map(|&up| self.base_along(up)).collect();
        for base in found {
            if bases.iter().all(|known| known.up.distance(base.up) > SAME_BASE) {
                bases.push(base);
            }
        }

        // A base that was cut by hand may be a little off level.
        let own_base =
            bases.iter().copied().find(|base| base.up.distance(present) <= SAME_BASE && self.is_made_for(base));

        // That a bracket could stand on its end does not show that it is meant to.
        bases.retain(|base| base.kind != BaseKind::Slight);
        let least_area = MAIN_FLAT_SHARE * largest_area(&bases);
        bases.retain(|base| self.is_made_for(base));

        // A lesser flat counts only if the part needs no support on it, and is lower than on any main one.
        let main_flats = bases.iter().filter(|base| base.area() >= least_area);
        let least_height = main_flats.map(|base| base.height).reduce(f64::min).unwrap_or(0.0);
        let is_handier = |base: &Base| base.height < least_height && stands_alone(Some(base.footing));
        bases.retain(|base| base.area() >= least_area || is_handier(base));

        if let Some(own) = own_base.filter(|own| self.limit_passed_by(own).is_none()) {
            bases.retain(|rival| rival.outdoes(&own) && self.limit_passed_by(rival).is_none());
            return Stance::Stands(self.main_base(bases, present).unwrap_or(own));
        }

        let Some(base) = self.main_base(bases, present) else { return Stance::Supported };
        match self.limit_passed_by(&base) {
            Some(limit) => Stance::TooLargeToPeel { base, limit },
            None => Stance::Stands(base),
        }
    }

    /// The base that this direction lays down, if there is one and it leaves the marked sides free.
    fn base_along(&self, up: DVec3) -> Option<Base> {
        let base = Base::of(&self.upright(up), &self.subject.union, up)?;

        let is_exposed = |&side: &DVec3| KeepFree::is_exposed(side, up, Some(base.footing));
        (!self.marked_sides.iter().any(is_exposed)).then_some(base)
    }

    fn is_made_for(&self, base: &Base) -> bool {
        let can_stand = match self.hollow.and_then(|hollow| Rim::under(hollow, base.up, base.footing)) {
            None => needs_few_supports(base.footing),
            Some(Rim::Margin) => false,
            Some(Rim::Base) => stands_alone(Some(base.footing)) || self.is_shallow(base),
        };
        can_stand && self.subject.excess(base.up, base.height, Detail::Fine) == 0.0
    }

    /// Whether a shell is as low and wide as a hollowed model, which a bowl or a cap is not.
    fn is_shallow(&self, base: &Base) -> bool {
        let shadow_area = self.upright(base.up).columns(self.subject.sampling_lines(Detail::Fine)).shadow_area;
        base.height < MOST_SHELL_HEIGHT * shadow_area.sqrt()
    }

    fn upright(&self, up: DVec3) -> Upright<'_> {
        Upright::new(&self.subject.mesh, rotation_to_z(up))
    }

    /// The limit on the section that the machine peels, if the part passes it on this base.
    fn limit_passed_by(&self, base: &Base) -> Option<f64> {
        // Tipping a part off its raft would only put supports under supports.
        if base.kind == BaseKind::Raft {
            return None;
        }
        self.job.orienting.peel_limit(&self.job.machine, base.height).filter(|&limit| base.section > limit)
    }

    fn main_base(&self, mut bases: Vec<Base>, present: DVec3) -> Option<Base> {
        prefer(&mut bases, |base| base.kind == BaseKind::Raft);
        prefer(&mut bases, |base| stands_alone(Some(base.footing)));
        prefer(&mut bases, |base| self.marked_sides.iter().all(|&side| KeepFree::is_on_top(side, base.up)));

        let largest = largest_area(&bases);
        prefer(&mut bases, |base| base.area() >= EQUALLY_LARGE_BASE * largest);

        bases.into_iter().max_by(|a, b| a.up.dot(present).total_cmp(&b.up.dot(present)))
    }
}

fn largest_area(bases: &[Base]) -> f64 {
    bases.iter().map(Base::area).fold(0.0, f64::max)
}

/// Keeps only the bases that have a merit, unless none has it.
fn prefer(bases: &mut Vec<Base>, has_merit: impl Fn(&Base) -> bool) {
    if bases.iter().any(&has_merit) {
        bases.retain(has_merit);
    }
}
