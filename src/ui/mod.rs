//! The window. [`workbench`] holds the job and its runs and knows no toolkit; the rest draws it and gives it commands.

mod app;
#[cfg(feature = "benchmarks")]
pub mod benchmark;
mod command;
mod controls;
mod dialogs;
mod files;
mod foil;
mod notices;
mod orientation;
mod panels;
mod plot;
mod safety;
mod task;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod widgets;
mod workbench;

use std::path::PathBuf;

/// Opens the window on `files`, and returns when it closes.
pub fn run(files: Vec<PathBuf>, sizing: crate::formats::Sizing) -> Result<(), String> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        return Err("there is no display to open a window on".into());
    }
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("vatnest")
        .with_icon(eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png")).unwrap_or_default())
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([960.0, 600.0])
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, depth_buffer: 24, ..Default::default() };
    let create: eframe::AppCreator = Box::new(|creation| {
        let mut app = app::App::new(&creation.egui_ctx, crate::config::folder());
        app.load_in(files, sizing);
        Ok(Box::new(app))
    });
    eframe::run_native("vatnest", options, create).map_err(|error| format!("the window could not be opened: {error}"))
}
