//! The panels round the views. The app lays them out, and each fills the `Ui` that it is given.
//!
//! ```text
//! ┌─────────────────────── toolbar ───────────────────────┐
//! │ parts      │           (views)            │ settings, │
//! │            ├───────── plate_strip ────────┤ inspector │
//! │ left_off   ├──────── plots, scrubber ─────┤           │
//! ├────────────┴────────── status_bar ────────┴───────────┤
//! ```
//!
//! `runs` is a window of its own. The other files hold rows of these panels.

mod advice;
mod hint;
mod inspector;
mod job_rows;
mod keep_out;
mod left_off;
mod needs;
mod part_row;
mod parts;
mod plate_card;
mod plate_strip;
mod plots;
mod rotation;
mod runs;
mod scale;
mod scrubber;
mod search_rows;
mod settings;
mod status_bar;
mod support_rows;
mod support_sign;
mod toolbar;

pub use advice::advice;
pub use parts::PartsPanel;
pub use plate_strip::{Cards, PlateStrip, Pointer};
pub use plots::{PlotSize, plots};
pub use runs::runs_window;
pub use settings::SettingsPanel;
pub use status_bar::status_bar;
pub use support_rows::part_support_rows;

pub use toolbar::toolbar;
