//! The document, and how each page shares its height between the map and the table.

use super::facts::{job_footer, plate_facts};
use super::map::map;
use super::parts_table::PartsTable;
use crate::formats::atomic::Sink;
use crate::formats::write::context::Context;
use crate::formats::write::markup::Text;
use crate::job::Plate;
use glam::{DVec2, dvec2};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use std::io::{self, Write};
use std::path::Path;

const STYLE: PreEscaped<&str> = PreEscaped(include_str!("style.css"));

/// The map and the table together may be this high, in mm of paper.
const SHARED_HEIGHT: f64 = 218.0;
/// The map is at most this large, in mm of paper.
const MAX_MAP_SIZE: DVec2 = dvec2(184.0, 210.0);
/// The map does not shrink below this height, in mm of paper, to make room for the table.
const MIN_MAP_HEIGHT: f64 = 120.0;

/// The sheet takes its title from the name of its file.
pub fn write(context: &Context, path: &Path, sink: &mut Sink) -> io::Result<()> {
    let title = path.file_stem().unwrap_or_default().to_string_lossy();

    let document = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (Text(&title)) ": build sheet" }
                style { (STYLE) }
            }
            body { (pages(context, &title)) }
        }
    };
    writeln!(sink, "{}", document.into_string())
}

fn pages(context: &Context, title: &str) -> Markup {
    let plates = &context.job().layout.plates;
    let Some(last) = plates.last() else {
        return html! {
            section {
                h1 { (Text(title)) }
                p { "No part is placed." }
                (cautions(context))
            }
        };
    };

    // "Plate 5 of 3" would read as a mistake.
    let has_gaps = last.number.0 as usize > plates.len();
    let of_how_many = if has_gaps { format!(", one of {}", plates.len()) } else { format!(" of {}", plates.len()) };

    let footer = job_footer(context.project);
    html! {
        @for plate in plates {
            section {
                header {
                    h1 { (Text(title)) }
                    p { "Plate " b { (plate.number.0) } (of_how_many) @if let Some(name) = &plate.name { " · " b { (Text(name)) } } }
                }
                (plate_content(context, plate))
                @if plate.number == last.number { (cautions(context)) }
                (footer)
            }
        }
    }
}

fn plate_content(context: &Context, plate: &Plate) -> Markup {
    let table = PartsTable::of(context.job(), plate);

    html! {
        (plate_facts(context.job(), plate))
        (map(context, plate, room_for_map(table.height_on_paper())))
        (table)
    }
}

fn room_for_map(table_height: f64) -> DVec2 {
    let height_left = SHARED_HEIGHT - table_height;

    // Where the table cannot share the page, the map may as well fill it.
    if height_left < MIN_MAP_HEIGHT {
        return MAX_MAP_SIZE;
    }
    MAX_MAP_SIZE.with_y(height_left.min(MAX_MAP_SIZE.y))
}

fn cautions(context: &Context) -> Markup {
    let job = context.job();
    let left_off: Vec<String> = job.left_off().iter().map(|left_off| left_off.describe(job)).collect();
    let support_faults: Vec<String> =
        job.support_notices().iter().filter(|notice| notice.is_fault()).map(ToString::to_string).collect();

    html! {
        (caution("Not fully held", &support_faults))
        (caution("Locked parts break the rules", context.conflicts))
        (caution("On no plate", &left_off))
    }
}

fn caution(heading: &str, lines: &[String]) -> Markup {
    html! {
        @if !lines.is_empty() {
            div class="caution" {
                b { (heading) }
                ul { @for line in lines { li { (Text(line)) } } }
            }
        }
    }
}
