//! Joins open lines into closed loops.
//!
//! CAD programs export an outline as separate lines, in any order and direction, some drawn twice, and some not quite
//! meeting. The lines become the edges of a planar graph, whose nodes are the points where they end. Then:
//!
//! 1. Loose ends that lie close together are bridged.
//! 2. Lines that still lead nowhere are pruned.
//! 3. Each face of what remains is walked round, by bearing as far right as possible at every node. That goes clockwise
//!    round the inside of a figure, and anticlockwise round its outside. The anticlockwise walks are the loops.
//!
//! ```text
//!   ┌───────┬───────┐
//!   │       │       ├────  loose
//!   │    divider    │
//!   └──  ───┴───────┘
//!     bridge
//! ```

use super::sketch::Stroke;
use crate::geometry::{ring_area, ring_edges};
use glam::{DVec2, I64Vec2};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::{FxHashMap, FxHashSet};

/// Ends are snapped to a grid of this many mm, and those that land on one point share a node.
const GRID: f64 = 0.001;
/// A line must be longer than this many mm to count.
const LEAST_LENGTH: f64 = GRID / 10.0;
/// Lines between the same nodes are one if they bow out by the same multiple of this many mm.
const BOW_STEP: f64 = 10.0 * GRID;
/// A loose end may be bridged to one of this many nearest loose ends, itself included.
const BRIDGE_CANDIDATES: usize = 5;

#[derive(Default)]
pub struct Chained {
    pub loops: Vec<ChainedLoop>,
    /// The lines that run across the inside of a figure.
    pub dividers: Vec<Stroke>,
    /// The lines that are part of no figure.
    pub loose: Vec<Stroke>,
}

/// The outer boundary of a connected figure.
pub struct ChainedLoop {
    pub stroke: Stroke,
    pub bridged_gaps: Vec<Gap>,
}

#[derive(Clone, Copy)]
pub struct Gap {
    pub from: DVec2,
    pub to: DVec2,
}

impl Gap {
    pub fn width(self) -> f64 {
        self.from.distance(self.to)
    }
}

/// Joins strokes into loops, across gaps of up to `widest_gap` mm.
pub fn chain(strokes: Vec<Stroke>, widest_gap: f64) -> Chained {
    let mut graph = Graph::of(strokes);
    graph.bridge_gaps(widest_gap);
    let is_loose = graph.prune();

    let mut chained = Chained::default();
    let mut is_in_a_loop = vec![false; graph.lines.len()];
    for walk in graph.walks_round_faces() {
        // Each line starts where the one before it ends, so its first point would come twice.
        let points: Vec<DVec2> = walk.iter().flat_map(|&end| graph.points_from(end).skip(1)).collect();
        let is_anticlockwise = ring_area(&points) > 0.0;
        if is_anticlockwise {
            for &end in &walk {
                is_in_a_loop[line_of(end)] = true;
            }
            chained.loops.push(graph.loop_along(&walk, points));
        }
    }

    // The bridges were never drawn, so they must not come back as loose lines or dividers.
    for (index, line) in graph.lines.into_iter().take(graph.drawn_lines).enumerate() {
        if is_loose[index] {
            chained.loose.push(line);
        } else if !is_in_a_loop[index] {
            chained.dividers.push(line);
        }
    }
    chained
}

/// One end of a line: line n has the ends 2n and 2n + 1. A walk is the list of the ends at which it enters its lines.
type End = usize;
type Node = usize;

fn line_of(end: End) -> usize {
    end / 2
}

fn other_end(end: End) -> End {
    end ^ 1
}

fn length_of(points: &[DVec2]) -> f64 {
    let edges = points.len().saturating_sub(1);
    ring_edges(points).take(edges).map(|edge| edge.direction().length()).sum()
}

/// A gap that could be bridged, and the ends on either side of it.
struct Bridge {
    gap: Gap,
    ends: [End; 2],
}

#[derive(Default)]
struct Graph {
    /// The lines that were drawn, and then the bridges.
    lines: Vec<Stroke>,
    drawn_lines: usize,
    node_of_end: Vec<Node>,
    ends_at_node: Vec<Vec<End>>,
}

impl Graph {
    /// Makes a graph without the specks, and with only the first of lines that were drawn twice.
    fn of(strokes: Vec<Stroke>) -> Self {
        let mut graph = Self::default();
        let mut nodes_on_grid = FxHashMap::default();
        let mut lines_seen = FxHashSet::default();

        for stroke in strokes {
            let length = length_of(&stroke.points);
            if length <= LEAST_LENGTH {
                continue;
            }
            let from = graph.node_at(stroke.points[0], &mut nodes_on_grid);
            let to = graph.node_at(stroke.points[stroke.points.len() - 1], &mut nodes_on_grid);

            // The bow is about how far the line lies to one side of its chord, seen from its lower node.
            let side = if from < to { 1.0 } else { -1.0 };
            let bow = ring_area(&stroke.points) / length * side;
            // A line that returns to its own node and encloses next to nothing is a speck too.
            if from == to && bow.abs() < GRID {
                continue;
            }

            let is_new = lines_seen.insert((from.min(to), from.max(to), (bow / BOW_STEP).round() as i64));
            if is_new {
                graph.add_line(stroke, [from, to]);
            }
        }

        graph.drawn_lines = graph.lines.len();
        graph
    }

    /// The node at a point, which is made if there is none.
    fn node_at(&mut self, point: DVec2, nodes_on_grid: &mut FxHashMap<I64Vec2, Node>) -> Node {
        let on_grid = (point / GRID).round().as_i64vec2();
        *nodes_on_grid.entry(on_grid).or_insert_with(|| {
            self.ends_at_node.push(Vec::new());
            self.ends_at_node.len() - 1
        })
    }

