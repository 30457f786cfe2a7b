//! The best-fit rule for rectangles, after Leung, Zhang and Sim (2011).
//!
//! The backs of the boxes laid so far make a skyline of level ledges. The room over the lowest ledge is a niche, and it
//! takes whichever waiting box fits it best, in either rotation. The order only settles ties, so that exact fits are
//! found and not stumbled on.
//!
//! ```text
//!   ─────┐ ┄ ┄ ┄ ┄ ┄ ┄ high wall       A box scores  1  if it ends level with the high wall,
//!        │                                           2  if it is exactly as wide as the niche,
//!        │   niche   ┌──── low wall                  1  more if it then ends level with the low wall.
//!        └───────────┘
//! ```
//!
//! If nothing fits, the niche is given up: its ledge is raised to the low wall. Obstacles join the skyline as it
//! reaches them.

use super::floor::{overlap, overlap_in_x};
use super::rule::{Laid, Rule, Task};
use super::tuning::SLACK;
use crate::geometry::Bounds;
use crate::pack::problem::Cured;
use glam::{DVec2, dvec2};

const SCORE_FOR_EXACT_WIDTH: u8 = 2;
const SCORE_FOR_LEVEL_WALL: u8 = 1;
const PERFECT_SCORE: u8 = SCORE_FOR_EXACT_WIDTH + 2 * SCORE_FOR_LEVEL_WALL;

/// Neighbouring ledges are joined if they differ by less than this, in mm.
const LEVEL: f64 = SLACK / 4.0;
/// A skyline is allocated with room for so many ledges.
const USUAL_LEDGES: usize = 32;

pub struct BestFit;

impl Rule for BestFit {
    /// Any copy may be chosen first, so nothing of the last order's layout is kept.
    fn lay(&self, task: &Task, laid: &mut Vec<Laid>) {
        let floor = task.floor;
        let problem = floor.problem;
        let mut waiting: Vec<Waiting> = (0..task.genes.len()).map(|gene| Waiting::new(task, gene)).collect();
        let mut skyline = Skyline::new(floor.pieces.room);
        let mut cured = Cured::of(&problem.shapes, &floor.plate);
        let mut obstacles = Vec::new();
        laid.clear();

        for placement in 1.. {
            let niche = skyline.lowest_niche();
            if waiting.is_empty() || niche.is_at_the_back() || task.is_overdue_at(placement) {
                break;
            }

            obstacles.clear();
            obstacles.extend(floor.boxes.iter().copied().filter(|&obstacle| niche.lies_under(obstacle)));
            let Some(choice) = niche.best_of(&waiting, &obstacles) else {
                skyline.raise(&niche, niche.room_to_give_up(&obstacles));
                continue;
            };

            // A copy that would cure too much is left off, and the niche is offered again.
            let gene = waiting.remove(choice.index).gene;
            let part = task.genes[gene].part;
            let shape = problem.preferred_shape(part);
            if cured.allows(&problem.shapes, shape) {
                cured.add(&problem.shapes, shape);
                skyline.raise(&niche, choice.bounds);
                laid.push(Laid {
                    gene,
                    part,
                    rotation: rotation_of(task, gene, choice.rotated_by),
                    bounds: choice.bounds,
                });
            }
        }
    }
}

/// A copy that is yet to be laid.
struct Waiting {
    gene: usize,
    rank: usize,
    /// The size of the copy's box, by the number of rotations that it is taken on from its gene's.
    sizes: [DVec2; 2],
}

impl Waiting {
    fn new(task: &Task, gene: usize) -> Self {
        let size = |rotated_by| task.size_of(task.genes[gene].part, rotation_of(task, gene, rotated_by));
        Self { gene, rank: task.genes[gene].rank, sizes: std::array::from_fn(size) }
    }
}

/// The rotation that comes `rotated_by` places after the gene's own, among those that its part has.
fn rotation_of(task: &Task, gene: usize, rotated_by: usize) -> usize {
    let gene = task.genes[gene];
    (gene.rotation + rotated_by) % task.floor.pieces.of_parts[gene.part].rotations.len()
}

/// A level stretch of the skyline, from `left` to where the next begins.
#[derive(Clone, Copy)]
struct Ledge {
    left: f64,
    y: f64,
}

struct Skyline {
    room: Bounds,
    /// The ledges from left to right. There is always at least one.
    ledges: Vec<Ledge>,
}

impl Skyline {
    fn new(room: Bounds) -> Self {
        let mut ledges = Vec::with_capacity(USUAL_LEDGES);
        ledges.push(Ledge { left: room.min.x, y: room.min.y });
        Self { room, ledges }
    }

    /// The niche over the lowest ledge, and of equals over the leftmost.
    fn lowest_niche(&self) -> Niche {
        let ledges = &self.ledges;
        let lowest = (1..ledges.len()).fold(0, |best, next| if ledges[next].y < ledges[best].y { next } else { best });
        let on_the_left = ledges[..lowest].last();
        let on_the_right = ledges.get(lowest + 1);

        // The room's own sides are walls that reach to the back.
        let back = self.room.max.y;
        let wall = |neighbour: Option<&Ledge>| neighbour.map_or(back, |ledge| ledge.y.min(back));
        let right = on_the_right.map_or(self.room.max.x, |ledge| ledge.left);

        Niche {
            bounds: Bounds { min: dvec2(ledges[lowest].left, ledges[lowest].y), max: dvec2(right, back) },
            left_wall: wall(on_the_left),
            right_wall: wall(on_the_right),
        }
    }

