//! Editing a part's support points, and placing its label.

use super::window::{Window, button_up};
use crate::job::{Part, PointEdits};
use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use glam::{DVec3, dvec3};
use std::path::Path;

/// Places on the underside of the table's top, which the view from below sees.
const NEAR_LEFT: DVec3 = dvec3(3.0, 2.0, 4.0);
const NEAR_RIGHT: DVec3 = dvec3(12.0, 3.0, 4.0);
/// A pointer finds a place to within this many mm.
const AIM: f64 = 0.1;

fn on_the_points(folder: &Path) -> Window {
    let mut window = Window::with_tables(folder, &["table"]);
    window.support_all();
    window.choose("Support", "Points and label");
    window
}

fn part(window: &Window) -> &Part {
    &window.job().parts()[0]
}

fn edits(window: &Window) -> &PointEdits {
    &part(window).supports.points
}

fn on_screen(window: &Window, at: DVec3) -> Pos2 {
    window.app().screen.points.on_screen(at).unwrap()
}

/// A place near `wanted` that is clear of all points.
fn free_place_near(window: &Window, wanted: DVec3) -> DVec3 {
    let points = part(window).support_points();
    let mut places = (0..16).map(|step| wanted + 0.7 * dvec3(f64::from(step % 4), f64::from(step / 4), 0.0));
    places.find(|place| points.iter().all(|point| point.at.distance(*place) > 1.0)).unwrap()
}

fn found_point_near(window: &Window, wanted: DVec3) -> DVec3 {
    let places = part(window).support_points().into_iter().map(|point| point.at);
    places.min_by(|a, b| a.distance(wanted).total_cmp(&b.distance(wanted))).unwrap()
}

fn click_on(window: &mut Window, at: DVec3, button: PointerButton) {
    window.click_at(on_screen(window, at), button);
    window.until_idle();
}

#[test]
fn a_click_adds_a_point_that_gets_a_support_and_survives_mirroring() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = on_the_points(folder.path());
    let place = free_place_near(&window, NEAR_LEFT);
    let operators_contacts =
        |window: &Window| part(window).model.scaffold().unwrap().contacts.iter().filter(|c| c.is_the_operators).count();

    click_on(&mut window, place, PointerButton::Primary);
    let [added] = edits(&window).added[..] else { panic!("{:?}", edits(&window)) };
    assert!(added.at.distance(place) < AIM && added.normal.distance(DVec3::NEG_Z) < 1e-6);
    assert_eq!(operators_contacts(&window), 1);

    window.press(Modifiers::NONE, Key::M);
    window.until_idle();
    assert_eq!(operators_contacts(&window), 1);

    window.undo();
    window.undo();
    assert_eq!(*edits(&window), PointEdits::default());
    assert_eq!(operators_contacts(&window), 0);
}

#[test]
fn a_drag_moves_a_point_in_one_step_unless_it_ends_beside_the_part_or_is_called_off() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = on_the_points(folder.path());
    let found = found_point_near(&window, NEAR_LEFT);
    let target = free_place_near(&window, NEAR_RIGHT);
    let from = on_screen(&window, found);
    let to = on_screen(&window, target);

    window.drag_on_screen(from, on_screen(&window, dvec3(-3.0, 0.0, 4.0)));
    window.begin_drag(from, to);
    window.press(Modifiers::NONE, Key::Escape);
    window.send_at(to, button_up(to, PointerButton::Primary));
    assert_eq!(*edits(&window), PointEdits::default());

    window.drag_on_screen(from, to);
    window.until_idle();
    assert_eq!(edits(&window).removed, [found]);
    assert!(edits(&window).added[0].at.distance(target) < AIM);

    window.undo();
    assert_eq!(*edits(&window), PointEdits::default());
}

#[test]
fn a_right_click_or_delete_removes_a_point_and_never_the_part() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = on_the_points(folder.path());

    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.job().parts().len(), 1);

    let place = free_place_near(&window, NEAR_LEFT);
    click_on(&mut window, place, PointerButton::Primary);
    window.harness.event(Event::PointerGone);
    window.press(Modifiers::NONE, Key::Delete);
    window.until_idle();
    assert_eq!(*edits(&window), PointEdits::default());

    let found = found_point_near(&window, NEAR_RIGHT);
    click_on(&mut window, found, PointerButton::Secondary);
    assert_eq!(edits(&window).removed, [found]);
    assert!(part(&window).support_points().iter().all(|point| point.at != found));

    window.click("Back to the found points");
    assert_eq!(*edits(&window), PointEdits::default());
}

#[test]
fn a_point_that_the_part_hides_cannot_be_taken() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = on_the_points(folder.path());
    let found = found_point_near(&window, dvec3(12.0, 12.0, 4.0));

    window.click("From below");
    click_on(&mut window, found, PointerButton::Secondary);

    assert_eq!(*edits(&window), PointEdits::default());
}

#[test]
fn a_click_chooses_the_spot_of_the_label() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = on_the_points(folder.path());
    let on_top = dvec3(8.0, 8.0, 6.0);

    window.click("Place the label");
    window.click("From below");
    click_on(&mut window, on_top, PointerButton::Primary);

    let label = part(&window).model.scaffold().unwrap().recipe.label.clone().unwrap();
    assert!(label.spot.unwrap().at.distance(on_top) < AIM);

    window.click("Take the label off the part");
    assert_eq!(part(&window).supports.label_spot, None);
}
