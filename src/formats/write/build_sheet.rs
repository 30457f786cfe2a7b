//! The build sheet: one HTML file with a page of A4 for each plate, by which the operator tells the parts apart.

use super::markup::{short, text};
use super::plan::{Plan, extent_of, number_of};
use super::svg::{ground, on_paper, path_data};
use crate::estimate::{Estimate, describe_saving};
use crate::geometry::{Bounds, Outline};
use crate::job::{Job, ModelKey, PartId, Placement, Plate, Rotation, copies_by_model};
use crate::pack::Settings;
use crate::words::{self, amount, count, duration, percent};
use glam::{DVec2, dvec2};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

/// In mm of paper: the most that a map takes.
const MAP: DVec2 = dvec2(184.0, 210.0);
/// The room for the map and the table together, what a row of the table takes, and the least that is left to the map.
const ROOM: f64 = 218.0;
const ROW: f64 = 6.2;
const LEAST_MAP: f64 = 120.0;
/// A name wraps after about so many letters, and each further line takes this much.
const NAME_LETTERS: usize = 20;
const LINE: f64 = 4.2;
/// The least and the greatest size of a number on the map.
const NUMBER_SIZES: (f64, f64) = (2.4, 4.6);
/// How far an outline may stray.
const DETAIL: f64 = 0.02;

