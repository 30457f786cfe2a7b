//! Dragging parts so that they slide along their neighbours at exactly the gap.
//!
//! A drag asks for a shift. For any shift the *room* can be measured: the least distance that the moving parts have to
//! spare, beyond what the rules ask, and the direction in which it grows. Where it is negative, they press into
//! something. The parts follow the pointer by repeating two moves:
//!
//! ```text
//!                     ▓▓▓▓▓▓▓▓▓
//!         reached ●◀──○ ▓▓▓▓▓▓▓     ✕ wanted
//!                    ╱▓▓▓▓▓▓▓▓▓
//!                  ╱  ▓▓▓▓▓▓▓▓▓     1. Step towards the wanted shift, a little way into the neighbour.
//!          start ●    ▓▓▓▓▓▓▓▓▓     2. Push straight out again, until there is room.
//! ```
//!
//! What remains of each step is its share along the neighbour's edge. The slide ends when a step brings it no nearer.

use super::room::{Boundary, Posed, Room};
use crate::geometry::Pose;
use crate::job::check::TOLERANCE;
use crate::job::job::Job;
use crate::job::layout::{CopyId, Placement, Plate};
use crate::job::machine::{KeepOut, Platform, Tangent};
use crate::job::stock::Feature;
use glam::DVec2;
use std::collections::BTreeSet;
use std::sync::OnceLock;

/// How far, in mm, a step may go past the middle of the gap: short enough never to pass through a thin wall.
const PRESSING_STEP: f64 = 0.4;
/// After so many measurements of the room, one call takes no further step. A long slide goes on in the next frame.
const MEASUREMENTS_PER_CALL: usize = 60;
/// A step is given up if it still presses into something after so many measurements, as it may in a narrow corner.
const MEASUREMENTS_PER_STEP: usize = 12;
/// A step may end with this little room, in mm, which is well within what the check allows.
const LEAST_ROOM: f64 = -TOLERANCE / 2.0;
/// The slide ends when a step brings it less than this, in mm, nearer to the wanted shift.
const LEAST_PROGRESS: f64 = TOLERANCE / 10.0;

/// One drag: the parts that move together, and all that they must stay clear of.
pub struct Slide {
    job: Job,
    platform: Platform,
    moving: Vec<PlacedCopy>,
    still: Vec<PlacedCopy>,
    keep_outs: Vec<Boundary>,
    /// The last shift that broke no rule, once there has been one.
    shift: Option<DVec2>,
}

