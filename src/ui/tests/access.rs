//! The window for those who use the keyboard alone, a screen reader, or large text.

use super::window::{Cube, Window, write_cubes};
use crate::job::PartId;
use egui::accesskit::Role;
use egui::{Key, Modifiers, Rect, vec2};
use egui_kittest::Node;
use egui_kittest::kittest::{NodeT, Queryable};
use std::path::Path;

const CONTROLS: [Role; 8] = [
    Role::Button,
    Role::CheckBox,
    Role::ComboBox,
    Role::RadioButton,
    Role::Slider,
    Role::SpinButton,
    Role::Tab,
    Role::TextInput,
];
/// No screen has as many stops for the Tab key as this.
const MOST_TABS: usize = 200;

fn with_a_cube(folder: &Path) -> Window {
    let path = folder.join("cube.stl");
    write_cubes(&path, &[Cube { x: 0.0, side: 20.0 }]);

    let mut window = Window::open(folder);
    window.load(&[&path]);
    window.until_idle();
    window
}

fn controls(window: &Window) -> impl Iterator<Item = Node<'_>> {
    window.harness.root().children_recursive().filter(|node| CONTROLS.contains(&node.accesskit_node().role()))
}

fn name_of(node: &Node) -> String {
    node.accesskit_node().label().unwrap_or_default()
}

/// A unit, such as "mm", is what the toolkit calls a field that has no name.
fn assert_all_are_named(window: &Window, screen: &str) {
    let lacks_a_name = |control: &Node| ["", "mm", "%", "s", "°"].contains(&name_of(control).trim());
    let nameless: Vec<Node> = controls(window).filter(lacks_a_name).collect();
    assert!(nameless.is_empty(), "{screen}: {nameless:#?}");
}

fn tab_to_and_enter(window: &mut Window, words: &str) {
    for _ in 0..MOST_TABS {
        window.press(Modifiers::NONE, Key::Tab);
        if controls(window).any(|control| control.is_focused() && name_of(&control).contains(words)) {
            window.press(Modifiers::NONE, Key::Enter);
            return;
        }
    }
    panic!("Tab does not reach {words}");
}

#[test]
fn every_control_has_a_name_for_screen_readers() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("More settings");
    window.click("Pack");
    window.until(|window| window.bench().samples().len() > 1);
    assert_all_are_named(&window, "a run");

    window.click("Stop");
    window.press(Modifiers::NONE, Key::N);
    assert_all_are_named(&window, "a selected copy");

    window.press(Modifiers::NONE, Key::O);
    assert_all_are_named(&window, "orientation");

    window.choose_other_material("Foil plan");
    assert_all_are_named(&window, "the foil plan");

    window.click_containing("Machine: ");
    assert_all_are_named(&window, "the choice of machine");
}

#[test]
fn every_control_for_supports_has_a_name_for_screen_readers() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_tables(folder.path(), &["table"]);
    window.support_all();
    window.click("Label each copy");
    assert_all_are_named(&window, "the job's supports");

    window.press(Modifiers::NONE, Key::U);
    assert_all_are_named(&window, "the points");

    window.choose("Support", "Dimensions");
    assert_all_are_named(&window, "the dimensions");
}

#[test]
fn a_job_is_packed_and_exported_by_the_keyboard_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_a_cube(folder.path());

    tab_to_and_enter(&mut window, "Pack");
    window.until_idle();
    assert_eq!(window.bench().runs().len(), 1);

    tab_to_and_enter(&mut window, "Export");
    tab_to_and_enter(&mut window, "STL, merged");
    let path = folder.path().join("plate.stl");
    window.enter_path(&path);
    window.until(|_| path.exists());
}

#[test]
fn keys_pick_one_copy_after_another_and_move_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_a_cube(folder.path());
    window.set("Quantity of cube", "3");
    window.until_idle();

    window.press(Modifiers::SHIFT, Key::N);
    window.press(Modifiers::NONE, Key::N);
    window.press(Modifiers::NONE, Key::N);
    window.press(Modifiers::NONE, Key::ArrowUp);
    window.until_idle();

    let moved: Vec<_> = window.locked_copies().iter().map(|placed| placed.copy.number).collect();
    assert_eq!(moved, [1]);
}

#[test]
fn a_plate_is_named_by_the_keyboard() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_a_cube(folder.path());

    tab_to_and_enter(&mut window, "Plate 1: ");
    window.type_over("Monday");
    window.react();

    assert_eq!(window.job().layout.plates[0].name.as_deref(), Some("Monday"));
}

#[test]
fn what_is_being_typed_is_taken_when_another_part_is_clicked() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let second = format!("Part {}", window.job().part(PartId(1)).name);

    window.bench_mut().selection.add_parts([PartId(0)]);
    window.react();
    window.focus_number("Scale");
    window.type_over("50");
    window.react();
    window.click(&second);

    assert_eq!(window.job().part(PartId(0)).model.scale(), 0.5);
    assert_eq!(window.job().part(PartId(1)).model.scale(), 1.0);
    assert!(window.bench().selection.parts().into_iter().eq([PartId(1)]));
}

#[test]
fn a_part_is_scaled_to_a_size() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = with_a_cube(folder.path());
    window.click("Part cube");

    window.set("Scale", "5 cm");
    assert_eq!(window.part_widths(), [50.0]);

    window.set("Height", "30");
    assert_eq!(window.part_widths(), [30.0]);
}

#[test]
fn the_size_of_the_controls_is_changed_by_keys_and_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(folder.path());

    window.press(Modifiers::COMMAND, Key::Plus);
    window.press(Modifiers::COMMAND, Key::Plus);
    window.close();

    let mut window = Window::open(folder.path());
    window.react();
    assert_eq!(window.harness.ctx.zoom_factor(), 1.5);
}

#[test]
fn no_button_covers_another_in_a_small_window() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    // These are 1920 × 1080 at 200 %, and 1280 × 720 at 150 %.
    for size in [vec2(960.0, 540.0), vec2(853.0, 480.0)] {
        window.harness.set_size(size);
        window.harness.run_steps(30);

        let is_in_a_top_bar = |node: &Node| node.accesskit_node().role() == Role::Button && node.rect().top() < 80.0;
        let buttons: Vec<(String, Rect)> =
            controls(&window).filter(is_in_a_top_bar).map(|node| (name_of(&node), node.rect().shrink(0.5))).collect();
        assert!(window.harness.query_by_label("Pack").is_some());

        for (index, (name, rect)) in buttons.iter().enumerate() {
            assert!(rect.right() <= size.x, "{name} is cut off at {size}");
            for (other, other_rect) in &buttons[..index] {
                assert!(!rect.intersects(*other_rect), "{name} covers {other} at {size}");
            }
        }
    }
}
