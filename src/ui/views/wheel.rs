//! Zooming with the mouse wheel or a pinch, at the same rate in every view.

use egui::Ui;

/// Scrolling by this many points zooms by a factor of e.
const SCROLL_SCALE: f32 = 300.0;

/// The factor by which the wheel or a pinch zooms in this frame. It is 1 if neither has moved.
pub fn wheel_zoom(ui: &Ui) -> f64 {
    ui.input(|input| {
        let by_wheel = (input.smooth_scroll_delta.y / SCROLL_SCALE).exp();
        f64::from(input.zoom_delta() * by_wheel)
    })
}
