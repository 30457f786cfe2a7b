//! The strip under the views, with a card for each plate.
//!
//! A click on a card brings its plate into view. A card can be dragged onto another to take its place, and parts can be
//! dragged onto one from the views.

use super::plate_card::{CARD_SIZE, Emphasis, paint_background, paint_card};
use crate::job::{Destination, Edit};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{self, ROUNDING, thin_line};
use crate::ui::views::Sprites;
use crate::ui::widgets::{focus_and_select, follow_the_focus};
use crate::ui::workbench::Workbench;
use egui::{
    Align2, Button, CursorIcon, Popup, PopupCloseBehavior, RectAlign, Response, Role, ScrollArea, Sense,
    SetOpenCommand, StrokeKind, TextEdit, TextStyle, Ui, Vec2, WidgetInfo, vec2,
};

/// The card of a new plate has this width in a row, and this height in a column.
const NEW_PLATE_SIZE: Vec2 = vec2(96.0, 30.0);
const MAX_NAME_LENGTH: usize = 60;

#[derive(Default)]
pub struct PlateStrip {
    /// The position of the plate that was on view in the last frame. The strip scrolls to the plate when that changes.
    last_on_view: usize,
    /// The position of the plate whose card is being dragged.
    dragged: Option<usize>,
    /// The name that is being typed in a card's menu.
    draft_name: String,
    wants_name_focus: bool,
}

/// Whether parts are being dragged in the views, and so could be dropped on a card.
#[derive(Clone, Copy, PartialEq)]
pub enum Pointer {
    Free,
    CarriesParts,
}

/// The cards lie in a row, or stand in a column beside the plots where height is short.
#[derive(Clone, Copy)]
pub enum Cards {
    InARow,
    InAColumn,
}

