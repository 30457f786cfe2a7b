//! The section of the side panel that shows the part's direction, on the map and as angles, and lets it be changed.

use super::angles::Angles;
use super::map;
use super::reorienting::Reorienting;
use super::surveyor::Surveyor;
use crate::job::Part;
use crate::ui::widgets::{heading, number, tenths};
use crate::words::count;
use egui::{Button, Ui, vec2};
use glam::DVec3;
use std::ops::RangeInclusive;

// These two, in points, are less than usual so that both fields and the button fit in one row.
const FIELD_WIDTH: f32 = 50.0;
const BUTTON_PADDING: f32 = 4.0;

const DEGREES_PER_POINT_DRAGGED: f64 = 0.5;

pub fn show(ui: &mut Ui, part: &Part, surveyor: &Surveyor, reorienting: &mut Reorienting) {
    heading(ui, "Direction");

    // A requested direction shows at once, although the part takes a moment to follow.
    let up = reorienting.requested_for(part).unwrap_or(part.model.up());
    let candidates: Vec<DVec3> = match surveyor.survey() {
        Some(survey) => survey.rows.iter().map(|row| row.figures.up).collect(),
        None => Vec::new(),
    };

    let picked = map::show(ui, surveyor.map(), &candidates, up);
    let typed = ui.horizontal(|ui| angle_row(ui, up)).inner;
    if let Some(new_up) = typed.or(picked) {
        reorienting.request(part, new_up);
    }

    if !part.alternatives.is_empty() {
        ui.weak(format!("It offers packing {}.", count(part.alternatives.len(), "other direction")));
    }
}

/// Returns the new direction, if the operator has given one.
fn angle_row(ui: &mut Ui, up: DVec3) -> Option<DVec3> {
    ui.spacing_mut().button_padding.x = BUTTON_PADDING;
    let mut angles = Angles::of(up);

    let tooltip = "The angle between the file's z axis and the build direction";
    let tilt_changed = angle_field(ui, "Tilt", tooltip, &mut angles.tilt, 0.0..=180.0);

    let tooltip = "The side of the part that rises, as a bearing from the file's x axis";
    let bearing_changed = angle_field(ui, "to", tooltip, &mut angles.bearing, -180.0..=360.0);

    if ui.add_enabled(up != DVec3::Z, Button::new("As in its file")).clicked() {
        return Some(DVec3::Z);
    }
    (tilt_changed || bearing_changed).then(|| angles.direction())
}

/// Returns whether the angle has changed.
fn angle_field(ui: &mut Ui, name: &str, tooltip: &str, degrees: &mut f64, range: RangeInclusive<f64>) -> bool {
    let label = ui.label(name);

    // Adding zero takes the sign off a negative zero.
    let field =
        number(degrees, range, DEGREES_PER_POINT_DRAGGED, "°").written_by(tenths).min_size(vec2(FIELD_WIDTH, 0.0));
    ui.add(field).labelled_by(label.id).on_hover_text(tooltip).changed()
}
