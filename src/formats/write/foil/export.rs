//! Exporting a foil plan in the formats that are asked for.

use super::{cutting_list, drawings, json};
use crate::foil::{Layer, Plan};
use crate::formats::FileError;
use crate::formats::atomic::Sink;
use crate::formats::write::batch::{Batch, Written};
use crate::formats::write::export::Exported;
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

/// No file is replaced until all have been written in full, and none of `inputs` ever is.
pub fn export_foil(plan: &Plan, outputs: &[Output], inputs: &[&Path]) -> Result<Exported, FileError> {
    let extent = drawings::extent_of(plan);
    let mut batch = Batch::sparing(inputs.iter().copied());

    for output in outputs {
        match writer_of(output.format).ok_or_else(|| FileError::new(&output.path, NoFoilFormatError))? {
            Writer::Plan(write) => batch.add(output.path.clone(), |sink| write(plan, sink))?,
            Writer::EachLayer(write) => {
                for (layer, path) in plan.layers.iter().zip(foil_files(plan, output)) {
                    batch.add(path, |sink| write(plan, layer, extent, sink))?;
                }
            }
        }
    }

    let Written { files, leftovers } = batch.commit(outputs.iter().flat_map(namesakes))?;
    Ok(Exported { files, leftovers, ..Exported::default() })
}

/// Lists the files that a plan becomes, from its lowest layer up.
pub fn foil_files(plan: &Plan, output: &Output) -> Vec<PathBuf> {
    if !has_a_file_for_each_layer(output) {
        return vec![output.path.clone()];
    }

    let layers = plan.layers.len();
    (0..layers).map(|index| file_names::of_layer(&output.path, index, layers, output.format.extension())).collect()
}

/// Fails, before any time is spent on planning, if the output or the file of any layer cannot be written.
pub fn check_foil_output(output: &Output, inputs: &[&Path]) -> Result<(), FileError> {
    let batch = Batch::sparing(inputs.iter().copied());

    batch.check(&output.path)?;
    namesakes(output).iter().try_for_each(|path| batch.check(path))
}

fn has_a_file_for_each_layer(output: &Output) -> bool {
    matches!(writer_of(output.format), Some(Writer::EachLayer(_)))
}

fn namesakes(output: &Output) -> Vec<PathBuf> {
    if has_a_file_for_each_layer(output) {
        file_names::of_any_layer(&output.path, output.format.extension())
    } else {
        Vec::new()
    }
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
