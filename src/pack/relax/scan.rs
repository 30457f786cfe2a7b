//! The crowding under a mask at every position of a window, 32 positions at a time.
//!
//! With running sums up each column of the raster, a span of the mask costs one subtraction, and
//! neighbouring positions read neighbouring sums: no gathers, and the compiler makes vector code of it.

use super::raster::{Mask, Raster};
use glam::IVec2;

const BLOCK: usize = 32;
/// After this many spans, a block is given up if none of its positions can still win.
const SPANS_BETWEEN_LOOKS: usize = 4;

/// A rectangle of raster cells, ends included.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub low: IVec2,
    pub high: IVec2,
}

impl Window {
    pub fn around(centre: IVec2, reach: IVec2) -> Self {
        Self { low: centre - reach, high: centre + reach }
    }
}

/// What to look for. Positions are those of the mask's origin.
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    pub mask: &'a Mask,
    pub window: Window,
    /// Positions to pass over.
    pub shunned: Option<Window>,
    /// Added to the score for each row and column that the mask's far corner is from the front left.
    pub slope: glam::Vec2,
    /// Only a lower score is of interest.
    pub bound: u16,
}

#[derive(Debug, Default)]
pub struct Scanner {
    /// Entry (c, r) is the sum, wrapping, of column c below row r, within `region`.
    sums: Vec<u16>,
    stride: usize,
    region: (IVec2, IVec2),
    raster_size: IVec2,
    offsets: Vec<[usize; 2]>,
}

impl Scanner {
    /// Reads the part of the raster that masks of radius `reach` can cover from within `window`.
    pub fn read(&mut self, raster: &Raster, window: Window, reach: i32) {
        let inside = |window: IVec2| window.clamp(IVec2::ZERO, raster.size);
        // A window near the edge may be pushed inwards by up to the mask's radius.
        let (low, high) = (inside(window.low - 2 * reach), inside(window.high + 2 * reach + 1));
        let [columns, rows] = (high - low).to_array().map(|n| n as usize);
        (self.region, self.raster_size, self.stride) = ((low, high), raster.size, columns);
        self.sums.resize((rows + 1) * columns + BLOCK, 0);
        self.sums[..columns].fill(0);
        for row in 0..rows {
            let (below, above) = self.sums[row * columns..].split_at_mut(columns);
            let cells = &raster.crowding[(low.y as usize + row) * raster.size.x as usize + low.x as usize..][..columns];
            for ((sum, below), cell) in above.iter_mut().zip(&*below).zip(cells) {
                *sum = below.wrapping_add(*cell);
            }
        }
    }

    /// The lowest score under the bound, and its position.
    pub fn best(&mut self, query: Query) -> Option<(u16, IVec2)> {
        let (mask, (low, high)) = (query.mask, self.region);
        // From here on, positions are those of the mask's first cell in the region.
        let last = (high - low - mask.size).max(IVec2::splat(-1));
        if last.min_element() < 0 {
            return None;
        }
        let shift = low + mask.origin;
        let window = Window {
            low: (query.window.low - shift).clamp(IVec2::ZERO, last),
            high: (query.window.high - shift).clamp(IVec2::ZERO, last),
        };
        let shunned = query.shunned.map(|shunned| Window { low: shunned.low - shift, high: shunned.high - shift });
        let offset = |column: u16, row: u16| usize::from(row) * self.stride + usize::from(column);
        self.offsets.clear();
        self.offsets
            .extend(mask.spans.iter().map(|span| [span.from_row, span.to_row].map(|row| offset(span.column, row))));
        let base_score = query.slope.dot((low + mask.size).as_vec2());
        let found = self.search(Query { window, shunned, ..query }, base_score);
        found.map(|(score, position)| (score, position + shift))
    }

