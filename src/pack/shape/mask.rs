//! The cells of a raster that an outline covers at one angle.
//!
//! They are kept as spans, which are runs of cells up a column, since the scan adds up a span with one subtraction.
//! This mask of a C has seven:
//!
//! ```text
//!     . # # #
//!     # # . .
//!     # . . .
//!     # # . .
//!     . # # #
//! ```

use super::collider::Collider;
use super::tuning::MASK_SPILL;
use crate::geometry::Pose;
use glam::{DVec2, IVec2};

/// Longer spans are split, so that the sum over one fits 16 bits.
const LONGEST_SPAN: usize = 128;

/// A run of covered cells in one column of a mask, from `from_row` up to but not including `to_row`.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub column: u16,
    pub from_row: u16,
    pub to_row: u16,
}

impl Span {
    fn new(first_cell: IVec2, length: i32) -> Self {
        Self { column: first_cell.x as u16, from_row: first_cell.y as u16, to_row: (first_cell.y + length) as u16 }
    }
}

#[derive(Debug)]
pub struct Mask {
    /// There is at least one. Their order samples the whole outline early, so that a bad place is soon given up.
    pub spans: Vec<Span>,
    /// The number of columns and of rows.
    pub size: IVec2,
    /// The cell that holds the collider's origin.
    pub origin: IVec2,
}

impl Mask {
    /// The mask of the collider at an angle, grown by `growth` mm, on a raster whose cells are `cell_size` mm wide.
    pub fn new(collider: &Collider, degrees: f64, growth: f64, cell_size: f64) -> Self {
        let pose = Pose::new(DVec2::ZERO, degrees);
        let reach = growth + MASK_SPILL * cell_size;

        // These cells are counted from the collider's origin, which the mask always takes in.
        let bounds = collider.bounds_at(pose.rotation()).grown(reach);
        let low = (bounds.min / cell_size).ceil().as_ivec2().min(IVec2::ZERO);
        let high = (bounds.max / cell_size).floor().as_ivec2().max(IVec2::ZERO);

        let field = &collider.probing().field;
        let to_collider = pose.inverse_mapping();
        let covers = |x: i32, y: i32| {
            let centre = to_collider(IVec2::new(x, y).as_dvec2() * cell_size);
            f64::from(field.distance(centre.as_vec2())) < reach
        };

        let mut spans = Vec::new();
        for x in low.x..=high.x {
            let mut y = low.y;
            while y <= high.y {
                let length = (y..=high.y).take(LONGEST_SPAN).take_while(|&y| covers(x, y)).count() as i32;
                if length > 0 {
                    spans.push(Span::new(IVec2::new(x, y) - low, length));
                }
                y += length.max(1);
            }
        }

        // An outline may be so small or thin that it covers no cell's centre.
        let origin = -low;
        if spans.is_empty() {
            spans.push(Span::new(origin, 1));
        }

        // Reversing the bits takes the columns by ever finer strides.
        spans.sort_by_key(|span| (span.column + 1).reverse_bits());
        spans.shrink_to_fit();
        Self { spans, size: high - low + 1, origin }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::frame;
    use crate::pack::shape::Scale;

    fn picture_of(mask: &Mask) -> Vec<String> {
        let mut rows = vec![vec!['.'; mask.size.x as usize]; mask.size.y as usize];
        for span in &mask.spans {
            for row in span.from_row..span.to_row {
                rows[usize::from(row)][usize::from(span.column)] = '#';
            }
        }
        rows.into_iter().map(String::from_iter).collect()
    }

    #[test]
    fn the_mask_of_a_frame_leaves_its_opening_free() {
        let scale =
            Scale { unit: 1.0, least_clearance: 2.0, greatest_clearance: 2.0, least_hole: 0.0, coarseness: 1.0 };
        let mask = Mask::new(&Collider::new(&frame(50.0, 30.0), scale), 0.0, 0.0, 10.0);

        #[rustfmt::skip]
        let expected = [
            "#####",
            "#...#",
            "#...#",
            "#...#",
            "#####",
        ];
        assert_eq!(picture_of(&mask), expected);
        assert_eq!(mask.origin, IVec2::splat(2));
    }
}
