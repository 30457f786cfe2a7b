//! A job in the search's terms, and the way from beds back to plates.

use super::bed::{Bed, Item};
use super::kind::{BANDS, Kind};
use super::obstacles::add_obstacles;
use super::raster::Mask;
use super::shape::{Scale, Shape};
use super::tuning::{PLATES, RASTER_CELL, STRIP, Temper, UNITS_PER_PART};
use crate::geometry::{Bounds, Outline, Pose, primitives::rectangle, ring_area, squaring_angle};
use crate::job::{
    CopyId, Job, Kit, Layout, OrientationIndex, Part, PartId, Placement, Plate, Platform, SurfaceIndex, TOLERANCE,
};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

/// Parts whose bulk is less than this share of one plate need save no room, and stand in their best directions.
const ROOMY: f64 = 0.6;

#[derive(Debug)]
pub struct Problem {
    pub job: Job,
    /// The job's parts in their order, each in the orientation that it prefers; then their other orientations; then the keep-outs.
    pub kinds: Vec<Kind>,
    /// For each part its kinds, the preferred first.
    pub orientations: Vec<Vec<usize>>,
    pub unit: f64,
    pub temper: Temper,
    pub plate_area: f64,
    pub raster_cell: f64,
    pub half_gap: f64,
    /// The halo of the platform's edge and of keep-outs; negative where the margin is less than half the gap.
    pub edge_halo: f64,
    pub corner_radius: f64,
    scale: Scale,
    /// For each sheet, or for the one platform.
    obstacles: Vec<Vec<Item>>,
    pub kits: Vec<Kit>,
    /// Every part is taken for its least rectangle.
    pub is_of_boxes: bool,
    locked: FxHashSet<CopyId>,
}

impl Problem {
    /// Takes over whatever shapes of an `earlier` version of the job still hold.
    pub fn new(job: &Job, earlier: Option<&Self>) -> Self {
        Self::build(job, earlier, false)
    }

    /// Its beds are those of [`Self::new`] too, since a box holds its part.
    pub fn of_boxes(job: &Job) -> Self {
        Self::build(job, None, true)
    }

    fn build(job: &Job, earlier: Option<&Self>, is_of_boxes: bool) -> Self {
        let colours = job.colours();
        let (scale, half_gap, platform) = (scale_of(job), job.rules.gap / 2.0, job.platform());
        let edge_halo = job.rules.margin - half_gap;
        let raster_cell =
            (RASTER_CELL * scale.unit).max(platform.area().sqrt() / 1000.0).max(platform.size.max_element() / 20_000.0);
        let mut known = FxHashMap::default();
        for earlier in earlier.iter().filter(|earlier| earlier.scale == scale) {
            let kinds = earlier.orientations.iter().flatten().map(|&kind| &earlier.kinds[kind]);
            known.extend(kinds.map(|kind| (shape_key(&earlier.job, kind.part, kind.orientation), &kind.shape)));
        }
        let tallest = job.parts().iter().flat_map(Part::models).map(|model| model.size().z).fold(0.0, f64::max);
        let kinds_of = |(index, part): (usize, &Part)| {
            let kind = |(model, orientation): (&Arc<crate::job::Model>, OrientationIndex)| {
                let shape = known.get(&shape_key(job, index, orientation)).map(|&shape| shape.clone());
                let boxed = is_of_boxes.then(|| least_rectangle(model));
                let shape = shape.unwrap_or_else(|| {
                    Arc::new(Shape::new(boxed.as_ref().unwrap_or(job.outline_of(part, model)), scale))
                });
                let colour = part.needs.matching.as_deref().map(|group| colours[group]);
                Kind { colour, ..Kind::of_part(job, index, orientation, shape, tallest, scale) }
            };
            part.models().zip((0..).map(OrientationIndex)).map(kind).collect()
        };
        let (mut kinds, orientations) = by_preference(job, job.parts().par_iter().enumerate().map(kinds_of).collect());
        let obstacles = add_obstacles(job, &mut kinds, edge_halo, scale);
        let sheets_area = job.stock().sheets().iter().map(|sheet| sheet.area()).reduce(f64::max);
        let (unit, corner_radius) = (scale.unit, platform.corner_radius);
        let problem = Self {
            job: job.clone(),
            kinds,
            orientations,
            unit,
            temper: if job.goal().shortens() { STRIP } else { PLATES },
            plate_area: sheets_area.unwrap_or(platform.area()),
            raster_cell,
            half_gap,
            edge_halo,
            corner_radius,
            scale,
            obstacles,
            kits: job.kits(),
            is_of_boxes,
            locked: job.layout.placements().filter(|placed| placed.locked).map(|placed| placed.copy).collect(),
        };
        (0..job.parts().len())
            .filter(|&part| !problem.kinds[part].may_fit())
            .for_each(|part| problem.give_up_kit_of(part));
        problem
    }

