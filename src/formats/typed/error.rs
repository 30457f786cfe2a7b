//! Why a typed value is refused, and what it should have been.

use crate::formats::text::Excerpt;
use crate::job::{FLAWLESS, Metric, Rotation};

/// Why a typed value is refused. Each variant quotes the text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ValueError {
    #[error("{text} is not a number")]
    NotANumber { text: Excerpt },
    #[error("{text} is ambiguous: write {either} or {or}")]
    Ambiguous { text: Excerpt, either: String, or: String },
    #[error("{text} should be {wanted}")]
    Unsuitable { text: Excerpt, wanted: Wanted },
}

impl ValueError {
    pub(super) fn unsuitable(text: &str, wanted: Wanted) -> Self {
        Self::Unsuitable { text: Excerpt::of(text), wanted }
    }
}

/// The range or the form that a value must have. It displays as the end of "… should be".
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Wanted {
    #[error("a whole number")]
    WholeNumber,
    #[error("more than 0")]
    Positive,
    #[error("0 or more")]
    NotNegative,
    #[error("from {least} to {most}")]
    Between { least: f64, most: f64 },
    #[error("at least {0} mm")]
    AtLeastMillimetres(f64),
    #[error("at most {0} mm")]
    AtMostMillimetres(f64),
    #[error("from 0 to {0}%")]
    AtMostPercent(f64),
    #[error("above 0 and below 1, such as 0.9 or 90%")]
    Fraction,
    #[error("from 0 to 1, such as 0.1 or 10%")]
    Tolerance,
    #[error("from 0 to {FLAWLESS}, which is flawless")]
    Quality,
    #[error("width x depth, or width x depth x height, such as 250x250")]
    Dimensions,
    #[error("four numbers: x and y of the front left corner, width and depth")]
    Rectangle,
    #[error("mm, cm, m, inch, ft or um")]
    Unit,
    #[error("from 0 to 90 degrees")]
    AcuteAngle,
    #[error("free, none, or a step of {} to 360 degrees", Rotation::LEAST_STEP)]
    Rotation,
    #[error("more than 0 seconds, and less than three years")]
    Duration,
    #[error("NAME=WEIGHT, with one of the names {}", Metric::ALL.map(Metric::key).join(", "))]
    NamedWeight,
    #[error("hollow, none, or sides with / between them, such as top, -z or 1,0,1")]
    Sides,
    #[error("auto, no, own, light, medium or heavy")]
    SupportChoice,
    #[error("yes or no")]
    YesOrNo,
}

/// Refuses `text` unless the condition on its value holds.
pub(super) fn require(condition: bool, text: &str, wanted: Wanted) -> Result<(), ValueError> {
    if condition { Ok(()) } else { Err(ValueError::unsuitable(text.trim(), wanted)) }
}

/// Refuses `text` unless its value is from `least` to `most`.
pub(super) fn require_between(value: f64, least: f64, most: f64, text: &str) -> Result<(), ValueError> {
    require((least..=most).contains(&value), text, Wanted::Between { least, most })
}
