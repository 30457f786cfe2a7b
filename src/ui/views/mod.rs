//! The plate from above and in 3D, and the pointer's work on it.

mod flat;
mod gesture;
mod keep_out_tool;
mod lens;
mod mark_menu;
pub mod orbit;
mod overlay;
pub mod renderer;
mod scene;
mod sheet;
mod solid;
mod sprites;
mod stage;
mod welcome;
mod zones;

pub use lens::Framing;
pub use renderer::release_gpu;
pub use sprites::{Sprite, Sprites};
pub use stage::Stage;

/// The factor by which the wheel or a pinch zooms in this frame.
pub fn wheel_zoom(ui: &egui::Ui) -> f64 {
    ui.input(|input| f64::from(input.zoom_delta() * (input.smooth_scroll_delta.y / 300.0).exp()))
}
