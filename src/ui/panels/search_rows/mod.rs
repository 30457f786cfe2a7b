//! The settings panel's rows for the search.
//!
//! - `method` has the method, its options, and the settings that few operators need.
//! - `cooling` has the time and the schedule.
//! - `preview` draws the cooling that they will give.

mod cooling;
mod method;
mod preview;

pub use method::{expert_rows, search_rows};
