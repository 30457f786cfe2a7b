//! The crowding under a mask at every position of a window, 32 positions at a time.
//!
//! With running sums up each column of the raster, a span of the mask costs one subtraction, and
//! neighbouring positions read neighbouring sums: plain vector loads, and no gathers.

use super::block::{BLOCK, Block};
use super::raster::Raster;
use crate::pack::shape::Mask;
use glam::IVec2;

/// Rows of positions that are scored together.
const ROWS: usize = 4;
/// After this many spans, a block is given up if none of its positions can still win.
const SPANS_BETWEEN_LOOKS: usize = 6;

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

#[derive(Debug)]
pub struct Scanner {
    /// In bits. Tests lower it to compare the kernels.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    widest_vector: u32,
    /// Entry (c, r) is the sum, wrapping, of column c below row r, within `region`.
    sums: Vec<u16>,
    stride: usize,
    region: (IVec2, IVec2),
    offsets: Vec<[usize; 2]>,
}

impl Default for Scanner {
    fn default() -> Self {
        let (sums, stride, region, offsets) = Default::default();
        Self { widest_vector: u32::MAX, sums, stride, region, offsets }
    }
}

impl Scanner {
    /// Reads the part of the raster that masks of radius `reach` can cover from within `window`.
    pub fn read(&mut self, raster: &Raster, window: Window, reach: i32) {
        let inside = |window: IVec2| window.clamp(IVec2::ZERO, raster.size);
        // A window near the edge may be pushed inwards by up to the mask's radius.
        let (low, high) = (inside(window.low - 2 * reach), inside(window.high + 2 * reach + 1));
        let [columns, rows] = (high - low).to_array().map(|n| n as usize);
        (self.region, self.stride) = ((low, high), columns);
        self.sums.resize((rows + ROWS) * columns + BLOCK, 0);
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
            use std::arch::x86_64::{__m256i, __m512i};
            #[target_feature(enable = "avx512bw")]
            fn with_avx512(scanner: &Scanner, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
                // SAFETY: this function has the block's features.
                unsafe { scanner.search_with::<__m512i>(query, base_score) }
            }
            #[target_feature(enable = "avx2")]
            fn with_avx2(scanner: &Scanner, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
                // SAFETY: as above.
                unsafe { scanner.search_with::<[__m256i; 2]>(query, base_score) }
            }
            if self.widest_vector >= 512 && is_x86_feature_detected!("avx512bw") {
                // SAFETY: the processor has the feature that the function is compiled for.
                return unsafe { with_avx512(self, query, base_score) };
            } else if self.widest_vector >= 256 && is_x86_feature_detected!("avx2") {
                // SAFETY: as above.
                return unsafe { with_avx2(self, query, base_score) };
            }
        }
        // SAFETY: the plain block needs no feature.
        unsafe { self.search_with::<[u16; BLOCK]>(query, base_score) }
    }

    /// # Safety
    /// The processor must have the features that `B` needs.
    #[inline(always)]
    unsafe fn search_with<B: Block>(&self, query: Query, base_score: f32) -> Option<(u16, IVec2)> {
        let Query { window, shunned, slope, mut bound, .. } = query;
        let farthest = self.offsets.iter().map(|[_, to]| to).max()? + (ROWS - 1) * self.stride + BLOCK;
        let mut best = None;
        for x in (window.low.x..=window.high.x).step_by(BLOCK) {
            let mut open = [u16::MAX; BLOCK];
            for (score, x) in open.iter_mut().zip(x..window.high.x + 1) {
                *score = (slope.x * x as f32) as u16;
            }
            let mut barred = open;
            if let Some(shunned) = shunned {
                let [from, to] = [shunned.low.x, shunned.high.x + 1].map(|end| (end - x).clamp(0, BLOCK as i32));
                barred[from as usize..to as usize].fill(u16::MAX);
            }
            'rows: for y in (window.low.y..=window.high.y).step_by(ROWS) {
                let row_score = (base_score + slope.y * y as f32) as u16;
                let Some(room) = bound.checked_sub(row_score).filter(|&room| room > 0) else { break };
                let start = |row: i32| match shunned {
                    _ if y + row > window.high.y => &[u16::MAX; BLOCK],
                    Some(shunned) if (shunned.low.y..=shunned.high.y).contains(&(y + row)) => &barred,
                    _ => &open,
                };
                let sums = self.sums[y as usize * self.stride + x as usize..][..farthest].as_ptr();
                // SAFETY: the caller vouches for the features, and every read ends within `farthest` of `sums`.
                let scores = unsafe {
                    let mut scores = [
                        B::from_lanes(*start(0)),
                        B::from_lanes(*start(1)),
                        B::from_lanes(*start(2)),
                        B::from_lanes(*start(3)),
                    ];
                    for spans in self.offsets.chunks(SPANS_BETWEEN_LOOKS) {
                        for &[from, to] in spans {
                            for (row, score) in scores.iter_mut().enumerate() {
                                let sums = sums.add(row * self.stride);
                                *score = score.add_span(&*sums.add(from).cast(), &*sums.add(to).cast());
                            }
                        }
                        if !scores[0].min(scores[1]).min(scores[2].min(scores[3])).any_below(room) {
                            continue 'rows;
                        }
                    }
                    [scores[0].lanes(), scores[1].lanes(), scores[2].lanes(), scores[3].lanes()]
                };
                let scores = scores.as_flattened();
                let least = scores.iter().copied().fold(u16::MAX, u16::min);
                let index = scores.iter().position(|&score| score == least).unwrap_or(0);
                bound = least + row_score;
                best = Some((bound, IVec2::new(x + (index % BLOCK) as i32, y + (index / BLOCK) as i32)));
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pack::shape::mask::Span;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(100))]

        #[test]
        fn finds_the_least_sum_that_adding_up_every_cell_finds(
            crowding in prop::collection::vec(0..200u16, 50 * 20),
            spans in prop::collection::vec((0..7u16, 0..4u16, 1..4u16), 1..12),
            widest_vector in prop::sample::select(&[0, 256, 512]),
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
            let mut scanner = Scanner { widest_vector, ..Scanner::default() };
            scanner.read(&raster, window, 4);
            let query = Query { mask: &mask, window, shunned: None, slope: glam::Vec2::ZERO, bound: u16::MAX };
            let (score, at) = scanner.best(query).unwrap();
            let everywhere = (3..47).flat_map(|x| (2..17).map(move |y| IVec2::new(x, y)));
            prop_assert_eq!(Some(score), everywhere.map(sum_at).min());
            prop_assert_eq!(score, sum_at(at));
        }
    }
}
