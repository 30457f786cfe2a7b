//! The parts list. Only the rows in sight are laid out, so its length costs next to nothing.

use super::left_off::left_off;
use crate::job::{Edit, MAX_COPIES, Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, ROUNDING, ROW_HEIGHT};
use crate::ui::views::Sprites;
use crate::ui::widgets::{heading, menu_button, whole};
use egui::{
    Align, Frame, Label, Layout, Panel, Rect, RichText, Role, ScrollArea, Sense, TextEdit, Ui, UiBuilder, WidgetInfo,
    vec2,
};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Order {
    #[default]
    AsAdded,
    Name,
    Area,
    Height,
    Quantity,
    Priority,
    Warnings,
}

const ORDERS: [(Order, &str); 7] = [
    (Order::AsAdded, "As added"),
    (Order::Name, "Name"),
    (Order::Area, "Largest first"),
    (Order::Height, "Tallest first"),
    (Order::Quantity, "Most copies first"),
    (Order::Priority, "Highest priority first"),
    (Order::Warnings, "Warnings first"),
];

/// About so many characters of a name fit a row.
const LONG_NAME: usize = 20;

#[derive(Default)]
pub struct PartsPanel {
    filter: String,
    order: Order,
    /// Where a shift-click's range starts.
    anchor: Option<PartId>,
}

/// What the layout and the selection say about the parts, gathered once a frame.
struct Marks {
    selected: BTreeSet<PartId>,
    locked: BTreeSet<PartId>,
    in_conflict: BTreeSet<PartId>,
}

impl PartsPanel {
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls, sprites: &mut Sprites) {
        let job = controls.bench.job();
        if job.parts().is_empty() {
            heading(ui, "Parts");
            ui.weak("None yet.");
            return;
        }
        heading(ui, &format!("Parts ({})", job.parts().len()));
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                menu_button(ui, "Sort", |ui| {
                    ORDERS.iter().for_each(|&(order, name)| drop(ui.radio_value(&mut self.order, order, name)))
                });
                let filter = ui.add(
                    TextEdit::singleline(&mut self.filter).hint_text("Filter by name").desired_width(f32::INFINITY),
                );
                filter.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Filter by name"));
            });
        });
        let footer = Frame::new().inner_margin(egui::Margin { top: 8, ..Default::default() });
        let missing = controls.bench.job().left_off();
        if !missing.is_empty() && controls.bench.is_checked() {
            Panel::bottom("left off").frame(footer).show(ui, |ui| left_off(ui, controls, &missing));
        }
        self.list(ui, controls, sprites);
    }

    fn listed(&self, parts: &[Part]) -> Vec<PartId> {
        let wanted = self.filter.trim().to_lowercase();
        let mut listed: Vec<&Part> =
            parts.iter().filter(|part| wanted.is_empty() || part.name.to_lowercase().contains(&wanted)).collect();
        let mut greatest_first = |key: fn(&Part) -> f64| listed.sort_by(|a, b| key(b).total_cmp(&key(a)));
        match self.order {
            Order::AsAdded => {}
            Order::Area => greatest_first(|part| part.model.area()),
            Order::Height => greatest_first(|part| part.model.size().z),
            Order::Quantity => greatest_first(|part| part.quantity.into()),
            Order::Priority => greatest_first(|part| part.priority.into()),
            Order::Warnings => greatest_first(|part| part.warnings.len() as f64),
            Order::Name => listed.sort_by_cached_key(|part| part.name.to_lowercase()),
        }
        listed.into_iter().map(|part| part.id).collect()
    }

    fn list(&mut self, ui: &mut Ui, controls: &mut Controls, sprites: &mut Sprites) {
        let bench = &mut *controls.bench;
        let listed = self.listed(bench.job().parts());
        let marks = Marks {
            selected: bench.selection.parts(),
            locked: bench
                .job()
                .layout
                .placements()
                .filter(|placed| placed.locked)
                .map(|placed| placed.copy.part)
                .collect(),
            in_conflict: bench.conflicts().iter().flat_map(|fault| fault.copies()).map(|copy| copy.part).collect(),
        };
        let to_reveal =
            bench.selection.to_reveal.take().and_then(|part| listed.iter().position(|&other| other == part));
        if listed.is_empty() {
            ui.weak("No part has such a name.");
        }
        let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 0.0);
        ScrollArea::vertical().auto_shrink(false).animated(false).show_rows(
            ui,
            ROW_HEIGHT,
            listed.len(),
            |ui, rows| {
                if let Some(row) = to_reveal {
                    let top = ui.cursor().min + vec2(0.0, (row as f32 - rows.start as f32) * ROW_HEIGHT);
                    ui.scroll_to_rect(Rect::from_min_size(top, vec2(1.0, ROW_HEIGHT)), None);
                }
                for &id in &listed[rows] {
                    let Some(part) = controls.bench.job().find_part(id).cloned() else { continue };
                    let response = ui.push_id(id, |ui| part_row(ui, controls, sprites, &part, &marks)).inner;
                    if response.clicked() || (response.secondary_clicked() && !marks.selected.contains(&id)) {
                        self.select(ui, controls, &listed, id);
                    }
                    controls.commands.extend(response.double_clicked().then_some(Command::Rename));
                    response.context_menu(|ui| {
                        ui.spacing_mut().item_spacing.y = spacing;
                        controls.selection_menu(ui);
                    });
                }
            },
        );
    }

    fn select(&mut self, ui: &Ui, controls: &mut Controls, listed: &[PartId], id: PartId) {
        let (modifiers, selection) = (ui.input(|input| input.modifiers), &mut controls.bench.selection);
        let row_of = |id: PartId| listed.iter().position(|&other| other == id);
        match (self.anchor.and_then(row_of), row_of(id)) {
            (Some(from), Some(to)) if modifiers.shift => {
                selection.add_parts(listed[from.min(to)..=from.max(to)].iter().copied())
            }
            _ if modifiers.command || modifiers.shift => selection.toggle_part(id),
            _ => {
                selection.clear();
                selection.add_parts([id]);
            }
        }
        self.anchor = Some(id);
        controls.bench.show_selection();
    }
}

