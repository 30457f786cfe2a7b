//! Letters raised on a plaque that lies on the platform, as part of the raft or as a tab.
//!
//! Its edge is bevelled underneath, so that a scraper lifts it and does not snap it off.

use super::anchor::{Anchor, Holder};
use super::placing::Surroundings;
use crate::geometry::primitives::{bevelled, extrude, polygon};
use crate::geometry::{Bounds, Mesh, Outline};
use crate::job::{LabelFlaw, Scaffold};
use crate::monitor::Monitor;
use crate::supports::site::Site;
use glam::{DAffine3, DVec2, DVec3, dvec2};
use std::sync::Arc;

/// The plaque reaches this far, in mm, beyond the letters. Its corners are cut off by as much.
const BORDER: f64 = 0.7;
/// The letters go into it by this share of its thickness.
const SUNK: f64 = 0.2;

/// Returns `None` if it is stopped.
pub fn add(site: &Site<'_>, letters: &Outline, scaffold: &mut Scaffold, monitor: &Monitor) -> Option<()> {
    let style = &site.style;
    let size = letters.bounds().size() + 2.0 * BORDER;
    let anchor = Anchor::of(site, scaffold, monitor)?;

    let surroundings = Surroundings::new(site, &scaffold.frame, &anchor, size);
    let placing = surroundings.best_placing(monitor).unwrap_or_else(|| {
        let built = scaffold.meshes().flat_map(|mesh| &mesh.vertices).map(|vertex| vertex.truncate());
        surroundings.placing_before(Bounds::of(built.chain(site.footprint.points())).min.y)
    });
    if monitor.is_stopped() {
        return None;
    }
    if placing.necks.is_empty() {
        scaffold.label_flaws.push(LabelFlaw::Loose);
    }

    let placed = |outline: &Outline| outline.mapped(|corner| placing.scaffold_from_plaque.transform_point2(corner));
    let top = placed(&with_corners_cut(size));
    let bevel = (style.raft_thickness / 2.0).min(BORDER);
    let plaque = bevelled(&top, &top.grown(-bevel), bevel, style.raft_thickness);
    let necks = placing.necks.iter().map(|&neck| anchor.shell_of(neck, style));
    let base = Mesh::joined(necks.chain([plaque]));

    // Rafts may run into each other, so the letters are no part of one.
    let with_base = if anchor.holder == Holder::Raft { &mut scaffold.raft } else { &mut scaffold.frame };
    Arc::make_mut(with_base).append(&base, DAffine3::IDENTITY);

    let sunk = SUNK * style.raft_thickness;
    let raised = extrude(&placed(letters), sunk + style.letter_relief);
    Arc::make_mut(&mut scaffold.frame)
        .append(&raised, DAffine3::from_translation((style.raft_thickness - sunk) * DVec3::Z));
    Some(())
}

/// A rectangle about the origin, less its corners.
fn with_corners_cut(size: DVec2) -> Outline {
    let DVec2 { x, y } = size / 2.0;
    let upper_half = [dvec2(x, y - BORDER), dvec2(x - BORDER, y), dvec2(BORDER - x, y), dvec2(-x, y - BORDER)];
    polygon([upper_half, upper_half.map(|corner| -corner)].concat())
}
