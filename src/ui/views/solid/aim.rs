//! What the camera is framed on, and when that changes. It knows no toolkit.
//!
//! The frame is made for the parts, and then holds for as long as it will do. It is made anew for another plate, and
//! when the parts have left it or have shrunk to a corner of it. A run may widen it to the whole platform, and
//! never narrows it. Once the operator has moved the camera, the frame holds whatever happens.

use crate::geometry::Bounds;
use crate::ui::viewpoint::Viewpoint;
use crate::ui::views::orbit::{Bearing, Frame, Orbit};
use glam::{DVec2, Vec3, dvec2};

/// Parts whose box covers this share of the platform's are framed with the whole platform, so no corner is cut off.
const MOST_OF_THE_PLATFORM: f64 = 0.5;
/// Otherwise the frame has this share of their box's diagonal to spare on each side.
const SPARE_FLOOR: f64 = 0.06;
/// A frame is too wide if a new one would be nearer than this share of its distance.
const TOO_WIDE: f32 = 0.75;

/// What there is to look at. Lengths are in mm.
pub struct Subject {
    /// The plate's position in the layout.
    pub plate: usize,
    pub platform_size: DVec2,
    pub copies: Vec<Block>,
    /// The height of the tallest copy that a run might bring to the plate.
    pub tallest_to_come: f64,
    pub activity: Activity,
}

/// A box that stands on the platform.
#[derive(Clone, Copy)]
pub struct Block {
    pub floor: Bounds,
    pub height: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Resting,
    Dragging,
    Running,
}

pub struct Aim {
    pub orbit: Orbit,
    /// The side for which the frame is made. It stays as the operator circles, so that the picture does not breathe.
    framed_from: Bearing,
    held: Option<Held>,
}

/// The points that are framed, and the plate that they are of.
struct Held {
    plate: usize,
    points: Vec<Vec3>,
}

impl Default for Aim {
    fn default() -> Self {
        Self::new(Viewpoint::Home.into())
    }
}

impl Aim {
    pub fn new(bearing: Bearing) -> Self {
        Self { orbit: Orbit::at(bearing), framed_from: bearing, held: None }
    }

    /// Whether the camera is at this viewpoint, and has not been moved since.
    pub fn is_at(&self, viewpoint: Viewpoint) -> bool {
        self.orbit == Orbit::at(viewpoint.into())
    }

    /// The frame for `subject`, which is the last one if that will still do.
    pub fn frame(&mut self, subject: &Subject, aspect: f32) -> Frame {
        if let Some(held) = &self.held {
            let frame = self.frame_round(&held.points, subject, aspect);
            if self.will_do(frame, held.plate, subject, aspect) {
                return frame;
            }
        }

        let is_same_plate = self.held.as_ref().is_some_and(|held| held.plate == subject.plate);
        let must_widen = is_same_plate && subject.activity == Activity::Running;
        let points = if must_widen { subject.whole_platform().corners().collect() } else { subject.points() };

        let frame = self.frame_round(&points, subject, aspect);
        self.held = Some(Held { plate: subject.plate, points });
        frame
    }

    /// Whether a frame that was made for `plate` may stay.
    fn will_do(&self, frame: Frame, plate: usize, subject: &Subject, aspect: f32) -> bool {
        let is_moved = self.orbit != Orbit::at(self.framed_from);
        if is_moved || subject.activity == Activity::Dragging {
            return true;
        }

        let points = subject.points();
        let perspective = self.orbit.perspective(frame, aspect);
        if plate != subject.plate || !points.iter().all(|&point| perspective.shows(point)) {
            return false;
        }
        subject.activity == Activity::Running
            || self.frame_round(&points, subject, aspect).distance >= TOO_WIDE * frame.distance
    }

    fn frame_round(&self, points: &[Vec3], subject: &Subject, aspect: f32) -> Frame {
        let scene_diagonal = subject.platform_size.extend(subject.tallest_to_come).length() as f32;
        Frame::tight(points, self.framed_from, aspect, scene_diagonal)
    }
}

