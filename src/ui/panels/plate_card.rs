//! One plate in the strip: a live picture, its title, and its figures.

use crate::job::Plate;
use crate::ui::controls::Controls;
use crate::ui::elision::fitted;
use crate::ui::theme::{self, ROUNDING, medium_line};
use crate::ui::views::{Colourist, Sprites};
use crate::ui::workbench::Workbench;
use crate::words::{duration, percent};
use egui::{Align2, Rect, Response, Role, StrokeKind, TextStyle, Ui, Vec2, WidgetInfo, pos2, vec2};

pub const CARD_SIZE: Vec2 = vec2(166.0, 58.0);
const PADDING: f32 = 5.0;
const PICTURE_WIDTH: f32 = 56.0;
/// The title and each line of figures take this height, in points.
const LINE_HEIGHT: f32 = 16.0;

/// How a card stands out.
#[derive(Clone, Copy, PartialEq)]
pub enum Emphasis {
    None,
    OnView,
    /// What is being dragged would land on this plate.
    DropTarget,
}

/// Paints the card of the plate at this position in the layout. `response` is that of the card's room.
pub fn paint_card(
    ui: &Ui,
    response: &Response,
    controls: &Controls,
    sprites: &mut Sprites,
    position: usize,
    emphasis: Emphasis,
) {
    let bench = &*controls.bench;
    let plate = &bench.job().layout.plates[position];
    let figures = figures_of(bench, plate, position);
    response.widget_info(|| {
        let label = format!("{}: {}", plate.title(), figures.join(", "));
        WidgetInfo::selected(Role::Tab, true, emphasis == Emphasis::OnView, label)
    });
    if !ui.is_rect_visible(response.rect) {
        return;
    }

    paint_background(ui, response, emphasis);

    let inside = response.rect.shrink(PADDING);
    let (picture, text) = inside.split_left_right_at_x(inside.left() + PICTURE_WIDTH);
    sprites.paint_plate(
        ui,
        bench.job(),
        bench.shown_at(position).plate.unwrap_or(plate),
        Colourist::of(controls),
        picture,
    );
    paint_text(ui, text.with_min_x(text.left() + PADDING + 2.0), bench, plate, &figures);
}

pub fn paint_background(ui: &Ui, response: &Response, emphasis: Emphasis) {
    let palette = theme::palette(ui);

    if emphasis != Emphasis::None {
        ui.painter().rect_filled(response.rect, ROUNDING, palette.accent_wash);
    } else if response.hovered() {
        ui.painter().rect_filled(response.rect, ROUNDING, palette.button);
    }
    if emphasis == Emphasis::DropTarget || response.has_focus() {
        ui.painter().rect_stroke(response.rect, ROUNDING, medium_line(palette.accent), StrokeKind::Inside);
    }
}

/// The lines under the title. They are those of the checked layout, even while the picture shows a working one.
fn figures_of(bench: &Workbench, plate: &Plate, position: usize) -> Vec<String> {
    let job = bench.job();
    let coverage = percent(job.coverage(plate));

    if job.is_flat() {
        return vec![coverage];
    }
    vec![format!("{coverage} · {:.0} mm", job.height_of(plate)), duration(bench.totals().plates[position].seconds)]
}

fn paint_text(ui: &Ui, rect: Rect, bench: &Workbench, plate: &Plate, figures: &[String]) {
    let palette = theme::palette(ui);
    let body = TextStyle::Body.resolve(ui.style());
    let small = TextStyle::Small.resolve(ui.style());

    let mut signs = String::new();
    if bench.conflicts().iter().any(|fault| fault.plate == plate.number) {
        signs.push('⚠');
    }
    if plate.locked {
        signs.push('🔒');
    }
    let signs = ui.painter().text(rect.right_top(), Align2::RIGHT_TOP, signs, small.clone(), palette.caution);

    let title = fitted(ui.painter(), &plate.title(), &body, signs.left() - rect.left());
    ui.painter().text(rect.min, Align2::LEFT_TOP, title, body, palette.text);

    let mut corner = pos2(rect.left(), rect.top() + 1.0);
    for line in figures {
        corner.y += LINE_HEIGHT;
        ui.painter().text(corner, Align2::LEFT_TOP, line, small.clone(), palette.weak_text);
    }
}
