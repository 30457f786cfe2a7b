//! Dragging and turning the selection, in the platform's coordinates, from either view.

use crate::geometry::Pose;
use crate::job::{CopyId, Edit, Placement, Rotation, Slide};
use crate::ui::controls::Controls;
use crate::ui::workbench::{Workbench, pivot_of, turned};
use egui::{Key, Response, Ui};
use glam::DVec2;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// How often a running search is told where the dragged parts are.
const TELLING_INTERVAL: Duration = Duration::from_millis(150);
const SNAP_DEGREES: f64 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    Move,
    Turn,
}

pub struct Gesture {
    motion: Motion,
    grabbed_at: DVec2,
    originals: Vec<Placement>,
    poses: BTreeMap<CopyId, Pose>,
    slide: Option<Slide>,
    /// When the job last had the poses. None until the gesture has made its step in the history.
    told: Option<Instant>,
}

/// Selects what a click landed on, as far as both views agree.
pub fn select_by_click(response: &Response, bench: &mut Workbench, hit: impl FnOnce(&Workbench) -> Option<CopyId>) {
    if !response.clicked() && !response.secondary_clicked() {
        return;
    }
    let adds = response.ctx.input(|input| input.modifiers.shift || input.modifiers.command);
    match hit(bench) {
        Some(copy) if response.secondary_clicked() && bench.selection.has_copy(copy) => {}
        Some(copy) if adds => bench.toggle_copy(copy),
        None if adds => {}
        copy => {
            bench.selection.clear();
            bench.selection.add_copies(copy);
        }
    }
}

impl Gesture {
    /// A `grabbed` copy that was not picked in a view becomes the whole selection.
    pub fn begin(bench: &mut Workbench, motion: Motion, grabbed: Option<CopyId>, at: DVec2) -> Self {
        if let Some(copy) = grabbed.filter(|&copy| !bench.selection.has_single_copy(copy)) {
            bench.selection.clear();
            bench.selection.add_copies([copy]);
        }
        let originals = bench.selected_placements();
        let poses = originals.iter().map(|placed| (placed.copy, placed.pose)).collect();
        let mut gesture = Self { motion, grabbed_at: at, originals, poses, slide: None, told: None };
        if bench.run().is_some() {
            gesture.tell(bench);
        }
        gesture
    }

    pub fn pose_of(&self, copy: CopyId) -> Option<Pose> {
        self.poses.get(&copy).copied()
    }

    pub fn follow(&mut self, ui: &Ui, controls: &mut Controls, pointer: DVec2) {
        let modifiers = ui.input(|input| input.modifiers);
        let (snaps, slides) =
            (controls.preferences.snap != modifiers.shift, controls.preferences.slide != modifiers.command);
        let (bench, Some(first)) = (&mut *controls.bench, self.originals.first().copied()) else { return };
        let before = std::mem::take(&mut self.poses);
        self.poses = match self.motion {
            Motion::Move => {
                let reach = 2.0 * bench.platform().size;
                let wanted = (first.pose.position + pointer - self.grabbed_at).clamp(-reach, reach);
                let mut shift = if snaps { wanted.round() } else { wanted } - first.pose.position;
                if slides {
                    shift = self.slide(bench).towards(shift);
                }
                self.originals
                    .iter()
                    .map(|placed| (placed.copy, Pose { position: placed.pose.position + shift, ..placed.pose }))
                    .collect()
            }
            Motion::Turn => {
                let pivot = pivot_of(&self.originals);
                let swept = ((pointer - pivot).to_angle() - (self.grabbed_at - pivot).to_angle()).to_degrees();
                let rule = match bench.job().find_part(first.copy.part).map(|part| bench.job().rotation_of(part)) {
                    Some(rule @ Rotation::Step(_)) => rule,
                    _ => Rotation::Step(if snaps { SNAP_DEGREES } else { 1.0 }),
                };
                turned(&self.originals, rule.snap(first.pose.degrees + swept) - first.pose.degrees)
                    .into_iter()
                    .collect()
            }
        };
        if self.poses != before {
            ui.ctx().request_repaint();
        }
        let is_due = self.told.is_none_or(|told| told.elapsed() > TELLING_INTERVAL);
        if is_due && bench.run().is_some_and(|run| run.is_up_to_date()) {
            self.tell(bench);
        }
    }

    fn slide(&mut self, bench: &Workbench) -> &mut Slide {
        self.slide.get_or_insert_with(|| {
            let moving = self.originals.iter().map(|placed| placed.copy).collect::<std::collections::BTreeSet<_>>();
            // During a run, loose parts make way and are no obstacle.
            let is_obstacle =
                |placed: &&Placement| !moving.contains(&placed.copy) && (placed.locked || bench.run().is_none());
            let plate = bench.shown().plate.cloned().unwrap_or_default();
            Slide::new(
                bench.job(),
                &plate,
                bench.shown_placements().iter().filter(is_obstacle).chain(&self.originals),
                &moving,
            )
        })
    }

    fn tell(&mut self, bench: &mut Workbench) {
        let edit = Edit::Place(self.poses.iter().map(|(&copy, &pose)| (copy, pose)).collect());
        match self.told.replace(Instant::now()) {
            None => {
                let before = bench.changes();
                bench.edit(edit);
                self.told.take_if(|_| bench.changes() == before);
            }
            Some(_) => bench.amend(edit),
        }
    }

    /// Letting go locks the parts where they are. Escape puts them back.
    pub fn end_if_over(gesture: &mut Option<Self>, ui: &Ui, bench: &mut Workbench) {
        let (is_held, is_cancelled) = ui.input(|input| (input.pointer.primary_down(), input.key_pressed(Key::Escape)));
        let Some(mut ended) = gesture.take_if(|_| !is_held || is_cancelled) else { return };
        if !is_cancelled {
            ended.tell(bench);
        } else if ended.told.is_some() {
            bench.amend(Edit::Place(ended.originals.iter().map(|placed| (placed.copy, placed.pose)).collect()));
            bench.amend(Edit::SetLocked(
                ended.originals.iter().filter(|placed| !placed.locked).map(|placed| placed.copy).collect(),
                false,
            ));
        }
        ui.ctx().request_repaint();
    }
}
