//! Lit meshes through three-d. All copies of a part, scaled and mirrored ones too, share one mesh on the GPU.

use super::orbit::Camera;
use crate::geometry::Mesh;
use eframe::{egui_glow, glow, glow::HasContext};
use egui::{Color32, PaintCallback, PaintCallbackInfo, Rect};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::{Arc, Weak};
use three_d::{
    Blend, ClearState, Context, DepthTest, ElementBuffer, Program, RenderStates, RenderTarget, ScissorBox,
    VertexBuffer, Viewport,
};

/// More than this waits for the next frame, so that loading a large job does not stall the window.
const UPLOAD_TRIANGLES_A_FRAME: usize = 400_000;

pub struct Instance {
    pub mesh: Arc<Mesh>,
    pub world_from_mesh: glam::Mat4,
    pub colour: Color32,
    pub finish: Finish,
}

#[derive(Clone, Copy)]
pub enum Finish {
    Plain,
    Selected,
    Studied(Markings),
    /// Shows through whatever is in front of it.
    Ghost,
}

/// What is painted on a part whose direction is being chosen.
#[derive(Clone, Copy)]
pub struct Markings {
    pub overhangs: Option<Color32>,
    pub steps: Option<Color32>,
    /// All above this height is cut away, and the cut has this colour.
    pub cut: Option<(f64, Color32)>,
    /// The platform's z.
    pub floor: f64,
    pub layer: f64,
}

type Uploaded = (Weak<Mesh>, VertexBuffer<three_d::Vec3>, ElementBuffer<u32>);

struct Renderer {
    context: Context,
    program: Program,
    /// By address, which the weak pointer keeps from being used again.
    meshes: FxHashMap<usize, Uploaded>,
}

thread_local! {
    /// OpenGL objects belong to one thread, and a paint callback must be `Send`.
    static RENDERER: RefCell<Option<Result<Renderer, String>>> = const { RefCell::new(None) };
}

/// Whether there can be no 3D view. If so, `rect` gets the reason in its place.
pub fn explain_failure(ui: &mut egui::Ui, rect: Rect) -> bool {
    let cause = RENDERER.with_borrow(|renderer| renderer.as_ref()?.as_ref().err().cloned());
    if let Some(cause) = &cause {
        let words = format!("The 3D view needs OpenGL 3.3, and cannot be shown: {cause}. Everything else works in 2D.");
        let layout = egui::Layout::centered_and_justified(egui::Direction::TopDown);
        ui.new_child(egui::UiBuilder::new().max_rect(rect.shrink(24.0)).layout(layout)).weak(words);
    }
    cause.is_some()
}

/// To be called while the OpenGL context still lives.
pub fn release_gpu() {
    RENDERER.take();
}

pub fn callback(context: &egui::Context, rect: Rect, camera: Camera, instances: Vec<Instance>) -> PaintCallback {
    let context = context.clone();
    let paint = move |info: PaintCallbackInfo, painter: &egui_glow::Painter| {
        let is_complete =
            RENDERER.with_borrow_mut(|renderer| match renderer.get_or_insert_with(|| Renderer::new(painter.gl())) {
                Ok(renderer) => renderer.draw(&info, camera, &instances),
                Err(_) => false,
            });
        if !is_complete {
            context.request_repaint();
        }
    };
    PaintCallback { rect, callback: Arc::new(egui_glow::CallbackFn::new(paint)) }
}

impl Renderer {
    fn new(gl: &Arc<glow::Context>) -> Result<Self, String> {
        let version = gl.version();
        if (version.major, version.minor) < if version.is_embedded { (3, 0) } else { (3, 3) } {
            return Err(format!("this system has OpenGL {}.{}", version.major, version.minor));
        }
        let context = Context::from_gl_context(gl.clone()).map_err(|error| error.to_string())?;
        let program = Program::from_source(&context, include_str!("mesh.vert"), include_str!("mesh.frag"))
            .map_err(|_| "its driver refused the shaders")?;
        Ok(Self { context, program, meshes: FxHashMap::default() })
    }

