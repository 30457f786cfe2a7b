//! The table of a plate's parts, in two columns, with a row for each part and orientation.

use super::tinted::tinted_outline;
use crate::formats::write::labels::carried_label;
use crate::formats::write::markup::Text;
use crate::formats::write::svg_canvas::Canvas;
use crate::job::{Job, Model, Part, Plate, copies_by_model};
use crate::words;
use maud::{Markup, Render, html};

const COLUMNS: usize = 2;

/// These words stand before the text that a part carries.
const LABEL: &str = "Label: ";

/// With the stylesheet, a row of one line is this high, in mm of paper.
const ROW_HEIGHT: f64 = 6.2;
/// Each further line of a name adds this many mm.
const LINE_HEIGHT: f64 = 4.2;
/// A name wraps after about this many letters.
const LETTERS_PER_LINE: usize = 20;

/// The small picture of a part may stray from its outline by its radius divided by this.
const PICTURE_FINENESS: f64 = 100.0;

pub struct PartsTable<'a> {
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    part: &'a Part,
    /// This is the model without its scaffold.
    model: &'a Model,
    label: Option<&'a str>,
    copies: usize,
}

impl<'a> PartsTable<'a> {
    pub fn of(job: &'a Job, plate: &Plate) -> Self {
        let mut rows = Vec::new();
        for (key, copies) in copies_by_model(&plate.placements) {
            let part = job.part(key.part);
            let model = part.model_in(key.orientation);
            rows.push(Row { part, model: model.bare(), label: carried_label(model), copies });
        }
        Self { rows }
    }

    /// Estimates the height of the taller column, in mm.
    pub fn height_on_paper(&self) -> f64 {
        let height_of = |column: &[Row]| column.iter().map(Row::height_on_paper).sum();
        self.columns().map(height_of).fold(0.0, f64::max)
    }

    fn columns(&self) -> impl Iterator<Item = &[Row<'a>]> {
        // `chunks` panics on a size of 0, which a plate without parts would give.
        let rows_per_column = self.rows.len().div_ceil(COLUMNS).max(1);
        self.rows.chunks(rows_per_column)
    }
}

impl Render for PartsTable<'_> {
    fn render(&self) -> Markup {
        html! {
            div class="tables" {
                @for column in self.columns() {
                    table {
                        thead {
                            tr { th { "No." } th {} th class="name" { "Part" } th { "Size, mm" } th { "Copies" } }
                        }
                        tbody { @for row in column { (row) } }
                    }
                }
            }
        }
    }
}

impl Row<'_> {
    fn height_on_paper(&self) -> f64 {
        let lines_of =
            |text: &str| -> usize { text.lines().map(|line| line.chars().count().div_ceil(LETTERS_PER_LINE)).sum() };
        let lines = lines_of(&self.part.title()) + self.label.map_or(0, |label| lines_of(&format!("{LABEL}{label}")));
        ROW_HEIGHT + LINE_HEIGHT * lines.saturating_sub(1) as f64
    }

    fn picture(&self) -> Markup {
        let footprint = self.model.footprint();
        let canvas = Canvas::showing(footprint.bounds());
        let outline = footprint.simplified(self.model.radius() / PICTURE_FINENESS);

        html! {
            svg aria-hidden="true" viewBox=(canvas.view_box()) { (tinted_outline(&outline, self.part.id, canvas)) }
        }
    }
}

impl Render for Row<'_> {
    fn render(&self) -> Markup {
        // The unit stands in the column's heading.
        let size = words::size(self.model.size()).replace(" mm", "");

        html! {
            tr {
                td { (self.part.number) }
                td { (self.picture()) }
                td class="name" {
                    (Text(&self.part.title()))
                    @if let Some(label) = self.label { br; (LABEL) b { (Text(label)) } }
                }
                td { (size) }
                td { (self.copies) }
            }
        }
    }
}
