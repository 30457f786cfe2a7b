//! The modal dialogs, of which one at most is open.
//!
//! A dialog changes nothing in the job. The app shows the open [`Dialog`] by value, once a frame, and gets an
//! [`Answer`] that says what is to happen next: mostly, that the same dialog is to be shown again.
//!
//! Each dialog has a file of its own, is built from the pieces in `frame`, and knows neither of those two types.
//! `dialog` lists them all, and turns what each replies into an answer.

mod calibration;
mod comparison;
mod contest;
mod dialog;
mod frame;
mod help;
mod machine_editor;
mod machine_list;
mod machine_picker;
mod path_prompt;
mod process_rows;
mod question;
mod sheets;
mod support_styles;
mod units;
mod variants;

pub use calibration::Calibration;
pub use comparison::Comparison;
pub use dialog::{Answer, Dialog};
pub use machine_picker::MachinePicker;
pub use path_prompt::PathPrompt;
pub use question::{ExportFaults, Leaving, Question};
pub use support_styles::StylesEditor;
pub use units::UnitsQuestion;
pub use variants::VariantsQuestion;
