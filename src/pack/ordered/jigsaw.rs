//! A few boxes that fill their plate with nothing to spare. Annealing cannot tell a near miss from a far one there, so
//! they are first tried by backtracking: always in the narrowest valley of the skyline (Bitner and Reingold, 1975), and
//! only while the boxes that are left can add up to every width and height that is open. They lie as they were drawn:
//! with turns, the tree is too large for this to beat annealing.

use super::load::{Load, Order};
use super::rule::Laid;
use crate::geometry::Bounds;
use glam::{DVec2, UVec2};

const MOST_BOXES: usize = 32;
/// Sums of lengths are the bits of a `u128`.
const MOST_CELLS: u32 = 127;
const MOST_PLACEMENTS: usize = 2_000_000;
const BETWEEN_LOOKS: usize = 4096;

/// The copies of one part.
struct Lot {
    genes: Vec<usize>,
    left: usize,
    /// In cells.
    size: UVec2,
}

/// A level stretch of the skyline: its width and its height.
type Ledge = (u32, u32);

struct Puzzle<'a> {
    lots: Vec<Lot>,
    room: UVec2,
    budget: usize,
    go_on: &'a dyn Fn() -> bool,
    /// The lot and the corner of each box.
    placed: Vec<(usize, UVec2)>,
}

/// None unless the load is such a puzzle, and it is solved while `go_on` holds.
pub fn solve(load: &Load, go_on: &dyn Fn() -> bool) -> Option<Order> {
    let (pieces, genes) = (load.floor.pieces, &load.genes);
    let is_plain = load.floor.boxes.is_empty() && load.floor.problem.job.rules.max_section.is_none();
    if !is_plain || genes.len() > MOST_BOXES || genes.iter().any(|gene| gene.rank > 0) || !go_on() {
        return None;
    }
    let size_of = |gene: usize| pieces.of_parts[genes[gene].part].turns[0].bounds.size();
    let sizes = || (0..genes.len()).map(size_of).chain([pieces.room.size()]);
    let is_whole = |cell: &f64| sizes().all(|size| (size - (size / cell).round() * cell).abs().max_element() < 1e-6);
    let cell = (1..=MOST_CELLS).map(|cells| pieces.room.size().max_element() / f64::from(cells)).find(is_whole)?;
    let in_cells = |size: DVec2| (size / cell).round().as_uvec2();

    let lot = |run: &[usize]| Lot { genes: run.to_vec(), left: run.len(), size: in_cells(size_of(run[0])) };
    let all: Vec<usize> = (0..genes.len()).collect();
    let lots: Vec<Lot> = all.chunk_by(|&a, &b| genes[a].part == genes[b].part).map(lot).collect();
    let (room, area) = (
        in_cells(pieces.room.size()),
        lots.iter().map(|lot| lot.left as u32 * lot.size.element_product()).sum::<u32>(),
    );
    let mut puzzle = Puzzle { lots, room, budget: MOST_PLACEMENTS, go_on, placed: Vec::new() };
    if room.element_product() != area || !puzzle.fill(&[(room.x, 0)]) {
        return None;
    }
    let laid = |&(lot, corner): &(usize, UVec2)| {
        let (gene, min) = (puzzle.lots[lot].genes.pop()?, pieces.room.min + corner.as_dvec2() * cell);
        Some(Laid { gene, part: genes[gene].part, turn: 0, bounds: Bounds { min, max: min + size_of(gene) } })
    };
    Some(Order { genes: genes.clone(), laid: puzzle.placed.iter().filter_map(laid).collect(), cost: 0.0 })
}

impl Puzzle<'_> {
    fn fill(&mut self, skyline: &[Ledge]) -> bool {
        let height_of = |index: usize| skyline.get(index).map_or(self.room.y, |ledge| ledge.1);
        let is_valley = |&index: &usize| height_of(index.wrapping_sub(1)).min(height_of(index + 1)) > skyline[index].1;
        let valleys = || (0..skyline.len()).filter(is_valley);
        let Some(index) = valleys().min_by_key(|&index| skyline[index].0) else { return true };
        let sums = self.sums();
        let is_sum = |axis: usize, length: u32| sums[axis] >> length & 1 == 1;
        if !valleys().all(|index| is_sum(0, skyline[index].0))
            || !skyline.iter().all(|it| is_sum(1, self.room.y - it.1))
        {
            return false;
        }
        let ((width, y), x): (_, u32) = (skyline[index], skyline[..index].iter().map(|ledge| ledge.0).sum());
        let (on_the_right, mut next) = (height_of(index + 1) > height_of(index.wrapping_sub(1)), Vec::new());
        for lot in 0..self.lots.len() {
            let Lot { size, left, .. } = self.lots[lot];
            if left == 0 || size.x > width || y + size.y > self.room.y || !is_sum(0, width - size.x) || self.budget == 0
            {
                continue;
            }
            // Against the taller wall.
            let mut halves = [(size.x, y + size.y), (width - size.x, y)];
            halves.rotate_left(on_the_right.into());
            next.clear();
            next.extend(
                skyline[..index].iter().chain(&halves).chain(&skyline[index + 1..]).filter(|ledge| ledge.0 > 0),
            );
            next.dedup_by(|later: &mut Ledge, kept| (later.1 == kept.1).then(|| kept.0 += later.0).is_some());
            self.budget =
                if self.budget.is_multiple_of(BETWEEN_LOOKS) && !(self.go_on)() { 0 } else { self.budget - 1 };
            self.lots[lot].left -= 1;
            self.placed.push((lot, UVec2::new(if on_the_right { x + width - size.x } else { x }, y)));
            if self.fill(&next) {
                return true;
            }
            self.placed.pop();
            self.lots[lot].left += 1;
        }
        false
    }

    /// The lengths that the boxes that are left can make up, along x and along y.
    fn sums(&self) -> [u128; 2] {
        let sizes = || self.lots.iter().flat_map(|lot| std::iter::repeat_n(lot.size, lot.left));
        [0, 1].map(|axis| sizes().fold(1, |sums, size| sums | sums << size[axis]))
    }
}
