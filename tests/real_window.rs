//! The real window on a real X server, worked through xdotool.
#![cfg(all(feature = "gui", target_os = "linux"))]
#![allow(clippy::unwrap_used)]

mod common;

use common::{Scratch, placed};
use std::process::{Child, Command};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// One keyboard, so one window at a time.
static DISPLAY: Mutex<()> = Mutex::new(());

/// Dropping it kills the process, as a crash would.
struct Window {
    process: Child,
    id: String,
}

fn output_of(program: &str, arguments: &[&str]) -> Vec<u8> {
    Command::new(program).args(arguments).output().unwrap().stdout
}

/// The limit is there to end a hang, and says nothing about speed.
fn wait_for<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        match found() {
            Some(found) => return found,
            None => assert!(began.elapsed() < Duration::from_secs(45), "gave up waiting for {what}"),
        }
        std::thread::sleep(Duration::from_millis(200));
    }
}

impl Window {
    fn open(scratch: &Scratch, files: &[&str], environment: &[(&str, &str)]) -> Self {
        let process = scratch.command().args(files).envs(environment.iter().copied()).spawn().unwrap();
        let mut window = Self { process, id: String::new() };
        let search =
            ["search", "--all", "--onlyvisible", "--pid", &window.process.id().to_string(), "--name", "vatnest"];
        window.id = wait_for("the window", || {
            String::from_utf8(output_of("xdotool", &search)).ok()?.lines().next().map(str::to_owned)
        });
        window.xdotool("windowfocus --sync {}");
        window
    }

    fn xdotool(&self, line: &str) -> String {
        String::from_utf8(output_of("xdotool", &line.replace("{}", &self.id).split(' ').collect::<Vec<_>>())).unwrap()
    }

    fn wait_for_title(&self, title: &str) {
        wait_for(title, || self.xdotool("getwindowname {}").starts_with(title).then_some(()));
    }

    /// The share of a region whose colour is strong, as only that of parts is.
    fn share_of_parts(&self, region: &str) -> f64 {
        let pixels = output_of("import", &["-window", &self.id, "-crop", region, "-depth", "8", "rgb:-"]);
        let is_strong = |pixel: &&[u8]| pixel.iter().max().unwrap() - pixel.iter().min().unwrap() > 45;
        3.0 * pixels.chunks(3).filter(is_strong).count() as f64 / pixels.len().max(1) as f64
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

const FLAT_VIEW: &str = "380x320+270+130";
const SOLID_VIEW: &str = "300x320+700+130";
/// A click on the main button of a short question.
const MAIN_ANSWER: &str = "mousemove --window {} 838 393 sleep 0.3 click 1";

fn scratch_with_job() -> Scratch {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 70.0, 45.0);
    scratch.write("job.csv", "file,quantity\nwedge.stl,40");
    scratch
}

#[test]
#[ignore = "needs an X display, xdotool and ImageMagick"]
fn both_views_are_drawn() {
    let (_display, scratch) = (DISPLAY.lock().unwrap_or_else(PoisonError::into_inner), scratch_with_job());
    let window = Window::open(&scratch, &["job.csv"], &[]);
    wait_for("parts in both views", || {
        (window.share_of_parts(FLAT_VIEW) > 0.3 && window.share_of_parts(SOLID_VIEW) > 0.1).then_some(())
    });
}

#[test]
#[ignore = "needs an X display, xdotool and ImageMagick"]
fn on_old_opengl_the_2d_view_still_works() {
    let (_display, scratch) = (DISPLAY.lock().unwrap_or_else(PoisonError::into_inner), scratch_with_job());
    let window = Window::open(
        &scratch,
        &["job.csv"],
        &[("MESA_GL_VERSION_OVERRIDE", "2.1"), ("MESA_GLES_VERSION_OVERRIDE", "2.0")],
    );
    wait_for("parts in the 2D view", || (window.share_of_parts(FLAT_VIEW) > 0.3).then_some(()));
    assert!(window.share_of_parts(SOLID_VIEW) < 0.01);
}

#[test]
#[ignore = "needs an X display, xdotool and ImageMagick"]
fn work_is_recovered_after_the_process_is_killed_during_a_run() {
    let (_display, scratch) = (DISPLAY.lock().unwrap_or_else(PoisonError::into_inner), scratch_with_job());
    scratch.write("config/settings.json", include_bytes!("stored/v1/settings.json"));
    let window = Window::open(&scratch, &["job.csv"], &[]);
    window.wait_for_title("Untitled *");
    // Those settings ask for a run of an hour. Its live layout is drawn paler than a result.
    let before = wait_for("the first layout", || Some(window.share_of_parts(FLAT_VIEW)).filter(|&share| share > 0.3));
    window.xdotool("mousemove --window {} 1040 20 sleep 0.3 click 1");
    wait_for("the run", || (window.share_of_parts(FLAT_VIEW) != before).then_some(()));
    let autosave = || {
        std::fs::read_dir(scratch.path("config/recovery"))
            .ok()?
            .flatten()
            .find(|entry| entry.path().extension().is_some_and(|e| e == "vatnest"))
    };
    // Autosaves are not compressed, and the first may come before there is a layout.
    let has_layout = |bytes: &Vec<u8>| bytes.windows(6).any(|word| word == b"\"pose\"");
    wait_for("an autosave with a layout", || std::fs::read(autosave()?.path()).ok().filter(has_layout));
    drop(window);
    std::fs::remove_file(scratch.path("wedge.stl")).unwrap();

    let window = Window::open(&scratch, &[], &[]);
    wait_for("the recovered job", || {
        window.xdotool(MAIN_ANSWER);
        window.xdotool("getwindowname {}").starts_with("Untitled *").then_some(())
    });
    wait_for("its layout", || (window.share_of_parts(FLAT_VIEW) > 0.3).then_some(()));
    std::fs::copy(wait_for("the autosave", autosave).path(), scratch.path("recovered.vatnest")).unwrap();
    assert_eq!(scratch.run("pack recovered.vatnest --time 1 -o out.json").status, 0);
    assert_eq!(placed(&scratch.json("out.json")).len(), 40);
}
