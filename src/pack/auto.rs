//! The choice that the method `auto` makes: `rectangles` for a job that is rectangles through and through, and
//! `relax` for any other.

use super::method::Method;
use super::objective::{LoadingOrder, Objective, Quantities};
use super::tuning::{FULL_BOX, MOST_RECTANGLES};
use crate::geometry::{Bounds, Pose, squaring_angle};
use crate::job::{Job, KeepOut, Model, Part, Rotation, TOLERANCE};
use glam::DVec2;
use strum::Display;

/// The method that will pack a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MethodChoice {
    /// The method is never `auto`.
    pub method: Method,
    /// Why `auto` chose it. There is no reason if the operator named the method.
    pub reason: Option<AutoReason>,
}

/// Why `auto` chose as it did. It displays as a clause that can follow "because".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display)]
pub enum AutoReason {
    /// Some part is no rectangle, cannot lie square, or offers several orientations.
    #[strum(to_string = "not every part is a rectangle that lies square on the platform")]
    IrregularParts,
    /// Some raft may run into others, which `rectangles` makes only partial use of.
    #[strum(to_string = "rafts may merge")]
    Rafts,
    /// There are sheets, round corners, or keep-outs or locked parts that are not square.
    #[strum(to_string = "the free room is not made of rectangles")]
    IrregularRoom,
    /// Some parts must come in complete sets.
    #[strum(to_string = "parts come in kits")]
    Kits,
    /// The goal or the limit on cured area depends on how tall the parts are.
    #[strum(to_string = "heights matter")]
    Heights,
    /// One order of the parts would take too long to lay.
    #[strum(to_string = "a plate holds very many parts")]
    ManyParts,
    /// Nothing speaks against `rectangles`.
    #[strum(to_string = "every part is a plain rectangle")]
    PlainRectangles,
}

impl Method {
    /// Resolves `auto` for this job. Any other method chooses itself.
    pub fn choose(self, job: &Job) -> MethodChoice {
        self.choose_for(job, Objective::of(job))
    }

    /// The same for one step of a run, which may be after less than the job's whole goal.
    pub(super) fn choose_for(self, job: &Job, objective: Objective) -> MethodChoice {
        if self != Self::Auto {
            return MethodChoice { method: self, reason: None };
        }
        match reason_against_rectangles(job, objective) {
            Some(reason) => MethodChoice { method: Self::Relax, reason: Some(reason) },
            None => MethodChoice { method: Self::Rectangles, reason: Some(AutoReason::PlainRectangles) },
        }
    }
}

fn reason_against_rectangles(job: &Job, objective: Objective) -> Option<AutoReason> {
    if !job.parts().iter().all(|part| is_plain_rectangle(job, part)) {
        Some(AutoReason::IrregularParts)
    } else if job.parts().iter().any(|part| job.raft_of(part, &part.model).is_some()) {
        Some(AutoReason::Rafts)
    } else if !is_room_made_of_rectangles(job) {
        Some(AutoReason::IrregularRoom)
    } else if !job.kits().is_empty() {
        Some(AutoReason::Kits)
    } else if objective.loading_order() == LoadingOrder::TallestFirst || job.rules.max_section.is_some() {
        Some(AutoReason::Heights)
    } else if most_copies_on_a_plate(job, objective) > MOST_RECTANGLES {
        Some(AutoReason::ManyParts)
    } else {
        None
    }
}

/// Whether the part is a rectangle that may lie square on the platform, and then fits if it fits at all.
fn is_plain_rectangle(job: &Job, part: &Part) -> bool {
    let rotation = job.rotation_of(part);
    let degrees = rotation.snap(squaring_angle(part.model.hull()));
    if !part.alternatives.is_empty() || !fills_its_box(&part.model, degrees) {
        return false;
    }

    let is_always_square = [Rotation::None, Rotation::Step(90.0), Rotation::Step(180.0)].contains(&rotation);
    if is_always_square {
        return true;
    }

    // A long part may fit on the diagonal alone, where `rectangles` would never put it.
    let clearance = job.rules.margin + job.allowance_of(part);
    let room = job.platform().size - 2.0 * clearance + TOLERANCE;
    let size = size_at(&part.model, degrees);
    let size_across = DVec2::new(size.y, size.x);
    size.cmple(room).all() || (rotation.allows(degrees + 90.0) && size_across.cmple(room).all())
}

fn is_room_made_of_rectangles(job: &Job) -> bool {
    let mut locked = job.layout.placements().filter(|placed| placed.locked);

    job.stock().sheets().is_empty()
        && job.platform().corner_radius == 0.0
        && job.all_keep_outs().all(|keep_out| matches!(keep_out, KeepOut::Rectangle { .. }))
        && locked.all(|placed| fills_its_box(job.model_of(placed), placed.pose.degrees))
}

/// Estimates the number as if a plate held nothing but the smallest part, and that were a square.
fn most_copies_on_a_plate(job: &Job, objective: Objective) -> f64 {
    let room_for = |part: &Part| (part.model.area().sqrt() + job.rules.gap).powi(2);
    let most_that_fit = job.parts().iter().map(|part| job.platform().area() / room_for(part)).fold(0.0, f64::max);

    match objective.quantities() {
        Quantities::AsAsked => most_that_fit.min(job.copies_wanted() as f64),
        Quantities::AsManyAsFit => most_that_fit,
    }
}

fn fills_its_box(model: &Model, degrees: f64) -> bool {
    model.footprint().area() > FULL_BOX * size_at(model, degrees).element_product()
}

/// The size of the footprint's bounding box when it lies at this angle.
fn size_at(model: &Model, degrees: f64) -> DVec2 {
    let rotate = Pose::new(DVec2::ZERO, degrees).mapping();
    Bounds::of(model.hull().iter().copied().map(rotate)).size()
}
