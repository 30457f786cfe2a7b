//! Dragging and rotating the selection, in the platform's coordinates, from either view.
//!
//! A gesture keeps the poses of the dragged copies to itself, and the views draw them there. The job is edited when the
//! button is let go. During a run it is edited on the way too, so that the other parts make room. However many edits a
//! gesture makes, they are one step to undo. Moved copies stop at the platform's margin, unless Alt is held.

use crate::geometry::Pose;
use crate::job::{CopyId, Destination, Edit, Fence, Placement, Rotation, Slide};
use crate::ui::controls::Controls;
use crate::ui::widgets::is_pressed;
use crate::ui::workbench::{Edge, Workbench, pivot_of, rotated};
use egui::{Key, Ui};
use glam::DVec2;
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

/// How often a running search is told where the dragged parts are.
const EDIT_INTERVAL: Duration = Duration::from_millis(150);
/// A part that may take any angle rotates in steps of so many degrees, with snapping and without.
const SNAPPED_STEP_DEGREES: f64 = 15.0;
const PLAIN_STEP_DEGREES: f64 = 1.0;
/// A part can be dragged this many times the platform's size from its origin.
const REACH_IN_PLATFORMS: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Motion {
    Move,
    Rotate,
}

pub struct Gesture {
    motion: Motion,
    grabbed_at: DVec2,
    /// The selected copies as they lay when the gesture began.
    originals: Vec<Placement>,
    /// Where the gesture has brought them.
    poses: BTreeMap<CopyId, Pose>,
    /// The fence is made when it is first needed, and remembers whether the copies have been inside it.
    fence: Option<Fence>,
    /// Whether the fence holds the copies back from the pointer.
    is_stopped: bool,
    /// The slide is made when it is first needed, and remembers how far the copies have slid.
    slide: Option<Slide>,
    /// When the job was last given the poses. It is `None` until the gesture has made its step in the history.
    last_edit: Option<Instant>,
}

/// The aids to dragging that are in force.
#[derive(Clone, Copy)]
pub struct Aids {
    pub snaps: bool,
    slides: bool,
    edge: Edge,
}

impl Aids {
    /// Holding an aid's key reverses the preference for it. Alt lets parts pass the edge, and so whatever else
    /// would stop them.
    pub fn in_force(ui: &Ui, controls: &Controls) -> Self {
        let held = ui.input(|input| input.modifiers);
        Self {
            snaps: controls.preferences.snap != held.shift,
            slides: controls.preferences.slide != held.command && !held.alt,
            edge: if held.alt { Edge::LetsPass } else { Edge::Stops },
        }
    }
}

impl Gesture {
    /// Begins to move the selection. A `grabbed` copy that was not picked in a view becomes the whole selection.
    pub fn begin_move(bench: &mut Workbench, grabbed: CopyId, at: DVec2) -> Self {
        if !bench.selection.has_single_copy(grabbed) {
            bench.selection.clear();
            bench.selection.add_copies([grabbed]);
        }
        Self::begin(bench, Motion::Move, at)
    }

    /// Begins to rotate the selection about its pivot.
    pub fn begin_rotation(bench: &mut Workbench, at: DVec2) -> Self {
        Self::begin(bench, Motion::Rotate, at)
    }

    fn begin(bench: &mut Workbench, motion: Motion, grabbed_at: DVec2) -> Self {
        // On a locked plate the gesture holds nothing, and so moves nothing.
        let originals = if bench.refuses_as_frozen() { Vec::new() } else { bench.selected_placements() };
        let poses = originals.iter().map(|placed| (placed.copy, placed.pose)).collect();
        let mut gesture =
            Self { motion, grabbed_at, originals, poses, fence: None, is_stopped: false, slide: None, last_edit: None };

        // Placing the copies locks them, so that a running search does not move them from under the pointer.
        if bench.run().is_some() {
            gesture.edit_job(bench);
        }
        gesture
    }

    /// Where the gesture has brought a copy, if it is one of those dragged.
    pub fn pose_of(&self, copy: CopyId) -> Option<Pose> {
        self.poses.get(&copy).copied()
    }

    pub fn drags(&self, copy: CopyId) -> bool {
        self.poses.contains_key(&copy)
    }

    /// Brings the copies to where the pointer asks.
    pub fn follow(&mut self, ui: &Ui, controls: &mut Controls, pointer: DVec2) {
        // The first copy leads: it is the one that snaps, and the others keep their places relative to it.
        let Some(&leader) = self.originals.first() else { return };
        let aids = Aids::in_force(ui, controls);
        let bench = &mut *controls.bench;

        let poses = match self.motion {
            Motion::Move => self.moved_poses(bench, leader, pointer, aids),
            Motion::Rotate => self.rotated_poses(bench, leader, pointer, aids),
        };
        if poses != self.poses {
            ui.ctx().request_repaint();
        }
        self.poses = poses;

        // A run is given the next poses only once it has caught up with the last.
        let is_due = self.last_edit.is_none_or(|edited| edited.elapsed() > EDIT_INTERVAL);
        if is_due && bench.run().is_some_and(|run| run.is_up_to_date()) {
            self.edit_job(bench);
        }
    }

