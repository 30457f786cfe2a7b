//! What a frame costs the processor, from input to triangles, with no display.
//!
//! The window is measured while it packs, as it stops, when it is idle, and with a very long list of parts; and,
//! apart from those, with a plate of heavy meshes. Times are by the wall clock, so they include waiting for a busy core.

use super::app::App;
use super::views::renderer::Viewer;
use super::workbench::Workbench;
use crate::geometry::Mesh;
use crate::job::{Arrival, Edit, Model, Part};
use crate::pack::Start;
use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2};
use glam::{DMat3, DVec2};
use rayon::prelude::*;
use std::f64::consts::{PI, TAU};
use std::path::PathBuf;
use std::sync::Arc;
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

const HEAVY_PARTS: usize = 300;
// A heavy part is a globe of so many meridians and parallels, with two triangles between each four.
const MERIDIANS: usize = 400;
const PARALLELS: usize = 251;
/// At this radius, in mm, all the heavy parts fit the default platform.
const HEAVY_RADIUS: f64 = 4.5;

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

/// Prints the figures for a plate of 300 parts, each with a mesh of its own of 200,000 triangles.
///
/// With no GPU, the 3D view chooses its meshes as it does for software OpenGL.
pub fn measure_heavy_parts() {
    let mesh = knobbly_globe();
    let part_of = |index: usize| {
        let model = Model::new(Arc::new(mesh.clone()), DMat3::IDENTITY).expect("a globe is a sound model");
        Arrival::from(Part::new(format!("globe {index}"), Arc::new(model)))
    };
    let parts = (0..HEAVY_PARTS).into_par_iter().map(part_of).collect();
    println!("{HEAVY_PARTS} parts of {} triangles each", mesh.triangles.len());

    let mut rig = Rig::new();
    rig.bench().edit(Edit::AddParts(parts));
    rig.measure_stand_ins();
    rig.measure_orbiting();
    rig.measure_idling();
    println!("at rest: {} triangles in the 3D view", rig.viewer().triangles());
}

fn knobbly_globe() -> Mesh {
    let point = |meridian: usize, parallel: usize| {
        let longitude = TAU * (meridian % MERIDIANS) as f64 / MERIDIANS as f64;
        let from_the_pole = PI * parallel as f64 / PARALLELS as f64;
        let radius = HEAVY_RADIUS * (1.0 + 0.08 * (7.0 * longitude).sin() * (9.0 * from_the_pole).sin());

        // The sine of π is not quite 0, and the vertices of the far pole would not weld.
        let off_axis = if parallel == PARALLELS { 0.0 } else { from_the_pole.sin() };
        let radius = if off_axis == 0.0 { HEAVY_RADIUS } else { radius };
        (DVec2::from_angle(longitude) * off_axis).extend(from_the_pole.cos()) * radius
    };

    let mut triangles = Vec::new();
    for west in 0..MERIDIANS {
        for north in 0..PARALLELS {
            triangles.push([point(west, north), point(west, north + 1), point(west + 1, north + 1)]);
            triangles.push([point(west, north), point(west + 1, north + 1), point(west + 1, north)]);
        }
    }
    Mesh::from_corners(triangles)
}

/// The window, with its frames driven by hand.
struct Rig {
    context: Context,
    app: App,
    began: Instant,
    /// The input for the next frame.
    events: Vec<Event>,
}

struct FrameCost {
    milliseconds: f64,
    asks_for_another: bool,
}

impl Rig {
    fn new() -> Self {
        let context = Context::default();
        Self { app: App::new(&context, None), context, began: Instant::now(), events: Vec::new() }
    }

    fn bench(&mut self) -> &mut Workbench {
        &mut self.app.document.bench
    }

    fn viewer(&self) -> &Viewer {
        &self.app.screen.stage.solid.viewer
    }

    fn measure_stand_ins(&mut self) {
        let began = Instant::now();
        let mut longest_frame: f64 = 0.0;
        while self.bench().is_busy() || self.viewer().is_incomplete() {
            longest_frame = longest_frame.max(self.frame().milliseconds);
        }

        let seconds = began.elapsed().as_secs_f64();
        let copies = self.bench().shown_placements().len();
        println!(
            "until all {copies} are placed and in the 3D view: {seconds:.1} s, longest frame {longest_frame:.0} ms"
        );
    }

    /// Drags from the foot of the 3D view, where there is no part, and goes on to the left in every frame.
    fn measure_orbiting(&mut self) {
        let mut pos = self.viewer().rect().center_bottom() - Vec2::Y * 2.0;
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };

        self.events = vec![Event::PointerMoved(pos), button(pos, true)];
        self.frame();
        self.print_frame_times("orbiting", |rig| {
            pos.x -= 2.0;
            rig.events.push(Event::PointerMoved(pos));
        });
        println!("orbiting: {} triangles in the 3D view", self.viewer().triangles());

        self.events = vec![button(pos, false), Event::PointerGone];
    }

    fn measure_packing(&mut self) {
        self.bench().settings_mut().seconds = Some(RUN_SECONDS);
        self.bench().pack(Start::Afresh);
        while self.bench().samples().is_empty() && self.bench().is_busy() {
            self.frame();
        }

        let copies = self.bench().job().copies_wanted();
        self.print_frame_times(&format!("packing {copies} parts"), |_| ());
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
        self.print_frame_times(&format!("a list of {rows} rows"), |_| ());
    }

    fn print_frame_times(&mut self, situation: &str, mut before_each: impl FnMut(&mut Self)) {
        let mut times = Vec::new();
        for _ in 0..TIMED_FRAMES {
            before_each(self);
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
            events: std::mem::take(&mut self.events),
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
