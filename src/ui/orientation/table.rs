//! The table of the best directions and their figures, below those of the direction in which the part stands.
//!
//! ```text
//! ├────── lead ──────┤ a column for each metric, and one for the score
//!                        Staircase   Overhang   …    Score
//! ▣  As it stands              412        830         1.12
//! ▣  1  Best                    96        210         0.48
//!    less staircase error      ‾‾‾
//! ```

use super::survey::{CANDIDATES, Row, Survey};
use super::surveyor::Surveyor;
use crate::job::Metric;
use crate::orient::Merit;
use crate::ui::theme::{self, ROUNDING};
use egui::{Align2, Color32, Pos2, Rect, Response, Role, Sense, TextStyle, Ui, WidgetInfo, pos2, vec2};
use glam::DVec3;

/// A figure is coloured if it differs from the present one by more than this share.
const TELLING_CHANGE: f64 = 0.05;
/// Directions whose components differ by no more than this are the same.
const SAME_DIRECTION: f64 = 1e-6;

const SCORE_COLUMN: usize = Metric::ALL.len();
const COLUMN_COUNT: usize = SCORE_COLUMN + 1;

// Lengths on the screen are in points.

const HEADER_HEIGHT: f32 = 30.0;
/// A column's unit is this far below its title.
const UNIT_DROP: f32 = 13.0;
const ROW_HEIGHT: f32 = 38.0;
const RIGHT_MARGIN: f32 = 6.0;

/// The lead gives way, from its greatest width down to its least, to leave each column this much.
const WANTED_COLUMN_WIDTH: f32 = 59.0;
const MOST_LEAD_WIDTH: f32 = 190.0;
const LEAST_LEAD_WIDTH: f32 = 40.0;

/// A row's words begin this far from its thumbnail.
const WORDS_INDENT: f32 = 8.0;
/// They are cut off this far before the right edge of the first column, to leave room for its figure.
const ROOM_FOR_FIRST_FIGURE: f32 = 36.0;
/// They are left out if they have no more room than this.
const LEAST_WORDS_WIDTH: f32 = 70.0;
/// A name and a note are this far above and below the middle of their row.
const HALF_LINE_SPACING: f32 = 8.0;

const HEADER_TOOLTIP: &str = "Less is better throughout. The score weighs them, and is 1 for an average direction. \
                              Time is for one copy alone.";

/// Returns the direction that was clicked.
pub fn show(ui: &mut Ui, surveyor: &Surveyor) -> Option<DVec3> {
    // The table keeps its height while it is empty, so that the picture above does not jump.
    ui.set_min_height(HEADER_HEIGHT + (CANDIDATES + 1) as f32 * ROW_HEIGHT);
    ui.spacing_mut().item_spacing.y = 0.0;
    header(ui);

    let Some((survey, present)) = surveyor.survey().zip(surveyor.present()) else {
        if surveyor.is_searching() {
            ui.horizontal(|ui| {
                ui.spinner();
                ui.weak("Trying every direction…");
            });
        }
        return None;
    };

    Line::of_present(&present.row).show(ui);

    let mut clicked = None;
    for (row, rank) in survey.rows.iter().zip(1..) {
        if Line::of_candidate(survey, row, rank, &present.row).show(ui).clicked() {
            clicked = Some(row.figures.up);
        }
    }
    clicked
}

fn header(ui: &mut Ui) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEADER_HEIGHT), Sense::hover());
    let palette = theme::palette(ui);
    let font = TextStyle::Small.resolve(ui.style());

    let paint_heading = |column: usize, title: &str, unit: &str| {
        let corner = pos2(right_edge_of(column, rect), rect.top());
        ui.painter().text(corner, Align2::RIGHT_TOP, title, font.clone(), palette.text);
        ui.painter().text(corner + vec2(0.0, UNIT_DROP), Align2::RIGHT_TOP, unit, font.clone(), palette.weak_text);
    };
    for (column, metric) in Metric::ALL.into_iter().enumerate() {
        paint_heading(column, metric.title(), metric.unit());
    }
    paint_heading(SCORE_COLUMN, "Score", "");

    response.on_hover_text(HEADER_TOOLTIP);
}

fn right_edge_of(column: usize, line: Rect) -> f32 {
    let columns = COLUMN_COUNT as f32;
    let lead = (line.width() - columns * WANTED_COLUMN_WIDTH).clamp(LEAST_LEAD_WIDTH, MOST_LEAD_WIDTH);
    line.left() + lead + (line.width() - lead - RIGHT_MARGIN) * (column + 1) as f32 / columns
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// The line is that of the part as it stands, which the others are compared with.
    Reference,
    /// The line offers a direction.
    Offered,
    /// The line offers the direction in which the part already stands.
    Chosen,
}

/// One line of the table.
struct Line<'a> {
    row: &'a Row,
    present: &'a Row,
    status: Status,
    name: String,
    note: String,
    /// What speaks for this direction against the present one.
    merit: Option<Merit>,
}