    fn moved_poses(
        &mut self,
        bench: &Workbench,
        leader: Placement,
        pointer: DVec2,
        aids: Aids,
    ) -> BTreeMap<CopyId, Pose> {
        let reach = REACH_IN_PLATFORMS * bench.platform().size;
        let mut target = (leader.pose.position + pointer - self.grabbed_at).clamp(-reach, reach);
        if aids.snaps {
            target = target.round();
        }

        let wanted = target - leader.pose.position;
        let mut shift = wanted;
        if aids.edge == Edge::Stops
            && let Some(plate) = bench.shown().plate
        {
            shift = self.fence.get_or_insert_with(|| Fence::new(bench.job(), plate, &self.originals)).towards(wanted);
        }
        self.is_stopped = shift != wanted;

        if aids.slides {
            shift = self.slide.get_or_insert_with(|| begin_slide(bench, &self.originals)).towards(shift);
        }

        let shifted = |pose: Pose| Pose { position: pose.position + shift, ..pose };
        self.originals.iter().map(|placed| (placed.copy, shifted(placed.pose))).collect()
    }

    fn rotated_poses(
        &self,
        bench: &Workbench,
        leader: Placement,
        pointer: DVec2,
        aids: Aids,
    ) -> BTreeMap<CopyId, Pose> {
        let pivot = pivot_of(&self.originals);
        let swept_degrees = ((pointer - pivot).to_angle() - (self.grabbed_at - pivot).to_angle()).to_degrees();

        let job = bench.job();
        let steps = match job.find_part(leader.copy.part).map(|part| job.rotation_of(part)) {
            Some(own_steps @ Rotation::Step(_)) => own_steps,
            _ if aids.snaps => Rotation::Step(SNAPPED_STEP_DEGREES),
            _ => Rotation::Step(PLAIN_STEP_DEGREES),
        };

        let degrees = steps.snap(leader.pose.degrees + swept_degrees) - leader.pose.degrees;
        rotated(&self.originals, degrees).into_iter().collect()
    }

    /// Places the copies where the gesture has brought them, which locks them.
    fn edit_job(&mut self, bench: &mut Workbench) {
        let edit = Edit::Place(self.poses.iter().map(|(&copy, &pose)| (copy, pose)).collect());
        let now = Instant::now();

        if self.last_edit.is_some() {
            bench.amend(edit);
            self.last_edit = Some(now);
            return;
        }

        // An edit that changes nothing makes no step in the history, so there would be none to amend.
        let changes_before = bench.changes();
        bench.edit(edit);
        if bench.changes() != changes_before {
            self.last_edit = Some(now);
        }
    }

    /// Whether the gesture is one that could end on another plate.
    pub fn carries_parts(&self) -> bool {
        self.motion == Motion::Move && !self.originals.is_empty()
    }

    /// Ends a gesture once the button is let go, which locks the copies where they are, or sends them to the plate that
    /// the pointer is `over`. Escape puts them back.
    pub fn end_if_over(gesture: &mut Option<Self>, ui: &Ui, bench: &mut Workbench, over: Option<Destination>) {
        let is_cancelled = is_pressed(ui, Key::Escape);
        let is_held = ui.input(|input| input.pointer.primary_down());
        if is_held && !is_cancelled {
            if let Some(going_on) = gesture {
                going_on.report_being_stopped(ui, bench, over);
            }
            return;
        }
        let Some(mut ended) = gesture.take() else { return };
        bench.selection.is_stopped_by_the_edge = false;

        if is_cancelled {
            ended.put_back(bench);
        } else if let Some(destination) = over {
            ended.put_back(bench);
            bench.send_to_plate(destination);
        } else {
            ended.edit_job(bench);
        }
        ui.ctx().request_repaint();
    }

    /// Lets the status bar say how to pass the edge, unless the copies are bound for another plate.
    fn report_being_stopped(&self, ui: &Ui, bench: &mut Workbench, over: Option<Destination>) {
        let is_stopped = self.is_stopped && over.is_none();
        if bench.selection.is_stopped_by_the_edge != is_stopped {
            bench.selection.is_stopped_by_the_edge = is_stopped;
            ui.ctx().request_repaint();
        }
    }

    fn put_back(&self, bench: &mut Workbench) {
        // A gesture that has made no edit has left the job as it was.
        if self.last_edit.is_none() {
            return;
        }

        let poses = self.originals.iter().map(|placed| (placed.copy, placed.pose)).collect();
        bench.amend(Edit::Place(poses));

        // Placing the copies has locked them all.
        let were_loose = self.originals.iter().filter(|placed| !placed.locked).map(|placed| placed.copy).collect();
        bench.amend(Edit::SetLocked(were_loose, false));
    }
}

/// Prepares to slide the `dragged` copies along the others on the plate on view.
fn begin_slide(bench: &Workbench, dragged: &[Placement]) -> Slide {
    let moving: BTreeSet<CopyId> = dragged.iter().map(|placed| placed.copy).collect();

    // During a run, loose parts make way and are no obstacle.
    let stays_put = |placed: &Placement| placed.locked || bench.run().is_none();
    let obstacles =
        bench.shown_placements().iter().filter(|placed| !moving.contains(&placed.copy) && stays_put(placed));

    let plate = bench.shown().plate.cloned().unwrap_or_default();
    Slide::new(bench.job(), &plate, obstacles.chain(dragged), &moving)
}
