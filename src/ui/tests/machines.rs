//! Picking a machine, and what is kept with it from one day to the next.

use super::window::{MIDDLE, Window};
use crate::estimate::Estimate;
use crate::job::{KeepOut, check};
use egui::{Key, Modifiers};
use glam::dvec2;

#[test]
fn a_dead_spot_kept_with_the_machine_is_avoided_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("Keep-out");
    window.click("For every job on this machine");
    window.click("Keep-out");
    window.click("Draw a circle");
    window.drag(MIDDLE, MIDDLE + dvec2(15.0, 0.0));
    window.close();

    // The first window's job was unsaved, and is offered for recovery.
    let mut window = Window::open(folder.path());
    window.click("Discard");
    window.click("Load sample");
    window.until(|window| !window.job().layout.plates.is_empty());

    assert_eq!(window.job().machine.keep_outs, [KeepOut::Circle { centre: MIDDLE, radius: 15.0 }]);
    assert_eq!(check(window.job()), []);
    assert!(!window.is_covered(MIDDLE));
}

#[test]
fn a_real_build_time_corrects_the_estimate_and_stays_with_the_machine() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    window.choose("File", "Real build time");
    window.set("Hours", "30");
    window.click("Save with the machine");
    window.until_idle();

    let job = window.job().clone();
    let estimate = Estimate::of_plate(&job, &job.layout.plates[0]);
    assert!((estimate.seconds - 30.0 * 3600.0).abs() < 1.0);

    window.close();
    assert_eq!(Window::open(folder.path()).job().machine, job.machine);
}

/// Opens the picker, types a name and presses Enter.
fn ask_for(window: &mut Window, name: &str) {
    window.click_containing("Machine: ");
    window.enter(name);
    window.until_idle();
}

#[test]
fn enter_takes_the_exact_model_and_never_a_guess() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());

    ask_for(&mut window, "Mono X");
    assert_eq!(window.job().machine.name, "Anycubic Photon Mono X");

    ask_for(&mut window, "Saturn 4 Ultra");
    assert!(window.has_a_dialog());

    window.press(Modifiers::NONE, Key::ArrowDown);
    window.press(Modifiers::NONE, Key::ArrowDown);
    window.click("Use");
    assert_eq!(window.job().machine.name, "Elegoo Saturn 4 Ultra 16K");
}

#[test]
fn the_picker_lists_one_maker_and_remembers_recent_machines_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());
    ask_for(&mut window, "Inkspire");

    window.click_containing("Machine: ");
    window.click("Asiga");
    assert!(!window.shows_containing("Elegoo Mars"));
    window.click_containing("Asiga MAX UV");
    window.click("Use");
    window.close();

    let mut window = Window::open(folder.path());
    window.click_containing("Machine: ");
    window.press(Modifiers::NONE, Key::ArrowDown);
    window.click("Use");
    assert_eq!(window.job().machine.name, "Zortrax Inkspire");
}
