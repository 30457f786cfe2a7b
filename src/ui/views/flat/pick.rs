//! Finding the copies that the pointer means, in the view from above.

use crate::geometry::{Bounds, EdgeTree};
use crate::job::{CopyId, Job, Placement};
use crate::ui::views::lens::Lens;
use crate::ui::workbench::{Workbench, bounds_of};
use glam::DVec2;

/// A click this many points outside a part still takes it.
const AIM_TOLERANCE: f64 = 3.0;

/// The copy under a point of the plate on view.
pub fn copy_at(bench: &Workbench, lens: Lens, point: DVec2) -> Option<CopyId> {
    copy_among(bench, bench.shown_placements(), lens, point).map(|placed| placed.copy)
}

/// The placement under a point, or very near it. Of several that are as near, it is the one drawn on top.
pub fn copy_among<'a>(
    bench: &Workbench,
    placements: &'a [Placement],
    lens: Lens,
    point: DVec2,
) -> Option<&'a Placement> {
    let reach = AIM_TOLERANCE / lens.points_per_mm;
    let drawing_order = |placed: &Placement| (bench.selection.has_copy(placed.copy), placed.locked);

    placements
        .iter()
        .filter_map(|placed| Some((placed, distance_within(bench.job(), placed, point, reach)?)))
        .min_by(|(a, to_a), (b, to_b)| to_a.total_cmp(to_b).then(drawing_order(b).cmp(&drawing_order(a))))
        .map(|(placed, _)| placed)
}

/// The distance from a point to a copy's footprint, if it is at most `reach`. Inside the footprint it is 0.
fn distance_within(job: &Job, placed: &Placement, point: DVec2, reach: f64) -> Option<f64> {
    let model = job.model_of(placed);

    // Most copies are ruled out by the circle round them, which spares building a tree of their edges.
    if placed.pose.position.distance(point) > model.radius() + reach {
        return None;
    }

    let in_part = placed.pose.inverse_mapping()(point);
    let distance = EdgeTree::new(model.footprint()).offset_of(in_part).distance.max(0.0);
    (distance <= reach).then_some(distance)
}

/// The copies whose centres are in a box.
pub fn copies_in(bench: &Workbench, region: Bounds) -> Vec<CopyId> {
    bench
        .shown_placements()
        .iter()
        .filter(|placed| region.contains(bounds_of(bench.job(), placed).centre()))
        .map(|placed| placed.copy)
        .collect()
}
