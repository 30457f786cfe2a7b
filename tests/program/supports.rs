//! Supports, rafts and labels, from the options and a parts list to the files that are written.

use crate::support::{Outcome, QUICK, Scratch, in_repository, list, number, placed, python};
use serde_json::Value;

/// A tetrahedron 9 mm high that stands on its point, so that it cannot be built without supports.
const SPINNING_TOP: &str = "v 0 0 9\nv 14 0 9\nv 0 12 9\nv 4 4 0\nf 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\n";

/// A machine for each structure: pillars on a raft, and walls.
const PILLARS: &str = "--machine form4";
const WALLS: &str = "--platform 120x90";

fn scratch_with_inputs() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("top.obj", SPINNING_TOP);
    scratch.write_wedge("wedge.stl", 20.0, 15.0);
    scratch
}

/// Packs, which has to succeed, and writes `out.json` too.
fn pack(scratch: &Scratch, arguments: &str) -> Outcome {
    let outcome = scratch.run(&format!("pack {arguments} {QUICK} -o out.json"));
    outcome.assert_success();
    outcome
}

/// How far the part of this name is moved up from where its file has it.
fn rise_of(name: &str, layout: &Value) -> f64 {
    let part = placed(layout).into_iter().find(|part| part["name"] == name).unwrap();
    number(&part["transform"][2][3])
}

#[test]
fn only_a_part_that_needs_supports_is_lifted_unless_a_lift_is_given() {
    let scratch = scratch_with_inputs();

    let outcome = pack(&scratch, &format!("top.obj wedge.stl {PILLARS} --supports medium"));
    outcome.assert_stdout_has("which --time does not count");

    // The wedge's file has its base at z = 2.
    let layout = scratch.json("out.json");
    assert_eq!((rise_of("top", &layout), rise_of("wedge", &layout)), (5.0, -2.0));
    assert!(number(&layout["plates"][0]["support_ml"]) > 0.0);

    pack(&scratch, &format!("top.obj wedge.stl {PILLARS} --supports medium --lift 7"));
    let layout = scratch.json("out.json");
    assert_eq!((rise_of("top", &layout), rise_of("wedge", &layout)), (7.0, 5.0));
    assert!((number(&layout["plates"][0]["height"]) - 16.0).abs() < 1e-6);
}

#[test]
fn a_rows_own_supports_lift_and_label_outrank_the_options() {
    let scratch = scratch_with_inputs();
    let rows = "usual,top.obj,,,\nhigh,top.obj,heavy,8,C-101\nbare,top.obj,no,,\nbrought,top.obj,own,,";
    scratch.write("list.csv", format!("name,file,supports,lift,label\n{rows}"));

    pack(&scratch, &format!("list.csv {PILLARS} --supports light --lift 4 --labels"));

    let layout = scratch.json("out.json");
    assert_eq!(["usual", "high", "bare", "brought"].map(|name| rise_of(name, &layout)), [4.0, 8.0, 0.0, 0.0]);

    let mut labels: Vec<&str> = placed(&layout).iter().map(|part| part["label"].as_str().unwrap()).collect();
    labels.sort_unstable();
    assert_eq!(labels, ["1", "3", "4", "C-101"]);
}

#[test]
fn a_project_and_a_csv_give_the_same_plate_again() {
    let scratch = scratch_with_inputs();
    scratch.write("list.csv", "name,file,quantity,mirrored,up x,up y,up z,twist\ntop,top.obj,2,yes,1,2,4,25");
    pack(&scratch, &format!("list.csv {PILLARS} --supports heavy --lift 4 --labels -o out.csv -o first.stl"));
    let first = scratch.json("out.json");

    pack(&scratch, &format!("out.csv {PILLARS} --labels -o second.stl -o job.vatnest"));
    let second = scratch.json("out.json");
    for field in ["support_ml", "height"] {
        assert!((number(&first["plates"][0][field]) - number(&second["plates"][0][field])).abs() < 1e-3, "{field}");
    }
    assert_eq!(scratch.bytes("first.stl").len(), scratch.bytes("second.stl").len());
    assert!(list(&second["conflicts"]).is_empty());

    // The project's supports are up to date, so none is grown.
    let outcome = pack(&scratch, "job.vatnest -o third.stl");
    assert!(!outcome.stdout.contains("--time does not count"), "{}", outcome.stdout);
    assert!(scratch.bytes("second.stl") == scratch.bytes("third.stl"));
}

#[test]
fn supports_off_takes_a_projects_supports_away() {
    let scratch = scratch_with_inputs();
    pack(&scratch, "top.obj --supports medium -o job.vatnest");

    pack(&scratch, "job.vatnest --supports off");

    let layout = scratch.json("out.json");
    assert_eq!((rise_of("top", &layout), number(&layout["plates"][0]["support_ml"])), (0.0, 0.0));
}

