//! What a standing mesh asks of the machine besides room: resin, supports, cured area and drainage.
//!
//! `geometry::upright` takes the measurements. They are kept here, since estimates and the check need them often.

use super::sections::Sections;
use super::supports::Supports;
use crate::geometry::{Mesh, Pool, Union, Upright};
use glam::DMat3;

/// The least volume, in mm³, of a pool that is worth a warning. A smaller one is lettering or a pin hole.
pub const LEAST_POOL: f64 = 30.0;
/// The least volume of a pool that is kept. It would be worth a warning if the part were made ten times as large.
const LEAST_KEPT_POOL: f64 = LEAST_POOL / 1000.0;
/// Sections are taken at so many levels: for 200 mm, one in each layer of 0.05 mm.
pub const SECTION_LEVELS: usize = 4096;

/// The measures of a mesh in one orientation, in mm, mm² and mm³. Shells that overlap count once in the volume and the
/// sections.
#[derive(Clone, Debug)]
pub struct Solid {
    pub volume: f64,
    /// The perimeters of all layers, times their thickness.
    pub wall_area: f64,
    pub supports: Supports,
    pub sections: Sections,
    /// The places where resin collects, with the largest first.
    pub pools: Vec<Pool>,
    /// If the mesh is open, its other measures are only guesses.
    pub is_closed: bool,
}

/// The number of lines along each side of the grid on which supports are measured. A finer mesh gets a finer grid.
pub fn support_lines(triangles: usize) -> usize {
    const FEWEST: usize = 48;
    const MOST: usize = 160;

    (2 * triangles.isqrt()).clamp(FEWEST, MOST)
}

impl Solid {
    pub(super) fn of(mesh: &Mesh, orientation: DMat3) -> Self {
        let upright = Upright::new(mesh, orientation);
        let columns = upright.columns(support_lines(mesh.triangles.len()));
        let union = Union::of(mesh);
        let levels = union.sections(&upright, SECTION_LEVELS);
        let open_edges = mesh.open_edges();

        Self {
            volume: (union.volume() * orientation.determinant().abs()).max(0.0),
            wall_area: upright.wall_area(),
            supports: Supports::new(columns, upright.footing(), upright.size.z),
            sections: Sections::of_levels(&levels, upright.size.z),
            pools: upright.pools(&open_edges, LEAST_KEPT_POOL),
            is_closed: open_edges.is_empty(),
        }
    }

    /// The measures of the same mesh with all its lengths multiplied by `factor`.
    pub(super) fn scaled(&self, factor: f64) -> Self {
        let square = factor.powi(2);
        let cube = factor.powi(3);
        let scaled_pool = |&pool: &Pool| Pool { volume: pool.volume * cube, level: pool.level * factor, ..pool };

        Self {
            volume: self.volume * cube,
            wall_area: self.wall_area * square,
            supports: self.supports.scaled(factor),
            sections: self.sections.scaled(factor),
            pools: self.pools.iter().map(scaled_pool).collect(),
            is_closed: self.is_closed,
        }
    }

    /// The pools that are worth a warning, with the largest first.
    pub fn large_pools(&self) -> impl Iterator<Item = &Pool> + Clone {
        self.pools.iter().filter(|pool| pool.volume >= LEAST_POOL)
    }
}
