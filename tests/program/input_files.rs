//! How files become parts, and how bad ones are refused.

use crate::support::{QUICK, Scratch, TWO_TETRAHEDRA, number, placed, text};
use serde_json::json;
use std::fs::File;
use std::io::Write;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const MEGABYTE: u64 = 1 << 20;

/// Packs into `out.json`, and returns the names of the placed parts in alphabetical order.
fn packed_names(scratch: &Scratch, arguments: &str) -> Vec<String> {
    scratch.run(&format!("pack {arguments} {QUICK} -o out.json")).assert_success();

    let layout = scratch.json("out.json");
    let mut names: Vec<String> = placed(&layout).iter().map(|part| text(&part["name"]).to_owned()).collect();
    names.sort();
    names
}

/// The file is sparse, so that it takes no room.
fn write_zeros(scratch: &Scratch, name: &str, bytes: u64) {
    File::create(scratch.path(name)).unwrap().set_len(bytes).unwrap();
}

/// Writes a 3MF whose model is so many spaces, which compress to almost nothing.
fn write_blank_3mf(scratch: &Scratch, name: &str, bytes: u64) {
    let mut archive = ZipWriter::new(File::create(scratch.path(name)).unwrap());
    archive.start_file("3D/3dmodel.model", SimpleFileOptions::default()).unwrap();
    archive.write_all(&vec![b' '; bytes as usize]).unwrap();
    archive.finish().unwrap();
}

#[test]
fn objects_are_parts_unless_grouped_and_shells_only_if_split() {
    let scratch = Scratch::new();
    scratch.write("pair.obj", TWO_TETRAHEDRA);
    scratch.write("both.obj", TWO_TETRAHEDRA.replace("o right\n", ""));

    assert_eq!(packed_names(&scratch, "pair.obj both.obj"), ["both", "pair/left", "pair/right"]);
    assert_eq!(packed_names(&scratch, "pair.obj --group"), ["pair"]);
    assert_eq!(packed_names(&scratch, "both.obj --split"), ["both/1", "both/2"]);
}

#[test]
fn a_tiny_part_gets_a_warning_that_names_units() {
    // Each tetrahedron shrinks to 2 × 1 × 1, so that its footprint is one square unit.
    let tiny = TWO_TETRAHEDRA.replace(" 20", " 2").replace(" 80", " 62").replace(" 12", " 1").replace(" 9", " 1");
    let scratch = Scratch::new();
    scratch.write("pair.obj", tiny);

    scratch.run("pack pair.obj").assert_stderr_has("--units inch");

    let in_inches = scratch.run("pack pair.obj --units inch --platform 100x100 -o out.json");
    in_inches.assert_success();
    assert_eq!(in_inches.stderr, "");
    let coverage = number(&scratch.json("out.json")["plates"][0]["coverage"]);
    assert!((coverage - 2.0 * 25.4 * 25.4 / 1e4).abs() < 1e-6);
}

#[test]
fn a_3mf_keeps_its_layout_and_more_parts_go_round_it() {
    let scratch = Scratch::new();
    scratch.write("pair.obj", TWO_TETRAHEDRA);
    scratch.write_wedge("rush.stl", 30.0, 20.0);
    packed_names(&scratch, "pair.obj -o monday.3mf");

    let names = packed_names(&scratch, "monday.3mf rush.stl --keep-layout");

    assert_eq!(names, ["monday/pair/left", "monday/pair/right", "rush"]);
    let identity = json!([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]);
    for part in placed(&scratch.json("out.json")) {
        let is_from_the_3mf = part["name"] != "rush";
        assert_eq!(part["transform"] == identity, is_from_the_3mf, "{part}");
        assert_eq!(part["locked"] == true, is_from_the_3mf, "{part}");
    }
}

#[test]
fn a_bad_file_is_named_and_nothing_is_written() {
    let scratch = Scratch::new();
    scratch.write_wedge("good.stl", 40.0, 30.0);
    scratch.write("bad.stl", "solid\nfacet\nvertex 1 2 x");
    scratch.write("job.csv", "file\ngood.stl\ngone.stl");

    let outcome = scratch.run("pack good.stl bad.stl job.csv -o out.json");

    outcome.assert_status(1);
    outcome.assert_stderr_has("bad.stl: line 3");
    outcome.assert_stderr_has("job.csv: row 3");
    outcome.assert_stderr_has("gone.stl: no such file");
    assert!(!scratch.has("out.json"));
}

#[test]
fn input_past_a_limit_is_refused_by_name_and_cause() {
    let scratch = Scratch::new();
    write_zeros(&scratch, "vast.stl", 3072 * MEGABYTE);
    write_zeros(&scratch, "many.stl", 84 + 50 * 21_000_000);
    write_zeros(&scratch, "long.csv", 40 * MEGABYTE);
    write_blank_3mf(&scratch, "bomb.3mf", 40 * MEGABYTE);
    // This STL's header promises nine triangles, and less than one follows.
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
        let outcome = scratch.run(&format!("pack {name} -o out.json"));
        outcome.assert_status(1);
        outcome.assert_stderr_has(name);
        outcome.assert_stderr_has(cause);
    }
}
