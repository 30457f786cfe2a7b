//! Adding parts from files, and reading them again.

use super::window::{Cube, Window, write_cubes};
use crate::job::Platform;
use crate::ui::dialogs::Leaving;
use egui::{Event, Key, Modifiers};
use std::path::{Path, PathBuf};
use std::process::Command;

#[test]
fn a_bad_file_is_named_and_the_others_load() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.stl");
    let good = folder.path().join("good.csv");
    std::fs::write(&bad, "").unwrap();
    std::fs::write(&good, "name,width,height\nlid,30,20").unwrap();

    let mut window = Window::open(folder.path());
    window.load(&[&bad, &good]);
    window.until_idle();
    assert!(window.shows_containing("bad.stl: the file is empty"));

    window.click("Part lid");
    window.press(Modifiers::NONE, Key::F2);
    window.enter("cover");
    window.set("Quantity of cover", "3");
    window.until_idle();
    assert_eq!(window.job().layout.placements().count(), 3);
}

#[test]
fn a_list_brings_its_platform_to_an_empty_job_only() {
    let folder = tempfile::tempdir().unwrap();
    let first = folder.path().join("first.csv");
    let second = folder.path().join("second.csv");
    std::fs::write(&first, "# platform 80 60\nname,width,height\nlid,30,20").unwrap();
    std::fs::write(&second, "# platform 90 70\nname,width,height\nclip,10,5").unwrap();

    let mut window = Window::open(folder.path());
    for list in [&first, &second] {
        window.load(&[list]);
        window.until_idle();
    }

    assert_eq!(window.job().platform(), Platform::rectangle(80.0, 60.0));
    assert!(window.shows("The parts list is for a platform of 90 × 70 mm. Your machine was kept."));
}

#[test]
fn a_list_for_the_platform_of_the_machine_keeps_the_machine() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());
    let machine = window.job().machine.clone();

    let list = folder.path().join("list.csv");
    let size = machine.platform.size;
    std::fs::write(&list, format!("# platform {} {}\nname,width,height\nlid,30,20", size.x, size.y)).unwrap();
    window.load(&[&list]);
    window.until_idle();

    assert_eq!(window.part_widths(), [30.0]);
    assert_eq!(window.job().machine, machine);
}

#[test]
fn a_tiny_file_gets_a_question_and_keeps_its_unit_and_place_when_it_changes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("knob.stl");
    write_cubes(&path, &[Cube { x: 0.0, side: 2.0 }]);

    let mut window = Window::open(folder.path());
    window.load(&[&path]);
    window.until(Window::has_a_dialog);
    window.click("Use inches");
    window.until_idle();
    assert_eq!(window.part_widths(), [50.8]);
    let layout = window.job().layout.clone();

    write_cubes(&path, &[Cube { x: 7.0, side: 1.5 }]);
    window.harness.event(Event::WindowFocused(true));
    window.until(Window::has_a_dialog);
    window.click("Reload");
    window.until_idle();

    assert_eq!(window.part_widths(), [38.1]);
    assert_eq!(window.job().layout, layout);
}

/// Writes a cube under this name, and returns its path.
fn cube_file(folder: &Path, name: &str, side: f64) -> PathBuf {
    let path = folder.join(name);
    write_cubes(&path, &[Cube { x: 0.0, side }]);
    path
}

#[test]
fn models_that_come_bare_and_supported_get_a_question() {
    let files = tempfile::tempdir().unwrap();
    for (name, side) in [("base.stl", 10.0), ("knight.stl", 20.0), ("knight_supported.stl", 30.0)] {
        cube_file(files.path(), name, side);
    }

    let answers: [(&str, &[f64]); 4] =
        [("Supported", &[10.0, 30.0]), ("Bare", &[10.0, 20.0]), ("Both", &[10.0, 20.0, 30.0]), ("Cancel", &[])];
    for (answer, widths) in answers {
        let config = tempfile::tempdir().unwrap();
        let mut window = Window::open(config.path());
        window.load(&[files.path()]);
        window.until(|window| window.shows("knight.stl and knight_supported.stl"));

        window.click(answer);
        window.until_idle();

        assert_eq!(window.part_widths(), widths, "{answer}");
    }
}

#[test]
fn files_that_come_with_a_bad_project_are_added_all_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("bad.vatnest");
    std::fs::write(&project, "no project").unwrap();

    let mut window = Window::open(folder.path());
    window.load(&[&project, &cube_file(folder.path(), "cube.stl", 20.0)]);
    window.until_idle();

    assert!(window.shows_containing("bad.vatnest"));
    assert_eq!(window.part_widths(), [20.0]);
}

#[test]
fn files_that_were_loading_stay_out_of_the_next_job() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());

    // No frame comes between these calls, so the loading cannot have been taken in.
    window.app_mut().load(vec![cube_file(folder.path(), "cube.stl", 20.0)]);
    window.app_mut().leave(Leaving::New);
    window.until_idle();

    assert!(window.job().parts().is_empty());
    assert!(window.shows_containing("Loading was stopped"));
}

#[test]
#[ignore = "needs gmsh"]
fn loading_can_be_cancelled() {
    // So large a sphere would take hours to mesh.
    let folder = tempfile::tempdir().unwrap();
    let script = "SetFactory(\"OpenCASCADE\"); Sphere(1) = {0, 0, 0, 40000}; Save \"globe.step\";\n";
    std::fs::write(folder.path().join("draw.geo"), script).unwrap();
    Command::new("gmsh").args(["draw.geo", "-parse_and_exit"]).current_dir(folder.path()).output().unwrap();

    let mut window = Window::open(folder.path());
    window.load(&[&folder.path().join("globe.step")]);
    window.until(|window| window.shows("Cancel"));
    window.click("Cancel");
    window.until_idle();

    assert!(window.job().parts().is_empty());
}

#[test]
fn files_that_come_while_a_project_opens_join_that_project() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());
    let project = folder.path().join("empty.vatnest");
    window.bench().session().project().save(&project).unwrap();

    window.app_mut().load(vec![project]);
    window.app_mut().load(vec![cube_file(folder.path(), "cube.stl", 20.0)]);
    window.until_idle();

    assert_eq!(window.part_widths(), [20.0]);
}
