//! Turning supports on and off, their renewal, and what waits for it.

use super::window::Window;
use crate::formats::write_stl;
use crate::geometry::primitives::on_a_raft;
use crate::job::{Edit, Flaw, FlawKind, Lift, Model, Part, PartId, SupportChoice, SupportStyles, Weight, check};
use crate::ui::dialogs::Dialog;
use egui::accesskit::Role;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use glam::DVec3;
use std::fs::File;
use std::sync::Arc;

fn which_are_supported(window: &Window) -> Vec<bool> {
    window.job().parts().iter().map(|part| part.model.scaffold().is_some()).collect()
}

fn first_model(window: &Window) -> &Arc<Model> {
    &window.job().parts()[0].model
}

fn assert_is_ready(window: &Window) {
    assert!(window.job().parts_to_scaffold().is_empty());
    assert_eq!(check(window.job()), []);
}

/// Asks for supports, and stops before any has been made.
fn support_and_stop(window: &mut Window) {
    window.bench_mut().support_all();
    window.bench_mut().stall_renewal();
    window.react();

    window.click("Stop supporting");
    window.until_idle();
}

#[test]
fn supports_come_and_go_in_one_step_each_with_word_that_they_are_untried() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one", "two"]);
    assert!(!window.shows_containing("No printer has tried"));

    window.support_all();
    assert_eq!(which_are_supported(&window), [true, true]);
    assert_is_ready(&window);
    assert!(window.shows_containing("No printer has tried"));

    window.choose("Support", "Take supports off all");
    window.until_idle();
    assert_eq!(which_are_supported(&window), [false, false]);

    window.undo();
    assert_eq!(which_are_supported(&window), [true, true]);
    window.undo();
    assert_eq!(which_are_supported(&window), [false, false]);
    assert_eq!(window.job().parts().len(), 2);
}

#[test]
fn the_selection_is_supported_or_left_bare_on_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one", "two"]);

    window.click("Part two");
    window.choose("Support", "Support the selection");
    window.until_idle();
    assert_eq!(which_are_supported(&window), [false, true]);

    window.support_all();
    window.choose("Support", "Take supports off the selection");
    window.until_idle();
    assert_eq!(which_are_supported(&window), [true, false]);
}

#[test]
fn the_jobs_weight_lift_labels_and_rafts_reach_the_scaffolds() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);

    window.click("Supports");
    window.pick("Weight", "Heavy");
    window.set("Lift", "7");
    window.click("Label each copy");
    window.click("Merge rafts");
    window.until_idle();

    let scaffold = first_model(&window).scaffold().unwrap();
    assert_eq!(scaffold.recipe.style, SupportStyles::default()[Weight::Heavy]);
    assert_eq!(scaffold.lift, 7.0);
    assert_eq!(scaffold.recipe.label.as_ref().unwrap().text, "1");
    assert!(window.job().rules.merge_rafts);
    assert_is_ready(&window);
}

#[test]
fn a_part_has_its_own_weight_lift_and_label() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one", "two"]);
    window.click("Supports");
    window.click("Label each copy");

    window.press(Modifiers::NONE, Key::U);
    window.pick("Its supports", "Light");
    window.set("Lift", "3");
    window.harness.get_by_role_and_label(Role::TextInput, "Label").click();
    window.react();
    window.enter("A7");
    window.until_idle();

    let recipe = &first_model(&window).scaffold().unwrap().recipe;
    assert_eq!(recipe.style, SupportStyles::default()[Weight::Light]);
    assert_eq!(recipe.supports.as_ref().unwrap().lift, Lift::Always(3.0));
    assert_eq!(recipe.label.as_ref().unwrap().text, "A7");
    assert_eq!(window.job().parts()[1].supports.choice, SupportChoice::Auto);
}

#[test]
fn dimensions_are_saved_with_the_machine_and_renew_the_supports() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);
    window.support_all();

    window.click("Dimensions…");
    window.set("Tip width, medium", "0.6");
    window.click("Save and use");
    window.until_idle();
    assert_eq!(first_model(&window).scaffold().unwrap().recipe.style.tip_width, 0.6);
    window.close();

    let next_day = Window::open(folder.path());
    assert_eq!(next_day.job().machine.support_styles[Weight::Medium].tip_width, 0.6);
}

#[test]
fn scaling_renews_the_supports_within_its_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one", "two"]);
    window.support_all();
    let before = window.job().parts().to_vec();

    window.click("Part one");
    window.set("Scale", "150");
    window.until_idle();
    assert_eq!(which_are_supported(&window), [true, true]);
    assert_is_ready(&window);

    window.undo();
    assert!(window.job().parts() == before);
}

