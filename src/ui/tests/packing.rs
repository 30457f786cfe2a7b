//! Runs: steering them, stopping them, and comparing methods.

use super::window::{MIDDLE, Window};
use crate::job::check;
use crate::pack::Method;
use egui::{Key, Modifiers};
use glam::dvec2;
use serde_json::Value;

#[test]
fn load_pack_lock_during_the_run_change_delta_and_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("Pack");
    window.until(|window| window.bench().samples().len() > 1);
    assert!(window.shows_containing("Not a result yet"));

    // The run is paused only to aim, since the part must hold still while the pointer comes to it.
    window.click("Pause");
    window.click("Best");
    window.until(|window| window.bench().run().is_some_and(|run| run.progress.is_resting));
    let grabbed = window.grabbable_copies().next().unwrap();
    let target = if grabbed.pose.position.distance(MIDDLE) > 30.0 { MIDDLE } else { dvec2(70.0, 70.0) };
    window.drag(grabbed.pose.position, target);
    window.click("Resume");

    let lock = window.locked_copies()[0];
    assert_eq!(lock.copy, grabbed.copy);
    assert!(lock.pose.position.distance(target) < 0.01);

    // The run goes on round the lock, and takes up a new δ.
    let chains = window.bench().samples().len();
    window.until(|window| window.bench().samples().len() > chains + 1);
    window.press(Modifiers::NONE, Key::Escape);
    window.set("Distance δ", "0,0005");
    window.until(|window| window.bench().samples().last().is_some_and(|sample| sample.chain.unwrap().delta == 0.0005));

    window.click("Stop");
    window.until_idle();
    assert_eq!(window.locked_copies(), [lock]);
    assert_eq!(check(window.job()), []);

    window.choose("Export", "JSON");
    window.enter_path(&folder.path().join("out"));
    window.until_idle();
    let written: Value = serde_json::from_slice(&std::fs::read(folder.path().join("out.json")).unwrap()).unwrap();
    let written_parts = written["plates"][0]["parts"].as_array().unwrap();
    assert_eq!(written_parts.iter().filter(|part| part["locked"] == true).count(), 1);
    assert_eq!(written["annealing"]["delta"], 0.0005);

    window.click(&format!("Unlock {}", window.job().part(lock.copy.part).name));
    assert_eq!(window.locked_copies(), []);
}

#[test]
fn stop_straight_after_pack_leaves_a_valid_layout() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    window.click("Pack");
    window.click("Stop");
    window.until_idle();

    assert_eq!(check(window.job()), []);
    assert!(!window.job().layout.plates.is_empty());
    assert_eq!(window.bench().runs().len(), 1);
}

#[test]
fn methods_are_compared_and_a_result_is_taken_in_one_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let before = window.job().layout.clone();

    window.choose("More ways", "Compare methods");
    window.set("Time for each", "0.2");
    window.click("Compare");
    window.until(|window| window.shows("Take nfp"));
    window.click("Take rectangles");
    window.until_idle();

    assert_ne!(window.job().layout, before);
    assert_eq!(check(window.job()), []);
    assert_eq!(window.bench().settings().method, Method::Rectangles);
    assert_eq!(window.bench().runs().len(), 1);

    // The method that was taken has guides to draw.
    window.click("Guides");
    window.undo();
    assert_eq!(window.job().layout, before);
}
