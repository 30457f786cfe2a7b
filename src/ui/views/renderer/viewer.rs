//! A view's side of the renderer. It notices when the scene changes and when it rests, and settles the shots of it.

use super::budget::Budget;
use super::detail::shot_within;
use super::gpu;
use super::instance::Instance;
use super::shot::Shots;
use super::stand_ins::StandIns;
use crate::ui::task::Waker;
use crate::ui::views::camera::Camera;
use egui::{Context, Ui};
use std::sync::Arc;

/// Changes that come within this many seconds of each other are one movement, such as a turn of the wheel.
const REST_SECONDS: f64 = 0.25;

/// Whether a view expects its scene to go on changing.
#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    Moving,
    Still,
}

impl Motion {
    pub fn moving_if(is_moving: bool) -> Self {
        if is_moving { Self::Moving } else { Self::Still }
    }
}

#[derive(Default)]
pub struct Viewer {
    stand_ins: StandIns,
    latest: Option<Sight>,
}

/// A scene, and what has been made of it.
struct Sight {
    camera: Camera,
    instances: Vec<Instance>,
    budget: Budget,
    shots: Shots,
    /// The times, by egui's clock, at which the scene came and from which it counts as resting.
    changed_at: f64,
    rests_at: f64,
}

impl Viewer {
    /// Draws `instances` in the camera's rectangle, over whatever has been painted there.
    pub fn show(&mut self, ui: &Ui, camera: Camera, instances: Vec<Instance>, motion: Motion) {
        let shots = self.shots(ui.ctx(), camera, instances, motion, gpu::budget());
        ui.painter_at(camera.rect).add(gpu::callback(ui.ctx(), camera.rect, shots));
    }

    /// Whether some instances are missing from the picture, until their stand-ins have been made.
    pub fn is_incomplete(&self) -> bool {
        self.latest.as_ref().is_some_and(|sight| !sight.is_complete())
    }

    /// Where the latest scene was shown.
    #[cfg(feature = "benchmarks")]
    pub fn rect(&self) -> egui::Rect {
        self.latest.as_ref().map_or(egui::Rect::ZERO, |sight| sight.camera.rect)
    }

    /// The number of triangles in the best shot of the latest scene.
    #[cfg(feature = "benchmarks")]
    pub fn triangles(&self) -> usize {
        let best = |Sight { shots, .. }: &Sight| shots.fine.as_ref().unwrap_or(&shots.draft).triangles();
        self.latest.as_ref().map_or(0, best)
    }

    fn shots(
        &mut self,
        context: &Context,
        camera: Camera,
        instances: Vec<Instance>,
        motion: Motion,
        budget: Budget,
    ) -> Shots {
        let now = context.input(|input| input.time);
        let has_new_stand_ins = self.stand_ins.poll();

        let mut sight = match self.latest.take() {
            Some(sight) if !has_new_stand_ins && sight.is_of(camera, &instances, budget) => sight,
            earlier => {
                self.request_stand_ins(context, &instances, budget);
                let draft = shot_within(budget.draft_triangles, camera.perspective, &instances, &self.stand_ins);
                let shots = Shots { draft: Arc::new(draft), fine: None };

                // A change on its own, such as a click, rests at once. A fast GPU then never shows its draft.
                let is_one_of_many = earlier.is_some_and(|earlier| now - earlier.changed_at < REST_SECONDS);
                let rests_at = if is_one_of_many { now + REST_SECONDS } else { now };
                Sight { camera, instances, budget, shots, changed_at: now, rests_at }
            }
        };

        if sight.shots.fine.is_none() && motion == Motion::Still && sight.is_complete() {
            if now >= sight.rests_at {
                let fine = shot_within(budget.fine_triangles, camera.perspective, &sight.instances, &self.stand_ins);
                sight.shots.fine = Some(Arc::new(fine));
            } else {
                context.request_repaint_after_secs((sight.rests_at - now) as f32);
            }
        }
        self.latest.insert(sight).shots.clone()
    }

    /// A scene that is light enough as it is gets no stand-ins.
    fn request_stand_ins(&mut self, context: &Context, instances: &[Instance], budget: Budget) {
        let triangles: usize = instances.iter().map(|instance| instance.mesh.triangles.len()).sum();
        if triangles <= budget.draft_triangles {
            return;
        }

        let context = context.clone();
        let waker: Waker = Arc::new(move || context.request_repaint());
        let bodies = instances.iter().filter(|instance| instance.finish.is_body());
        self.stand_ins.request(bodies.map(|body| &body.mesh), &waker);
    }
}

