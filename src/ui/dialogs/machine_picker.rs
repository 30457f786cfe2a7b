//! The dialog that picks a machine: a field that searches them all, the makers on the left, and the machines on the
//! right.

use super::frame::{Footer, Reply, title, warning_line};
use super::machine_list::{Filter, MachineList};
use crate::config::MachineLibrary;
use crate::job::{Job, Machine};
use crate::ui::widgets::is_pressed;
use egui::{Align, Atom, Button, Key, Layout, Modifiers, Response, Role, ScrollArea, TextEdit, Ui, WidgetInfo, vec2};

const WIDTH: f32 = 780.0;
const MAKERS_WIDTH: f32 = 140.0;
const LISTS_HEIGHT: f32 = 400.0;
const MAKER_HEIGHT: f32 = 24.0;
const MAKER_SPACING: f32 = 1.0;

pub struct MachinePicker {
    query: String,
    /// The maker whose machines alone are listed. A search goes through all makers, and so clears this.
    maker: Option<&'static str>,
    /// The names of the machines that were chosen last, with the newest first.
    recent: Vec<String>,
    /// The list is made when it is first shown, and again after each change to the query or the maker.
    list: Option<MachineList>,
}

pub enum MachineChoice {
    Use(Machine),
    Edit(Machine),
    Remove { name: String },
}

#[derive(Clone, Copy)]
enum Click {
    Use,
    Cancel,
    Edit,
    Remove,
}

impl MachinePicker {
    pub fn new(recent: &[String]) -> Self {
        Self { query: String::new(), maker: None, recent: recent.to_vec(), list: None }
    }

    pub(super) fn show(mut self, ui: &mut Ui, job: &Job, library: &MachineLibrary) -> Reply<Self, MachineChoice> {
        title(ui, "Machine", WIDTH);

        // The arrow keys are taken before the field can have them, so that they step through the list during typing.
        let steps = presses(ui, Key::ArrowDown) - presses(ui, Key::ArrowUp);
        let is_entered = self.search_field(ui);

        let size = vec2(WIDTH, LISTS_HEIGHT);
        let lists = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Min), |ui| {
            ui.set_height(LISTS_HEIGHT);
            ui.vertical(|ui| self.makers(ui, library));
            ui.separator();

            let list = self.list(job, library);
            list.step(steps);
            ui.vertical(|ui| list.show(ui)).inner
        });
        let is_double_clicked = lists.inner;

        let highlighted = self.list(job, library).highlighted().cloned();
        let is_unverified = highlighted.as_ref().is_some_and(|machine| machine.unverified);
        warning_line(ui, is_unverified.then_some("This size is unverified: check it against the maker's data sheet."));

        let click = footer(ui, highlighted.as_ref(), library);
        match (click.or((is_entered || is_double_clicked).then_some(Click::Use)), highlighted) {
            (Some(Click::Cancel), _) => Reply::Cancelled,
            (Some(Click::Use), Some(machine)) => Reply::Chosen(MachineChoice::Use(machine)),
            (Some(Click::Remove), Some(machine)) => Reply::Chosen(MachineChoice::Remove { name: machine.name }),
            (Some(Click::Edit), machine) => {
                Reply::Chosen(MachineChoice::Edit(machine.unwrap_or_else(|| job.machine_on_show().into_owned())))
            }
            _ => Reply::StillOpen(self),
        }
    }

    fn list(&mut self, job: &Job, library: &MachineLibrary) -> &mut MachineList {
        let filter = match self.maker {
            Some(maker) => Filter::Maker(maker),
            None if self.query.trim().is_empty() => Filter::None { recent: &self.recent },
            None => Filter::Search(&self.query),
        };
        self.list.get_or_insert_with(|| MachineList::new(filter, &job.machine_on_show(), library))
    }

    /// Returns whether Enter was pressed in it.
    fn search_field(&mut self, ui: &mut Ui) -> bool {
        let field = TextEdit::singleline(&mut self.query)
            .hint_text("Search by maker, model or technology")
            .desired_width(f32::INFINITY);

        let response = ui.add(field);
        response.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Search machines"));
        if response.changed() {
            self.maker = None;
            self.list = None;
        }

        let is_entered = response.lost_focus() && is_pressed(ui, Key::Enter);
        keep_focus_in(ui, &response);
        is_entered
    }

    fn makers(&mut self, ui: &mut Ui, library: &MachineLibrary) {
        let mut makers: Vec<Option<&'static str>> = vec![None];
        makers.extend(library.all().map(|listing| Some(listing.group())));
        makers.dedup();

        ui.set_width(MAKERS_WIDTH);
        ScrollArea::vertical().id_salt("makers").auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = MAKER_SPACING;

            for maker in makers {
                let button = Button::selectable(maker == self.maker, (maker.unwrap_or("All makers"), Atom::grow()))
                    .min_size(vec2(ui.available_width(), MAKER_HEIGHT));
                if ui.add(button).clicked() {
                    self.maker = maker;
                    self.query.clear();
                    self.list = None;
                }
            }
        });
    }
}

fn presses(ui: &Ui, key: Key) -> isize {
    ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize
}

/// Gives a field the keyboard whenever nothing else has it. Escape is let through, or it could never close the dialog.
fn keep_focus_in(ui: &Ui, field: &Response) {
    if ui.memory(|memory| memory.focused().is_none()) && !is_pressed(ui, Key::Escape) {
        field.request_focus();
    }
}

fn footer(ui: &mut Ui, highlighted: Option<&Machine>, library: &MachineLibrary) -> Option<Click> {
    let mut footer = Footer::new("Use", Click::Use)
        .main_enabled_if(highlighted.is_some())
        .button("Cancel", Click::Cancel)
        .button("Edit, or make your own…", Click::Edit);
    if highlighted.is_some_and(|machine| library.is_own(&machine.name)) {
        footer = footer.button("Remove", Click::Remove);
    }
    footer.show(ui)
}