impl PlateStrip {
    /// Returns the plate on which the parts that the pointer carries would land, if it is over one.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        controls: &mut Controls,
        sprites: &mut Sprites,
        pointer: Pointer,
        cards: Cards,
    ) -> Option<Destination> {
        // The strip has one direction, so the wheel needs no Shift.
        ui.style_mut().always_scroll_the_only_direction = true;
        ui.set_min_height(CARD_SIZE.y);

        let all = |ui: &mut Ui| self.cards(ui, controls, sprites, pointer);
        let destination = match cards {
            Cards::InARow => {
                ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| ui.horizontal(all).inner)
            }
            Cards::InAColumn => ScrollArea::vertical().auto_shrink(false).show(ui, all),
        };

        if !ui.input(|input| input.pointer.primary_down()) {
            self.dragged = None;
        }
        destination.inner
    }

    fn cards(
        &mut self,
        ui: &mut Ui,
        controls: &mut Controls,
        sprites: &mut Sprites,
        pointer: Pointer,
    ) -> Option<Destination> {
        let mut destination = None;
        let has_view_changed = self.last_on_view != controls.bench.plate;
        self.last_on_view = controls.bench.plate;

        let mut responses = Vec::new();
        for (position, plate) in controls.bench.job().layout.plates.iter().enumerate() {
            let (rect, response) = ui.allocate_exact_size(CARD_SIZE, Sense::click_and_drag());
            let is_on_view = position == controls.bench.plate;
            let is_under_pointer = ui.rect_contains_pointer(rect);

            let takes_parts = is_under_pointer && pointer == Pointer::CarriesParts && !is_on_view;
            let takes_card = is_under_pointer && self.dragged.is_some_and(|dragged| dragged != position);
            if takes_parts {
                destination = Some(Destination::Plate(plate.number));
            }

            let emphasis = if takes_parts || takes_card {
                Emphasis::DropTarget
            } else if is_on_view {
                Emphasis::OnView
            } else {
                Emphasis::None
            };
            paint_card(ui, &response, controls, sprites, position, emphasis);

            if is_on_view && has_view_changed {
                response.scroll_to_me(None);
            }
            responses.push(response);
        }

        // Reacting may change the plates, so it waits until all are painted.
        for (position, response) in responses.iter().enumerate() {
            self.react(ui, response, controls, position);
        }

        if pointer == Pointer::CarriesParts && new_plate_card(ui) {
            destination = Some(Destination::NewPlate);
        }
        follow_the_focus(ui);
        destination
    }

    fn react(&mut self, ui: &Ui, card: &Response, controls: &mut Controls, position: usize) {
        // The keyboard has no right-click, so Enter on the card of the plate on view stands for one.
        let is_entered = card.clicked() && card.has_focus() && controls.bench.plate == position;
        let opens_menu = card.secondary_clicked() || is_entered;

        // The menu's commands act on the plate on view, so a right-click brings its plate there too.
        if card.clicked() || card.secondary_clicked() {
            controls.bench.plate = position;
            controls.commands.push(Command::ViewOnePlate);
            self.draft_name = name_on_view(controls.bench);
            self.wants_name_focus = opens_menu;
        }

        if card.drag_started() {
            self.dragged = Some(position);
        }
        if card.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
        if let Some(from) = self.dragged
            && ui.input(|input| input.pointer.primary_released())
            && ui.rect_contains_pointer(card.rect)
        {
            controls.bench.move_plate(from, position);
        }

        // The menu has a field, so a click inside it must not close it.
        Popup::menu(card)
            .open_memory(opens_menu.then_some(SetOpenCommand::Bool(true)))
            .align(RectAlign::TOP_START)
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
            .show(|ui| self.menu(ui, controls));
    }

    fn menu(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let position = controls.bench.plate;
        let Some(number) = controls.bench.job().layout.plates.get(position).map(|plate| plate.number) else { return };

        // Each letter is an edit, so that nothing typed is lost however the menu closes.
        let field = ui.add(TextEdit::singleline(&mut self.draft_name).hint_text("Name").char_limit(MAX_NAME_LENGTH));
        field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Name of the plate"));
        // A menu's first frame only measures it.
        if self.wants_name_focus && !ui.is_sizing_pass() {
            self.wants_name_focus = false;
            focus_and_select(ui, field.id, &self.draft_name);
        }
        if field.changed() {
            controls.bench.edit_merging(Edit::NamePlate(number, self.draft_name.clone()));
        }
        ui.separator();

        let last = controls.bench.job().layout.plates.len() - 1;
        if ui.add_enabled(position > 0, Button::new("Move earlier")).clicked() {
            controls.bench.move_plate(position, position - 1);
            ui.close();
        }
        if ui.add_enabled(position < last, Button::new("Move later")).clicked() {
            controls.bench.move_plate(position, position + 1);
            ui.close();
        }
        ui.separator();

        controls.menu(ui, &[&[Command::TogglePlateLock, Command::SelectAll]]);
    }
}

fn name_on_view(bench: &Workbench) -> String {
    bench.job().layout.plates.get(bench.plate).and_then(|plate| plate.name.clone()).unwrap_or_default()
}

/// Adds the card that stands for a plate yet to be made, and returns whether the pointer is over it.
fn new_plate_card(ui: &mut Ui) -> bool {
    let size = if ui.layout().is_vertical() {
        vec2(CARD_SIZE.x, NEW_PLATE_SIZE.y)
    } else {
        vec2(NEW_PLATE_SIZE.x, CARD_SIZE.y)
    };
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, "New plate"));
    let is_under_pointer = ui.rect_contains_pointer(rect);

    let palette = theme::palette(ui);
    ui.painter().rect_stroke(rect, ROUNDING, thin_line(palette.platform_edge), StrokeKind::Inside);
    paint_background(ui, &response, if is_under_pointer { Emphasis::DropTarget } else { Emphasis::None });

    let font = TextStyle::Body.resolve(ui.style());
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, "New plate", font, palette.weak_text);
    is_under_pointer
}
