//! A job in the search's terms, and the way from plates back to plates.

use super::counts::{Counts, members_of};
use super::indices::{ItemIndex, PartIndex, ShapeIndex};
use super::obstacles::add_obstacles;
use super::plate::{Item, WorkingPlate};
use super::shape::Shape;
use super::shapes::Shapes;
use super::tuning::{PLATE_KNEE, RASTER_CELL, STRIP_KNEE, UNITS_PER_PART};
use crate::geometry::{Bounds, Outline, Pose, primitives::rectangle, ring_area, squaring_angle};
use crate::job::{CopyId, Job, Kit, Layout, OrientationIndex, Part, PartId, Placement, Plate, SurfaceIndex, TOLERANCE};
use crate::pack::shape::{Collider, Scale};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use typed_index_collections::{TiSlice, TiVec};

/// Parts whose bulk is less than this share of one plate need save no room, and stand in their best directions.
const ROOMY: f64 = 0.6;

#[derive(Debug)]
pub struct Problem {
    pub job: Job,
    /// The job's parts in their order, each in the orientation that it prefers; then their other orientations; then the keep-outs.
    pub shapes: Shapes,
    /// For each part its shapes, the preferred first.
    pub orientations: TiVec<PartIndex, Vec<ShapeIndex>>,
    pub plate_area: f64,
    scale: Scale,
    /// For each sheet, or for the one platform.
    obstacles: Vec<Vec<Item>>,
    pub kits: Vec<Kit>,
    /// Every part is taken for its least rectangle.
    pub is_of_boxes: bool,
    locked: FxHashSet<CopyId>,
}

impl Problem {
    /// Takes over whatever colliders of an `earlier` version of the job still hold.
    pub fn new(job: &Job, earlier: Option<&Self>) -> Self {
        Self::build(job, earlier, false)
    }

