//! The operator's word on the scale of a file.

use crate::job::Unit;

/// Whatever is given here takes the place of what a file states, and settles any doubt about its size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sizing {
    /// The unit of the file's coordinates.
    pub unit: Option<Unit>,
    /// The pixels to the inch of an SVG whose size is in pixels.
    pub dpi: Option<f64>,
}

impl Sizing {
    pub(super) fn is_given(self) -> bool {
        self.unit.is_some() || self.dpi.is_some()
    }

    /// Takes from `fallback` whatever is not given here.
    pub(super) fn or(self, fallback: Self) -> Self {
        Self { unit: self.unit.or(fallback.unit), dpi: self.dpi.or(fallback.dpi) }
    }
}

/// A [`Sizing`] in a form that can be hashed, so that a file is read once for all who want it at one scale.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SizingKey {
    unit: Option<Unit>,
    dpi_bits: Option<u64>,
}

impl From<Sizing> for SizingKey {
    fn from(sizing: Sizing) -> Self {
        Self { unit: sizing.unit, dpi_bits: sizing.dpi.map(f64::to_bits) }
    }
}

impl From<SizingKey> for Sizing {
    fn from(key: SizingKey) -> Self {
        Self { unit: key.unit, dpi: key.dpi_bits.map(f64::from_bits) }
    }
}