#[test]
fn an_overhanging_part_that_goes_to_a_slicer_with_neither_supports_nor_room_is_named() {
    let scratch = scratch_with_inputs();
    let is_warned_of = |arguments: &str| pack(&scratch, arguments).stderr.contains("top needs supports");

    assert!(is_warned_of("top.obj wedge.stl -o out.3mf"));
    assert!(!is_warned_of("top.obj -o out.3mf --supports light"));
    assert!(!is_warned_of("top.obj -o out.3mf --support-allowance 3"));
    assert!(!is_warned_of("top.obj -o out.svg"));
}

#[test]
fn a_part_that_is_not_fully_held_is_named_and_the_status_stays() {
    let scratch = scratch_with_inputs();

    let outcome = pack(&scratch, "top.obj --supports medium --keep-free bottom");

    outcome.assert_stderr_has("warning: top: it begins in the air");
    assert!(number(&placed(&scratch.json("out.json"))[0]["supports"]["flaws"]) > 0.0);
}

#[test]
fn options_for_supports_that_can_do_nothing_are_named() {
    let scratch = scratch_with_inputs();
    scratch.write("lids.csv", "name,width,height\nlid,20,20");
    scratch.write("tops.csv", "name,file,lift,label\ntop,top.obj,3,C-101");

    for (arguments, words) in [
        ("lids.csv --supports light", "--supports changes nothing"),
        ("lids.csv --labels", "--labels changes nothing"),
        ("top.obj --lift 3", "--lift changes nothing"),
        ("tops.csv --supports light --lift 3", "--lift changes nothing"),
        ("top.obj --merge-rafts", "--merge-rafts changes nothing"),
        ("tops.csv", "the parts' own lifts change nothing"),
        ("tops.csv", "the parts' labels are not built"),
    ] {
        pack(&scratch, arguments).assert_stderr_has(words);
    }

    let outcome = pack(&scratch, &format!("top.obj {PILLARS} --supports light --lift 3 --labels --merge-rafts"));
    assert_eq!(outcome.stderr, "");
}

#[test]
fn the_test_plate_is_a_few_millilitres_that_are_labelled_and_fully_held() {
    for machine in [PILLARS, WALLS] {
        let scratch = Scratch::new();
        assert_eq!(pack(&scratch, &format!("--test-plate {machine} -o out.stl")).stderr, "");

        let layout = scratch.json("out.json");
        assert_eq!((list(&layout["plates"]).len(), placed(&layout).len()), (1, 6));
        assert!(placed(&layout).iter().all(|part| part["label"].is_string() && part["supports"]["flaws"] == 0));
        assert!(number(&layout["resin_ml"]) < 8.0, "{}", layout["resin_ml"]);
    }
}

#[test]
#[ignore = "needs a Python with scipy and trimesh in VATNEST_PYTHON"]
fn the_independent_judge_finds_a_supported_plate_of_either_structure_printable() {
    let judge = |scratch: &Scratch, arguments: &str| {
        let mut command = python();
        command.arg(in_repository("benches/printable.py")).args(arguments.split(' ')).current_dir(scratch.folder());
        Outcome::of(&mut command)
    };

    let scratch = scratch_with_inputs();
    scratch.write("job.csv", "file,quantity\ntop.obj,3\nwedge.stl,2");

    for machine in [PILLARS, WALLS] {
        pack(&scratch, &format!("job.csv {machine} --supports medium --lift 5 --labels -o out.stl"));
        judge(&scratch, "out.stl --job job.csv --layout out.json").assert_success();

        pack(&scratch, &format!("--test-plate {machine} -o out.stl"));
        judge(&scratch, "out.stl").assert_success();
    }
}

#[test]
#[ignore = "needs a Python with lib3mf and trimesh in VATNEST_PYTHON"]
fn strict_readers_take_a_supported_plate_with_mirrored_parts() {
    let scratch = scratch_with_inputs();
    scratch
        .write("job.csv", "name,file,quantity,mirrored\nleft,top.obj,2,yes\nright,top.obj,1,no\nflat,wedge.stl,1,yes");

    for machine in [PILLARS, WALLS] {
        let job = format!("job.csv {machine} --supports medium --labels");
        pack(&scratch, &format!("{job} -o out.3mf -o out.stl"));
        pack(&scratch, &format!("{job} --one-object --stl-per-part -o one.3mf -o one.stl"));

        Outcome::of(python().arg(in_repository("tests/read_meshes.py")).arg(scratch.folder())).assert_success();
    }
}
