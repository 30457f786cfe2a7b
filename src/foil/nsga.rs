//! The thesis's second search: the genetic algorithm NSGA-II (Deb and others, 2002), over all the layers at once.
//!
//! A member of the population is a lay for every layer, and has two objectives: the area of foil and the number of
//! bands. One member dominates another if it is no worse in either and better in one. Each generation breeds as many
//! children as there are members, ranks old and young together, and keeps the better half.
//!
//! The ranking goes by fronts: first the members that none dominates, then those that only they dominate, and so on.
//! Within a front the least crowded come first, which keeps the population varied.

use super::rules::ANGLE_PERIOD;
use super::slice::FoilUse;
use super::stack::Stack;
use super::tuning::{CROSSOVER_INDEX, GENERATIONS, MEMBERS, MUTATION_INDEX, SEED};
use crate::anneal::Rng;
use crate::job::Lay;
use crate::monitor::Monitor;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

/// A layer has two genes: its angle and its offset.
const GENES_PER_LAYER: usize = 2;

/// A front's range in an objective counts as at least this, since all its members may be equal.
const LEAST_RANGE: f64 = 1e-9;

struct Member {
    lays: Vec<Lay>,
    foil: FoilUse,
    /// How far apart its two neighbours in its front are. Ranking sets it.
    crowding_distance: f64,
}

/// Returns the lays of the member that takes the least foil. The monitor is advanced once for each layer in all.
pub fn search(stack: &Stack, monitor: &Monitor) -> Vec<Lay> {
    let mut rng = Rng::seed_from_u64(SEED);
    let mut population: Vec<Member> = Vec::new();
    let steps_before = |generation: usize| generation * stack.layer_count() / GENERATIONS;

    for generation in 0..GENERATIONS {
        if monitor.is_stopped() {
            break;
        }

        // Breeding draws random numbers and so goes in order. Only the measuring is parallel.
        let mut children = Vec::new();
        for _ in 0..MEMBERS {
            let lays = if generation == 0 { random_lays(stack, &mut rng) } else { breed(&population, stack, &mut rng) };
            children.push(lays);
        }
        population.par_extend(children.into_par_iter().map(|lays| Member::new(stack, lays)));

        population = ranked(population);
        population.truncate(MEMBERS);

        for _ in steps_before(generation)..steps_before(generation + 1) {
            monitor.advance();
        }
    }

    let best = population.into_iter().min_by(|a, b| a.foil_area().total_cmp(&b.foil_area()));
    best.map(|member| member.lays).unwrap_or_default()
}

impl Member {
    /// Makes the lays keep the rules, by letting each give way to the one below it, and measures them.
    fn new(stack: &Stack, mut lays: Vec<Lay>) -> Self {
        let mut foil = FoilUse::default();
        let mut below = None;
        for (layer, lay) in lays.iter_mut().enumerate() {
            *lay = stack.rules.nearest_allowed(*lay, below);
            below = Some(*lay);

            let of_layer = stack.foil_use(layer, *lay);
            foil.area_mm2 += of_layer.area_mm2;
            foil.bands += of_layer.bands;
        }
        Self { lays, foil, crowding_distance: 0.0 }
    }

    fn foil_area(&self) -> f64 {
        self.foil.area_mm2
    }

    fn band_count(&self) -> f64 {
        self.foil.bands as f64
    }

    fn dominates(&self, other: &Self) -> bool {
        let is_no_worse = self.foil.area_mm2 <= other.foil.area_mm2 && self.foil.bands <= other.foil.bands;
        is_no_worse && self.foil != other.foil
    }
}

/// Orders the members front by front, and within each front from the least crowded to the most.
fn ranked(mut unranked: Vec<Member>) -> Vec<Member> {
    let mut ranking = Vec::new();
    while !unranked.is_empty() {
        let mut front = take_front(&mut unranked);

        // Along a front one objective rises as the other falls, so this puts it in the order of both.
        front.sort_by(|a, b| a.foil_area().total_cmp(&b.foil_area()));
        for index in 0..front.len() {
            front[index].crowding_distance = crowding_distance(&front, index);
        }

        front.sort_by(|a, b| b.crowding_distance.total_cmp(&a.crowding_distance));
        ranking.append(&mut front);
    }
    ranking
}

