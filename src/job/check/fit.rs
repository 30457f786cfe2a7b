//! Whether, and at which angles, a part fits an empty platform.
//!
//! A part fits at an angle if its bounding box there is no larger than the room inside the margin. The *excess* is by
//! how much the box is too wide or too deep, whichever is more, so the part fits wherever the excess is at most 0.
//!
//! A long part may fit only in a narrow range of angles, such as across the diagonal, which a search's few angles would
//! miss. Any such range holds a local minimum of the excess, so those are sought: by sampling all the way round, and
//! then by a ternary search in each dip.

use super::region::TOLERANCE;
use crate::geometry::{Bounds, Pose, ring_edges};
use crate::job::job::Job;
use crate::job::layout::Reason;
use crate::job::machine::Machine;
use crate::job::part::{Model, Part};
use crate::job::settings::Rotation;
use glam::DVec2;

/// The excess is sampled at so many angles round the circle.
const SAMPLES: usize = 720;
const DEGREES_PER_SAMPLE: f64 = 360.0 / SAMPLES as f64;
/// Each round of the ternary search keeps two thirds of the range, so these leave about 10⁻⁹ of a degree.
const TERNARY_ROUNDS: usize = 50;
/// At most so many edges of the hull are tried flat against a side, since each costs a pass over the whole hull.
const MOST_FLAT_EDGES: usize = 64;

/// Why `part`, standing as `model`, can go on no plate of this job, if that shows without a search.
pub fn misfit(job: &Job, part: &Part, model: &Model) -> Option<Reason> {
    if let Some(reason) = too_tall(part, model, &job.machine, job.height_limit()) {
        return Some(reason);
    }

    if let Some(limit) = job.rules.max_section
        && let area = model.sections().peak()
        && !job.allows_curing(area)
    {
        return Some(Reason::CuresTooMuch { area, limit });
    }

    let fit = Fit::new(job, part, model);
    if !fit.is_possible_under(job.rotation_of(part)) {
        return Some(Reason::TooLong { fits_if_turned: fit.is_possible_under(Rotation::Free) });
    }
    None
}

/// Why `model` passes the height `limit` of `machine`, if it does: by itself, or only with its lift.
pub(super) fn too_tall(part: &Part, model: &Model, machine: &Machine, limit: Option<f64>) -> Option<Reason> {
    let limit = limit?;
    let height = model.size().z;
    let on_supports = part.height_on(model, machine);

    if height > limit + TOLERANCE {
        Some(Reason::TooTall { height, limit })
    } else if on_supports > limit + TOLERANCE {
        Some(Reason::TooTallOnSupports { height, lift: part.lift_on(model, machine), limit })
    } else {
        None
    }
}

/// Those of `angles` at which the part's bounding box fits inside the margin. A part that
/// fits at none of them gets the angles at which it has most room, if it fits there.
pub fn fitting_angles(job: &Job, part: &Part, model: &Model, mut angles: Vec<f64>) -> Vec<f64> {
    let fit = Fit::new(job, part, model);
    if !fit.holds_at_every_angle() {
        angles.retain(|&degrees| fit.holds_at(degrees));
    }

    if angles.is_empty() { fit.best_angles(job.rotation_of(part)) } else { angles }
}

/// A model, and the room that an empty platform has for it.
struct Fit<'a> {
    model: &'a Model,
    /// The width and depth inside the margin and the part's allowance.
    room: DVec2,
}

impl<'a> Fit<'a> {
    fn new(job: &Job, part: &Part, model: &'a Model) -> Self {
        let room = job.platform().size - 2.0 * (job.rules.margin + job.allowance_of(part));
        Self { model, room }
    }

    fn is_possible_under(&self, rule: Rotation) -> bool {
        self.holds_at_every_angle() || !self.best_angles(rule).is_empty()
    }

    /// Whether the circle round the footprint fits, which spares most parts all the rest.
    fn holds_at_every_angle(&self) -> bool {
        2.0 * self.model.radius() <= self.room.min_element()
    }

    fn holds_at(&self, degrees: f64) -> bool {
        self.excess_at(degrees) <= TOLERANCE
    }

    fn excess_at(&self, degrees: f64) -> f64 {
        let rotation = Pose::new(DVec2::ZERO, degrees).rotation();
        let bounds = Bounds::of(self.model.hull().iter().map(|&corner| rotation.rotate(corner)));
        (bounds.size() - self.room).max_element()
    }

    /// The most promising angles that the rule allows and at which the model fits, in ascending order.
    fn best_angles(&self, rule: Rotation) -> Vec<f64> {
        let mut candidates = vec![0.0, 90.0, 180.0, 270.0];

        // An exact fit has an edge flat against a side, at an angle that no iteration hits.
        for edge in ring_edges(self.model.hull()).take(MOST_FLAT_EDGES) {
            let flat = -edge.direction().to_angle().to_degrees();
            candidates.extend([flat, flat + 90.0]);
        }
        candidates.extend(self.local_minima());

        let allowed = candidates.into_iter().map(|degrees| rule.snap(degrees));
        let mut angles: Vec<f64> = allowed.filter(|&degrees| self.holds_at(degrees)).collect();
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        angles
    }

    /// The angles at which the excess has a local minimum.
    fn local_minima(&self) -> Vec<f64> {
        let excess: Vec<f64> = (0..SAMPLES).map(|sample| self.excess_at(sample as f64 * DEGREES_PER_SAMPLE)).collect();

        let mut minima = Vec::new();
        for sample in 0..SAMPLES {
            let before = excess[(sample + SAMPLES - 1) % SAMPLES];
            let after = excess[(sample + 1) % SAMPLES];
            if excess[sample] <= before && excess[sample] <= after {
                let low = (sample as f64 - 1.0) * DEGREES_PER_SAMPLE;
                let high = (sample as f64 + 1.0) * DEGREES_PER_SAMPLE;
                minima.push(self.least_excess_between(low, high));
            }
        }
        minima
    }

    /// Finds the angle at the bottom of a dip by ternary search.
    fn least_excess_between(&self, mut low: f64, mut high: f64) -> f64 {
        for _ in 0..TERNARY_ROUNDS {
            let third = (high - low) / 3.0;
            if self.excess_at(low + third) < self.excess_at(high - third) {
                high -= third;
            } else {
                low += third;
            }
        }
        low
    }
}
