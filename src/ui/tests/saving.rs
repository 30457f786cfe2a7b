//! The questions that come before leaving a job, and before exporting it.

use super::window::Window;
use crate::formats::Project;
use egui::{Key, Modifiers};
use glam::dvec2;

#[test]
fn leaving_unsaved_work_asks_first_and_can_save_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("monday.vatnest");
    let mut window = Window::with_sample(folder.path());
    let job = window.job().clone();

    window.press(Modifiers::COMMAND, Key::N);
    window.click("Save");
    window.enter_path(&path);
    window.until(|window| window.job().parts().is_empty());
    assert!(Project::open(&path).unwrap().job == job);

    window.choose("File", "Open recent");
    window.click("monday.vatnest");
    window.until_idle();
    assert!(*window.job() == job);
}

#[test]
fn export_names_conflicting_locks_first() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    // Dropping a copy locks it, so two that are dropped on one spot stay in conflict.
    for _ in 0..2 {
        let free = window.grabbable_copies().find(|placed| !placed.locked).unwrap();
        window.drag(free.pose.position, dvec2(120.0, 120.0));
        window.until_idle();
    }
    let locked = window.locked_copies();
    let names: Vec<String> = locked.iter().map(|placed| window.job().part(placed.copy.part).name.clone()).collect();

    window.press(Modifiers::COMMAND, Key::E);
    assert!(window.shows(&format!("{} is too close to {} on plate 1", names[0], names[1])));

    window.click("Cancel");
    window.undo();
    window.until_idle();
    assert_eq!(window.bench().conflicts(), []);
    assert_eq!(window.locked_copies().len(), 1);
}

#[test]
fn the_numbered_files_of_an_earlier_export_are_replaced_only_after_a_question() {
    let folder = tempfile::tempdir().unwrap();
    let earlier = folder.path().join("day-2.3mf");
    std::fs::write(&earlier, "yesterday").unwrap();
    let mut window = Window::with_sample(folder.path());

    window.press(Modifiers::COMMAND, Key::E);
    window.enter_path(&folder.path().join("day.3mf"));
    window.until_idle();
    assert_eq!(std::fs::read(&earlier).unwrap(), b"yesterday");

    window.click("Replace");
    window.until_idle();
    assert!(std::fs::read(&earlier).unwrap().starts_with(b"PK"), "a 3MF is a zip file");
}