    /// Its plates are those of [`Self::new`] too, since a box holds its part.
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
            let shapes = earlier.orientations.iter().flatten().map(|&shape| &earlier.shapes[shape]);
            known.extend(
                shapes.map(|shape| (collider_key(&earlier.job, shape.part(), shape.orientation), &shape.collider)),
            );
        }
        let tallest = job.parts().iter().flat_map(Part::models).map(|model| model.size().z).fold(0.0, f64::max);
        let shapes_of = |(index, part): (usize, &Part)| {
            let index = PartIndex::from(index);
            let shape = |(model, orientation): (&Arc<crate::job::Model>, OrientationIndex)| {
                let collider = known.get(&collider_key(job, index, orientation)).map(|&collider| collider.clone());
                let boxed = is_of_boxes.then(|| least_rectangle(model));
                let collider = collider.unwrap_or_else(|| {
                    Arc::new(Collider::new(boxed.as_ref().unwrap_or(job.outline_of(part, model)), scale))
                });
                let colour = part.needs.matching.as_deref().map(|group| colours[group]);
                Shape::of_part(job, index, orientation, collider, tallest, scale, colour)
            };
            part.models().zip((0..).map(OrientationIndex)).map(shape).collect()
        };
        let (mut shapes, orientations) =
            by_preference(job, job.parts().par_iter().enumerate().map(shapes_of).collect());
        let obstacles = add_obstacles(job, &mut shapes, edge_halo, scale);
        let sheets_area = job.stock().sheets().iter().map(|sheet| sheet.area()).reduce(f64::max);
        let (unit, corner_radius) = (scale.unit, platform.corner_radius);
        let problem = Self {
            job: job.clone(),
            shapes: Shapes {
                all: shapes.into(),
                unit,
                strain_knee: if job.goal().shortens() { STRIP_KNEE } else { PLATE_KNEE },
                raster_cell,
                half_gap,
                edge_halo,
                corner_radius,
                longest_plate: platform.size.x,
                max_section: job.rules.max_section,
            },
            orientations,
            plate_area: sheets_area.unwrap_or(platform.area()),
            scale,
            obstacles,
            kits: job.kits(),
            is_of_boxes,
            locked: job.layout.placements().filter(|placed| placed.locked).map(|placed| placed.copy).collect(),
        };
        problem
            .parts()
            .keys()
            .filter(|&part| !problem.preferred(part).may_fit())
            .for_each(|part| problem.give_up_kit_of(part));
        problem
    }

    /// Notes that a part fits on no sheet.
    pub fn give_up_on(&self, part: PartIndex) {
        for &shape in &self.orientations[part] {
            self.shapes[shape].is_hopeless.store(true, Relaxed);
        }
        self.give_up_kit_of(part);
    }

    /// The shape of a part in the orientation that it prefers.
    pub fn preferred_shape(&self, part: PartIndex) -> ShapeIndex {
        ShapeIndex::from(usize::from(part))
    }

    pub fn preferred(&self, part: PartIndex) -> &Shape {
        &self.shapes[self.preferred_shape(part)]
    }

    /// The preferred shape of each part, in the parts' order.
    pub fn preferred_shapes(&self) -> impl Iterator<Item = &Shape> {
        self.shapes.iter().take(self.parts().len())
    }

    pub fn no_copies(&self) -> Counts {
        self.parts().iter().map(|_| 0).collect()
    }

    /// Without this part, the others of its kit are of no use.
    fn give_up_kit_of(&self, part: PartIndex) {
        let kits = self.kits.iter().filter(|kit| members_of(kit).any(|member| member.0 == part));
        let shapes = kits.flat_map(members_of).flat_map(|member| &self.orientations[member.0]);
        shapes.for_each(|&shape| self.shapes[shape].is_of_hopeless_kit.store(true, Relaxed));
    }

    pub fn is_locked(&self, item: &Item) -> bool {
        item.fixed && self.copy_of(item).is_some_and(|copy| self.locked.contains(&copy))
    }

    /// The area of the plate's sheet, or of as much of the platform as it has.
    pub fn material_of(&self, plate: &WorkingPlate) -> f64 {
        self.job.surface(plate.surface).sheet().map_or_else(|| self.shapes.platform(plate).area(), |sheet| sheet.area())
    }

    pub fn parts(&self) -> &TiSlice<PartIndex, Part> {
        TiSlice::from_ref(self.job.parts())
    }

    /// The index of the part that the item is a copy of.
    pub fn part_of(&self, item: &Item) -> PartIndex {
        self.shapes[item.shape].part()
    }

    /// The shapes of a part that are low enough for the plate, the preferred first.
    pub fn orientations_for(
        &self,
        plate: &WorkingPlate,
        part: PartIndex,
    ) -> impl Iterator<Item = ShapeIndex> + Clone + use<'_> {
        let ceiling = plate.ceiling.unwrap_or(f64::INFINITY) + TOLERANCE;
        self.orientations[part]
            .iter()
            .copied()
            .filter(move |&shape| self.shapes[shape].may_fit() && self.shapes[shape].height <= ceiling)
    }

    /// The least height at which a part can be built.
    pub fn least_height(&self, part: PartIndex) -> f64 {
        let heights = self.orientations_for(&WorkingPlate::default(), part).map(|shape| self.shapes[shape].height);
        heights.min_by(f64::total_cmp).unwrap_or(0.0)
    }

    /// The region that others must keep away from, for a shape of part.
    pub fn outline_of(&self, shape: ShapeIndex) -> &Outline {
        let (part, orientation) = (self.shapes[shape].part(), self.shapes[shape].orientation);
        self.job.outline_of(&self.parts()[part], self.parts()[part].model_in(orientation))
    }

    /// Of the platform, or of the strip that the plate's parts take.
    pub fn coverage_of(&self, plate: &WorkingPlate) -> f64 {
        self.area_on(plate)
            / if self.job.goal().shortens() {
                self.shapes.length_of(plate) * plate.size.y
            } else {
                self.material_of(plate)
            }
    }

    pub fn empty_plate(&self) -> WorkingPlate {
        self.empty_sheet(SurfaceIndex::default())
    }

    pub fn empty_sheet(&self, surface: SurfaceIndex) -> WorkingPlate {
        let size = self.job.surface(surface).platform().size;
        WorkingPlate {
            items: self.obstacles[surface.0].clone().into(),
            size,
            surface,
            certified: true,
            ..WorkingPlate::default()
        }
    }

    /// The items of a plate that are parts, with their indices.
    pub fn parts_on<'a>(&self, plate: &'a WorkingPlate) -> impl Iterator<Item = (ItemIndex, &'a Item)> + use<'a> {
        plate.items.iter_enumerated().skip(self.obstacles[plate.surface.0].len())
    }

    pub fn area_on(&self, plate: &WorkingPlate) -> f64 {
        self.parts_on(plate).map(|(_, item)| self.shapes[item.shape].area).sum()
    }

    /// How many of each part lie on the plates.
    pub fn counts(&self, plates: &[WorkingPlate]) -> Counts {
        let mut counts = self.no_copies();
        plates.iter().flat_map(|plate| self.parts_on(plate)).for_each(|(_, item)| counts[self.part_of(item)] += 1);
        counts
    }

    /// The plate of one of the job's plates, with no contacts measured.
    pub fn working_plate_of(&self, source: &Plate) -> WorkingPlate {
        let mut plate = WorkingPlate {
            id: Some(source.id),
            closed: source.locked,
            certified: false,
            ..self.empty_sheet(source.surface)
        };
        for placement in &source.placements {
            let part = self.parts().partition_point(|part| part.id < placement.copy.part);
            let shape = self.orientations[part]
                .iter()
                .copied()
                .find(|&shape| self.shapes[shape].orientation == placement.orientation)
                .unwrap_or(self.preferred_shape(part));
            let mut item = Item::new(shape, placement.pose);
            (item.number, item.fixed) = (Some(placement.copy.number), source.holds_fast(placement));
            if item.fixed
                || (self.shapes[shape].misfit.is_none()
                    && self.job.rotation_of(&self.parts()[part]).allows(placement.pose.degrees))
            {
                plate.items.push(item);
            }
        }
        plate.items.sort_by_key(|item| !item.fixed);
        plate
    }

    pub fn copy_of(&self, item: &Item) -> Option<CopyId> {
        Some(CopyId { number: item.number?, part: self.parts()[self.part_of(item)].id })
    }

    /// A plate for each plate, with its placements in the order of the plate's parts.
    pub fn plates_of(&self, plates: &[WorkingPlate]) -> Vec<Plate> {
        self.layout_of(plates).plates
    }

    /// The same as a layout, with no reasons given for what is left off.
    pub fn layout_of(&self, plates: &[WorkingPlate]) -> Layout {
        let part_of = |item: &Item| self.parts()[self.part_of(item)].id;
        let items = || plates.iter().flat_map(|plate| self.parts_on(plate)).map(|(_, item)| item);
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
            Placement { copy, pose, locked: self.is_locked(item), orientation: self.shapes[item.shape].orientation }
        };
        let mut layout = self.job.layout.successor();
        for plate in plates {
            let target = match plate.id {
                Some(id) => layout.plates.push_mut(Plate { id, ..Plate::default() }),
                None => layout.add_plate(),
            };
            target.placements = self.parts_on(plate).map(|(_, item)| placement(item)).collect();
            target.locked = plate.closed;
            target.surface = plate.surface;
        }
        layout
    }
}

