//! `vatnest inspect`.

use crate::support::{Scratch, TWO_TETRAHEDRA};
use serde_json::{Value, json};

fn tetrahedron(name: &str) -> Value {
    json!({
        "name": name,
        "triangles": 4,
        "size": [20.0, 12.0, 9.0],
        "volume": 360.0,
        "closed": true,
        "footprint_area": 120.0,
        "holes": 0,
    })
}

#[test]
fn inspect_goes_by_content_and_gives_each_objects_figures() {
    let scratch = Scratch::new();
    // The content is OBJ, whatever the name says.
    scratch.write("pair.stl", TWO_TETRAHEDRA);

    let objects = [tetrahedron("pair/left"), tetrahedron("pair/right")];
    let expected = json!({ "size": [80.0, 12.0, 9.0], "objects": objects, "warnings": [] });
    assert_eq!(scratch.run("inspect pair.stl --json").json(), expected);

    let in_words = scratch.run("inspect pair.stl").stdout;
    assert!(in_words.starts_with("2 objects, 80 × 12 × 9.0 mm in all"), "{in_words}");
}

#[test]
fn an_open_mesh_is_closed_and_measured_on_request() {
    let scratch = Scratch::new();
    scratch.write("scan.obj", "v 0 0 0\nv 20 0 0\nv 0 12 0\nv 0 0 9\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
    assert_eq!(scratch.run("inspect scan.obj --json").json()["objects"][0]["closed"], false);

    let closed = scratch.run("inspect scan.obj --close-holes --json").json();

    assert_eq!(closed["objects"][0]["closed"], true);
    assert_eq!(closed["objects"][0]["volume"], 360.0);
    assert_eq!(closed["warnings"], json!(["closed 1 hole, up to 20 mm across"]));
}
