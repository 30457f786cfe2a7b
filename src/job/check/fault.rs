//! What the check reports: which copy breaks which rule, and the words for it.

use crate::job::job::Job;
use crate::job::layout::{CopyId, Placement, Plate, PlateNumber};
use crate::job::stock::Feature;

/// A rule that a placed copy breaks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    pub plate: PlateNumber,
    pub copy: CopyId,
    pub breach: Breach,
    /// Every copy involved is locked: the operator chose this, and only the operator can end it.
    pub by_locks: bool,
}

/// The ways in which a copy can break a rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breach {
    /// It overlaps this other copy, or is nearer to it than the gap.
    TooClose(CopyId),
    CrossesMargin,
    EntersKeepOut,
    /// It is on or near a region of its sheet that it must keep off.
    LiesOn(Feature),
    InNoCompleteSet,
    OutOfStock,
    TooTall,
    /// It would be low enough, but for the supports that lift it.
    TooTallOnSupports,
    ForbiddenAngle,
    CuresTooMuch,
}

impl Fault {
    /// A fault that is the doing of one copy alone.
    pub(super) fn of(plate: &Plate, placed: &Placement, breach: Breach) -> Self {
        Self { plate: plate.number, copy: placed.copy, breach, by_locks: plate.holds_fast(placed) }
    }

    /// The fault of two copies that are too close to each other.
    pub(super) fn between(plate: &Plate, placed: &Placement, other: &Placement) -> Self {
        let by_locks = plate.holds_fast(placed) && plate.holds_fast(other);
        Self { plate: plate.number, copy: placed.copy, breach: Breach::TooClose(other.copy), by_locks }
    }

    /// The one or two copies that are involved.
    pub fn copies(&self) -> impl Iterator<Item = CopyId> + use<> {
        let other = match self.breach {
            Breach::TooClose(other) => Some(other),
            _ => None,
        };
        std::iter::once(self.copy).chain(other)
    }

    /// The fault as a sentence, such as "lid is too close to base on plate 2".
    pub fn describe(&self, job: &Job) -> String {
        let name = &job.part(self.copy.part).name;
        let breach = self.breach.describe(job);

        format!("{name} {breach} on plate {}", self.plate)
    }
}

impl Breach {
    /// The words that follow the part's name in a sentence.
    fn describe(self, job: &Job) -> String {
        match self {
            Self::TooClose(other) => format!("is too close to {}", job.part(other.part).name),
            Self::CrossesMargin => "crosses the platform's margin".into(),
            Self::EntersKeepOut => "is too close to a keep-out".into(),
            Self::LiesOn(Feature::Void) => "is too close to the sheet's edge, or to a hole in it".into(),
            Self::LiesOn(Feature::Quality(0)) => "is too close to a flaw".into(),
            Self::LiesOn(Feature::Quality(quality)) => format!("is too close to material of quality {quality}"),
            Self::LiesOn(Feature::Pull(degrees)) => format!("lies too far across a pull of {degrees}°"),
            Self::LiesOn(Feature::Colour(_)) => "lies on another colour than the parts that it must match".into(),
            Self::InNoCompleteSet => "belongs to no complete set of its kit".into(),
            Self::OutOfStock => "is on a sheet that is out of stock".into(),
            Self::TooTall => "is taller than the machine builds".into(),
            Self::TooTallOnSupports => "is lifted by its supports beyond the machine's height".into(),
            Self::ForbiddenAngle => "is turned by an angle that its rule forbids".into(),
            Self::CuresTooMuch => "takes a layer past the limit on cured area".into(),
        }
    }
}
