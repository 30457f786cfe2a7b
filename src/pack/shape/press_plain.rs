//! The innermost loop, one probe at a time. It runs on any processor, and is the judge of the vector version.

use super::collider::Probing;
use super::discs::{Disc, LANES};
use super::pressure::{Frame, Pressure};
use crate::geometry::DistanceField;
use glam::Vec2;

pub fn press(probing: &Probing, field: &DistanceField, frame: Frame) -> Pressure {
    let mut sum = Pressure { energy: 0.0, push: Vec2::ZERO, moment: 0.0, depth: f32::MIN };

    for (index, cluster) in probing.clusters.iter().enumerate() {
        let bound = probing.cluster_bounds[index / LANES].lane(index % LANES);
        let bound_depth = depth_of_bound(bound, field, frame);
        if bound_depth <= 0.0 {
            sum.depth = sum.depth.max(bound_depth);
            continue;
        }

        for lane in 0..LANES {
            let probe = cluster.lane(lane);
            let arm = frame.rotation.rotate(probe.centre);
            let (distance, gradient) = field.sample(arm + frame.origin);
            let depth = reach_of(probe, frame) - distance;

            sum.depth = sum.depth.max(depth);
            if depth > 0.0 {
                sum.energy += depth * depth;
                sum.push += gradient * depth;
                sum.moment += arm.perp_dot(gradient) * depth;
            }
        }
    }
    sum
}

/// How far the disc's centre must stay from the other outline.
#[inline]
fn reach_of(disc: Disc, frame: Frame) -> f32 {
    frame.clearance + disc.radius * frame.cells_per_mm
}

/// No probe within `bound` lies deeper than this. The bound may be so large that it touches from beyond the field.
#[inline]
fn depth_of_bound(bound: Disc, field: &DistanceField, frame: Frame) -> f32 {
    let centre = frame.rotation.rotate(bound.centre) + frame.origin;
    let (distance, _) = field.sample(centre);

    // The outline lies inside the field's box, so the way to the box and the way on from there meet at 90° or more.
    let beyond_squared = centre.distance_squared(centre.max(Vec2::ZERO).min(field.last()));
    reach_of(bound, frame) - (distance * distance + beyond_squared).sqrt().copysign(distance)
}
