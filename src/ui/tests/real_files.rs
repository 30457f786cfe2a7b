//! Real files hold oddities that made-up ones lack, and drawing meets them too.

use super::window::Window;
use std::path::{Path, PathBuf};

const FOLDERS: [&str; 8] =
    ["hides", "outlines", "formats/stl", "formats/obj", "formats/3mf", "esicup", "rectangles", "jobs"];
const INPUT_EXTENSIONS: [&str; 7] = ["json", "svg", "dxf", "stl", "obj", "3mf", "csv"];

fn is_input(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    INPUT_EXTENSIONS.contains(&extension.as_str())
}

fn public_files_in(folder: &str) -> Vec<PathBuf> {
    let data = PathBuf::from(std::env::var_os("VATNEST_TEST_DATA").unwrap());
    let paths = std::fs::read_dir(data.join(folder)).unwrap().map(|entry| entry.unwrap().path());

    let files: Vec<PathBuf> = paths.filter(|path| is_input(path)).collect();
    assert!(!files.is_empty(), "{folder}");
    files
}

/// Has `load` bring the file into a new window, draws every plate, and returns the number of copies on them.
fn load_and_draw(path: &Path, load: impl Fn(&mut Window, &Path)) -> usize {
    // If the test fails, the last line that was printed names the file.
    println!("{}", path.display());

    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open_for_any_text(folder.path());
    load(&mut window, path);
    window.until_idle();

    for plate in 0..window.job().layout.plates.len() {
        window.bench_mut().plate = plate;
        window.harness.run_steps(2);
    }

    assert_eq!(window.worker_panic(), None);
    window.job().layout.placements().count()
}

#[test]
#[ignore = "needs the public data in VATNEST_TEST_DATA"]
fn every_public_file_can_be_drawn() {
    for folder in FOLDERS {
        let mut copies_drawn = 0;
        for path in public_files_in(folder) {
            copies_drawn += load_and_draw(&path, |window, path| window.load(&[path]));
        }
        assert!(copies_drawn > 0, "{folder}");
    }

    for path in public_files_in("outlines") {
        load_and_draw(&path, Window::load_sheets);
    }
}
