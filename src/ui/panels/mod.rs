//! The panels round the views.

mod inspector;
mod left_off;
mod needs;
mod parts;
mod plate_tabs;
mod plots;
mod runs;
mod settings;
mod status_bar;
mod toolbar;

pub use inspector::Inspector;
pub use parts::PartsPanel;
pub use plate_tabs::plate_tabs;
pub use plots::plots;
pub use runs::runs_window;
pub use settings::settings;
pub use status_bar::status_bar;
pub use toolbar::toolbar;
