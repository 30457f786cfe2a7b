//! Drawing one shot into a texture: a draft at once, or a fine picture a frame's share at a time.

use super::budget::Budget;
use super::instance::Finish;
use super::light::{Light, SHADOW_MAP_SIZE};
use super::meshes::{BATCH_TRIANGLES, Meshes};
use super::shaders::{Batch, Canvas, Shaders};
use super::shot::Shot;
use glam::UVec2;
use std::collections::VecDeque;
use std::convert::Infallible;
use three_d::{
    ClearState, Context, DepthTexture2D, Interpolation, RenderTarget, ScissorBox, Texture2D, Viewport, Wrapping, f24,
};

/// A picture of more pixels than this has one sample for each. Its pixels are small, and four would take over 100 MB.
const MOST_SUPERSAMPLED_PIXELS: u32 = 3_200_000;

/// All that is needed to draw.
pub struct Device {
    pub context: Context,
    pub shaders: Shaders,
    pub meshes: Meshes,
    pub budget: Budget,
    /// The greatest width or height of a texture, in texels.
    pub max_texture_side: u32,
}

/// Which batch of which instance of a shot.
#[derive(Clone, Copy)]
struct Piece {
    instance: usize,
    batch: usize,
    triangles: usize,
}

/// Draws a shot with no shadows, and with one sample a pixel.
pub fn draft(device: &mut Device, shot: &Shot, size: UVec2) -> Texture2D {
    let canvas = blank_canvas(&device.context, size, 1);
    let pieces = pieces_of(shot, |finish| finish != Finish::Ground);
    draw_pieces(device, shot, Light::of(shot), &canvas, pieces);

    let picture = colour_texture(&device.context, size);
    let Ok(_) = picture.as_color_target(None).write::<Infallible>(|| {
        device.shaders.smooth(&canvas, Viewport::new_at_origo(size.x, size.y));
        Ok(())
    });
    picture
}

/// A fine picture in the making. Its shadows are cast, then its meshes are drawn, and then its rows are shaded.
pub struct Exposure {
    light: Light,
    shadow_map: DepthTexture2D,
    canvas: Canvas,
    picture: Texture2D,

    to_cast: VecDeque<Piece>,
    to_draw: VecDeque<Piece>,
    shaded_rows: u32,
}

impl Exposure {
    pub fn new(device: &Device, shot: &Shot, size: UVec2) -> Self {
        let context = &device.context;
        let has_room =
            size.element_product() <= MOST_SUPERSAMPLED_PIXELS && 2 * size.max_element() <= device.max_texture_side;

        let shadow_map = depth_texture(context, UVec2::splat(SHADOW_MAP_SIZE));
        shadow_map.as_depth_target().clear(ClearState::depth(1.0));

        Self {
            light: Light::of(shot),
            shadow_map,
            canvas: blank_canvas(context, size, if has_room { 2 } else { 1 }),
            picture: colour_texture(context, size),
            to_cast: pieces_of(shot, Finish::is_body),
            to_draw: pieces_of(shot, |_| true),
            shaded_rows: 0,
        }
    }

    /// Does one frame's share of the work. Returns whether the picture is finished.
    pub fn advance(&mut self, device: &mut Device, shot: &Shot) -> bool {
        let budget = device.budget;
        let mut triangles_left = budget.triangles_per_frame;

        self.cast_shadows(device, shot, &mut triangles_left);
        draw_pieces(device, shot, self.light, &self.canvas, take_pieces(&mut self.to_draw, &mut triangles_left));

        // Triangles are left over only once all the pieces have been drawn.
        let share_left = triangles_left as f64 / budget.triangles_per_frame as f64;
        let rows = (share_left * budget.pixels_per_frame as f64 / f64::from(self.picture.width())).ceil() as u32;
        if rows > 0 {
            self.shade_rows(device, shot, rows);
        }
        self.shaded_rows == self.picture.height()
    }

    pub fn into_picture(self) -> Texture2D {
        self.picture
    }

