//! Making the shapes of a job's parts, one for each orientation that a part offers, and numbering them.
//!
//! Each part prefers one orientation, and its shape for that gets the part's own number:
//!
//! ```text
//!   | preferred shape of part 0, 1, 2, … | other shapes of part 0, of part 1, … |
//! ```

use super::angles::AngleRules;
use super::indices::{PartIndex, ShapeIndex};
use super::scale::angle_count_for;
use super::shape::{AboveRaft, Shape, ZoneRules};
use super::tuning::{CURING_BANDS, ROOMY};
use crate::geometry::primitives::rectangle;
use crate::geometry::{Bounds, Outline, Pose, ring_area, ring_edges, squaring_angle};
use crate::job::{Job, Model, OrientationIndex, Part, RaftLevels, misfit};
use crate::pack::objective::Objective;
use crate::pack::shape::{Collider, Scale};
use glam::DVec2;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};
use typed_index_collections::TiVec;

/// Which outline the search takes a part to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlines {
    True,
    /// The least rectangle that holds the true outline.
    Boxes,
}

/// All that a part's collider depends on, besides the scale.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ColliderKey {
    /// Models never change, and the versions of a job share them, so the address tells one from another.
    model_address: usize,
    has_open_holes: bool,
    leaves_out_the_raft: bool,
}

impl ColliderKey {
    pub fn new(job: &Job, part: &Part, orientation: OrientationIndex) -> Self {
        let model_address = Arc::as_ptr(part.model_in(orientation)).addr();
        Self { model_address, has_open_holes: job.holes_open(part), leaves_out_the_raft: false }
    }

    pub fn above_the_raft(self) -> Self {
        Self { leaves_out_the_raft: true, ..self }
    }
}

/// Colliders that need not be made again.
pub type KnownColliders = FxHashMap<ColliderKey, Arc<Collider>>;

pub struct PartShapes {
    pub shapes: TiVec<ShapeIndex, Shape>,
    /// The shapes of each part, with the preferred one first.
    pub orientations: TiVec<PartIndex, Vec<ShapeIndex>>,
}

impl PartShapes {
    pub fn new(job: &Job, objective: Objective, outlines: Outlines, scale: Scale, known: &KnownColliders) -> Self {
        let tallest = job.parts().iter().flat_map(Part::models).map(|model| model.built_height()).fold(0.0, f64::max);
        let maker = ShapeMaker { job, outlines, scale, known, band_height: tallest / CURING_BANDS as f64 };
        let colours = job.colours();

        let shapes_of = |(index, part): (usize, &Part)| -> Vec<Shape> {
            let colour = part.needs.matching.as_deref().map(|group| colours[group]);
            let orientations = (0..).map(OrientationIndex).take(part.models().count());
            orientations.map(|orientation| maker.shape_of(index.into(), orientation, colour)).collect()
        };
        let mut by_part: Vec<Vec<Shape>> = job.parts().par_iter().enumerate().map(shapes_of).collect();

        sort_by_preference(job, objective, &mut by_part);
        Self::numbered(by_part)
    }

    /// Whether every shape has a raft that merges with that of every other.
    pub fn all_rafts_merge(&self) -> bool {
        let levels: Option<Vec<RaftLevels>> =
            self.shapes.iter().map(|shape| Some(shape.above_raft.as_ref()?.levels)).collect();
        let strictest = levels.and_then(|levels| levels.into_iter().reduce(RaftLevels::strictest));
        strictest.is_some_and(|levels| levels.may_merge_with(levels))
    }

    fn numbered(mut by_part: Vec<Vec<Shape>>) -> Self {
        let mut shapes = TiVec::new();
        let mut orientations = TiVec::new();
        for own in &mut by_part {
            let preferred = shapes.push_and_get_key(own.remove(0));
            orientations.push(vec![preferred]);
        }

        for (indices, others) in orientations.iter_mut().zip(by_part) {
            for shape in others {
                indices.push(shapes.push_and_get_key(shape));
            }
        }
        Self { shapes, orientations }
    }
}

/// Puts the orientations that may fit first. Among those, the one that takes least room leads, unless there is room
/// enough for every part to keep the order that it came with.
fn sort_by_preference(job: &Job, objective: Objective, by_part: &mut [Vec<Shape>]) {
    let bulk: f64 = job.parts().iter().zip(&*by_part).map(|(part, own)| f64::from(part.quantity) * own[0].bulk).sum();
    let is_roomy = bulk < ROOMY * job.platform().area() && !objective.rewards_spare_room();

    for own in by_part {
        if !is_roomy {
            own.sort_by(|a, b| a.bulk.total_cmp(&b.bulk));
        }
        // The sort is stable, so the order so far holds among those that may fit.
        own.sort_by_key(|shape| !shape.may_fit());
    }
}

