//! The copies that are on no plate, grouped by the reason. Each group has one click that deals with it.

use crate::job::{Edit, Goal, Job, LeftOff, Part, PartId, Reason, Rotation};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::widgets::{caution_text, heading};
use crate::ui::workbench::Workbench;
use egui::{Button, Label, ScrollArea, Ui};

/// A group names this many parts, and counts the rest.
const MAX_NAMED: usize = 12;
const MAX_GROUPS: usize = 20;
/// A list that is taller than this many points scrolls.
const MAX_HEIGHT: f32 = 170.0;
const SPACE_AFTER_GROUP: f32 = 4.0;

/// The parts that are left off for one reason.
struct Group {
    reason: Reason,
    members: Vec<LeftOff>,
}

pub fn left_off(ui: &mut Ui, controls: &mut Controls, missing: &[LeftOff]) {
    let copies: u32 = missing.iter().map(|left| left.count).sum();
    heading(ui, &format!("Left off ({copies})"));

    let list = ScrollArea::vertical().max_height(MAX_HEIGHT).min_scrolled_height(MAX_HEIGHT).auto_shrink([false, true]);
    list.show(ui, |ui| {
        for group in group_by_reason(missing) {
            ui.add(Label::new(group.names(controls.bench.job())).wrap());
            ui.add(Label::new(caution_text(ui, group.reason.to_string())).wrap());
            offer_remedy(ui, controls, &group);
            ui.add_space(SPACE_AFTER_GROUP);
        }
    });
}

fn group_by_reason(missing: &[LeftOff]) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for &left in missing {
        if let Some(group) = groups.iter_mut().find(|group| group.reason == left.reason) {
            group.members.push(left);
        } else if groups.len() < MAX_GROUPS {
            groups.push(Group { reason: left.reason, members: vec![left] });
        }
    }
    groups
}

impl Group {
    fn part_ids(&self) -> impl Iterator<Item = PartId> {
        self.members.iter().map(|left| left.part)
    }

    /// Lists the parts, as in "bracket ×2, lid ×1, and 3 more".
    fn names(&self, job: &Job) -> String {
        // The space does not break, so that a count stays on its name's line.
        let name_and_count = |left: &LeftOff| Some(format!("{}\u{a0}×{}", job.find_part(left.part)?.name, left.count));

        let mut names: Vec<String> = self.members.iter().filter_map(name_and_count).take(MAX_NAMED).collect();
        if self.members.len() > MAX_NAMED {
            names.push(format!("and {} more", self.members.len() - MAX_NAMED));
        }
        names.join(", ")
    }
}

fn offer_remedy(ui: &mut Ui, controls: &mut Controls, group: &Group) {
    let has_sheets = !controls.bench.job().stock().sheets().is_empty();

    match group.reason {
        Reason::NoRoom { plates } => {
            if ui.button("Allow another plate").clicked() {
                let goal = Goal { max_plates: Some(plates + 1), ..controls.bench.job().goal() };
                controls.bench.edit(Edit::SetGoal(goal));
            }
        }
        Reason::TooLong { fits_if_turned: true } => {
            if ui.button("Let it turn freely").clicked() {
                let_turn_freely(controls.bench, group);
            }
        }
        Reason::CuresTooMuch { .. } | Reason::TooTallOnSupports { .. } => {
            if ui.button("Orient…").on_hover_text("Another direction may keep within the limit").clicked() {
                select_only(controls.bench, group);
                controls.commands.push(Command::ShowOrientation);
            }
        }
        Reason::NotPacked | Reason::OutOfTime => {
            controls.button(ui, Command::PackNew, Button::new("Pack these"));
        }
        Reason::OutOfStock | Reason::NoPlace if has_sheets => {
            controls.button(ui, Command::Sheets, Button::new("More sheets…"));
        }
        Reason::TooTall { .. } | Reason::TooLong { .. } | Reason::NoPlace | Reason::OutOfStock => {
            ui.horizontal(|ui| {
                controls.button(ui, Command::ChooseMachine, Button::new("Another machine…"));
                if ui.button("Scale…").on_hover_text("Select it, to change its scale or delete it").clicked() {
                    select_only(controls.bench, group);
                }
            });
        }
        Reason::IncompleteSet => {}
    }
}

/// What the operator does next is meant for the group, and must not reach whatever was selected before.
fn select_only(bench: &mut Workbench, group: &Group) {
    bench.selection.clear();
    bench.selection.add_parts(group.part_ids());
}

fn let_turn_freely(bench: &mut Workbench, group: &Group) {
    let parts = group.part_ids().filter_map(|id| bench.job().find_part(id));
    let freed = parts.map(|part| Part { rotation: Some(Rotation::Free), ..part.clone() }).collect();
    bench.edit(Edit::ChangeParts(freed));
}
