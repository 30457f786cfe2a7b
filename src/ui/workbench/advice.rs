//! What the workbench has to say about the layout as it is now.

use crate::ui::command::Command;
use crate::ui::tone::Tone;

/// One line, with what might be done next. It holds until the job changes or a run starts.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    pub tone: Tone,
    pub text: String,
    pub offers: Vec<Command>,
}
