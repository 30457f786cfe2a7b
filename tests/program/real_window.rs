//! The real window on a real X server. xdotool works it, and ImageMagick's `import` reads its pixels.

use crate::support::{Scratch, placed};
use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// This limit is there to end a hang, and says nothing about speed.
const PATIENCE: Duration = Duration::from_secs(45);
const POLLING_INTERVAL: Duration = Duration::from_millis(200);

/// The inside of the 2D view, as ImageMagick writes a region: width x height + left + top.
const FLAT_VIEW: &str = "380x320+270+130";
/// The inside of the 3D view.
const SOLID_VIEW: &str = "230x320+736+130";
/// A pixel belongs to a part if its channels differ by more than this, since nothing else is so strongly coloured.
const STRONG_COLOUR: u8 = 45;

/// A place in the window, in pixels from its top left corner.
struct Spot {
    x: u32,
    y: u32,
}

const PACK_BUTTON: Spot = Spot { x: 1040, y: 20 };
/// The main button of a short question.
const MAIN_ANSWER: Spot = Spot { x: 838, y: 393 };

/// There is one pointer and one keyboard, so a test holds this for as long as it has a window.
fn take_the_display() -> MutexGuard<'static, ()> {
    static DISPLAY: Mutex<()> = Mutex::new(());
    DISPLAY.lock().unwrap_or_else(PoisonError::into_inner)
}

fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(began.elapsed() < PATIENCE, "gave up waiting for {what}");
        std::thread::sleep(POLLING_INTERVAL);
    }
}

fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    wait_for(what, || is_so().then_some(()));
}

/// Runs xdotool with `arguments` split at spaces, and returns what it prints.
fn xdotool(arguments: &str) -> String {
    let output = Command::new("xdotool").args(arguments.split(' ')).output().unwrap();
    String::from_utf8(output.stdout).unwrap()
}

/// A running program and its window. Dropping it kills the process, as a crash would.
struct Window {
    process: Child,
    id: String,
}

impl Window {
    fn open(command: &mut Command) -> Self {
        // The process is held from the start, so that it is killed even if no window appears.
        let mut window = Self { process: command.spawn().unwrap(), id: String::new() };

        let search = format!("search --all --onlyvisible --pid {} --name vatnest", window.process.id());
        window.id = wait_for("the window", || xdotool(&search).lines().next().map(str::to_owned));
        xdotool(&format!("windowfocus --sync {}", window.id));
        window
    }

    fn click(&self, Spot { x, y }: Spot) {
        xdotool(&format!("mousemove --window {} {x} {y} sleep 0.3 click 1", self.id));
    }

    fn has_unsaved_job(&self) -> bool {
        xdotool(&format!("getwindowname {}", self.id)).starts_with("Untitled *")
    }

    /// The share of a region's pixels that show parts.
    fn share_of_parts(&self, region: &str) -> f64 {
        let arguments = ["-window", &self.id, "-crop", region, "-depth", "8", "rgb:-"];
        let channels = Command::new("import").args(arguments).output().unwrap().stdout;

        let is_of_a_part = |pixel: &[u8]| pixel.iter().max().unwrap() - pixel.iter().min().unwrap() > STRONG_COLOUR;
        let of_parts = channels.chunks(3).filter(|pixel| is_of_a_part(pixel)).count();
        let pixels = channels.len() / 3;
        of_parts as f64 / pixels.max(1) as f64
    }

    /// Waits until the 2D view shows a layout, and returns the share of the view that its parts have.
    fn wait_for_layout(&self) -> f64 {
        wait_for("parts in the 2D view", || Some(self.share_of_parts(FLAT_VIEW)).filter(|&share| share > 0.3))
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

fn scratch_with_job() -> Scratch {
    let scratch = Scratch::new();
    scratch.write_wedge("wedge.stl", 70.0, 45.0);
    scratch.write("job.csv", "file,quantity\nwedge.stl,40");
    scratch
}

fn find_autosave(scratch: &Scratch) -> Option<PathBuf> {
    let entries = fs::read_dir(scratch.path("config/recovery")).ok()?;
    entries.flatten().map(|entry| entry.path()).find(|path| path.extension().is_some_and(|it| it == "vatnest"))
}

/// The first autosave may come before there is a layout. Autosaves are not compressed, so their text can be searched.
fn has_autosaved_a_layout(scratch: &Scratch) -> bool {
    let Some(autosave) = find_autosave(scratch) else { return false };
    fs::read(autosave).is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains(r#""pose""#))
}

#[test]
#[ignore = "needs an X display, xdotool and ImageMagick"]
fn both_views_are_drawn() {
    let _display = take_the_display();
    let scratch = scratch_with_job();

    let window = Window::open(scratch.command().arg("job.csv"));

    wait_until("parts in both views", || {
        window.share_of_parts(FLAT_VIEW) > 0.3 && window.share_of_parts(SOLID_VIEW) > 0.1
    });
}

#[test]
#[ignore = "needs an X display, xdotool and ImageMagick"]
fn on_old_opengl_the_2d_view_still_works() {
    let _display = take_the_display();
    let scratch = scratch_with_job();
    let mut command = scratch.command();
    command.env("MESA_GL_VERSION_OVERRIDE", "2.1").env("MESA_GLES_VERSION_OVERRIDE", "2.0");

    let window = Window::open(command.arg("job.csv"));

    window.wait_for_layout();
    assert!(window.share_of_parts(SOLID_VIEW) < 0.01);
}

#[test]
#[ignore = "needs an X display, xdotool and ImageMagick"]
fn work_is_recovered_after_the_process_is_killed_during_a_run() {
    let _display = take_the_display();
    let scratch = scratch_with_job();
    // These settings ask for a run of an hour.
    scratch.write("config/settings.json", include_bytes!("../stored/v1/settings.json"));

    // A run's live layout is drawn paler than a result, so the view shows when the run has begun.
    let window = Window::open(scratch.command().arg("job.csv"));
    wait_until("the job", || window.has_unsaved_job());
    let before_the_run = window.wait_for_layout();
    window.click(PACK_BUTTON);
    wait_until("the run", || window.share_of_parts(FLAT_VIEW) != before_the_run);
    wait_until("an autosave with a layout", || has_autosaved_a_layout(&scratch));

    // The process is killed, and the part's own file is lost too.
    drop(window);
    scratch.remove("wedge.stl");

    // The next window asks whether to recover the job.
    let window = Window::open(&mut scratch.command());
    wait_until("the recovered job", || {
        window.click(MAIN_ANSWER);
        window.has_unsaved_job()
    });
    window.wait_for_layout();

    // What it has recovered is a whole project.
    let autosave = wait_for("the autosave", || find_autosave(&scratch));
    fs::copy(autosave, scratch.path("recovered.vatnest")).unwrap();
    scratch.run("pack recovered.vatnest --time 1 -o out.json").assert_success();
    assert_eq!(placed(&scratch.json("out.json")).len(), 40);
}
