//! The sliders and the ready-made choices of the annealing, and the preview that follows them.

use super::window::Window;
use crate::pack::Settings;
use egui::accesskit::Role;
use egui_kittest::kittest::Queryable;

/// Drags a slider from its middle to this share of its length.
fn slide(window: &mut Window, name: &str, share: f32) {
    let rect = window.harness.get_by_role_and_label(Role::Slider, name).rect();
    window.drag_on_screen(rect.center(), rect.left_center().lerp(rect.right_center(), share));
}

#[test]
fn quick_normal_and_thorough_set_the_time_and_the_preview_follows() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    for (name, time) in [("Quick", "up to 3 s"), ("Thorough", "up to 60 s"), ("Normal", "up to 10 s")] {
        window.click(name);
        assert!(window.shows(time), "{name}");
    }
    assert_eq!(*window.bench().settings(), Settings::default());
}

#[test]
fn each_slider_sets_its_value_and_the_preview_warns_of_a_run_that_ends_warm() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("Quick");

    slide(&mut window, "Chain length", 1.0);
    slide(&mut window, "Distance δ", 0.0);
    slide(&mut window, "Initial acceptance", 1.0);

    let schedule = window.bench().settings().schedule;
    assert_eq!((schedule.chain_length, schedule.delta, schedule.acceptance), (5000, Some(0.001), 0.95));
    assert!(window.shows_containing("not cold after 3 s"));
}

#[test]
fn a_typed_value_beyond_the_end_of_its_slider_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    window.set("Chain length", "123456");
    window.set("Distance δ", "0.0000123");
    window.set("Initial acceptance", "99");

    let schedule = window.bench().settings().schedule;
    assert_eq!((schedule.chain_length, schedule.delta, schedule.acceptance), (123_456, Some(0.0000123), 0.99));
}
