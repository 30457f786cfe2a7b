//! The angles at which a part is scanned for a place.
//!
//! They are spread evenly round the circle, and snapped to those that the part's rule allows. For a part that may
//! rotate freely they start from the angle that lays it square, which suits straight edges. A part whose grain must
//! follow a sheet's pull also gets the angles along each pull, and those at the ends of its tolerance.

use crate::geometry::squaring_angle;
use crate::job::{Feature, Job, Model, Part, Rotation, fitting_angles};
use glam::DVec2;

/// What decides the angles of one part in one orientation. All angles are in degrees.
pub struct AngleRules<'a> {
    job: &'a Job,
    part: &'a Part,
    model: &'a Model,
    rule: Rotation,
    /// An angle that lays the part square to the platform.
    square: f64,
    grain: f64,
    /// The directions of pull that the part must mind.
    pulls: Vec<f64>,
}

impl<'a> AngleRules<'a> {
    pub fn new(job: &'a Job, part: &'a Part, model: &'a Model, hull: &[DVec2]) -> Self {
        let rule = job.rotation_of(part);
        Self {
            job,
            part,
            model,
            rule,
            square: if rule == Rotation::Free { squaring_angle(hull) } else { 0.0 },
            grain: part.needs.grain_of(model),
            pulls: if part.needs.pull_tolerance.is_some() { pulls_in(job) } else { Vec::new() },
        }
    }

    /// Whether settling may change the part's angle. It could take a part that minds a pull out of its tolerance.
    pub fn may_rotate_freely(&self) -> bool {
        self.rule == Rotation::Free && self.pulls.is_empty()
    }

    /// The angles to scan at, in ascending order, without those at which the part is too large for the platform.
    /// Before that, `count` of them are spread round the circle.
    pub fn scan_angles(&self, count: usize) -> Vec<f64> {
        let evenly = |step: usize| self.rule.snap(self.square + 360.0 * step as f64 / count as f64);
        let mut angles: Vec<f64> = (0..count).map(evenly).collect();

        let tolerance = self.part.needs.pull_tolerance.unwrap_or(0.0);
        for pull in &self.pulls {
            for reversal in [0.0, 180.0] {
                let along_pull = pull - self.grain + reversal;
                angles.extend([0.0, -tolerance, tolerance].map(|stray| self.rule.snap(along_pull + stray)));
            }
        }

        angles.sort_by(f64::total_cmp);
        angles.dedup();
        fitting_angles(self.job, self.part, self.model, angles)
    }

    /// Whether this angle lays the part square to the platform or, if it minds a pull, right along one.
    pub fn is_square(&self, degrees: f64) -> bool {
        if self.pulls.is_empty() {
            Rotation::Step(90.0).allows(degrees - self.square)
        } else {
            self.pulls.iter().any(|pull| Rotation::Step(180.0).allows(degrees + self.grain - pull))
        }
    }
}

/// The directions of pull on the job's sheets, each once.
fn pulls_in(job: &Job) -> Vec<f64> {
    let mut pulls = Vec::new();
    for zone in job.stock().sheets().iter().flat_map(|sheet| &sheet.zones) {
        if let Feature::Pull(pull) = zone.feature {
            pulls.push(pull);
        }
    }
    pulls.sort_by(f64::total_cmp);
    pulls.dedup();
    pulls
}
