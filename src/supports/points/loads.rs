//! More points for each body that is too wide, too heavy or too tall for those that it has.
//!
//! Until two bodies join, each hangs by its own points alone. So the part is built up, and at every stage each body must
//! have enough points for its section, its weight and its height. One that has too few gets more, each as far from all
//! the others as it can be.

use super::undersides::Undersides;
use crate::monitor::Monitor;
use crate::supports::raster::{Bodies, SpanIndex};
use crate::supports::site::Point;
use crate::supports::tuning::{
    HEIGHT_PER_POINT, LAYER, LEAST_GAP_IN_TIPS, LEAST_VOLUME_FOR_A_TRIPOD, MOST_POINTS, SECTION_PER_POINT,
    VOLUME_PER_POINT,
};
use glam::DVec3;
use rstar::RTree;
use std::collections::BTreeMap;

/// The bodies are weighed after every so many layers, or in so many stages if that is less often.
const LAYERS_PER_STAGE: usize = 10;
const MOST_STAGES: usize = 100;
/// A body's new points are chosen from no more of its cells than this.
const MOST_CANDIDATES: usize = 2000;
const TRIPOD: usize = 3;

/// A body at one stage of the build. Lengths are in mm.
#[derive(Default)]
struct Load {
    section: f64,
    volume: f64,
    height: f64,
    /// The area by which it holds to the platform itself.
    base: f64,
    points: usize,
    /// The undersides that could take more.
    candidates: Vec<SpanIndex>,
}

/// Adds to the points that there are. Returns `None` if it is stopped.
pub fn bear_loads(undersides: &Undersides<'_>, points: &mut Vec<Point>, monitor: &Monitor) -> Option<()> {
    let mut bearing = Bearing::new(undersides, points);
    let mut bodies = Bodies::new(&undersides.cells);
    let layers = bodies.layers();
    let stage = LAYERS_PER_STAGE.max(layers.len() / MOST_STAGES) as u32;

    for layer in layers {
        bodies.build(layer);
        if layer % stage != 0 {
            continue;
        }

        for load in bearing.loads_of(&mut bodies, layer).values() {
            if monitor.is_stopped() {
                return None;
            }
            bearing.add_points_for(load, points);
        }
    }
    Some(())
}

struct Bearing<'a> {
    undersides: &'a Undersides<'a>,
    /// Where the points are.
    tree: RTree<[f64; 3]>,
    /// For each span of the cells, how many points are under it, and whether it is a good place for one.
    points_under: Vec<usize>,
    is_candidate: Vec<bool>,
}

impl<'a> Bearing<'a> {
    fn new(undersides: &'a Undersides<'a>, points: &[Point]) -> Self {
        let mut points_under = vec![0; undersides.cells.span_count()];
        for span in points.iter().filter_map(|point| undersides.cell_held_by(point)) {
            points_under[span.get()] += 1;
        }

        let is_candidate = undersides.cells.indices().map(|span| undersides.is_easy_to_reach(span)).collect();
        let tree = RTree::bulk_load(points.iter().map(|point| point.at.to_array()).collect());
        Self { undersides, tree, points_under, is_candidate }
    }

    /// Each body goes by its lowest span.
    fn loads_of(&self, bodies: &mut Bodies<'_>, layer: u32) -> BTreeMap<SpanIndex, Load> {
        let cells = &self.undersides.cells;
        let area = cells.grid.column_area();
        let mut loads = BTreeMap::<SpanIndex, Load>::new();

        for index in bodies.begun().to_vec() {
            let span = &cells[index];
            let load = loads.entry(bodies.lowest_of(index)).or_default();

            load.volume += area * LAYER * f64::from(span.end.min(layer + 1) - span.first);
            load.height = load.height.max(LAYER * f64::from(layer - span.first));
            load.points += self.points_under[index.get()];
            if span.end > layer {
                load.section += area;
            }
            if span.first == 0 {
                load.base += area;
            }
            if self.is_candidate[index.get()] {
                load.candidates.push(index);
            }
        }

        // A body that has come to its end is pulled at no more.
        loads.retain(|_, load| load.section > 0.0);
        loads
    }

    fn points_lacking(&self, load: &Load) -> usize {
        let style = &self.undersides.site.style;
        let for_section = load.section / (SECTION_PER_POINT * style.spacing.powi(2));
        let for_weight = load.volume / (VOLUME_PER_POINT * style.spacing.powi(3));
        let for_height = load.height / (HEIGHT_PER_POINT * style.spacing);

        let fewest = if load.volume > LEAST_VOLUME_FOR_A_TRIPOD { TRIPOD } else { 0 };
        let needed = (for_section.max(for_weight).max(for_height).round() as usize).max(fewest);
        let worth_of_base = (load.base / style.tip_width.powi(2)) as usize;
        needed.saturating_sub(load.points + worth_of_base)
    }

    fn add_points_for(&mut self, load: &Load, points: &mut Vec<Point>) {
        let lacking = self.points_lacking(load).min(MOST_POINTS.saturating_sub(points.len()));
        if lacking == 0 {
            return;
        }

        let cells = &self.undersides.cells;
        let stride = load.candidates.len().div_ceil(MOST_CANDIDATES).max(1);
        let mut candidates = Vec::new();
        for &span in load.candidates.iter().step_by(stride) {
            let place = cells.foot_of(&cells[span]);
            let nearest = self.tree.nearest_neighbor(place.to_array());
            let gap = nearest.map_or(f64::INFINITY, |&point| place.distance(point.into()));
            candidates.push(Candidate { span, place, gap });
        }

        let least_gap = LEAST_GAP_IN_TIPS * self.undersides.site.style.tip_width;
        for _ in 0..lacking {
            let loneliest = candidates.iter().max_by(|a, b| a.gap.total_cmp(&b.gap));
            let Some(&Candidate { span, place, .. }) = loneliest.filter(|best| best.gap >= least_gap) else { return };

            let point = self.undersides.point_under_cell(span);
            self.tree.insert(point.at.to_array());
            self.points_under[span.get()] += 1;
            points.push(point);

            for candidate in &mut candidates {
                candidate.gap = candidate.gap.min(candidate.place.distance(place));
            }
        }
    }
}

struct Candidate {
    span: SpanIndex,
    place: DVec3,
    /// The distance to the nearest point.
    gap: f64,
}
