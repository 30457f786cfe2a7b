//! A comparison of methods on one job.
//!
//! `page` writes it as HTML, with a picture of each method's first plate under the `plot` of their progress. `json`
//! gives the same figures to scripts.

mod json;
mod page;
mod plot;

pub use json::comparison_json;
pub use page::write_comparison;
