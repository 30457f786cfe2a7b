//! Where the columns of a grid pass through a mesh, and which stretches of them are therefore inside it.

use super::grid::Grid;
use crate::geometry::{Mesh, area_vector};

/// A surface that encloses nothing is taken for a sheet of this thickness, in mm.
const SHEET_THICKNESS: f64 = 0.3;
/// A steep sheet is stretched upwards until it meets itself in the next column, but by no more than this slope.
const STEEPEST_SHEET: f64 = 50.0;

#[derive(Clone, Copy, Default)]
struct Crossing {
    height: f32,
    triangle: u32,
}

/// A piece of a column that is inside the mesh.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub bottom: f32,
    pub top: f32,
    /// The triangle at its bottom.
    pub triangle: u32,
}

pub struct Crossings<'a> {
    mesh: &'a Mesh,
    pitch: f64,
    /// For each triangle, 1 if a rising column enters the mesh through it, and otherwise −1.
    steps: Vec<i8>,
    /// The crossings come column by column, and this is where each column's begin.
    starts: Vec<u32>,
    crossings: Vec<Crossing>,
}

impl<'a> Crossings<'a> {
    pub fn of(mesh: &'a Mesh, grid: &Grid) -> Self {
        // A first pass counts, so that the second can put each crossing straight into its place.
        let mut starts = vec![0u32; grid.column_count() as usize + 1];
        for corners in mesh.corners() {
            grid.for_each_column_through(corners, |column, _| starts[column as usize] += 1);
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }

        // Each column is filled from its end, which leaves `starts` at its beginning.
        let mut crossings = vec![Crossing::default(); total as usize];
        for (triangle, corners) in (0..).zip(mesh.corners()) {
            grid.for_each_column_through(corners, |column, height| {
                starts[column as usize] -= 1;
                crossings[starts[column as usize] as usize] = Crossing { height: height as f32, triangle };
            });
        }

        let steps = mesh.corners().map(|corners| if area_vector(corners).z < 0.0 { 1 } else { -1 }).collect();
        Self { mesh, pitch: grid.pitch, steps, starts, crossings }
    }

    pub fn count(&self) -> usize {
        self.crossings.len()
    }

    /// Lists the stretches of a column, in the order of their bottoms. They may touch or overlap.
    pub fn list_stretches(&mut self, column: u32, stretches: &mut Vec<Stretch>) {
        let range = self.starts[column as usize] as usize..self.starts[column as usize + 1] as usize;
        self.crossings[range.clone()].sort_unstable_by(|a, b| a.height.total_cmp(&b.height));
        let crossings = &self.crossings[range];

        stretches.clear();
        if crossings.iter().map(|crossing| self.step_at(crossing)).sum::<i32>() == 0 {
            self.list_by_winding(crossings, stretches);
        } else {
            self.list_through_a_hole(crossings, stretches);
        }
    }

    /// The column is inside wherever the mesh winds round it, either way.
    fn list_by_winding(&self, crossings: &[Crossing], stretches: &mut Vec<Stretch>) {
        let mut winding = 0;
        let mut entry = Crossing::default();

        for crossing in crossings {
            if winding == 0 {
                entry = *crossing;
            }
            winding += self.step_at(crossing);
            if winding == 0 {
                stretches.push(Stretch { bottom: entry.height, top: crossing.height, triangle: entry.triangle });
            }
        }
    }

    /// Winding means nothing in a column that passes through a hole. An entry with an exit right above it is still
    /// solid, and any other crossing is a sheet.
    fn list_through_a_hole(&self, crossings: &[Crossing], stretches: &mut Vec<Stretch>) {
        let mut rising = crossings.iter().peekable();

        while let Some(crossing) = rising.next() {
            let exit = rising.next_if(|above| self.step_at(crossing) > 0 && self.step_at(above) < 0);
            let top = exit.map_or_else(|| self.top_of_sheet(crossing), |exit| exit.height);
            stretches.push(Stretch { bottom: crossing.height, top, triangle: crossing.triangle });
        }
    }

    fn top_of_sheet(&self, crossing: &Crossing) -> f32 {
        let face = area_vector(self.mesh.corners_of(crossing.triangle as usize));
        let slope = (face.truncate().length() / face.z.abs()).min(STEEPEST_SHEET);

        crossing.height + (SHEET_THICKNESS + slope * self.pitch) as f32
    }

    fn step_at(&self, crossing: &Crossing) -> i32 {
        self.steps[crossing.triangle as usize].into()
    }
}
