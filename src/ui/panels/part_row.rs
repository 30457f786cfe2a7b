//! One row of the parts list: a thumbnail, name and size, signs for locks, supports and warnings, and the quantity.

use super::support_sign::support_sign;
use crate::job::{Caution, Edit, Fault, Job, MAX_COPIES, Part, PartId};
use crate::ui::elision::fitted;
use crate::ui::theme::{self, ROUNDING, ROW_HEIGHT};
use crate::ui::views::Sprites;
use crate::ui::widgets::{name_number, whole};
use crate::ui::workbench::Workbench;
use crate::words;
use egui::text::LayoutJob;
use egui::{
    Align, FontSelection, Label, Layout, Response, RichText, Role, Sense, TextStyle, Ui, UiBuilder, Vec2, WidgetInfo,
    vec2,
};
use std::collections::BTreeSet;

const ROW_PADDING: f32 = 4.0;
const TEXT_PADDING: Vec2 = vec2(6.0, 0.0);
const QUANTITY_WIDTH: f32 = 42.0;
/// How much the quantity changes for each point that it is dragged.
const QUANTITY_SPEED: f64 = 0.08;

/// What the layout and the selection say about the parts. It is gathered once a frame, for all the rows.
pub struct Highlights {
    selected: BTreeSet<PartId>,
    locked: BTreeSet<PartId>,
    in_conflict: BTreeSet<PartId>,
}

impl Highlights {
    pub fn of(bench: &Workbench) -> Self {
        let mut locked = BTreeSet::new();
        for plate in &bench.job().layout.plates {
            let held_fast = plate.placements.iter().filter(|placed| plate.holds_fast(placed));
            locked.extend(held_fast.map(|placed| placed.copy.part));
        }
        let copies_in_conflict = bench.conflicts().iter().flat_map(Fault::copies);

        Self {
            selected: bench.selection.parts(),
            locked,
            in_conflict: copies_in_conflict.map(|copy| copy.part).collect(),
        }
    }

    pub fn is_selected(&self, part: PartId) -> bool {
        self.selected.contains(&part)
    }
}

/// Adds a part's row. The response is that of the row as a whole, apart from its quantity.
pub fn part_row(
    ui: &mut Ui,
    bench: &mut Workbench,
    sprites: &mut Sprites,
    part: &Part,
    highlights: &Highlights,
) -> Response {
    let palette = theme::palette(ui);
    let is_selected = highlights.is_selected(part.id);

    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    response
        .widget_info(|| WidgetInfo::selected(Role::ListBoxOption, true, is_selected, format!("Part {}", part.title())));

    if is_selected {
        ui.painter().rect_filled(rect, ROUNDING, palette.accent_wash);
    } else if response.hovered() {
        ui.painter().rect_filled(rect, ROUNDING, palette.button);
    }

    let (thumbnail, rest) = rect.shrink(ROW_PADDING).split_left_right_at_x(rect.left() + ROW_HEIGHT - ROW_PADDING);
    sprites.paint_thumbnail(ui.painter(), part, thumbnail);

    // The rest is filled from the right, so that the name gets whatever room is left.
    let from_the_right = Layout::right_to_left(Align::Center);
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(rest.shrink2(TEXT_PADDING)).layout(from_the_right));
    quantity_field(ui, bench, part);
    warning_sign(ui, bench.job(), part, highlights);
    support_sign(ui, bench, part);
    if highlights.locked.contains(&part.id) {
        ui.weak("🔒").on_hover_text("A copy is locked");
    }
    ui.with_layout(Layout::top_down(Align::Min), |ui| name_and_size(ui, part));

    response
}

fn quantity_field(ui: &mut Ui, bench: &mut Workbench, part: &Part) {
    let mut quantity = part.quantity;
    let field =
        whole(&mut quantity, 0..=MAX_COPIES).speed(QUANTITY_SPEED).prefix("×").min_size(vec2(QUANTITY_WIDTH, 0.0));

    let field = ui.add(field);
    name_number(&field, &format!("Quantity of {}", part.name), quantity.into());

    if field.on_hover_text("How many to build: drag, or click and type").changed() {
        bench.edit_merging(Edit::ChangeParts(vec![Part { quantity, ..part.clone() }]));
    }
}

/// If there is anything to warn of, adds one sign with all of it in its tooltip.
fn warning_sign(ui: &mut Ui, job: &Job, part: &Part, highlights: &Highlights) {
    let is_in_conflict = highlights.in_conflict.contains(&part.id);

    let mut warnings: Vec<String> = Vec::new();
    if is_in_conflict {
        warnings.push("A locked copy breaks a rule".into());
    }
    if let Some(reason) = job.layout.reasons.get(&part.id) {
        warnings.push(format!("Left off: {reason}"));
    }
    warnings.extend(part.warnings.iter().map(ToString::to_string));
    warnings.extend(Caution::all_about(&part.model).iter().map(Caution::to_string));

    if !warnings.is_empty() {
        let palette = theme::palette(ui);
        let colour = if is_in_conflict { palette.conflict } else { palette.caution };
        ui.label(RichText::new("⚠").color(colour)).on_hover_text(warnings.join("\n"));
    }
}

fn name_and_size(ui: &mut Ui, part: &Part) {
    let font = TextStyle::Body.resolve(ui.style());
    let name = fitted(ui.painter(), &part.name, &font, ui.available_width());
    let label = ui.add(Label::new(&name).extend());
    if name != part.name {
        label.on_hover_text(&part.name);
    }

    let mut second_line = LayoutJob::default();
    let mut append =
        |text: RichText| text.small().append_to(&mut second_line, ui.style(), FontSelection::Default, Align::Center);
    append(RichText::new(format!("{} · ", part.number)).strong());
    if part.model.is_mirrored() {
        append(RichText::new("Mirrored · ").color(theme::palette(ui).caution));
    }
    append(RichText::new(words::size(part.model.size())).weak());
    ui.add(Label::new(second_line).truncate());
}
