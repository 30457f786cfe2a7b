//! The plate from above, with each copy's part number on it.

use super::tinted::tinted_outline;
use crate::formats::write::context::Context;
use crate::formats::write::drawing::{SCAFFOLD_COLOUR, extent_of, rounded, scaffold_footprints_of};
use crate::formats::write::markup::{Colour, Text};
use crate::formats::write::svg_canvas::Canvas;
use crate::geometry::Outline;
use crate::job::{Job, ModelKey, Placement, Plate, copies_by_model};
use glam::DVec2;
use maud::{Markup, html};
use std::collections::BTreeMap;

/// A drawn outline may stray this far from the true one, in mm of paper. More makes the file smaller.
const OUTLINE_TOLERANCE: f64 = 0.02;

/// A number's font size is this many times the room round its spot, within the limits below.
const NUMBER_SIZE_PER_ROOM: f64 = 1.3;
/// The limits of a number's font size are in mm of paper.
const MIN_NUMBER_SIZE: f64 = 2.4;
const MAX_NUMBER_SIZE: f64 = 4.6;

/// Draws the map as large as fits in `room`, which is in mm of paper.
pub fn map(context: &Context, plate: &Plate, room: DVec2) -> Markup {
    let job = context.job();
    let extent = extent_of(job, plate);
    let canvas = Canvas::showing(extent);

    // A millimetre of the plate takes this many millimetres of paper.
    let scale = (room / extent.size()).min_element();
    let width = format!("{:.1}mm", canvas.size().x * scale);
    let tolerance = OUTLINE_TOLERANCE / scale;
    let footprints = simplified_footprints(job, plate, tolerance);

    html! {
        figure {
            svg role="img" aria-label="The plate from above" width=(width) viewBox=(canvas.view_box()) {
                (canvas.surface(job, plate))
                @for outline in scaffold_footprints_of(job, plate) {
                    path fill=(Colour(SCAFFOLD_COLOUR)) d=(canvas.path_data(&outline.simplified(tolerance))) {}
                }
                @for placed in &plate.placements {
                    @let footprint = footprints[&placed.model_key()].mapped(placed.pose.mapping());
                    (tinted_outline(&footprint, placed.copy.part, canvas))
                }
                // The numbers come last, so that no part covers its neighbour's.
                @for placed in &plate.placements { (number(context, placed, canvas, scale)) }
            }
            figcaption { "Front of the machine. Seen from above, with the parts standing on the platform." }
        }
    }
}

fn simplified_footprints(job: &Job, plate: &Plate, tolerance: f64) -> BTreeMap<ModelKey, Outline> {
    let simplified =
        |key: ModelKey| job.part(key.part).model_in(key.orientation).bare().footprint().simplified(tolerance);
    copies_by_model(&plate.placements).into_keys().map(|key| (key, simplified(key))).collect()
}

fn number(context: &Context, placed: &Placement, canvas: Canvas, scale: f64) -> Markup {
    let job = context.job();
    let part = job.part(placed.copy.part);
    let spot = context.labels().spot_on(placed);

    let centre = canvas.point(spot.centre);
    let size_on_paper = (NUMBER_SIZE_PER_ROOM * spot.room * scale).clamp(MIN_NUMBER_SIZE, MAX_NUMBER_SIZE);

    html! {
        text x=(centre.x) y=(centre.y) font-size=(rounded(size_on_paper / scale)) {
            (part.number)
            title { (Text(&part.title())) }
        }
    }
}