impl Subject {
    fn whole_platform(&self) -> Block {
        Block { floor: Bounds { min: DVec2::ZERO, max: self.platform_size }, height: self.tallest_to_come }
    }

    /// The corners of the copies, and of the floor round them.
    fn points(&self) -> Vec<Vec3> {
        let platform = self.whole_platform().floor;
        let taken = self.copies.iter().fold(Bounds::EMPTY, |taken, copy| taken.union(copy.floor));

        let is_most = taken.size().element_product() >= MOST_OF_THE_PLATFORM * self.platform_size.element_product();
        let floor =
            if self.copies.is_empty() || is_most { platform } else { taken.grown(SPARE_FLOOR * taken.size().length()) };

        self.copies.iter().chain(&[Block { floor, height: 0.0 }]).flat_map(|block| block.corners()).collect()
    }
}

impl Block {
    fn corners(self) -> impl Iterator<Item = Vec3> {
        let Bounds { min, max } = self.floor;
        let on_the_floor = [min, dvec2(max.x, min.y), max, dvec2(min.x, max.y)];

        on_the_floor.into_iter().flat_map(move |corner| [0.0, self.height].map(|z| corner.extend(z).as_vec3()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::views::orbit::Perspective;

    /// A cube of 20 mm on a platform of 250 mm, with its corner this far along the diagonal.
    fn cube_at(along: f64, activity: Activity) -> Subject {
        let floor = Bounds { min: DVec2::splat(along), max: DVec2::splat(along + 20.0) };
        let copies = vec![Block { floor, height: 20.0 }];
        Subject { plate: 0, platform_size: DVec2::splat(250.0), copies, tallest_to_come: 20.0, activity }
    }

    fn look(aim: &mut Aim, subject: &Subject) -> Perspective {
        let frame = aim.frame(subject, 1.3);
        aim.orbit.perspective(frame, 1.3)
    }

    fn is_close_on(perspective: Perspective, subject: &Subject) -> bool {
        let corners: Vec<Vec3> = subject.copies[0].corners().collect();
        let is_large = perspective.project(corners[0]).distance(perspective.project(corners[1])) > 0.5;
        is_large && corners.iter().all(|&corner| perspective.shows(corner))
    }

    #[test]
    fn the_camera_closes_in_on_parts_that_arrive_and_on_another_plate() {
        let mut aim = Aim::default();
        look(&mut aim, &Subject { copies: Vec::new(), ..cube_at(0.0, Activity::Resting) });

        let arrived = cube_at(10.0, Activity::Resting);
        assert!(is_close_on(look(&mut aim, &arrived), &arrived));

        let other = Subject { plate: 1, ..cube_at(200.0, Activity::Running) };
        assert!(is_close_on(look(&mut aim, &other), &other));
    }

    #[test]
    fn neither_a_drag_nor_a_small_move_shifts_the_camera() {
        let mut aim = Aim::default();
        let before = look(&mut aim, &cube_at(10.0, Activity::Resting));

        assert_eq!(look(&mut aim, &cube_at(200.0, Activity::Dragging)), before);
        assert_eq!(look(&mut aim, &cube_at(10.5, Activity::Resting)), before);
    }

    #[test]
    fn a_run_widens_the_frame_once_and_then_holds_it() {
        let mut aim = Aim::default();
        look(&mut aim, &cube_at(10.0, Activity::Resting));

        let widened = look(&mut aim, &cube_at(200.0, Activity::Running));

        for along in [0.0, 230.0, 100.0] {
            let subject = cube_at(along, Activity::Running);
            assert_eq!(look(&mut aim, &subject), widened);
            assert!(subject.copies[0].corners().all(|corner| widened.shows(corner)));
        }
    }

    #[test]
    fn a_camera_that_the_operator_has_moved_stays_where_it_is() {
        let mut aim = Aim::default();
        look(&mut aim, &cube_at(10.0, Activity::Resting));
        aim.orbit.zoom(1.5);
        let moved = look(&mut aim, &cube_at(10.0, Activity::Resting));

        assert_eq!(look(&mut aim, &Subject { plate: 1, ..cube_at(200.0, Activity::Resting) }), moved);
    }
}
