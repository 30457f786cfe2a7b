//! Which machine a name means, and that every summary says so.

use crate::support::{QUICK, Scratch};
use serde_json::json;

#[test]
fn every_summary_names_the_machine_and_its_size() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 30.0, 20.0);

    let pack = format!("pack wedge.stl --machine mars5 {QUICK} -o out.json");
    let compare = "compare wedge.stl --machine mars5 --methods rectangles --time 0.1";
    let orient = "orient wedge.stl --machine mars5 --starts 1";
    for command in [pack.as_str(), compare, orient] {
        scratch.run(command).assert_stdout_has("Elegoo Mars 5, 143.43 × 89.6 × 150 mm");
    }

    let machine = json!({ "name": "Elegoo Mars 5", "platform": [143.43, 89.6], "height": 150.0 });
    assert_eq!(scratch.json("out.json")["machine"], machine);
    for command in [compare, orient] {
        assert_eq!(scratch.run(&format!("{command} --json")).json()["machine"], machine);
    }
}

#[test]
fn an_own_machine_that_a_presets_name_passes_over_is_named() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 30.0, 20.0);

    let mut machine: serde_json::Value = serde_json::from_str(include_str!("../stored/v2/machine.json")).unwrap();
    machine["name"] = json!("Mars 5 left");
    std::fs::create_dir_all(scratch.path("config/machines")).unwrap();
    scratch.write("config/machines/left.json", machine.to_string());

    let outcome = scratch.run(&format!("pack wedge.stl --machine mars5 {QUICK}"));

    outcome.assert_stdout_has("Elegoo Mars 5");
    outcome.assert_stderr_has("not your own Mars 5 left");
}
