//! The GPU's side of the renderer. It keeps the latest picture, and draws another only for a shot that it has not seen.

use super::budget::Budget;
use super::exposure::{self, Device, Exposure};
use super::meshes::Meshes;
use super::shaders::Shaders;
use super::shot::{Shot, Shots};
use eframe::egui_glow;
use eframe::glow::{self, HasContext};
use egui::{Direction, Layout, PaintCallback, PaintCallbackInfo, Rect, Ui, UiBuilder};
use glam::{UVec2, uvec2};
use std::cell::RefCell;
use std::convert::Infallible;
use std::sync::{Arc, Weak};
use three_d::{Context, CoreError, RenderTarget, Texture2D, Viewport};

/// three-d makes its textures by this extension, which is a part of OpenGL 4.2 and of ES 3.0.
const TEXTURE_STORAGE: &str = "GL_ARB_texture_storage";

/// Why there can be no 3D view.
#[derive(Debug, thiserror::Error)]
enum GpuError {
    #[error("this system has OpenGL {major}.{minor}")]
    TooOld { major: u32, minor: u32 },
    #[error("its driver lacks {TEXTURE_STORAGE}")]
    NoTextureStorage,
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

/// What the GPU can take. Until the first frame has found that out, it is taken to be slow.
pub fn budget() -> Budget {
    RENDERER.with_borrow(|renderer| match renderer {
        Some(Ok(renderer)) => renderer.device.budget,
        Some(Err(_)) | None => Budget::SOFTWARE,
    })
}

/// The shape that shows the best of `shots` in `rect`, when it is added to a painter.
pub fn callback(context: &egui::Context, rect: Rect, shots: Shots) -> PaintCallback {
    let context = context.clone();
    let paint = move |info: PaintCallbackInfo, painter: &egui_glow::Painter| {
        let is_finished = RENDERER.with_borrow_mut(|renderer| {
            let renderer = renderer.get_or_insert_with(|| Renderer::new(painter));
            renderer.as_mut().is_ok_and(|renderer| renderer.paint(&info, &shots))
        });

        // The next frame goes on with the fine picture, or explains the failure.
        if !is_finished {
            context.request_repaint();
        }
    };

    PaintCallback { rect, callback: Arc::new(egui_glow::CallbackFn::new(paint)) }
}

struct Renderer {
    device: Device,
    on_show: Option<Made<Texture2D>>,
    under_way: Option<Made<Exposure>>,
}

/// Something that is made of one shot, at one size in pixels.
struct Made<T> {
    shot: Weak<Shot>,
    size: UVec2,
    value: T,
}

impl<T> Made<T> {
    fn new(shot: &Arc<Shot>, size: UVec2, value: T) -> Self {
        Self { shot: Arc::downgrade(shot), size, value }
    }

    fn is_of(&self, shot: &Arc<Shot>, size: UVec2) -> bool {
        self.shot.as_ptr() == Arc::as_ptr(shot) && self.size == size
    }
}

impl Renderer {
    fn new(painter: &egui_glow::Painter) -> Result<Self, GpuError> {
        let gl = painter.gl();
        check_version(gl)?;

        let context = Context::from_gl_context(gl.clone()).map_err(GpuError::NoContext)?;
        let shaders = Shaders::new(&context).map_err(|_| GpuError::ShadersRefused)?;

        // SAFETY: the context is current during a paint callback, and every version of OpenGL has this string.
        let driver = unsafe { gl.get_parameter_string(glow::RENDERER) };
        let device = Device {
            context,
            shaders,
            meshes: Meshes::default(),
            budget: Budget::of_driver(&driver),
            max_texture_side: painter.max_texture_side() as u32,
        };
        Ok(Self { device, on_show: None, under_way: None })
    }

    /// Returns whether the picture that it showed is the best that `shots` have to give.
    fn paint(&mut self, info: &PaintCallbackInfo, shots: &Shots) -> bool {
        let viewport = viewport_of(info);
        let size = uvec2(viewport.width, viewport.height).min(UVec2::splat(self.device.max_texture_side));
        if size.min_element() == 0 {
            return true;
        }

        let best = shots.fine.as_ref().unwrap_or(&shots.draft);
        self.under_way.take_if(|exposure| !exposure.is_of(best, size));
        if !self.shows(best, size) {
            self.device.meshes.tidy(best, self.device.budget.fine_triangles);
            if let Some(fine) = &shots.fine {
                self.work_on(fine, size);
            }
        }
        if !self.shows(best, size) && !self.shows(&shots.draft, size) {
            let picture = exposure::draft(&mut self.device, &shots.draft, size);
            self.on_show = Some(Made::new(&shots.draft, size, picture));
        }

        let [width, height] = info.screen_size_px;
        let screen = RenderTarget::screen(&self.device.context, width, height);
        let Ok(_) = screen.write_partially::<Infallible>(viewport.into(), || {
            if let Some(picture) = &self.on_show {
                self.device.shaders.lay_over(&picture.value, viewport);
            }
            Ok(())
        });
        self.shows(best, size)
    }

    fn shows(&self, shot: &Arc<Shot>, size: UVec2) -> bool {
        self.on_show.as_ref().is_some_and(|picture| picture.is_of(shot, size))
    }

    /// Does a frame's share of a fine picture, and puts it on show if that finishes it.
    fn work_on(&mut self, fine: &Arc<Shot>, size: UVec2) {
        let mut exposure = match self.under_way.take() {
            Some(under_way) => under_way.value,
            None => Exposure::new(&self.device, fine, size),
        };

        if exposure.advance(&mut self.device, fine) {
            self.on_show = Some(Made::new(fine, size, exposure.into_picture()));
        } else {
            self.under_way = Some(Made::new(fine, size, exposure));
        }
    }
}

fn check_version(gl: &glow::Context) -> Result<(), GpuError> {
    let version = gl.version();
    let number = (version.major, version.minor);

    let needed = if version.is_embedded { (3, 0) } else { (3, 3) };
    if number < needed {
        return Err(GpuError::TooOld { major: version.major, minor: version.minor });
    }

    let has_storage = version.is_embedded || number >= (4, 2) || gl.supported_extensions().contains(TEXTURE_STORAGE);
    if has_storage { Ok(()) } else { Err(GpuError::NoTextureStorage) }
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
