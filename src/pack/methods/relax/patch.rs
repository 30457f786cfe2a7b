//! Sharing the work among threads. For each round the plates are dealt out as patches, each a whole small plate or
//! a region of a large one, with a share of the parts that are left off. Walkers that got the same patch compete.

use super::tuning::Tuning;
use crate::anneal::Rng;
use crate::geometry::Bounds;
use crate::pack::demand::Demand;
use crate::pack::problem::{Counts, ItemIndex, Problem, WorkingPlate};
use crate::pack::settle::Settler;
use glam::DVec2;
use rand::RngExt;
use typed_index_collections::TiVec;

/// Plates, and how many of each part they hold.
#[derive(Clone, Debug)]
pub struct Arrangement {
    pub plates: Vec<WorkingPlate>,
    pub counts: Counts,
}

/// What one walker may change.
#[derive(Clone, Debug)]
pub struct Patch {
    /// Its own parts are movable; their surroundings are fixed.
    pub plate: WorkingPlate,
    /// Where parts may be put.
    pub region: Bounds,
    /// The counts of the whole arrangement, as this patch changes them, and its share of their range.
    pub counts: Counts,
    pub least: Counts,
    pub most: Counts,
    origin: usize,
    /// Its parts' indices on the plate of origin. None if it is all of that plate.
    members: Option<Vec<ItemIndex>>,
}

fn patches_in(problem: &Problem, plate: &WorkingPlate) -> usize {
    match plate.movable().len() {
        _ if plate.closed => 0,
        // A region knows nothing of what the rest of its plate cures.
        _ if problem.job.rules.max_section.is_some() => 1,
        parts => (parts / Tuning::of(problem).patch_parts).max(1),
    }
}

impl Arrangement {
    pub fn strain(&self) -> f64 {
        self.plates.iter().map(WorkingPlate::strain).sum()
    }

    /// At least one patch and at most `wanted`, no two of which share a part.
    pub fn deal(&self, problem: &Problem, demand: &Demand, wanted: usize, rng: &mut Rng) -> Vec<Patch> {
        let mut lots: Vec<usize> = self
            .plates
            .iter()
            .enumerate()
            .flat_map(|(index, plate)| std::iter::repeat_n(index, patches_in(problem, plate)))
            .collect();
        let mut patches: Vec<Patch> = Vec::new();
        while patches.len() < wanted && !lots.is_empty() {
            let origin = lots.swap_remove(rng.random_range(0..lots.len()));
            let (plate, counts) = (&self.plates[origin], &self.counts);
            let (plate, region, members) = match patches_in(problem, plate) {
                1 => (plate.clone(), Bounds { min: DVec2::ZERO, max: plate.size }, None),
                _ => carve(problem, plate, patches.iter().filter(|other| other.origin == origin), rng),
            };
            patches.push(Patch {
                plate,
                region,
                counts: counts.clone(),
                least: counts.clone(),
                most: counts.clone(),
                origin,
                members,
            });
        }
        let takers = patches.len() as u32;
        for (part, &count) in self.counts.iter_enumerated() {
            let (spare, room) = (count.saturating_sub(demand.least[part]), demand.most[part].saturating_sub(count));
            let first = rng.random_range(0..takers);
            for (turn, patch) in (first..).zip(&mut patches) {
                let share = |total: u32| (total + turn % takers) / takers;
                (patch.least[part], patch.most[part]) = (count - share(spare), count + share(room));
            }
        }
        patches
    }

    pub fn movable_parts(&self) -> usize {
        self.plates.iter().map(|plate| plate.movable().len()).sum()
    }

    /// Puts the patches of one deal back. Their contacts come with the walkers' weights, and are measured without.
    pub fn merge(&mut self, problem: &Problem, patches: &[&Patch], settler: &mut Settler) {
        for (part, count) in self.counts.iter_mut_enumerated() {
            *count =
                patches.iter().fold(*count, |sum, patch| sum.wrapping_add(patch.counts[part]).wrapping_sub(*count));
        }
        for (index, plate) in self.plates.iter_mut().enumerate() {
            let own = || patches.iter().filter(|patch| patch.origin == index);
            let mut gone: Vec<ItemIndex> = own().flat_map(|patch| patch.members.iter().flatten().copied()).collect();
            if gone.is_empty() {
                for whole in own() {
                    plate.copy_from(&whole.plate);
                    settler.measure_all(&problem.shapes, plate);
                }
                continue;
            }
            gone.sort_unstable();
            gone.into_iter().rev().for_each(|item| _ = plate.remove(item));
            let returned = own().flat_map(|patch| patch.plate.movable_items());
            let returned: Vec<ItemIndex> = returned.map(|&item| plate.push(item)).collect();
            settler.measure(&problem.shapes, plate, &returned);
        }
    }
}

/// The parts round a random point that is well away from the `others`, with contacts yet to be measured.
fn carve<'a>(
    problem: &Problem,
    plate: &WorkingPlate,
    others: impl Iterator<Item = &'a Patch> + Clone,
    rng: &mut Rng,
) -> (WorkingPlate, Bounds, Option<Vec<ItemIndex>>) {
    let part_size = problem.shapes.part_size();
    let room_at = |point: &DVec2| {
        others.clone().map(|other| other.region.centre().distance(*point)).fold(8.0 * part_size, f64::min)
    };
    let points = (0..4).map(|_| plate.size * DVec2::new(rng.random(), rng.random()));
    let centre = points.max_by(|a, b| room_at(a).total_cmp(&room_at(b))).unwrap_or_default();

    let mut is_free: TiVec<ItemIndex, bool> = vec![true; plate.items.len()].into();
    others.flat_map(|other| other.members.iter().flatten()).for_each(|&taken| is_free[taken] = false);
    let mut members: Vec<ItemIndex> = plate.movable().filter(|&index| is_free[index]).collect();
    let remoteness = |&index: &ItemIndex| (plate.items[index].position() - centre).abs().max_element();
    members.sort_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
    members.truncate(Tuning::of(problem).patch_parts);

    let region =
        Bounds::of(members.iter().map(|&index| plate.items[index].position()).chain([centre])).grown(0.3 * part_size);
    let longest_reach =
        problem.shapes.iter().filter(|shape| shape.may_fit()).map(|shape| shape.reach).fold(0.0, f64::max);
    let is_near = |&index: &ItemIndex| {
        let item = &plate.items[index];
        !members.contains(&index)
            && region.grown(longest_reach + problem.shapes[item.shape].reach).contains(item.position())
    };
    let surroundings = plate.items.keys().filter(is_near).map(|index| plate.items[index].fixed());
    let items = surroundings.chain(members.iter().map(|&index| plate.items[index])).collect();
    (
        WorkingPlate {
            items,
            size: plate.size,
            surface: plate.surface,
            ceiling: plate.ceiling,
            ..WorkingPlate::default()
        },
        region,
        Some(members),
    )
}
