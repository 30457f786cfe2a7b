//! Why copies are on no plate.

use crate::formats::stored::mirror::mirror_enum;
use crate::formats::stored::v1;
use crate::job;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    NotPacked,
    OutOfTime,
    TooTall { height: f64, limit: f64 },
    TooTallOnSupports { height: f64, lift: f64, limit: f64 },
    CuresTooMuch { area: f64, limit: f64 },
    TooLong { fits_if_turned: bool },
    NoPlace,
    OutOfStock,
    IncompleteSet,
    NoRoom { plates: usize },
}

mirror_enum!(
    Reason,
    job::Reason,
    [
        NotPacked,
        OutOfTime,
        TooTall { height, limit },
        TooTallOnSupports { height, lift, limit },
        CuresTooMuch { area, limit },
        TooLong { fits_if_turned },
        NoPlace,
        OutOfStock,
        IncompleteSet,
        NoRoom { plates },
    ]
);

impl From<v1::Reason> for Reason {
    fn from(old: v1::Reason) -> Self {
        match old {
            v1::Reason::NotPacked => Self::NotPacked,
            v1::Reason::OutOfTime => Self::OutOfTime,
            v1::Reason::TooTall { height, limit } => Self::TooTall { height, limit },
            v1::Reason::CuresTooMuch { area, limit } => Self::CuresTooMuch { area, limit },
            v1::Reason::TooLong { fits_if_turned } => Self::TooLong { fits_if_turned },
            v1::Reason::NoPlace => Self::NoPlace,
            v1::Reason::OutOfStock => Self::OutOfStock,
            v1::Reason::IncompleteSet => Self::IncompleteSet,
            v1::Reason::NoRoom { plates } => Self::NoRoom { plates },
        }
    }
}
