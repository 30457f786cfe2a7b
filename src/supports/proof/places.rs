//! The flaws of one kind, with one for each neighbourhood and not one for each column.

use crate::job::{Flaw, FlawKind};
use crate::supports::tuning::{FLAW_SIZE, MOST_FLAWS};
use glam::{DVec3, IVec3};
use rustc_hash::FxHashSet;

pub struct Places {
    kind: FlawKind,
    cubes: FxHashSet<IVec3>,
    pub flaws: Vec<Flaw>,
}

impl Places {
    pub fn new(kind: FlawKind) -> Self {
        Self { kind, cubes: FxHashSet::default(), flaws: Vec::new() }
    }

    /// Whether a flaw here would be listed.
    pub fn has_room_at(&self, at: DVec3) -> bool {
        self.flaws.len() < MOST_FLAWS && !self.cubes.contains(&cube_of(at))
    }

    pub fn add(&mut self, at: DVec3) {
        if self.has_room_at(at) {
            self.cubes.insert(cube_of(at));
            self.flaws.push(Flaw { kind: self.kind, at });
        }
    }
}

fn cube_of(at: DVec3) -> IVec3 {
    (at / FLAW_SIZE).floor().as_ivec3()
}
