//! The picker's list: machines under headings, one of which may be highlighted.

use crate::config::{Listing, MachineLibrary};
use crate::job::Machine;
use crate::ui::theme::PARAGRAPH_SPACE;
use crate::ui::widgets::heading;
use egui::{Button, RichText, ScrollArea, Ui, vec2};

const ROW_HEIGHT: f32 = 26.0;
const ROW_SPACING: f32 = 1.0;

/// Which machines are listed.
#[derive(Clone, Copy)]
pub enum Filter<'a> {
    /// All of them, after the job's own and those that have these names.
    None {
        recent: &'a [String],
    },
    Maker(&'a str),
    Search(&'a str),
}

pub struct MachineList {
    rows: Vec<Row>,
    highlighted: Option<usize>,
    /// Whether the list has to scroll to the highlighted row, or to its top if there is none.
    must_scroll: bool,
}

struct Row {
    heading: &'static str,
    machine: Machine,
    is_own: bool,
}

impl MachineList {
    /// `in_use` is the job's machine, which need not be one of the library's.
    pub fn new(filter: Filter, in_use: &Machine, library: &MachineLibrary) -> Self {
        let mut rows = Vec::new();

        let highlighted = match filter {
            Filter::None { recent } => {
                rows.push(Row { heading: "In use", machine: in_use.clone(), is_own: library.is_own(&in_use.name) });
                let others = recent.iter().filter(|name| **name != in_use.name).filter_map(|name| library.named(name));
                rows.extend(others.map(|listing| Row::under("Recent", listing)));
                rows.extend(library.all().map(Row::of));
                Some(0)
            }
            Filter::Maker(maker) => {
                rows.extend(library.all().filter(|listing| listing.group() == maker).map(Row::of));
                rows.iter().position(|row| row.machine.name == in_use.name)
            }
            Filter::Search(query) => {
                rows.extend(library.search(query).into_iter().map(Row::of));
                let meant = library.find(query).ok();
                if rows.is_empty() {
                    let near = library.near(query).into_iter();
                    rows.extend(near.map(|listing| Row::under("No machine matches; these are near", listing)));
                }

                // Enter takes what is highlighted, so nothing is unless `--machine` would take the same name.
                meant.and_then(|meant| rows.iter().position(|row| row.machine.name == meant.name))
            }
        };
        Self { rows, highlighted, must_scroll: true }
    }

    pub fn highlighted(&self) -> Option<&Machine> {
        self.highlighted.map(|index| &self.rows[index].machine)
    }

    /// Moves the highlight down by so many rows, or up. Without one, any step leads to the first row.
    pub fn step(&mut self, steps: isize) {
        if steps == 0 || self.rows.is_empty() {
            return;
        }

        let stepped = self.highlighted.map_or(0, |index| index.saturating_add_signed(steps));
        self.highlighted = Some(stepped.min(self.rows.len() - 1));
        self.must_scroll = true;
    }

    /// Shows the rows, and highlights the one that is clicked. Returns whether one was double-clicked.
    pub fn show(&mut self, ui: &mut Ui) -> bool {
        let must_scroll = std::mem::take(&mut self.must_scroll);

        let mut area = ScrollArea::vertical().id_salt("machines").auto_shrink(false).animated(false);
        if must_scroll && self.highlighted.unwrap_or(0) == 0 {
            area = area.vertical_scroll_offset(0.0);
        }
        area.show(ui, |ui| self.show_rows(ui, must_scroll)).inner
    }

    fn show_rows(&mut self, ui: &mut Ui, must_scroll: bool) -> bool {
        ui.spacing_mut().item_spacing.y = ROW_SPACING;
        if self.rows.is_empty() {
            ui.weak("No machine matches. You can make your own, below.");
        }

        let mut is_double_clicked = false;
        for (index, row) in self.rows.iter().enumerate() {
            if index == 0 || self.rows[index - 1].heading != row.heading {
                ui.add_space(PARAGRAPH_SPACE);
                heading(ui, row.heading);
            }

            let is_highlighted = self.highlighted == Some(index);
            let button = Button::selectable(is_highlighted, row.machine.name.as_str())
                .right_text(RichText::new(row.facts()).small().weak())
                .min_size(vec2(ui.available_width(), ROW_HEIGHT))
                .truncate();

            let response = ui.add(button);
            if is_highlighted && must_scroll {
                response.scroll_to_me(None);
            }
            if response.clicked() {
                self.highlighted = Some(index);
            }
            is_double_clicked |= response.double_clicked();
        }
        is_double_clicked
    }
}

impl Row {
    fn of(listing: &Listing) -> Self {
        Self::under(listing.group(), listing)
    }

    fn under(heading: &'static str, listing: &Listing) -> Self {
        Self { heading, machine: listing.machine.clone(), is_own: listing.is_own() }
    }

    fn facts(&self) -> String {
        let note = if self.is_own {
            "your own · "
        } else if self.machine.unverified {
            "unverified · "
        } else {
            ""
        };
        format!("{note}{} · {}", self.machine.technology, self.machine.describe_volume())
    }
}
