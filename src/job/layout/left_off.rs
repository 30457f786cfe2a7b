//! The copies that were asked for and are on no plate, and the reasons that the operator is given.

use crate::job::part::PartId;
use crate::words::count;
use std::fmt;

/// Copies of one part that are on no plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LeftOff {
    pub part: PartId,
    pub count: u32,
    pub reason: Reason,
}

/// Why a copy is on no plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    /// No packing has tried to place it.
    NotPacked,
    /// The run ended before it came to this copy.
    OutOfTime,
    /// The part is taller than the machine builds.
    TooTall { height: f64, limit: f64 },
    /// The part is low enough itself, but needs supports, and their `lift` takes it past the limit.
    TooTallOnSupports { height: f64, lift: f64, limit: f64 },
    /// One of the part's layers alone passes the limit on cured area.
    CuresTooMuch { area: f64, limit: f64 },
    /// The part crosses the margin at every angle that its rule allows.
    TooLong { fits_if_turned: bool },
    /// Not even an empty plate has a place for the part.
    NoPlace,
    /// The sheets in stock are full.
    OutOfStock,
    /// Another part of its kit was left off.
    IncompleteSet,
    /// The plates that the goal allows are full.
    NoRoom { plates: usize },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotPacked => f.write_str("not packed yet"),
            Self::OutOfTime => f.write_str("the run ended before its turn came: allow more time"),
            Self::TooTall { height, limit } => write!(f, "too tall: {height:.1} mm, and the machine builds {limit} mm"),
            Self::TooTallOnSupports { height, lift, limit } => write!(
                f,
                "too tall on its supports: their lift of {lift} mm takes it from {height:.1} to {:.1} mm, and the \
                 machine builds {limit} mm",
                height + lift
            ),
            Self::CuresTooMuch { area, limit } => {
                write!(f, "it cures {area:.0} mm² in one layer, and the limit is {limit} mm²")
            }
            Self::TooLong { fits_if_turned: true } => f.write_str("too long for the platform at the angles allowed"),
            Self::TooLong { fits_if_turned: false } => {
                f.write_str("too long or wide for the platform, inside its margin, at any angle")
            }
            Self::NoPlace => {
                f.write_str("no place for it between the edge and what it must keep off, even on an empty plate")
            }
            Self::OutOfStock => f.write_str("no room for it on the sheets in stock"),
            Self::IncompleteSet => f.write_str("its kit has no further complete set"),
            Self::NoRoom { plates } => write!(f, "no room on the {} allowed", count(*plates, "plate")),
        }
    }
}
