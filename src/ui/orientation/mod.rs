//! The view in which the selected part's build direction is seen and chosen.
//!
//! ```text
//! ┌───────────────────────────────┬──────────────┐
//! │ picture: its tools            │ direction,   │
//! ├───────────────────────────────┤ with its map │
//! │ picture: the part on its own, ├──────────────┤
//! │ under its overlays            │              │
//! ├───────────────────────────────┤ settings     │
//! │ table, with thumbnails        │              │
//! └───────────────────────────────┴──────────────┘
//! ```
//!
//! [`OrientationView`] holds the view's state, and is all that the rest of the window sees. Nothing slow happens while a
//! frame is drawn. The `surveyor` works out the `survey` of the part on other threads, `reorienting` stands the part in
//! a direction that the operator has picked, and a `batch` orients many parts. `marking` is for the sides that are kept
//! free of supports.

mod angles;
mod background;
mod batch;
mod direction;
mod map;
mod marking;
mod overlays;
mod picture;
mod reorienting;
mod settings;

mod survey;
mod surveyor;
mod table;
mod thumbnail;
mod view;

pub use view::OrientationView;
