//! What is kept with a machine from one day to the next.

use super::window::{MIDDLE, Window};
use crate::estimate::Estimate;
use crate::job::{KeepOut, check};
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
