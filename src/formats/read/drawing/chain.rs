//! Joining open lines into closed loops.

use super::Stroke;
use crate::geometry::{ring_area, ring_edges};
use glam::DVec2;
use rstar::{RTree, primitives::GeomWithData};
use rustc_hash::{FxHashMap, FxHashSet};

/// Ends within about this many mm are the same point.
const SAME: f64 = 0.001;

#[derive(Default)]
pub struct Chained {
    /// The outer boundary of each connected figure, with the gaps that were bridged in it.
    pub loops: Vec<(Stroke, Vec<[DVec2; 2]>)>,
    /// Lines that divide a figure.
    pub dividers: Vec<Stroke>,
    /// Lines that are part of no loop.
    pub loose: Vec<Stroke>,
}

/// Line n has the ends 2n and 2n + 1. A walk leaves by one end of a line, and arrives at its other.
struct Graph {
    lines: Vec<Stroke>,
    /// Those from this one on bridge gaps.
    first_bridge: usize,
    node_of: Vec<usize>,
    ends_at: Vec<Vec<usize>>,
}

fn length_of(points: &[DVec2]) -> f64 {
    ring_edges(points).take(points.len().saturating_sub(1)).map(|edge| edge.direction().length()).sum()
}

impl Graph {
    /// A line that has been drawn twice counts once.
    fn new(strokes: Vec<Stroke>) -> Self {
        let (mut nodes, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut graph = Self { lines: Vec::new(), first_bridge: 0, node_of: Vec::new(), ends_at: Vec::new() };
        for stroke in strokes.into_iter().filter(|stroke| length_of(&stroke.points) > SAME / 10.0) {
            let ends = [stroke.points[0], stroke.points[stroke.points.len() - 1]].map(|end| {
                let next = nodes.len();
                *nodes.entry((end / SAME).round().as_i64vec2()).or_insert(next)
            });
            graph.ends_at.resize(nodes.len(), Vec::new());
            let bow =
                ring_area(&stroke.points) / length_of(&stroke.points) * if ends[0] < ends[1] { 1.0 } else { -1.0 };
            let is_speck = ends[0] == ends[1] && bow.abs() < SAME;
            if !is_speck
                && seen.insert((ends[0].min(ends[1]), ends[0].max(ends[1]), (bow / (10.0 * SAME)).round() as i64))
            {
                graph.add(stroke, ends);
            }
        }
        graph.first_bridge = graph.lines.len();
        graph
    }

    fn add(&mut self, line: Stroke, nodes: [usize; 2]) {
        for node in nodes {
            self.ends_at[node].push(self.node_of.len());
            self.node_of.push(node);
        }
        self.lines.push(line);
    }

    /// From this end to the other.
    fn points_from(&self, end: usize) -> impl Iterator<Item = DVec2> {
        let points = &self.lines[end / 2].points;
        (0..points.len()).map(move |index| points[if end.is_multiple_of(2) { index } else { points.len() - 1 - index }])
    }

    /// Joins loose ends in pairs, the nearest first.
    fn bridge(&mut self, widest: f64) {
        let loose = self.ends_at.iter().filter(|ends| ends.len() == 1).map(|ends| ends[0]);
        let loose: Vec<_> =
            loose.filter_map(|end| Some(GeomWithData::new(self.points_from(end).next()?.to_array(), end))).collect();
        let (tree, mut pairs) = (RTree::bulk_load(loose.clone()), Vec::new());
        for own in &loose {
            for other in tree.nearest_neighbor_iter(*own.geom()).take(5).filter(|other| other.data > own.data) {
                let points = [own, other].map(|end| DVec2::from_array(*end.geom()));
                let gap = points[0].distance(points[1]);
                let doubles_back =
                    other.data == own.data ^ 1 && length_of(&self.lines[own.data / 2].points) < 2.0 * gap;
                pairs.extend((gap <= widest && !doubles_back).then_some((gap, [own.data, other.data], points)));
            }
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, ends, points) in pairs {
            let nodes = ends.map(|end| self.node_of[end]);
            if nodes.iter().all(|&node| self.ends_at[node].len() == 1) {
                self.add(Stroke { points: points.into(), ..Stroke::default() }, nodes);
            }
        }
    }

    /// Takes off the lines that lead nowhere, and returns for each line whether it was one.
    fn prune(&mut self) -> Vec<bool> {
        let (mut is_loose, mut nodes): (_, Vec<usize>) =
            (vec![false; self.lines.len()], (0..self.ends_at.len()).collect());
        let mut degrees: Vec<usize> = self.ends_at.iter().map(Vec::len).collect();
        while let Some(node) = nodes.pop() {
            if degrees[node] == 1
                && let Some(&end) = self.ends_at[node].iter().find(|&&end| !is_loose[end / 2])
            {
                is_loose[end / 2] = true;
                [end, end ^ 1].into_iter().for_each(|end| degrees[self.node_of[end]] -= 1);
                nodes.push(self.node_of[end ^ 1]);
            }
        }
        self.ends_at.iter_mut().for_each(|ends| ends.retain(|end| !is_loose[end / 2]));
        is_loose
    }

    /// For each end that a walk leaves by, the next, if it always turns as far right as it can.
    fn turns(&self) -> Vec<Option<usize>> {
        let heading = |end: &usize| {
            let mut points = self.points_from(*end);
            points.next().zip(points.next()).map_or(0.0, |(from, to)| (to - from).to_angle())
        };
        let mut next = vec![None; self.node_of.len()];
        for mut ends in self.ends_at.iter().cloned() {
            ends.sort_by(|a, b| heading(a).total_cmp(&heading(b)));
            (0..ends.len()).for_each(|index| next[ends[index] ^ 1] = Some(ends[(index + 1) % ends.len()]));
        }
        next
    }
}

/// Bridges gaps of up to `widest` mm.
pub fn chain(strokes: Vec<Stroke>, widest: f64) -> Chained {
    let mut graph = Graph::new(strokes);
    graph.bridge(widest);
    let (is_loose, mut next) = (graph.prune(), graph.turns());
    let (mut chained, mut is_outer) = (Chained::default(), vec![false; graph.lines.len()]);
    for start in 0..next.len() {
        let walk: Vec<usize> = std::iter::successors(next[start].take(), |&end| next[end].take()).collect();
        let points: Vec<DVec2> = walk.iter().flat_map(|&end| graph.points_from(end).skip(1)).collect();
        // Turning right goes clockwise round the inside of a figure, and anticlockwise round its outside.
        if ring_area(&points) > 0.0 {
            walk.iter().for_each(|end| is_outer[end / 2] = true);
            let bridges =
                walk.iter().filter(|&&end| end / 2 >= graph.first_bridge).map(|end| &graph.lines[end / 2].points);
            let name = walk.iter().find_map(|end| graph.lines[end / 2].name.clone());
            chained.loops.push((
                Stroke { points, is_closed: true, is_mark: false, name },
                bridges.map(|ends| [ends[0], ends[1]]).collect(),
            ));
        }
    }
    for (index, line) in
        graph.lines.into_iter().enumerate().take(graph.first_bridge).filter(|(index, _)| !is_outer[*index])
    {
        if is_loose[index] { &mut chained.loose } else { &mut chained.dividers }.push(line);
    }
    chained
}
