//! A job together with its catalogue of shapes, and the questions that need both.

use super::counts::{Counts, members_of};
use super::indices::{ItemIndex, PartIndex, ShapeIndex};
use super::item::Item;
use super::obstacles::Obstacles;
use super::part_shapes::{ColliderKey, KnownColliders, Outlines, PartShapes};
use super::plate::WorkingPlate;
use super::scale::{raster_cell_for, scale_of};
use super::shape::Shape;
use super::shapes::Shapes;
use super::tuning::{MOST_PREPARED_AT_ONCE, PLATE_KNEE, STRIP_KNEE};
use crate::geometry::Outline;
use crate::job::{CopyId, Job, Kit, Part, SurfaceIndex, TOLERANCE};
use crate::pack::objective::{Charge, Objective};
use crate::pack::shape::Scale;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::atomic::Ordering::Relaxed;
use typed_index_collections::{TiSlice, TiVec};

#[derive(Debug)]
pub struct Problem {
    pub job: Job,
    pub shapes: Shapes,
    /// The shapes of each part, one for each of its orientations, with the preferred one first.
    pub orientations: TiVec<PartIndex, Vec<ShapeIndex>>,
    pub kits: Vec<Kit>,
    /// The area of the platform, or of the largest sheet, in mm².
    pub plate_area: f64,
    /// Every part is taken for its least rectangle.
    pub is_of_boxes: bool,
    objective: Objective,
    scale: Scale,
    obstacles: Obstacles,
    /// The copies that the operator has locked.
    pub(super) locked: FxHashSet<CopyId>,
}

impl Problem {
    /// Colliders are slow to make, so this takes over those of an `earlier` version of the job that still hold.
    pub fn new(job: &Job, earlier: Option<&Self>) -> Self {
        Self::build(job, Outlines::True, earlier)
    }

    /// Takes every part for its least rectangle. A box holds its part, so what fits here fits with true outlines too.
    pub fn of_boxes(&self) -> Self {
        let mut boxes = Self::build(&self.job, Outlines::Boxes, None);
        boxes.pursue(self.objective);
        boxes
    }

    fn build(job: &Job, outlines: Outlines, earlier: Option<&Self>) -> Self {
        let platform = job.platform();
        let objective = Objective::of(job);
        let scale = scale_of(job);
        let half_gap = job.rules.gap / 2.0;
        let edge_halo = job.rules.margin - half_gap;

        let known = match earlier {
            Some(earlier) if earlier.scale == scale => earlier.colliders(),
            _ => KnownColliders::default(),
        };
        let part_shapes = PartShapes::new(job, objective, outlines, scale, &known);
        let all_rafts_merge = part_shapes.all_rafts_merge();
        let PartShapes { mut shapes, orientations } = part_shapes;
        let obstacles = Obstacles::new(job, edge_halo, scale, &mut shapes);
        if shapes.len() <= MOST_PREPARED_AT_ONCE {
            shapes.raw.par_iter().for_each(|shape| {
                shape.collider.probing();
                shape.collider_against_its_like().probing();
            });
        }

        let largest_sheet = job.stock().sheets().iter().map(|sheet| sheet.area()).reduce(f64::max);
        let problem = Self {
            job: job.clone(),
            shapes: Shapes {
                all: shapes,
                unit: scale.unit,
                raster_cell: raster_cell_for(platform, scale.unit),
                half_gap,
                edge_halo,
                corner_radius: platform.corner_radius,
                strain_knee: strain_knee_for(objective),
                longest_plate: platform.size.x,
                max_section: job.rules.max_section,
                all_rafts_merge,
            },
            orientations,
            kits: job.kits(),
            plate_area: largest_sheet.unwrap_or(platform.area()),
            is_of_boxes: outlines == Outlines::Boxes,
            objective,
            scale,
            obstacles,
            locked: job.layout.placements().filter(|placed| placed.locked).map(|placed| placed.copy).collect(),
        };

        for part in problem.parts().keys() {
            if !problem.preferred(part).may_fit() {
                problem.give_up_kit_of(part);
            }
        }
        problem
    }

    /// What the search is after at present. At first that is the job's whole goal.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    pub fn pursue(&mut self, objective: Objective) {
        self.objective = objective;
        self.shapes.strain_knee = strain_knee_for(objective);
    }

    fn colliders(&self) -> KnownColliders {
        let mut known = KnownColliders::default();
        for (part, own) in self.parts().iter().zip(&self.orientations) {
            for &index in own {
                let shape = &self.shapes[index];
                let key = ColliderKey::new(&self.job, part, shape.orientation);
                known.insert(key, shape.collider.clone());
                if let Some(above) = &shape.above_raft {
                    known.insert(key.above_the_raft(), above.collider.clone());
                }
            }
        }
        known
    }
}

fn strain_knee_for(objective: Objective) -> f64 {
    match objective.charge() {
        Charge::WholePlate => PLATE_KNEE,
        Charge::LengthUsed => STRIP_KNEE,
    }
}

/// Parts and their shapes.
impl Problem {
    pub fn parts(&self) -> &TiSlice<PartIndex, Part> {
        TiSlice::from_ref(self.job.parts())
    }

