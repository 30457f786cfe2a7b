//! What one plate lies on.

use super::sheet::{Barrier, Sheet};
use super::strip::Strip;
use crate::job::machine::{KeepOut, Machine, Platform};
use std::sync::Arc;

/// Picks one of a stock's surfaces. For sheets, it is the sheet's place in their list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SurfaceIndex(pub usize);

#[derive(Clone, Copy, Debug)]
pub enum Surface<'a> {
    Platform(&'a Machine),
    Sheet(&'a Arc<Sheet>),
    Strip(Strip),
}

impl<'a> Surface<'a> {
    /// The convex shape that parts must stay within. For a sheet it is the bounding box, and the barriers do the rest.
    pub fn platform(self) -> Platform {
        match self {
            Self::Platform(machine) => machine.platform,
            Self::Sheet(sheet) => Platform::rectangle(sheet.size().x, sheet.size().y),
            Self::Strip(strip) => strip.platform(),
        }
    }

    /// The area of its material, without a sheet's holes.
    pub fn area(self) -> f64 {
        self.sheet().map_or_else(|| self.platform().area(), |sheet| sheet.area())
    }

    /// A machine's keep-outs hold for its own platform alone.
    pub fn keep_outs(self) -> &'a [KeepOut] {
        match self {
            Self::Platform(machine) => &machine.keep_outs,
            Self::Sheet(_) | Self::Strip(_) => &[],
        }
    }

    /// The regions of a sheet that some parts must keep out of.
    pub fn barriers(self) -> &'a [Barrier] {
        self.sheet().map_or(&[], |sheet| sheet.barriers())
    }

    /// How many plates of it there are, if the number is limited.
    pub fn in_stock(self) -> Option<u32> {
        self.sheet()?.in_stock
    }

    pub fn sheet(self) -> Option<&'a Arc<Sheet>> {
        match self {
            Self::Sheet(sheet) => Some(sheet),
            Self::Platform(_) | Self::Strip(_) => None,
        }
    }
}