    /// Without this part, the others of its kit are of no use.
    pub fn give_up_kit_of(&self, part: usize) {
        let kits = self.kits.iter().filter(|kit| kit.members.iter().any(|member| member.0 == part));
        let kinds = kits.flat_map(|kit| &kit.members).flat_map(|member| &self.orientations[member.0]);
        kinds.for_each(|&kind| self.kinds[kind].is_of_hopeless_kit.store(true, Relaxed));
    }

    /// The side of a typical part.
    pub fn part_size(&self) -> f64 {
        UNITS_PER_PART * self.unit
    }

    pub fn is_locked(&self, item: &Item) -> bool {
        item.fixed && self.copy_of(item).is_some_and(|copy| self.locked.contains(&copy))
    }

    /// The area of the bed's sheet, or of as much of the platform as it has.
    pub fn material_of(&self, bed: &Bed) -> f64 {
        self.job.surface(bed.surface).sheet().map_or_else(|| self.platform(bed).area(), |sheet| sheet.area())
    }

    pub fn parts(&self) -> &[Part] {
        self.job.parts()
    }

    /// The index of the part that the item is a copy of.
    pub fn part_of(&self, item: &Item) -> usize {
        self.kinds[item.kind].part
    }

    /// The kinds of a part that are low enough for the bed, the preferred first.
    pub fn orientations_for(&self, bed: &Bed, part: usize) -> impl Iterator<Item = usize> + Clone + use<'_> {
        let ceiling = bed.ceiling.unwrap_or(f64::INFINITY) + TOLERANCE;
        self.orientations[part]
            .iter()
            .copied()
            .filter(move |&kind| self.kinds[kind].may_fit() && self.kinds[kind].height <= ceiling)
    }

    /// The least height at which a part can be built.
    pub fn least_height(&self, part: usize) -> f64 {
        let heights = self.orientations_for(&Bed::default(), part).map(|kind| self.kinds[kind].height);
        heights.min_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// Whether one more of this kind keeps the bed within the limit on cured area.
    pub fn can_cure(&self, bed: &Bed, kind: usize) -> bool {
        self.kinds[kind].sections.is_empty() || Cured::of(self, bed).allows(self, kind)
    }

    /// The region that others must keep away from, for a kind of part.
    pub fn outline_of(&self, kind: usize) -> &Outline {
        let Kind { part, orientation, .. } = self.kinds[kind];
        self.job.outline_of(&self.parts()[part], self.parts()[part].model_in(orientation))
    }

    /// Of the platform, or of the strip that the bed's parts take.
    pub fn coverage_of(&self, bed: &Bed) -> f64 {
        self.area_on(bed)
            / if self.job.goal().shortens() { self.length_of(bed) * bed.size.y } else { self.material_of(bed) }
    }

    pub fn height_of<'a>(&self, items: impl IntoIterator<Item = &'a Item>) -> f64 {
        items.into_iter().map(|item| self.kinds[item.kind].height).fold(0.0, f64::max)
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
        self.empty_sheet(SurfaceIndex::default())
    }

    pub fn empty_sheet(&self, surface: SurfaceIndex) -> Bed {
        let size = self.job.surface(surface).platform().size;
        Bed { items: self.obstacles[surface.0].clone(), size, surface, certified: true, ..Bed::default() }
    }

    /// The items of a bed that are parts, with their indices.
    pub fn parts_on<'a>(&self, bed: &'a Bed) -> impl Iterator<Item = (usize, &'a Item)> + use<'a> {
        bed.items.iter().enumerate().skip(self.obstacles[bed.surface.0].len())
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
            item.position().x + kind.shape.bounds_at(item.rotation()).max.x + kind.halo + self.edge_halo
        };
        items.map(end).fold((2.0 * self.corner_radius).max(self.unit), f64::max).min(self.job.platform().size.x)
    }

    /// How many of each part lie on the beds.
    pub fn counts(&self, beds: &[Bed]) -> Vec<u32> {
        let mut counts = vec![0; self.parts().len()];
        beds.iter().flat_map(|bed| self.parts_on(bed)).for_each(|(_, item)| counts[self.part_of(item)] += 1);
        counts
    }

    /// The bed of one of the job's plates, with no contacts measured.
    pub fn bed_of(&self, plate: &Plate) -> Bed {
        let mut bed =
            Bed { id: Some(plate.id), closed: plate.locked, certified: false, ..self.empty_sheet(plate.surface) };
        for placement in &plate.placements {
            let part = self.parts().partition_point(|part| part.id < placement.copy.part);
            let kind = self.orientations[part]
                .iter()
                .copied()
                .find(|&kind| self.kinds[kind].orientation == placement.orientation)
                .unwrap_or(part);
            let mut item = Item::new(kind, placement.pose);
            (item.number, item.fixed) = (Some(placement.copy.number), plate.holds_fast(placement));
            if item.fixed
                || (self.kinds[kind].misfit.is_none()
                    && self.job.rotation_of(&self.parts()[part]).allows(placement.pose.degrees))
            {
                bed.items.push(item);
            }
        }
        bed.items.sort_by_key(|item| !item.fixed);
        bed
    }

    pub fn copy_of(&self, item: &Item) -> Option<CopyId> {
        Some(CopyId { number: item.number?, part: self.parts()[self.part_of(item)].id })
    }

    /// A plate for each bed, with its placements in the order of the bed's parts.
    pub fn plates_of(&self, beds: &[Bed]) -> Vec<Plate> {
        self.layout_of(beds).plates
    }

    /// The same as a layout, with no reasons given for what is left off.
    pub fn layout_of(&self, beds: &[Bed]) -> Layout {
        let part_of = |item: &Item| self.parts()[self.part_of(item)].id;
        let items = || beds.iter().flat_map(|bed| self.parts_on(bed)).map(|(_, item)| item);
        let known = |item: &Item| self.copy_of(item);
        let taken: FxHashSet<CopyId> = items().filter_map(known).collect();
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
            Placement { copy, pose, locked: self.is_locked(item), orientation: self.kinds[item.kind].orientation }
        };
        let mut layout = self.job.layout.successor();
        for bed in beds {
            let plate = match bed.id {
                Some(id) => layout.plates.push_mut(Plate { id, ..Plate::default() }),
                None => layout.add_plate(),
            };
            plate.placements = self.parts_on(bed).map(|(_, item)| placement(item)).collect();
            plate.locked = bed.closed;
            plate.surface = bed.surface;
        }
        layout
    }
}

