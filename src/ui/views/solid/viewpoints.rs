//! The buttons of the standard views, in a column down the right of the 3D view.
//!
//! Each shows a cube, with the face that it looks at filled in.

use super::aim::Aim;
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, thin_line};
use crate::ui::viewpoint::Viewpoint;
use crate::ui::views::overlay::BAR_HEIGHT;
use egui::emath::GuiRounding;
use egui::{Button, Color32, Painter, Pos2, Rect, Role, Shape, Stroke, Ui, UiBuilder, Vec2, WidgetInfo, vec2};
use strum::VariantArray;

// Lengths are in points.
const BUTTON_SIZE: Vec2 = Vec2::splat(26.0);
const MARGIN: f32 = 8.0;

// The corners of the icons, from the middle of the button.
const FRONT: [Vec2; 4] = [vec2(-7.0, -3.0), vec2(3.0, -3.0), vec2(3.0, 7.0), vec2(-7.0, 7.0)];
const TOP: [Vec2; 4] = [vec2(-7.0, -3.0), vec2(-3.0, -7.0), vec2(7.0, -7.0), vec2(3.0, -3.0)];
const SIDE: [Vec2; 4] = [vec2(3.0, -3.0), vec2(7.0, -7.0), vec2(7.0, 3.0), vec2(3.0, 7.0)];
const BOTTOM: [Vec2; 4] = [vec2(-7.0, 7.0), vec2(-3.0, 3.0), vec2(7.0, 3.0), vec2(3.0, 7.0)];
const ROOF: [Vec2; 3] = [vec2(-7.0, 0.0), vec2(0.0, -7.0), vec2(7.0, 0.0)];
const WALLS: [Vec2; 4] = [vec2(-5.0, 0.0), vec2(5.0, 0.0), vec2(5.0, 7.0), vec2(-5.0, 7.0)];

pub fn show(ui: &mut Ui, view: Rect, controls: &mut Controls, aim: &Aim) {
    let column = view.with_min_x(view.right() - MARGIN - BUTTON_SIZE.x).with_min_y(view.top() + BAR_HEIGHT);
    let ui = &mut ui.new_child(UiBuilder::new().id_salt("viewpoints").max_rect(column));
    ui.shrink_clip_rect(view);
    let palette = theme::palette(ui);

    for &viewpoint in Viewpoint::VARIANTS {
        let command = Command::LookFrom(viewpoint);
        let is_chosen = aim.is_at(viewpoint);

        let response = controls.button(ui, command, Button::new("").min_size(BUTTON_SIZE).selected(is_chosen));
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, command.label()));

        let middle = response.rect.center().round_to_pixel_center(ui.pixels_per_point());
        paint_icon(ui.painter(), middle, viewpoint, palette.text, thin_line(palette.weak_text));
    }
}

fn paint_icon(painter: &Painter, middle: Pos2, viewpoint: Viewpoint, fill: Color32, stroke: Stroke) {
    let placed = |corners: &[Vec2]| corners.iter().map(|&corner| middle + corner).collect();

    let filled: &[Vec2] = match viewpoint {
        Viewpoint::Home => &ROOF,
        Viewpoint::Top => &TOP,
        Viewpoint::Front => &FRONT,
        Viewpoint::Side => &SIDE,
        Viewpoint::Below => &BOTTOM,
    };
    let outlined: &[[Vec2; 4]] = if viewpoint == Viewpoint::Home { &[WALLS] } else { &[FRONT, TOP, SIDE] };

    for face in outlined {
        painter.add(Shape::closed_line(placed(face), stroke));
    }
    painter.add(Shape::convex_polygon(placed(filled), fill, Stroke::NONE));
}
