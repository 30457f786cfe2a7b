//! Outputs that cannot be written, and the files that earlier exports have left.

use crate::support::{QUICK, Scratch};
use std::fs;

/// A list of two lids, of which a plate holds only one.
const TWO_LARGE_LIDS: &str = "# platform 100 100\nname,width,height,quantity\nlid,80,80,2";

#[test]
fn an_output_may_not_be_an_input_or_lie_in_a_missing_folder() {
    let scratch = Scratch::new();
    scratch.write_wedge("good.stl", 40.0, 30.0);

    scratch.run("pack good.stl -o good.stl").assert_stderr_has("own inputs");
    scratch.run("pack good.stl -o nowhere/out.stl").assert_stderr_has("folder does not exist");
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_search() {
    let scratch = Scratch::new();
    scratch.write("kit.csv", "# platform 100 100\nname,width,height,quantity,kit\nlid,80,80,2,set");
    scratch.write_wedge("wedge.stl", 60.0, 40.0);
    for folder in ["folder.3mf", "plates-2.svg", "copies-2-01.1-lid.stl", "page.html", "layers-1.dxf"] {
        fs::create_dir(scratch.path(folder)).unwrap();
    }

    scratch.write("kept.json", "");
    let mut permissions = scratch.path("kept.json").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path("kept.json"), permissions).unwrap();

    // Each search would fail with other words, if it came to that.
    for (command, words) in [
        ("pack kit.csv --method nfp -o folder.3mf", "folder.3mf: cannot be written"),
        ("pack kit.csv --method nfp -o kept.json", "kept.json: cannot be written: it is read-only"),
        ("pack kit.csv --method nfp -o plates.svg", "plates-2.svg: cannot be written"),
        ("pack kit.csv --method nfp --stl-per-part -o copies.stl", "lid.stl: cannot be written"),
        ("compare kit.csv --methods nfp -o page.html", "page.html: cannot be written"),
        ("orient missing.stl -o kept.json", "kept.json: cannot be written"),
        ("foil missing.stl -o layers.dxf", "layers-1.dxf: cannot be written"),
    ] {
        let outcome = scratch.run(command);
        outcome.assert_status(1);
        outcome.assert_stderr_has(words);
    }
}

#[test]
fn an_obstacle_under_a_number_that_no_plate_has_does_no_harm() {
    let scratch = Scratch::new();
    scratch.write("job.csv", TWO_LARGE_LIDS);
    fs::create_dir(scratch.path("out-3.svg")).unwrap();

    scratch.run(&format!("pack job.csv {QUICK} -o out.svg")).assert_success();

    assert_eq!(fs::read_dir(scratch.folder()).unwrap().count(), 4, "the trials have left no litter");
}

#[test]
fn every_file_of_an_earlier_export_is_named_whatever_its_scheme() {
    let scratch = Scratch::new();
    scratch.write("job.csv", TWO_LARGE_LIDS);
    let stale = ["out.stl", "out-9.stl", "out-01.2-clip.stl", "out-3-01.1-lid.stl"];
    for name in stale.iter().chain(&["out-final.stl"]) {
        scratch.write(name, "");
    }

    for command in ["pack job.csv", "pack job.csv --stl-per-part", "compare job.csv --methods relax"] {
        let outcome = scratch.run(&format!("{command} --time 0.1 -o out.stl"));

        for name in stale {
            outcome.assert_stderr_has(&format!("{name}: it was there before"));
        }
        assert!(!outcome.stderr.contains("final"), "{}", outcome.stderr);
    }
}

#[test]
fn neither_a_file_just_written_nor_an_input_is_called_stale() {
    let scratch = Scratch::new();
    scratch.write_wedge("part-7.stl", 40.0, 30.0);

    assert_eq!(scratch.run("pack part-7.stl -o part.stl -o ./part-2.stl").stderr, "");
}

#[test]
fn the_layers_of_an_earlier_foil_plan_are_named() {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 60.0, 40.0);
    scratch.write("layer-003.svg", "");

    let outcome = scratch.run("foil wedge.stl --layer 3.5 -o layer.svg");

    assert_eq!(outcome.stderr, "warning: layer-003.svg: it was there before, and is no part of this export\n");
}
