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
