//! A stronger rule for rectangles. The lowest stretch of the skyline takes the box that fits it best, and the order
//! only settles ties, so that exact fits are found and not stumbled on. After Leung, Zhang and Sim (2011).

use super::floor::{overlap, overlap_in_x};
use super::rule::{BETWEEN_LOOKS, Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use crate::pack::problem::Cured;
use glam::{DVec2, dvec2};

pub struct BestFit;

/// An exact width counts 2, and each neighbour that is met flush 1.
const PERFECT: u8 = 4;

/// A level stretch of the skyline, from `left` to where the next begins.
#[derive(Clone, Copy)]
struct Ledge {
    left: f64,
    y: f64,
}

struct Skyline {
    room: Bounds,
    ledges: Vec<Ledge>,
}

/// The room over a ledge, up to the back, and the heights of the ledges on its left and right.
struct Niche {
    bounds: Bounds,
    walls: [f64; 2],
}

/// A copy that is yet to be laid, in the turn that its gene prefers and in the other.
struct Waiting {
    gene: usize,
    rank: usize,
    sizes: [DVec2; 2],
}

impl Skyline {
    fn lowest(&self) -> Niche {
        let ledges = &self.ledges;
        let index = (1..ledges.len()).fold(0, |best, next| if ledges[next].y < ledges[best].y { next } else { best });
        let right = ledges.get(index + 1).map_or(self.room.max.x, |next| next.left);
        let wall = |side: usize| ledges.get(side).map_or(self.room.max.y, |ledge| ledge.y.min(self.room.max.y));
        Niche {
            bounds: Bounds { min: dvec2(ledges[index].left, ledges[index].y), max: self.room.max.with_x(right) },
            walls: [index.wrapping_sub(1), index + 1].map(wall),
        }
    }

    /// Raises the part of the niche that lies under `bounds` to their back.
    fn raise(&mut self, niche: &Niche, bounds: Bounds) {
        let Bounds { min, max } = niche.bounds;
        let mut index = self.ledges.partition_point(|ledge| ledge.left < min.x);
        if bounds.min.x > min.x + SLACK {
            index += 1;
            self.ledges.insert(index, Ledge { left: bounds.min.x, y: min.y });
        }
        self.ledges[index].y = bounds.max.y;
        if bounds.max.x < max.x - SLACK {
            self.ledges.insert(index + 1, Ledge { left: bounds.max.x, y: min.y });
        }
        self.ledges.dedup_by(|later, kept| {
            let is_level = (later.y - kept.y).abs() < SLACK / 4.0;
            if is_level {
                kept.y = kept.y.max(later.y);
            }
            is_level
        });
    }
}

impl Niche {
    /// Against the taller wall, unless an obstacle is in the way there.
    fn place_for(&self, size: DVec2, obstacles: &[Bounds]) -> Option<Bounds> {
        let ends = [self.bounds.min.x, self.bounds.max.x - size.x];
        let taller = usize::from(self.walls[1] > self.walls[0]);
        let at = |side: usize| self.bounds.min.with_x(ends[side]);
        let places = [taller, 1 - taller].map(|side| Bounds { min: at(side), max: at(side) + size });
        places.into_iter().find(|&place| !obstacles.iter().any(|&obstacle| overlap(place, obstacle)))
    }

    /// The index in `waiting`, whether it takes its other turn, and its place.
    fn best_of(&self, waiting: &[Waiting], obstacles: &[Bounds]) -> Option<(usize, bool, Bounds)> {
        let (room, [left, right]) = (self.bounds.size(), self.walls.map(|wall| wall - self.bounds.min.y));
        let (low, high) = (left.min(right), left.max(right));
        let meets = |a: f64, b: f64| u8::from((a - b).abs() < SLACK);
        let (mut best, mut to_beat, mut rank) = (None, 0, usize::MAX);
        for (index, copy) in waiting.iter().enumerate() {
            if copy.rank > rank {
                break;
            }
            // A lower rank may only take room that would otherwise be lost.
            let most = if copy.rank > waiting[0].rank { room.with_y(low) } else { room } + SLACK;
            for (is_other, size) in [(false, copy.sizes[0]), (true, copy.sizes[1])] {
                if size.x > most.x || size.y > most.y {
                    continue;
                }
                let fit = meets(size.y, high) + meets(size.x, room.x) * (2 + meets(size.y, low));
                if fit >= to_beat
                    && let Some(place) = self.place_for(size, obstacles)
                {
                    (best, to_beat, rank) = (Some((index, is_other, place)), fit + 1, copy.rank);
                }
            }
            if to_beat > PERFECT {
                break;
            }
        }
        best
    }
}

impl Rule for BestFit {
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let (floor, problem, room) = (task.floor, task.floor.problem, task.floor.pieces.room);
        let turn_of = |gene: usize, is_other: bool| {
            let gene = task.genes[gene];
            (gene.turn + usize::from(is_other)) % floor.pieces.of_parts[gene.part].turns.len()
        };
        let waiting = |gene: usize| Waiting {
            gene,
            rank: task.genes[gene].rank,
            sizes: [false, true].map(|is_other| task.size_of(task.genes[gene].part, turn_of(gene, is_other))),
        };
        let mut waiting: Vec<Waiting> = (0..task.genes.len()).map(waiting).collect();
        let mut skyline = Skyline { room, ledges: Vec::with_capacity(32) };
        skyline.ledges.push(Ledge { left: room.min.x, y: room.min.y });
        let (mut cured, mut ahead) = (Cured::of(&problem.shapes, &floor.plate), Vec::new());
        laid.clear();
        for step in 1.. {
            let niche = skyline.lowest();
            let Bounds { min, max } = niche.bounds;
            if waiting.is_empty() || min.y > max.y - SLACK || (step % BETWEEN_LOOKS == 0 && task.clock.is_overdue()) {
                break;
            }
            ahead.clear();
            ahead.extend(floor.boxes.iter().filter(|&&it| overlap_in_x(it, niche.bounds) && it.max.y > min.y + SLACK));
            let is_reached = ahead.first().is_some_and(|first: &Bounds| first.min.y < min.y + SLACK);
            let Some((index, is_other, bounds)) = (!is_reached).then(|| niche.best_of(&waiting, &ahead)).flatten()
            else {
                let lost = Bounds { min, max: max.with_y(niche.walls[0].min(niche.walls[1])) };
                skyline.raise(&niche, ahead.first().copied().filter(|&it| overlap(it, lost)).unwrap_or(lost));
                continue;
            };
            let gene = waiting.remove(index).gene;
            let part = task.genes[gene].part;
            if cured.allows(&problem.shapes, problem.preferred_shape(part)) {
                cured.add(&problem.shapes, problem.preferred_shape(part));
                skyline.raise(&niche, bounds);
                laid.push(Laid { gene, part, turn: turn_of(gene, is_other), bounds });
            }
        }
    }
}
