//! Parts lists: tables with one row for each part, saved as delimited text or as a workbook.
//!
//! Lists are written by hand or exported from order systems, so little is taken for granted. The delimiter, the code
//! page and the header row are all found by trying, and captions, comments and totals are skipped.
//!
//! 1. `saved` finds out how the list was saved, and has `delimited` or `workbook` split it into records.
//! 2. `header` finds the header among the records, and what each `column` holds.
//! 3. `table` goes through the other records. `cells` makes a `row` of each part, and `platform_line` reads comments.
//! 4. `locate` finds the files that the rows name.
//!
//! To add a column, give it a name in `column`, a field in `row`, and a parser in `cells`. The compiler then
//! leads to `request`, beside this folder, which gives the row's settings to its parts.

mod cells;
mod column;
mod delimited;
mod error;
mod header;
mod locate;
mod platform_line;
mod record;
mod row;
mod saved;
mod table;
#[cfg(test)]
mod tests;
mod warning;
mod workbook;

pub use delimited::text_cell;
pub use error::ListError;
pub use locate::{LocateError, Located, locate};
pub use row::{Geometry, Pick, Place, Row, WHOLE_FILE};
pub use saved::{EXTENSIONS, MAX_BYTES, is_a_list, read};
pub use warning::ListWarning;