    fn add_line(&mut self, line: Stroke, nodes: [Node; 2]) {
        for node in nodes {
            let end = self.node_of_end.len();
            self.ends_at_node[node].push(end);
            self.node_of_end.push(node);
        }
        self.lines.push(line);
    }

    /// The points of a line, from this end to the other.
    fn points_from(&self, end: End) -> impl Iterator<Item = DVec2> {
        let points = &self.lines[line_of(end)].points;
        let runs_forwards = end.is_multiple_of(2);
        (0..points.len()).map(move |step| if runs_forwards { points[step] } else { points[points.len() - 1 - step] })
    }

    /// Joins loose ends in pairs, across the narrowest gaps first.
    fn bridge_gaps(&mut self, widest_gap: f64) {
        let mut bridges = self.possible_bridges(widest_gap);
        bridges.sort_by(|a, b| a.gap.width().total_cmp(&b.gap.width()));

        for Bridge { gap, ends } in bridges {
            let nodes = ends.map(|end| self.node_of_end[end]);
            // A narrower bridge may have taken one of these ends already.
            let are_still_loose = nodes.iter().all(|&node| self.ends_at_node[node].len() == 1);
            if are_still_loose {
                self.add_line(Stroke { points: vec![gap.from, gap.to], ..Stroke::default() }, nodes);
            }
        }
    }

    fn possible_bridges(&self, widest_gap: f64) -> Vec<Bridge> {
        let mut loose_ends = Vec::new();
        for ends in &self.ends_at_node {
            if let &[end] = ends.as_slice()
                && let Some(point) = self.points_from(end).next()
            {
                loose_ends.push(GeomWithData::new(point.to_array(), end));
            }
        }
        let tree = RTree::bulk_load(loose_ends.clone());

        let mut bridges = Vec::new();
        for own in &loose_ends {
            let nearest = tree.nearest_neighbor_iter(*own.geom()).take(BRIDGE_CANDIDATES);
            // Only the lower of two ends proposes their bridge, so that no pair comes twice.
            for other in nearest.filter(|other| other.data > own.data) {
                let gap = Gap { from: DVec2::from_array(*own.geom()), to: DVec2::from_array(*other.geom()) };

                // A short line must not be closed on itself by a bridge that only runs back along it.
                let doubles_back = other.data == other_end(own.data)
                    && length_of(&self.lines[line_of(own.data)].points) < 2.0 * gap.width();
                if gap.width() <= widest_gap && !doubles_back {
                    bridges.push(Bridge { gap, ends: [own.data, other.data] });
                }
            }
        }
        bridges
    }

    /// Detaches the lines that lead nowhere, and returns for each line whether it was one of them.
    fn prune(&mut self) -> Vec<bool> {
        let mut is_loose = vec![false; self.lines.len()];
        let mut degrees: Vec<usize> = self.ends_at_node.iter().map(Vec::len).collect();

        let mut nodes_to_check: Vec<Node> = (0..self.ends_at_node.len()).collect();
        while let Some(node) = nodes_to_check.pop() {
            if degrees[node] == 1
                && let Some(&end) = self.ends_at_node[node].iter().find(|&&end| !is_loose[line_of(end)])
            {
                let far_node = self.node_of_end[other_end(end)];
                is_loose[line_of(end)] = true;
                degrees[node] -= 1;
                degrees[far_node] -= 1;
                nodes_to_check.push(far_node);
            }
        }

        for ends in &mut self.ends_at_node {
            ends.retain(|&end| !is_loose[line_of(end)]);
        }
        is_loose
    }

    /// Walks once round each face. Between them, the walks go along each attached line once in each direction.
    fn walks_round_faces(&self) -> Vec<Vec<End>> {
        let mut successors = self.rightmost_successors();

        let mut walks = Vec::new();
        for start in 0..successors.len() {
            let mut walk = Vec::new();
            let mut end = start;
            // Taking a successor marks it as walked, so a walk ends when it comes round, and no face is walked twice.
            while let Some(next) = successors[end].take() {
                walk.push(next);
                end = next;
            }
            if !walk.is_empty() {
                walks.push(walk);
            }
        }
        walks
    }

    /// For each end at which a walk enters a line, the end at which it enters the next if it bears as far right as it
    /// can.
    fn rightmost_successors(&self) -> Vec<Option<End>> {
        let mut successors = vec![None; self.node_of_end.len()];
        for ends in &self.ends_at_node {
            let mut anticlockwise = ends.clone();
            anticlockwise.sort_by(|&a, &b| self.heading_from(a).total_cmp(&self.heading_from(b)));

            // Seen from the node, the sharpest right turn is the next line anticlockwise from the one arrived by.
            for (index, &arrival) in anticlockwise.iter().enumerate() {
                successors[other_end(arrival)] = Some(anticlockwise[(index + 1) % anticlockwise.len()]);
            }
        }
        successors
    }

    /// The angle at which a line sets out from this end.
    fn heading_from(&self, end: End) -> f64 {
        let mut points = self.points_from(end);
        match (points.next(), points.next()) {
            (Some(first), Some(second)) => (second - first).to_angle(),
            _ => 0.0,
        }
    }

    /// Makes a loop of the points along a walk. It takes the name of the first line that has one.
    fn loop_along(&self, walk: &[End], points: Vec<DVec2>) -> ChainedLoop {
        let lines = || walk.iter().map(|&end| line_of(end));

        let name = lines().find_map(|line| self.lines[line].name.clone());
        let bridges = lines().filter(|&line| line >= self.drawn_lines).map(|line| &self.lines[line].points);
        ChainedLoop {
            stroke: Stroke { points, is_closed: true, name, ..Stroke::default() },
            bridged_gaps: bridges.map(|points| Gap { from: points[0], to: points[1] }).collect(),
        }
    }
}
