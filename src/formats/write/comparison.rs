//! A comparison of methods: as one HTML page with their curves and a picture of each, and as JSON.

use super::markup::{short, text};
use super::plan::{extent_of, footprint_of};
use super::svg::{ground, path_data};
use crate::formats::{FileError, Staged};
use crate::job::{Job, PartId, Placement};
use crate::pack::{Entry, winner};
use crate::words::{percent, round_up};
use serde_json::json;
use std::io::Write;
use std::path::Path;

const STYLE: &str = "body{max-width:64em;margin:2em auto;padding:0 1em;font:11pt/1.4 system-ui,sans-serif;color:#12161c}\
main{display:grid;grid-template-columns:repeat(auto-fill,minmax(17em,1fr));gap:1.5em}figure{margin:0;break-inside:avoid}\
svg{display:block;width:100%;overflow:visible;margin-bottom:.4em}text{font-size:11px;fill:#515b68}\
path{stroke:#12161c;stroke-width:.6px;fill-rule:evenodd;vector-effect:non-scaling-stroke}\
i{display:inline-block;width:1.2em;height:.6em;margin-right:.4em}";
/// The plot's width and height.
const PLOT: [f64; 2] = [900.0, 240.0];

pub fn write_comparison(job: &Job, entries: &[Entry], path: &Path) -> Result<(), FileError> {
    let best = winner(entries);
    let figure = |(index, entry): (usize, &Entry)| {
        format!(
            "<figure>{}<figcaption><i style=\"background:#{:06x}\"></i><b>{}</b>{}<br>{} of plate 1 in {:.1} s<br>{}</figcaption></figure>\n",
            picture(job, entry),
            PartId(index as u32).colour(),
            entry.settings.describe_method(),
            if Some(index) == best { " · best" } else { "" },
            percent(entry.coverage),
            entry.seconds,
            text(&entry.describe(job))
        )
    };
    let figures: String = entries.iter().enumerate().map(figure).collect();
    let page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>Methods compared</title>\n<style>{STYLE}</style>\n\
         <h1>Methods compared</h1>\n<p>The best coverage of the first plate, against time.</p>\n{}\n<main>\n{figures}</main>\n</html>",
        plot(entries)
    );
    Staged::new(path, |sink| writeln!(sink, "{page}"))?.commit()
}

fn picture(job: &Job, entry: &Entry) -> String {
    let Some(plate) = entry.outcome.layout.plates.first() else { return String::new() };
    let extent = extent_of(job, plate);
    let copy = |placed: &Placement| {
        let outline = footprint_of(job, placed).simplified(extent.size().length() / 3000.0);
        format!(r##"<path fill="#{:06x}" d="{}"/>"##, placed.copy.part.colour(), path_data(extent, &outline))
    };
    let ([width, height], copies) = (extent.size().to_array().map(short), plate.placements.iter().map(copy));
    format!(r#"<svg viewBox="0 0 {width} {height}">{}{}</svg>"#, ground(job, plate, extent), copies.collect::<String>())
}

fn plot(entries: &[Entry]) -> String {
    let curves: Vec<Vec<[f64; 2]>> = entries.iter().map(Entry::curve).collect();
    let values = |axis: usize| curves.iter().flatten().map(move |point| point[axis]);
    let (end, low, high) =
        (values(0).fold(0.01, f64::max), values(1).fold(1.0, f64::min), values(1).fold(0.0, f64::max));
    let step = round_up((high - low).max(0.01) / 5.0);
    let (first, last) = ((low / step).floor(), (high / step).floor() + 1.0);
    let (x, y) =
        (|seconds: f64| PLOT[0] * seconds / end, |coverage: f64| PLOT[1] * (last - coverage / step) / (last - first));
    let mut marks = String::new();
    for coverage in (first as i32..=last as i32).map(|line| f64::from(line) * step) {
        let (y, label) = (y(coverage), percent(coverage));
        marks += &format!(
            r##"<line x2="{}" y1="{y:.1}" y2="{y:.1}" stroke="#d2d7de"/><text x="-48" y="{:.1}">{label}</text>"##,
            PLOT[0],
            y + 4.0
        );
    }
    for seconds in (0..).map(|mark| short(f64::from(mark) * round_up(end / 8.0))).take_while(|&seconds| seconds <= end)
    {
        marks +=
            &format!(r#"<text x="{:.1}" y="{}" text-anchor="middle">{seconds} s</text>"#, x(seconds), PLOT[1] + 16.0);
    }
    for (curve, index) in curves.iter().zip(0..) {
        let points: String =
            curve.iter().map(|&[seconds, coverage]| format!("{:.1},{:.1} ", x(seconds), y(coverage))).collect();
        marks += &format!(
            r##"<polyline points="{points}" fill="none" stroke="#{:06x}" stroke-width="3" stroke-linecap="round"/>"##,
            PartId(index).colour()
        );
    }
    format!(r#"<svg viewBox="-50 -10 {} {}">{marks}</svg>"#, PLOT[0] + 70.0, PLOT[1] + 50.0)
}

pub fn comparison_json(entries: &[Entry], taken: &Entry) -> String {
    let entry = |entry: &Entry| {
        let layout = &entry.outcome.layout;
        json!({
            "method": entry.settings.method.name(),
            "coverage": entry.coverage,
            "seconds": entry.seconds,
            "plates": layout.plates.len(),
            "placed": layout.placements().count(),
            "curve": entry.curve(),
        })
    };
    let best = winner(entries).map(|index| entries[index].settings.method.name());
    format!(
        "{:#}",
        json!({ "methods": entries.iter().map(entry).collect::<Vec<_>>(), "best": best, "taken": taken.settings.method.name() })
    )
}
