//! Points under the overhangs that reach too far.
//!
//! A cell's *reach* is its distance from a point or the platform, measured through what is cured in its layer. So a point
//! does nothing for a finger that merely passes near it. As the layers above a cell stiffen it, its reach wears off at a
//! steady rate, the *free run*. A wall or a steep face thus has none, and a level ceiling has its distance from the wall.
//!
//! ```text
//!   0 0 0 1 2 3 4 3 2 1 0 1 2     the reach in one layer
//!   ███████████████████████████
//!   █████               ╿
//! ```
//!
//! In each layer the cell that is furthest beyond its limit gets a point, until none is beyond. That takes the corners
//! of a ceiling first, and then fills in evenly.

use super::undersides::Undersides;
use crate::monitor::Monitor;
use crate::supports::access::Access;
use crate::supports::raster::{Raster, SpanIndex};
use crate::supports::site::Point;
use crate::supports::tuning::{
    LAYER, MOST_POINTS, REACH_FACTOR_IN_A_HOLLOW, REACH_PER_SPACING, REACH_SHARE_UNDER_LOAD, THICKNESS_OF_A_LOAD,
};
use glam::{IVec2, ivec2};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Lengths are whole micrometres here, so that heaps can order them.
type Microns = i64;
const MICRONS_PER_MM: f64 = 1000.0;

const NEIGHBOURS: [IVec2; 8] =
    [ivec2(1, 0), ivec2(1, 1), ivec2(0, 1), ivec2(-1, 1), ivec2(-1, 0), ivec2(-1, -1), ivec2(0, -1), ivec2(1, -1)];

/// Adds to the points that there are. The free run is in mm for each mm of height. Returns `None` if it is stopped.
pub fn hold_overhangs(
    undersides: &Undersides<'_>,
    free_run: f64,
    points: &mut Vec<Point>,
    monitor: &Monitor,
) -> Option<()> {
    let cells = &undersides.cells;
    let mut is_held = vec![false; cells.span_count()];
    for span in points.iter().filter_map(|point| undersides.cell_held_by(point)) {
        is_held[span.get()] = true;
    }

    let mut reaches = Reaches::new(cells, free_run);
    for beginning in cells.sorted_by(|span| span.first).chunk_by(|&a, &b| cells[a].first == cells[b].first) {
        reaches.layer = cells[beginning[0]].first;
        for &span in beginning {
            if reaches.layer == 0 || is_held[span.get()] {
                reaches.offer(span, 0);
            } else {
                reaches.take_from_neighbours(span);
            }
        }
        reaches.spread();

        // A point only ever shortens reaches, so an entry is brought up to date when it comes to the top.
        let excess_of = |reaches: &Reaches<'_>, span: SpanIndex| {
            let excess = reaches.of(span)? - limit_under(undersides, span)?;
            (excess > 0).then_some((excess, span))
        };
        let mut beyond: BinaryHeap<_> = beginning.iter().filter_map(|&span| excess_of(&reaches, span)).collect();

        while let Some(entry @ (_, span)) = beyond.pop() {
            if monitor.is_stopped() {
                return None;
            }

            let present = excess_of(&reaches, span);
            if present != Some(entry) {
                beyond.extend(present);
            } else if points.len() < MOST_POINTS {
                points.push(undersides.point_under_cell(span));
                reaches.offer(span, 0);
                reaches.spread();
            }
        }
    }
    Some(())
}

/// The reach that a cell may have. There is no limit where no point may go.
fn limit_under(undersides: &Undersides<'_>, index: SpanIndex) -> Option<Microns> {
    let span = &undersides.cells[index];
    let factor = match undersides.access_under(span) {
        Access::Open => 1.0,
        Access::Spared => REACH_FACTOR_IN_A_HOLLOW,
        Access::Barred => return None,
    };

    let load = (f64::from(span.end - span.first) * LAYER / THICKNESS_OF_A_LOAD).min(1.0);
    let share = 1.0 - load * (1.0 - REACH_SHARE_UNDER_LOAD);
    Some(microns(undersides.site.style.spacing * REACH_PER_SPACING * share * factor))
}

fn microns(mm: f64) -> Microns {
    (mm * MICRONS_PER_MM).round() as Microns
}

/// The reach of each span in the present layer, by Dijkstra's method.
struct Reaches<'a> {
    cells: &'a Raster,
    layer: u32,
    run_per_layer: Microns,
    /// The length of the step to each of the neighbours.
    steps: [Microns; 8],
    /// Each span's reach, plus all that had worn off by the layer in which it got it. So it needs no updating as the
    /// layers rise. A speck that is joined to nothing has none.
    marks: Vec<Option<Microns>>,
    /// The spans whose neighbours have yet to hear of their shorter reach.
    shortened: BinaryHeap<Reverse<(Microns, SpanIndex)>>,
}

impl<'a> Reaches<'a> {
    fn new(cells: &'a Raster, free_run: f64) -> Self {
        Self {
            cells,
            layer: 0,
            run_per_layer: microns(free_run * LAYER),
            steps: NEIGHBOURS.map(|step| microns(step.as_dvec2().length() * cells.grid.pitch)),
            marks: vec![None; cells.span_count()],
            shortened: BinaryHeap::new(),
        }
    }

    fn worn_off(&self) -> Microns {
        Microns::from(self.layer) * self.run_per_layer
    }

    fn of(&self, span: SpanIndex) -> Option<Microns> {
        self.marks[span.get()].map(|mark| (mark - self.worn_off()).max(0))
    }

    fn offer(&mut self, span: SpanIndex, reach: Microns) {
        if self.of(span).is_none_or(|present| reach < present) {
            self.marks[span.get()] = Some(reach + self.worn_off());
            self.shortened.push(Reverse((reach, span)));
        }
    }

    fn take_from_neighbours(&mut self, span: SpanIndex) {
        let older = self.neighbours_of(span).filter(|&(neighbour, _)| self.cells[neighbour].first < self.layer);
        if let Some(reach) = older.filter_map(|(neighbour, step)| Some(self.of(neighbour)? + step)).min() {
            self.offer(span, reach);
        }
    }

    fn spread(&mut self) {
        while let Some(Reverse((reach, span))) = self.shortened.pop() {
            if self.of(span) == Some(reach) {
                for (neighbour, step) in self.neighbours_of(span) {
                    self.offer(neighbour, reach + step);
                }
            }
        }
    }

    /// The spans beside one in the present layer, each with its distance.
    fn neighbours_of(&self, span: SpanIndex) -> impl Iterator<Item = (SpanIndex, Microns)> + use<'a> {
        let Self { cells, layer, steps, .. } = *self;

        NEIGHBOURS.into_iter().zip(steps).filter_map(move |(direction, step)| {
            let column = cells.grid.beside(cells[span].column, direction);
            Some((cells.span_at(column, layer)?, step))
        })
    }
}
