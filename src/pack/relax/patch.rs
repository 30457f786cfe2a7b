//! Sharing the work among threads. For each round the plates are dealt out as patches, each a whole small plate or
//! a region of a large one, with a share of the parts that are left off. Walkers that got the same patch compete.

use crate::anneal::Rng;
use crate::geometry::Bounds;
use crate::pack::kernel::bed::Bed;
use crate::pack::kernel::demand::Demand;
use crate::pack::kernel::problem::Problem;
use crate::pack::kernel::settle::Settler;

use glam::DVec2;
use rand::RngExt;

/// Beds, and how many of each part they hold.
#[derive(Clone, Debug)]
pub struct Arrangement {
    pub beds: Vec<Bed>,
    pub counts: Vec<u32>,
}

/// What one walker may change.
#[derive(Clone, Debug)]
pub struct Patch {
    /// Its own parts are movable; their surroundings are fixed.
    pub bed: Bed,
    /// Where parts may be put.
    pub region: Bounds,
    /// The counts of the whole arrangement, as this patch changes them, and its share of their range.
    pub counts: Vec<u32>,
    pub least: Vec<u32>,
    pub most: Vec<u32>,
    origin: usize,
    /// Its parts' indices on the bed of origin. None if it is all of that bed.
    members: Option<Vec<usize>>,
}

fn patches_in(problem: &Problem, bed: &Bed) -> usize {
    match bed.movable().len() {
        _ if bed.closed => 0,
        // A region knows nothing of what the rest of its plate cures.
        _ if problem.job.rules.max_section.is_some() => 1,
        parts => (parts / problem.temper.patch_parts).max(1),
    }
}

impl Arrangement {
    pub fn strain(&self) -> f64 {
        self.beds.iter().map(Bed::strain).sum()
    }

    /// At least one patch and at most `wanted`, no two of which share a part.
    pub fn deal(&self, problem: &Problem, demand: &Demand, wanted: usize, rng: &mut Rng) -> Vec<Patch> {
        let mut lots: Vec<usize> = self
            .beds
            .iter()
            .enumerate()
            .flat_map(|(index, bed)| std::iter::repeat_n(index, patches_in(problem, bed)))
            .collect();
        let mut patches: Vec<Patch> = Vec::new();
        while patches.len() < wanted && !lots.is_empty() {
            let origin = lots.swap_remove(rng.random_range(0..lots.len()));
            let (bed, counts) = (&self.beds[origin], &self.counts);
            let (bed, region, members) = match patches_in(problem, bed) {
                1 => (bed.clone(), Bounds { min: DVec2::ZERO, max: bed.size }, None),
                _ => carve(problem, bed, patches.iter().filter(|other| other.origin == origin), rng),
            };
            patches.push(Patch {
                bed,
                region,
                counts: counts.clone(),
                least: counts.clone(),
                most: counts.clone(),
                origin,
                members,
            });
        }
        let takers = patches.len() as u32;
        for (kind, &count) in self.counts.iter().enumerate() {
            let (spare, room) = (count.saturating_sub(demand.least[kind]), demand.most[kind].saturating_sub(count));
            let first = rng.random_range(0..takers);
            for (turn, patch) in (first..).zip(&mut patches) {
                let share = |total: u32| (total + turn % takers) / takers;
                (patch.least[kind], patch.most[kind]) = (count - share(spare), count + share(room));
            }
        }
        patches
    }

    pub fn movable_parts(&self) -> usize {
        self.beds.iter().map(|bed| bed.movable().len()).sum()
    }

    /// Puts the patches of one deal back. Their contacts come with the walkers' weights, and are measured without.
    pub fn merge(&mut self, problem: &Problem, patches: &[&Patch], settler: &mut Settler) {
        for (kind, count) in self.counts.iter_mut().enumerate() {
            *count =
                patches.iter().fold(*count, |sum, patch| sum.wrapping_add(patch.counts[kind]).wrapping_sub(*count));
        }
        for (index, bed) in self.beds.iter_mut().enumerate() {
            let own = || patches.iter().filter(|patch| patch.origin == index);
            let mut gone: Vec<usize> = own().flat_map(|patch| patch.members.iter().flatten().copied()).collect();
            if gone.is_empty() {
                for whole in own() {
                    bed.copy_from(&whole.bed);
                    settler.measure_all(problem, bed);
                }
                continue;
            }
            gone.sort_unstable();
            gone.into_iter().rev().for_each(|item| _ = bed.remove(item));
            let returned = own().flat_map(|patch| &patch.bed.items[patch.bed.movable()]);
            let returned: Vec<usize> = returned.map(|&item| bed.push(item)).collect();
            settler.measure(problem, bed, &returned);
        }
    }
}

/// The parts round a random point that is well away from the `others`, with contacts yet to be measured.
fn carve<'a>(
    problem: &Problem,
    bed: &Bed,
    others: impl Iterator<Item = &'a Patch> + Clone,
    rng: &mut Rng,
) -> (Bed, Bounds, Option<Vec<usize>>) {
    let part_size = problem.part_size();
    let room_at = |point: &DVec2| {
        others.clone().map(|other| other.region.centre().distance(*point)).fold(8.0 * part_size, f64::min)
    };
    let points = (0..4).map(|_| bed.size * DVec2::new(rng.random(), rng.random()));
    let centre = points.max_by(|a, b| room_at(a).total_cmp(&room_at(b))).unwrap_or_default();

    let mut is_free = vec![true; bed.items.len()];
    others.flat_map(|other| other.members.iter().flatten()).for_each(|&taken| is_free[taken] = false);
    let mut members: Vec<usize> = bed.movable().filter(|&index| is_free[index]).collect();
    let remoteness = |&index: &usize| (bed.items[index].position() - centre).abs().max_element();
    members.sort_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
    members.truncate(problem.temper.patch_parts);

    let region =
        Bounds::of(members.iter().map(|&index| bed.items[index].position()).chain([centre])).grown(0.3 * part_size);
    let longest_reach = problem.kinds.iter().filter(|kind| kind.may_fit()).map(|kind| kind.reach).fold(0.0, f64::max);
    let is_near = |&index: &usize| {
        let item = &bed.items[index];
        !members.contains(&index)
            && region.grown(longest_reach + problem.kinds[item.kind].reach).contains(item.position())
    };
    let surroundings = (0..bed.items.len()).filter(is_near).map(|index| bed.items[index].fixed());
    let items = surroundings.chain(members.iter().map(|&index| bed.items[index])).collect();
    (Bed { items, size: bed.size, surface: bed.surface, ceiling: bed.ceiling, ..Bed::default() }, region, Some(members))
}
