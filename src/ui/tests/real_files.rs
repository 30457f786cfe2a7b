//! Real files hold oddities that made-up ones lack, and drawing meets them too.

use super::*;
use std::path::PathBuf;

fn files_of(kind: &str) -> Vec<PathBuf> {
    let folder = PathBuf::from(std::env::var_os("VATNEST_TEST_DATA").unwrap()).join(kind);
    let is_input = |path: &PathBuf| {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        ["json", "svg", "dxf", "stl", "obj", "3mf", "csv"].contains(&extension.as_str())
    };
    let files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).filter(is_input).collect();
    assert!(!files.is_empty(), "{kind}");
    files
}

/// Draws every plate after `load`, and gives the number of parts that were on them.
fn drawn_after(path: &Path, load: impl Fn(&mut App, PathBuf)) -> usize {
    println!("{}", path.display());
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::built_by(Harness::builder().allow_missing_glyphs(), folder.path());
    load(window.0.state_mut(), path.to_owned());
    window.until_idle();
    for plate in 0..window.app().bench.job().layout.plates.len() {
        window.0.state_mut().bench.plate = plate;
        window.0.run_steps(2);
    }
    assert!(window.0.query_all_by_label_contains("ended with").next().is_none(), "a worker panicked");
    window.app().bench.job().layout.placements().count()
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn every_public_file_can_be_drawn() {
    for kind in ["hides", "outlines", "formats/stl", "formats/obj", "formats/3mf", "esicup", "rectangles", "jobs"] {
        let drawn = files_of(kind).into_iter().map(|path| drawn_after(&path, |app, path| app.load(vec![path])));
        assert!(drawn.sum::<usize>() > 0, "{kind}");
    }
    for path in files_of("outlines") {
        drawn_after(&path, |app, path| app.files.load_sheets(path, Default::default()));
    }
}
