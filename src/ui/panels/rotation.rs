//! The rows that set how packing may turn parts, for the whole job or for one part.

use crate::job::Rotation;
use crate::ui::widgets::{choice, number, row};
use egui::Ui;

const QUARTER_TURNS: Rotation = Rotation::Step(90.0);
const HALF_TURNS: Rotation = Rotation::Step(180.0);
/// The list offers this for a step of the operator's own, until one has been set.
const FIRST_CUSTOM_STEP: Rotation = Rotation::Step(45.0);

/// Adds the rows for the job's rule. Returns whether it changed.
pub fn job_rotation_rows(ui: &mut Ui, rule: &mut Rotation) -> bool {
    let mut chosen = Some(*rule);
    let options = rules_on_offer(chosen).map(Some);

    let changed = rotation_rows(ui, &mut chosen, &options);
    *rule = chosen.unwrap_or(*rule);
    changed
}

/// Adds the rows for a part's own rule, where `None` stands for the job's. Returns whether it changed.
pub fn part_rotation_rows(ui: &mut Ui, rule: &mut Option<Rotation>) -> bool {
    let mut options = vec![None];
    options.extend(rules_on_offer(*rule).map(Some));

    rotation_rows(ui, rule, &options)
}

fn rotation_rows(ui: &mut Ui, rule: &mut Option<Rotation>, options: &[Option<Rotation>]) -> bool {
    let had_custom_step = rule.is_some_and(is_custom_step);

    let name = |rule: Option<Rotation>| rule.map_or("As the job".into(), |rule| rule.to_string());
    let tooltip = "How packing may turn a part about the vertical";
    let mut changed = row(ui, "Rotation", tooltip, |ui| choice(ui, rule, options, name));

    if had_custom_step && let Some(Rotation::Step(step)) = rule {
        let field = number(step, Rotation::LEAST_STEP..=360.0, 0.5, "°");
        changed |= row(ui, "Step", "Parts turn by multiples of this angle", |ui| ui.add(field));
    }
    changed
}

fn rules_on_offer(present: Option<Rotation>) -> [Rotation; 5] {
    let custom = present.filter(|&rule| is_custom_step(rule)).unwrap_or(FIRST_CUSTOM_STEP);
    [Rotation::Free, QUARTER_TURNS, HALF_TURNS, custom, Rotation::None]
}

fn is_custom_step(rule: Rotation) -> bool {
    matches!(rule, Rotation::Step(_)) && rule != QUARTER_TURNS && rule != HALF_TURNS
}
