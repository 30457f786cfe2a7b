//! The view in which the selected part's foil is planned.
//!
//! ```text
//! ┌──────────────────────────────────────┬──────────┐
//! │ the slider that picks a layer        │          │
//! ├──────────────────────────────────────┤ settings │
//! │ pictures: baseline, plan, and stack  │          │
//! ├──────────────────────────────────────┤ totals   │
//! │ charts: heat map, and waste by layer │          │
//! └──────────────────────────────────────┴──────────┘
//! ```
//!
//! [`FoilView`] holds the view's state, and is all that the rest of the window sees. Plans are made on another thread, by
//! `planning`.

mod charts;
mod pictures;
mod planning;
mod settings;
mod totals;
mod view;

pub use view::FoilView;
