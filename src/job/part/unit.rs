//! The units of length in which a file's coordinates may be given.

use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
pub enum Unit {
    #[strum(serialize = "um")]
    Micrometre,
    #[default]
    #[strum(serialize = "mm")]
    Millimetre,
    #[strum(serialize = "cm")]
    Centimetre,
    #[strum(serialize = "inch")]
    Inch,
    #[strum(serialize = "ft")]
    Foot,
    #[strum(serialize = "m")]
    Metre,
}

impl Unit {
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Micrometre => 0.001,
            Self::Millimetre => 1.0,
            Self::Centimetre => 10.0,
            Self::Inch => 25.4,
            Self::Foot => 304.8,
            Self::Metre => 1000.0,
        }
    }

    /// The unit's name as `--units` takes it.
    pub fn symbol(self) -> &'static str {
        self.into()
    }

    /// The unit's name in a sentence.
    pub fn plural(self) -> &'static str {
        match self {
            Self::Micrometre => "micrometres",
            Self::Millimetre => "millimetres",
            Self::Centimetre => "centimetres",
            Self::Inch => "inches",
            Self::Foot => "feet",
            Self::Metre => "metres",
        }
    }
}
