//! The parts list, with its filter and its order.
//!
//! Only the rows in sight are laid out, so its length costs next to nothing.

use super::left_off::left_off;
use super::part_row::{Highlights, part_row};
use crate::job::{Part, PartId};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::ROW_HEIGHT;
use crate::ui::views::Sprites;
use crate::ui::widgets::{follow_the_focus, heading, menu_button, tall_menu};
use crate::ui::workbench::Workbench;
use egui::{Align, Frame, Layout, Margin, Panel, Rect, Role, ScrollArea, TextEdit, Ui, WidgetInfo, vec2};
use strum::{Display, EnumIter, IntoEnumIterator};

const FOOTER_MARGIN: Margin = Margin { top: 8, ..Margin::ZERO };

#[derive(Clone, Copy, Debug, Default, PartialEq, Display, EnumIter)]
enum Order {
    #[default]
    #[strum(to_string = "As added")]
    AsAdded,
    Name,
    #[strum(to_string = "Largest first")]
    Area,
    #[strum(to_string = "Tallest first")]
    Height,
    #[strum(to_string = "Most copies first")]
    Quantity,
    #[strum(to_string = "Highest priority first")]
    Priority,
    #[strum(to_string = "Warnings first")]
    Warnings,
}

impl Order {
    /// Parts that are alike stay in the order in which they were added.
    fn sort(self, parts: &mut [&Part]) {
        match self {
            Self::AsAdded => {}
            Self::Name => parts.sort_by_cached_key(|part| part.name.to_lowercase()),
            Self::Area => greatest_first(parts, |part| part.model.area()),
            Self::Height => greatest_first(parts, |part| part.model.size().z),
            Self::Quantity => greatest_first(parts, |part| part.quantity.into()),
            Self::Priority => greatest_first(parts, |part| part.priority.into()),
            Self::Warnings => greatest_first(parts, |part| part.warnings.len() as f64),
        }
    }
}

fn greatest_first(parts: &mut [&Part], measure: fn(&Part) -> f64) {
    parts.sort_by(|a, b| measure(b).total_cmp(&measure(a)));
}

#[derive(Default)]
pub struct PartsPanel {
    filter: String,
    order: Order,
    /// The row that was clicked last, where the range of a shift-click starts.
    anchor: Option<PartId>,
}

impl PartsPanel {
    pub fn show(&mut self, ui: &mut Ui, controls: &mut Controls, sprites: &mut Sprites) {
        // A panel shrinks to its content, and would stay narrow after the few words of an empty list.
        ui.take_available_width();

        let parts = controls.bench.job().parts();
        if parts.is_empty() {
            heading(ui, "Parts");
            ui.weak("None yet.");
            return;
        }

        heading(ui, &format!("Parts ({})", parts.len()));
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.order_and_filter(ui)));

        // The footer goes in before the list, which takes all the room that is left.
        let missing = controls.bench.job().left_off();
        if !missing.is_empty() && controls.bench.is_checked() {
            let frame = Frame::new().inner_margin(FOOTER_MARGIN);
            Panel::bottom("left off").frame(frame).show(ui, |ui| left_off(ui, controls, &missing));
        }

        self.list(ui, controls, sprites);
    }

    fn order_and_filter(&mut self, ui: &mut Ui) {
        menu_button(ui, "Sort", |ui| {
            for order in Order::iter() {
                ui.radio_value(&mut self.order, order, order.to_string());
            }
        });

        let filter = TextEdit::singleline(&mut self.filter).hint_text("Filter by name").desired_width(f32::INFINITY);
        ui.add(filter).widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Filter by name"));
    }

    /// The parts that pass the filter, in the chosen order.
    fn listed(&self, parts: &[Part]) -> Vec<PartId> {
        let wanted = self.filter.trim().to_lowercase();
        let passes = |part: &&Part| wanted.is_empty() || part.name.to_lowercase().contains(&wanted);

        let mut listed: Vec<&Part> = parts.iter().filter(passes).collect();
        self.order.sort(&mut listed);
        listed.into_iter().map(|part| part.id).collect()
    }

    fn list(&mut self, ui: &mut Ui, controls: &mut Controls, sprites: &mut Sprites) {
        let listed = self.listed(controls.bench.job().parts());

        let highlights = Highlights::of(controls.bench);
        let row_to_reveal = controls.bench.selection.to_reveal.take().and_then(|part| row_of(part, &listed));

        if listed.is_empty() {
            ui.weak("No part has such a name.");
        }

        // The rows touch each other, but the entries of their menus keep the usual spacing.
        let usual_spacing = ui.spacing().item_spacing.y;
        ui.spacing_mut().item_spacing.y = 0.0;

        let list = ScrollArea::vertical().auto_shrink(false).animated(false);
        list.show_rows(ui, ROW_HEIGHT, listed.len(), |ui, in_sight| {
            if let Some(row) = row_to_reveal {
                scroll_to_row(ui, row, in_sight.start);
            }

            for &id in &listed[in_sight] {
                let Some(part) = controls.bench.job().find_part(id).cloned() else { continue };
                let row = ui.push_id(id, |ui| part_row(ui, controls.bench, sprites, &part, &highlights)).inner;

                // A right-click within the selection opens the menu for all of it.
                if row.clicked() || (row.secondary_clicked() && !highlights.is_selected(id)) {
                    self.select(ui, controls.bench, &listed, id);
                }
                if row.double_clicked() {
                    controls.commands.push(Command::Rename);
                }
                row.context_menu(|ui| {
                    ui.spacing_mut().item_spacing.y = usual_spacing;
                    tall_menu(ui, |ui| controls.selection_menu(ui));
                });
            }
            follow_the_focus(ui);
        });
    }

    /// Selects as a file manager does: Shift adds a range of rows, and Ctrl adds or removes one.
    fn select(&mut self, ui: &Ui, bench: &mut Workbench, listed: &[PartId], clicked: PartId) {
        let held = ui.input(|input| input.modifiers);

        if held.shift
            && let Some(from) = self.anchor.and_then(|anchor| row_of(anchor, listed))
            && let Some(to) = row_of(clicked, listed)
        {
            bench.selection.add_parts(listed[from.min(to)..=from.max(to)].iter().copied());
        } else if held.command || held.shift {
            bench.selection.toggle_part(clicked);
        } else {
            bench.selection.clear();
            bench.selection.add_parts([clicked]);
        }

        self.anchor = Some(clicked);
        bench.show_selection();
    }
}

fn row_of(part: PartId, listed: &[PartId]) -> Option<usize> {
    listed.iter().position(|&other| other == part)
}

/// A row that is out of sight is not laid out, so its place is worked out from that of the first in sight.
fn scroll_to_row(ui: &Ui, row: usize, first_in_sight: usize) {
    let rows_down = row as f32 - first_in_sight as f32;
    let corner = ui.cursor().min + vec2(0.0, rows_down * ROW_HEIGHT);
    ui.scroll_to_rect(Rect::from_min_size(corner, vec2(1.0, ROW_HEIGHT)), None);
}
