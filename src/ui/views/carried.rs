//! The dragged parts in miniature, at a pointer that has left the views for the strip of plates.

use super::lens::Lens;
use super::scene::Scene;
use super::sprites::Sprites;
use crate::geometry::{Bounds, Pose};
use crate::job::Job;
use crate::ui::theme::{self, medium_line};
use crate::ui::workbench::bounds_of;
use egui::{LayerId, Order, Rect, Ui};

/// The parts together are this many points across, so that the card under them can still be read.
const ACROSS: f64 = 48.0;

/// Paints the selected parts of the scene over all panels, if the pointer is below the `stage`.
pub fn paint_carried(ui: &Ui, stage: Rect, job: &Job, scene: &Scene, sprites: &mut Sprites) {
    let Some(pointer) = ui.ctx().pointer_interact_pos().filter(|pointer| pointer.y > stage.bottom()) else { return };
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, ui.scope_id().with("carried parts")));
    let palette = theme::palette(ui);

    let carried = || scene.figures.iter().filter(|figure| figure.is_selected);
    let bounds = carried().map(|figure| bounds_of(job, &figure.placement)).fold(Bounds::EMPTY, Bounds::union);
    let lens = Lens::centred(pointer, ACROSS / bounds.size().max_element());

    for figure in carried() {
        let placed = &figure.placement;
        let to_screen = lens.screen_from_part(Pose { position: placed.pose.position - bounds.centre(), ..placed.pose });

        // What a part runs into on this plate says nothing of the one that it is bound for.
        let fill = figure.own_colour;
        sprites.footprint(job.model_of(placed), lens).paint(&painter, to_screen, fill, medium_line(palette.selected));
    }
}
