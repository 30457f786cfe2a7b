//! What a frame costs the processor, from input to triangles, with no display.
//!
//! The window is measured while it packs, as it stops, when it is idle, and with a very long list of parts. Times are
//! by the wall clock, so they include waiting for a busy core.

use super::app::App;
use super::workbench::Workbench;
use crate::job::{Arrival, Edit, Part};
use crate::pack::Start;
use egui::{Context, Pos2, RawInput, Rect, Vec2};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const SCREEN_SIZE: Vec2 = Vec2::new(1280.0, 720.0);
/// The pause before each frame, as on a display of 60 Hz.
const FRAME_PAUSE: Duration = Duration::from_millis(16);
const TIMED_FRAMES: usize = 200;
/// The frames that animations are given to end, before the window counts as idle.
const SETTLING_FRAMES: usize = 200;
const IDLE_FRAMES: usize = 100;
/// The run's time limit, which outlasts the measurement.
const RUN_SECONDS: f64 = 600.0;
const ROWS_OF_A_LONG_LIST: usize = 3000;

/// Prints the figures for one parts list.
pub fn measure_window(job: PathBuf) {
    let mut rig = Rig::new();
    rig.app.load(vec![job]);
    rig.until_idle();

    rig.measure_packing();
    rig.measure_stopping();
    rig.measure_idling();
    rig.measure_a_long_list();
}

/// The window, with its frames driven by hand.
struct Rig {
    context: Context,
    app: App,
    began: Instant,
}

struct FrameCost {
    milliseconds: f64,
    asks_for_another: bool,
}

impl Rig {
    fn new() -> Self {
        let context = Context::default();
        Self { app: App::new(&context, None), context, began: Instant::now() }
    }

    fn bench(&mut self) -> &mut Workbench {
        &mut self.app.document.bench
    }

    fn measure_packing(&mut self) {
        self.bench().settings_mut().seconds = Some(RUN_SECONDS);
        self.bench().pack(Start::Afresh);
        while self.bench().samples().is_empty() && self.bench().is_busy() {
            self.frame();
        }

        let copies = self.bench().job().copies_wanted();
        self.print_frame_times(&format!("packing {copies} parts"));
    }

    fn measure_stopping(&mut self) {
        let stopped = Instant::now();
        self.bench().stop();
        self.until_idle();
        self.frame();

        println!("Stop, until the result has been drawn: {:.0} ms", milliseconds_since(stopped));
    }

    fn measure_idling(&mut self) {
        for _ in 0..SETTLING_FRAMES {
            self.frame();
        }

        let mut restless_frames = 0;
        for _ in 0..IDLE_FRAMES {
            if self.frame().asks_for_another {
                restless_frames += 1;
            }
        }
        println!("idle: {restless_frames} of {IDLE_FRAMES} frames asked for another");
    }

    fn measure_a_long_list(&mut self) {
        // The added rows ask for no copies, so that only the list grows.
        let parts = self.bench().job().parts();
        let missing_rows = ROWS_OF_A_LONG_LIST.saturating_sub(parts.len());
        let without_copies = |part: &Part| Arrival::from(Part { quantity: 0, ..part.clone() });
        let added = parts.iter().cycle().take(missing_rows).map(without_copies).collect();

        self.bench().edit(Edit::AddParts(added));
        self.until_idle();

        let rows = self.bench().job().parts().len();
        self.print_frame_times(&format!("a list of {rows} rows"));
    }

    fn print_frame_times(&mut self, situation: &str) {
        let mut times = Vec::new();
        for _ in 0..TIMED_FRAMES {
            times.push(self.frame().milliseconds);
        }
        times.sort_by(f64::total_cmp);

        let percentile = |percent: usize| times[TIMED_FRAMES * percent / 100];
        println!("{situation}: median {:.2} ms a frame, 95th percentile {:.2} ms", percentile(50), percentile(95));
    }

    fn until_idle(&mut self) {
        while self.bench().is_busy() || self.app.files.status().is_some() {
            self.frame();
        }
    }

    fn frame(&mut self) -> FrameCost {
        std::thread::sleep(FRAME_PAUSE);
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, SCREEN_SIZE)),
            time: Some(self.began.elapsed().as_secs_f64()),
            ..RawInput::default()
        };

        let began = Instant::now();
        let mut output = self.context.run_ui(input, |ui| self.app.frame(ui));
        output.textures_delta.clear();
        std::hint::black_box(self.context.tessellate(output.shapes, output.pixels_per_point));

        FrameCost {
            milliseconds: milliseconds_since(began),
            asks_for_another: output.viewport_output.values().any(|viewport| viewport.repaint_delay != Duration::MAX),
        }
    }
}

fn milliseconds_since(moment: Instant) -> f64 {
    1e3 * moment.elapsed().as_secs_f64()
}
