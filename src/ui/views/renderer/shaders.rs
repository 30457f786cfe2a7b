//! The GPU's programs, and what each must be told. Each draws into whatever target is being written.

use super::instance::{Cut, Finish, Instance, Markings};
use super::light::Light;
use super::meshes::GpuMesh;
use crate::ui::views::orbit::Perspective;
use egui::Color32;
use glam::Mat4;
use three_d::{
    Blend, BlendEquationType, BlendMultiplierType, Context, CoreError, DepthTest, DepthTexture2D, Program,
    RenderStates, Texture2D, VertexBuffer, Viewport, WriteMask, vec2,
};

const GHOST_OPACITY: f32 = 0.55;

/// Lays one colour over another. All colours here have been multiplied by their alpha, as egui's have.
const OVER: Blend = Blend::Enabled {
    source_rgb_multiplier: BlendMultiplierType::One,
    source_alpha_multiplier: BlendMultiplierType::One,
    destination_rgb_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
    destination_alpha_multiplier: BlendMultiplierType::OneMinusSrcAlpha,
    rgb_equation: BlendEquationType::Add,
    alpha_equation: BlendEquationType::Add,
};

pub struct Shaders {
    mesh: Program,
    unlit: Program,
    smooth: Program,
    shade: Program,
    copy: Program,
    /// One triangle that covers the whole viewport.
    cover: VertexBuffer<three_d::Vec2>,
}

/// Some of the triangles of one instance.
pub struct Batch<'a> {
    pub instance: &'a Instance,
    pub mesh: &'a GpuMesh,
    pub index: usize,
}

/// The lit meshes, before they are made into a picture.
pub struct Canvas {
    pub colours: Texture2D,
    pub depths: DepthTexture2D,
    /// A pixel of the picture is so many texels wide and high.
    pub samples_per_side: u32,
}

impl Shaders {
    pub fn new(context: &Context) -> Result<Self, CoreError> {
        let for_meshes = |fragment| Program::from_source(context, include_str!("mesh.vert"), fragment);
        let for_pictures = |fragment| Program::from_source(context, include_str!("cover.vert"), fragment);

        Ok(Self {
            mesh: for_meshes(include_str!("mesh.frag"))?,
            unlit: for_meshes(include_str!("unlit.frag"))?,
            smooth: for_pictures(include_str!("smooth.frag"))?,
            shade: for_pictures(include_str!("shade.frag"))?,
            copy: for_pictures(include_str!("copy.frag"))?,
            cover: VertexBuffer::new_with_data(context, &[vec2(-1.0, -1.0), vec2(3.0, -1.0), vec2(-1.0, 3.0)]),
        })
    }

    /// Draws a batch's depth as the light sees it.
    pub fn cast_shadow(&self, batch: &Batch, light: Light, viewport: Viewport) {
        let states = RenderStates { write_mask: WriteMask::DEPTH, ..RenderStates::default() };
        draw_batch(&self.unlit, batch, light.clip_from_world, states, viewport);
    }

    pub fn draw(&self, batch: &Batch, perspective: Perspective, light: Light, viewport: Viewport) {
        let instance = batch.instance;
        let mut colour = gpu_colour(instance.colour);
        let mut states = RenderStates::default();
        let mut markings = Markings::NONE;

        match instance.finish {
            Finish::Ground => return draw_batch(&self.unlit, batch, perspective.clip_from_world, states, viewport),
            Finish::Plain | Finish::Selected => {}
            Finish::Studied(own) => markings = own,
            Finish::Ghost => {
                colour.w = GHOST_OPACITY;
                states = without_depth(OVER);
            }
        }

        let program = &self.mesh;
        program.use_uniform("eye", gpu_vector(perspective.eye));
        program.use_uniform("toKey", gpu_vector(light.to_key));
        program.use_uniform("mirrored", f32::from(instance.world_from_mesh.determinant() < 0.0));
        program.use_uniform("colour", colour);
        program.use_uniform("selected", f32::from(instance.finish == Finish::Selected));
        self.use_markings(markings);

        draw_batch(program, batch, perspective.clip_from_world, states, viewport);
    }

    /// Makes a draft of a canvas.
    pub fn smooth(&self, canvas: &Canvas, viewport: Viewport) {
        self.smooth.use_texture("colours", &canvas.colours);
        self.cover_viewport(&self.smooth, Blend::Disabled, viewport);
    }

    /// Makes a fine picture of a canvas.
    pub fn shade(
        &self,
        canvas: &Canvas,
        shadows: &DepthTexture2D,
        perspective: Perspective,
        light: Light,
        viewport: Viewport,
    ) {
        let program = &self.shade;
        program.use_texture("colours", &canvas.colours);
        program.use_depth_texture("depths", &canvas.depths);
        program.use_uniform("samplesPerSide", canvas.samples_per_side as i32);

        program.use_uniform("halfPicture", vec2(perspective.half_picture.x, perspective.half_picture.y));
        program.use_uniform("nearDepth", perspective.near);
        program.use_uniform("farDepth", perspective.far);

        program.use_depth_texture("shadowMap", shadows);
        program.use_uniform("lightFromView", gpu_matrix(light.clip_from_world * perspective.view_from_world.inverse()));
        program.use_uniform("shadowTexel", light.texel);
        program.use_uniform("toKey", gpu_vector(perspective.view_from_world.transform_vector3(light.to_key)));

        self.cover_viewport(program, Blend::Disabled, viewport);
    }

    /// Lays a finished picture over what is there.
    pub fn lay_over(&self, picture: &Texture2D, viewport: Viewport) {
        self.copy.use_texture("colours", picture);
        self.cover_viewport(&self.copy, OVER, viewport);
    }

    fn cover_viewport(&self, program: &Program, blend: Blend, viewport: Viewport) {
        program.use_vertex_attribute("corner", &self.cover);
        program.draw_arrays(without_depth(blend), viewport, self.cover.vertex_count());
    }

    /// The shader leaves out a marking whose colour is transparent.
    fn use_markings(&self, markings: Markings) {
        let program = &self.mesh;
        let cut = markings.cut.unwrap_or(Cut::NONE);

        program.use_uniform("overhangColour", gpu_colour(markings.overhangs.unwrap_or(Color32::TRANSPARENT)));
        program.use_uniform("stepColour", gpu_colour(markings.steps.unwrap_or(Color32::TRANSPARENT)));
        program.use_uniform("cutColour", gpu_colour(cut.colour));
        program.use_uniform("cutHeight", cut.height as f32);
        program.use_uniform("floorHeight", markings.floor as f32);
        program.use_uniform("layer", markings.layer as f32);
    }
}

fn draw_batch(program: &Program, batch: &Batch, clip_from_world: Mat4, states: RenderStates, viewport: Viewport) {
    program.use_uniform("clipFromWorld", gpu_matrix(clip_from_world));
    program.use_uniform("worldFromMesh", gpu_matrix(batch.instance.world_from_mesh));
    program.use_vertex_attribute("position", &batch.mesh.positions);
    program.draw_elements(states, viewport, &batch.mesh.batches[batch.index]);
}

fn without_depth(blend: Blend) -> RenderStates {
    RenderStates { write_mask: WriteMask::COLOR, depth_test: DepthTest::Always, blend, ..RenderStates::default() }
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
