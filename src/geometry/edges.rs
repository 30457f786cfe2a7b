//! How a mesh's triangles meet.

use rustc_hash::FxHashMap;

/// A triangle's side, seen from its lower-numbered vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Side {
    /// The other vertex, doubled, and 1 if the triangle runs towards it.
    far_end: u32,
    pub triangle: u32,
}

impl Side {
    pub fn rises(self) -> bool {
        self.far_end & 1 == 1
    }
}

/// Visits each edge once, with its lower and its higher vertex and the sides that lie on it.
pub fn for_each_edge(vertex_count: usize, triangles: &[[u32; 3]], mut visit: impl FnMut([u32; 2], &[Side])) {
    let sides = triangles.iter().zip(0..).flat_map(|(&[a, b, c], index)| [(a, b, index), (b, c, index), (c, a, index)]);
    // A counting sort by the lower vertex: several times quicker than hashing millions of edges.
    let mut starts = vec![0usize; vertex_count + 1];
    sides.clone().for_each(|(a, b, _)| starts[a.min(b) as usize] += 1);
    for vertex in 1..=vertex_count {
        starts[vertex] += starts[vertex - 1];
    }
    let mut sorted = vec![Side::default(); starts[vertex_count]];
    sides.for_each(|(a, b, triangle)| {
        let start = &mut starts[a.min(b) as usize];
        *start -= 1;
        sorted[*start] = Side { far_end: a.max(b) << 1 | u32::from(a < b), triangle };
    });
    for low in 0..vertex_count {
        let bucket = &mut sorted[starts[low]..starts[low + 1]];
        bucket.sort_unstable_by_key(|side| side.far_end);
        for twins in bucket.chunk_by(|a, b| a.far_end >> 1 == b.far_end >> 1) {
            visit([low as u32, twins[0].far_end >> 1], twins);
        }
    }
}

/// The directed edges that remain of `triangles` once opposite ones have cancelled.
pub fn rim(vertex_count: usize, triangles: &[[u32; 3]]) -> Vec<[u32; 2]> {
    let mut remaining = Vec::new();
    for_each_edge(vertex_count, triangles, |[low, high], sides| {
        let rising: isize = sides.iter().map(|side| if side.rises() { 1 } else { -1 }).sum();
        remaining
            .extend(std::iter::repeat_n(if rising > 0 { [low, high] } else { [high, low] }, rising.unsigned_abs()));
    });
    remaining
}

/// Chains a rim into closed loops. As many edges leave each vertex as enter it, so a walk ends where it began.
pub fn loops(rim: &[[u32; 2]]) -> Vec<Vec<u32>> {
    let mut exits: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for &[from, to] in rim {
        exits.entry(from).or_default().push(to);
    }
    let walk = |&[mut at, _]: &[u32; 2]| {
        let mut path = Vec::new();
        while let Some(next) = exits.get_mut(&at).and_then(Vec::pop) {
            path.push(std::mem::replace(&mut at, next));
        }
        path
    };
    rim.iter().map(walk).filter(|path| path.len() >= 3).collect()
}
