//! A comparison of methods as one HTML page.

use super::plot::{colour_of_curve, plot};
use crate::formats::FileError;
use crate::formats::atomic::write_atomically;
use crate::formats::write::drawing::{extent_of, footprint_of};
use crate::formats::write::markup::{Colour, Text};
use crate::formats::write::svg_canvas::Canvas;
use crate::job::{Job, Plate};
use crate::pack::{Entry, winner};
use crate::words::percent;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use std::io::Write;
use std::path::Path;

const STYLE: PreEscaped<&str> = PreEscaped(include_str!("style.css"));

/// An outline in a picture may stray by the picture's diagonal divided by this.
const PICTURE_FINENESS: f64 = 3000.0;

pub fn write_comparison(job: &Job, entries: &[Entry], path: &Path) -> Result<(), FileError> {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                title { "Methods compared" }
                style { (STYLE) }
            }
            body {
                h1 { "Methods compared" }
                p { "Machine: " (Text(&job.describe_machine())) }
                p { "The best coverage of the first plate, against time." }
                (plot(entries))
                main { (figures(job, entries)) }
            }
        }
    };
    write_atomically(path, |sink| writeln!(sink, "{}", page.into_string()))
}

fn figures(job: &Job, entries: &[Entry]) -> Markup {
    let best = winner(entries);

    html! {
        @for (index, entry) in entries.iter().enumerate() {
            figure {
                @if let Some(plate) = entry.outcome.layout.plates.first() { (picture(job, plate)) }
                figcaption {
                    i style={ "background:" (colour_of_curve(index)) } {}
                    b { (entry.settings.describe_method()) }
                    @if best == Some(index) { " · best" }
                    br;
                    (format!("{} of plate 1 in {:.1} s", percent(entry.coverage), entry.seconds))
                    br;
                    (entry.describe(job))
                }
            }
        }
    }
}

fn picture(job: &Job, plate: &Plate) -> Markup {
    let extent = extent_of(job, plate);
    let canvas = Canvas::showing(extent);
    let tolerance = extent.size().length() / PICTURE_FINENESS;

    html! {
        svg viewBox=(canvas.view_box()) {
            (canvas.surface(job, plate))
            @for placed in &plate.placements {
                @let outline = footprint_of(job, placed).simplified(tolerance);
                path fill=(Colour(placed.copy.part.colour())) d=(canvas.path_data(&outline)) {}
            }
        }
    }
}