struct ShapeMaker<'a> {
    job: &'a Job,
    outlines: Outlines,
    scale: Scale,
    known: &'a KnownColliders,
    /// The height of one band for the limit on cured area, in mm.
    band_height: f64,
}

impl ShapeMaker<'_> {
    fn shape_of(&self, index: PartIndex, orientation: OrientationIndex, colour: Option<u8>) -> Shape {
        let job = self.job;
        let part = &job.parts()[usize::from(index)];
        let model = part.model_in(orientation);
        let collider = self.collider_of(ColliderKey::new(job, part, orientation), model, job.outline_of(part, model));
        let halo = job.rules.gap / 2.0 + job.allowance_of(part);

        let above_raft = self.above_raft_of(part, orientation);
        let bulk = match job.raft_of(part, model).zip(above_raft.as_ref()) {
            Some((raft, above)) => bulk_of(raft.above(), &above.collider.hull, halo),
            None => bulk_of(model.footprint(), &collider.hull, halo),
        };

        let misfit = misfit(job, part, model);
        let angle_rules = AngleRules::new(job, part, model, &collider.hull);
        let angles = if misfit.is_some() { Vec::new() } else { angle_rules.scan_angles(angle_count_for(self.scale)) };

        Shape {
            part: Some(index),
            orientation,
            height: part.height_on(model, &job.machine),
            area: job.area_of(part, model),
            bulk,
            above_raft,
            sections: self.sections_of(model),
            square_angles: (0..angles.len()).filter(|&angle| angle_rules.is_square(angles[angle])).collect(),
            may_rotate_freely: angle_rules.may_rotate_freely(),
            masks: angles.iter().map(|_| OnceLock::new()).collect(),
            angles,
            zone_rules: ZoneRules {
                needs: part.needs.clone(),
                sensitive: std::array::from_fn(|quality| self.sensitive_to(quality as u8, part, model, &collider)),
                grain: part.needs.grain_of(model),
                colour,
            },
            misfit,
            ..Shape::bare(collider, halo)
        }
    }

    /// The collider of `outline`, which is all or some of the model's footprint.
    fn collider_of(&self, key: ColliderKey, model: &Model, outline: &Outline) -> Arc<Collider> {
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        Arc::new(match self.outlines {
            Outlines::True => Collider::new(outline, self.scale),
            Outlines::Boxes => Collider::new(&rectangle_round(outline, model), self.scale),
        })
    }

    fn above_raft_of(&self, part: &Part, orientation: OrientationIndex) -> Option<AboveRaft> {
        let model = part.model_in(orientation);
        let raft = self.job.raft_of(part, model)?;

        let key = ColliderKey::new(self.job, part, orientation).above_the_raft();
        let collider = self.collider_of(key, model, self.job.outline_above(part, raft));
        Some(AboveRaft { levels: raft.levels(), collider })
    }

    /// The region of the part that must keep off zones of this quality. Only sheets have zones, so without them the
    /// collider of the `whole` part will do.
    fn sensitive_to(&self, quality: u8, part: &Part, model: &Model, whole: &Arc<Collider>) -> Option<Arc<Collider>> {
        let has_sheets = !self.job.stock().sheets().is_empty();
        match part.needs.sensitive_to(model, quality)? {
            Cow::Owned(region) if has_sheets => Some(Arc::new(Collider::new(&region, self.scale))),
            _ => Some(whole.clone()),
        }
    }

    fn sections_of(&self, model: &Model) -> Vec<f64> {
        if self.job.rules.max_section.is_none() {
            return Vec::new();
        }
        (0..CURING_BANDS)
            .map(|band| band as f64 * self.band_height)
            .take_while(|&foot| foot < model.built_height())
            .map(|foot| model.section_between(foot, foot + self.band_height))
            .collect()
    }
}

fn bulk_of(outline: &Outline, hull: &[DVec2], halo: f64) -> f64 {
    let area_of_halo: f64 = ring_edges(hull).map(|edge| edge.direction().length() * halo).sum();
    outline.area().midpoint(ring_area(hull)) + area_of_halo
}

/// The rectangle round `outline` that lies square to the least one round the model's whole footprint.
fn rectangle_round(outline: &Outline, model: &Model) -> Outline {
    let squared = Pose::new(DVec2::ZERO, squaring_angle(model.hull()));
    let bounds = Bounds::of(outline.points().map(squared.mapping()));
    rectangle(bounds.size().x, bounds.size().y).mapped(|corner| squared.inverse_mapping()(corner + bounds.centre()))
}
