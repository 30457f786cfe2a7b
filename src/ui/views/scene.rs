//! What both views draw in one frame: the copies on the plate on view, each with the state that decides its look.

use super::colourist::Colourist;
use super::gesture::Gesture;
use crate::job::{CopyId, Fault, Placement, Plate, check_plate};
use crate::ui::theme::Palette;
use crate::ui::workbench::Workbench;
use egui::Color32;
use std::collections::BTreeSet;

/// A copy that breaks a rule has the colour of conflicts, with this share of its own.
const OWN_TINT_IN_CONFLICT: f32 = 0.12;

pub struct Scene {
    /// Figures are in the order of drawing: locked copies lie on top of loose ones, and selected ones on top of all.
    pub figures: Vec<Figure>,
    /// Whether the plate is to look like one that has passed the exact check.
    pub is_result: bool,
    pub is_dragging: bool,
}

/// One copy as it is drawn.
#[derive(Clone, Copy)]
pub struct Figure {
    pub placement: Placement,
    pub own_colour: Color32,
    pub is_selected: bool,
    /// Whether the search may still move the copy.
    pub is_adrift: bool,
    /// Whether the copy overlaps another, in a layout that is still being annealed.
    pub is_overlapping: bool,
    /// Whether the copy is locked or dragged to where it breaks a rule.
    pub is_in_conflict: bool,
}

impl Figure {
    pub fn colour(&self, palette: &Palette) -> Color32 {
        let own = self.own_colour;
        if self.is_in_conflict { palette.conflict.lerp_to_gamma(own, OWN_TINT_IN_CONFLICT) } else { own }
    }
}

impl Scene {
    pub fn new(bench: &Workbench, gesture: Option<&Gesture>, colourist: Colourist) -> Self {
        let shown = bench.shown();
        let mut plate = shown.plate.cloned().unwrap_or_default();

        // The colours are those from before any drag, so that they hold still while a copy passes by.
        let colours = colourist.colours(bench.job(), &plate);

        let in_conflict = match gesture {
            Some(gesture) => {
                apply_drag(&mut plate, gesture);
                conflicts_during_drag(bench, &plate, gesture)
            }
            None => bench.conflicts().iter().flat_map(Fault::copies).collect(),
        };
        let overlapping: BTreeSet<CopyId> = shown.overlapping.iter().copied().collect();

        // The repair after an edit is mostly over in a blink, and the plate would flicker if it showed.
        let is_final = shown.is_result && !bench.is_renewing();
        let is_result = is_final || (bench.run().is_none() && bench.is_blinking());

        let figure_of = |(&placement, own_colour): (&Placement, Color32)| Figure {
            placement,
            own_colour,
            is_selected: bench.selection.has_copy(placement.copy),
            is_adrift: !is_result && !plate.holds_fast(&placement),
            is_overlapping: overlapping.contains(&placement.copy),
            is_in_conflict: in_conflict.contains(&placement.copy),
        };
        let mut figures: Vec<Figure> = plate.placements.iter().zip(colours).map(figure_of).collect();
        figures.sort_by_key(|figure| (figure.is_selected, figure.placement.locked));

        Self { figures, is_result, is_dragging: gesture.is_some() }
    }

    /// The colour of the edge of the platform or sheet, which warns of a plate that is no result.
    pub fn edge_colour(&self, palette: &Palette) -> Color32 {
        if self.is_result { palette.platform_edge } else { palette.caution }
    }

    pub fn selected_placements(&self) -> Vec<Placement> {
        self.figures.iter().filter(|figure| figure.is_selected).map(|figure| figure.placement).collect()
    }
}

/// Makes the plate what it would be if the copies were let go at once.
fn apply_drag(plate: &mut Plate, gesture: &Gesture) {
    for placement in &mut plate.placements {
        if let Some(pose) = gesture.pose_of(placement.copy) {
            placement.pose = pose;
            placement.locked = true;
        }
    }
}

/// The copies that break a rule. Only the dragged ones are checked afresh; the conflicts among the others still stand.
fn conflicts_during_drag(bench: &Workbench, plate: &Plate, gesture: &Gesture) -> BTreeSet<CopyId> {
    let standing = bench.conflicts().iter().filter(|fault| !fault.copies().any(|copy| gesture.drags(copy)));
    let fresh = check_plate(bench.job(), plate, |placed: &Placement| gesture.drags(placed.copy));

    standing.chain(&fresh).flat_map(Fault::copies).collect()
}
