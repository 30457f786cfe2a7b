//! What the search knows of a part in one orientation, or of a keep-out.

use super::indices::PartIndex;
use super::tuning::FREE_ANGLES;
use crate::geometry::{Outline, ring_area, ring_edges, squaring_angle};
use crate::job::{FLAWLESS, Feature, Job, Needs, OrientationIndex, Reason, Rotation, fitting_angles, misfit};
use crate::pack::shape::{Collider, Mask, Scale};
use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// The job's height is cut into so many bands, for the limit on cured area.
pub const BANDS: usize = 128;

#[derive(Debug)]
pub struct Shape {
    /// The part's index in the job, and which of its models this is.
    part: Option<PartIndex>,
    pub orientation: OrientationIndex,
    pub height: f64,
    /// The most that it cures in each band up to its top. Empty unless there is a limit on that.
    pub sections: Vec<f64>,
    pub collider: Arc<Collider>,
    /// Two items stay the sum of their halos apart.
    pub halo: f64,
    /// The collider's radius and its halo.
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
    pub needs: Needs,
    pub misfit: Option<Reason>,
    /// Found to fit on no sheet.
    pub(super) is_hopeless: AtomicBool,
    pub(super) is_of_hopeless_kit: AtomicBool,
    /// What an obstacle is. None for a part.
    pub feature: Option<Feature>,
    /// For each quality of zone, what of the part must keep off it.
    pub sensitive: [Option<Arc<Collider>>; FLAWLESS as usize],
    /// In its own coordinates, in degrees.
    pub grain: f64,
    /// That of the parts that it must match.
    pub colour: Option<u8>,
}

impl Shape {
    pub fn obstacle(outline: &Outline, feature: Feature, halo: f64, scale: Scale) -> Self {
        Self { feature: Some(feature), ..Self::unturning(Arc::new(Collider::new(outline, scale)), halo) }
    }

    fn unturning(collider: Arc<Collider>, halo: f64) -> Self {
        let (angles, square_angles, masks) = Default::default();
        Self {
            part: None,
            needs: Needs::default(),
            orientation: Default::default(),
            height: 0.0,
            sections: Vec::new(),
            reach: collider.radius + halo,
            collider,
            halo,
            area: 0.0,
            bulk: 0.0,
            radians_per_mm: 0.0,
            angles,
            square_angles,
            masks,
            misfit: None,
            is_hopeless: AtomicBool::new(false),
            is_of_hopeless_kit: AtomicBool::new(false),
            feature: None,
            sensitive: Default::default(),
            grain: 0.0,
            colour: None,
        }
    }

    /// `tallest` is the height of the job's tallest model.
    pub fn of_part(
        job: &Job,
        index: PartIndex,
        orientation: OrientationIndex,
        collider: Arc<Collider>,
        tallest: f64,
        scale: Scale,
        colour: Option<u8>,
    ) -> Self {
        let (part, band) = (&job.parts()[usize::from(index)], tallest / BANDS as f64);
        let model = part.model_in(orientation);
        let (rule, misfit, height) = (job.rotation_of(part), misfit(job, part, model), model.size().z);
        let feet =
            (0..BANDS).map(|k| k as f64 * band).take_while(|&foot| foot < height && job.rules.max_section.is_some());
        let halo = job.rules.gap / 2.0 + job.allowance_of(part);
        let square = if rule == Rotation::Free { squaring_angle(&collider.hull) } else { 0.0 };
        let evenly = (0..FREE_ANGLES).map(|k| rule.snap(square + 360.0 * k as f64 / FREE_ANGLES as f64));
        let (grain, pulls) = (part.needs.grain_of(model), pulls_on(job, part));
        let most = part.needs.pull_tolerance.unwrap_or(0.0);
        let along_pulls = pulls.iter().flat_map(|pull| [0.0, 180.0].map(|half| pull - grain + half));
        let mut angles: Vec<f64> =
            evenly.chain(along_pulls.flat_map(|along| [0.0, -most, most].map(|off| rule.snap(along + off)))).collect();
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        let angles = if misfit.is_some() { Vec::new() } else { fitting_angles(job, part, model, angles) };
        let is_square = |&index: &usize| match &pulls[..] {
            [] => Rotation::Step(90.0).allows(angles[index] - square),
            _ => pulls.iter().any(|pull| Rotation::Step(180.0).allows(angles[index] + grain - pull)),
        };
        let sensitive = |quality: usize| match part.needs.sensitive_to(model, quality as u8)? {
            Cow::Owned(partly) if !job.stock().sheets().is_empty() => Some(Arc::new(Collider::new(&partly, scale))),
            _ => Some(collider.clone()),
        };
        Self {
            part: Some(index),
            needs: part.needs.clone(),
            colour,
            orientation,
            height,
            sections: feet.map(|foot| model.section_between(foot, foot + band)).collect(),
            area: model.area(),
            bulk: model.area().midpoint(ring_area(&collider.hull))
                + ring_edges(&collider.hull).map(|edge| edge.direction().length() * halo).sum::<f64>(),
            sensitive: std::array::from_fn(sensitive),
            grain,
            // Settling could turn it out of its tolerance.
            radians_per_mm: if rule == Rotation::Free && pulls.is_empty() { collider.gyration.recip() } else { 0.0 },
            square_angles: (0..angles.len()).filter(is_square).collect(),
            masks: angles.iter().map(|_| OnceLock::new()).collect(),
            angles,
            misfit,
            ..Self::unturning(collider, halo)
        }
    }

    /// The part of which this is an orientation. An obstacle has none, and must not be asked.
    pub fn part(&self) -> PartIndex {
        self.part.expect("an obstacle is no part")
    }

    pub fn is_hopeless(&self) -> bool {
        self.is_hopeless.load(Relaxed)
    }

    pub fn is_of_hopeless_kit(&self) -> bool {
        self.is_of_hopeless_kit.load(Relaxed)
    }

    /// Whether an empty plate might have a place for it.
    pub fn may_fit(&self) -> bool {
        !self.angles.is_empty() && !self.is_hopeless.load(Relaxed) && !self.is_of_hopeless_kit.load(Relaxed)
    }
}

/// The directions of pull that the part must mind.
fn pulls_on(job: &Job, part: &crate::job::Part) -> Vec<f64> {
    let zones =
        job.stock().sheets().iter().filter(|_| part.needs.pull_tolerance.is_some()).flat_map(|sheet| &sheet.zones);
    let mut pulls: Vec<f64> =
        zones.filter_map(|zone| if let Feature::Pull(pull) = zone.feature { Some(pull) } else { None }).collect();
    pulls.sort_by(f64::total_cmp);
    pulls.dedup();
    pulls
}