/// Removes the members that no other dominates, and returns them.
fn take_front(members: &mut Vec<Member>) -> Vec<Member> {
    let are_dominated: Vec<bool> =
        members.iter().map(|member| members.iter().any(|other| other.dominates(member))).collect();

    let mut front = Vec::new();
    for (member, is_dominated) in std::mem::take(members).into_iter().zip(are_dominated) {
        if is_dominated {
            members.push(member);
        } else {
            front.push(member);
        }
    }
    front
}

/// The gap between a member's neighbours in a sorted front, as a share of the front's range, summed over the
/// objectives. It is infinite for the two ends, so that they are always kept.
fn crowding_distance(front: &[Member], index: usize) -> f64 {
    let last = front.len() - 1;
    if index == 0 || index == last {
        return f64::INFINITY;
    }

    let share_of_range = |objective: fn(&Member) -> f64| {
        let gap = (objective(&front[index - 1]) - objective(&front[index + 1])).abs();
        let range = (objective(&front[0]) - objective(&front[last])).abs();
        gap / range.max(LEAST_RANGE)
    };
    share_of_range(Member::foil_area) + share_of_range(Member::band_count)
}

fn random_lays(stack: &Stack, rng: &mut Rng) -> Vec<Lay> {
    let mut lays = Vec::with_capacity(stack.layer_count());
    for _ in 0..stack.layer_count() {
        let angle = ANGLE_PERIOD * rng.random::<f64>();
        let offset = stack.settings.band_width * rng.random::<f64>();
        lays.push(Lay { angle, offset });
    }
    lays
}

/// Makes the lays of one child from two parents out of the ranked population.
fn breed(population: &[Member], stack: &Stack, rng: &mut Rng) -> Vec<Lay> {
    let mother = tournament_winner(population, rng);
    let father = tournament_winner(population, rng);

    // One gene of a child mutates, on average.
    let mutation_chance = 1.0 / (GENES_PER_LAYER * stack.layer_count()) as f64;

    let mut lays = Vec::with_capacity(stack.layer_count());
    for (hers, his) in mother.lays.iter().zip(&father.lays) {
        let angle = child_gene(hers.angle, his.angle, ANGLE_PERIOD, mutation_chance, rng);
        let offset = child_gene(hers.offset, his.offset, stack.settings.band_width, mutation_chance, rng);
        lays.push(Lay { angle, offset });
    }
    lays
}

/// The better of two members drawn at random, which in a ranked population is the one with the lower index.
fn tournament_winner<'a>(population: &'a [Member], rng: &mut Rng) -> &'a Member {
    let first = rng.random_range(0..MEMBERS);
    let second = rng.random_range(0..MEMBERS);
    &population[first.min(second)]
}

/// Simulated binary crossover, followed by polynomial mutation with a small chance:
///
/// ```text
/// child = (mother + father) / 2  ±  β · (mother − father) / 2  ±  δ · range
/// ```
///
/// With u uniform in (0, 1] and η the distribution index, β is u^(1 / (η + 1)) or its reciprocal, and δ is
/// 1 − u^(1 / (η + 1)).
fn child_gene(mother: f64, father: f64, range: f64, mutation_chance: f64, rng: &mut Rng) -> f64 {
    let contraction = draw_near_one(CROSSOVER_INDEX, rng);
    let mutation_share = 1.0 - draw_near_one(MUTATION_INDEX, rng);

    let lies_between_parents: bool = rng.random();
    let spread = if lies_between_parents { contraction } else { contraction.recip() };
    let crossed = mother.midpoint(father) + with_random_sign(spread, rng) * (mother - father) / 2.0;

    let mutation = if rng.random_bool(mutation_chance) { mutation_share * with_random_sign(range, rng) } else { 0.0 };
    crossed + mutation
}

/// Draws a number in (0, 1], which is the nearer to 1 the higher the distribution index is.
fn draw_near_one(distribution_index: f64, rng: &mut Rng) -> f64 {
    // The draw must not be 0, since crossover may take the reciprocal of the result.
    let uniform = 1.0 - rng.random::<f64>();
    uniform.powf(1.0 / (distribution_index + 1.0))
}

fn with_random_sign(value: f64, rng: &mut Rng) -> f64 {
    if rng.random() { value } else { -value }
}
