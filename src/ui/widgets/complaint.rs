//! The remark under a field that says why what was typed into it has not been taken.

use crate::ui::theme::{self, thin_line};
use egui::{Align2, Area, Frame, Order, Response, Ui, vec2};
use std::time::Duration;

const SECONDS_SHOWN: f64 = 5.0;
// These lengths are in points.
const MAX_WIDTH: f32 = 240.0;
const DISTANCE_FROM_FIELD: f32 = 3.0;

#[derive(Clone)]
struct Complaint {
    text: String,
    /// The toolkit's time, in seconds, at which the complaint goes.
    until: f64,
}

/// Shows the field's `fresh` complaint, or else its last one for as long as that holds.
pub fn show(ui: &Ui, field: &Response, fresh: Option<String>) {
    let id = field.id.with("complaint");
    let now = ui.input(|input| input.time);

    if let Some(text) = fresh {
        ui.data_mut(|data| data.insert_temp(id, Complaint { text, until: now + SECONDS_SHOWN }));
    }
    let Some(complaint) = ui.data(|data| data.get_temp::<Complaint>(id)) else { return };
    if now >= complaint.until || field.changed() {
        ui.data_mut(|data| data.remove::<Complaint>(id));
        return;
    }
    ui.ctx().request_repaint_after(Duration::from_secs_f64(complaint.until - now));

    let frame = Frame::popup(ui.style()).stroke(thin_line(theme::palette(ui).caution));
    let area = Area::new(id)
        .order(Order::Tooltip)
        .interactable(false)
        .pivot(Align2::RIGHT_TOP)
        .fixed_pos(field.rect.right_bottom() + vec2(0.0, DISTANCE_FROM_FIELD))
        .default_width(MAX_WIDTH);
    area.show(ui.ctx(), |ui| frame.show(ui, |ui| ui.label(complaint.text)));
}
