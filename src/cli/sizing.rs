//! The options that settle a file's scale, which every command that reads files takes.

use crate::formats::{Sizing, typed};
use crate::job::Unit;
use clap::Args;

#[derive(Clone, Copy, Debug, Args)]
pub struct SizingOptions {
    /// The unit of files that state none, or the wrong one [default: their own, or mm]
    #[arg(long, value_name = "mm|cm|m|inch", value_parser = typed::unit, help_heading = "Files")]
    units: Option<Unit>,
    /// Pixels to the inch, for an SVG that states no size [default: those of the program that saved it]
    #[arg(long, value_name = "N", value_parser = typed::dpi, help_heading = "Files")]
    dpi: Option<f64>,
}

impl SizingOptions {
    pub fn sizing(self) -> Sizing {
        Sizing { unit: self.units, dpi: self.dpi }
    }
}
