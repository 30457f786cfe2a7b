//! Why one direction is chosen over another, and the words for it.

use super::free_sides::Kept;
use crate::job::Metric;
use std::fmt;

/// It displays as a clause that may follow "because".
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Merit {
    OwnRaft,
    OwnBase,
    /// The part fits the machine this way, and not the other.
    Fits,
    /// On its base the part has this `section`, which is above the `limit` that the machine peels. Both are in mm².
    Peels {
        section: f64,
        limit: f64,
    },
    KeepsFree(Kept),
    /// This is the metric in which the direction gains most.
    Less(Metric),
    /// No direction is enough better to be worth a change.
    Unbeaten,
}

impl Merit {
    /// The merit's name for scripts.
    pub fn key(self) -> &'static str {
        match self {
            Self::OwnRaft => "raft",
            Self::OwnBase => "base",
            Self::Fits => "fit",
            Self::KeepsFree(Kept::MarkedSides) => "keep_free",
            Self::KeepsFree(Kept::Hollow) => "hollow",
            Self::KeepsFree(Kept::Top) => "top",
            Self::Peels { .. } => Metric::Section.key(),
            Self::Less(metric) => metric.key(),
            Self::Unbeaten => "unbeaten",
        }
    }

    /// A few words for a row of a table.
    pub fn note(self) -> String {
        match self {
            Self::OwnRaft => "on its own raft".into(),
            Self::OwnBase => "on its own base".into(),
            Self::Fits => "fits the machine".into(),
            Self::KeepsFree(Kept::MarkedSides) => "marked side up".into(),
            Self::KeepsFree(Kept::Hollow) => "hollow side up".into(),
            Self::KeepsFree(Kept::Top) => "supports on its base".into(),
            Self::Peels { .. } => format!("less {}", Metric::Section.name()),
            Self::Less(metric) => format!("less {}", metric.name()),
            Self::Unbeaten => "as good as any".into(),
        }
    }

    /// The metric that decides, if one does.
    pub fn metric(self) -> Option<Metric> {
        match self {
            Self::Peels { .. } => Some(Metric::Section),
            Self::Less(metric) => Some(metric),
            Self::OwnRaft | Self::OwnBase | Self::Fits | Self::KeepsFree(_) | Self::Unbeaten => None,
        }
    }
}

impl fmt::Display for Merit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::OwnRaft => f.write_str("it stands on a raft and supports of its own"),
            Self::OwnBase => f.write_str("it is made to stand on its base"),
            Self::Fits => f.write_str("it fits the machine that way"),
            Self::Peels { section, limit } => {
                write!(
                    f,
                    "on its base its peak section is {section:.0} mm², and the limit for peeling is {limit:.0} mm²"
                )
            }
            Self::KeepsFree(Kept::MarkedSides) => f.write_str("what is to be kept free faces away from the supports"),
            Self::KeepsFree(Kept::Hollow) => f.write_str("its hollow faces away from the supports"),
            Self::KeepsFree(Kept::Top) => {
                f.write_str("its supports go under its base, on which it is too large to peel")
            }
            Self::Less(metric) => write!(f, "it gains most in {}", metric.name()),
            Self::Unbeaten => f.write_str("no other direction is clearly better"),
        }
    }
}
