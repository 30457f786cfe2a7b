//! The ways in which a label can differ from what the operator asked for.

/// Each displays as what follows a part's name in a warning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LabelFlaw {
    #[error("its label has an empty box for each letter that the font lacks: {0}")]
    MissingLetters(String),
    #[error("its label's letters are under {} mm tall, and may be too small to print", Self::LEAST_LETTER_HEIGHT)]
    TooSmall,
    #[error(
        "its label is on the platform and not on the part, whose surface at the spot is too small, too rough or too far \
         underneath"
    )]
    SpotUnfit,
    #[error("its label is joined to nothing, since nothing that it may touch stands on the platform")]
    Loose,
}

impl LabelFlaw {
    /// Letters of this height, in mm, have strokes of about 0.45 mm, and gaps within them of about 0.3 mm.
    pub const LEAST_LETTER_HEIGHT: f64 = 2.0;
}
