//! Moving parts by hand: what stops them, and what is said when that costs something.

use super::window::{MIDDLE, Window, button_up};
use crate::job::{Edit, Goal, TOLERANCE, check};
use crate::ui::workbench::bounds_of;
use egui::{Event, Key, Modifiers, PointerButton, Shape};
use glam::{DVec2, dvec2};
use std::path::Path;

const STOPPED: &str = "Hold Alt to go past";

fn one_clip(folder: &Path) -> Window {
    Window::with_list(folder, "name,width,height\nclip,30,30")
}

/// A small part beside one that leaves it only the rim of their plate.
fn clip_and_slab(folder: &Path) -> Window {
    let window = Window::with_list(folder, "name,width,height\nclip,30,30\nslab,200,200");
    assert_eq!(window.job().layout.plates.len(), 1);
    window
}

fn middle_of_the_clip(window: &Window) -> DVec2 {
    let job = window.job();
    job.layout.placements().find(|placed| job.part(placed.copy.part).name == "clip").unwrap().pose.position
}

fn room_to_the_right_margin(window: &Window) -> f64 {
    let job = window.job();
    job.platform().size.x - job.rules.margin - bounds_of(job, &window.bench().shown_placements()[0]).max.x
}

#[test]
fn a_dragged_part_stops_at_the_margin_and_slides_along_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = one_clip(folder.path());
    let beyond = window.on_screen(dvec2(300.0, 180.0));

    window.begin_drag(window.on_screen(middle_of_the_clip(&window)), beyond);
    window.react();
    assert!(window.shows_containing(STOPPED));
    window.send_at(beyond, button_up(beyond, PointerButton::Primary));
    window.until_idle();

    assert!(room_to_the_right_margin(&window).abs() < TOLERANCE);
    assert!((middle_of_the_clip(&window).y - 180.0).abs() < 0.01);
    assert_eq!(check(window.job()), []);
    assert!(!window.shows_containing(STOPPED));
}

#[test]
fn alt_takes_a_dragged_part_past_the_margin() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = one_clip(folder.path());

    window.harness.event(Event::ModifiersChanged(Modifiers::ALT));
    window.drag(middle_of_the_clip(&window), dvec2(248.0, 180.0));
    window.until_idle();

    assert!(room_to_the_right_margin(&window) < -10.0);
    assert!(window.shows_containing("1 conflict"));
}

#[test]
fn a_nudge_stops_at_the_margin_unless_alt_is_held() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = one_clip(folder.path());
    window.drag(middle_of_the_clip(&window), dvec2(300.0, 180.0));

    window.press(Modifiers::NONE, Key::ArrowRight);
    window.until_idle();
    assert!(room_to_the_right_margin(&window).abs() < TOLERANCE);
    assert!(window.shows_containing(STOPPED));

    window.press(Modifiers::ALT, Key::ArrowRight);
    assert!((room_to_the_right_margin(&window) + 1.0).abs() < TOLERANCE);
}

#[test]
fn a_part_that_is_dragged_over_the_strip_is_drawn_on_top_of_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = one_clip(folder.path());
    let card = window.middle_of("Plate 1: ");

    window.begin_drag(window.on_screen(middle_of_the_clip(&window)), card);

    let is_at_the_pointer = |shape: &Shape| shape.visual_bounding_rect().center().distance(card) < 1.0;
    assert!(is_at_the_pointer(&window.harness.output().shapes.last().unwrap().shape));
}

#[test]
fn a_drag_that_costs_a_plate_says_so_and_offers_to_undo_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = clip_and_slab(folder.path());
    let layout = window.job().layout.clone();

    window.drag(middle_of_the_clip(&window), MIDDLE);
    window.until_idle();
    assert!(window.shows("That took a second plate.") && window.shows("Improve"));

    window.click("Undo");
    window.until_idle();
    assert_eq!(window.job().layout, layout);
    assert!(!window.shows_containing("That took"));
}

#[test]
fn a_drag_that_leaves_a_part_off_says_so_until_the_next_edit() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = clip_and_slab(folder.path());
    window.bench_mut().edit(Edit::SetGoal(Goal { max_plates: Some(1), ..Goal::default() }));
    window.until_idle();

    window.drag(middle_of_the_clip(&window), MIDDLE);
    window.until_idle();
    assert!(window.shows("That left 1 part off."));

    window.press(Modifiers::NONE, Key::ArrowUp);
    window.until_idle();
    assert!(window.bench().advice.is_none());
}
