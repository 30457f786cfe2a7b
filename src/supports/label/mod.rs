//! A part's label, in raised letters.
//!
//! The `lettering` goes on the part if the operator has chosen a spot, by way of `emboss`. Otherwise it goes on a
//! `plaque`, for which `placing` finds room beside its `anchor`.
//!
//! All is made in the coordinates of the scaffold, after any mirroring of the part, so the text reads the right way round.

mod anchor;
mod emboss;
mod lettering;
mod placing;
mod plaque;
#[cfg(test)]
mod tests;

use super::site::Site;
use crate::job::{LabelFlaw, LabelRecipe, Model, Scaffold, SurfacePoint};
use crate::monitor::Monitor;
use glam::{DAffine3, DVec3};
use lettering::Lettering;
use std::sync::Arc;

/// A line of text may be as long as its part, and however small that is, as long as this many letters are tall.
const SHORTEST_LINE: f64 = 8.0;

/// Adds the label to a scaffold that has its supports, with whatever is wrong with it. Returns `None` if it is stopped.
pub fn add(
    site: &Site<'_>,
    model: &Model,
    label: &LabelRecipe,
    scaffold: &mut Scaffold,
    monitor: &Monitor,
) -> Option<()> {
    let height = site.style.letter_height;
    let longest_line = site.footprint.bounds().size().max_element().max(SHORTEST_LINE * height);
    let Lettering { outline, missing } = Lettering::new(&label.text, height, longest_line);
    if outline.polygons.is_empty() {
        return Some(());
    }

    if !missing.is_empty() {
        scaffold.label_flaws.push(LabelFlaw::MissingLetters(missing));
    }
    if height < LabelFlaw::LEAST_LETTER_HEIGHT {
        scaffold.label_flaws.push(LabelFlaw::TooSmall);
    }

    if let Some(spot) = label.spot {
        let at = model.model_from_source().transform_point3(spot.at) + site.lift * DVec3::Z;
        let normal = (model.orientation() * spot.normal).normalize();
        if let Some(letters) = emboss::embossed(site, &outline, SurfacePoint { at, normal }) {
            Arc::make_mut(&mut scaffold.frame).append(&letters, DAffine3::IDENTITY);
            return Some(());
        }
        scaffold.label_flaws.push(LabelFlaw::SpotUnfit);
    }

    plaque::add(site, &outline, scaffold, monitor)
}
