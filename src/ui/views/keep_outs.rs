//! Finding and painting keep-outs, and the menu of the selected one.

use super::sprite::Sprite;
use crate::job::{Job, KeepOut, KeepOutId, KeepOutOwner};
use crate::ui::command::Command;
use crate::ui::controls::Controls;
use crate::ui::theme::{Palette, medium_line};
use egui::{Painter, Pos2, Ui};
use glam::DVec2;

const FILL_OPACITY: f32 = 0.4;

/// The keep-out that covers a point of the platform. Of several it is the smallest, so that each can be reached.
pub fn keep_out_at(job: &Job, point: DVec2) -> Option<KeepOutId> {
    let covers = |keep_out: &KeepOut| {
        // The frame rules most of them out, which spares making their outlines. A line reaches beyond its frame.
        let may_cover = matches!(keep_out, KeepOut::Line { .. }) || keep_out.frame().contains(point);
        may_cover && keep_out.outline().contains(point)
    };
    let area = |keep_out: &KeepOut| keep_out.frame().size().element_product();

    let covering = job.listed_keep_outs().filter(|(_, keep_out)| covers(keep_out));
    covering.min_by(|(_, a), (_, b)| area(a).total_cmp(&area(b))).map(|(id, _)| id)
}

/// Adds the right-click menu of the selected keep-out.
pub fn selected_keep_out_menu(ui: &mut Ui, controls: &mut Controls, selected: KeepOutId) {
    let hand_over = match selected.owner {
        KeepOutOwner::Job => "Keep for every job on this machine",
        KeepOutOwner::Machine => "Keep for this job only",
    };
    if selected.owner.other().applies_to(controls.bench.job()) && ui.button(hand_over).clicked() {
        controls.bench.hand_over_keep_out();
    }
    controls.menu(ui, &[&[Command::Rename, Command::Delete]]);
}

pub fn paint_keep_out(painter: &Painter, keep_out: &KeepOut, to_screen: impl Fn(DVec2) -> Pos2, palette: &Palette) {
    let fill = palette.keep_out.gamma_multiply(FILL_OPACITY);
    Sprite::new(keep_out.outline()).paint(painter, to_screen, fill, medium_line(palette.keep_out));
}