    /// The part of which the item is a copy. The item must not be an obstacle.
    pub fn part_of(&self, item: &Item) -> PartIndex {
        self.shapes[item.shape].part()
    }

    /// The index of a part's shape in the orientation that it prefers.
    #[inline]
    pub fn preferred_shape(&self, part: PartIndex) -> ShapeIndex {
        // The catalogue is numbered so that the searches' inner loops need not look this up.
        let shape = ShapeIndex::from(usize::from(part));
        debug_assert_eq!(shape, self.orientations[part][0]);
        shape
    }

    /// A part's shape in the orientation that it prefers.
    #[inline]
    pub fn preferred(&self, part: PartIndex) -> &Shape {
        &self.shapes[self.preferred_shape(part)]
    }

    /// The preferred shape of each part, in the parts' order.
    pub fn preferred_shapes(&self) -> impl Iterator<Item = &Shape> {
        self.parts().keys().map(|part| self.preferred(part))
    }

    /// The shapes of a part that may fit and are low enough for the plate, with the preferred one first.
    pub fn orientations_for(
        &self,
        plate: &WorkingPlate,
        part: PartIndex,
    ) -> impl Iterator<Item = ShapeIndex> + Clone + use<'_> {
        let ceiling = plate.ceiling.unwrap_or(f64::INFINITY) + TOLERANCE;
        let suits = move |&shape: &ShapeIndex| self.shapes[shape].may_fit() && self.shapes[shape].height <= ceiling;
        self.orientations[part].iter().copied().filter(suits)
    }

    /// The least height at which a part can be built, or 0 if it fits nowhere.
    pub fn least_height(&self, part: PartIndex) -> f64 {
        let fitting = self.orientations[part].iter().map(|&shape| &self.shapes[shape]).filter(|shape| shape.may_fit());
        fitting.map(|shape| shape.height).min_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// The true outline that others must keep away from. The shape must not be an obstacle.
    pub fn outline_of(&self, shape: ShapeIndex) -> &Outline {
        let shape = &self.shapes[shape];
        let part = &self.parts()[shape.part()];
        self.job.outline_of(part, part.model_in(shape.orientation))
    }

    /// The true outline that other copies of the same shape must keep away from. The shape must not be an obstacle.
    pub fn outline_against_its_like(&self, index: ShapeIndex) -> &Outline {
        let shape = &self.shapes[index];
        let part = &self.parts()[shape.part()];
        match self.job.raft_of(part, part.model_in(shape.orientation)) {
            Some(raft) => self.job.outline_above(part, raft),
            None => self.outline_of(index),
        }
    }

    /// Notes that a part fits on no sheet, so that no more time is spent on it or on the rest of its kit.
    pub fn give_up_on(&self, part: PartIndex) {
        for &shape in &self.orientations[part] {
            self.shapes[shape].is_hopeless.store(true, Relaxed);
        }
        self.give_up_kit_of(part);
    }

    fn give_up_kit_of(&self, part: PartIndex) {
        let its_kits = self.kits.iter().filter(|kit| members_of(kit).any(|(member, _)| member == part));
        for (member, _) in its_kits.flat_map(members_of) {
            for &shape in &self.orientations[member] {
                self.shapes[shape].is_of_hopeless_kit.store(true, Relaxed);
            }
        }
    }
}

/// Working plates and what lies on them.
impl Problem {
    /// A plate of the platform, or of the first sheet, with its obstacles alone.
    pub fn empty_plate(&self) -> WorkingPlate {
        self.empty_plate_on(SurfaceIndex::default())
    }

    /// A plate of this surface, with its obstacles alone.
    pub fn empty_plate_on(&self, surface: SurfaceIndex) -> WorkingPlate {
        WorkingPlate {
            items: self.obstacles.on(surface).to_vec().into(),
            size: self.job.surface(surface).platform().size,
            surface,
            is_certified: true,
            ..WorkingPlate::default()
        }
    }

    /// The items of a plate that are parts, with their indices.
    pub fn parts_on<'a>(&self, plate: &'a WorkingPlate) -> impl Iterator<Item = (ItemIndex, &'a Item)> + use<'a> {
        plate.items.iter_enumerated().skip(self.obstacles.on(plate.surface).len())
    }

    /// A count of 0 for each part.
    pub fn no_copies(&self) -> Counts {
        self.parts().iter().map(|_| 0).collect()
    }

    /// How many copies of each part lie on the plates.
    pub fn counts(&self, plates: &[WorkingPlate]) -> Counts {
        let mut counts = self.no_copies();
        for plate in plates {
            for (_, item) in self.parts_on(plate) {
                counts[self.part_of(item)] += 1;
            }
        }
        counts
    }

    /// The area of the footprints on a plate, in mm².
    pub fn area_on(&self, plate: &WorkingPlate) -> f64 {
        self.parts_on(plate).map(|(_, item)| self.shapes[item.shape].area).sum()
    }

    /// The area of the plate's sheet, or of as much of the platform as the plate has, in mm².
    pub fn material_of(&self, plate: &WorkingPlate) -> f64 {
        match self.job.surface(plate.surface).sheet() {
            Some(sheet) => sheet.area(),
            None => self.shapes.platform(plate.size).area(),
        }
    }
}
