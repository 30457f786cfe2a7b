//! Opening the window on the operator's desktop.

use super::app::App;
use super::shutdown::Shutdown;
use crate::config;
use crate::formats::{self, Sizing};
use egui::ViewportBuilder;
use std::path::PathBuf;

/// The size at which the window opens, in points.
const FIRST_SIZE: [f32; 2] = [1280.0, 720.0];
const LEAST_SIZE: [f32; 2] = [800.0, 480.0];

const ICON: &[u8] = include_bytes!("../../assets/icon.png");

#[derive(Debug, thiserror::Error)]
pub enum WindowError {
    #[error("there is no display to open a window on")]
    NoDisplay,
    #[error("the window could not be opened: {0}")]
    Toolkit(#[from] eframe::Error),
}

/// Opens the window on `files`, and returns when it closes.
pub fn open_window(files: Vec<PathBuf>, sizing: Sizing, shutdown: Shutdown) -> Result<(), WindowError> {
    if lacks_a_display() {
        return Err(WindowError::NoDisplay);
    }

    let viewport = ViewportBuilder::default()
        .with_app_id("vatnest")
        .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
        .with_inner_size(FIRST_SIZE)
        .with_min_inner_size(LEAST_SIZE)
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, ..Default::default() };

    let create_app: eframe::AppCreator = Box::new(|creation| {
        let mut app = App::new(&creation.egui_ctx, config::folder());
        shutdown.attach(&creation.egui_ctx);
        app.shutdown = shutdown;
        app.load_with_sizing(files, sizing);
        Ok(Box::new(app))
    });
    let outcome = eframe::run_native("vatnest", options, create_app);

    formats::abandon_meshing();
    Ok(outcome?)
}

/// X11 and Wayland name their displays in the environment. Windows and macOS are taken to have one.
fn lacks_a_display() -> bool {
    let uses_x11_or_wayland = cfg!(all(unix, not(target_os = "macos")));
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());

    uses_x11_or_wayland && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}
