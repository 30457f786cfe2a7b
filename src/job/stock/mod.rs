//! What the parts lie on: the machine's platform, sheets with outlines of their own, or a strip.
//!
//! Code that works on a plate seldom needs to know which. It asks the plate's [`Surface`].

mod sheet;
mod strip;
mod surface;
mod zone;

pub use sheet::{Barrier, Sheet};
pub use strip::Strip;
pub use surface::{Surface, SurfaceIndex};
pub use zone::{FLAWLESS, Feature, MOST_COLOURS, Zone};

use super::machine::Machine;
use crate::words::Names;
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Stock {
    /// Any number of builds on the machine's own platform.
    #[default]
    Platform,
    /// There is at least one: see [`Self::of_sheets`].
    Sheets(Vec<Arc<Sheet>>),
    Strip(Strip),
}

impl Stock {
    /// With no sheets, the machine's platform is what is left.
    pub fn of_sheets(sheets: Vec<Arc<Sheet>>) -> Self {
        if sheets.is_empty() { Self::Platform } else { Self::Sheets(sheets) }
    }

    /// Empty unless the stock is sheets.
    pub fn sheets(&self) -> &[Arc<Sheet>] {
        match self {
            Self::Sheets(sheets) => sheets,
            Self::Platform | Self::Strip(_) => &[],
        }
    }

    /// The sheets' names, made distinct, by which a list of placements says what each plate lies on.
    pub fn sheet_labels(&self) -> Vec<String> {
        let mut taken = Names::default();
        self.sheets().iter().map(|sheet| taken.claim(sheet.name.trim())).collect()
    }

    /// Each sheet is a surface. A platform and a strip have one alone.
    pub fn surface_indices(&self) -> impl Iterator<Item = SurfaceIndex> + Clone + use<> {
        (0..self.sheets().len().max(1)).map(SurfaceIndex)
    }

    pub(super) fn surface<'a>(&'a self, index: SurfaceIndex, machine: &'a Machine) -> Surface<'a> {
        match self {
            Self::Platform => Surface::Platform(machine),
            Self::Sheets(sheets) => Surface::Sheet(&sheets[index.0]),
            Self::Strip(strip) => Surface::Strip(*strip),
        }
    }
}
