//! Selecting, moving, resizing, typing and deleting keep-outs.

use super::window::{MIDDLE, Window, button_down, button_up};
use crate::geometry::Bounds;
use crate::job::{KeepOut, KeepOutOwner};
use egui::{Event, Key, Modifiers, PointerButton};
use glam::{DVec2, dvec2};
use std::path::Path;

const SQUARE: KeepOut = KeepOut::Rectangle { corner: dvec2(105.0, 105.0), size: dvec2(40.0, 40.0) };

/// One small part in a front corner, and this keep-out, which is not selected.
fn window_with(folder: &Path, keep_out: Option<KeepOut>) -> Window {
    let mut window = Window::with_list(folder, "name,width,height\nclip,30,30");
    if let Some(keep_out) = keep_out {
        window.bench_mut().add_keep_out(KeepOutOwner::Job, keep_out);
        window.bench_mut().selection.clear();
        window.until_idle();
    }
    window
}

fn click_at(window: &mut Window, point: DVec2, button: PointerButton) {
    let pos = window.on_screen(point);
    window.send_at(pos, button_down(pos, button));
    window.send_at(pos, button_up(pos, button));
    window.react();
}

fn drag_handle(window: &mut Window, name: &str, pull: DVec2) {
    let handle = window.middle_of(&format!("Keep-out's {name}"));
    window.drag_on_screen(handle, handle + (window.on_screen(pull) - window.on_screen(DVec2::ZERO)));
    window.until_idle();
}

#[track_caller]
fn assert_frame(window: &Window, min: DVec2, max: DVec2) {
    let frame: Bounds = window.job().keep_outs[0].frame();
    assert!(frame.min.abs_diff_eq(min, 1e-9) && frame.max.abs_diff_eq(max, 1e-9), "{frame:?}");
}

#[test]
fn a_click_selects_a_keep_out_and_delete_removes_it_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));
    window.click("Part clip");

    click_at(&mut window, MIDDLE, PointerButton::Primary);
    assert!(window.shows("For every job on this machine"));

    window.press(Modifiers::NONE, Key::Delete);
    assert_eq!(window.job().keep_outs, []);
    assert_eq!(window.job().parts().len(), 1);

    window.undo();
    assert_eq!(window.job().keep_outs, [SQUARE]);
}

#[test]
fn a_keep_out_is_dragged_and_nudged_and_each_is_one_step_to_undo() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));

    window.drag(MIDDLE, MIDDLE + dvec2(30.0, 50.0));
    assert_frame(&window, dvec2(135.0, 155.0), dvec2(175.0, 195.0));

    window.press(Modifiers::NONE, Key::ArrowLeft);
    assert_frame(&window, dvec2(134.0, 155.0), dvec2(174.0, 195.0));

    window.undo();
    assert_frame(&window, dvec2(135.0, 155.0), dvec2(175.0, 195.0));
    window.undo();
    assert_eq!(window.job().keep_outs, [SQUARE]);
}

#[test]
fn escape_leaves_a_dragged_keep_out_where_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));
    let to = window.on_screen(MIDDLE + 50.0);

    window.begin_drag(window.on_screen(MIDDLE), to);
    assert!(window.app().screen.stage.is_mid_gesture());
    window.press(Modifiers::NONE, Key::Escape);
    window.send_at(to, button_up(to, PointerButton::Primary));

    assert_eq!(window.job().keep_outs, [SQUARE]);
}

#[test]
fn a_handle_moves_its_own_sides_of_a_rectangle() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));
    window.press(Modifiers::NONE, Key::K);

    drag_handle(&mut window, "back left corner", dvec2(-20.0, 30.0));
    assert_frame(&window, dvec2(85.0, 105.0), dvec2(145.0, 175.0));

    drag_handle(&mut window, "right side", dvec2(-25.0, 40.0));
    assert_frame(&window, dvec2(85.0, 105.0), dvec2(120.0, 175.0));

    window.undo();
    assert_frame(&window, dvec2(85.0, 105.0), dvec2(145.0, 175.0));
}

#[test]
fn a_handle_resizes_a_circle_about_its_centre() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(KeepOut::Circle { centre: MIDDLE, radius: 10.0 }));
    window.press(Modifiers::NONE, Key::K);

    drag_handle(&mut window, "front side", dvec2(5.0, -20.0));

    assert_eq!(window.job().keep_outs, [KeepOut::Circle { centre: MIDDLE, radius: 30.0 }]);
}

#[test]
fn a_keep_out_is_added_and_typed_by_the_keyboard_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), None);

    window.press(Modifiers::SHIFT, Key::K);
    for text in ["60", "7 cm", "12.5", "8"] {
        window.harness.event(Event::Text(text.into()));
        window.press(Modifiers::NONE, Key::Tab);
    }
    assert_frame(&window, dvec2(60.0, 70.0), dvec2(72.5, 78.0));

    window.undo();
    assert_frame(&window, dvec2(60.0, 70.0), dvec2(72.5, 90.0));
}

#[test]
fn a_size_that_cannot_be_is_never_taken_without_a_word() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));
    window.press(Modifiers::NONE, Key::K);

    window.set("Width", "wide");
    assert!(window.shows_containing("wide"));
    assert_eq!(window.job().keep_outs, [SQUARE]);

    window.set("Depth", "-5");
    assert!(window.shows_containing("0.01"));
}

#[test]
fn a_part_that_made_way_goes_back_when_the_keep_out_moves_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));
    let layout = window.job().layout.clone();
    let clip = window.bench().shown_placements()[0].pose.position;

    window.drag(MIDDLE, clip);
    window.until_idle();
    assert!(!window.is_covered(clip));

    window.set("Front y", "200");
    window.until_idle();
    assert_eq!(window.job().layout, layout);
}

#[test]
fn a_keep_out_is_handed_to_the_machine_and_undoing_takes_it_from_the_saved_machine_too() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with(folder.path(), Some(SQUARE));
    let keep_outs_of_a_new_job = || Window::open(folder.path()).job().machine.keep_outs.clone();

    click_at(&mut window, MIDDLE, PointerButton::Secondary);
    window.click("Keep for every job on this machine");
    assert_eq!(window.job().machine.keep_outs, [SQUARE]);

    window.undo();
    assert_eq!(window.job().keep_outs, [SQUARE]);
    window.close();
    assert_eq!(keep_outs_of_a_new_job(), []);
}
