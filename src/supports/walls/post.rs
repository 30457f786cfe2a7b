//! Posts: the square shafts that carry the teeth, and at which walls meet.
//!
//! A post is one shell, lofted through level squares. Its top and its foot may lean, and its shaft is upright.
//!
//! ```text
//!   ███████████     part
//!      ╲╲           tooth
//!       ╲ ╲         arm, if it has to go round something
//!        │ │        shaft
//!        ╲╱         a second tooth, if it stands on the part
//!     ████████
//! ```

use crate::geometry::Mesh;
use glam::{DVec2, DVec3};

/// A level square.
#[derive(Clone, Copy, Debug)]
pub struct Section {
    pub centre: DVec3,
    pub width: f64,
}

impl Section {
    /// The corners, anticlockwise from above, if one side faces along the unit vector `facing`.
    pub fn corners(self, facing: DVec2) -> [DVec3; 4] {
        let along = facing * self.width / 2.0;
        let across = along.perp();
        [along + across, across - along, -along - across, along - across].map(|offset| self.centre + offset.extend(0.0))
    }
}

/// The upright stretch of a post, which is all that a wall can join.
#[derive(Clone, Copy, Debug)]
pub struct Shaft {
    pub at: DVec2,
    pub bottom: f64,
    pub top: f64,
}

impl Shaft {
    pub fn is_on_the_platform(self) -> bool {
        self.bottom <= 0.0
    }
}

#[derive(Clone, Debug)]
pub struct Post {
    /// From the top down. There are at least two.
    pub sections: Vec<Section>,
    pub facing: DVec2,
    /// A pin across a small gap has none.
    pub shaft: Option<Shaft>,
}

impl Post {
    pub fn shell(&self) -> Mesh {
        let mut sections = self.sections.clone();
        sections.dedup_by(|lower, upper| lower.centre.z >= upper.centre.z);
        let vertices: Vec<DVec3> = sections.iter().flat_map(|section| section.corners(self.facing)).collect();

        let last = vertices.len() as u32 - 4;
        let mut triangles = vec![[0, 1, 2], [0, 2, 3], [last, last + 2, last + 1], [last, last + 3, last + 2]];
        for first in (0..last).step_by(4) {
            for corner in 0..4 {
                let from = first + corner;
                let to = first + (corner + 1) % 4;
                triangles.extend([[from, from + 4, to + 4], [from, to + 4, to]]);
            }
        }
        Mesh { vertices, triangles }
    }
}
