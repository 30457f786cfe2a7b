//! What a frame costs the processor, from input to triangles, with no display.

use super::app::App;
use crate::job::{Edit, Part};
use crate::pack::Start;
use std::path::PathBuf;
use std::time::{Duration, Instant};

struct Rig {
    context: egui::Context,
    app: App,
    began: Instant,
}

impl Rig {
    /// The milliseconds that it took, and whether it asked for another.
    fn frame(&mut self) -> (f64, bool) {
        std::thread::sleep(Duration::from_millis(16));
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1280.0, 720.0)));
        let input =
            egui::RawInput { screen_rect, time: Some(self.began.elapsed().as_secs_f64()), ..Default::default() };
        let began = Instant::now();
        let mut output = self.context.run_ui(input, |ui| self.app.frame(ui));
        output.textures_delta.clear();
        std::hint::black_box(self.context.tessellate(output.shapes, output.pixels_per_point));
        (
            1e3 * began.elapsed().as_secs_f64(),
            output.viewport_output.values().any(|viewport| viewport.repaint_delay != Duration::MAX),
        )
    }

    fn until_idle(&mut self) {
        while self.app.bench.is_busy() || self.app.files.status().is_some() {
            self.frame();
        }
    }

    fn report(&mut self, what: &str) {
        let mut times: Vec<f64> = (0..200).map(|_| self.frame().0).collect();
        times.sort_by(f64::total_cmp);
        println!("{what}: median {:.2} ms a frame, 95th percentile {:.2} ms", times[100], times[190]);
    }
}

/// Prints the figures for one parts list. Times are by the wall clock, so they include waiting for a busy core.
pub fn measure_window(job: PathBuf) {
    let context = egui::Context::default();
    let mut rig = Rig { app: App::new(&context, None), context, began: Instant::now() };
    rig.app.load(vec![job]);
    rig.until_idle();
    rig.app.bench.settings.seconds = Some(600.0);
    rig.app.bench.pack(Start::Afresh);
    while rig.app.bench.samples().is_empty() && rig.app.bench.is_busy() {
        rig.frame();
    }
    rig.report(&format!("packing {} parts", rig.app.bench.job().copies_wanted()));

    let stopped = Instant::now();
    rig.app.bench.stop();
    rig.until_idle();
    rig.frame();
    println!("Stop, until the result has been drawn: {:.0} ms", 1e3 * stopped.elapsed().as_secs_f64());
    (0..200).for_each(|_| _ = rig.frame());
    println!("idle: {} of 100 frames asked for another", (0..100).filter(|_| rig.frame().1).count());

    let parts = rig.app.bench.job().parts();
    let more: Vec<_> = parts
        .iter()
        .cycle()
        .take(3000usize.saturating_sub(parts.len()))
        .map(|part| Part { quantity: 0, ..part.clone() }.into())
        .collect();
    rig.app.bench.edit(Edit::AddParts(more));
    rig.until_idle();
    rig.report(&format!("a list of {} rows", rig.app.bench.job().parts().len()));
}
