//! Stopping parts that are moved by hand at the platform's margin.
//!
//! The platform is convex, so parts are inside if the corners of their hulls are. A shift that takes a corner outside
//! is pushed straight back in, which leaves its share along the edge. So the parts slide along the edge, and round its
//! corners.

use super::room::Room;
use crate::job::check::TOLERANCE;
use crate::job::job::Job;
use crate::job::layout::{Placement, Plate};
use crate::job::machine::{Platform, Tangent};
use glam::DVec2;

/// Straight sides take one push each. Between two arcs the pushes only close in on the answer.
const MOST_PUSHES: usize = 50;
/// A shift may cross the margin by this much, in mm, which is well within what the check allows.
const ROUNDING: f64 = TOLERANCE / 10.0;

/// The edge of a plate, as it limits the shift of some parts that move together.
pub struct Fence {
    platform: Platform,
    corners: Vec<Corner>,
    /// The last shift that was allowed.
    shift: DVec2,
    /// The room to spare that a shift must leave, in mm. It is 0 unless the parts began across the margin.
    least_room: f64,
}

struct Corner {
    position: DVec2,
    /// The margin and the part's allowance together, in mm.
    clearance: f64,
}

impl Fence {
    pub fn new(job: &Job, plate: &Plate, moving: &[Placement]) -> Self {
        let mut corners = Vec::new();
        for placed in moving {
            let clearance = job.rules.margin + job.allowance_of(job.part(placed.copy.part));
            let hull = job.model_of(placed).hull().iter().copied().map(placed.pose.mapping());
            corners.extend(hull.map(|position| Corner { position, clearance }));
        }

        let platform = job.surface_of(plate).platform();
        let mut fence = Self { platform, corners, shift: DVec2::ZERO, least_room: 0.0 };
        fence.least_room = fence.room_at(DVec2::ZERO).spare.min(0.0);
        fence
    }

    /// The shift nearest to `wanted` that keeps the parts inside the margin. Parts that are across it already do not
    /// jump back. They may come in, and go no further out.
    pub fn towards(&mut self, wanted: DVec2) -> DVec2 {
        let mut shift = wanted;
        for _ in 0..MOST_PUSHES {
            let room = self.room_at(shift);
            let lacking = self.least_room - room.spare;
            if lacking <= ROUNDING {
                self.shift = shift;
                self.least_room = room.spare.clamp(self.least_room, 0.0);
                break;
            }
            shift += room.way_out * lacking;
        }
        self.shift
    }

    fn room_at(&self, shift: DVec2) -> Room {
        let mut room = Room::UNLIMITED;
        for corner in &self.corners {
            for Tangent { room: to_edge, inward } in self.platform.tangents_at(corner.position + shift) {
                room.limit_to(to_edge - corner.clearance, inward);
            }
        }
        room
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::rectangle;
    use crate::job::check;
    use crate::testing::{job_of, place};
    use glam::dvec2;

    /// Squares of 20 mm at these positions, on a platform of 200 mm with a margin of 3 and an allowance of 1.
    fn squares_at(positions: &[DVec2]) -> Job {
        let mut job = job_of(200.0, 200.0, [(rectangle(20.0, 20.0), 2)]);
        job.rules.margin = 3.0;
        job.rules.allowance = 1.0;
        for &position in positions {
            place(&mut job, 0, position, 0.0, true);
        }
        job
    }

    fn fence_round_all(job: &Job) -> Fence {
        Fence::new(job, &job.layout.plates[0], &job.layout.plates[0].placements)
    }

    #[test]
    fn a_group_stops_where_its_first_part_meets_the_margin_and_slides_along_it() {
        let mut fence = fence_round_all(&squares_at(&[dvec2(50.0, 50.0), dvec2(100.0, 80.0)]));

        assert_eq!(fence.towards(dvec2(5.0, -7.0)), dvec2(5.0, -7.0));
        assert_eq!(fence.towards(dvec2(400.0, 30.0)), dvec2(86.0, 30.0));
        assert_eq!(fence.towards(dvec2(-400.0, 400.0)), dvec2(-36.0, 106.0));
    }

    #[test]
    fn a_part_that_is_led_round_and_round_a_circular_platform_stays_at_its_edge() {
        let mut job = squares_at(&[dvec2(100.0, 100.0)]);
        job.machine.platform.corner_radius = 100.0;
        let mut fence = fence_round_all(&job);

        for degrees in 0..1000 {
            let direction = DVec2::from_angle(f64::from(degrees).to_radians());
            let shift = fence.towards(direction * 300.0);
            job.layout.plates[0].placements[0].pose.position = shift + 100.0;

            assert_eq!(check(&job), [], "{degrees}");
            assert!(shift.dot(direction) > 80.0, "{degrees}: {shift}");
        }
    }

    #[test]
    fn a_part_that_is_across_the_margin_comes_in_freely_and_then_stays_in() {
        let mut fence = fence_round_all(&squares_at(&[dvec2(0.0, 50.0)]));

        assert_eq!(fence.towards(dvec2(-5.0, 2.0)), dvec2(0.0, 2.0));
        assert_eq!(fence.towards(dvec2(1.0, 0.0)), dvec2(1.0, 0.0));
        assert_eq!(fence.towards(dvec2(60.0, 0.0)), dvec2(60.0, 0.0));
        assert_eq!(fence.towards(dvec2(0.0, 0.0)), dvec2(14.0, 0.0));
    }
}
