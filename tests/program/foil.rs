//! `vatnest foil`.

use crate::support::{Scratch, number};
use serde_json::json;

#[test]
fn the_plan_is_in_the_files_coordinates_and_wastes_less_than_the_baseline() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 60.0, 40.0);

    let options = "--band-width 12 --clamp 0 --layer 3.5 --origin midpoint";
    let plan = scratch.run(&format!("foil wedge.stl {options} --json -o cuts.csv -o l.svg -o l.dxf")).json();

    assert_eq!(plan["origin"], json!([35.0, 25.0]));
    assert_eq!(plan["layers"][0]["z"], json!(3.75));
    assert_eq!(plan["layers"][1]["z"], json!(7.25));
    assert!(plan["layers"][0]["bands"][0]["from"][1].is_f64());
    assert!(number(&plan["waste_mm2"]) < number(&plan["baseline_waste_mm2"]));

    for name in ["cuts.csv", "l-1.svg", "l-2.dxf"] {
        assert!(scratch.has(name), "{name}");
    }
}

#[test]
fn a_size_of_zero_or_a_mesh_for_output_is_refused() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 60.0, 40.0);

    for options in ["--band-width 0", "--layer 0", "-o plan.stl"] {
        scratch.run(&format!("foil wedge.stl {options}")).assert_status(2);
    }
}