impl Sight {
    fn is_complete(&self) -> bool {
        self.shots.draft.instances.len() == self.instances.len()
    }

    fn is_of(&self, camera: Camera, instances: &[Instance], budget: Budget) -> bool {
        self.camera == camera && self.budget == budget && self.instances == instances
    }
}

#[cfg(test)]
mod tests {
    use super::super::instance::{Ball, Finish};
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::ball;
    use crate::testing::wait_until;
    use crate::ui::viewpoint::Viewpoint;
    use crate::ui::views::orbit::Orbit;
    use egui::{Color32, Pos2, RawInput, Rect, pos2};
    use glam::{DVec3, Mat4, vec3};

    const BALLS: usize = 9;

    /// A viewer of a row of balls, which have about 6,000 triangles each.
    struct Rig {
        context: Context,
        viewer: Viewer,
        mesh: Arc<Mesh>,
        orbit: Orbit,
        budget: Budget,
        time: f64,
    }

    impl Rig {
        fn new(fine_triangles: usize) -> Self {
            let mut rig = Self {
                context: Context::default(),
                viewer: Viewer::default(),
                mesh: Arc::new(ball(4.0, 80)),
                orbit: Orbit::at(Viewpoint::Top.into()),
                budget: Budget { draft_triangles: 10_000, fine_triangles, ..Budget::SOFTWARE },
                time: 0.0,
            };
            wait_until(|| rig.after(1.0, Motion::Moving).draft.instances.len() == BALLS);
            rig
        }

        fn instance(&self, index: usize) -> Instance {
            let centre = vec3(5.0 + 10.0 * index as f32, 5.0, 5.0);
            Instance {
                mesh: self.mesh.clone(),
                world_from_mesh: Mat4::from_translation(centre),
                ball: Ball { centre, radius: 4.0 },
                colour: Color32::WHITE,
                finish: Finish::Plain,
            }
        }

        fn after(&mut self, seconds: f64, motion: Motion) -> Shots {
            self.time += seconds;
            let input = RawInput { time: Some(self.time), ..RawInput::default() };
            self.context.run_ui(input, |_| ()).textures_delta.clear();

            let rect = Rect::from_min_max(Pos2::ZERO, pos2(500.0, 500.0));
            let camera = Camera::round_box(self.orbit, DVec3::new(90.0, 10.0, 10.0), rect);
            let instances = (0..BALLS).map(|index| self.instance(index)).collect();
            self.viewer.shots(&self.context, camera, instances, motion, self.budget)
        }
    }

    #[test]
    fn stand_ins_are_drawn_while_things_move_and_true_meshes_when_they_rest() {
        let mut rig = Rig::new(1_000_000);

        let moving = rig.after(1.0, Motion::Moving);
        let resting = rig.after(1.0, Motion::Still);

        assert!(moving.fine.is_none());
        assert!(moving.draft.triangles() <= rig.budget.draft_triangles);
        assert_eq!(resting.fine.unwrap().triangles(), BALLS * rig.mesh.triangles.len());
    }

    #[test]
    fn a_scene_that_has_not_changed_is_not_shot_again() {
        let mut rig = Rig::new(1_000_000);

        let first = rig.after(1.0, Motion::Still);
        let second = rig.after(1.0, Motion::Moving);

        assert!(Arc::ptr_eq(&first.draft, &second.draft));
        assert!(Arc::ptr_eq(&first.fine.unwrap(), &second.fine.unwrap()));
    }

    #[test]
    fn one_change_rests_at_once_and_a_string_of_them_only_when_it_ends() {
        let mut rig = Rig::new(1_000_000);

        rig.orbit.zoom(1.1);
        assert!(rig.after(1.0, Motion::Still).fine.is_some());

        rig.orbit.zoom(1.1);
        assert!(rig.after(0.02, Motion::Still).fine.is_none());
        assert!(rig.after(1.0, Motion::Still).fine.is_some());
    }

    #[test]
    fn over_the_budget_the_true_mesh_goes_to_what_the_camera_has_zoomed_in_on() {
        let mut rig = Rig::new(14_000);
        rig.orbit.zoom(15.0);

        let fine = rig.after(1.0, Motion::Still).fine.unwrap();

        let is_true = |index: &usize| Arc::ptr_eq(&fine.instances[*index].mesh, &rig.mesh);
        assert!(fine.triangles() <= rig.budget.fine_triangles);
        assert_eq!((0..BALLS).filter(is_true).collect::<Vec<_>>(), [BALLS / 2]);
    }
}
