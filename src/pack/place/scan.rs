//! The scan: the position in a window at which a mask covers least crowding.
//!
//! Let S(c, r) be the sum of the crowding in column c below row r. With the mask's first cell at (x, y), its score is
//!
//! ```text
//! Σ over its spans of  S(x + column, y + to_row) − S(x + column, y + from_row)
//! ```
//!
//! so a span costs one subtraction, however long it is. Neighbouring values of x read neighbouring sums, so 32
//! positions are scored at once with plain vector loads and no gathers. Four such rows make a tile. A score only grows
//! as spans are added, so a tile is given up as soon as none of its positions can beat the best so far.

use super::block::{BLOCK, Block, InstructionSet, Lanes};
use super::cells::Window;
use super::raster::Picture;
use super::tuning::SPANS_BETWEEN_LOOKS;
use crate::pack::shape::Mask;
use glam::{IVec2, Vec2};
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{__m256i, __m512i};

/// The number of rows in a tile.
const ROWS: usize = 4;

/// A position that starts with this score can never win.
const BARRED: u16 = u16::MAX;

/// What to look for. Positions are the cells on which the mask's origin lies.
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    pub mask: &'a Mask,
    /// Where the mask would stick out of the raster, the window is pushed inwards.
    pub window: Window,
    /// These positions are passed over.
    pub shunned: Option<Window>,
    /// This is added to the score for each column and row that the mask's far corner is from the front left.
    pub slope: Vec2,
    /// Only a lower score is of interest.
    pub bound: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub score: u16,
    pub position: IVec2,
}

/// Holds the running sums of one region of a raster, on which several masks can then be tried.
#[derive(Debug, Default)]
pub struct Scanner {
    instruction_set: InstructionSet,
    /// The region's first cell in the raster.
    corner: IVec2,
    size: IVec2,
    /// The sums S, row by row. They wrap, which does no harm to the difference of two.
    sums: Vec<u16>,
    /// The spans of the mask that is being tried.
    spans: Vec<SpanOffsets>,
}

/// Where the two sums of a span lie in [`Scanner::sums`], counted from the sum under the mask's first cell.
#[derive(Clone, Copy, Debug)]
struct SpanOffsets {
    below: usize,
    above: usize,
}

impl Scanner {
    /// Reads the region of the picture that masks of radius `reach`, in cells, can cover from within `window`.
    pub fn read(&mut self, picture: &Picture, window: Window, reach: i32) {
        // A window near the edge may be pushed inwards by up to the mask's radius, so twice the reach is read.
        self.corner = (window.low - 2 * reach).clamp(IVec2::ZERO, picture.size);
        self.size = (window.high + 2 * reach + 1).clamp(IVec2::ZERO, picture.size) - self.corner;
        let columns = self.size.x as usize;
        let rows = self.size.y as usize;

        // A tile is always read whole, so there is spare room for one that juts out past the last position.
        self.sums.resize((rows + ROWS) * columns + BLOCK, 0);
        self.sums[..columns].fill(0);
        for row in 0..rows {
            let start = (self.corner.y as usize + row) * picture.size.x as usize + self.corner.x as usize;
            let cells = &picture.crowding[start..][..columns];
            let (below, above) = self.sums[row * columns..].split_at_mut(columns);
            for ((sum, below), cell) in above.iter_mut().zip(&*below).zip(cells) {
                *sum = below.wrapping_add(*cell);
            }
        }
    }

    /// The position with the lowest score, if any is below the query's bound.
    pub fn best(&mut self, query: Query) -> Option<Found> {
        let mask = query.mask;
        let last_position = self.size - mask.size;
        if last_position.min_element() < 0 {
            return None;
        }

        let columns = self.size.x as usize;
        self.spans.clear();
        self.spans.extend(mask.spans.iter().map(|span| SpanOffsets {
            below: usize::from(span.from_row) * columns + usize::from(span.column),
            above: usize::from(span.to_row) * columns + usize::from(span.column),
        }));

        let origin = self.corner + mask.origin;
        let window = query.window.relative_to(origin);
        let sweep = Sweep {
            window: Window {
                low: window.low.clamp(IVec2::ZERO, last_position),
                high: window.high.clamp(IVec2::ZERO, last_position),
            },
            shunned: query.shunned.map(|shunned| shunned.relative_to(origin)),
            slope: query.slope,
            base_score: query.slope.dot((self.corner + mask.size).as_vec2()),
            bound: query.bound,
        };

        let found = self.run(&sweep)?;
        Some(Found { position: found.position + origin, ..found })
    }

