//! Finding the outlines that were meant to be closed and are not, so that the operator is told where the gap is.
//!
//! The lines that closed no loop are chained again, across far wider gaps. Whatever closes then was meant as an
//! outline.

use super::chain::{ChainedLoop, chain};
use super::loops::{Loop, Loops, sample_of};
use super::sketch::Stroke;
use super::warning::{OutlineWarning, Unclosed};
use crate::geometry::primitives::polygon;
use crate::geometry::{Bounds, EdgeTree};
use glam::DVec2;

/// The widest gap in an outline that was meant to close, as a share of the diagonal of all the loose lines.
const WIDEST_GAP_SHARE: f64 = 0.3;
const MAX_OUTLINES_EXAMINED: usize = 64;
const MAX_WARNINGS: usize = 5;

/// Warns of the unclosed outlines among the `loose` lines. One is an error if the drawing would be misread without it.
pub fn check_for_gaps(loose: &[Stroke], loops: &Loops) -> Result<Vec<OutlineWarning>, Unclosed> {
    let diagonal = Bounds::of(loose.iter().flat_map(|line| line.points.iter().copied())).size().length();
    let meant_outlines = chain(loose.to_vec(), WIDEST_GAP_SHARE * diagonal).loops;

    let mut warnings = Vec::new();
    for ChainedLoop { stroke, bridged_gaps } in meant_outlines.into_iter().take(MAX_OUTLINES_EXAMINED) {
        let Some(gap) = bridged_gaps.into_iter().max_by(|a, b| a.width().total_cmp(&b.width())) else { continue };
        let unclosed = Unclosed { name: stroke.name, gap_width: gap.width(), gap_middle: gap.from.midpoint(gap.to) };

        if loops.round_line(&stroke.points).is_some() {
            warnings.push(OutlineWarning::UnclosedKeptAsMark(unclosed));
        } else if loops.by_area.is_empty() || surrounds_any(stroke.points, &loops.by_area) {
            // Without this outline the drawing would be empty, or the outline's holes would pass for parts.
            return Err(unclosed);
        } else {
            warnings.push(OutlineWarning::UnclosedLeftOut(unclosed));
        }
    }

    warnings.truncate(MAX_WARNINGS);
    Ok(warnings)
}

fn surrounds_any(ring: Vec<DVec2>, loops: &[Loop]) -> bool {
    let edges = EdgeTree::new(&polygon(ring));
    loops.iter().any(|each| sample_of(each.corners()).all(|point| edges.offset_of(point).distance < 0.0))
}
