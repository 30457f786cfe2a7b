//! What is on no plate, why, and one click that deals with it.

use crate::job::{Edit, Goal, LeftOff, Part, Reason, Rotation};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme;
use crate::ui::widgets::heading;
use egui::{Label, RichText, Ui};

/// A reason names this many parts, and counts the rest.
const MOST_NAMED: usize = 12;
const MOST_REASONS: usize = 20;

pub fn left_off(ui: &mut Ui, controls: &mut Controls, missing: &[LeftOff]) {
    heading(ui, &format!("Left off ({})", missing.iter().map(|left| left.count).sum::<u32>()));
    let mut groups: Vec<Vec<LeftOff>> = Vec::new();
    for &left in missing {
        match groups.iter().position(|group| group[0].reason == left.reason) {
            Some(index) => groups[index].push(left),
            None if groups.len() < MOST_REASONS => groups.push(vec![left]),
            None => {}
        }
    }
    egui::ScrollArea::vertical().max_height(170.0).min_scrolled_height(170.0).auto_shrink([false, true]).show(
        ui,
        |ui| {
            groups.iter().for_each(|group| show_group(ui, controls, group));
        },
    );
}

fn show_group(ui: &mut Ui, controls: &mut Controls, group: &[LeftOff]) {
    let (job, reason) = (controls.bench.job(), group[0].reason);
    let parts: Vec<&Part> = group.iter().filter_map(|left| job.find_part(left.part)).collect();
    let mut names: Vec<String> = parts
        .iter()
        .zip(group)
        .take(MOST_NAMED)
        .map(|(part, left)| format!("{}\u{a0}×{}", part.name, left.count))
        .collect();
    names.extend((group.len() > MOST_NAMED).then(|| format!("and {} more", group.len() - MOST_NAMED)));
    ui.add(Label::new(names.join(", ")).wrap());
    ui.add(Label::new(RichText::new(reason.to_string()).small().color(theme::palette(ui).caution)).wrap());
    match reason {
        Reason::NoRoom { plates } => {
            if ui.button("Allow another plate").clicked() {
                controls.bench.edit(Edit::SetGoal(Goal { max_plates: Some(plates + 1), ..job.goal() }));
            }
        }
        Reason::TooLong { fits_if_turned: true } => {
            if ui.button("Let it turn freely").clicked() {
                let freed =
                    parts.into_iter().map(|part| Part { rotation: Some(Rotation::Free), ..part.clone() }).collect();
                controls.bench.edit(Edit::ChangeParts(freed));
            }
        }
        Reason::CuresTooMuch { .. } => {
            if ui.button("Orient…").on_hover_text("Another direction may cure less at once").clicked() {
                controls.bench.selection.add_parts(group.iter().map(|left| left.part));
                controls.commands.push(Command::ShowOrientation);
            }
        }
        Reason::IncompleteSet => {}
        Reason::OutOfStock | Reason::NoPlace if !job.stock().sheets().is_empty() => {
            controls.button(ui, Command::Sheets, egui::Button::new("More sheets…"))
        }
        Reason::NotPacked | Reason::OutOfTime => controls.button(ui, Command::PackNew, egui::Button::new("Pack these")),
        Reason::TooTall { .. } | Reason::TooLong { .. } | Reason::NoPlace | Reason::OutOfStock => {
            ui.horizontal(|ui| {
                controls.button(ui, Command::ChooseMachine, egui::Button::new("Another machine…"));
                if ui.button("Scale…").on_hover_text("Select it, to change its scale or delete it").clicked() {
                    controls.bench.selection.add_parts(group.iter().map(|left| left.part));
                }
            });
        }
    }
    ui.add_space(4.0);
}
