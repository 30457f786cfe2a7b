//! What may be odd about a parts list that can be read all the same.

use super::column::Column;
use super::record::Address;
use crate::formats::text::Excerpt;
use crate::job::SupportWishes;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum ListWarning {
    #[error("it is not Unicode, and its code page was guessed to be {name}: if names look wrong, save it as UTF-8")]
    GuessedCodePage { name: &'static str },
    #[error("the column {title} is unknown, and was ignored")]
    UnknownColumn { title: Excerpt },
    #[error("the column {title} names no known unit, and was read in mm")]
    UnknownUnit { title: Excerpt },
    #[error("the column of cell {cell} has no header, and was ignored")]
    UntitledColumn { cell: Address },
    #[error("the column {column} changes nothing in a row with a file, as in cell {cell}: a scale resizes a file")]
    OnlyForRectangles { column: Column, cell: Address },
    #[error("the column {column} changes nothing in a row without a file, as in cell {cell}")]
    OnlyForFiles { column: Column, cell: Address },
    #[error(
        "a label has at most {} letters: a part with a longer one, as in cell {cell}, carries its number",
        SupportWishes::MOST_LABEL_LETTERS
    )]
    LongLabel { cell: Address },
    #[error("row {row} starts with #, and was skipped: if it is a part, put its first cell in quotes")]
    PartTakenForComment { row: usize },
    #[error("row {row} is a total, and was skipped")]
    Total { row: usize },
    #[error("not there, so {} was taken", taken.display())]
    FileFoundElsewhere { taken: PathBuf },
}