/// The area that a plate cures in each band of height.
pub struct Cured([f64; BANDS]);

impl Cured {
    pub fn of(problem: &Problem, bed: &Bed) -> Self {
        let mut cured = Self([0.0; BANDS]);
        bed.items.iter().for_each(|item| cured.add(problem, item.kind));
        cured
    }

    pub fn add(&mut self, problem: &Problem, kind: usize) {
        self.0.iter_mut().zip(&problem.kinds[kind].sections).for_each(|(sum, area)| *sum += area);
    }

    pub fn allows(&self, problem: &Problem, kind: usize) -> bool {
        let mut bands = problem.kinds[kind].sections.iter().zip(&self.0);
        bands.all(|(&area, others)| area == 0.0 || problem.job.allows_curing(area + others))
    }
}

/// From each part's kinds to [`Problem::kinds`] and [`Problem::orientations`]. The orientation that takes least room leads.
fn by_preference(job: &Job, of_parts: Vec<Vec<Kind>>) -> (Vec<Kind>, Vec<Vec<usize>>) {
    let bulk: f64 =
        job.parts().iter().zip(&of_parts).map(|(part, kinds)| f64::from(part.quantity) * kinds[0].bulk).sum();
    let is_roomy = bulk < ROOMY * job.platform().area() && !job.goal().fills() && !job.goal().shortens();
    let (count, mut kinds, mut others, mut orientations) = (of_parts.len(), Vec::new(), Vec::new(), Vec::new());
    for (part, mut own) in of_parts.into_iter().enumerate() {
        own.sort_by_key(|kind| (!kind.may_fit(), if is_roomy { 0 } else { kind.bulk.to_bits() }));
        orientations.push(std::iter::once(part).chain((count + others.len()..).take(own.len() - 1)).collect());
        others.extend(own.drain(1..));
        kinds.extend(own);
    }
    kinds.extend(others);
    (kinds, orientations)
}

fn least_rectangle(model: &crate::job::Model) -> Outline {
    let square = Pose::new(glam::DVec2::ZERO, squaring_angle(model.hull()));
    let bounds = Bounds::of(model.hull().iter().copied().map(square.mapping()));
    rectangle(bounds.size().x, bounds.size().y).mapped(|corner| square.inverse_mapping()(corner + bounds.centre()))
}

fn shape_key(job: &Job, part: usize, orientation: OrientationIndex) -> (usize, bool) {
    let part = &job.parts()[part];
    (Arc::as_ptr(part.model_in(orientation)).addr(), job.holes_open(part))
}

fn scale_of(job: &Job) -> Scale {
    let (gap, parts) = (job.rules.gap, job.parts());
    let allowance = parts.iter().map(|part| job.allowance_of(part)).fold(0.0, f64::max);
    let platform = job.platform();
    let placeable = || parts.iter().filter(|part| part.model.radius() <= platform.size.length());
    let copies: f64 = placeable().map(|part| f64::from(part.quantity.max(1))).sum();
    let hulls: f64 = placeable().map(|part| ring_area(part.model.hull()) * f64::from(part.quantity.max(1))).sum();
    let typical_side =
        (hulls / copies.max(1.0)).sqrt().clamp(platform.area().sqrt() / 2000.0, platform.size.max_element());
    // No piece grown by the gap has less area than the disc of its own area grown by the gap.
    let pieces = parts.iter().flat_map(Part::models).flat_map(|model| &model.footprint().polygons);
    let least_piece = pieces.map(|piece| ring_area(&piece.outer).max(0.0)).fold(f64::INFINITY, f64::min);
    Scale {
        unit: typical_side / UNITS_PER_PART,
        least_clearance: gap,
        greatest_clearance: (gap + 2.0 * allowance).max(job.rules.margin + allowance),
        least_hole: 0.999 * PI * ((least_piece / PI).sqrt() + gap).powi(2),
    }
}