impl<'a> Line<'a> {
    fn of_present(present: &'a Row) -> Self {
        let note = present.figures.flaw().unwrap_or_default().into();
        Self { row: present, present, status: Status::Reference, name: "As it stands".into(), note, merit: None }
    }

    fn of_candidate(survey: &Survey, row: &'a Row, rank: usize, present: &'a Row) -> Self {
        let is_chosen = row.figures.up.abs_diff_eq(present.figures.up, SAME_DIRECTION);
        let status = if is_chosen { Status::Chosen } else { Status::Offered };
        let merit = survey.study.merit(&row.figures, &present.figures);

        let name = if rank == 1 { "1  Best".into() } else { rank.to_string() };
        let note = match (row.figures.flaw(), merit) {
            (Some(flaw), _) => flaw.into(),
            (None, Some(merit)) => merit.note(),
            (None, None) if is_chosen => "as it stands".into(),
            (None, None) => String::new(),
        };

        Self { row, present, status, name, note, merit }
    }

    fn show(&self, ui: &mut Ui) -> Response {
        let sense = if self.status == Status::Reference { Sense::hover() } else { Sense::click() };
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), sense);
        response.widget_info(|| {
            let label = format!("Direction {}: {}", self.name, self.note);
            WidgetInfo::selected(Role::ListBoxOption, true, self.status == Status::Chosen, label)
        });

        self.paint_background(ui, rect, &response);
        self.paint_lead(ui, rect);
        self.paint_figures(ui, rect);

        match self.merit {
            Some(merit) => response.on_hover_text(format!("Why: {merit}")),
            None => response,
        }
    }

    fn paint_background(&self, ui: &Ui, rect: Rect, response: &Response) {
        let palette = theme::palette(ui);
        let painter = ui.painter();

        if self.status == Status::Reference {
            painter.hline(rect.x_range(), rect.bottom() - 1.0, theme::thin_line(palette.line));
        } else if self.status == Status::Chosen {
            painter.rect_filled(rect, ROUNDING, palette.accent_wash);
        } else if response.hovered() {
            painter.rect_filled(rect, ROUNDING, palette.button);
        }
    }

    /// Paints the thumbnail, and the name and note if there is room for them.
    fn paint_lead(&self, ui: &Ui, rect: Rect) {
        let thumbnail = Rect::from_min_size(rect.min, vec2(ROW_HEIGHT, ROW_HEIGHT)).shrink(1.0);
        let whole_texture = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        ui.painter().image(self.row.thumbnail.id(), thumbnail, whole_texture, Color32::WHITE);

        let painter = ui.painter().with_clip_rect(rect.with_max_x(right_edge_of(0, rect) - ROOM_FOR_FIRST_FIGURE));
        let start = thumbnail.right_center() + vec2(WORDS_INDENT, 0.0);
        if painter.clip_rect().right() <= start.x + LEAST_WORDS_WIDTH {
            return;
        }

        let palette = theme::palette(ui);
        let note_colour = if self.row.figures.flaw().is_none() { palette.weak_text } else { palette.caution };
        let apart = vec2(0.0, if self.note.is_empty() { 0.0 } else { HALF_LINE_SPACING });
        painter.text(start - apart, Align2::LEFT_CENTER, &self.name, TextStyle::Body.resolve(ui.style()), palette.text);
        painter.text(start + apart, Align2::LEFT_CENTER, &self.note, TextStyle::Small.resolve(ui.style()), note_colour);
    }

    fn paint_figures(&self, ui: &Ui, rect: Rect) {
        let palette = theme::palette(ui);
        let figures = &self.row.figures;
        let paint_cell = |column: usize, text: String, colour: Color32| {
            let right_middle = pos2(right_edge_of(column, rect), rect.center().y);
            ui.painter().text(right_middle, Align2::RIGHT_CENTER, text, TextStyle::Body.resolve(ui.style()), colour)
        };

        for (column, metric) in Metric::ALL.into_iter().enumerate() {
            let cell = paint_cell(column, metric.figure(figures.metrics[metric]), self.colour_of(ui, metric));
            if self.merit.and_then(Merit::metric) == Some(metric) {
                ui.painter().hline(cell.x_range(), cell.bottom() + 1.0, theme::medium_line(palette.accent));
            }
        }

        // The score of a direction that does not fit is mostly a penalty, which would tell the operator nothing.
        let score = if figures.fits { format!("{:.2}", figures.score) } else { "–".into() };
        paint_cell(SCORE_COLUMN, score, palette.text);
    }

    /// A figure that is clearly better than the present one stands out, and one that is clearly worse fades.
    fn colour_of(&self, ui: &Ui, metric: Metric) -> Color32 {
        let palette = theme::palette(ui);
        let at_present = self.present.figures.metrics[metric];
        let change = self.row.figures.metrics[metric] - at_present;

        if change < -TELLING_CHANGE * at_present {
            palette.accent
        } else if change > TELLING_CHANGE * at_present {
            palette.weak_text
        } else {
            palette.text
        }
    }
}
