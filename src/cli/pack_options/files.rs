//! How files are read and written.

use crate::cli::mending::MendingOptions;
use crate::cli::sizing::SizingOptions;
use crate::cli::values;
use crate::formats::{Format, Grouping, ReadOptions, Variants};
use clap::Args;

#[derive(Debug, Args)]
#[command(next_help_heading = "Files")]
pub struct FileOptions {
    #[command(flatten)]
    pub sizing: SizingOptions,

    #[command(flatten)]
    pub mending: MendingOptions,

    /// Make one rigid part of all the objects in a file
    #[arg(long)]
    pub group: bool,

    /// Make a part of each object of a 3MF, even of those that run into each other
    #[arg(long, conflicts_with_all = ["group", "split"])]
    pub separate: bool,

    /// Make a part of each separate shell of a mesh
    #[arg(long, conflicts_with = "group")]
    pub split: bool,

    /// Which files to take of a model that comes both bare and supported [default: both, with a warning]
    #[arg(long, value_parser = values::variant::<Variants>(), ignore_case = true)]
    variants: Option<Variants>,

    /// Lock the parts of each 3MF where it has them, on a plate for each file, and pack the other inputs round them
    #[arg(long)]
    pub keep_layout: bool,

    /// Write each 3MF as one object of components, for slicers that rearrange on import
    #[arg(long)]
    pub one_object: bool,

    /// Write an STL for each part, in place, and not one for each plate
    #[arg(long)]
    pub stl_per_part: bool,
}

impl FileOptions {
    pub fn read_options(&self) -> ReadOptions {
        let grouping = if self.group {
            Grouping::File
        } else if self.separate {
            Grouping::ObjectAlone
        } else if self.split {
            Grouping::Shell
        } else {
            Grouping::Object
        };

        let sizing = self.sizing.sizing();
        ReadOptions {
            sizing,
            grouping,
            keeps_layout: self.keep_layout,
            closes_holes: self.mending.close_holes,
            variants: self.variants,
        }
    }

    /// The variant of a format that these options ask for.
    pub fn variant(&self, format: Format) -> Format {
        match format {
            Format::ThreeMf if self.one_object => Format::ThreeMfAsOne,
            Format::Stl if self.stl_per_part => Format::StlPerPart,
            usual => usual,
        }
    }
}
