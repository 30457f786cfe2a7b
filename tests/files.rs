//! Files in and out, through the real program.
#![allow(clippy::unwrap_used)]

mod common;

use common::{QUICK, Scratch, placed};
use serde_json::{Value, json};
use std::io::Write;

/// Two tetrahedra, 40 mm apart, as two objects.
const PAIR: &str = "o left\nv 0 0 0\nv 20 0 0\nv 0 12 0\nv 0 0 9\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n\
                    o right\nv 60 0 0\nv 80 0 0\nv 60 12 0\nv 60 0 9\nf 5 7 6\nf 5 6 8\nf 5 8 7\nf 6 7 8\n";

fn names(scratch: &Scratch, line: &str) -> Vec<String> {
    let ran = scratch.run(&format!("pack {line} {QUICK} -o out.json"));
    assert_eq!(ran.status, 0, "{}", ran.err);
    let layout = scratch.json("out.json");
    let mut names: Vec<String> = placed(&layout).iter().map(|part| part["name"].as_str().unwrap().to_owned()).collect();
    names.sort();
    names
}

#[test]
fn inspect_goes_by_content_and_gives_each_objects_figures() {
    let scratch = Scratch::new();
    scratch.write("pair.stl", PAIR);
    let found: Value = serde_json::from_str(&scratch.run("inspect pair.stl --json").out).unwrap();
    let object = |name: &str| json!({ "name": name, "triangles": 4, "size": [20.0, 12.0, 9.0], "volume": 360.0, "closed": true, "footprint_area": 120.0, "holes": 0 });
    assert_eq!(
        found,
        json!({ "size": [80.0, 12.0, 9.0], "objects": [object("pair/left"), object("pair/right")], "warnings": [] })
    );
    assert!(scratch.run("inspect pair.stl").out.starts_with("2 objects, 80 × 12 × 9.0 mm in all"));
}

#[test]
fn objects_are_parts_unless_grouped_and_shells_only_if_split() {
    let scratch = Scratch::new();
    scratch.write("pair.obj", PAIR);
    scratch.write("both.obj", PAIR.replace("o right\n", ""));
    assert_eq!(names(&scratch, "pair.obj both.obj"), ["both", "pair/left", "pair/right"]);
    assert_eq!(names(&scratch, "pair.obj --group"), ["pair"]);
    assert_eq!(names(&scratch, "both.obj --split"), ["both/1", "both/2"]);
}

#[test]
fn a_tiny_part_gets_a_warning_that_names_units() {
    let scratch = Scratch::new();
    scratch.write("pair.obj", PAIR.replace(" 20", " 2").replace(" 80", " 62").replace(" 12", " 1").replace(" 9", " 1"));
    assert!(scratch.run("pack pair.obj").err.contains("--units inch"));
    let ran = scratch.run("pack pair.obj --units inch --platform 100x100 -o out.json");
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    assert!(
        (scratch.json("out.json")["plates"][0]["coverage"].as_f64().unwrap() - 2.0 * 25.4 * 25.4 / 1e4).abs() < 1e-6
    );
}

#[test]
fn a_3mf_keeps_its_layout_and_more_parts_go_round_it() {
    let scratch = Scratch::new();
    scratch.write("pair.obj", PAIR);
    scratch.write_wedge("rush.stl", 30.0, 20.0);
    names(&scratch, "pair.obj -o monday.3mf");
    assert_eq!(names(&scratch, "monday.3mf rush.stl --keep-layout"), ["monday/pair/left", "monday/pair/right", "rush"]);
    for part in placed(&scratch.json("out.json")) {
        let stays = part["transform"]
            == json!([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]);
        assert_eq!((stays, part["locked"] == true), (part["name"] != "rush", part["name"] != "rush"), "{part}");
    }
}

#[test]
fn input_past_a_limit_is_refused_by_name_and_cause() {
    let scratch = Scratch::new();
    // Sparse, so that they take no room.
    for (name, size) in [("vast.stl", 3u64 << 30), ("many.stl", 84 + 50 * 21_000_000), ("long.csv", 40 << 20)] {
        std::fs::File::create(scratch.path(name)).unwrap().set_len(size).unwrap();
    }
    let mut bomb = zip::ZipWriter::new(std::fs::File::create(scratch.path("bomb.3mf")).unwrap());
    bomb.start_file("3D/3dmodel.model", zip::write::SimpleFileOptions::default()).unwrap();
    bomb.write_all(&vec![b' '; 40 << 20]).unwrap();
    bomb.finish().unwrap();
    scratch.write("stub.stl", [&[0; 80][..], &[9, 0, 0, 0], &[1; 30]].concat());
    scratch.write("crowd.csv", "width,height,quantity\n1,1,90000\n2,2,90000");
    for (name, cause) in [
        ("vast.stl", "the limit is 2048 MB"),
        ("many.stl", "20 million triangles"),
        ("long.csv", "the limit is 32 MB"),
        ("bomb.3mf", "200 times its size"),
        ("stub.stl", "cut short"),
        ("crowd.csv", "the limit is 100000"),
    ] {
        let ran = scratch.run(&format!("pack {name} -o out.json"));
        assert!(ran.status == 1 && ran.err.contains(name) && ran.err.contains(cause), "{name}: {}", ran.err);
    }
}
