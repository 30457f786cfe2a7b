//! What a standing model asks of the machine besides room: resin, supports, cured area, drainage.

use crate::geometry::{Mesh, Pool, Upright};
use glam::DMat3;

/// In mm³. A smaller pool is lettering or a pin hole.
pub const LEAST_POOL: f64 = 30.0;
/// Sections are taken at so many levels: for 200 mm, one in each layer of 0.05 mm.
pub const SECTION_LEVELS: usize = 4096;
const BANDS: usize = 256;

#[derive(Clone, Debug)]
pub struct Solid {
    pub volume: f64,
    /// The perimeters of all layers, times their thickness.
    pub wall_area: f64,
    /// Under its overhangs, down to itself or to its lowest point's level.
    pub support_volume: f64,
    /// The area over which supports go on down to the platform.
    pub standing_area: f64,
    /// The greatest cross-section in each of a number of equal bands, from the bottom up.
    pub sections: Vec<f64>,
    /// Largest first.
    pub pools: Vec<Pool>,
}

/// The lines along each side of the grid on which supports are measured.
pub fn support_lines(triangles: usize) -> usize {
    (2 * triangles.isqrt()).clamp(48, 160)
}

impl Solid {
    pub(super) fn of(mesh: &Mesh, orientation: DMat3) -> Self {
        let upright = Upright::new(mesh, orientation);
        let (columns, sections) =
            (upright.columns(support_lines(mesh.triangles.len())), upright.sections(SECTION_LEVELS));
        Self {
            volume: (mesh.volume() * orientation.determinant().abs()).max(0.0),
            wall_area: upright.wall_area(),
            support_volume: columns.support_volume,
            standing_area: columns.standing_area,
            sections: sections
                .chunks(SECTION_LEVELS / BANDS)
                .map(|band| band.iter().copied().fold(0.0, f64::max))
                .collect(),
            // Smaller ones are kept, since the part may be scaled up.
            pools: upright.pools(&mesh.open_edges(), LEAST_POOL / 1000.0),
        }
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        let (square, cube) = (factor.powi(2), factor.powi(3));
        Self {
            volume: self.volume * cube,
            wall_area: self.wall_area * square,
            support_volume: self.support_volume * cube,
            standing_area: self.standing_area * square,
            sections: self.sections.iter().map(|area| area * square).collect(),
            pools: self
                .pools
                .iter()
                .map(|&pool| Pool { volume: pool.volume * cube, level: pool.level * factor, ..pool })
                .collect(),
        }
    }

    /// Those that are worth a warning.
    pub fn large_pools(&self) -> impl Iterator<Item = &Pool> + Clone {
        self.pools.iter().filter(|pool| pool.volume >= LEAST_POOL)
    }

    pub fn peak_section(&self) -> f64 {
        self.sections.iter().copied().fold(0.0, f64::max)
    }
}
