//! Lit meshes, drawn through three-d in one of egui's paint callbacks, by the shaders `mesh.vert` and `mesh.frag`.
//!
//! A mesh goes to the GPU when it is first drawn, and stays until the last part that uses it is gone. All copies of a
//! part share it, scaled and mirrored ones too.

use super::orbit::Camera;
use crate::geometry::Mesh;
use eframe::egui_glow;
use eframe::glow::{self, HasContext};
use egui::{Color32, Direction, Layout, PaintCallback, PaintCallbackInfo, Rect, Ui, UiBuilder};
use glam::Mat4;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::convert::Infallible;
use std::sync::{Arc, Weak};
use three_d::{
    Blend, ClearState, Context, CoreError, DepthTest, ElementBuffer, Program, RenderStates, RenderTarget, ScissorBox,
    VertexBuffer, Viewport,
};

/// Once this many triangles have been uploaded, the rest wait for the next frame, so that a large job does not stall
/// the window.
const UPLOAD_TRIANGLES_PER_FRAME: usize = 400_000;
const GHOST_OPACITY: f32 = 0.55;

/// One mesh at one place.
pub struct Instance {
    pub mesh: Arc<Mesh>,
    pub world_from_mesh: Mat4,
    pub colour: Color32,
    pub finish: Finish,
}

#[derive(Clone, Copy)]
pub enum Finish {
    Plain,
    Selected,
    Studied(Markings),
    /// The mesh is translucent, and shows through whatever is in front of it.
    Ghost,
}

/// What is painted on a part whose orientation is being chosen.
#[derive(Clone, Copy)]
pub struct Markings {
    pub overhangs: Option<Color32>,
    /// The colour of the slopes on which the layers show as steps.
    pub steps: Option<Color32>,
    pub cut: Option<Cut>,
    /// The platform's z, from which heights are measured.
    pub floor: f64,
    /// The thickness of a layer, in mm.
    pub layer: f64,
}

impl Markings {
    const NONE: Self = Self { overhangs: None, steps: None, cut: None, floor: 0.0, layer: 1.0 };
}

/// A level cut through a part. All that lies above it is left undrawn.
#[derive(Clone, Copy)]
pub struct Cut {
    /// The height above the platform, in mm.
    pub height: f64,
    /// The colour of the surface that the cut lays open.
    pub colour: Color32,
}

impl Cut {
    /// The shader always cuts, so a part that is to stay whole is given a cut that lies above everything.
    const NONE: Self = Self { height: f32::MAX as f64, colour: Color32::TRANSPARENT };
}

/// Why there can be no 3D view.
#[derive(Debug, thiserror::Error)]
enum GpuError {
    #[error("this system has OpenGL {major}.{minor}")]
    TooOld { major: u32, minor: u32 },
    #[error(transparent)]
    NoContext(CoreError),
    #[error("its driver refused the shaders")]
    ShadersRefused,
}

thread_local! {
    /// The renderer, once the first frame has tried to make it. OpenGL objects belong to one thread, and so cannot be
    /// held by a paint callback, which must be `Send`.
    static RENDERER: RefCell<Option<Result<Renderer, GpuError>>> = const { RefCell::new(None) };
}

/// Returns whether the renderer could not be made. If so, `rect` gets the reason in place of the picture.
pub fn explain_failure(ui: &mut Ui, rect: Rect) -> bool {
    let cause = RENDERER.with_borrow(|renderer| match renderer {
        Some(Err(error)) => Some(error.to_string()),
        Some(Ok(_)) | None => None,
    });
    let Some(cause) = cause else { return false };

    let centred =
        UiBuilder::new().max_rect(rect.shrink(24.0)).layout(Layout::centered_and_justified(Direction::TopDown));
    let words = format!("The 3D view needs OpenGL 3.3, and cannot be shown: {cause}. Everything else works in 2D.");
    ui.new_child(centred).weak(words);
    true
}

/// Frees all that is on the GPU. It must be called while the OpenGL context still lives.
pub fn release_gpu() {
    RENDERER.take();
}

/// The shape that draws `instances` in `rect`, when it is added to a painter.
pub fn callback(context: &egui::Context, rect: Rect, camera: Camera, instances: Vec<Instance>) -> PaintCallback {
    let context = context.clone();
    let paint = move |info: PaintCallbackInfo, painter: &egui_glow::Painter| {
        let is_complete = draw_frame(painter.gl(), &info, camera, &instances);

        // The next frame uploads more meshes, or explains the failure.
        if !is_complete {
            context.request_repaint();
        }
    };

    PaintCallback { rect, callback: Arc::new(egui_glow::CallbackFn::new(paint)) }
}

/// Returns whether everything was drawn.
fn draw_frame(gl: &Arc<glow::Context>, info: &PaintCallbackInfo, camera: Camera, instances: &[Instance]) -> bool {
    RENDERER.with_borrow_mut(|renderer| {
        let Ok(renderer) = renderer.get_or_insert_with(|| Renderer::new(gl)) else { return false };

        let has_all_meshes = renderer.upload(instances);
        renderer.draw(info, camera, instances);
        has_all_meshes
    })
}

struct Renderer {
    context: Context,
    program: Program,
    /// The key is the mesh's address.
    meshes: FxHashMap<usize, GpuMesh>,
}

