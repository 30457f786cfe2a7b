//! A plate as SVG at true scale: one unit is a millimetre, and the platform's front is at the bottom.

use super::markup::{short, text};
use super::plan::{Plan, extent_of, footprint_of, marks_of, zones_of};
use crate::geometry::{Bounds, Outline};
use crate::job::{Feature, Job, Plate};
use glam::DVec2;
use std::io::{self, Write};

/// From the platform, whose y runs to the back, to a drawing of `extent`, whose y runs down.
pub fn on_paper(extent: Bounds, point: DVec2) -> [f64; 2] {
    [point.x - extent.min.x, extent.max.y - point.y].map(short)
}

pub fn path_data(extent: Bounds, outline: &Outline) -> String {
    let ring = |ring: &[DVec2]| {
        let corners: Vec<String> =
            ring.iter().map(|&point| on_paper(extent, point)).map(|[x, y]| format!("{x} {y}")).collect();
        format!("M{}Z", corners.join("L"))
    };
    outline.rings().map(ring).collect()
}

/// The platform and its keep-outs.
pub fn ground(job: &Job, plate: &Plate, extent: Bounds) -> String {
    let edge = format!(r#"<path class="platform" fill="none" d="{}"/>"#, path_data(extent, &job.outline_under(plate)));
    let keep_out =
        |outline: Outline| format!("\n<path class=\"keep-out\" fill=\"#ccc\" d=\"{}\"/>", path_data(extent, &outline));
    let zone = |(outline, feature): (&Outline, Feature)| {
        let (data, opacity) =
            (path_data(extent, outline), if matches!(feature, Feature::Quality(_)) { 0.4 } else { 0.1 });
        format!(
            "\n<path class=\"zone\" fill=\"#777\" fill-opacity=\"{opacity}\" d=\"{data}\"><title>{feature}</title></path>"
        )
    };
    edge + &zones_of(job, plate).map(zone).collect::<String>()
        + &job.all_keep_outs().map(|zone| keep_out(zone.outline())).collect::<String>()
}

pub fn write(plan: &Plan, plate: &Plate, sink: &mut impl Write) -> io::Result<()> {
    let (job, extent) = (plan.job, extent_of(plan.job, plate));
    let ([width, height], line) = (extent.size().to_array().map(short), short(extent.size().min_element() / 2000.0));
    writeln!(sink, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        sink,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(
        sink,
        "<g id=\"platform\" stroke=\"#777\" stroke-width=\"{line}\">\n{}\n</g>",
        ground(job, plate, extent)
    )?;
    writeln!(
        sink,
        r#"<g id="parts" fill-rule="evenodd" stroke="black" stroke-width="{line}" stroke-linejoin="round">"#
    )?;
    for placed in &plate.placements {
        let (part, data) = (job.part(placed.copy.part), path_data(extent, &footprint_of(job, placed)));
        writeln!(
            sink,
            r##"<path fill="#{:06x}" d="{data}"><title>{}</title></path>"##,
            part.id.colour(),
            text(&part.name)
        )?;
    }
    writeln!(sink, "</g>\n<g id=\"marks\" fill=\"none\" stroke=\"blue\" stroke-width=\"{line}\">")?;
    for mark in plate.placements.iter().flat_map(|placed| marks_of(job, placed)) {
        let points: Vec<String> =
            mark.into_iter().map(|point| on_paper(extent, point)).map(|[x, y]| format!("{x},{y}")).collect();
        writeln!(sink, r#"<polyline points="{}"/>"#, points.join(" "))?;
    }
    writeln!(sink, "</g>\n<g id=\"names\" font-family=\"sans-serif\" text-anchor=\"middle\">")?;
    for placed in &plate.placements {
        let size = plan.name_height(placed);
        let ([x, y], name) =
            (on_paper(extent, plan.spot_on(placed).0 - DVec2::Y * 0.35 * size), &job.part(placed.copy.part).name);
        writeln!(sink, r#"<text x="{x}" y="{y}" font-size="{}">{}</text>"#, short(size), text(name))?;
    }
    writeln!(sink, "</g>\n</svg>")
}