#[test]
fn a_stop_is_owned_up_to_and_outlasts_other_edits_until_the_supports_are_renewed() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one", "two"]);
    support_and_stop(&mut window);

    window.set("Gap", "3");
    window.until_idle();
    assert!(window.shows_containing("The supports of 2 parts are out of date"));
    assert!(window.shows("Supports out of date: one"));

    window.click("Renew them");
    window.until_idle();
    assert_is_ready(&window);
    assert!(!window.shows_containing("are out of date"));
}

#[test]
fn a_run_an_export_and_a_comparison_wait_for_supports_that_a_stop_has_left() {
    for (menu, entry) in [("More ways", "Improve"), ("Export", "STL, merged"), ("More ways", "Compare methods")] {
        let folder = tempfile::tempdir().unwrap();
        let mut window = Window::with_tables(folder.path(), &["one"]);
        support_and_stop(&mut window);

        window.choose(menu, entry);
        window.until(|window| window.has_a_dialog() || window.bench().runs().len() == 1);
        assert_is_ready(&window);
    }
}

#[test]
fn stopping_the_supports_calls_off_the_run_that_waits_for_them() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);
    window.bench_mut().support_all();
    window.bench_mut().stall_renewal();

    window.click("Pack");
    assert!(window.shows("Supporting 1 part, to pack"));
    window.click("Stop");
    window.until_idle();
    window.click("Renew them");
    window.until_idle();

    assert!(window.bench().runs().is_empty());
}

#[test]
fn an_edit_overtakes_the_supports_that_are_being_made() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);
    window.bench_mut().support_all();
    window.bench_mut().stall_renewal();

    window.click("Supports");
    window.pick("Weight", "Light");
    window.until_idle();

    assert_eq!(first_model(&window).scaffold().unwrap().recipe.style, SupportStyles::default()[Weight::Light]);
}

#[test]
fn supports_that_are_turned_on_during_a_run_are_packed_by_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);
    window.set("Gap", "70");
    window.set("Quantity of one", "12");
    window.set("Time", "1 h");
    window.click("Pack");
    window.until(|window| window.bench().samples().len() > 1);

    window.press(Modifiers::COMMAND, Key::U);
    window.until(|window| window.bench().has_its_scaffolds());
    let chains = window.bench().samples().len();
    window.until(|window| window.bench().is_checked() && window.bench().samples().len() != chains);

    window.click("Stop");
    window.until_idle();
    assert_eq!(which_are_supported(&window), [true]);
    assert_is_ready(&window);
}

#[test]
fn a_part_that_is_not_fully_held_is_marked_and_named_before_an_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one", "two"]);
    window.support_all();

    let part = window.job().part(PartId(1));
    let mut scaffold = part.model.scaffold().unwrap().clone();
    scaffold.flaws.push(Flaw { kind: FlawKind::Island, at: DVec3::Z });
    let flawed: Part = part.with_model(Arc::new(part.model.in_scaffold(scaffold)));
    window.bench_mut().edit(Edit::Scaffold(vec![flawed]));
    window.until_idle();
    assert!(window.shows("Not fully held: two"));
    assert!(!window.shows("Not fully held: one"));

    window.choose("Export", "STL, merged");
    assert!(matches!(window.app().screen.dialog, Some(Dialog::Question(_))));
    assert!(window.shows_containing("two: it begins in the air"));
}

#[test]
fn a_part_that_brings_its_own_supports_is_marked_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ready.stl");
    write_stl([on_a_raft(24.0)], &mut File::create(&path).unwrap()).unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);
    window.load(&[&path]);
    window.until_idle();

    window.support_all();

    assert_eq!(which_are_supported(&window), [true, false]);
    assert!(window.shows("Brings its own supports: ready"));
    assert!(window.shows_containing("Left alone: 1 part"));
}

#[test]
fn an_export_with_neither_supports_nor_room_is_warned_of_and_one_click_makes_room() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["one"]);
    let export = |window: &mut Window, name: &str| {
        window.choose("Export", "STL, merged");
        window.enter_path(&folder.path().join(name));
        window.until_idle();
    };

    export(&mut window, "bare");
    assert!(window.shows_containing("one needs supports"));

    window.click("Leave room");
    window.until_idle();
    assert!(window.job().rules.allowance > 0.0);

    export(&mut window, "roomy");
    assert!(!window.shows_containing("one needs supports"));
}

#[test]
fn the_test_plate_is_offered_where_supports_are_turned_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());

    window.click("Supports");
    window.click("Add the test plate");
    window.until_idle();

    assert!(which_are_supported(&window).len() > 1 && !which_are_supported(&window).contains(&false));
    assert_is_ready(&window);
}