struct GpuMesh {
    /// This tells when the mesh is gone, and until then keeps its address from being used again.
    source: Weak<Mesh>,
    positions: VertexBuffer<three_d::Vec3>,
    triangles: ElementBuffer<u32>,
}

impl GpuMesh {
    fn new(context: &Context, mesh: &Arc<Mesh>) -> Self {
        let positions: Vec<three_d::Vec3> = mesh.vertices.iter().map(|vertex| gpu_vector(vertex.as_vec3())).collect();

        Self {
            source: Arc::downgrade(mesh),
            triangles: ElementBuffer::new_with_data(context, mesh.triangles.as_flattened()),
            positions: VertexBuffer::new_with_data(context, &positions),
        }
    }
}

impl Renderer {
    fn new(gl: &Arc<glow::Context>) -> Result<Self, GpuError> {
        let version = gl.version();
        let needed = if version.is_embedded { (3, 0) } else { (3, 3) };
        if (version.major, version.minor) < needed {
            return Err(GpuError::TooOld { major: version.major, minor: version.minor });
        }

        let context = Context::from_gl_context(gl.clone()).map_err(GpuError::NoContext)?;
        let program = Program::from_source(&context, include_str!("mesh.vert"), include_str!("mesh.frag"))
            .map_err(|_| GpuError::ShadersRefused)?;
        Ok(Self { context, program, meshes: FxHashMap::default() })
    }

    /// Frees the meshes that are gone, and uploads new ones. Returns whether they stayed within this frame's share.
    fn upload(&mut self, instances: &[Instance]) -> bool {
        self.meshes.retain(|_, mesh| mesh.source.strong_count() > 0);

        let mut uploaded_triangles = 0;
        for Instance { mesh, .. } in instances {
            if let Entry::Vacant(entry) = self.meshes.entry(Arc::as_ptr(mesh).addr()) {
                entry.insert(GpuMesh::new(&self.context, mesh));
                uploaded_triangles += mesh.triangles.len();
            }
            if uploaded_triangles >= UPLOAD_TRIANGLES_PER_FRAME {
                return false;
            }
        }
        true
    }

    fn draw(&self, info: &PaintCallbackInfo, camera: Camera, instances: &[Instance]) {
        let viewport = viewport_of(info);
        let scissors = ScissorBox::from(viewport);
        let [width, height] = info.screen_size_px;

        // Only the depth is cleared, since the colours hold what egui has painted under the parts.
        let screen = RenderTarget::screen(&self.context, width, height);
        screen.clear_partially(scissors, ClearState::depth(1.0));

        let Ok(_) = screen.write_partially::<Infallible>(scissors, || {
            self.program.use_uniform("clipFromWorld", gpu_matrix(camera.clip_from_world));
            self.program.use_uniform("eye", gpu_vector(camera.eye));
            for instance in instances {
                self.draw_instance(instance, viewport);
            }
            Ok(())
        });
    }

    /// Draws nothing if the instance's mesh is still waiting to be uploaded.
    fn draw_instance(&self, instance: &Instance, viewport: Viewport) {
        let Some(mesh) = self.meshes.get(&Arc::as_ptr(&instance.mesh).addr()) else { return };
        let program = &self.program;

        let mut colour = gpu_colour(instance.colour);
        let mut states = RenderStates::default();
        if matches!(instance.finish, Finish::Ghost) {
            colour.w = GHOST_OPACITY;
            states.depth_test = DepthTest::Always;
            states.blend = Blend::TRANSPARENCY;
        }

        program.use_uniform("worldFromMesh", gpu_matrix(instance.world_from_mesh));
        program.use_uniform("mirrored", f32::from(instance.world_from_mesh.determinant() < 0.0));
        program.use_uniform("colour", colour);
        program.use_uniform("selected", f32::from(matches!(instance.finish, Finish::Selected)));
        self.use_markings(match instance.finish {
            Finish::Studied(markings) => markings,
            Finish::Plain | Finish::Selected | Finish::Ghost => Markings::NONE,
        });

        program.use_vertex_attribute("position", &mesh.positions);
        program.draw_elements(states, viewport, &mesh.triangles);
    }

    /// The shader leaves out a marking whose colour is transparent.
    fn use_markings(&self, markings: Markings) {
        let program = &self.program;
        let cut = markings.cut.unwrap_or(Cut::NONE);

        program.use_uniform("overhangColour", gpu_colour(markings.overhangs.unwrap_or(Color32::TRANSPARENT)));
        program.use_uniform("stepColour", gpu_colour(markings.steps.unwrap_or(Color32::TRANSPARENT)));
        program.use_uniform("cutColour", gpu_colour(cut.colour));
        program.use_uniform("cutHeight", cut.height as f32);
        program.use_uniform("floorHeight", markings.floor as f32);
        program.use_uniform("layer", markings.layer as f32);
    }
}

fn viewport_of(info: &PaintCallbackInfo) -> Viewport {
    let pixels = info.viewport_in_pixels();
    Viewport {
        x: pixels.left_px,
        y: pixels.from_bottom_px,
        width: pixels.width_px as u32,
        height: pixels.height_px as u32,
    }
}

fn gpu_vector(vector: glam::Vec3) -> three_d::Vec3 {
    vector.to_array().into()
}

fn gpu_matrix(matrix: Mat4) -> three_d::Mat4 {
    matrix.to_cols_array_2d().into()
}

fn gpu_colour(colour: Color32) -> three_d::Vec4 {
    colour.to_normalized_gamma_f32().into()
}
