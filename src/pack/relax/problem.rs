//! A job in the search's terms, and the way from beds back to plates.

use super::bed::{Bed, Item};
use super::raster::Mask;
use super::shape::{Scale, Shape};
use super::tuning::{FREE_ANGLES, PLATES, RASTER_CELL, STRIP, Temper, UNITS_PER_PART};
use crate::geometry::{Outline, Pose, ring_area, ring_edges};
use crate::job::{CopyId, Job, Part, PartId, Placement, Plate, Platform, Reason, Rotation, fitting_angles, misfit};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

/// A part, or a keep-out.
#[derive(Debug)]
pub struct Kind {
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
    masks: Vec<OnceLock<Mask>>,
    pub misfit: Option<Reason>,
}

#[derive(Debug)]
pub struct Problem {
    pub job: Job,
    /// The job's parts in their order, then the keep-outs.
    pub kinds: Vec<Kind>,
    pub unit: f64,
    pub temper: Temper,
    pub plate_area: f64,
    pub raster_cell: f64,
    pub half_gap: f64,
    /// The halo of the platform's edge and of keep-outs; negative where the margin is less than half the gap.
    pub edge_halo: f64,
    pub corner_radius: f64,
    scale: Scale,
    keep_outs: Vec<Item>,
}

impl Problem {
    /// Takes over whatever shapes of an `earlier` version of the job still hold.
    pub fn new(job: &Job, earlier: Option<&Self>) -> Self {
        let (scale, half_gap, platform) = (scale_of(job), job.rules.gap / 2.0, job.machine.platform);
        let edge_halo = job.rules.margin - half_gap;
        let raster_cell =
            (RASTER_CELL * scale.unit).max(platform.area().sqrt() / 1000.0).max(platform.size.max_element() / 20_000.0);
        let known: FxHashMap<_, _> = (earlier.iter().filter(|earlier| earlier.scale == scale))
            .flat_map(|earlier| {
                earlier
                    .job
                    .parts()
                    .iter()
                    .zip(&earlier.kinds)
                    .map(|(part, kind)| (shape_key(&earlier.job, part), &kind.shape))
            })
            .collect();
        let part_kind = |part: &Part| {
            let shape = known.get(&shape_key(job, part)).map(|&shape| shape.clone());
            Kind::of_part(job, part, shape.unwrap_or_else(|| Arc::new(Shape::new(job.outline_of(part), scale))))
        };
        let mut kinds: Vec<Kind> = job.parts().par_iter().map(part_kind).collect();
        let mut keep_outs = Vec::new();
        for outline in
            job.all_keep_outs().map(|keep_out| keep_out.outline()).filter(|outline| !outline.polygons.is_empty())
        {
            let centre = outline.bounds().centre();
            keep_outs.push(Item::new(kinds.len(), Pose::new(centre, 0.0)).fixed());
            kinds.push(Kind::obstacle(&outline.mapped(|point| point - centre), edge_halo, scale));
        }
        let (unit, corner_radius) = (scale.unit, platform.corner_radius);
        Self {
            job: job.clone(),
            kinds,
            unit,
            temper: if job.goal.shortest { STRIP } else { PLATES },
            plate_area: platform.area(),
            raster_cell,
            half_gap,
            edge_halo,
            corner_radius,
            scale,
            keep_outs,
        }
    }

    pub fn parts(&self) -> &[Part] {
        self.job.parts()
    }

    pub fn platform(&self, bed: &Bed) -> Platform {
        Platform { size: bed.size, corner_radius: self.corner_radius }
    }

    pub fn mask(&self, kind: usize, angle: usize) -> &Mask {
        let kind = &self.kinds[kind];
        kind.masks[angle]
            .get_or_init(|| Mask::new(&kind.shape, kind.angles[angle], kind.halo - self.half_gap, self.raster_cell))
    }

    pub fn empty_bed(&self) -> Bed {
        Bed { items: self.keep_outs.clone(), size: self.job.machine.platform.size, certified: true, ..Bed::default() }
    }