    fn search(&self, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "avx512bw")]
            fn with_avx512(scanner: &Scanner, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
                scanner.search_plainly(query, base_score)
            }
            #[target_feature(enable = "avx2")]
            fn with_avx2(scanner: &Scanner, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
                scanner.search_plainly(query, base_score)
            }
            if is_x86_feature_detected!("avx512bw") {
                // SAFETY: the processor has the feature that the function is compiled for.
                return unsafe { with_avx512(self, query, base_score) };
            } else if is_x86_feature_detected!("avx2") {
                // SAFETY: as above.
                return unsafe { with_avx2(self, query, base_score) };
            }
        }
        self.search_plainly(query, base_score)
    }

    #[inline(always)]
    fn search_plainly(&self, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
        let Query { window, shunned, slope, mut bound, .. } = query;
        let mut best = None;
        for x in (window.low.x..=window.high.x).step_by(BLOCK) {
            let open: [u16; BLOCK] = std::array::from_fn(|lane| match x + lane as i32 {
                x if x > window.high.x => u16::MAX,
                x => (slope.x * x as f32) as u16,
            });
            let barred: [u16; BLOCK] = std::array::from_fn(|lane| match shunned {
                Some(shunned) if (shunned.low.x..=shunned.high.x).contains(&(x + lane as i32)) => u16::MAX,
                _ => open[lane],
            });
            'rows: for y in window.low.y..=window.high.y {
                let row_score = (base_score + slope.y * y as f32) as u16;
                let Some(room) = bound.checked_sub(row_score).filter(|&room| room > 0) else { break };
                let is_shunned = shunned.is_some_and(|shunned| (shunned.low.y..=shunned.high.y).contains(&y));
                let mut scores = if is_shunned { barred } else { open };
                let sums = &self.sums[y as usize * self.stride + x as usize..];
                for spans in self.offsets.chunks(SPANS_BETWEEN_LOOKS) {
                    for &[from, to] in spans {
                        let (below, above) = (&sums[from..from + BLOCK], &sums[to..to + BLOCK]);
                        for lane in 0..BLOCK {
                            scores[lane] = scores[lane].saturating_add(above[lane].wrapping_sub(below[lane]));
                        }
                    }
                    if !scores.iter().fold(false, |any, &score| any | (score < room)) {
                        continue 'rows;
                    }
                }
                let least = scores.into_iter().fold(u16::MAX, u16::min);
                let lane = scores.iter().position(|&score| score == least).unwrap_or(0);
                bound = least + row_score;
                best = Some((bound, IVec2::new(x + lane as i32, y)));
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::relax::raster::Span;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(100))]

        #[test]
        fn finds_the_least_sum_that_adding_up_every_cell_finds(
            crowding in prop::collection::vec(0..200u16, 50 * 20),
            spans in prop::collection::vec((0..7u16, 0..4u16, 1..4u16), 1..12),
        ) {
            let spans = spans.iter().map(|&(column, from_row, rows)| Span { column, from_row, to_row: from_row + rows });
            let mask = Mask { spans: spans.collect(), size: IVec2::new(7, 6), origin: IVec2::new(3, 2) };
            let mut raster = Raster::default();
            (raster.size, raster.crowding) = (IVec2::new(50, 20), crowding);
            let sum_at = |at: IVec2| -> u16 {
                let cells = mask.spans.iter().flat_map(|s| (s.from_row..s.to_row).map(|row| IVec2::new(s.column.into(), row.into())));
                cells.map(|cell| cell + at - mask.origin).map(|cell| raster.crowding[(cell.y * 50 + cell.x) as usize]).sum()
            };
            let window = Window { low: IVec2::ZERO, high: raster.size };
            let mut scanner = Scanner::default();
            scanner.read(&raster, window, 4);
            let query = Query { mask: &mask, window, shunned: None, slope: glam::Vec2::ZERO, bound: u16::MAX };
            let (score, at) = scanner.best(query).unwrap();
            let everywhere = (3..47).flat_map(|x| (2..17).map(move |y| IVec2::new(x, y)));
            prop_assert_eq!(Some(score), everywhere.map(sum_at).min());
            prop_assert_eq!(score, sum_at(at));
        }
    }
}
