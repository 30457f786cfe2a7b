//! Why a parts list cannot be read.

use super::cells::RowError;
use super::delimited::DelimitedError;
use super::header::HeaderError;
use super::platform_line::PlatformLineError;
use super::workbook::WorkbookError;

#[derive(Debug, thiserror::Error)]
pub enum ListError {
    #[error("it is an old or a password-protected Excel workbook: save it as xlsx or CSV, with no password")]
    OldOrEncryptedWorkbook,
    #[error("no header row: a parts list needs a column named file, or columns named width and height")]
    NoHeader,
    #[error("the sheets {first} and {second} are both parts lists: hide all but one")]
    SeveralLists { first: String, second: String },
    #[error("it lists no parts")]
    NoParts,
    #[error("row {row}: {cause}")]
    Header { row: usize, cause: HeaderError },
    #[error("row {row}: {cause}")]
    PlatformLine { row: usize, cause: PlatformLineError },
    #[error(transparent)]
    Row(#[from] RowError),
    #[error(transparent)]
    Delimited(#[from] DelimitedError),
    #[error(transparent)]
    Workbook(#[from] WorkbookError),
}
