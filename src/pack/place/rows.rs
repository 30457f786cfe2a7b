//! Rows of bounding boxes, for the copies that there is no time to place one by one.
//!
//! Rows need no field, raster or settling, so the most copies that a job may have are laid in a fraction of a second.
//! The deepest boxes go first, and the shallowest fill what they leave at the end of a row or of a plate. This is the
//! next-fit rule by decreasing height, with that one addition.
//!
//! ```text
//!   │┌───┐┌────┐┌───┐┌┐│
//!   │└───┘└────┘└───┘└┘│
//!   │┌────┐┌──┐┌─────┐ │
//!   ││    ││  ││     │ │
//!   │└────┘└──┘└─────┘ │
//!   └──────────────────┘ front
//! ```
//!
//! Here x runs along a row and y from one row to the next. On a strip, those are the plate's y and x.

use super::tuning::{ALIKE_IN_HEIGHT, DODGING_STEP, MOST_ROW_REFUSALS};
use crate::geometry::{Bounds, Pose};
use crate::job::TOLERANCE;
use crate::pack::deadline::Endless;
use crate::pack::objective::{LoadingOrder, Towards};
use crate::pack::problem::{Counts, Cured, Item, PartIndex, Problem, ShapeIndex, WorkingPlate};
use crate::pack::settle::{Neighbours, certify};
use glam::{DVec2, Vec2Swizzles};
use std::collections::{BTreeMap, VecDeque};

/// A box may pass the end of the room by this much, in mm, so that an exact fit counts however it is rounded.
const ROUNDING: f64 = TOLERANCE / 4.0;

/// Lays the `missing` copies: behind the parts of the last plate if `may_top_up` is true of its index, and then on as
/// many new plates as are allowed. The plates stay certified.
pub fn lay(problem: &Problem, plates: &mut Vec<WorkingPlate>, missing: &Counts, may_top_up: impl Fn(usize) -> bool) {
    let mut waiting = Waiting::new(problem, missing);

    if let Some(last) = plates.len().checked_sub(1)
        && may_top_up(last)
        && !plates[last].is_closed
    {
        load(problem, &mut plates[last], &mut waiting);
    }

    let mut refusals = 0;
    while waiting.lots().is_some() && refusals < MOST_ROW_REFUSALS && problem.objective().may_open_plate(plates.len()) {
        let sheets = problem.job.surfaces_left(plates.iter().map(|plate| plate.surface));
        let Some(&largest) = sheets.first() else { return };

        let mut plate = problem.empty_plate_on(largest);
        load(problem, &mut plate, &mut waiting);
        if plate.movable().is_empty() {
            waiting.give_up_the_next();
            refusals += 1;
        } else {
            plates.push(plate);
        }
    }
}

/// The copies of one part.
#[derive(Clone, Copy)]
struct Lot {
    shape: ShapeIndex,
    degrees: f64,
    /// The box round a copy and its halo, from the copy's origin, in the rows' coordinates.
    bounds: Bounds,
    copies: u32,
}

impl Lot {
    /// The part lies at the angle that makes its row shallowest. There is no lot if it fits at none.
    fn new(problem: &Problem, part: PartIndex, copies: u32) -> Option<Self> {
        let shape = problem.preferred(part);
        let lot_at = |degrees: f64| {
            let bounds = box_of(problem, &Item::new(problem.preferred_shape(part), Pose::new(DVec2::ZERO, degrees)));
            Self { shape: problem.preferred_shape(part), degrees, bounds, copies }
        };

        let square = shape.square_angles.iter().map(|&angle| lot_at(shape.angles[angle]));
        let shallowest = square.min_by(|a, b| a.depth().total_cmp(&b.depth()));
        shallowest.or_else(|| shape.angles.first().copied().map(lot_at))
    }

    fn depth(&self) -> f64 {
        self.bounds.size().y
    }
}

/// The greater class is laid first, and earlier fields decide.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Class {
    priority: i32,
    height: i32,
}

/// The copies that are yet to be laid.
struct Waiting {
    /// The class that goes first is the last here. Each has its deepest lot at the front, and none is empty.
    classes: Vec<VecDeque<Lot>>,
}

impl Waiting {
    fn new(problem: &Problem, missing: &Counts) -> Self {
        let objective = problem.objective();
        let parts = missing.keys().filter(|&part| missing[part] > 0);
        let mut lots: Vec<Lot> = parts.filter_map(|part| Lot::new(problem, part, missing[part])).collect();
        lots.sort_by(|a, b| b.depth().total_cmp(&a.depth()));

        let mut classes: BTreeMap<Class, VecDeque<Lot>> = BTreeMap::new();
        for lot in lots {
            let shape = &problem.shapes[lot.shape];
            let height = match objective.loading_order() {
                LoadingOrder::BulkiestFirst => 0,
                LoadingOrder::TallestFirst => shape.height.log(ALIKE_IN_HEIGHT).ceil() as i32,
            };
            let priority = objective.loading_priority(&problem.parts()[shape.part()]);
            classes.entry(Class { priority, height }).or_default().push_back(lot);
        }
        Self { classes: classes.into_values().collect() }
    }

