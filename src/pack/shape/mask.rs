//! The cells of a raster that an outline covers.

use super::collider::Collider;
use crate::geometry::Pose;
use glam::{DVec2, IVec2};

/// A mask takes in cells whose centre is this far, in cells, outside the part, so that thin walls are not missed.
pub const MASK_SPILL: f64 = 0.35;
/// Longer spans are split, so that the sum over one fits 16 bits.
const LONGEST_SPAN: i32 = 128;

/// A run of covered cells in one column of a mask.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub column: u16,
    pub from_row: u16,
    pub to_row: u16,
}

/// The cells that a collider covers at one angle.
#[derive(Debug)]
pub struct Mask {
    /// In an order that samples the whole collider early, so that a bad place is soon given up.
    pub spans: Vec<Span>,
    pub size: IVec2,
    /// The cell of the collider's origin.
    pub origin: IVec2,
}

impl Mask {
    /// `growth` is the part's support allowance.
    pub fn new(collider: &Collider, degrees: f64, growth: f64, cell: f64) -> Self {
        let pose = Pose::new(DVec2::ZERO, degrees);
        let (bounds, local) =
            (collider.bounds_at(pose.rotation()).grown(growth + MASK_SPILL * cell), pose.inverse_mapping());
        let (low, high) = (
            (bounds.min / cell).ceil().as_ivec2().min(IVec2::ZERO),
            (bounds.max / cell).floor().as_ivec2().max(IVec2::ZERO),
        );
        let covers = |x: i32, y: i32| {
            let point = local(IVec2::new(x, y).as_dvec2() * cell).as_vec2();
            f64::from(collider.field.distance(point)) < growth + MASK_SPILL * cell
        };
        let mut spans = Vec::new();
        for x in low.x..=high.x {
            let mut y = low.y;
            while y <= high.y {
                let length = (y..=high.y).take(LONGEST_SPAN as usize).take_while(|&y| covers(x, y)).count() as i32;
                if length > 0 {
                    let [column, from_row, to_row] = [x - low.x, y - low.y, y + length - low.y].map(|n| n as u16);
                    spans.push(Span { column, from_row, to_row });
                }
                y += length.max(1);
            }
        }
        if spans.is_empty() {
            spans.push(Span { column: -low.x as u16, from_row: -low.y as u16, to_row: (1 - low.y) as u16 });
        }
        spans.sort_by_key(|span| (span.column + 1).reverse_bits());
        Self { spans, size: high - low + 1, origin: -low }
    }
}
