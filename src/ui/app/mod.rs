//! The window as a whole: what it holds, and what happens in one frame.
//!
//! An [`App`] (in `state`) has three main parts:
//!
//! | Part | Holds | Lasts |
//! |---|---|---|
//! | `document` | The workbench, its project file, and what is pending about its files | Until another job is opened |
//! | `screen` | The views, the panels, the dialog and the notices, which `drawing` lays out | As long as the window |
//! | `configuration` | The operator's machines and preferences, and the autosave | From one day to the next |
//!
//! Each `frame` takes in the `results` of work on other threads, reads the `keys`, draws, and then carries out the
//! dialog's `answers` and the `commands` that keys, menus and buttons gave.
//!
//! Whatever involves a file has two halves: one that starts the work, and one that takes in its result some frames
//! later. They stand together in `paths`, `opening`, `adding`, `sources`, `closing` and `saving`.

mod adding;
mod answers;
mod closing;
mod commands;
mod configuration;
mod document;
mod drawing;
mod folds;
mod frame;
mod keys;
mod opening;
mod paths;
mod results;
mod saving;
mod screen;
mod sources;
mod state;
mod typing;

pub use state::App;
