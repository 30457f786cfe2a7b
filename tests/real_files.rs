//! Files as real programs save them, against figures that other libraries computed.
#![allow(clippy::unwrap_used)]

mod common;

use common::Scratch;
use serde_json::Value;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// How the program's answer differs from one row of expected.tsv.
fn differences(folder: &Path, row: &HashMap<&str, &str>) -> Vec<String> {
    let ran = Scratch::new().command().args(["inspect", "--json"]).arg(folder.join(row["file"])).output().unwrap();
    let (said, mut differences) = (String::from_utf8_lossy(&ran.stderr), Vec::new());
    if row["outcome"] == "clear error" || !ran.status.success() {
        let is_as_expected =
            row["outcome"] == "clear error" && ran.status.code() == Some(1) && said.contains(row["file"]);
        return if is_as_expected { differences } else { vec![format!("{}: {said}", ran.status)] };
    }
    let found: Value = serde_json::from_slice(&ran.stdout).unwrap();
    let objects = found["objects"].as_array().unwrap();
    let total = |field: &str| objects.iter().map(|object| object[field].as_f64().unwrap()).sum::<f64>();
    let side = |axis: usize| found["size"][axis].as_f64().unwrap();
    for (column, value, tolerance) in [
        ("objects", objects.len() as f64, 0.0),
        ("triangles", total("triangles"), 0.0),
        ("bbox_x_mm", side(0), 2e-5),
        ("bbox_y_mm", side(1), 2e-5),
        ("bbox_z_mm", side(2), 2e-5),
        ("volume_mm3", total("volume"), 2e-5),
    ] {
        if row[column] != "n/a" && (value / row[column].parse::<f64>().unwrap() - 1.0).abs() > tolerance {
            differences.push(format!("{column} is {value}, not {}", row[column]));
        }
    }
    let warnings = found["warnings"].as_array().unwrap().iter().map(|warning| warning.as_str().unwrap());
    let (of_units, others): (Vec<&str>, Vec<&str>) = warnings.partition(|warning| warning.contains("--units"));
    let checks = [
        ("closed", objects.iter().all(|object| object["closed"] == true) == row["closed"].starts_with("yes")),
        ("warnings", others.is_empty() == (row["outcome"] == "loads")),
        (
            "likely unit",
            row["likely_unit"] != "inches" || of_units.iter().any(|warning| warning.contains("--units inch")),
        ),
    ];
    differences.extend(checks.iter().filter(|check| !check.1).map(|check| format!("{}: {said}", check.0)));
    differences
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn every_mesh_file_gives_its_expected_outcome_and_figures() {
    let folder = PathBuf::from(std::env::var_os("VATNEST_TEST_DATA").unwrap()).join("formats");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let (header, lines) = table.split_once('\n').unwrap();
    let rows: Vec<HashMap<_, _>> =
        lines.lines().map(|line| header.split('\t').zip(line.split('\t')).collect()).collect();
    let wrong: Vec<_> =
        rows.iter().map(|row| (row["file"], differences(&folder, row))).filter(|found| !found.1.is_empty()).collect();
    assert!(rows.len() > 50 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn every_outline_file_gives_its_expected_figures() {
    let folder = PathBuf::from(std::env::var_os("VATNEST_TEST_DATA").unwrap()).join("outlines");
    let (table, mut wrong) = (std::fs::read_to_string(folder.join("expected.tsv")).unwrap(), Vec::new());
    let (header, lines) = table.split_once('\n').unwrap();
    for row in lines.lines().map(|line| header.split('\t').zip(line.split('\t')).collect::<HashMap<_, _>>()) {
        let units = if row["units"].contains("numbers are mm") { &["--units", "mm"][..] } else { &[] };
        let ran = Scratch::new()
            .command()
            .args(["inspect", "--json"])
            .args(units)
            .arg(folder.join(row["file"]))
            .output()
            .unwrap();
        let (found, said) =
            (serde_json::from_slice::<Value>(&ran.stdout).unwrap_or_default(), String::from_utf8_lossy(&ran.stderr));
        let objects = found["objects"].as_array().cloned().unwrap_or_default();
        let total = |field: &str| objects.iter().map(|object| object[field].as_f64().unwrap()).sum::<f64>();
        let expected = |column: &str| row[column].parse::<f64>().unwrap();
        for (column, value, tolerance) in [
            ("outer_outlines", objects.len() as f64, 0.0),
            ("holes", total("holes"), 0.0),
            ("width_mm", found["size"][0].as_f64().unwrap_or(0.0), 0.1),
            ("height_mm", found["size"][1].as_f64().unwrap_or(0.0), 0.1),
            ("area_less_holes_mm2", total("footprint_area"), 0.005 * expected("area_less_holes_mm2")),
        ] {
            wrong.extend(
                ((value - expected(column)).abs() > tolerance)
                    .then(|| format!("{}: {column} is {value}; {said}", row["file"])),
            );
        }
        let is_unsettled = row["size_mm_if_read_at_96_per_inch"] != "-";
        wrong.extend((is_unsettled && !said.contains("--dpi")).then(|| format!("{}: no warning", row["file"])));
    }
    assert!(lines.lines().count() > 20 && wrong.is_empty(), "{wrong:#?}");
}