    fn cast_shadows(&mut self, device: &mut Device, shot: &Shot, triangles_left: &mut usize) {
        let viewport = Viewport::new_at_origo(SHADOW_MAP_SIZE, SHADOW_MAP_SIZE);

        let Ok(_) = self.shadow_map.as_depth_target().write::<Infallible>(|| {
            for piece in take_pieces(&mut self.to_cast, triangles_left) {
                let batch = piece.batch_of(shot, &device.context, &mut device.meshes);
                device.shaders.cast_shadow(&batch, self.light, viewport);
            }
            Ok(())
        });
    }

    fn shade_rows(&mut self, device: &Device, shot: &Shot, most_rows: u32) {
        let viewport = Viewport::new_at_origo(self.picture.width(), self.picture.height());
        let rows = most_rows.min(viewport.height - self.shaded_rows);
        let band = ScissorBox { x: 0, y: self.shaded_rows as i32, width: viewport.width, height: rows };

        let Ok(_) = self.picture.as_color_target(None).write_partially::<Infallible>(band, || {
            device.shaders.shade(&self.canvas, &self.shadow_map, shot.perspective, self.light, viewport);
            Ok(())
        });
        self.shaded_rows += rows;
    }
}

impl Piece {
    fn batch_of<'a>(self, shot: &'a Shot, context: &Context, meshes: &'a mut Meshes) -> Batch<'a> {
        let instance = &shot.instances[self.instance];
        Batch { instance, mesh: meshes.get(context, &instance.mesh), index: self.batch }
    }
}

fn pieces_of(shot: &Shot, is_wanted: impl Fn(Finish) -> bool) -> VecDeque<Piece> {
    let mut pieces = VecDeque::new();
    for (index, instance) in shot.instances.iter().enumerate().filter(|(_, instance)| is_wanted(instance.finish)) {
        for (batch, triangles) in instance.mesh.triangles.chunks(BATCH_TRIANGLES).enumerate() {
            pieces.push_back(Piece { instance: index, batch, triangles: triangles.len() });
        }
    }
    pieces
}

/// Takes pieces from the front until they, or the triangles that are left, run out.
fn take_pieces(queue: &mut VecDeque<Piece>, triangles_left: &mut usize) -> VecDeque<Piece> {
    let mut taken = VecDeque::new();
    while *triangles_left > 0
        && let Some(piece) = queue.pop_front()
    {
        *triangles_left = triangles_left.saturating_sub(piece.triangles);
        taken.push_back(piece);
    }
    taken
}

fn draw_pieces(device: &mut Device, shot: &Shot, light: Light, canvas: &Canvas, pieces: VecDeque<Piece>) {
    let target = target_of(canvas);

    let Ok(_) = target.write::<Infallible>(|| {
        for piece in pieces {
            let batch = piece.batch_of(shot, &device.context, &mut device.meshes);
            device.shaders.draw(&batch, shot.perspective, light, target.viewport());
        }
        Ok(())
    });
}

fn blank_canvas(context: &Context, size: UVec2, samples_per_side: u32) -> Canvas {
    let texels = size * samples_per_side;
    let canvas =
        Canvas { colours: colour_texture(context, texels), depths: depth_texture(context, texels), samples_per_side };

    target_of(&canvas).clear(ClearState::color_and_depth(0.0, 0.0, 0.0, 0.0, 1.0));
    canvas
}

fn target_of(canvas: &Canvas) -> RenderTarget<'_> {
    RenderTarget::new(canvas.colours.as_color_target(None), canvas.depths.as_depth_target())
}

fn colour_texture(context: &Context, size: UVec2) -> Texture2D {
    let filter = Interpolation::Linear;
    let wrapping = Wrapping::ClampToEdge;
    Texture2D::new_empty::<[u8; 4]>(context, size.x, size.y, filter, filter, None, wrapping, wrapping)
}

fn depth_texture(context: &Context, size: UVec2) -> DepthTexture2D {
    DepthTexture2D::new::<f24>(context, size.x, size.y, Wrapping::ClampToEdge, Wrapping::ClampToEdge)
}
