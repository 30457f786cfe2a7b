//! What the parts lie on.

use crate::formats::typed;
use crate::job::{KeepOut, Platform};
use clap::Args;
use std::path::PathBuf;

#[derive(Debug, Args)]
#[command(next_help_heading = "Platform")]
pub struct PlatformOptions {
    /// A preset, one of your own machines, or a machine file [default: a laser machine of 250x250x250]
    #[arg(long, value_name = "NAME|FILE")]
    pub machine: Option<String>,

    /// A rectangle that no part may enter; may be repeated
    #[arg(long, value_name = "X,Y,W,D", value_parser = typed::keep_out, allow_hyphen_values = true)]
    pub keep_out: Vec<KeepOut>,

    /// A plain rectangular platform, in mm; without H there is no height limit
    #[arg(long, value_name = "WxD[xH]", value_parser = typed::platform_size)]
    pub platform: Option<typed::Dimensions>,

    /// An irregular platform or sheet, from an SVG or DXF outline; its holes stay clear. Repeat it for a stock of
    /// sheets
    #[arg(long = "sheet", value_name = "FILE", conflicts_with_all = ["platform", "strip"])]
    pub sheets: Vec<PathBuf>,

    /// How many of each sheet there are [default: any number of a lone sheet, and one each of several]
    #[arg(long, value_name = "N", value_parser = typed::copies, requires = "sheets")]
    pub stock: Option<u32>,

    /// Place everything, from x = 0, in the least length of a strip this deep
    #[arg(long, value_name = "DEPTH", value_parser = typed::size, conflicts_with_all = ["platform", "plates", "fill"])]
    pub strip: Option<f64>,
}

impl PlatformOptions {
    pub fn has_keep_out_beyond(&self, platform: Platform) -> bool {
        self.keep_out.iter().any(|keep_out| {
            let bounds = keep_out.outline().bounds();
            bounds.min.cmpge(platform.size).any() || bounds.max.min_element() <= 0.0
        })
    }
}
