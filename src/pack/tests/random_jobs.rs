//! Strategies that make up awkward jobs.

use super::support::limit_plates;
use crate::geometry::Outline;
use crate::geometry::primitives::{disc, frame, polygon, rectangle};
use crate::job::{Job, KeepOut, Rotation};
use crate::testing::{job_of, place};
use glam::{DVec2, dvec2};
use proptest::prelude::*;
use proptest::sample::select;
use std::f64::consts::TAU;

/// Corners at these distances from the origin, at even angles.
pub fn star_corners(radii: &[f64]) -> Vec<DVec2> {
    let step = TAU / radii.len() as f64;
    radii.iter().enumerate().map(|(index, radius)| DVec2::from_angle(step * index as f64) * radius).collect()
}

fn two_islands(apart: f64) -> Outline {
    let island_at = |x: f64| disc(8.0, 7).mapped(|point| point + dvec2(x, 0.0)).polygons;
    Outline { polygons: [island_at(0.0), island_at(apart)].concat() }
}

fn any_outline() -> impl Strategy<Value = Outline> {
    prop_oneof![
        prop::collection::vec(2.0..24.0, 3..12).prop_map(|radii| polygon(star_corners(&radii))),
        (1..45u8, 1..45u8).prop_map(|(width, depth)| rectangle(width.into(), depth.into())),
        (20.0..60.0, 0.3..0.95).prop_map(|(side, open)| frame(side, side * open)),
        (10.0..40.0).prop_map(two_islands),
    ]
}

prop_compose! {
    pub fn any_job()(
        parts in prop::collection::vec((any_outline(), 1..7u32), 1..5),
        (width, depth, rounding) in (50.0..130.0f64, 50.0..130.0f64, select(&[0.0, 0.0, 0.2, 0.5])),
        [gap, margin, allowance] in [
            select(&[0.0, 0.3, 2.0, 6.0]),
            select(&[0.0, 0.0, 1.0, 4.0]),
            select(&[0.0, 0.0, 0.0, 1.5]),
        ],
        rotation in select(&[Rotation::Free, Rotation::None, Rotation::Step(90.0), Rotation::Step(50.0)]),
        max_plates in prop::option::of(1..3usize),
        keep_out in prop::option::of((0.0..100.0, 0.0..100.0, 1.0..15.0)),
        lock in prop::option::of((0.0..100.0, 0.0..100.0, 0.0..360.0)),
    ) -> Job {
        let mut job = job_of(width, depth, parts);
        job.machine.platform.corner_radius = rounding * width.min(depth);
        job.rules.gap = gap;
        job.rules.margin = margin;
        job.rules.allowance = allowance;
        job.rules.rotation = rotation;
        limit_plates(&mut job, max_plates);

        if let Some((x, y, radius)) = keep_out {
            job.keep_outs.push(KeepOut::Circle { centre: dvec2(x, y), radius });
        }
        if let Some((x, y, degrees)) = lock {
            place(&mut job, 0, dvec2(x, y), degrees, true);
        }
        job
    }
}
