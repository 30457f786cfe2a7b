//! The dialog for the dimensions of a machine's supports, with a row for each dimension and a column for each weight.

use super::frame::{Footer, Reply, title, warning_line};
use crate::job::{Machine, Structure, SupportStyle, SupportStyles, Weight};
use crate::ui::widgets::{heading, name_number, number};
use egui::{Grid, Ui, Vec2, vec2};
use std::ops::RangeInclusive;
use strum::VariantArray;

const WIDTH: f32 = 520.0;
const CELL_SPACING: Vec2 = vec2(14.0, 3.0);
const NAME_WIDTH: f32 = 184.0;
/// The change for each point of a drag, in mm.
const DRAG_SPEED: f64 = 0.01;

pub struct StylesEditor {
    machine: Machine,
}

#[derive(Clone, Copy)]
enum Choice {
    Save,
    Reset,
    Cancel,
}

struct Dimension {
    name: &'static str,
    tooltip: &'static str,
    /// The one structure that has this dimension, unless both do.
    only_of: Option<Structure>,
    range: RangeInclusive<f64>,
    field: fn(&mut SupportStyle) -> &mut f64,
}

fn dimensions() -> Vec<Dimension> {
    let of_both =
        |name, tooltip, field| Dimension { name, tooltip, only_of: None, range: SupportStyle::LENGTHS, field };
    let of = |structure, dimension| Dimension { only_of: Some(structure), ..dimension };
    let of_pillars = |name, tooltip, field| of(Structure::Pillars, of_both(name, tooltip, field));
    let spacing = of_both("Spacing", "Between the points under a level ceiling", |style| &mut style.spacing);

    vec![
        Dimension { range: SupportStyle::SPACINGS, ..spacing },
        of_both("Tip width", "Where a tip or a tooth meets the part", |style| &mut style.tip_width),
        of_both("Tip depth", "How far it goes into the part", |style| &mut style.tip_depth),
        of_both("Tip length", "Over which it widens to its pillar or its wall", |style| &mut style.tip_length),
        of_pillars("Pillar width", "Across a pillar", |style| &mut style.pillar_width),
        of_pillars("Longest branch", "From a tip to a pillar, or between two pillars", |style| {
            &mut style.longest_branch
        }),
        of_pillars("Foot width", "Where a pillar meets the raft", |style| &mut style.foot_width),
        of_pillars("Foot height", "Over which a pillar widens to its foot", |style| &mut style.foot_height),
        of_pillars("Raft thickness", "From the platform to the feet", |style| &mut style.raft_thickness),
        of(Structure::Walls, of_both("Wall thickness", "Across a wall", |style| &mut style.wall_thickness)),
        of_both("Letter height", "Of a label's capitals", |style| &mut style.letter_height),
        of_both("Letter relief", "How far they stand out", |style| &mut style.letter_relief),
    ]
}

impl StylesEditor {
    pub fn new(machine: Machine) -> Self {
        Self { machine }
    }

    /// Replies with the machine that is to be saved.
    pub(super) fn show(mut self, ui: &mut Ui) -> Reply<Self, Machine> {
        title(ui, "Dimensions of supports", WIDTH);

        let structure = match self.machine.support_structure() {
            Structure::Pillars => "pillars on a raft",
            Structure::Walls => "walls with teeth",
        };
        ui.weak(format!("These are saved with {}, which gets {structure}.", self.machine.name));
        Grid::new("dimensions").spacing(CELL_SPACING).show(ui, |ui| self.table(ui));

        let fault = self.machine.validate().err().map(|error| error.to_string());
        warning_line(ui, Some(fault.as_deref().unwrap_or("No printer has tried these supports.")));

        let footer = Footer::new("Save and use", Choice::Save).main_enabled_if(fault.is_none());
        match footer.button("Cancel", Choice::Cancel).button("Usual values", Choice::Reset).show(ui) {
            Some(Choice::Save) => return Reply::Chosen(self.machine),
            Some(Choice::Cancel) => return Reply::Cancelled,
            Some(Choice::Reset) => self.machine.support_styles = SupportStyles::default(),
            None => {}
        }
        Reply::StillOpen(self)
    }

    fn table(&mut self, ui: &mut Ui) {
        ui.allocate_space(vec2(NAME_WIDTH, 0.0));
        for weight in Weight::VARIANTS {
            heading(ui, &weight.to_string());
        }
        ui.end_row();

        let structure = self.machine.support_structure();
        for Dimension { name, tooltip, only_of, range, field } in dimensions() {
            if only_of.is_some_and(|only| only != structure) {
                continue;
            }

            ui.label(name).on_hover_text(tooltip);
            for &weight in Weight::VARIANTS {
                let mm = field(&mut self.machine.support_styles[weight]);
                let response = ui.add(number(mm, range.clone(), DRAG_SPEED, " mm")).on_hover_text(tooltip);
                name_number(&response, &format!("{name}, {weight}"), *mm);
            }
            ui.end_row();
        }
    }
}
