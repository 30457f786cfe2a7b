//! The settings panel's rows for the job's rules and its goal. Each function returns whether anything changed.

use super::rotation::job_rotation_rows;
use crate::formats::typed;
use crate::job::{Aim, Goal, Rules, SpareRoom};
use crate::ui::widgets::{choice, number, optional, row, whole};
use egui::Ui;
use strum::VariantArray;

const MAX_SPACING_MM: f64 = 1000.0;
const MAX_PLATES: usize = 1000;
/// Until a limit on the cured area is set, its field suggests this share of the platform.
const SUGGESTED_CURED_SHARE: f64 = 0.35;

pub fn rule_rows(ui: &mut Ui, rules: &mut Rules, platform_area: f64) -> bool {
    let mut changed = spacing_row(ui, "Gap", "The least distance between parts", &mut rules.gap);

    let tooltip = "The least distance to the platform's edge and to keep-outs";
    changed |= spacing_row(ui, "Margin", tooltip, &mut rules.margin);

    let tooltip = "Room round every part for its supports and raft, drawn as a halo";
    changed |= spacing_row(ui, "Support allowance", tooltip, &mut rules.allowance);

    changed |= job_rotation_rows(ui, &mut rules.rotation);
    changed |= cured_area_row(ui, &mut rules.max_section, platform_area);

    let tooltip = "Small parts may stand inside the openings of larger ones";
    changed |= ui.checkbox(&mut rules.open_holes, "Put parts in holes").on_hover_text(tooltip).changed();

    changed
}

fn spacing_row(ui: &mut Ui, name: &str, tooltip: &str, mm: &mut f64) -> bool {
    row(ui, name, tooltip, |ui| ui.add(number(mm, 0.0..=MAX_SPACING_MM, 0.05, " mm")))
}

fn cured_area_row(ui: &mut Ui, limit: &mut Option<f64>, platform_area: f64) -> bool {
    let suggestion = (SUGGESTED_CURED_SHARE * platform_area).round();
    let field = |ui: &mut Ui, area: &mut f64| {
        ui.add(number(area, 1.0..=1e10, 20.0, " mm²").parsed_by(|text| typed::area(text, platform_area)))
    };

    let tooltip = "The most that a plate may cure in one layer, to spare the peel; 30% may be typed too";
    row(ui, "Cured area", tooltip, |ui| optional(ui, limit, suggestion, "any", field))
}

pub fn goal_rows(ui: &mut Ui, goal: &mut Goal, plates_in_use: usize) -> bool {
    let plates = |ui: &mut Ui, plates: &mut usize| ui.add(whole(plates, 1..=MAX_PLATES));
    let field = |ui: &mut Ui| optional(ui, &mut goal.max_plates, plates_in_use.max(1), "auto", plates);
    let tooltip = "Fill this many plates and leave the rest off; or, on auto, use as few as hold everything";
    let mut changed = row(ui, "Plates, at most", tooltip, field);

    let field = |ui: &mut Ui| choice(ui, &mut goal.aim, Aim::VARIANTS, aim_name);
    let tooltip = "Over several plates: as few as can be, or tall parts together, for the least build time";
    changed |= row(ui, "Aim for", tooltip, field);

    let tooltip = "After the quantities asked for, Pack adds as many more copies as fit";
    changed |= spare_room_box(ui, "Fill with copies", tooltip, &mut goal.spare_room, SpareRoom::Fill);

    changed
}

pub fn shortest_length_row(ui: &mut Ui, goal: &mut Goal) -> bool {
    let tooltip = "Where everything fits on one plate, push it to the left, into the least length";
    spare_room_box(ui, "Shortest length", tooltip, &mut goal.spare_room, SpareRoom::Shorten)
}

fn aim_name(aim: Aim) -> String {
    match aim {
        Aim::FewestPlates => "Fewest plates".into(),
        Aim::FewestHours => "Fewest hours".into(),
    }
}

/// Adds the check box for one use of the spare room. Ticking it unticks the box of any other use.
fn spare_room_box(ui: &mut Ui, name: &str, tooltip: &str, present: &mut SpareRoom, if_ticked: SpareRoom) -> bool {
    let mut is_ticked = *present == if_ticked;

    let changed = ui.checkbox(&mut is_ticked, name).on_hover_text(tooltip).changed();
    if changed {
        *present = if is_ticked { if_ticked } else { SpareRoom::Leave };
    }
    changed
}