impl Slide {
    /// Begins a drag on `plate` of those of the `placements` that are `moving`.
    pub fn new<'a>(
        job: &Job,
        plate: &Plate,
        placements: impl Iterator<Item = &'a Placement>,
        moving: &BTreeSet<CopyId>,
    ) -> Self {
        let copies = placements.map(|placed| PlacedCopy::new(job, placed));
        let (moving, still): (Vec<_>, Vec<_>) = copies.partition(|copy| moving.contains(&copy.placed.copy));
        let keep_outs = regions_to_avoid(job, plate, &moving);

        let platform = job.surface_of(plate).platform();
        let mut slide = Self { job: job.clone(), platform, moving, still, keep_outs, shift: None };
        if slide.room_at(DVec2::ZERO).spare >= -TOLERANCE {
            slide.shift = Some(DVec2::ZERO);
        }
        slide
    }

    /// Slides as near to `wanted` as the neighbours allow, and returns the shift reached. Parts that
    /// start in conflict, or that are pulled right across into free room, go straight there.
    pub fn towards(&mut self, wanted: DVec2) -> DVec2 {
        if self.room_at(wanted).spare >= 0.0 {
            self.shift = Some(wanted);
        }
        let Some(mut shift) = self.shift else { return wanted };

        let mut spare = self.room_at(shift).spare;
        let mut measurements = 0;
        while measurements < MEASUREMENTS_PER_CALL && shift != wanted {
            // The room to spare can be crossed freely. Only what goes beyond it presses into the gap.
            let longest_step = spare.max(0.0) + PRESSING_STEP + self.job.rules.gap / 2.0;
            let pressed = shift + (wanted - shift).clamp_length_max(longest_step);

            let Some(step) = self.pushed_clear(pressed) else { break };
            if step.shift.distance(wanted) > shift.distance(wanted) - LEAST_PROGRESS {
                break;
            }

            shift = step.shift;
            spare = step.spare;
            measurements += step.measurements;
        }

        self.shift = Some(shift);
        shift
    }

    /// Pushes the moving parts out of whatever they press into most, again and again, until they have room.
    fn pushed_clear(&self, mut shift: DVec2) -> Option<Step> {
        for measurements in 1..=MEASUREMENTS_PER_STEP {
            let room = self.room_at(shift);
            if room.spare >= LEAST_ROOM {
                return Some(Step { shift, spare: room.spare, measurements });
            }
            // The spare room is negative here, so this moves along the way out by just what is lacking.
            shift -= room.way_out * room.spare;
        }
        None
    }

    /// The least room that any moving copy has at this shift.
    fn room_at(&self, shift: DVec2) -> Room {
        let rules = self.job.rules;
        let mut room = Room::UNLIMITED;

        for copy in &self.moving {
            let pose = Pose { position: copy.placed.pose.position + shift, ..copy.placed.pose };
            let own = || Posed { boundary: self.boundary_of(copy), pose };

            for corner in self.job.model_of(&copy.placed).hull().iter().copied().map(pose.mapping()) {
                for Tangent { room: to_edge, inward } in self.platform.tangents_at(corner) {
                    room.limit_to(to_edge - rules.margin - copy.allowance, inward);
                }
            }

            for other in &self.still {
                let clearance = rules.gap + other.allowance + copy.allowance;
                // Outlines are no nearer than the circles round them, which spares most neighbours the measuring.
                let between_circles = pose.position.distance(other.placed.pose.position) - copy.radius - other.radius;
                if between_circles - clearance < room.spare {
                    let [of_copy, of_other] = self.boundaries_between(copy, other);
                    let neighbour = Posed { boundary: of_other, pose: other.placed.pose };
                    room.limit_between(Posed { boundary: of_copy, pose }, neighbour, clearance);
                }
            }

            for boundary in &self.keep_outs {
                let keep_out = Posed { boundary, pose: Pose::default() };
                room.limit_between(own(), keep_out, rules.margin + copy.allowance);
            }
        }
        room
    }

    /// The boundaries by which two copies keep the gap. They leave out rafts that merge.
    fn boundaries_between<'a>(&self, one: &'a PlacedCopy, other: &'a PlacedCopy) -> [&'a Boundary; 2] {
        let part_of = |copy: &PlacedCopy| self.job.part(copy.placed.copy.part);
        let raft_of = |copy: &PlacedCopy| self.job.raft_of(part_of(copy), self.job.model_of(&copy.placed));

        match raft_of(one).zip(raft_of(other)) {
            Some((raft, other_raft)) if raft.levels().may_merge_with(other_raft.levels()) => {
                [(one, raft), (other, other_raft)].map(|(copy, raft)| {
                    let outline = self.job.outline_above(part_of(copy), raft);
                    copy.above_raft.get_or_init(|| Boundary::new(outline, self.platform))
                })
            }
            _ => [self.boundary_of(one), self.boundary_of(other)],
        }
    }

    fn boundary_of<'a>(&self, copy: &'a PlacedCopy) -> &'a Boundary {
        copy.boundary.get_or_init(|| {
            let outline = self.job.outline_of(self.job.part(copy.placed.copy.part), self.job.model_of(&copy.placed));
            Boundary::new(outline, self.platform)
        })
    }
}

