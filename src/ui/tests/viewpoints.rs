//! The standard views of the plate in 3D.

use super::window::Window;
use crate::ui::command::Command;
use crate::ui::viewpoint::Viewpoint;
use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;
use strum::VariantArray;

fn looks_from(window: &Window, viewpoint: Viewpoint) -> bool {
    window.app().screen.stage.solid.looks_from(viewpoint)
}

#[test]
fn each_standard_view_has_a_named_button_and_a_drag_leaves_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    for &viewpoint in Viewpoint::VARIANTS.iter().rev() {
        assert!(!looks_from(&window, viewpoint));
        window.click(Command::LookFrom(viewpoint).label());
        assert!(looks_from(&window, viewpoint));
    }

    let beside_the_parts = window.harness.get_by_label("Plate in 3D").rect().left_top() + vec2(20.0, 45.0);
    window.drag_on_screen(beside_the_parts, beside_the_parts + vec2(60.0, 0.0));
    assert!(!looks_from(&window, Viewpoint::Home));
}

#[test]
fn the_key_of_a_standard_view_opens_the_3d_view() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("2D");

    window.press(Modifiers::NONE, Key::Num9);

    assert!(window.shows("Plate in 3D"));
    assert!(looks_from(&window, Viewpoint::Below));
}
