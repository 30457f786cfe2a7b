//! Sharing the work of a round among threads.
//!
//! The arrangement is dealt out as patches. Each is a whole small plate or a region of a large one, and has a share of
//! the copies that are left off, so that no two patches can add the same copy.
//!
//! ```text
//!   ┌───────────────────────────────┐
//!   │ · · # # # # · · · · · · · · · │    A, B  the parts of two patches, which may move
//!   │ · · # A A # · · # # # # # · · │    #     their surroundings, which each patch holds fixed
//!   │ · · # A A # · · # B B B # · · │    ·     parts that neither patch knows of
//!   └───────────────────────────────┘
//! ```
//!
//! Walkers with different patches add up their work. Walkers with the same patch compete, and the best goes on.

use super::arrangement::Arrangement;
use super::tuning::{CENTRE_DRAWS, FAR_FROM_OTHER_REGIONS, REGION_BORDER, Tuning};
use crate::anneal::Rng;
use crate::geometry::Bounds;
use crate::pack::demand::Demand;
use crate::pack::problem::{Counts, ItemIndex, Problem, WorkingPlate};
use crate::pack::settle::Settler;
use glam::DVec2;
use rand::RngExt;
use typed_index_collections::TiVec;

/// What one walker may change.
#[derive(Clone, Debug)]
pub struct Patch {
    /// The patch's own parts are movable, and their surroundings are fixed.
    pub plate: WorkingPlate,
    /// Where parts may be put.
    pub region: Bounds,
    /// The counts of the whole arrangement, as this patch changes them.
    pub counts: Counts,
    /// This patch may take the counts down to these.
    pub least: Counts,
    /// It may take them up to these.
    pub most: Counts,
    /// The index of the plate that it came from.
    origin: usize,
    /// The indices that its parts have on that plate. It is empty if the patch is the whole plate.
    members: Vec<ItemIndex>,
}

/// Deals at least one patch and at most `wanted`, no two of which share a part. Some plate must be open.
pub fn deal(problem: &Problem, arrangement: &Arrangement, demand: &Demand, wanted: usize, rng: &mut Rng) -> Vec<Patch> {
    // Each plate has a lot for every patch that it can yield.
    let mut lots = Vec::new();
    for (index, plate) in arrangement.plates.iter().enumerate() {
        lots.extend(std::iter::repeat_n(index, patches_in(problem, plate)));
    }

    let mut patches = Vec::new();
    while patches.len() < wanted && !lots.is_empty() {
        let origin = lots.swap_remove(rng.random_range(0..lots.len()));
        let patch = if patches_in(problem, &arrangement.plates[origin]) == 1 {
            Patch::of_whole_plate(arrangement, origin)
        } else {
            Patch::of_region(problem, arrangement, origin, &patches, rng)
        };
        patches.push(patch);
    }

    share_out_copies(&mut patches, &arrangement.counts, demand, rng);
    patches
}

fn patches_in(problem: &Problem, plate: &WorkingPlate) -> usize {
    if plate.is_closed {
        0
    } else if problem.job.rules.max_section.is_some() {
        // A region would know nothing of what the rest of its plate cures.
        1
    } else {
        (plate.movable().len() / Tuning::of(problem).patch_parts).max(1)
    }
}

/// Divides among the patches, as evenly as can be, how far each part's count may fall and rise.
fn share_out_copies(patches: &mut [Patch], counts: &Counts, demand: &Demand, rng: &mut Rng) {
    let takers = patches.len() as u32;

    for (part, &count) in counts.iter_enumerated() {
        let may_fall = count.saturating_sub(demand.least[part]);
        let may_rise = demand.most[part].saturating_sub(count);

        // A random offset decides which patches get the remainder of the division.
        let first_offset = rng.random_range(0..takers);
        for (patch, offset) in patches.iter_mut().zip(first_offset..) {
            // The patches use each offset below `takers` once, so their shares add up to exactly the total.
            let share_of = |total: u32| (total + offset % takers) / takers;
            patch.least[part] = count - share_of(may_fall);
            patch.most[part] = count + share_of(may_rise);
        }
    }
}

impl Patch {
    fn new(plate: WorkingPlate, region: Bounds, counts: &Counts, origin: usize, members: Vec<ItemIndex>) -> Self {
        Self { plate, region, counts: counts.clone(), least: counts.clone(), most: counts.clone(), origin, members }
    }

    fn of_whole_plate(arrangement: &Arrangement, origin: usize) -> Self {
        let plate = arrangement.plates[origin].clone();
        let region = Bounds { min: DVec2::ZERO, max: plate.size };
        Self::new(plate, region, &arrangement.counts, origin, Vec::new())
    }

