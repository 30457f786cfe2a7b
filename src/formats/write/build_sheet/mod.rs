//! The build sheet, by which the operator tells the parts apart: one HTML file, with a page of A4 for each plate.
//!
//! ```text
//! ┌────────────────────────────┐
//! │ title         Plate 1 of 3 │    `page`
//! │ machine, load, time, rules │    `facts`
//! │    ┌──────────────────┐    │
//! │    │  1   2    1   3  │    │    `map`
//! │    └──────────────────┘    │
//! │ 1 lid   ×2   3 clip  ×1    │    `parts_table`
//! │ 2 base  ×1                 │
//! │ the whole job, the search  │    `facts`
//! └────────────────────────────┘
//! ```

mod facts;
mod map;
mod page;
mod parts_table;
mod tinted;

pub use page::write;
