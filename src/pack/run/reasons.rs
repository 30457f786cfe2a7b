//! Why copies are missing from a layout, in terms that tell the operator what to change.

use crate::job::{Layout, Reason};
use crate::pack::demand::wanted;
use crate::pack::problem::{PartIndex, Problem, WorkingPlate, members_of};

/// Whether the first layout had the time to try every copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    Complete,
    CutShort,
}

/// The layout that the plates make up, with a reason for each part that is short of its quantity.
pub fn layout_with_reasons(problem: &Problem, plates: &[WorkingPlate], attempt: Attempt) -> Layout {
    let placed = problem.counts(plates);
    let shortage = shortage_of(problem, plates, attempt);
    let short = problem.parts().iter_enumerated().filter(|&(index, part)| placed[index] < part.quantity);

    let mut layout = problem.layout_of(plates);
    layout.reasons = short.map(|(index, part)| (part.id, reason_for(problem, index, shortage))).collect();
    layout
}

/// What the run as a whole has run out of, if anything.
fn shortage_of(problem: &Problem, plates: &[WorkingPlate], attempt: Attempt) -> Option<Reason> {
    if attempt == Attempt::CutShort {
        return Some(Reason::OutOfTime);
    }
    if let Some(plates) = problem.objective().limit_reached_by(plates.len()) {
        return Some(Reason::NoRoom { plates });
    }

    let sheets_left = problem.job.surfaces_left(plates.iter().map(|plate| plate.surface)).len();
    (sheets_left < problem.job.stock().sheets().len()).then_some(Reason::OutOfStock)
}

/// A reason that lies in the part itself comes before any shortage, since more plates or time would not help.
fn reason_for(problem: &Problem, part: PartIndex, shortage: Option<Reason>) -> Reason {
    let shape = problem.preferred(part);

    if let Some(misfit) = shape.misfit {
        misfit
    } else if shape.is_hopeless() {
        Reason::NoPlace
    } else if shape.is_of_hopeless_kit() {
        Reason::IncompleteSet
    } else if wanted(problem, part) == 0 {
        Reason::NoPlace
    } else if let Some(shortage) = shortage {
        shortage
    } else if problem.kits.iter().flat_map(members_of).any(|(member, _)| member == part) {
        Reason::IncompleteSet
    } else {
        Reason::NoPlace
    }
}