fn part_row(ui: &mut Ui, controls: &mut Controls, sprites: &mut Sprites, part: &Part, marks: &Marks) -> egui::Response {
    let (palette, is_selected) = (theme::palette(ui), marks.selected.contains(&part.id));
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    response
        .widget_info(|| WidgetInfo::selected(Role::ListBoxOption, true, is_selected, format!("Part {}", part.name)));
    if is_selected || response.hovered() {
        ui.painter().rect_filled(rect, ROUNDING, if is_selected { palette.accent_wash } else { palette.button });
    }
    let (thumbnail, rest) = rect.shrink(4.0).split_left_right_at_x(rect.left() + ROW_HEIGHT - 4.0);
    sprites.paint_thumbnail(ui.painter(), part, thumbnail);

    let mut row = ui.new_child(
        UiBuilder::new().max_rect(rest.shrink2(vec2(6.0, 0.0))).layout(Layout::right_to_left(Align::Center)),
    );
    let mut quantity = part.quantity;
    let field = row.add(whole(&mut quantity, 0..=MAX_COPIES).speed(0.08).prefix("×").min_size(vec2(42.0, 0.0)));
    field.widget_info(|| WidgetInfo {
        label: Some(format!("Quantity of {}", part.name)),
        ..WidgetInfo::drag_value(true, quantity.into())
    });
    if field.on_hover_text("How many to build: drag, or click and type").changed() {
        controls.bench.edit_merging(Edit::ChangeParts(vec![Part { quantity, ..part.clone() }]));
    }
    let job = controls.bench.job();
    let reason = job.layout.reasons.get(&part.id).map(|reason| format!("Left off: {reason}"));
    let conflict = marks.in_conflict.contains(&part.id).then(|| "A locked copy breaks a rule".to_owned());
    let warnings: Vec<String> =
        conflict.into_iter().chain(reason).chain(part.warnings.iter().cloned()).chain(part.model.cautions()).collect();
    if !warnings.is_empty() {
        let colour = if marks.in_conflict.contains(&part.id) { palette.conflict } else { palette.caution };
        row.label(RichText::new("⚠").color(colour)).on_hover_text(warnings.join("\n"));
    }
    if marks.locked.contains(&part.id) {
        row.weak("🔒").on_hover_text("A copy is locked");
    }
    row.with_layout(Layout::top_down(Align::Min), |ui| {
        // Of "file/object" it is the end that tells parts apart.
        let own_name = part.name.split_once('/').filter(|_| part.name.chars().count() > LONG_NAME);
        let label =
            ui.add(Label::new(own_name.map_or(part.name.clone(), |halves| format!("…/{}", halves.1))).truncate());
        own_name.into_iter().for_each(|_| drop(label.clone().on_hover_text(&part.name)));
        ui.add(Label::new(RichText::new(crate::words::size(part.model.size())).small().weak()).truncate());
    });
    response
}
