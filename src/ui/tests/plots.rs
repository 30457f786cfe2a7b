//! The plots of runs, and the line that says what a run gained.

use super::window::Window;
use crate::geometry::primitives::{extrude, rectangle};
use crate::job::{Aim, Edit, Goal, Metric, Orienting};
use crate::testing::{part_from, quick_settings};
use crate::ui::command::Command;
use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};
use std::path::Path;

/// A window with seven slabs, of which four fit a plate lying down, and all when they stand on edge.
fn window_with_slabs(folder: &Path) -> Window {
    let mut window = Window::open(folder);
    let slabs = part_from("slab", extrude(&rectangle(110.0, 110.0), 8.0), 7);

    let bench = window.bench_mut();
    bench.edit(Edit::AddParts(vec![slabs.into()]));
    bench.edit(Edit::SetOrienting(Orienting { objective: Some(Metric::Height), ..Orienting::default() }));
    *bench.settings_mut() = quick_settings();

    window.until_idle();
    window
}

fn pack(window: &mut Window) {
    window.click("Pack");
    window.until_idle();
}

/// The label of the only widget that has these words in it.
fn label_with(window: &Window, words: &str) -> String {
    let node = window.harness.get_by_label_contains(words).accesskit_node();
    node.label().or(node.value()).unwrap()
}

#[test]
fn the_plot_ends_at_the_figure_in_the_status_bar_under_either_aim() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_slabs(folder.path());

    pack(&mut window);
    assert!(window.shows("Plot: Plates filled 1.75"));
    assert!(window.shows_containing("7 parts on 2 plates (1.75 filled)"));
    assert!(window.shows("Plates filled stayed at 1.75, as before packing."));

    let goal = Goal { aim: Aim::FewestHours, ..window.job().goal() };
    window.bench_mut().edit(Edit::SetGoal(goal));
    pack(&mut window);
    let plotted = label_with(&window, "Plot: Build time ").replace("Plot: Build time ", "");
    assert!(label_with(&window, "7 parts on 2 plates").contains(&format!(" · {plotted} · ")), "{plotted}");
}

#[test]
fn earlier_runs_are_named_by_what_differs_and_undo_takes_their_plots() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_slabs(folder.path());
    pack(&mut window);
    window.bench_mut().settings_mut().schedule.chain_length = 10;
    pack(&mut window);
    assert!(window.shows("Run 2: chain 10") && window.shows("Run 1: chain 30"));

    window.undo();
    assert!(!window.shows("Run 2: chain 10") && window.shows_containing("Plot: Temperature"));
    window.undo();
    window.until(|window| !window.shows_containing("Plot: Temperature"));

    window.press(Modifiers::COMMAND, Key::Y);
    window.press(Modifiers::COMMAND, Key::Y);
    window.until(|window| window.shows("Run 2: chain 10"));
}

#[test]
fn one_click_enlarges_the_plots_and_another_brings_the_plate_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_slabs(folder.path());
    pack(&mut window);
    let plot = |window: &Window, name: &str| window.harness.get_by_label_contains(name).rect();
    window.harness.run_steps(30);
    let small = plot(&window, "Plot: Temperature");
    assert!(small.height() > 90.0, "{small:?}");

    window.click("Enlarge");
    let enlarged = plot(&window, "Plot: Temperature");
    assert!(enlarged.width() > 800.0, "{enlarged:?}");
    assert_eq!(enlarged.x_range(), plot(&window, "Plot: Acceptance").x_range());

    window.click("Shrink");
    assert_eq!(plot(&window, "Plot: Temperature").size(), small.size());
}

#[test]
fn orienting_is_offered_where_it_saves_a_plate_and_is_undone_with_its_run() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_slabs(folder.path());
    window.bench_mut().edit(Edit::SetOrienting(Orienting::default()));
    pack(&mut window);
    let lying = window.job().clone();

    window.until(|window| window.shows_containing("supports, the parts fit 1 plate"));
    window.click("Orient and pack");
    window.until_idle();
    assert_eq!(window.job().layout.plates.len(), 1);
    assert_eq!(window.job().layout.placements().count(), 7);
    assert!(window.shows_containing("1 plate fewer.") && window.shows("Run 2: oriented"));

    window.undo();
    assert!(*window.job() == lying);
}

#[test]
fn orienting_and_packing_renews_the_supports_within_the_same_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_slabs(folder.path());
    window.bench_mut().edit(Edit::SetOrienting(Orienting::default()));
    window.support_all();
    pack(&mut window);
    let lying = window.job().clone();

    window.until(|window| window.shows("Orient and pack"));
    window.click("Orient and pack");
    window.until_idle();
    assert!(window.shows("Run 2: oriented"));
    assert!(window.job().parts_to_scaffold().is_empty());

    window.undo();
    assert!(*window.job() == lying);
}

#[test]
fn more_time_goes_on_for_twice_as_long_and_leaves_the_settings() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_with_slabs(folder.path());
    pack(&mut window);

    // Whether a run gains late depends on the clock, so the offer is made by hand.
    window.bench_mut().advice.as_mut().unwrap().offers.push(Command::MoreTime);
    window.react();
    window.click("More time");
    window.until_idle();

    assert!(window.shows("Run 2: improved, δ 0.25") && window.shows("Run 1: packed, δ 0.5"));
    assert_eq!(*window.bench().settings(), quick_settings());
}
