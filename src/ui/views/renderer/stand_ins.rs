//! Lighter likenesses of heavy meshes, made on another thread.
//!
//! Each stand-in is made from the one before, and has about a fifth of its triangles. So all those of a mesh take
//! about a quarter of the memory that it does. They last as long as the mesh.

use crate::geometry::{Mesh, coarsened};
use crate::ui::task::{Task, Waker};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Weak};

/// A mesh with no more triangles than this needs no stand-in.
const LIGHT_TRIANGLES: usize = 600;
/// Clustering leaves about three triangles a cell, so this leaves a fifth of them.
const TRIANGLES_PER_CELL: usize = 15;
/// A stand-in that keeps more than this share of the triangles is not worth its memory.
const MOST_KEPT: f64 = 0.7;
/// A task takes meshes until it has this many triangles, so that the first parts show while the rest are under way.
const TRIANGLES_PER_TASK: usize = 3_000_000;

#[derive(Default)]
pub struct StandIns {
    /// The key is the true mesh's address.
    of_meshes: FxHashMap<usize, Entry>,
    work: Option<Work>,
}

struct Entry {
    /// This tells when the mesh is gone, and until then keeps its address from being used again.
    source: Weak<Mesh>,
    lightest_first: Vec<Arc<Mesh>>,
}

struct Work {
    sources: Vec<Weak<Mesh>>,
    task: Task<Vec<Vec<Arc<Mesh>>>>,
}

impl StandIns {
    /// A mesh's stand-ins, lightest first, or `None` if they have yet to be made.
    pub fn of(&self, mesh: &Arc<Mesh>) -> Option<&[Arc<Mesh>]> {
        if mesh.triangles.len() <= LIGHT_TRIANGLES {
            return Some(&[]);
        }
        self.of_meshes.get(&Arc::as_ptr(mesh).addr()).map(|entry| entry.lightest_first.as_slice())
    }

    /// Starts on the first few of `meshes` that lack stand-ins, unless others are under way.
    pub fn request<'a>(&mut self, meshes: impl Iterator<Item = &'a Arc<Mesh>>, waker: &Waker) {
        if self.work.is_some() {
            return;
        }

        let mut batch: Vec<Arc<Mesh>> = Vec::new();
        let mut triangles = 0;
        for mesh in meshes {
            let is_wanted = self.of(mesh).is_none() && !batch.iter().any(|taken| Arc::ptr_eq(taken, mesh));
            if is_wanted && triangles < TRIANGLES_PER_TASK {
                triangles += mesh.triangles.len();
                batch.push(mesh.clone());
            }
        }

        if !batch.is_empty() {
            let sources = batch.iter().map(Arc::downgrade).collect();
            let task = Task::spawn(waker, move || batch.iter().map(|mesh| stand_ins_for(mesh)).collect());
            self.work = Some(Work { sources, task });
        }
    }

    /// Forgets the meshes that are gone, and takes in finished work. Returns whether there are new stand-ins.
    pub fn poll(&mut self) -> bool {
        self.of_meshes.retain(|_, entry| entry.source.strong_count() > 0);

        let Some(result) = self.work.as_ref().and_then(|work| work.task.try_result()) else { return false };
        let sources = self.work.take().into_iter().flat_map(|work| work.sources);

        // If the work failed, its meshes have no stand-ins, and are drawn whole.
        let mut made = result.unwrap_or_default().into_iter();
        for source in sources {
            let lightest_first = made.next().unwrap_or_default();
            self.of_meshes.insert(source.as_ptr().addr(), Entry { source, lightest_first });
        }
        true
    }
}

fn stand_ins_for(mesh: &Mesh) -> Vec<Arc<Mesh>> {
    let mut lightest_first: Vec<Arc<Mesh>> = Vec::new();
    loop {
        let lightest = lightest_first.first().map_or(mesh, Arc::as_ref);
        let triangles = lightest.triangles.len();
        if triangles <= LIGHT_TRIANGLES {
            return lightest_first;
        }

        let mut lighter = coarsened(lightest, triangles / TRIANGLES_PER_CELL);
        if lighter.triangles.len() as f64 > MOST_KEPT * triangles as f64 {
            return lightest_first;
        }
        lighter.vertices.shrink_to_fit();
        lighter.triangles.shrink_to_fit();
        lightest_first.insert(0, Arc::new(lighter));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::ball;
    use crate::testing::wait_until;

    #[test]
    fn stand_ins_keep_the_shape_in_a_fraction_of_the_triangles() {
        let mesh = ball(10.0, 160);

        let stand_ins = stand_ins_for(&mesh);

        let triangles: Vec<usize> = stand_ins.iter().map(|stand_in| stand_in.triangles.len()).collect();
        assert!(triangles[0] <= LIGHT_TRIANGLES, "{triangles:?}");
        assert!(triangles.iter().sum::<usize>() < mesh.triangles.len() / 3, "{triangles:?}");
        assert!(stand_ins.iter().all(|stand_in| (stand_in.volume() / mesh.volume() - 1.0).abs() < 0.15));
    }

    #[test]
    fn stand_ins_are_freed_with_their_mesh() {
        let mesh = Arc::new(ball(10.0, 60));
        let waker: Waker = Arc::new(|| ());
        let mut stand_ins = StandIns::default();
        stand_ins.request([&mesh].into_iter(), &waker);
        wait_until(|| stand_ins.poll());
        let stand_in = Arc::downgrade(&stand_ins.of(&mesh).unwrap()[0]);

        drop(mesh);
        stand_ins.poll();

        assert_eq!(stand_in.strong_count(), 0);
    }
}
