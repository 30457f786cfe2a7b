//! The methods that search over the order of the parts, and leave their places to a rule: `rectangles`, `genetic`,
//! `raycast` and `nfp`. docs/methods.md gives each, with its source.
//!
//! ```text
//!   copies still missing ──pool──▶ genes ──searcher──▶ an order ──rule──▶ places on the plate
//!                                              ▲                               │
//!                                              └──────── cost ◀──decoder───────┘
//! ```
//!
//! - `search` chooses the rule, and anneals plate after plate.
//! - `loader` sets up each plate, and loads those that are not being annealed in their first order.
//! - `pool` chooses the copies that a plate is offered, and `decoder` turns an order of them into places and a cost.
//! - `annealing` anneals one plate. On each thread it has a `searcher`: a `walker`, or a `genetic` population.
//! - The other files are the rules, and the boxes and outlines that those work with.

mod annealing;
mod decoder;
mod genetic;
mod loader;
mod pool;
mod search;
mod searcher;
mod tuning;
mod walker;

mod best_fit;
mod bottom_left;
mod coarse;
mod floor;
mod insertion;
mod nfp;
mod no_fit_polygon;
mod pieces;
mod raycast;
mod rule;
mod sliding;

pub use coarse::coarse_outline;
pub use search::{fill, search};
