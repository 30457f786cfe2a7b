//! Lit meshes through three-d. All copies of a part, scaled and mirrored ones too, share one mesh on the GPU.

use super::orbit::Camera;
use crate::geometry::Mesh;
use eframe::{egui_glow, glow, glow::HasContext};
use egui::{Color32, PaintCallback, PaintCallbackInfo, Rect};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::{Arc, Weak};
use three_d::{
    ClearState, Context, ElementBuffer, Program, RenderStates, RenderTarget, ScissorBox, VertexBuffer, Viewport,
};

/// More than this waits for the next frame, so that loading a large job does not stall the window.
const UPLOAD_TRIANGLES_A_FRAME: usize = 400_000;

const VERTEX_SHADER: &str = "
uniform mat4 clipFromWorld;
uniform mat4 worldFromMesh;
in vec3 position;
out vec3 world;
void main() {
    world = (worldFromMesh * vec4(position, 1.0)).xyz;
    gl_Position = clipFromWorld * vec4(world, 1.0);
}";

/// Normals come from the picture itself, so open, inverted and mirrored meshes are all lit alike.
const FRAGMENT_SHADER: &str = "
uniform vec3 eye;
uniform vec3 colour;
uniform float selected;
in vec3 world;
layout (location = 0) out vec4 pixel;
void main() {
    vec3 normal = normalize(cross(dFdx(world), dFdy(world)));
    vec3 toEye = normalize(eye - world);
    vec3 right = normalize(vec3(-toEye.y, toEye.x, 0.0001));
    vec3 key = normalize(0.5 * toEye - 0.6 * right + vec3(0.0, 0.0, 0.9));
    float light = 0.36 + 0.52 * max(dot(normal, key), 0.0) + 0.18 * abs(dot(normal, toEye));
    float shine = 0.14 * pow(max(dot(normal, normalize(key + toEye)), 0.0), 40.0);
    pixel = vec4(mix(colour * light + shine, vec3(light + 0.1), 0.6 * selected), 1.0);
}";

pub struct Instance {
    pub mesh: Arc<Mesh>,
    pub world_from_mesh: glam::Mat4,
    pub colour: Color32,
    pub is_selected: bool,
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

/// Why there is no 3D view, once that is known.
pub fn failure() -> Option<String> {
    RENDERER.with_borrow(|renderer| renderer.as_ref()?.as_ref().err().cloned())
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
        let program = Program::from_source(&context, VERTEX_SHADER, FRAGMENT_SHADER)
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
                    let [red, green, blue, _] = instance.colour.to_normalized_gamma_f32();
                    program.use_uniform("worldFromMesh", matrix(instance.world_from_mesh));
                    program.use_uniform("colour", three_d::vec3(red, green, blue));
                    program.use_uniform("selected", f32::from(instance.is_selected));
                    program.use_vertex_attribute("position", positions);
                    program.draw_elements(RenderStates::default(), viewport, triangles);
                }
                Ok(())
            });
        uploaded < UPLOAD_TRIANGLES_A_FRAME
    }
}
