//! The application's icon: a disc nested in a ring, beside a bar, on a platform.

use glam::{Vec2, vec2};

const SIDE: usize = 128;

pub fn application_icon() -> egui::IconData {
    let rounded_box = |at: Vec2, half: Vec2, radius: f32| (at.abs() - half + radius).max(Vec2::ZERO).length() - radius;
    let pixel = |index: usize| {
        let at = vec2((index % SIDE) as f32, (index / SIDE) as f32) + 0.5;
        let from_nest = at.distance(vec2(50.0, 50.0));
        let layers = [
            ((from_nest - 28.0).abs() - 7.0, [0x77, 0xaa, 0xdd]),
            (from_nest - 15.0, [0xee, 0x88, 0x66]),
            (rounded_box(at - vec2(102.0, 64.0), vec2(11.0, 49.0), 6.0), [0xee, 0xdd, 0x88]),
            (rounded_box(at - vec2(50.0, 102.0), vec2(35.0, 11.0), 6.0), [0x44, 0xbb, 0x99]),
        ];
        let cover = |distance: f32| (0.5 - distance).clamp(0.0, 1.0);
        let over = |below: [f32; 3], (distance, colour): (f32, [u8; 3])| {
            [0, 1, 2].map(|channel| below[channel] + (f32::from(colour[channel]) - below[channel]) * cover(distance))
        };
        let [red, green, blue] = layers.into_iter().fold([32.0, 36.0, 43.0], over);
        [red, green, blue, 255.0 * cover(rounded_box(at - 64.0, Vec2::splat(62.0), 20.0))].map(|value| value as u8)
    };
    egui::IconData { rgba: (0..SIDE * SIDE).flat_map(pixel).collect(), width: SIDE as u32, height: SIDE as u32 }
}