    /// Raises the stretch of the niche's ledge that lies under the box `taken` to the back of that box.
    fn raise(&mut self, niche: &Niche, taken: Bounds) {
        let Bounds { min, max } = niche.bounds;
        let mut index = self.ledges.partition_point(|ledge| ledge.left < min.x);

        // Whatever the box leaves of the ledge, on either side, becomes a ledge of its own.
        if taken.min.x > min.x + SLACK {
            index += 1;
            self.ledges.insert(index, Ledge { left: taken.min.x, y: min.y });
        }
        if taken.max.x < max.x - SLACK {
            self.ledges.insert(index + 1, Ledge { left: taken.max.x, y: min.y });
        }

        self.ledges[index].y = taken.max.y;
        self.join_level_ledges();
    }

    fn join_level_ledges(&mut self) {
        self.ledges.dedup_by(|later, kept| {
            let is_level = (later.y - kept.y).abs() < LEVEL;
            if is_level {
                // The higher of the two stands for both, so that no box is laid into another.
                kept.y = kept.y.max(later.y);
            }
            is_level
        });
    }
}

/// The room over one ledge.
struct Niche {
    /// The box that reaches from the ledge to the back of the room.
    bounds: Bounds,
    /// The value of y at which the left wall ends.
    left_wall: f64,
    right_wall: f64,
}

/// The copy that a niche takes.
struct Choice {
    /// The copy's index among those that wait.
    index: usize,
    /// This is 0 if the copy keeps its gene's rotation, and 1 if it takes the other.
    rotated_by: usize,
    bounds: Bounds,
}

impl Niche {
    fn is_at_the_back(&self) -> bool {
        self.bounds.min.y > self.bounds.max.y - SLACK
    }

    /// Whether the obstacle is somewhere over the ledge.
    fn lies_under(&self, obstacle: Bounds) -> bool {
        overlap_in_x(obstacle, self.bounds) && obstacle.max.y > self.bounds.min.y + SLACK
    }

    /// The best copy of the first rank that has any that fits. The `obstacles` are those over the ledge, front first.
    fn best_of(&self, waiting: &[Waiting], obstacles: &[Bounds]) -> Option<Choice> {
        // An obstacle that stands on the ledge has to join the skyline first.
        if obstacles.first().is_some_and(|first| first.min.y < self.bounds.min.y + SLACK) {
            return None;
        }

        let opening = self.opening();
        let whole_niche = self.bounds.size() + SLACK;
        let up_to_low_wall = dvec2(opening.width, opening.low_wall) + SLACK;

        let mut best = None;
        let mut rank_of_best = usize::MAX;
        let mut score_needed = 0;
        for (index, copy) in waiting.iter().enumerate() {
            if copy.rank > rank_of_best || score_needed > PERFECT_SCORE {
                break;
            }

            // A copy that another outranks may only take room that would otherwise be given up.
            let most = if copy.rank > waiting[0].rank { up_to_low_wall } else { whole_niche };
            for (rotated_by, &size) in copy.sizes.iter().enumerate() {
                if size.x > most.x || size.y > most.y {
                    continue;
                }

                let score = opening.score_of(size);
                if score >= score_needed
                    && let Some(bounds) = self.place_for(size, obstacles)
                {
                    best = Some(Choice { index, rotated_by, bounds });
                    rank_of_best = copy.rank;
                    // A later copy must do strictly better, which is how the order settles ties.
                    score_needed = score + 1;
                }
            }
        }
        best
    }

    fn opening(&self) -> Opening {
        let left_wall = self.left_wall - self.bounds.min.y;
        let right_wall = self.right_wall - self.bounds.min.y;
        Opening {
            width: self.bounds.size().x,
            low_wall: left_wall.min(right_wall),
            high_wall: left_wall.max(right_wall),
        }
    }

    /// Puts a box against the high wall, or against the low one if an obstacle is in the way there.
    fn place_for(&self, size: DVec2, obstacles: &[Bounds]) -> Option<Bounds> {
        let on_the_left = self.bounds.min;
        let on_the_right = self.bounds.min.with_x(self.bounds.max.x - size.x);
        let corners =
            if self.right_wall > self.left_wall { [on_the_right, on_the_left] } else { [on_the_left, on_the_right] };

        corners
            .into_iter()
            .map(|corner| Bounds { min: corner, max: corner + size })
            .find(|&place| !obstacles.iter().any(|&obstacle| overlap(place, obstacle)))
    }

    /// The box that joins the skyline when no copy fits. It is the first obstacle if that begins below the low wall,
    /// and otherwise the whole niche up to that wall.
    fn room_to_give_up(&self, obstacles: &[Bounds]) -> Bounds {
        let low_wall = self.left_wall.min(self.right_wall);
        let up_to_low_wall = Bounds { min: self.bounds.min, max: self.bounds.max.with_y(low_wall) };

        match obstacles.first() {
            Some(&obstacle) if overlap(obstacle, up_to_low_wall) => obstacle,
            _ => up_to_low_wall,
        }
    }
}

/// The measures of a niche that a box can match. The walls' heights are taken from the ledge.
struct Opening {
    width: f64,
    low_wall: f64,
    high_wall: f64,
}

impl Opening {
    fn score_of(&self, size: DVec2) -> u8 {
        let is_equal = |a: f64, b: f64| (a - b).abs() < SLACK;
        let mut score = 0;

        if is_equal(size.y, self.high_wall) {
            score += SCORE_FOR_LEVEL_WALL;
        }
        if is_equal(size.x, self.width) {
            score += SCORE_FOR_EXACT_WIDTH;
            if is_equal(size.y, self.low_wall) {
                score += SCORE_FOR_LEVEL_WALL;
            }
        }
        score
    }
}