    /// Returns whether everything was drawn.
    fn draw(&mut self, info: &PaintCallbackInfo, camera: Camera, instances: &[Instance]) -> bool {
        self.meshes.retain(|_, (mesh, ..)| mesh.strong_count() > 0);
        let mut uploaded = 0;
        for Instance { mesh, .. } in instances {
            if uploaded < UPLOAD_TRIANGLES_A_FRAME {
                self.meshes.entry(Arc::as_ptr(mesh).addr()).or_insert_with(|| {
                    uploaded += mesh.triangles.len();
                    let positions: Vec<three_d::Vec3> =
                        mesh.vertices.iter().map(|vertex| vertex.as_vec3().to_array().into()).collect();
                    let triangles = ElementBuffer::new_with_data(&self.context, mesh.triangles.as_flattened());
                    (Arc::downgrade(mesh), VertexBuffer::new_with_data(&self.context, &positions), triangles)
                });
            }
        }
        let (pixels, [width, height]) = (info.viewport_in_pixels(), info.screen_size_px);
        let viewport = Viewport {
            x: pixels.left_px,
            y: pixels.from_bottom_px,
            width: pixels.width_px as u32,
            height: pixels.height_px as u32,
        };
        let (screen, scissors, program) =
            (RenderTarget::screen(&self.context, width, height), ScissorBox::from(viewport), &self.program);
        let matrix = |matrix: glam::Mat4| three_d::Mat4::from(matrix.to_cols_array_2d());
        let Ok(_) = screen
            .clear_partially(scissors, ClearState::depth(1.0))
            .write_partially::<std::convert::Infallible>(scissors, || {
                program.use_uniform("clipFromWorld", matrix(camera.clip_from_world));
                program.use_uniform("eye", three_d::Vec3::from(camera.eye.to_array()));
                for instance in instances {
                    let Some((_, positions, triangles)) = self.meshes.get(&Arc::as_ptr(&instance.mesh).addr()) else {
                        continue;
                    };
                    program.use_uniform("worldFromMesh", matrix(instance.world_from_mesh));
                    program.use_vertex_attribute("position", positions);
                    program.draw_elements(use_finish(program, instance), viewport, triangles);
                }
                Ok(())
            });
        uploaded < UPLOAD_TRIANGLES_A_FRAME
    }
}

fn use_finish(program: &Program, instance: &Instance) -> RenderStates {
    const GHOST_OPACITY: f32 = 0.55;
    let rgba = |colour: Option<Color32>| three_d::Vec4::from(colour.unwrap_or_default().to_normalized_gamma_f32());
    let (mut colour, mut states) = (rgba(Some(instance.colour)), RenderStates::default());
    let mut markings = Markings { overhangs: None, steps: None, cut: None, floor: 0.0, layer: 1.0 };
    match instance.finish {
        Finish::Studied(given) => markings = given,
        Finish::Ghost => {
            (colour.w, states.depth_test, states.blend) = (GHOST_OPACITY, DepthTest::Always, Blend::TRANSPARENCY)
        }
        Finish::Plain | Finish::Selected => {}
    }
    program.use_uniform("colour", colour);
    program.use_uniform("selected", f32::from(matches!(instance.finish, Finish::Selected)));
    program.use_uniform("overhangColour", rgba(markings.overhangs));
    program.use_uniform("stepColour", rgba(markings.steps));
    program.use_uniform("cutColour", rgba(markings.cut.map(|cut| cut.1)));
    program.use_uniform("cutHeight", markings.cut.map_or(f32::MAX, |cut| cut.0 as f32));
    program.use_uniform("floorHeight", markings.floor as f32);
    program.use_uniform("layer", markings.layer as f32);
    program.use_uniform("mirrored", f32::from(instance.world_from_mesh.determinant() < 0.0));
    states
}
