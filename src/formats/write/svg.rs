//! A plate as an SVG file at true scale, with a group each for the platform, any supports, the parts, their marks
//! and their names.

use super::context::Context;
use super::drawing::{SCAFFOLD_COLOUR, extent_of, footprint_of, marks_of, rounded, scaffold_footprints_of};
use super::markup::{Colour, Text};
use super::svg_canvas::Canvas;
use crate::formats::atomic::Sink;
use crate::job::{Job, Placement, Plate};
use glam::DVec2;
use maud::{Markup, html};
use std::io::{self, Write};

/// The drawing's shorter side is this many times as long as its lines are wide.
const LINE_WIDTHS_ACROSS: f64 = 2000.0;

/// A name's baseline lies this share of its font size below its spot, which centres the letters there.
const BASELINE_DROP: f64 = 0.35;

pub fn write(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    let job = context.job();
    let extent = extent_of(job, plate);
    let canvas = Canvas::showing(extent);
    let line_width = rounded(extent.size().min_element() / LINE_WIDTHS_ACROSS);

    let scaffolds = scaffold_footprints_of(job, plate);

    let drawing = canvas.at_true_scale(html! {
        g id="platform" stroke="#777" stroke-width=(line_width) {
            (canvas.surface(job, plate)) "\n"
        }
        @if !scaffolds.is_empty() {
            g id="supports" fill=(Colour(SCAFFOLD_COLOUR)) fill-rule="evenodd" stroke="#777" stroke-width=(line_width) {
                @for outline in &scaffolds { path d=(canvas.path_data(outline)) {} "\n" }
            }
        }
        g id="parts" fill-rule="evenodd" stroke="black" stroke-width=(line_width) stroke-linejoin="round" {
            @for placed in &plate.placements { (footprint(job, placed, canvas)) "\n" }
        }
        g id="marks" fill="none" stroke="blue" stroke-width=(line_width) {
            @for mark in plate.placements.iter().flat_map(|placed| marks_of(job, placed)) {
                polyline points=(canvas.polyline_points(&mark)) {} "\n"
            }
        }
        g id="names" font-family="sans-serif" text-anchor="middle" {
            @for placed in &plate.placements { (name(context, placed, canvas)) "\n" }
        }
    });

    writeln!(sink, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(sink, "{}", drawing.into_string())
}

fn footprint(job: &Job, placed: &Placement, canvas: Canvas) -> Markup {
    let part = job.part(placed.copy.part);
    html! {
        path fill=(Colour(part.id.colour())) d=(canvas.path_data(&footprint_of(job, placed))) {
            title { (Text(&part.title())) }
        }
    }
}

fn name(context: &Context, placed: &Placement, canvas: Canvas) -> Markup {
    let part = context.job().part(placed.copy.part);
    let size = context.labels().name_size(placed);
    let centre = context.labels().spot_on(placed).centre;
    let baseline = canvas.point(centre - DVec2::Y * BASELINE_DROP * size);

    html! { text x=(baseline.x) y=(baseline.y) font-size=(rounded(size)) { (Text(&part.title())) } }
}
