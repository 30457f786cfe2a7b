//! The key light, which casts the shadows. It goes round with the eye, so that no side of a part is ever in the dark.

use super::shot::Shot;
use glam::camera::rh;
use glam::{Mat4, Vec3, vec3};

/// The way to the light in the view, while the camera looks down or level: over the operator's left shoulder.
const TO_KEY_IN_VIEW: Vec3 = vec3(-0.48, 0.6, 0.64);

/// A camera counts as level while the sine of its pitch is less than this.
const LEVEL_SINE: f32 = 0.1;

/// The width and height of the shadow map, in texels.
pub const SHADOW_MAP_SIZE: u32 = 2048;

#[derive(Clone, Copy)]
pub struct Light {
    /// The unit vector towards the light, in the world.
    pub to_key: Vec3,
    /// This takes the world to the light's own picture of the bodies, which is the shadow map.
    pub clip_from_world: Mat4,
    /// The size of a texel of that map, in mm.
    pub texel: f32,
}

impl Light {
    pub fn of(shot: &Shot) -> Self {
        let world_from_view = shot.perspective.view_from_world.inverse();

        // For a camera that looks up, a light from over the shoulder would only graze the undersides.
        let looks_up = world_from_view.z_axis.z < -LEVEL_SINE;
        let in_view = if looks_up { TO_KEY_IN_VIEW.with_y(-TO_KEY_IN_VIEW.y) } else { TO_KEY_IN_VIEW };
        let to_key = world_from_view.transform_vector3(in_view);
        let light_from_world = rh::view::look_at_mat4(Vec3::ZERO, -to_key, world_from_view.y_axis.truncate());

        let mut low = Vec3::INFINITY;
        let mut high = Vec3::NEG_INFINITY;
        for body in shot.instances.iter().filter(|instance| instance.finish.is_body()) {
            let centre = light_from_world.transform_point3(body.ball.centre);
            low = low.min(centre - body.ball.radius);
            high = high.max(centre + body.ball.radius);
        }
        if !low.is_finite() {
            // With no bodies the map stays empty, and any box will do.
            low = Vec3::ZERO;
            high = Vec3::ONE;
        }

        // The box becomes the cube from −1 to 1, in which depth grows away from the light.
        let size = high - low;
        let clip_from_light =
            Mat4::from_scale(vec3(2.0, 2.0, -2.0) / size) * Mat4::from_translation(-low.midpoint(high));
        let texel = size.x.max(size.y) / SHADOW_MAP_SIZE as f32;
        Self { to_key, clip_from_world: clip_from_light * light_from_world, texel }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::viewpoint::Viewpoint;
    use crate::ui::views::orbit::{Frame, Orbit};
    use glam::DVec3;
    use strum::VariantArray;

    #[test]
    fn the_light_falls_steeply_on_the_side_of_the_platform_that_is_looked_at() {
        for &viewpoint in Viewpoint::VARIANTS {
            let perspective = Orbit::at(viewpoint.into()).perspective(Frame::loose(DVec3::ONE, 1.0), 1.0);

            let light = Light::of(&Shot { perspective, instances: Vec::new() });

            let side = if viewpoint == Viewpoint::Below { -1.0 } else { 1.0 };
            assert!(side * light.to_key.z > 0.5, "{viewpoint:?}");
        }
    }
}
