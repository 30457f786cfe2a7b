//! The workspaces for one part: its orientation, and its foil plan.

use super::window::{Cube, Window, write_cubes};
use crate::foil::Plan;
use crate::job::{KeepFree, check};
use crate::session::Session;
use egui::{Key, Modifiers};
use glam::DVec3;

fn build_directions(window: &Window) -> Vec<DVec3> {
    window.job().parts().iter().map(|part| part.model.up()).collect()
}

fn foil_plan(window: &Window) -> Option<&Plan> {
    window.app().screen.foil.plan.as_deref()
}

#[test]
fn a_candidate_is_picked_all_are_oriented_and_each_is_one_step_to_undo() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let as_loaded = build_directions(&window);

    // With nothing selected, the workspace opens on the first part.
    window.press(Modifiers::NONE, Key::O);
    window.until(|window| window.shows_containing("Direction 3"));
    window.click_containing("Direction 3");
    window.until(|window| build_directions(window)[0] != as_loaded[0]);
    window.until_idle();
    let picked = build_directions(&window);
    assert_eq!(picked[1..], as_loaded[1..]);

    window.click("Orient all");
    window.until(|window| window.app().screen.orientation.status().is_none());
    window.until_idle();
    assert_ne!(build_directions(&window)[1..], picked[1..]);
    assert_eq!(check(window.job()), []);

    window.undo();
    assert_eq!(build_directions(&window), picked);
    window.undo();
    assert_eq!(build_directions(&window), as_loaded);
}

#[test]
fn a_click_marks_a_side_to_keep_free_which_is_saved_and_can_be_undone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cube.stl");
    write_cubes(&file, &[Cube { x: 0.0, side: 20.0 }]);
    let mut window = Window::open(folder.path());
    window.load(&[&file]);
    window.until_idle();

    window.press(Modifiers::NONE, Key::O);
    window.click("Keep a side free");
    window.click("Part in 3D");
    window.until_idle();

    let marked = window.job().parts()[0].keep_free.clone();
    assert_eq!(marked.marked_sides().len(), 1);
    assert_eq!(window.job().parts()[0].free_surface().len(), 2);

    let project = folder.path().join("job.vatnest");
    window.bench().project().save(&project).unwrap();
    assert_eq!(Session::open(&project).unwrap().job().parts()[0].keep_free, marked);

    window.undo();
    assert_eq!(window.job().parts()[0].keep_free, KeepFree::Hollow);
}

#[test]
fn orienting_only_outlines_says_that_they_are_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let list = folder.path().join("parts.csv");
    std::fs::write(&list, "width,height\n20,30\n").unwrap();
    let mut window = Window::open(folder.path());
    window.load(&[&list]);
    window.until_idle();

    window.press(Modifiers::NONE, Key::O);
    window.click("Orient the selection");

    window.until(|window| window.shows_containing("1 part left alone"));
}

#[test]
fn a_foil_plan_is_made_exported_and_opens_again_with_its_project() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    window.choose_other_material("Foil plan");
    window.set("Thickness", "2");
    window.click("Plan");
    window.until(|window| foil_plan(window).is_some());
    let saving = foil_plan(&window).unwrap().saving();

    window.choose("Export the plan", "Cutting list");
    window.enter_path(&folder.path().join("cuts"));
    window.until_idle();
    assert!(std::fs::read_to_string(folder.path().join("cuts.csv")).unwrap().lines().count() > 3);

    let path = folder.path().join("job.vatnest");
    window.bench().project().save(&path).unwrap();
    let mut other_window = Window::open(&folder.path().join("other"));
    other_window.load(&[&path]);
    other_window.until_idle();
    other_window.choose_other_material("Foil plan");
    other_window.until(|window| foil_plan(window).is_some());

    assert_eq!(foil_plan(&other_window).unwrap().saving(), saving);
    assert_eq!(other_window.job().foil.layer, 2.0);
}