/// The keep-outs, all that is beyond the sheet's material, and the material that is too poor for any moving copy.
fn regions_to_avoid(job: &Job, plate: &Plate, moving: &[PlacedCopy]) -> Vec<Boundary> {
    let quality_needed = moving.iter().map(|copy| job.part(copy.placed.copy.part).needs.quality).max().unwrap_or(0);
    let stops_the_drag = |feature: Feature| match feature {
        Feature::Void => true,
        Feature::Quality(quality) => quality < quality_needed,
        Feature::Pull(_) | Feature::Colour(_) => false,
    };

    let keep_outs = job.keep_outs_on(plate).map(KeepOut::outline);
    let barriers = job.surface_of(plate).barriers().iter().filter(|barrier| stops_the_drag(barrier.feature));
    keep_outs
        .chain(barriers.map(|barrier| barrier.outline.clone()))
        .filter(|outline| !outline.polygons.is_empty())
        .map(|outline| Boundary::new(&outline, job.surface_of(plate).platform()))
        .collect()
}

/// Where one step of a slide ended, and what it took to find.
struct Step {
    shift: DVec2,
    spare: f64,
    measurements: usize,
}

/// A copy on the plate. Its boundaries are made only once something comes near.
struct PlacedCopy {
    placed: Placement,
    radius: f64,
    allowance: f64,
    boundary: OnceLock<Boundary>,
    above_raft: OnceLock<Boundary>,
}

impl PlacedCopy {
    fn new(job: &Job, placed: &Placement) -> Self {
        Self {
            placed: *placed,
            radius: job.model_of(placed).radius(),
            allowance: job.allowance_of(job.part(placed.copy.part)),
            boundary: OnceLock::new(),
            above_raft: OnceLock::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, on_a_raft, rectangle};
    use crate::job::check;
    use crate::testing::{job_of, part_from, place};
    use glam::dvec2;

    #[test]
    fn a_raft_slides_into_another_only_if_rafts_may_merge() {
        for (merge_rafts, pitch) in [(false, 26.0), (true, 18.0)] {
            let mut job = job_of(200.0, 200.0, []);
            job.rules.merge_rafts = merge_rafts;
            job.add_parts([part_from("figure", on_a_raft(24.0), 2)]);
            place(&mut job, 0, dvec2(100.0, 100.0), 0.0, false);
            let dragged = place(&mut job, 0, dvec2(70.0, 100.0), 0.0, false);

            let mut slide = Slide::new(&job, &job.layout.plates[0], job.layout.placements(), &[dragged].into());
            let shift = slide.towards(dvec2(25.0, 0.0));
            assert!((30.0 - shift.x - pitch).abs() < TOLERANCE, "{shift}");
        }
    }

    #[test]
    fn a_part_pressed_into_a_neighbour_slides_along_it_at_the_gap() {
        for gap in [2.0, 0.0] {
            // The disc begins 30 mm to the left of the block.
            let mut job = job_of(200.0, 200.0, [(rectangle(60.0, 120.0), 1), (disc(20.0, 32), 1)]);
            job.rules.gap = gap;
            place(&mut job, 0, dvec2(100.0, 100.0), 0.0, false);
            let dragged = place(&mut job, 1, dvec2(30.0, 80.0), 0.0, false);
            let mut slide = Slide::new(&job, &job.layout.plates[0], job.layout.placements(), &[dragged].into());

            // The pointer rests inside the block for some frames.
            let mut shift = DVec2::ZERO;
            for _ in 0..20 {
                shift = slide.towards(dvec2(50.0, 30.0));
            }
            assert!((shift.x - (30.0 - gap)).abs() < TOLERANCE, "{shift}");
            assert!((shift.y - 30.0).abs() < 0.2, "{shift}");

            job.layout.plates[0].placements[1].pose.position += shift;
            assert_eq!(check(&job), []);

            // It goes right across, where there is room again, and then past the platform's edge.
            assert_eq!(slide.towards(dvec2(130.0, 0.0)), dvec2(130.0, 0.0));
            assert!((slide.towards(dvec2(300.0, 0.0)).x - 160.0).abs() < TOLERANCE);
        }
    }
}