    /// The items of a bed that are parts, with their indices.
    pub fn parts_on<'a>(&self, bed: &'a Bed) -> impl Iterator<Item = (usize, &'a Item)> + use<'a> {
        bed.items.iter().enumerate().skip(self.keep_outs.len())
    }

    pub fn area_on(&self, bed: &Bed) -> f64 {
        self.parts_on(bed).map(|(_, item)| self.kinds[item.kind].area).sum()
    }

    /// How long a platform the bed's parts need.
    pub fn length_of(&self, bed: &Bed) -> f64 {
        self.length_for(self.parts_on(bed).map(|(_, item)| item))
    }

    /// The same for the fixed parts alone.
    pub fn least_length(&self, bed: &Bed) -> f64 {
        self.length_for(self.parts_on(bed).map(|(_, item)| item).filter(|item| item.fixed))
    }

    fn length_for<'a>(&self, items: impl Iterator<Item = &'a Item>) -> f64 {
        let end = |item: &Item| {
            let kind = &self.kinds[item.kind];
            item.position().x + kind.shape.bounds_at(item.turn()).max.x + kind.halo + self.edge_halo
        };
        items.map(end).fold((2.0 * self.corner_radius).max(self.unit), f64::max).min(self.job.machine.platform.size.x)
    }

    /// How many of each part lie on the beds.
    pub fn counts(&self, beds: &[Bed]) -> Vec<u32> {
        let mut counts = vec![0; self.parts().len()];
        beds.iter().flat_map(|bed| self.parts_on(bed)).for_each(|(_, item)| counts[item.kind] += 1);
        counts
    }

    /// The bed of one of the job's plates, with no contacts measured.
    pub fn bed_of(&self, plate: &Plate) -> Bed {
        let mut bed = Bed { closed: plate.locked, certified: false, ..self.empty_bed() };
        for placement in &plate.placements {
            let kind = self.parts().partition_point(|part| part.id < placement.copy.part);
            let mut item = Item::new(kind, placement.pose);
            (item.number, item.fixed) = (Some(placement.copy.number), plate.holds_fast(placement));
            if item.fixed
                || (self.kinds[kind].misfit.is_none()
                    && self.job.rotation_of(&self.parts()[kind]).allows(placement.pose.degrees))
            {
                bed.items.push(item);
            }
        }
        bed.items.sort_by_key(|item| !item.fixed);
        bed
    }

    pub fn copy_of(&self, item: &Item) -> Option<CopyId> {
        Some(CopyId { number: item.number?, part: self.parts()[item.kind].id })
    }

    /// A plate for each bed, with its placements in the order of the bed's parts.
    pub fn plates_of(&self, beds: &[Bed]) -> Vec<Plate> {
        let part_of = |item: &Item| self.parts()[item.kind].id;
        let items = || beds.iter().flat_map(|bed| self.parts_on(bed)).map(|(_, item)| item);
        let known = |item: &Item| self.copy_of(item);
        let taken: FxHashSet<CopyId> = items().filter_map(known).collect();
        let locked: FxHashSet<CopyId> = self.job.layout.placements().filter(|p| p.locked).map(|p| p.copy).collect();
        let mut next: FxHashMap<PartId, u32> = FxHashMap::default();
        let mut placement = |item: &Item| {
            let copy = known(item).unwrap_or_else(|| {
                let (part, next) = (part_of(item), next.entry(part_of(item)).or_default());
                while taken.contains(&CopyId { part, number: *next }) {
                    *next += 1;
                }
                *next += 1;
                CopyId { part, number: *next - 1 }
            });
            // Wrapping leaves an angle from 0 up to 360 the same to the last bit.
            let pose = Pose::new(item.position(), item.pose().degrees);
            Placement { copy, pose, locked: item.fixed && locked.contains(&copy) }
        };
        let plate = |bed: &Bed| Plate {
            placements: self.parts_on(bed).map(|(_, item)| placement(item)).collect(),
            locked: bed.closed,
        };
        beds.iter().map(plate).collect()
    }
}

impl Kind {
    fn obstacle(outline: &Outline, halo: f64, scale: Scale) -> Self {
        Self::unturning(Arc::new(Shape::new(outline, scale)), halo)
    }

    fn unturning(shape: Arc<Shape>, halo: f64) -> Self {
        let (angles, square_angles, masks) = Default::default();
        Self {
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

    fn of_part(job: &Job, part: &Part, shape: Arc<Shape>) -> Self {
        let (rule, misfit) = (job.rotation_of(part), misfit(job, part));
        let halo = job.rules.gap / 2.0 + job.allowance_of(part);
        let square = if rule == Rotation::Free { shape.squaring_angle() } else { 0.0 };
        let evenly = (0..FREE_ANGLES).map(|k| rule.snap(square + 360.0 * k as f64 / FREE_ANGLES as f64));
        let mut angles: Vec<f64> = evenly.collect();
        angles.sort_by(f64::total_cmp);
        angles.dedup();
        let angles = if misfit.is_some() { Vec::new() } else { fitting_angles(job, part, angles) };
        let is_square = |&index: &usize| Rotation::Step(90.0).allows(angles[index] - square);
        Self {
            area: part.model.area(),
            bulk: part.model.area().midpoint(ring_area(&shape.hull))
                + ring_edges(&shape.hull).map(|edge| edge.direction().length() * halo).sum::<f64>(),
            radians_per_mm: if rule == Rotation::Free { shape.gyration.recip() } else { 0.0 },
            square_angles: (0..angles.len()).filter(is_square).collect(),
            masks: angles.iter().map(|_| OnceLock::new()).collect(),
            angles,
            misfit,
            ..Self::unturning(shape, halo)
        }
    }
}

fn shape_key(job: &Job, part: &Part) -> (usize, bool) {
    (Arc::as_ptr(&part.model).addr(), job.holes_open(part))
}

fn scale_of(job: &Job) -> Scale {
    let (gap, parts) = (job.rules.gap, job.parts());
    let allowance = parts.iter().map(|part| job.allowance_of(part)).fold(0.0, f64::max);
    let platform = job.machine.platform;
    let placeable = || parts.iter().filter(|part| part.model.radius() <= platform.size.length());
    let copies: f64 = placeable().map(|part| f64::from(part.quantity.max(1))).sum();
    let hulls: f64 = placeable().map(|part| ring_area(part.model.hull()) * f64::from(part.quantity.max(1))).sum();
    let typical_side =
        (hulls / copies.max(1.0)).sqrt().clamp(platform.area().sqrt() / 2000.0, platform.size.max_element());
    // No piece grown by the gap has less area than the disc of its own area grown by the gap.
    let pieces = parts.iter().flat_map(|part| &part.model.footprint().polygons);
    let least_piece = pieces.map(|piece| ring_area(&piece.outer).max(0.0)).fold(f64::INFINITY, f64::min);
    Scale {
        unit: typical_side / UNITS_PER_PART,
        least_clearance: gap,
        greatest_clearance: (gap + 2.0 * allowance).max(job.rules.margin + allowance),
        least_hole: 0.999 * PI * ((least_piece / PI).sqrt() + gap).powi(2),
    }
}
