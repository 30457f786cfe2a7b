//! A foil plan as CSV, with one row for each band.

use crate::foil::Plan;
use crate::formats::atomic::Sink;
use crate::formats::write::drawing::rounded;
use std::io::{self, Write};

const COLUMNS: [&str; 10] = ["layer", "z", "angle", "offset", "band", "length", "from x", "from y", "to x", "to y"];

pub fn write(plan: &Plan, sink: &mut Sink) -> io::Result<()> {
    let figure = |value: f64| rounded(value).to_string();
    write!(sink, "{}\r\n", COLUMNS.join(","))?;

    for (layer, layer_number) in plan.layers.iter().zip(1_usize..) {
        for (band, band_number) in layer.bands.iter().zip(1_usize..) {
            let cells: [String; COLUMNS.len()] = [
                layer_number.to_string(),
                figure(layer.z),
                figure(layer.lay.angle),
                figure(layer.lay.offset),
                band_number.to_string(),
                figure(band.length()),
                figure(band.from.x),
                figure(band.from.y),
                figure(band.to.x),
                figure(band.to.y),
            ];
            write!(sink, "{}\r\n", cells.join(","))?;
        }
    }
    Ok(())
}
