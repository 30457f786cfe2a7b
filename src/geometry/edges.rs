//! How a mesh's triangles meet.
//!
//! An *edge* joins two vertices. Each triangle has three *sides*, each of which runs along an edge in one direction.
//! A side *rises* if it runs from the edge's lower-numbered vertex to its higher. Where a surface is closed and
//! consistently wound, each edge has one side that rises and one that falls, and the two cancel:
//!
//! ```text
//! 3 ◀──── 2                            3 ◀──── 2
//! │     ╱ ▲     0→1→2 and 0→2→3        │       ▲
//! │   ╱   │     cancel along 0–2,      │       │
//! ▼ ╱     │     and leave this rim:    ▼       │
//! 0 ────▶ 1                            0 ────▶ 1
//! ```
//!
//! The sides that do not cancel are the *rim*. As many of them leave each vertex as enter it, so they form loops.

use super::sets::DisjointSets;
use rustc_hash::FxHashMap;
use std::iter::repeat_n;

/// The vertex that an edge leaves, and the vertex that it enters.
pub type DirectedEdge = [u32; 2];

/// A triangle's side, as seen from its lower-numbered vertex.
#[derive(Clone, Copy, Debug, Default)]
pub struct Side {
    /// The higher vertex, shifted left, with a low bit that is set if the side rises. Sorting by this key brings an
    /// edge's sides together.
    key: u32,
    pub triangle: u32,
}

impl Side {
    #[inline]
    fn new([from, to]: DirectedEdge, triangle: u32) -> Self {
        Self { key: (from.max(to) << 1) | u32::from(from < to), triangle }
    }

    /// Whether the side runs from the lower-numbered vertex to the higher.
    #[inline]
    pub fn rises(self) -> bool {
        self.key & 1 == 1
    }

    #[inline]
    fn higher_vertex(self) -> u32 {
        self.key >> 1
    }
}

#[inline]
pub fn sides_of([a, b, c]: [u32; 3]) -> [DirectedEdge; 3] {
    [[a, b], [b, c], [c, a]]
}

/// Visits each edge once, with its lower and its higher vertex and the sides that lie on it.
///
/// The sides are grouped by a counting sort, which is several times quicker than hashing millions of edges.
pub fn for_each_edge(vertex_count: usize, triangles: &[[u32; 3]], mut visit: impl FnMut([u32; 2], &[Side])) {
    // Each vertex has a bucket for the sides of which it is the lower end. A cursor starts at the end of each bucket.
    let mut cursors = vec![0usize; vertex_count + 1];
    for &[a, b, c] in triangles {
        cursors[a.min(b) as usize] += 1;
        cursors[b.min(c) as usize] += 1;
        cursors[c.min(a) as usize] += 1;
    }
    for vertex in 1..=vertex_count {
        cursors[vertex] += cursors[vertex - 1];
    }

    // The buckets fill from the back, which leaves each cursor at the start of its own.
    let mut sides = vec![Side::default(); 3 * triangles.len()];
    for (index, &triangle) in triangles.iter().enumerate() {
        for &[from, to] in &sides_of(triangle) {
            let cursor = &mut cursors[from.min(to) as usize];
            *cursor -= 1;
            sides[*cursor] = Side::new([from, to], index as u32);
        }
    }
    debug_assert_eq!(cursors[0], 0);

    for low in 0..vertex_count {
        let bucket = &mut sides[cursors[low]..cursors[low + 1]];
        bucket.sort_unstable_by_key(|side| side.key);
        for on_one_edge in bucket.chunk_by(|a, b| a.higher_vertex() == b.higher_vertex()) {
            visit([low as u32, on_one_edge[0].higher_vertex()], on_one_edge);
        }
    }
}

/// The sides that remain of `triangles` once opposite ones have cancelled. An edge may remain several times over.
pub fn rim(vertex_count: usize, triangles: &[[u32; 3]]) -> Vec<DirectedEdge> {
    let mut remaining = Vec::new();
    for_each_edge(vertex_count, triangles, |[low, high], sides| {
        let rising = sides.iter().filter(|side| side.rises()).count();
        let falling = sides.len() - rising;
        let edge = if rising > falling { [low, high] } else { [high, low] };
        remaining.extend(repeat_n(edge, rising.abs_diff(falling)));
    });
    remaining
}

/// Whether every triangle can be reached from every other across edges that have exactly two. Solids that only share
/// vertices or edges are not one patch, and nor is a surface that is listed twice.
pub fn is_one_patch(vertex_count: usize, triangles: &[[u32; 3]]) -> bool {
    let mut patches = DisjointSets::new(triangles.len());
    for_each_edge(vertex_count, triangles, |_, sides| {
        if let [one, other] = *sides {
            patches.join(one.triangle, other.triangle);
        }
    });
    (0..triangles.len() as u32).all(|triangle| patches.root(triangle) == 0)
}

/// Chains a [`rim`] into closed loops of three vertices or more. A loop may pass through a vertex more than once.
pub fn loops(rim: &[DirectedEdge]) -> Vec<Vec<u32>> {
    let mut unused_exits: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for &[from, to] in rim {
        unused_exits.entry(from).or_default().push(to);
    }

    let mut loops = Vec::new();
    for &[start, _] in rim {
        let mut path = Vec::new();
        let mut vertex = start;
        while let Some(next) = unused_exits.get_mut(&vertex).and_then(Vec::pop) {
            path.push(vertex);
            vertex = next;
        }
        debug_assert_eq!(vertex, start, "as many edges of a rim leave a vertex as enter it");

        if path.len() >= 3 {
            loops.push(path);
        }
    }
    loops
}
