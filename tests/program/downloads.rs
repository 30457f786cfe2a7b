//! Folders with variants, and STEP files, which need another program.

use crate::support::{Outcome, QUICK, Scratch, placed};
use std::process::Command;

const EMPTY_STEP: &str = "ISO-10303-21;\nEND-ISO-10303-21;\n";

fn run_without_gmsh(scratch: &Scratch, arguments: &str) -> Outcome {
    Outcome::of(scratch.command().args(arguments.split_whitespace()).env("VATNEST_GMSH", scratch.path("none")))
}

/// Has gmsh write what these lines of a script draw.
fn write_step(scratch: &Scratch, name: &str, lines: &str) {
    scratch.write("draw.geo", format!("SetFactory(\"OpenCASCADE\");\n{lines}\nSave \"drawn.step\";\n"));
    Command::new("gmsh").args(["draw.geo", "-parse_and_exit"]).current_dir(scratch.folder()).output().unwrap();
    std::fs::rename(scratch.path("drawn.step"), scratch.path(name)).unwrap();
}

fn files_in(scratch: &Scratch, folder: &str) -> usize {
    std::fs::read_dir(scratch.path(folder)).unwrap().count()
}

#[test]
fn variants_are_named_until_an_option_chooses() {
    let scratch = Scratch::new();
    scratch.write_wedge("kit/Supported/knight.stl", 30.0, 30.0);
    scratch.write_wedge("kit/Unsupported/knight.stl", 20.0, 20.0);

    scratch.run(&format!("pack kit {QUICK} -o out.json")).assert_stderr_has("give --variants");
    assert_eq!(placed(&scratch.json("out.json")).len(), 2);

    scratch
        .run(&format!("pack kit --variants supported {QUICK} -o out.json"))
        .assert_stderr_has("left out Unsupported");
    assert_eq!(placed(&scratch.json("out.json")).len(), 1);
}

#[test]
fn without_gmsh_a_step_file_says_how_to_get_it() {
    let scratch = Scratch::new();
    scratch.write("order/bracket.STP", EMPTY_STEP);
    scratch.write_wedge("order/wedge.stl", 20.0, 20.0);

    let alone = run_without_gmsh(&scratch, "pack order/bracket.STP");
    alone.assert_status(1);
    alone.assert_stderr_has("apt install gmsh");

    let among_others = run_without_gmsh(&scratch, &format!("pack order {QUICK}"));
    among_others.assert_success();
    among_others.assert_stderr_has("skipped bracket.STP: STEP is read through the free program gmsh");
}

#[test]
#[ignore = "needs gmsh"]
fn a_step_file_of_any_name_gives_a_part_for_each_solid_and_leaves_nothing_behind() {
    let scratch = Scratch::new();
    write_step(&scratch, "-v 0.geo", "Box(1) = {0, 0, 0, 10, 20, 30}; Cylinder(2) = {40, 0, 0, 0, 0, 9, 5};");
    std::fs::create_dir(scratch.path("temporary")).unwrap();

    let mut command = scratch.command();
    command.args(["inspect", "./-v 0.geo"]).env("TMPDIR", scratch.path("temporary"));
    let outcome = Outcome::of(&mut command);

    outcome.assert_stdout_has("2 objects");
    outcome.assert_stdout_has("10 × 20 × 30 mm, 12 triangles, closed, 6.000 ml");
    assert_eq!(files_in(&scratch, "temporary"), 0);
}

#[cfg(unix)]
#[test]
#[ignore = "needs gmsh"]
fn a_signal_ends_gmsh_and_leaves_nothing_behind() {
    use std::process::Stdio;

    // So large a sphere would take hours to mesh.
    let scratch = Scratch::new();
    write_step(&scratch, "globe.step", "Sphere(1) = {0, 0, 0, 40000};");
    std::fs::create_dir(scratch.path("temporary")).unwrap();

    for name in ["pack", "inspect", "orient"] {
        let mut command = scratch.command();
        command.args([name, "globe.step"]).env("TMPDIR", scratch.path("temporary")).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        while files_in(&scratch, "temporary") == 0 {
            assert_eq!(child.try_wait().unwrap(), None, "{name}");
            std::thread::yield_now();
        }

        Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();

        assert!(!child.wait().unwrap().success(), "{name}");
        assert_eq!(files_in(&scratch, "temporary"), 0, "{name}");
    }
}