/// From each part's shapes to [`Problem::shapes`] and [`Problem::orientations`]. The orientation that takes least room leads.
fn by_preference(job: &Job, of_parts: Vec<Vec<Shape>>) -> (Vec<Shape>, TiVec<PartIndex, Vec<ShapeIndex>>) {
    let bulk: f64 =
        job.parts().iter().zip(&of_parts).map(|(part, shapes)| f64::from(part.quantity) * shapes[0].bulk).sum();
    let is_roomy = bulk < ROOMY * job.platform().area() && !job.goal().fills() && !job.goal().shortens();
    let (count, mut shapes, mut others, mut orientations) = (of_parts.len(), Vec::new(), Vec::new(), TiVec::new());
    for (part, mut own) in of_parts.into_iter().enumerate() {
        own.sort_by_key(|shape| (!shape.may_fit(), if is_roomy { 0 } else { shape.bulk.to_bits() }));
        orientations.push(
            std::iter::once(part).chain((count + others.len()..).take(own.len() - 1)).map(ShapeIndex::from).collect(),
        );
        others.extend(own.drain(1..));
        shapes.extend(own);
    }
    shapes.extend(others);
    (shapes, orientations)
}

fn least_rectangle(model: &crate::job::Model) -> Outline {
    let square = Pose::new(glam::DVec2::ZERO, squaring_angle(model.hull()));
    let bounds = Bounds::of(model.hull().iter().copied().map(square.mapping()));
    rectangle(bounds.size().x, bounds.size().y).mapped(|corner| square.inverse_mapping()(corner + bounds.centre()))
}

fn collider_key(job: &Job, part: PartIndex, orientation: OrientationIndex) -> (usize, bool) {
    let part = &job.parts()[usize::from(part)];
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