    /// The parts round a random point, away from the patches that are `dealt`. Its contacts are yet to be measured.
    fn of_region(problem: &Problem, arrangement: &Arrangement, origin: usize, dealt: &[Self], rng: &mut Rng) -> Self {
        let whole = &arrangement.plates[origin];
        let others: Vec<&Self> = dealt.iter().filter(|other| other.origin == origin).collect();

        let centre = draw_centre(problem, whole, &others, rng);
        let members = nearest_free_parts(whole, &others, centre, Tuning::of(problem).patch_parts);
        let positions = members.iter().map(|&index| whole.items[index].position());
        let region = Bounds::of(positions.chain([centre])).grown(REGION_BORDER * problem.shapes.part_size());

        let plate = cut_out(problem, whole, region, &members);
        Self::new(plate, region, &arrangement.counts, origin, members)
    }
}

fn draw_centre(problem: &Problem, plate: &WorkingPlate, others: &[&Patch], rng: &mut Rng) -> DVec2 {
    let far_enough = FAR_FROM_OTHER_REGIONS * problem.shapes.part_size();
    let room_at =
        |point: DVec2| others.iter().map(|other| other.region.centre().distance(point)).fold(far_enough, f64::min);

    let points = (0..CENTRE_DRAWS).map(|_| plate.size * DVec2::new(rng.random(), rng.random()));
    points.max_by(|&a, &b| room_at(a).total_cmp(&room_at(b))).unwrap_or_default()
}

/// The `count` parts in the least square about `centre`, leaving out those that the `others` have.
fn nearest_free_parts(plate: &WorkingPlate, others: &[&Patch], centre: DVec2, count: usize) -> Vec<ItemIndex> {
    let mut is_free: TiVec<ItemIndex, bool> = vec![true; plate.items.len()].into();
    for &taken in others.iter().flat_map(|other| &other.members) {
        is_free[taken] = false;
    }

    let distance = |&index: &ItemIndex| (plate.items[index].position() - centre).abs().max_element();
    let mut parts: Vec<ItemIndex> = plate.movable().filter(|&index| is_free[index]).collect();
    parts.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    parts.truncate(count);
    parts
}

/// A plate with the `members`, and with every other item that a part in the region could touch as a fixed one.
fn cut_out(problem: &Problem, whole: &WorkingPlate, region: Bounds, members: &[ItemIndex]) -> WorkingPlate {
    let shapes = &problem.shapes;
    let longest_reach = shapes.iter().filter(|shape| shape.may_fit()).map(|shape| shape.reach).fold(0.0, f64::max);

    let mut items = TiVec::new();
    for (index, item) in whole.items.iter_enumerated() {
        let is_within_reach = region.grown(longest_reach + shapes[item.shape].reach).contains(item.position());
        if is_within_reach && !members.contains(&index) {
            items.push(item.fixed());
        }
    }
    // The members go in last, since a plate's fixed items must come first.
    items.extend(members.iter().map(|&index| whole.items[index]));

    WorkingPlate { items, size: whole.size, surface: whole.surface, ceiling: whole.ceiling, ..WorkingPlate::default() }
}

/// Puts the patches of one deal back. Their contacts come with the penalty weights, so `plain` measures them afresh.
pub fn merge(problem: &Problem, arrangement: &mut Arrangement, patches: &[&Patch], plain: &mut Settler) {
    for (part, count) in arrangement.counts.iter_mut_enumerated() {
        let change: i64 = patches.iter().map(|patch| i64::from(patch.counts[part]) - i64::from(*count)).sum();
        *count = (i64::from(*count) + change) as u32;
    }

    for (index, plate) in arrangement.plates.iter_mut().enumerate() {
        let own: Vec<&Patch> = patches.iter().copied().filter(|patch| patch.origin == index).collect();
        match own[..] {
            [] => {}
            [whole] if whole.members.is_empty() => {
                plate.copy_from(&whole.plate);
                plain.measure_all(&problem.shapes, plate);
            }
            _ => merge_regions(problem, plate, &own, plain),
        }
    }
}

fn merge_regions(problem: &Problem, plate: &mut WorkingPlate, regions: &[&Patch], plain: &mut Settler) {
    plate.remove_all(regions.iter().flat_map(|patch| &patch.members).copied().collect());

    let mut returned = Vec::new();
    for &item in regions.iter().flat_map(|patch| patch.plate.movable_items()) {
        returned.push(plate.push(item));
    }
    plain.measure(&problem.shapes, plate, &returned);
}
