//! The foil that one slice takes, over a grid of angles and offsets.

use super::bands::{NO_SPAN, Slice, area_of, joined};
use crate::job::{FoilSettings, Lay};

/// The numbers of angles and of offsets.
pub type Grid = [usize; 2];

/// Steps of 1° and of 2.5 %.
pub const FINE: Grid = [180, 40];

#[derive(Debug)]
pub struct Table {
    pub grid: Grid,
    /// In mm², angle by angle.
    pub foil: Vec<f64>,
}

pub fn lay_at([angles, offsets]: Grid, index: usize, settings: &FoilSettings) -> Lay {
    let offset = settings.band_width * (index % offsets) as f64 / offsets as f64;
    Lay { angle: 180.0 * (index / offsets) as f64 / angles as f64, offset }
}

/// For each run of `length` values, all of them combined: from running results both ways within blocks of that length,
/// so that the time does not depend on it (van Herk, 1992).
pub fn windows<T: Copy>(values: &[T], length: usize, combine: impl Fn(T, T) -> T) -> impl Iterator<Item = T> {
    let (mut from_start, mut to_end) = (values.to_vec(), values.to_vec());
    for (from_start, to_end) in from_start.chunks_mut(length).zip(to_end.chunks_mut(length)) {
        (1..from_start.len()).for_each(|index| from_start[index] = combine(from_start[index - 1], from_start[index]));
        (1..to_end.len()).rev().for_each(|index| to_end[index - 1] = combine(to_end[index - 1], to_end[index]));
    }
    to_end.into_iter().zip(from_start.into_iter().skip(length - 1)).map(move |(head, tail)| combine(head, tail))
}

impl Table {
    /// For each angle the slice is cut once, into lanes one step wide. A band is a run of those.
    pub(super) fn of(slice: &Slice, settings: &FoilSettings, grid @ [angles, offsets]: Grid) -> Self {
        let mut foil = vec![0.0; angles * offsets];
        for (angle, row) in foil.chunks_mut(offsets).enumerate() {
            let (first, spans) =
                slice.spans(lay_at(grid, angle * offsets, settings), settings.band_width / offsets as f64);
            let beyond = || std::iter::repeat_n(NO_SPAN, offsets);
            let padded: Vec<[f64; 2]> = beyond().chain(spans).chain(beyond()).collect();
            let steps = (0..offsets).cycle().skip(first.rem_euclid(offsets as i64) as usize);
            for (span, step) in windows(&padded, offsets, joined).zip(steps) {
                row[step] += area_of(span, settings).unwrap_or(0.0);
            }
        }
        Self { grid, foil }
    }
}
