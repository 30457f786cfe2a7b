//! `vatnest orient`, and `--orient` while packing.

use crate::support::{QUICK, Scratch, number};
use serde_json::json;

const METRICS: [&str; 7] =
    ["staircase_mm3", "overhang_mm2", "support_mm3", "height_mm", "footprint_mm2", "peak_section_mm2", "build_seconds"];

/// The thin wedge is 7 mm high as loaded, and lower than this on its side.
const HEIGHT_ON_ITS_SIDE: f64 = 2.75;

fn scratch_with_thin_wedge() -> Scratch {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 3.0, 30.0);
    scratch
}

#[test]
fn orient_reports_its_figures_and_writes_a_part_that_needs_no_more_rotating() {
    let scratch = scratch_with_thin_wedge();

    let report = scratch.run("orient wedge.stl --objective height --layer 0.05 --starts 3 --json -o low.stl").json();

    for metrics in [&report["metrics"], &report["as_loaded"], &report["candidates"][1]["metrics"]] {
        for field in METRICS {
            assert!(metrics[field].is_f64(), "{field} in {metrics}");
        }
    }
    assert!((number(&report["as_loaded"]["height_mm"]) - 7.0).abs() < 1e-5);
    assert!((number(&report["as_loaded"]["footprint_mm2"]) - 45.0).abs() < 1e-5);
    assert!(number(&report["metrics"]["height_mm"]) < HEIGHT_ON_ITS_SIDE);
    assert!(number(&report["first_layer"]) <= 0.05);

    let again = scratch.run("orient low.stl --objective height --json").json();
    assert_eq!(again["up"], json!([0.0, 0.0, 1.0]));
}

#[test]
fn pack_orients_a_part_and_gives_its_plates_estimates() {
    let scratch = scratch_with_thin_wedge();

    scratch.run("pack wedge.stl --orient height --goal hours --max-section 30% -o out.json");

    let plate = &scratch.json("out.json")["plates"][0];
    assert!(number(&plate["height"]) < HEIGHT_ON_ITS_SIDE);
    for field in ["build_seconds", "resin_ml", "cost"] {
        assert!(number(&plate[field]) > 0.0, "{field}");
    }
}

#[test]
fn orienting_keeps_to_a_limit_on_cured_area() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 40.0, 30.0);

    scratch.run(&format!("pack wedge.stl --orient height --max-section 300 {QUICK} -o out.json")).assert_success();

    assert!(number(&scratch.json("out.json")["plates"][0]["peak_section_mm2"]) <= 300.0);
}

#[test]
fn orient_says_why_and_turns_a_marked_side_up() {
    let scratch = scratch_with_thin_wedge();

    let unmarked = scratch.run("orient wedge.stl --json").json();
    assert_eq!(unmarked["up"], json!([0.0, 0.0, 1.0]));
    assert_eq!(unmarked["reason"], "base");

    let marked = scratch.run("orient wedge.stl --keep-free -z --objective height --json").json();
    assert!(number(&marked["up"][2]) < -0.7);
    assert_eq!(marked["reason"], "keep_free");

    scratch.run("orient wedge.stl --keep-free inside").assert_stderr_has("should be hollow, none, or sides");
}

#[test]
fn a_side_to_keep_free_comes_from_a_list_or_an_option_and_reaches_the_placements() {
    let scratch = scratch_with_thin_wedge();
    scratch.write("parts.csv", "file,name,keep free\nwedge.stl,own,bottom\nwedge.stl,plain,\n");

    let outcome = scratch.run(&format!("pack parts.csv --keep-free top {QUICK} -o out.csv"));

    outcome.assert_stderr_has("own: as it stands, supports or the platform may touch");
    let placements = scratch.text("out.csv");
    let row_of = |name: &str| placements.lines().find(|row| row.contains(name)).unwrap();
    let column = row_of("plate,").split(',').position(|title| title == "keep free").unwrap();
    let side_of = |name: &str| row_of(name).split(',').nth(column).unwrap();
    assert_eq!([side_of(",own,"), side_of(",plain,")], ["bottom", "top"]);
}
