//! Whether all that begins in the next few layers is within reach of what is held in the present one.
//!
//! A search looks outwards from a column until it meets a held one, its *witness*. Most columns need no search, since
//! the witness of one that is near them serves for them too.

use super::places::Places;
use crate::supports::raster::{Bodies, Raster};
use crate::supports::tuning::{LOOK_DOWN_LAYERS, MOST_REACH};
use glam::IVec2;
use rustc_hash::FxHashMap;

/// The columns in a square with so many on each side share a witness.
const BLOCK: i32 = 16;

pub struct Reach<'a> {
    raster: &'a Raster,
    /// The steps to all the columns that are within reach, with the shortest first.
    steps: Vec<IVec2>,
}

impl<'a> Reach<'a> {
    pub fn new(raster: &'a Raster) -> Self {
        let mut steps: Vec<IVec2> = raster.grid.steps_within(MOST_REACH).collect();
        steps.sort_by_key(|step| step.length_squared());
        Self { raster, steps }
    }

    /// The bodies must have been built up to `layer`.
    pub fn look_above(&self, layer: u32, bodies: &mut Bodies<'_>, overhangs: &mut Places) {
        let grid = &self.raster.grid;
        let longest = self.steps.last().map_or(0, |step| step.length_squared());
        let upper_layer = layer + LOOK_DOWN_LAYERS;
        let mut witnesses = FxHashMap::<IVec2, IVec2>::default();

        for index in bodies.to_begin_by(upper_layer).to_vec() {
            let span = &self.raster[index];
            let place = grid.place_of(span.column);
            let is_witnessed = |witness: &IVec2| (*witness - place).as_i64vec2().length_squared() <= longest.into();
            if span.end <= upper_layer || witnesses.get(&(place / BLOCK)).is_some_and(is_witnessed) {
                continue;
            }

            let foot = self.raster.foot_of(span);
            if !overhangs.has_room_at(foot) {
                continue;
            }
            match self.witness_of(place, layer, bodies) {
                Some(witness) => drop(witnesses.insert(place / BLOCK, witness)),
                None => overhangs.add(foot),
            }
        }
    }

    fn witness_of(&self, place: IVec2, layer: u32, bodies: &mut Bodies<'_>) -> Option<IVec2> {
        self.steps.iter().map(|&step| place + step).find(|&other| {
            let span = self.raster.grid.column_in(other).and_then(|column| self.raster.span_at(column, layer));
            span.is_some_and(|span| bodies.is_held(span))
        })
    }
}
