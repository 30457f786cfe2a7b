//! The strip of plates, the view of them all, and the panels round them.

use super::window::Window;
use crate::job::{PartId, Plate};
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use glam::DVec2;
use std::path::Path;

/// Three parts so large that each has a plate to itself, though a small fourth fits beside any of them.
fn three_plates(folder: &Path) -> Window {
    let list = folder.join("parts.csv");
    std::fs::write(&list, "name,width,height\nlarge,220,200\nmedium,210,200\nsmall,200,200\nclip,30,30").unwrap();

    let mut window = Window::open(folder);
    window.load(&[&list]);
    window.until_idle();
    assert_eq!(window.job().layout.plates.len(), 3);
    window
}

const CLIP: PartId = PartId(3);

/// The largest part of each plate.
fn order_of_plates(window: &Window) -> Vec<u32> {
    let first_part = |plate: &Plate| plate.placements.iter().map(|placed| placed.copy.part.0).min();
    window.job().layout.plates.iter().filter_map(first_part).collect()
}

fn plate_of_the_clip(window: &Window) -> usize {
    let plates = &window.job().layout.plates;
    plates.iter().position(|plate| plate.placements.iter().any(|placed| placed.copy.part == CLIP)).unwrap()
}

fn middle_of_the_clip(window: &Window) -> DVec2 {
    window.job().layout.placements().find(|placed| placed.copy.part == CLIP).unwrap().pose.position
}

#[test]
fn a_card_or_a_key_brings_a_plate_into_view() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = three_plates(folder.path());

    window.click_containing("Plate 3: ");
    assert_eq!(window.bench().plate, 2);

    window.press(Modifiers::NONE, Key::PageUp);
    assert_eq!(window.bench().plate, 1);
}

#[test]
fn a_card_is_dragged_to_another_place_past_a_locked_plate() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = three_plates(folder.path());
    window.click_containing("Plate 2: ");
    window.press(Modifiers::SHIFT, Key::L);

    window.drag_on_screen(window.middle_of("Plate 3: "), window.middle_of("Plate 1: "));
    window.until_idle();
    assert_eq!(order_of_plates(&window), [2, 1, 0]);

    window.drag_on_screen(window.middle_of("Plate 2: "), window.middle_of("Plate 1: "));
    window.until_idle();
    assert_eq!(order_of_plates(&window), [2, 1, 0]);
    assert!(window.shows_containing("which is locked"));
}

#[test]
fn a_plate_is_named_in_its_menu_and_keeps_the_name_through_a_run() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = three_plates(folder.path());
    window.set("Time", "0.2");

    window.harness.get_by_label_contains("Plate 2: ").click_secondary();
    window.react();
    window.click("Name of the plate");
    window.enter("Rush");
    window.press(Modifiers::NONE, Key::Escape);

    window.click("Pack");
    window.until_idle();
    assert_eq!(window.bench().runs().len(), 1);
    assert!(window.shows_containing("2 · Rush: "));
}

#[test]
fn a_part_is_dragged_from_the_plate_onto_a_card() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = three_plates(folder.path());
    assert_eq!(plate_of_the_clip(&window), 0);

    window.drag_on_screen(window.on_screen(middle_of_the_clip(&window)), window.middle_of("Plate 3: "));
    window.until_idle();
    assert_eq!(plate_of_the_clip(&window), 2);

    window.undo();
    window.until_idle();
    assert_eq!(plate_of_the_clip(&window), 0);
    assert_eq!(window.locked_copies(), []);
}

#[test]
fn among_all_plates_a_part_is_dragged_to_another_and_a_click_opens_one() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = three_plates(folder.path());
    window.click("All plates");

    // The large part covers the middle of its plate, and the third has no room for it beside its own.
    window.drag_on_screen(window.middle_of("Open Plate 1"), window.middle_of("Open Plate 3"));
    window.until_idle();
    assert!(window.job().layout.plates[2].placements.iter().any(|placed| placed.copy.part == PartId(0)));
    assert!(window.shows_containing("had no free room"));

    window.click("Open Plate 2");
    assert_eq!(window.bench().plate, 1);
    assert!(window.shows("Platform from above"));
}

#[test]
fn the_selection_has_a_tab_of_its_own_and_the_annealing_stays_in_reach() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = three_plates(folder.path());
    let has_field = |window: &Window, label| window.harness.query_all_by_label(label).next().is_some();

    window.click("Part clip");
    assert!(has_field(&window, "Priority") && has_field(&window, "Distance δ") && !has_field(&window, "Gap"));

    window.click("Job");
    assert!(has_field(&window, "Gap") && !has_field(&window, "Priority"));
}

#[test]
fn panels_fold_away_and_the_plots_wait_for_a_run() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    assert!(!window.shows("Runs…"));

    window.click("Pack");
    window.until(|window| window.shows("Runs…"));

    window.press(Modifiers::NONE, Key::F6);
    window.until(|window| !window.shows("Filter by name"));
}
