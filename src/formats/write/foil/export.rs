//! Exporting a foil plan in the formats that are asked for.

use super::{cutting_list, drawings, json};
use crate::foil::{Layer, Plan};
use crate::formats::FileError;
use crate::formats::atomic::Sink;
use crate::formats::write::batch::Batch;
use crate::formats::write::file_names;
use crate::formats::write::format::Format;
use crate::formats::write::output::Output;
use crate::geometry::Bounds;
use std::io;
use std::path::{Path, PathBuf};

/// A foil plan can be written in these formats. Each has its writer in [`writer_of`].
pub const FOIL_FORMATS: [Format; 4] = [Format::Json, Format::Csv, Format::Svg, Format::Dxf];

/// The function that writes one file, and what there is one file for.
enum Writer {
    Plan(fn(&Plan, &mut Sink) -> io::Result<()>),
    /// The function is told the extent that all the layers are drawn to.
    EachLayer(fn(&Plan, &Layer, Bounds, &mut Sink) -> io::Result<()>),
}

#[derive(Debug, thiserror::Error)]
#[error("a foil plan cannot be written in this format")]
struct NoFoilFormatError;

fn writer_of(format: Format) -> Option<Writer> {
    let writers = [
        (Format::Json, Writer::Plan(json::write)),
        (Format::Csv, Writer::Plan(cutting_list::write)),
        (Format::Svg, Writer::EachLayer(drawings::write_svg)),
        (Format::Dxf, Writer::EachLayer(drawings::write_dxf)),
    ];
    writers.into_iter().find_map(|(known, writer)| (known == format).then_some(writer))
}

/// Returns the files that were written. No file is replaced until all have been written in full, and none of `inputs`
/// ever is.
pub fn export_foil(plan: &Plan, outputs: &[Output], inputs: &[&Path]) -> Result<Vec<PathBuf>, FileError> {
    let extent = drawings::extent_of(plan);
    let mut batch = Batch::sparing(inputs.iter().copied());

    for Output { path, format } in outputs {
        let writer = writer_of(*format).ok_or_else(|| FileError::new(path, NoFoilFormatError))?;
        match writer {
            Writer::Plan(write) => batch.add(path.clone(), |sink| write(plan, sink))?,
            Writer::EachLayer(write) => {
                for (index, layer) in plan.layers.iter().enumerate() {
                    let path = file_names::of_layer(path, index, plan.layers.len(), format.extension());
                    batch.add(path, |sink| write(plan, layer, extent, sink))?;
                }
            }
        }
    }

    batch.commit()
}

#[cfg(test)]
mod tests {
    use super::*;
    use strum::IntoEnumIterator;

    #[test]
    fn the_listed_formats_are_those_that_have_a_writer() {
        for format in Format::iter() {
            assert_eq!(FOIL_FORMATS.contains(&format), writer_of(format).is_some(), "{format:?}");
        }
    }
}
