//! The best directions and their figures, beside those of the present pose.

use super::survey::{CANDIDATES, Row, Surveyor};
use crate::job::Metric;
use crate::ui::theme::{self, ROUNDING};
use egui::{Align2, Color32, Pos2, Rect, Role, Sense, TextStyle, Ui, WidgetInfo, pos2, vec2};
use glam::DVec3;

const HEADER_HEIGHT: f32 = 30.0;
const ROW_HEIGHT: f32 = 38.0;
/// The room for thumbnail, rank and reason: with all the room that it wants, and the least.
const LEAD: (f32, f32) = (190.0, 40.0);
const COLUMN: f32 = 59.0;
/// A figure is marked if it differs from the present one by this share.
const TELLING: f64 = 0.05;

/// The right edge of a column. The last, after the metrics, is the score's.
fn column_end(rect: Rect, column: usize) -> f32 {
    let columns = (Metric::ALL.len() + 1) as f32;
    let lead = (rect.width() - columns * COLUMN).clamp(LEAD.1, LEAD.0);
    rect.left() + lead + (rect.width() - lead - 6.0) * (column + 1) as f32 / columns
}

/// Returns the direction that was clicked.
pub fn show(ui: &mut Ui, surveyor: &Surveyor) -> Option<DVec3> {
    ui.set_min_height(HEADER_HEIGHT + (CANDIDATES + 1) as f32 * ROW_HEIGHT);
    ui.spacing_mut().item_spacing.y = 0.0;
    header(ui);
    let (Some(survey), Some(present)) = (surveyor.survey(), surveyor.present().map(|present| &present.row)) else {
        if surveyor.is_searching() {
            ui.horizontal(|ui| (ui.spinner(), ui.weak("Trying every direction…")));
        }
        return None;
    };
    let misfit = |row: &Row| (!row.figures.fits).then(|| "does not fit the machine".to_owned());
    line(ui, present, present, "As it stands", &misfit(present).unwrap_or_default(), None);
    let mut clicked = None;
    for (row, rank) in survey.rows.iter().zip(1..) {
        let reason = survey.study.reason(&row.figures, &present.figures);
        let note = match reason {
            _ if is_same(row, present) => "as it stands".into(),
            Some(metric) => format!("less {}", metric.name()),
            None => String::new(),
        };
        let name = if rank == 1 { "1  Best".into() } else { format!("{rank}") };
        if line(ui, row, present, &name, &misfit(row).unwrap_or(note), reason) {
            clicked = Some(row.figures.up);
        }
    }
    clicked
}

fn is_same(row: &Row, other: &Row) -> bool {
    row.figures.up.abs_diff_eq(other.figures.up, 1e-6)
}

fn header(ui: &mut Ui) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEADER_HEIGHT), Sense::hover());
    let (palette, font) = (theme::palette(ui), TextStyle::Small.resolve(ui.style()));
    for (column, (title, unit)) in
        Metric::ALL.map(|metric| (metric.title(), metric.unit())).into_iter().chain([("Score", "")]).enumerate()
    {
        let corner = pos2(column_end(rect, column), rect.top());
        ui.painter().text(corner, Align2::RIGHT_TOP, title, font.clone(), palette.text);
        ui.painter().text(corner + vec2(0.0, 13.0), Align2::RIGHT_TOP, unit, font.clone(), palette.weak_text);
    }
    response.on_hover_text("Less is better throughout. The score weighs them, and is 1 for an average direction. Time is for one copy alone.");
}

/// Returns whether it was clicked.
fn line(ui: &mut Ui, row: &Row, present: &Row, name: &str, note: &str, reason: Option<Metric>) -> bool {
    let (palette, is_candidate) = (theme::palette(ui), !std::ptr::eq(row, present));
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), ROW_HEIGHT),
        if is_candidate { Sense::click() } else { Sense::hover() },
    );
    let is_chosen = is_candidate && is_same(row, present);
    response.widget_info(|| {
        WidgetInfo::selected(Role::ListBoxOption, true, is_chosen, format!("Direction {name}: {note}"))
    });
    let (painter, [small, body]) =
        (ui.painter(), [TextStyle::Small, TextStyle::Body].map(|style| style.resolve(ui.style())));
    if is_chosen || (is_candidate && response.hovered()) {
        painter.rect_filled(rect, ROUNDING, if is_chosen { palette.accent_wash } else { palette.button });
    } else if !is_candidate {
        painter.hline(rect.x_range(), rect.bottom() - 1.0, (1.0, palette.line));
    }
    let picture = Rect::from_min_size(rect.min, vec2(ROW_HEIGHT, ROW_HEIGHT)).shrink(1.0);
    painter.image(row.thumbnail.id(), picture, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
    let words = painter.with_clip_rect(rect.with_max_x(column_end(rect, 0) - 36.0));
    let (start, rise) = (picture.right_center() + vec2(8.0, 0.0), vec2(0.0, if note.is_empty() { 0.0 } else { 8.0 }));
    if words.clip_rect().right() > start.x + 70.0 {
        words.text(start - rise, Align2::LEFT_CENTER, name, body.clone(), palette.text);
        words.text(
            start + rise,
            Align2::LEFT_CENTER,
            note,
            small,
            if row.figures.fits { palette.weak_text } else { palette.caution },
        );
    }
    let cell = |column: usize, text: String, colour| {
        painter.text(pos2(column_end(rect, column), rect.center().y), Align2::RIGHT_CENTER, text, body.clone(), colour)
    };
    for (column, metric) in Metric::ALL.into_iter().enumerate() {
        let (value, now) = (row.figures.metrics[metric], present.figures.metrics[metric]);
        let colour = match value - now {
            change if change < -TELLING * now => palette.accent,
            change if change > TELLING * now => palette.weak_text,
            _ => palette.text,
        };
        let text = cell(column, metric.figure(value), colour);
        if reason == Some(metric) {
            painter.hline(text.x_range(), text.bottom() + 1.0, (1.5, palette.accent));
        }
    }
    cell(
        Metric::ALL.len(),
        if row.figures.fits { format!("{:.2}", row.figures.score) } else { "–".into() },
        palette.text,
    );
    response.clicked()
}
