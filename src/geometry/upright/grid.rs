//! A grid of vertical lines through a standing mesh, for the measures that depend on what lies above what.

use super::samples::for_each_sample;
use super::standing::Upright;
use glam::{DVec2, DVec3};

/// The grid is rotated by this angle, in radians, away from the part's axes, along which its walls run.
const GRID_SKEW: f64 = 0.3;

/// The part is shifted by these fractions of a cell, so that the corner of its box lies on no line.
const GRID_OFFSET: DVec2 = DVec2::new(0.37, 0.61);

/// A part counts as at least this wide, in mm, so that a flat one on its edge still has a grid.
const LEAST_WIDTH: f64 = 1e-9;

/// A square grid of vertical lines that covers a part.
pub struct Grid {
    side: usize,
    /// The part's vertices, with x and y in cells of the grid, and z in mm.
    points: Vec<DVec3>,
}

impl Grid {
    /// About `lines` lines cross each side of the part's box.
    pub fn over(part: &Upright<'_>, lines: usize) -> Self {
        let lines = lines as f64;
        let lines_per_mm = lines / part.size.truncate().max(DVec2::splat(LEAST_WIDTH));

        // Once rotated, the part's box is (cos + sin) times as wide, and reaches sin times its width to the left.
        let rotation = DVec2::from_angle(GRID_SKEW);
        let side = (lines * (rotation.x + rotation.y)) as usize + 2;
        let shift = DVec2::new(rotation.y * lines, 0.0) + GRID_OFFSET;

        let to_grid = |point: &DVec3| (rotation.rotate(point.truncate() * lines_per_mm) + shift).extend(point.z);
        Self { side, points: part.points.iter().map(to_grid).collect() }
    }

    pub fn line_count(&self) -> usize {
        self.side * self.side
    }

    /// Visits each line that passes through a triangle, with the height at which it does.
    #[inline]
    pub fn for_each_line_through(&self, triangle: [u32; 3], visit: impl FnMut(usize, f64)) {
        for_each_sample(triangle.map(|vertex| self.points[vertex as usize]), self.side, visit);
    }
}
