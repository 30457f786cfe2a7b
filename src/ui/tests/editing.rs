//! Changing the selected parts.

use super::window::{Cube, Window, write_cubes};
use crate::job::PartId;
use egui::{Key, Modifiers};

fn select_all_and_choose(window: &mut Window, entry: &str) {
    window.press(Modifiers::COMMAND, Key::A);
    window.choose("Edit", entry);
    window.until_idle();
}

#[test]
fn a_part_is_split_grouped_again_and_each_is_one_step_to_undo() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pair.stl");
    write_cubes(&path, &[Cube { x: 0.0, side: 20.0 }, Cube { x: 50.0, side: 10.0 }]);

    let mut window = Window::open(folder.path());
    window.load(&[&path]);
    window.until_idle();

    select_all_and_choose(&mut window, "Split into shells");
    assert_eq!(window.part_widths(), [20.0, 10.0]);
    assert_eq!(window.job().left_off(), []);

    select_all_and_choose(&mut window, "Group as in their files");
    assert_eq!(window.part_widths(), [60.0]);
    assert_eq!(window.job().left_off(), []);

    window.undo();
    assert_eq!(window.part_widths(), [20.0, 10.0]);
}

#[test]
fn a_value_typed_for_one_part_never_lands_on_the_next_that_is_selected() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());

    window.bench_mut().selection.add_parts([PartId(0)]);
    window.react();
    window.focus_number("Scale");
    window.type_over("50");
    window.react();

    window.bench_mut().selection.clear();
    window.bench_mut().selection.add_parts([PartId(1)]);
    window.press(Modifiers::NONE, Key::Enter);

    assert_eq!(window.job().part(PartId(1)).model.scale(), 1.0);
}

#[test]
fn mirroring_is_announced_and_marked_in_the_list() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let name = window.job().part(PartId(0)).name.clone();

    window.bench_mut().selection.add_parts([PartId(0)]);
    window.press(Modifiers::NONE, Key::M);
    window.until_idle();

    assert!(window.shows_containing(&format!("{name} is now mirrored")));
    assert!(window.shows(&format!("Part {name} (mirrored)")));
}

#[test]
fn keys_and_drags_leave_a_locked_plate_as_it_is_and_say_why() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.bench_mut().toggle_plate_lock();
    window.until_idle();
    let before = window.job().clone();

    let grabbed = window.grabbable_copies().next().unwrap().pose.position;
    window.drag(grabbed, grabbed + 20.0);
    assert!(window.shows_containing("is on plate 1, which is locked"));

    for key in [Key::M, Key::R, Key::Delete, Key::ArrowLeft] {
        window.press(Modifiers::NONE, key);
    }
    window.until_idle();

    assert!(!window.bench().selection.is_empty());
    assert!(*window.job() == before);
}

#[test]
fn a_copy_is_sent_to_a_new_plate_which_comes_into_view() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let copy = window.grabbable_copies().next().unwrap().copy;
    let plates = window.job().layout.plates.len();

    window.bench_mut().selection.add_copies([copy]);
    window.choose("Edit", "Send to plate");
    window.click("A new plate");
    window.until_idle();

    assert_eq!(window.bench().plate, plates);
    assert_eq!(window.bench().shown_placements()[0].copy, copy);
}

#[test]
fn the_offer_to_scale_a_part_that_is_too_large_selects_that_part_alone() {
    let folder = tempfile::tempdir().unwrap();
    let small = folder.path().join("small.stl");
    let large = folder.path().join("large.stl");
    write_cubes(&small, &[Cube { x: 0.0, side: 20.0 }]);
    write_cubes(&large, &[Cube { x: 0.0, side: 300.0 }]);

    let mut window = Window::open(folder.path());
    window.load(&[&small, &large]);
    window.until_idle();
    window.press(Modifiers::COMMAND, Key::A);
    window.click("Scale…");

    let selected = window.bench().selected_parts();
    assert_eq!(selected.iter().map(|part| part.name.as_str()).collect::<Vec<_>>(), ["large"]);
}