/// The sheet takes its title from `path`.
pub fn write(
    plan: &Plan,
    settings: &Settings,
    conflicts: &[String],
    path: &Path,
    sink: &mut impl Write,
) -> io::Result<()> {
    let (job, title) = (plan.job, text(&path.file_stem().unwrap_or_default().to_string_lossy()));
    writeln!(sink, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
    writeln!(sink, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
    writeln!(
        sink,
        "<title>{title}: build sheet</title>\n<style>\n{}</style>\n</head>\n<body>",
        include_str!("build_sheet.css")
    )?;
    let left_off: Vec<String> = job.left_off().iter().map(|left| left.describe(job)).collect();
    let cautions = caution("Locked parts break the rules", conflicts) + &caution("On no plate", &left_off);
    let plates = &job.layout.plates;
    let saving = describe_saving(job).map(|saving| format!(" · {saving}")).unwrap_or_default();
    let footer = format!("Whole job, estimated: {}{saving}<br>{}", Estimate::of_job(job), search(settings));
    for (index, plate) in plates.iter().enumerate() {
        let copies = copies_by_model(&plate.placements);
        let row_height = |&ModelKey { part, .. }: &ModelKey| {
            let lines = job.part(part).name.lines().map(|line| line.chars().count().div_ceil(NAME_LETTERS));
            ROW + LINE * lines.sum::<usize>().saturating_sub(1) as f64
        };
        let heights: Vec<f64> = copies.keys().map(row_height).collect();
        let rows: Vec<String> = copies.into_iter().map(|(key, copies)| row(job, key, copies)).collect();
        let half = rows.len().div_ceil(2).max(1);
        let table = heights.chunks(half).map(|column| column.iter().sum()).fold(0.0, f64::max);
        // Where the table cannot share the page, the map may as well fill it.
        let height = Some(ROOM - table).filter(|&left| left >= LEAST_MAP).unwrap_or(MAP.y);

        writeln!(
            sink,
            "<section>\n<header><h1>{title}</h1><p>Plate <b>{}</b> of {}</p></header>",
            index + 1,
            plates.len()
        )?;
        writeln!(sink, "<dl>{}</dl>\n{}", facts(job, plate), map(plan, plate, MAP.with_y(height.min(MAP.y))))?;
        writeln!(sink, "<div class=\"tables\">")?;
        for rows in rows.chunks(half) {
            let head = r#"<th>No.</th><th></th><th class="name">Part</th><th>Size, mm</th><th>Copies</th>"#;
            writeln!(
                sink,
                "<table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{}\n</tbody>\n</table>",
                rows.join("\n")
            )?;
        }
        let cautions = if index + 1 == plates.len() { &cautions } else { "" };
        writeln!(sink, "</div>\n{cautions}<footer>{footer}</footer>\n</section>")?;
    }
    if plates.is_empty() {
        writeln!(sink, "<section><h1>{title}</h1><p>No part is placed.</p>{cautions}</section>")?;
    }
    writeln!(sink, "</body>\n</html>")
}

fn caution(heading: &str, lines: &[String]) -> String {
    let items: String = lines.iter().map(|line| format!("<li>{}</li>", text(line))).collect();
    if lines.is_empty() { items } else { format!("<div class=\"caution\"><b>{heading}</b><ul>{items}</ul></div>\n") }
}

fn facts(job: &Job, plate: &Plate) -> String {
    let (rules, machine) = (job.rules, &job.machine);
    let estimate = Estimate::of_plate(job, plate);
    let rotation = match rules.rotation {
        Rotation::Free => "free".into(),
        Rotation::None => "none".into(),
        Rotation::Step(step) => format!("steps of {step}°"),
    };
    let platform =
        job.used_size(plate).map_or(machine.describe_volume(), |size| format!("{:.1} × {} mm", size.x, size.y));
    let facts = [
        ("Machine", job.machine_on_show().name.clone()),
        ("Platform", job.sheet_of(plate).map_or(platform, |sheet| sheet.name.clone())),
        ("Load", format!("{}, {} covered", count(plate.placements.len(), "part"), percent(job.coverage(plate)))),
        ("Tallest", format!("{:.1} mm", job.height_of(plate))),
        ("Build time, about", duration(estimate.seconds)),
        ("Resin, with supports", format!("{} ml", amount(estimate.resin_ml))),
        ("Cost", amount(estimate.cost)),
        ("Layer", format!("{} mm", machine.layer)),
        ("Gap", format!("{} mm", rules.gap)),
        ("Margin", format!("{} mm", rules.margin)),
        ("Support allowance", format!("{} mm", rules.allowance)),
        ("Rotation", rotation),
        ("Parts in holes", if rules.open_holes { "allowed" } else { "no" }.into()),
    ];
    facts.iter().map(|(name, value)| format!("<div><dt>{name}</dt><dd>{}</dd></div>", text(value))).collect()
}

fn search(settings: &Settings) -> String {
    let schedule = settings.schedule;
    let time = settings.time_limit().map_or("until cooled".into(), |seconds| format!("{seconds} s"));
    let delta = schedule.delta.map_or("by the time".into(), |delta| delta.to_string());
    format!(
        "vatnest {} · search: {}, {time}, chain length {}, δ {delta}, initial acceptance {}, seed {}",
        env!("CARGO_PKG_VERSION"),
        settings.describe_method(),
        schedule.chain_length,
        percent(schedule.acceptance),
        settings.seed
    )
}

/// In its part's colour, paled so that black reads on it and little ink is spent.
fn shape(part: PartId, extent: Bounds, outline: &Outline) -> String {
    format!(r##"<path fill="#{:06x}" fill-opacity="0.6" d="{}"/>"##, part.colour(), path_data(extent, outline))
}

/// No larger than `room` on paper.
fn map(plan: &Plan, plate: &Plate, room: DVec2) -> String {
    let (job, extent) = (plan.job, extent_of(plan.job, plate));
    let scale = (room / extent.size()).min_element();
    let mut light: BTreeMap<_, Outline> = BTreeMap::new();
    let copy = |placed: &Placement| {
        let part = placed.copy.part;
        let outline = light
            .entry(placed.model_key())
            .or_insert_with(|| job.model_of(placed).footprint().simplified(DETAIL / scale));
        shape(part, extent, &outline.mapped(placed.pose.mapping()))
    };
    let number = |placed: &Placement| {
        let ((at, room), part) = (plan.spot_on(placed), job.part(placed.copy.part));
        let ([x, y], size) =
            (on_paper(extent, at), short((1.3 * room * scale).clamp(NUMBER_SIZES.0, NUMBER_SIZES.1) / scale));
        format!(
            r#"<text x="{x}" y="{y}" font-size="{size}">{}<title>{}</title></text>"#,
            number_of(job, part.id),
            text(&part.name)
        )
    };
    let layers: Vec<String> = plate.placements.iter().map(copy).chain(plate.placements.iter().map(number)).collect();
    let [width, height] = extent.size().to_array().map(short);
    format!(
        "<figure><svg role=\"img\" aria-label=\"The plate from above\" width=\"{:.1}mm\" viewBox=\"0 0 {width} {height}\">\n{}\n{}\n</svg>\
         <figcaption>Front of the machine. Seen from above, with the parts standing on the platform.</figcaption></figure>",
        width * scale,
        ground(job, plate, extent),
        layers.join("\n")
    )
}

fn row(job: &Job, ModelKey { part, orientation }: ModelKey, copies: usize) -> String {
    let (name, model) = (text(&job.part(part).name), job.part(part).model_in(orientation));
    let (outline, extent) = (model.footprint().simplified(model.radius() / 100.0), model.footprint().bounds());
    let [width, height] = extent.size().to_array().map(short);
    let picture =
        format!(r#"<svg aria-hidden="true" viewBox="0 0 {width} {height}">{}</svg>"#, shape(part, extent, &outline));
    let (number, size) = (number_of(job, part), words::size(model.size()).replace(" mm", ""));
    format!(
        r#"<tr><td>{number}</td><td>{picture}</td><td class="name">{name}</td><td>{size}</td><td>{copies}</td></tr>"#
    )
}