    /// The lots of the class whose turn it is.
    fn lots(&self) -> Option<&VecDeque<Lot>> {
        self.classes.last()
    }

    /// The deepest lot if it `fits`, or else the shallowest if that does. It comes with its index among the lots.
    fn choose(&self, fits: impl Fn(&Lot) -> bool) -> Option<(usize, Lot)> {
        let lots = self.lots()?;
        [0, lots.len() - 1].into_iter().map(|index| (index, lots[index])).find(|(_, lot)| fits(lot))
    }

    fn count_off(&mut self, index: usize, copies: u32) {
        let Some(lots) = self.classes.last_mut() else { return };

        lots[index].copies = lots[index].copies.saturating_sub(copies);
        if lots[index].copies == 0 {
            lots.remove(index);
        }
        self.classes.pop_if(|lots| lots.is_empty());
    }

    fn give_up_the_next(&mut self) {
        self.count_off(0, u32::MAX);
    }
}

/// Lays rows behind the plate's parts until it is full.
fn load(problem: &Problem, plate: &mut WorkingPlate, waiting: &mut Waiting) {
    let shapes = &problem.shapes;
    let room = Bounds { min: DVec2::ZERO, max: exchanged(problem, plate.size) }.grown(-shapes.edge_halo);
    let obstacles = Obstacles::on(problem, plate);
    let mut cured = Cured::of(shapes, plate);

    let backs = problem.parts_on(plate).map(|(_, item)| box_of(problem, item).max.y);
    let mut corner = room.min.with_y(backs.fold(room.min.y, f64::max));
    let mut row_depth: f64 = 0.0;

    loop {
        let room_left = room.max + ROUNDING - corner;
        let fits = |lot: &Lot| lot.bounds.size().cmple(room_left).all() && cured.allows(shapes, lot.shape);
        let Some((index, lot)) = waiting.choose(fits) else {
            if row_depth == 0.0 {
                break;
            }
            corner = DVec2::new(room.min.x, corner.y + row_depth);
            row_depth = 0.0;
            continue;
        };

        let item = Item::new(lot.shape, Pose::new(exchanged(problem, corner - lot.bounds.min), lot.degrees));
        if obstacles.are_in_the_way_of(&item) {
            let step = (DODGING_STEP * lot.depth()).max(shapes.raster_cell);
            corner.x += step;
            row_depth = row_depth.max(step);
            continue;
        }

        plate.push(item);
        plate.ceiling = plate.ceiling.map(|ceiling| ceiling.max(shapes[lot.shape].height));
        cured.add(shapes, lot.shape);
        waiting.count_off(index, 1);
        corner.x += lot.bounds.size().x;
        row_depth = row_depth.max(lot.depth());
    }

    // Boxes that only touch leave nothing to mend, so this is no more than the exact check.
    certify(problem, plate, &Endless);
}

/// A plate's round corners, keep-outs and zones.
struct Obstacles<'a> {
    problem: &'a Problem,
    /// The plate with its obstacles alone.
    bare: WorkingPlate,
    neighbours: Neighbours,
}

impl<'a> Obstacles<'a> {
    fn on(problem: &'a Problem, plate: &WorkingPlate) -> Self {
        let bare = problem.empty_plate_on(plate.surface);
        let mut neighbours = Neighbours::default();
        neighbours.sort(&problem.shapes, &bare, bare.items.len());
        Self { problem, bare, neighbours }
    }

    /// It errs on the safe side, by taking the part for its box at the edge, and for the circle round that elsewhere.
    fn are_in_the_way_of(&self, item: &Item) -> bool {
        let shapes = &self.problem.shapes;
        let own_box = box_of(self.problem, item);

        let Bounds { min, max } = own_box.grown(-shapes[item.shape].halo);
        let corners = [min, max, min.with_x(max.x), max.with_x(min.x)].map(|corner| exchanged(self.problem, corner));
        let margin = shapes[item.shape].halo + shapes.edge_halo - 2.0 * ROUNDING;
        if corners.into_iter().any(|corner| shapes.platform(self.bare.size).room_at(corner) < margin) {
            return true;
        }

        let centre = exchanged(self.problem, own_box.centre());
        let radius = own_box.size().length() / 2.0;
        self.neighbours.near(centre, radius).any(|index| {
            let obstacle = &self.bare.items[index];
            let Some([_, collider]) = shapes.colliders_of(item, obstacle) else { return false };
            collider.probing().exact_edges.offset_of(centre - obstacle.position()).distance < radius + shapes.edge_halo
        })
    }
}

/// The box round an item and its halo, in the rows' coordinates.
fn box_of(problem: &Problem, item: &Item) -> Bounds {
    let shape = &problem.shapes[item.shape];
    let Bounds { min, max } = shape.collider.bounds_at(item.rotation()).grown(shape.halo);
    Bounds { min: exchanged(problem, min + item.position()), max: exchanged(problem, max + item.position()) }
}

/// Takes a point from the plate's coordinates to the rows', or back.
fn exchanged(problem: &Problem, point: DVec2) -> DVec2 {
    match problem.objective().packs_towards() {
        Towards::Front => point,
        Towards::LeftEnd => point.yx(),
    }
}
