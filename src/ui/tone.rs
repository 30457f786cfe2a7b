//! How much a message matters, which decides how it looks and how long it stays.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    News,
    /// What the operator has just tried cannot be done, and nothing has come of it.
    Refusal,
    Warning,
    Error,
}

impl Tone {
    /// Whether a message goes by itself. If not, it stays until it is dismissed.
    pub fn is_fleeting(self) -> bool {
        matches!(self, Self::News | Self::Refusal)
    }
}
