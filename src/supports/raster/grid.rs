//! The square grid on which the columns of a raster stand.

use crate::geometry::{Bounds, Mesh, area_vector, for_each_sample};
use crate::supports::tuning::{FINEST_PITCH, MOST_COLUMNS, MOST_SPANS};
use glam::{DVec2, DVec3, IVec2, ivec2};

/// No side of a grid has this many columns.
const LONGEST_SIDE: usize = 1 << 16;
/// The empty border, in columns. Its odd fractions keep the columns off the walls of parts with round dimensions.
const BORDER: DVec2 = DVec2::new(2.37, 2.61);

/// Columns are numbered row by row. Those on the border are empty, so any other has all eight neighbours.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub pitch: f64,
    /// The direction of the rows, as a unit vector.
    along: DVec2,
    /// Where column 0 stands, measured along and across the rows.
    origin: DVec2,
    size: IVec2,
}

impl Grid {
    /// A grid under the meshes, with its rows at `angle` radians to the x axis, and as fine as can be afforded.
    pub fn under(meshes: &[&Mesh], angle: f64) -> Self {
        let along = DVec2::from_angle(angle);
        let vertices = meshes.iter().flat_map(|mesh| &mesh.vertices);
        let bounds = Bounds::of(vertices.map(|vertex| unturned(vertex.truncate(), along)));
        let extent = bounds.size();

        // A span has two ends, each of which takes a square of the pitch from the triangles' shadows.
        let triangles = meshes.iter().flat_map(|mesh| mesh.corners());
        let shadows: f64 = triangles.map(|corners| area_vector(corners).z.abs()).sum();
        let pitch = FINEST_PITCH
            .max((shadows / 2.0 / MOST_SPANS).sqrt())
            .max((extent.element_product() / MOST_COLUMNS).sqrt())
            .max(2.0 * extent.max_element() / LONGEST_SIDE as f64);

        let size = (extent / pitch + 2.0 * BORDER).ceil().as_ivec2();
        Self { pitch, along, origin: bounds.min - BORDER * pitch, size }
    }

    /// The grid in which each column stands for a square of `ratio` by `ratio` of this one's.
    pub fn coarsened(&self, ratio: i32) -> Self {
        let pitch = self.pitch * f64::from(ratio);
        let middle_of_square = self.pitch * f64::from(ratio - 1) / 2.0;

        Self { pitch, along: self.along, origin: self.origin + middle_of_square - pitch, size: self.size / ratio + 3 }
    }

    /// The columns that `column` of the grid coarsened by `ratio` stands for.
    pub fn columns_in(&self, coarse: &Self, column: u32, ratio: i32) -> impl Iterator<Item = u32> {
        let corner = (coarse.place_of(column) - 1) * ratio;
        (0..ratio * ratio).filter_map(move |index| self.column_in(corner + ivec2(index % ratio, index / ratio)))
    }

    pub fn column_count(&self) -> u32 {
        self.size.element_product() as u32
    }

    /// The area that a column stands for.
    pub fn column_area(&self) -> f64 {
        self.pitch * self.pitch
    }

    /// The column's place along its row, and its row.
    pub fn place_of(&self, column: u32) -> IVec2 {
        ivec2(column as i32 % self.size.x, column as i32 / self.size.x)
    }

    pub fn column_in(&self, place: IVec2) -> Option<u32> {
        let is_on_grid = place.cmpge(IVec2::ZERO).all() && place.cmplt(self.size).all();
        is_on_grid.then(|| (place.y * self.size.x + place.x) as u32)
    }

    /// The neighbour of a column that is not on the border.
    pub fn beside(&self, column: u32, step: IVec2) -> u32 {
        column.wrapping_add_signed(step.y * self.size.x + step.x)
    }

    pub fn position_of(&self, column: u32) -> DVec2 {
        self.along.rotate(self.origin + self.place_of(column).as_dvec2() * self.pitch)
    }

    pub fn column_at(&self, position: DVec2) -> Option<u32> {
        self.column_in(self.in_columns(position).round().as_ivec2())
    }

    /// The columns within `radius` of the one that is nearest to `position`.
    pub fn columns_near(&self, position: DVec2, radius: f64) -> impl Iterator<Item = u32> {
        let centre = self.in_columns(position).round().as_ivec2();
        self.steps_within(radius).filter_map(move |step| self.column_in(centre + step))
    }

    /// The steps from one column to those within `radius` of it, row by row.
    pub fn steps_within(&self, radius: f64) -> impl Iterator<Item = IVec2> + use<> {
        let columns = radius / self.pitch;
        let most = columns as i32;

        let square = (-most..=most).flat_map(move |y| (-most..=most).map(move |x| ivec2(x, y)));
        square.filter(move |step| f64::from(step.length_squared()) <= columns * columns)
    }

    /// Visits each column that passes through a triangle, with the height at which it does.
    #[inline]
    pub fn for_each_column_through(&self, corners: [DVec3; 3], mut visit: impl FnMut(u32, f64)) {
        let on_grid = corners.map(|corner| self.in_columns(corner.truncate()).extend(corner.z));
        let row_length = self.size.x as usize;

        for_each_sample(on_grid, LONGEST_SIDE, |sample, height| {
            visit((sample / LONGEST_SIDE * row_length + sample % LONGEST_SIDE) as u32, height);
        });
    }

    fn in_columns(&self, position: DVec2) -> DVec2 {
        (unturned(position, self.along) - self.origin) / self.pitch
    }
}

/// The position as measured along and across a direction.
fn unturned(position: DVec2, along: DVec2) -> DVec2 {
    DVec2::new(along.dot(position), along.perp_dot(position))
}
