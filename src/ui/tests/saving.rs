//! The questions that come before leaving a job, and before writing it.

use super::window::{Cube, Window, write_cubes};
use crate::config::Autosave;
use crate::formats::{Format, Project};
use crate::job::{Edit, Rules};
use crate::pack::Start;
use crate::testing::wait_until;
use crate::ui::files::Purpose;
use egui::{Context, Key, Modifiers, RawInput, ViewportCommand, ViewportEvent, ViewportId};
use glam::dvec2;
use std::path::Path;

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

fn window_with_a_cube(folder: &Path) -> Window {
    let cube = folder.join("cube.stl");
    write_cubes(&cube, &[Cube { x: 0.0, side: 20.0 }]);

    let mut window = Window::open(folder);
    window.load(&[&cube]);
    window.until_idle();
    window
}

/// Does what the toolkit does in place of a frame while the window is minimised. Returns what the window asks of it.
fn tick_unseen(window: &mut Window, events: Vec<ViewportEvent>) -> Vec<ViewportCommand> {
    let mut input = RawInput::default();
    input.viewports.entry(ViewportId::ROOT).or_default().events = events;

    let mut output = Context::default().run_logic(&input, |context| window.app_mut().keep_up(context));
    output.viewport_commands.remove(&ViewportId::ROOT).unwrap_or_default()
}

fn set_gap(window: &mut Window, gap: f64) {
    let rules = Rules { gap, ..window.job().rules };
    window.bench_mut().edit(Edit::SetRules(rules));
}

#[test]
fn a_file_that_the_file_dialog_never_saw_is_replaced_only_after_a_question() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_a_cube(folder.path());

    for (format, chosen, in_the_way) in [
        (Format::Project, "day", "day.vatnest"),
        (Format::ThreeMf, "day", "day.3mf"),
        (Format::Csv, "day.1", "day.1.csv"),
        (Format::StlPerPart, "day.stl", "day-01.1-cube.stl"),
    ] {
        let earlier = folder.path().join(in_the_way);
        std::fs::write(&earlier, "yesterday").unwrap();

        window.app_mut().use_paths(Purpose::Write(format), vec![folder.path().join(chosen)]);
        window.until_idle();
        assert_eq!(std::fs::read(&earlier).unwrap(), b"yesterday");

        window.click("Replace");
        window.until_idle();
        assert_ne!(std::fs::read(&earlier).unwrap(), b"yesterday");
    }
}

#[test]
fn a_setting_that_is_changed_during_a_save_is_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_a_cube(folder.path());

    window.app_mut().use_paths(Purpose::Write(Format::Project), vec![folder.path().join("day.vatnest")]);
    window.bench_mut().settings_mut().seed += 1;
    window.until_idle();

    window.press(Modifiers::COMMAND, Key::N);
    assert!(window.shows("Save this job first?"));
}

#[test]
fn a_job_without_parts_is_worth_a_question_once_it_has_sheets() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());
    window.bench_mut().settings_mut().seed += 1;
    window.press(Modifiers::COMMAND, Key::N);
    assert!(!window.has_a_dialog());

    window.choose_other_material("Sheets and hides");
    window.click("Add the platform as one");
    window.click("Close");

    window.press(Modifiers::COMMAND, Key::N);
    assert!(window.shows("Save this job first?"));
}

#[test]
fn a_minimised_window_autosaves_and_comes_back_to_ask_before_closing() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());
    set_gap(&mut window, 7.0);

    wait_until(|| {
        tick_unseen(&mut window, Vec::new());
        let mut kept = folder.path().join("recovery").read_dir().into_iter().flatten().flatten();
        kept.any(|entry| Project::has_project_extension(&entry.path()))
    });

    let commands = tick_unseen(&mut window, vec![ViewportEvent::Close]);
    assert!(commands.contains(&ViewportCommand::CancelClose));
    assert!(commands.contains(&ViewportCommand::Minimized(false)));
    assert!(window.has_a_dialog());
}

#[test]
fn a_shutdown_closes_the_window_and_keeps_even_the_last_edit() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_a_cube(folder.path());

    window.app().shutdown.request();
    assert!(tick_unseen(&mut window, Vec::new()).contains(&ViewportCommand::Close));
    set_gap(&mut window, 7.0);
    window.close();

    let autosave = Autosave::abandoned(folder.path()).unwrap();
    assert_eq!(Project::open(autosave.path()).unwrap().job.rules.gap, 7.0);
}

#[test]
fn a_reopened_layout_is_called_a_quick_arrangement_only_if_it_was_never_packed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("day.vatnest");
    let mut window = window_with_a_cube(folder.path());

    let is_called_quick_on_reopening = |window: &mut Window| {
        window.app_mut().use_paths(Purpose::Write(Format::Project), vec![path.clone()]);
        window.until_idle();
        window.load(&[&path]);
        window.until_idle();
        window.shows_containing("quick arrangement")
    };
    assert!(is_called_quick_on_reopening(&mut window));

    window.bench_mut().pack(Start::Afresh);
    window.until_idle();
    assert!(!is_called_quick_on_reopening(&mut window));
}
