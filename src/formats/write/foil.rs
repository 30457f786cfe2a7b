//! A foil plan as JSON, as a cutting list, and as a drawing of each layer. JSON fields may be added; none may change.

use super::dxf_document::Document;
use super::markup::short;
use super::svg::path_data;
use super::{Format, Output, check_destination};
use crate::foil::{Layer, Plan};
use crate::formats::{FileError, Staged};
use crate::geometry::{Bounds, primitives::polygon};
use serde_json::json;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub const FOIL_FORMATS: [Format; 4] = [Format::Json, Format::Csv, Format::Svg, Format::Dxf];

pub fn foil_json(plan: &Plan) -> String {
    let ([own, baseline], settings) = (plan.totals(&plan.layers), plan.settings());
    let layer = |layer: &Layer| {
        let bands: Vec<_> = layer.bands.iter().map(|band| json!({ "from": band.from, "to": band.to })).collect();
        let waste = plan.totals(std::slice::from_ref(layer))[0].waste_mm2;
        json!({ "z": layer.z, "angle": layer.lay.angle, "offset": layer.lay.offset, "waste_mm2": waste, "bands": bands })
    };
    let document = json!({
        "format": "vatnest-foil",
        "version": 1,
        "waste_mm2": own.waste_mm2,
        "baseline_waste_mm2": baseline.waste_mm2,
        "foil_mm2": own.foil_mm2,
        "foil_length_mm": own.length_mm,
        "band_count": own.bands,
        "baseline_band_count": baseline.bands,
        "band_width": settings.band_width,
        "clamp": settings.clamp,
        "layer": settings.layer,
        "origin": plan.origin,
        "up": plan.kept.up,
        "transform": ([0, 1, 2].map(|row| plan.orientation.row(row) + 0.0)),
        "warnings": plan.warnings,
        "layers": plan.layers.iter().map(layer).collect::<Vec<_>>(),
    });
    format!("{document:#}")
}

/// Returns the files that were written. No file is replaced until all have been written in full.
pub fn export_foil(plan: &Plan, outputs: &[Output], inputs: &[&Path]) -> Result<Vec<PathBuf>, FileError> {
    let corners =
        plan.layers.iter().flat_map(|layer| &layer.bands).flat_map(|band| band.corners(plan.settings().band_width));
    let (extent, mut staged) = (Bounds::of(corners).grown(1.0), Vec::new());
    for Output { path, format } in outputs {
        let digits = plan.layers.len().to_string().len();
        let of_layer = |index: usize| {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{:0digits$}.{}", index + 1, format.extension()));
            (path.with_file_name(name), index)
        };
        let is_by_layer = matches!(format, Format::Svg | Format::Dxf);
        for (path, index) in
            if is_by_layer { (0..plan.layers.len()).map(of_layer).collect() } else { vec![(path.clone(), 0)] }
        {
            check_destination(&path, inputs.iter().copied())?;
            let file = Staged::new(&path, |sink| match format {
                Format::Csv => cutting_list(plan, sink),
                Format::Svg => svg(plan, &plan.layers[index], extent, sink),
                Format::Dxf => dxf(plan, &plan.layers[index], extent, sink),
                _ => writeln!(sink, "{}", foil_json(plan)),
            });
            staged.push((file?, path));
        }
    }
    staged.into_iter().map(|(file, path)| file.commit().map(|()| path)).collect()
}

fn cutting_list(plan: &Plan, sink: &mut impl Write) -> io::Result<()> {
    write!(sink, "layer,z,angle,offset,band,length,from x,from y,to x,to y\r\n")?;
    for (layer, number) in plan.layers.iter().zip(1..) {
        for (band, count) in layer.bands.iter().zip(1..) {
            let figures =
                |values: &[f64]| values.iter().map(|&value| short(value).to_string()).collect::<Vec<_>>().join(",");
            let (lay, ends) = (
                [layer.z, layer.lay.angle, layer.lay.offset],
                [band.length(), band.from.x, band.from.y, band.to.x, band.to.y],
            );
            write!(sink, "{number},{},{count},{}\r\n", figures(&lay), figures(&ends))?;
        }
    }
    Ok(())
}

fn svg(plan: &Plan, layer: &Layer, extent: Bounds, sink: &mut impl Write) -> io::Result<()> {
    let [width, height] = extent.size().to_array().map(short);
    writeln!(
        sink,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(sink, r##"<g id="bands" fill="#f0d9a8" stroke="#9a5c00" stroke-width="0.1">"##)?;
    for band in &layer.bands {
        writeln!(
            sink,
            r#"<path d="{}"/>"#,
            path_data(extent, &polygon(band.corners(plan.settings().band_width).into()))
        )?;
    }
    let slice = path_data(extent, plan.outline_of(layer));
    writeln!(
        sink,
        "</g>\n<path id=\"slice\" fill=\"#77aadd\" fill-opacity=\"0.8\" fill-rule=\"evenodd\" d=\"{slice}\"/>\n</svg>"
    )
}

fn dxf(plan: &Plan, layer: &Layer, extent: Bounds, sink: &mut impl Write) -> io::Result<()> {
    let mut drawing = Document::new(extent, &[("BANDS", 30), ("SLICE", 7)]);
    layer.bands.iter().for_each(|band| drawing.add_ring("BANDS", &band.corners(plan.settings().band_width)));
    plan.outline_of(layer).rings().for_each(|ring| drawing.add_ring("SLICE", ring));
    drawing.write(sink)
}
