//! Files as real programs save them, against figures that other libraries computed.
//!
//! Each folder of such files has a table, `expected.tsv`, with a row for each file. A test gathers the differences from
//! all the rows before it fails, so that one run shows them all.

use crate::support::{Outcome, Scratch, data_folder, list, number, text, total};
use serde_json::Value;
use std::collections::HashMap;
use std::path::Path;

/// The cells of one row of a table, by the names of their columns.
type Row = HashMap<String, String>;

/// A mesh's lengths and volume may differ from the table's by this share.
const MESH_TOLERANCE: f64 = 2e-5;

/// The table adds up all shells, and this file has two that lie wholly within its main one. They add no material.
const FILE_WITH_BURIED_SHELLS: &str = "obj/real_part_quads_crlf.obj";
/// The sum of their volumes, in mm³, as trimesh gives them.
const BURIED_VOLUME: f64 = 10.93;
/// An outline's lengths may differ by this much, in mm.
const LENGTH_TOLERANCE: f64 = 0.1;
/// An outline's area may differ by this share.
const AREA_TOLERANCE: f64 = 0.005;

fn expected_rows(folder: &Path) -> Vec<Row> {
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let (header, body) = table.split_once('\n').unwrap();

    let row = |line: &str| header.split('\t').map(str::to_owned).zip(line.split('\t').map(str::to_owned)).collect();
    body.lines().map(row).collect()
}

fn figure(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn inspect(file: &Path, options: &[&str]) -> Outcome {
    let scratch = Scratch::new();
    Outcome::of(scratch.command().args(["inspect", "--json"]).args(options).arg(file))
}

/// Fails with every difference that `differences_of` finds in any of the rows.
fn assert_no_differences(rows: &[Row], differences_of: impl Fn(&Row) -> Vec<String>) {
    let mut all = Vec::new();
    for row in rows {
        for difference in differences_of(row) {
            all.push(format!("{}: {difference}", row["file"]));
        }
    }
    assert!(all.is_empty(), "{all:#?}");
}

fn mesh_differences(folder: &Path, row: &Row) -> Vec<String> {
    let outcome = inspect(&folder.join(&row["file"]), &[]);
    let should_be_refused = row["outcome"] == "clear error";

    if should_be_refused && outcome.status == 1 && outcome.stderr.contains(&row["file"]) {
        return Vec::new();
    }
    if should_be_refused || outcome.status != 0 {
        return vec![format!("exit status {}: {}", outcome.status, outcome.stderr)];
    }

    let report = outcome.json();
    [differences_in_mesh_figures(&report, row), differences_in_mesh_warnings(&report, row)].concat()
}

fn differences_in_mesh_figures(report: &Value, row: &Row) -> Vec<String> {
    let objects = list(&report["objects"]);
    let buried_volume = if row["file"] == FILE_WITH_BURIED_SHELLS { BURIED_VOLUME } else { 0.0 };
    let mut differences = Vec::new();

    for (column, value, tolerance) in [
        ("objects", objects.len() as f64, 0.0),
        ("triangles", total(objects, "triangles"), 0.0),
        ("bbox_x_mm", number(&report["size"][0]), MESH_TOLERANCE),
        ("bbox_y_mm", number(&report["size"][1]), MESH_TOLERANCE),
        ("bbox_z_mm", number(&report["size"][2]), MESH_TOLERANCE),
        ("volume_mm3", total(objects, "volume") + buried_volume, MESH_TOLERANCE),
    ] {
        if row[column] != "n/a" && (value / figure(row, column) - 1.0).abs() > tolerance {
            differences.push(format!("{column} is {value}, not {}", row[column]));
        }
    }

    let is_closed = objects.iter().all(|object| object["closed"] == true);
    if is_closed != row["closed"].starts_with("yes") {
        differences.push(format!("closed is {is_closed}, not {}", row["closed"]));
    }
    differences
}

fn differences_in_mesh_warnings(report: &Value, row: &Row) -> Vec<String> {
    let warnings: Vec<&str> = list(&report["warnings"]).iter().map(text).collect();
    let mut differences = Vec::new();

    // A file that is sound may still get a warning about its units.
    let is_sound = warnings.iter().all(|warning| warning.contains("--units"));
    if is_sound != (row["outcome"] == "loads") {
        differences.push(format!("the outcome should be {:?}, and the warnings are {warnings:?}", row["outcome"]));
    }

    let suggests_inches = warnings.iter().any(|warning| warning.contains("--units inch"));
    if row["likely_unit"] == "inches" && !suggests_inches {
        differences.push(format!("no warning suggests inches: {warnings:?}"));
    }
    differences
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn every_mesh_file_gives_its_expected_outcome_and_figures() {
    let folder = data_folder().join("formats");
    let rows = expected_rows(&folder);

    assert!(rows.len() > 50);
    assert_no_differences(&rows, |row| mesh_differences(&folder, row));
}

fn outline_differences(folder: &Path, row: &Row) -> Vec<String> {
    let options: &[&str] = if row["units"].contains("numbers are mm") { &["--units", "mm"] } else { &[] };
    let outcome = inspect(&folder.join(&row["file"]), options);

    // A file that is refused counts as one that has no outlines.
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap_or_default();
    let objects = report["objects"].as_array().cloned().unwrap_or_default();
    let mut differences = Vec::new();

    for (column, value, tolerance) in [
        ("outer_outlines", objects.len() as f64, 0.0),
        ("holes", total(&objects, "holes"), 0.0),
        ("width_mm", report["size"][0].as_f64().unwrap_or(0.0), LENGTH_TOLERANCE),
        ("height_mm", report["size"][1].as_f64().unwrap_or(0.0), LENGTH_TOLERANCE),
        ("area_less_holes_mm2", total(&objects, "footprint_area"), AREA_TOLERANCE * figure(row, "area_less_holes_mm2")),
    ] {
        if (value - figure(row, column)).abs() > tolerance {
            differences.push(format!("{column} is {value}, not {}; {}", row[column], outcome.stderr));
        }
    }

    let size_depends_on_dpi = row["size_mm_if_read_at_96_per_inch"] != "-";
    if size_depends_on_dpi && !outcome.stderr.contains("--dpi") {
        differences.push("no warning names --dpi".to_owned());
    }
    differences
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn every_outline_file_gives_its_expected_figures() {
    let folder = data_folder().join("outlines");
    let rows = expected_rows(&folder);

    assert!(rows.len() > 20);
    assert_no_differences(&rows, |row| outline_differences(&folder, row));
}
