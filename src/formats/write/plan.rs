//! What the drawings of a layout share: the platform's outline, and each part's number and the place for it.

use crate::geometry::primitives::roomiest_point;
use crate::geometry::{Bounds, Outline};
use crate::job::{Feature, Job, ModelKey, PartId, Placement, Plate, copies_by_model};
use glam::DVec2;
use rayon::prelude::*;
use std::collections::BTreeMap;

pub struct Plan<'a> {
    pub job: &'a Job,
    /// For each placed part and orientation, in its own coordinates: the point for a label, and the room round it.
    spots: BTreeMap<ModelKey, (DVec2, f64)>,
}

/// A part's place in the parts list, from 1: the same in every export.
pub fn number_of(job: &Job, part: PartId) -> usize {
    job.parts().partition_point(|other| other.id <= part)
}

/// The zones of a plate's sheet, but for its holes.
pub fn zones_of<'a>(job: &'a Job, plate: &Plate) -> impl Iterator<Item = (&'a Outline, Feature)> {
    let barriers = job.sheet_of(plate).into_iter().flat_map(|sheet| sheet.barriers());
    barriers.map(|it| (&it.outline, it.feature)).filter(|it| !matches!(it.1, Feature::Void | Feature::Colour(0)))
}

pub fn marks_of(job: &Job, placed: &Placement) -> impl Iterator<Item = Vec<DVec2>> {
    job.part(placed.copy.part).marks.iter().map(|line| job.model_of(placed).placed_line(line, placed.pose))
}

/// The platform, and whatever the operator has locked beyond it.
pub fn extent_of(job: &Job, plate: &Plate) -> Bounds {
    let corners = plate
        .placements
        .iter()
        .flat_map(|placed| job.model_of(placed).hull().iter().copied().map(placed.pose.mapping()));
    let platform = Bounds { min: DVec2::ZERO, max: job.platform_of(plate).size };
    Bounds::of(corners.filter(|&corner| !platform.grown(0.01).contains(corner))).union(platform)
}

pub fn footprint_of(job: &Job, placed: &Placement) -> Outline {
    job.model_of(placed).footprint().mapped(placed.pose.mapping())
}

impl<'a> Plan<'a> {
    pub fn of(job: &'a Job) -> Self {
        let spot = |(key @ ModelKey { part, orientation }, _): (ModelKey, usize)| {
            (key, roomiest_point(job.part(part).model_in(orientation).footprint()))
        };
        Self { job, spots: copies_by_model(job.layout.placements()).into_par_iter().map(spot).collect() }
    }

    /// Where on the platform a copy's label goes, and the room round it.
    pub fn spot_on(&self, placed: &Placement) -> (DVec2, f64) {
        let (point, room) = self.spots[&placed.model_key()];
        (placed.pose.mapping()(point), room)
    }

    /// A height at which the part's name is about as long as the part.
    pub fn name_height(&self, placed: &Placement) -> f64 {
        let part = self.job.part(placed.copy.part);
        let room = self.job.model_of(placed).area().sqrt();
        (room * 1.6 / part.name.chars().count().max(8) as f64).min(room / 5.0)
    }
}