    fn run(&self, sweep: &Sweep) -> Option<Found> {
        match self.instruction_set {
            // SAFETY: the processor has the feature that the function is compiled for.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 if InstructionSet::Avx512.is_available() => unsafe { self.run_with_avx512(sweep) },
            // SAFETY: the processor has the feature that the function is compiled for.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 if InstructionSet::Avx2.is_available() => unsafe { self.run_with_avx2(sweep) },
            // SAFETY: the plain block needs no feature.
            _ => unsafe { self.run_with::<Lanes>(sweep) },
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512bw")]
    fn run_with_avx512(&self, sweep: &Sweep) -> Option<Found> {
        // SAFETY: this function has the block's feature.
        unsafe { self.run_with::<__m512i>(sweep) }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn run_with_avx2(&self, sweep: &Sweep) -> Option<Found> {
        // SAFETY: this function has the block's feature.
        unsafe { self.run_with::<[__m256i; 2]>(sweep) }
    }

    /// It is always inlined, so that it is compiled with the features of its caller.
    ///
    /// # Safety
    /// The processor must have the features that `B` needs.
    #[inline(always)]
    unsafe fn run_with<B: Block>(&self, sweep: &Sweep) -> Option<Found> {
        let window = sweep.window;
        let columns = self.size.x as usize;

        // A mask with no spans has no place. Otherwise a tile reads no further than its last span does in its last row.
        let furthest_span = self.spans.iter().map(|span| span.above).max()?;
        let tile_extent = furthest_span + (ROWS - 1) * columns + BLOCK;
        let mut bound = sweep.bound;
        let mut best = None;

        for x in (window.low.x..=window.high.x).step_by(BLOCK) {
            let starting_scores = StartingScores::new(sweep, x);
            for y in (window.low.y..=window.high.y).step_by(ROWS) {
                // The slope only makes later rows dearer.
                let row_score = (sweep.base_score + sweep.slope.y * y as f32) as u16;
                if row_score >= bound {
                    break;
                }

                let start = |row: i32| starting_scores.in_row(sweep, y + row);
                let starts = [start(0), start(1), start(2), start(3)];
                let sums = &self.sums[y as usize * columns + x as usize..][..tile_extent];
                // SAFETY: the caller vouches for the features, and `tile_extent` takes in every read of the tile.
                let Some(scores) = (unsafe { self.score_tile::<B>(sums, starts, bound - row_score) }) else { continue };

                let scores = scores.as_flattened();
                let least = scores.iter().copied().fold(u16::MAX, u16::min);
                let index = scores.iter().position(|&score| score == least).unwrap_or(0);
                let within_tile = IVec2::new((index % BLOCK) as i32, (index / BLOCK) as i32);
                // From here on a tile must beat this one, which lets the rest be given up sooner.
                bound = least + row_score;
                best = Some(Found { score: bound, position: IVec2::new(x, y) + within_tile });
            }
        }
        best
    }

    /// The scores of one tile, unless none of them is below `bound`.
    ///
    /// The four rows are written out where `map` might do, since a closure would be compiled without the features.
    ///
    /// # Safety
    /// The processor must have the features that `B` needs. `sums` must start under the tile's first position, and
    /// reach a block's width past every span of its last row.
    #[inline(always)]
    unsafe fn score_tile<B: Block>(&self, sums: &[u16], starts: [&Lanes; ROWS], bound: u16) -> Option<[Lanes; ROWS]> {
        let columns = self.size.x as usize;

        // SAFETY: the caller vouches for the features and for the length of `sums`.
        unsafe {
            let mut rows = [
                B::from_lanes(*starts[0]),
                B::from_lanes(*starts[1]),
                B::from_lanes(*starts[2]),
                B::from_lanes(*starts[3]),
            ];

            for spans in self.spans.chunks(SPANS_BETWEEN_LOOKS) {
                for span in spans {
                    for (row, scores) in rows.iter_mut().enumerate() {
                        let first = sums.as_ptr().add(row * columns);
                        *scores = scores.add_span(&*first.add(span.below).cast(), &*first.add(span.above).cast());
                    }
                }
                if !rows[0].min(rows[1]).min(rows[2].min(rows[3])).any_below(bound) {
                    return None;
                }
            }
            Some([rows[0].lanes(), rows[1].lanes(), rows[2].lanes(), rows[3].lanes()])
        }
    }
}

/// A [`Query`] in which a position is that of the mask's first cell within the scanner's region.
struct Sweep {
    window: Window,
    shunned: Option<Window>,
    slope: Vec2,
    /// What the slope adds at the position (0, 0).
    base_score: f32,
    bound: u16,
}

/// The scores of a block of positions before any span is added. They hold the slope along x, and bar the positions that
/// are outside the window or shunned.
struct StartingScores {
    in_open_row: Lanes,
    in_shunned_row: Lanes,
}

impl StartingScores {
    #[inline(always)]
    fn new(sweep: &Sweep, first_x: i32) -> Self {
        let mut in_open_row = [BARRED; BLOCK];
        for (score, x) in in_open_row.iter_mut().zip(first_x..sweep.window.high.x + 1) {
            *score = (sweep.slope.x * x as f32) as u16;
        }

        let mut in_shunned_row = in_open_row;
        if let Some(shunned) = sweep.shunned {
            let lane_of = |x: i32| (x - first_x).clamp(0, BLOCK as i32) as usize;
            in_shunned_row[lane_of(shunned.low.x)..lane_of(shunned.high.x + 1)].fill(BARRED);
        }
        Self { in_open_row, in_shunned_row }
    }

    #[inline(always)]
    fn in_row(&self, sweep: &Sweep, y: i32) -> &Lanes {
        if y > sweep.window.high.y {
            &[BARRED; BLOCK]
        } else if sweep.shunned.is_some_and(|shunned| (shunned.low.y..=shunned.high.y).contains(&y)) {
            &self.in_shunned_row
        } else {
            &self.in_open_row
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::shape::Span;
    use crate::testing::seeded;
    use proptest::prelude::*;
    use std::io::Write;

    const PICTURE_SIZE: IVec2 = IVec2::new(50, 20);

    fn any_picture() -> impl Strategy<Value = Picture> {
        let cells = prop::collection::vec(0..200u16, PICTURE_SIZE.element_product() as usize);
        cells.prop_map(|crowding| Picture { size: PICTURE_SIZE, crowding })
    }

    fn any_mask() -> impl Strategy<Value = Mask> {
        let span = (0..7u16, 0..4u16, 1..4u16);
        let span = span.prop_map(|(column, from_row, rows)| Span { column, from_row, to_row: from_row + rows });
        let mask = |spans| Mask { spans, size: IVec2::new(7, 6), origin: IVec2::new(3, 2) };
        prop::collection::vec(span, 1..12).prop_map(mask)
    }

    fn sum_of_every_cell(picture: &Picture, mask: &Mask, position: IVec2) -> u16 {
        let mut sum = 0;
        for span in &mask.spans {
            for row in span.from_row..span.to_row {
                let cell = position - mask.origin + IVec2::new(span.column.into(), row.into());
                sum += picture.crowding[(cell.y * picture.size.x + cell.x) as usize];
            }
        }
        sum
    }

    fn assert_finds_the_least_sum(instruction_set: InstructionSet) {
        if !instruction_set.is_available() {
            // The harness would swallow the output of `eprintln!`.
            let notice =
                format!("SKIPPED: the test of the {instruction_set:?} scan, since this processor cannot run it");
            writeln!(std::io::stderr(), "{notice}").unwrap();
            return;
        }

        proptest!(seeded(100), |(picture in any_picture(), mask in any_mask())| {
            let window = Window { low: IVec2::ZERO, high: picture.size };
            let mut scanner = Scanner { instruction_set, ..Scanner::default() };
            scanner.read(&picture, window, 4);

            let query = Query { mask: &mask, window, shunned: None, slope: Vec2::ZERO, bound: u16::MAX };
            let found = scanner.best(query).unwrap();

            let sum_at = |position| sum_of_every_cell(&picture, &mask, position);
            let everywhere = (3..47).flat_map(|x| (2..17).map(move |y| IVec2::new(x, y)));
            prop_assert_eq!(Some(found.score), everywhere.map(sum_at).min());
            prop_assert_eq!(found.score, sum_at(found.position));
        });
    }

    #[test]
    fn the_plain_scan_finds_the_least_sum_that_adding_up_every_cell_finds() {
        assert_finds_the_least_sum(InstructionSet::Plain);
    }

    #[test]
    fn the_avx2_scan_finds_the_least_sum_that_adding_up_every_cell_finds() {
        assert_finds_the_least_sum(InstructionSet::Avx2);
    }

    #[test]
    fn the_avx512_scan_finds_the_least_sum_that_adding_up_every_cell_finds() {
        assert_finds_the_least_sum(InstructionSet::Avx512);
    }
}
