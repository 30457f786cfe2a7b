//! The thesis's second search: NSGA-II (Deb and others, 2002) over all layers at once, for foil and number of bands.

use super::stack::Stack;
use crate::anneal::Rng;
use crate::job::Lay;
use crate::monitor::Monitor;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

/// The thesis's own.
const MEMBERS: usize = 10;
const GENERATIONS: usize = 50;
/// The distribution indices of simulated binary crossover and of polynomial mutation.
const CROSSOVER_INDEX: f64 = 15.0;
const MUTATION_INDEX: f64 = 20.0;

struct Member {
    lays: Vec<Lay>,
    objectives: [f64; 2],
}

impl Member {
    /// Each lay gives way to the one below it.
    fn new(stack: &Stack, mut lays: Vec<Lay>) -> Self {
        let (mut below, mut objectives) = (None, [0.0; 2]);
        for (layer, lay) in lays.iter_mut().enumerate() {
            *lay = *below.insert(stack.settings.following(*lay, below));
            let (foil, bands) = stack.slice_of(layer).foil(*lay, &stack.settings);
            objectives = [objectives[0] + foil, objectives[1] + bands as f64];
        }
        Self { lays, objectives }
    }

    fn dominates(&self, other: &Self) -> bool {
        self.objectives != other.objectives && (0..2).all(|axis| self.objectives[axis] <= other.objectives[axis])
    }
}

/// Front by front, and within each the least crowded first.
fn ranked(mut left: Vec<Member>) -> Vec<Member> {
    let mut ranked = Vec::new();
    while !left.is_empty() {
        let mut is_dominated =
            left.iter().map(|own| left.iter().any(|other| other.dominates(own))).collect::<Vec<_>>().into_iter();
        let mut front: Vec<Member> = left.extract_if(.., |_| is_dominated.next() == Some(false)).collect();
        front.sort_by(|a, b| a.objectives[0].total_cmp(&b.objectives[0]));
        let apart = |a: usize, b: usize, axis: usize| {
            Some((front.get(a)?.objectives[axis] - front.get(b)?.objectives[axis]).abs())
        };
        let room = |index: usize, axis| {
            Some(apart(index.wrapping_sub(1), index + 1, axis)? / apart(0, front.len() - 1, axis)?.max(1e-9))
        };
        let rooms: Vec<f64> =
            (0..front.len()).map(|index| (0..2).map(|axis| room(index, axis).unwrap_or(f64::INFINITY)).sum()).collect();
        let mut front: Vec<(f64, Member)> = rooms.into_iter().zip(front).collect();
        front.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.extend(front.into_iter().map(|it| it.1));
    }
    ranked
}

fn child_of(parents: [&Member; 2], width: f64, rng: &mut Rng) -> Vec<Lay> {
    let chance = 1.0 / (2 * parents[0].lays.len()) as f64;
    let mut gene = |mother: f64, father: f64, range: f64| {
        let [spread, change] =
            [CROSSOVER_INDEX, MUTATION_INDEX].map(|index| (1.0 - rng.random::<f64>()).powf(1.0 / (index + 1.0)));
        let spread = if rng.random() { spread } else { spread.recip() } * if rng.random() { 1.0 } else { -1.0 };
        let mutation =
            if rng.random_bool(chance) { (1.0 - change) * if rng.random() { range } else { -range } } else { 0.0 };
        mother.midpoint(father) + spread * (mother - father) / 2.0 + mutation
    };
    let lay =
        |(a, b): (&Lay, &Lay)| Lay { angle: gene(a.angle, b.angle, 180.0), offset: gene(a.offset, b.offset, width) };
    parents[0].lays.iter().zip(&parents[1].lays).map(lay).collect()
}

/// The member of the last front that takes the least foil.
pub fn search(stack: &Stack, monitor: &Monitor) -> Vec<Lay> {
    let (mut rng, layers, width) = (Rng::seed_from_u64(1), stack.levels.len(), stack.settings.band_width);
    let mut members: Vec<Member> = Vec::new();
    for generation in (0..GENERATIONS).take_while(|_| !monitor.is_stopped()) {
        let mut genes = || match generation {
            0 => (0..layers)
                .map(|_| Lay { angle: 180.0 * rng.random::<f64>(), offset: width * rng.random::<f64>() })
                .collect(),
            // The members are in order, so a tournament goes to the lower index.
            _ => child_of(
                [(); 2].map(|()| &members[rng.random_range(0..MEMBERS).min(rng.random_range(0..MEMBERS))]),
                width,
                &mut rng,
            ),
        };
        let born: Vec<Vec<Lay>> = (0..MEMBERS).map(|_| genes()).collect();
        members.par_extend(born.into_par_iter().map(|lays| Member::new(stack, lays)));
        members = ranked(members);
        members.truncate(MEMBERS);
        (generation * layers / GENERATIONS..(generation + 1) * layers / GENERATIONS).for_each(|_| monitor.advance());
    }
    members
        .into_iter()
        .min_by(|a, b| a.objectives[0].total_cmp(&b.objectives[0]))
        .map(|best| best.lays)
        .unwrap_or_default()
}
