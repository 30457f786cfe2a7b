//! Packing onto sheets and hides.

use super::window::{MIDDLE, Window};
use crate::formats::Project;
use crate::job::check;
use glam::dvec2;

const OFFCUT_IN_PIXELS: &str = r#"<svg viewBox="0 0 900 900"><path d="M0 0H720V360H0Z"/></svg>"#;
const OFFCUT_IN_MM: &str = r#"<svg width="90mm" height="90mm" viewBox="0 0 90 90"><path d="M0 0H72V36H0Z"/></svg>"#;

fn numbers_in_stock(window: &Window) -> Vec<Option<u32>> {
    window.job().stock().sheets().iter().map(|sheet| sheet.in_stock).collect()
}

#[test]
fn a_flaw_drawn_on_a_sheet_is_avoided_and_saved_and_the_layout_can_be_tightened() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.choose_other_material("Sheets and hides");
    window.click("Add the platform as one");
    window.click("Close");
    window.until_idle();

    window.click("Mark");
    window.click("Flaw circle");
    window.drag(MIDDLE, MIDDLE + dvec2(20.0, 0.0));
    window.until_idle();

    window.set("Time", "0.5");
    window.choose("More ways", "Tighten");
    window.until(|window| !window.bench().runs().is_empty());

    assert_eq!(window.job().stock().sheets()[0].zones.len(), 1);
    assert_eq!(check(window.job()), []);
    assert!(!window.is_covered(MIDDLE));

    let project = window.bench().project();
    let path = folder.path().join("job.vatnest");
    project.save(&path).unwrap();
    assert!(Project::open(&path).unwrap() == project);
}

#[test]
fn a_sheet_in_pixels_gets_the_question_about_its_scale() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("offcut.svg");
    std::fs::write(&path, OFFCUT_IN_PIXELS).unwrap();

    let mut window = Window::open(folder.path());
    window.load_sheets(&path);
    window.until(Window::has_a_dialog);
    window.click("72 pixels to the inch");
    window.click("Use 72 pixels to the inch");
    window.until_idle();

    let sheets = window.job().stock().sheets();
    assert_eq!(sheets.len(), 1);
    assert!(sheets[0].size().distance(dvec2(254.0, 127.0)) < 0.01);
}

#[test]
fn of_two_sheets_that_are_added_in_turn_there_is_one_each() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("offcut.svg");
    std::fs::write(&path, OFFCUT_IN_MM).unwrap();
    let mut window = Window::open(folder.path());

    window.load_sheets(&path);
    window.until_idle();
    assert_eq!(numbers_in_stock(&window), [None]);

    window.load_sheets(&path);
    window.until_idle();
    assert_eq!(numbers_in_stock(&window), [Some(1), Some(1)]);
}
