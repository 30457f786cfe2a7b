//! What both views draw in one frame.

use super::gesture::Gesture;
use crate::job::{CopyId, Fault, Placement, Plate, check_plate};
use crate::ui::theme::{self, Palette};
use crate::ui::workbench::Workbench;
use egui::Color32;
use std::collections::BTreeSet;

pub struct Scene {
    /// Selected ones last, so that they are drawn on top.
    pub figures: Vec<Figure>,
    pub is_result: bool,
}

#[derive(Clone, Copy)]
pub struct Figure {
    pub placement: Placement,
    pub is_selected: bool,
    /// The annealer may still move it.
    pub is_adrift: bool,
    /// It overlaps another in a layout that is still being annealed.
    pub is_pressed: bool,
    pub is_in_conflict: bool,
}

impl Figure {
    pub fn colour(&self, palette: &Palette) -> Color32 {
        let own = theme::part_colour(self.placement.copy.part);
        if self.is_in_conflict { palette.conflict.lerp_to_gamma(own, 0.12) } else { own }
    }
}

impl Scene {
    pub fn edge_colour(&self, palette: &Palette) -> Color32 {
        if self.is_result { palette.platform_edge } else { palette.caution }
    }

    pub fn new(bench: &Workbench, gesture: Option<&Gesture>) -> Self {
        let shown = bench.shown();
        let mut plate: Plate = shown.plate.cloned().unwrap_or_default();
        let mut in_conflict: BTreeSet<CopyId> = bench.conflicts().iter().flat_map(Fault::copies).collect();
        if let Some(gesture) = gesture {
            for placement in &mut plate.placements {
                if let Some(pose) = gesture.pose_of(placement.copy) {
                    (placement.pose, placement.locked) = (pose, true);
                }
            }
            let is_dragged = |placed: &Placement| gesture.pose_of(placed.copy).is_some();
            let untouched =
                bench.conflicts().iter().filter(|fault| fault.copies().all(|copy| gesture.pose_of(copy).is_none()));
            let found = check_plate(bench.job(), &plate, is_dragged);
            in_conflict = untouched.chain(&found).flat_map(Fault::copies).collect();
        }
        let pressed: BTreeSet<CopyId> = shown.overlapping.iter().copied().collect();
        // A repair is over in a blink, and a plate that flickered for it would be the worse evil.
        let is_result = shown.is_result || (bench.run().is_none() && bench.is_blinking());
        let figure = |&placement: &Placement| Figure {
            placement,
            is_selected: bench.selection.has_copy(placement.copy),
            is_adrift: !is_result && !plate.holds_fast(&placement),
            is_pressed: pressed.contains(&placement.copy),
            is_in_conflict: in_conflict.contains(&placement.copy),
        };
        let mut figures: Vec<Figure> = plate.placements.iter().map(figure).collect();
        figures.sort_by_key(|figure| (figure.is_selected, figure.placement.locked));
        Self { figures, is_result }
    }
}
