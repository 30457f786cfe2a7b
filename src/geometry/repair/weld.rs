//! Joining the vertices on either side of a crack.
//!
//! Only vertices on open edges are joined, so detail in the sound parts of a mesh is safe. Each is replaced by an
//! earlier vertex that lies close enough, if there is one. These are found in a hashed grid whose cells are as wide
//! as the reach, so that only the 27 cells round a vertex have to be looked at.

use crate::geometry::edges::DirectedEdge;
use crate::geometry::mesh::{Mesh, position_key};
use glam::{DMat3, DVec3, I64Vec3};
use rustc_hash::FxHashMap;

/// Vertices are joined if they are nearer than this share of the mesh's greatest coordinate, which is the rounding
/// of a text file with six digits.
const REACH_SHARE_OF_COORDINATE: f64 = 1e-5;

/// However far the mesh lies from the origin, the reach is at most this share of its size.
const REACH_SHARE_OF_SIZE: f64 = 1e-4;

/// How close two vertices must be in order to be joined.
#[derive(Clone, Copy)]
pub enum Closeness {
    Equal,
    WithinRounding,
}

/// Joins close vertices of `rim`, and drops the triangles that collapse.
pub fn weld(mesh: &mut Mesh, rim: &[DirectedEdge], closeness: Closeness) {
    let mut is_on_rim = vec![false; mesh.vertices.len()];
    for &vertex in rim.as_flattened() {
        is_on_rim[vertex as usize] = true;
    }

    let mut kept = KeptVertices::new(mesh, closeness);
    let mut stand_ins: Vec<u32> = (0..mesh.vertices.len() as u32).collect();
    for (vertex, stand_in) in stand_ins.iter_mut().enumerate() {
        if is_on_rim[vertex] {
            *stand_in = kept.find_or_keep(vertex as u32);
        }
    }

    let welded = mesh.triangles.iter().map(|triangle| triangle.map(|vertex| stand_ins[vertex as usize]));
    *mesh = Mesh::from_indices(&mesh.vertices, welded);
}

/// The vertices that stand in for others, by the cell of the grid in which they lie.
struct KeptVertices<'a> {
    positions: &'a [DVec3],
    origin: DVec3,
    reach: f64,
    cells: FxHashMap<I64Vec3, u32>,
}

impl<'a> KeptVertices<'a> {
    fn new(mesh: &'a Mesh, closeness: Closeness) -> Self {
        let (low, high) = mesh.extent(DMat3::IDENTITY);
        let share_of_coordinate = match closeness {
            Closeness::Equal => 0.0,
            Closeness::WithinRounding => REACH_SHARE_OF_COORDINATE,
        };
        let greatest_coordinate = low.abs().max(high.abs()).max_element();
        let size = (high - low).max_element();
        let reach = (share_of_coordinate * greatest_coordinate).min(REACH_SHARE_OF_SIZE * size);

        Self { positions: &mesh.vertices, origin: low, reach, cells: FxHashMap::default() }
    }

    /// Returns a kept vertex that is close to `vertex`. If there is none, `vertex` itself is kept and returned.
    fn find_or_keep(&mut self, vertex: u32) -> u32 {
        let position = self.positions[vertex as usize];
        let cell = if self.reach > 0.0 {
            let cell = ((position - self.origin) / self.reach).as_i64vec3();
            if let Some(near) = self.find_around(cell, position) {
                return near;
            }
            cell
        } else {
            // With no reach, each position is a cell of its own.
            I64Vec3::from_array(position_key(position).map(u64::cast_signed))
        };

        // Whatever shares a cell is joined, so each cell holds one vertex and a crowd costs no more than a pair.
        *self.cells.entry(cell).or_insert(vertex)
    }

    /// The first kept vertex within reach of `position`, in `cell` or a cell that touches it.
    fn find_around(&self, cell: I64Vec3, position: DVec3) -> Option<u32> {
        for z in -1..=1 {
            for y in -1..=1 {
                for x in -1..=1 {
                    if let Some(&kept) = self.cells.get(&(cell + I64Vec3::new(x, y, z)))
                        && self.positions[kept as usize].distance(position) <= self.reach
                    {
                        return Some(kept);
                    }
                }
            }
        }
        None
    }
}
