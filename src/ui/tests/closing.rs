//! Closing the holes of open meshes.

use super::window::Window;
use crate::formats::write_stl;
use crate::geometry::primitives::cube;
use glam::DVec3;
use std::fs::File;

#[test]
fn closing_holes_is_one_step_to_undo_and_outlasts_reloading() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scan.stl");
    let mut scan = cube(DVec3::ZERO, 20.0);
    scan.triangles.pop();
    write_stl([scan], &mut File::create(&path).unwrap()).unwrap();
    let is_closed = |window: &Window| window.job().parts()[0].model.solid().is_closed;

    let mut window = Window::open(folder.path());
    window.load(&[&path]);
    window.until_idle();
    assert!(!is_closed(&window));

    // The space tells the entry from the warning that quotes it.
    window.choose("Edit", "Close holes ");
    window.until_idle();
    assert!(is_closed(&window));
    assert!(window.shows_containing("Closed 1 hole in 1 part."));

    window.choose("File", "Reload from files");
    window.until_idle();
    assert!(is_closed(&window));

    window.undo();
    assert!(!is_closed(&window));
}
