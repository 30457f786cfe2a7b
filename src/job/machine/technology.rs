//! The ways in which a machine can cure a layer and get ready for the next.

use strum::{Display, EnumCount, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumCount, VariantArray)]
pub enum Technology {
    #[strum(to_string = "laser, recoater")]
    LaserRecoater,
    #[strum(to_string = "laser, bottom-up")]
    LaserBottomUp,
    #[strum(to_string = "masked LCD")]
    MaskedLcd,
    #[strum(to_string = "DLP")]
    Dlp,
}

impl Technology {
    pub const ALL: [Self; Self::COUNT] = *Self::VARIANTS.first_chunk().expect("the derives agree");

    /// Whether each layer is peeled off the vat's floor. Otherwise a recoater spreads resin over the top.
    pub fn is_bottom_up(self) -> bool {
        self != Self::LaserRecoater
    }

    /// Whether a laser draws each layer. Otherwise the whole layer is exposed at once.
    pub fn has_laser(self) -> bool {
        matches!(self, Self::LaserRecoater | Self::LaserBottomUp)
    }
}
