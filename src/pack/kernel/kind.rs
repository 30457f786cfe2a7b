//! What the search knows of a part in one stance, or of a keep-out.

use super::raster::Mask;
use super::shape::{Scale, Shape};
use super::tuning::FREE_ANGLES;
use crate::geometry::{Outline, ring_area, ring_edges, squaring_angle};
use crate::job::{Job, Reason, Rotation, fitting_angles, misfit};
use std::sync::{Arc, OnceLock};

/// The job's height is cut into so many bands, for the limit on cured area.
pub const BANDS: usize = 128;

#[derive(Debug)]
pub struct Kind {
    /// The part's index in the job, and which of its models this is.
    pub part: usize,
    pub stance: u8,
    pub height: f64,
    /// The most that it cures in each band up to its top. Empty unless there is a limit on that.
    pub sections: Vec<f64>,
    pub shape: Arc<Shape>,
    /// Two items stay the sum of their halos apart.
    pub halo: f64,
    /// The shape's radius and its halo.
    pub reach: f64,
    /// The true footprint's.
    pub area: f64,
    /// The room that it takes up: the mean of its area and its hull's, with its halo.
    pub bulk: f64,
    /// How far a settling step of 1 mm turns it: 0 unless it may turn freely.
    pub radians_per_mm: f64,
    /// The angles to scan at, ascending, in degrees. None if it fits nowhere.
    pub angles: Vec<f64>,
    /// Indices of the angles that lay it square to the platform.
    pub square_angles: Vec<usize>,
    pub masks: Vec<OnceLock<Mask>>,
    pub misfit: Option<Reason>,
}

impl Kind {
    pub fn obstacle(outline: &Outline, halo: f64, scale: Scale) -> Self {
        Self::unturning(Arc::new(Shape::new(outline, scale)), halo)
    }

    fn unturning(shape: Arc<Shape>, halo: f64) -> Self {
        let (angles, square_angles, masks) = Default::default();
        Self {
            part: usize::MAX,
            stance: 0,
            height: 0.0,
            sections: Vec::new(),
            reach: shape.radius + halo,
            shape,
            halo,
            area: 0.0,
            bulk: 0.0,
            radians_per_mm: 0.0,
            angles,
            square_angles,
            masks,
            misfit: None,
        }
    }

    /// `tallest` is the height of the job's tallest model.
    pub fn of_part(job: &Job, index: usize, stance: u8, shape: Arc<Shape>, tallest: f64) -> Self {
        let (part, band) = (&job.parts()[index], tallest / BANDS as f64);
        let model = part.model_in(stance);
        let (rule, misfit, height) = (job.rotation_of(part), misfit(job, part, model), model.size().z);
        let feet =
            (0..BANDS).map(|k| k as f64 * band).take_while(|&foot| foot < height && job.rules.max_section.is_some());
        let halo = job.rules.gap / 2.0 + job.allowance_of(part);
        let square = if rule == Rotation::Free { squaring_angle(&shape.hull) } else { 0.0 };
        let evenly = (0..FREE_ANGLES).map(|k| rule.snap(square + 360.0 * k as f64 / FREE_ANGLES as f64));
        let mut angles: Vec<f64> = evenly.collect();
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        let angles = if misfit.is_some() { Vec::new() } else { fitting_angles(job, part, model, angles) };
        let is_square = |&index: &usize| Rotation::Step(90.0).allows(angles[index] - square);
        Self {
            part: index,
            stance,
            height,
            sections: feet.map(|foot| model.section_between(foot, foot + band)).collect(),
            area: model.area(),
            bulk: model.area().midpoint(ring_area(&shape.hull))
                + ring_edges(&shape.hull).map(|edge| edge.direction().length() * halo).sum::<f64>(),
            radians_per_mm: if rule == Rotation::Free { shape.gyration.recip() } else { 0.0 },
            square_angles: (0..angles.len()).filter(is_square).collect(),
            masks: angles.iter().map(|_| OnceLock::new()).collect(),
            angles,
            misfit,
            ..Self::unturning(shape, halo)
        }
    }

    /// Whether an empty plate might have a place for it.
    pub fn may_fit(&self) -> bool {
        !self.angles.is_empty()
    }
}
