//! The colour of each copy on a plate.
//!
//! By part, a copy has its part's colour, as in the list and the exports. There are only eight of those, and copies of
//! one part often lie together. So a copy that would look like its neighbours takes a lighter or a darker shade.

use crate::config::Colouring;
use crate::geometry::Bounds;
use crate::job::{Job, Placement, Plate};
use crate::ui::controls::Controls;
use crate::ui::theme;
use egui::Color32;
use glam::{DVec2, dvec2, vec3};

/// Copies whose boxes come within the gap and this many mm of each other are neighbours.
const NEIGHBOURLY_MM: f64 = 2.0;
/// Colours that are closer together than this, in steps of red, green and blue, look alike.
const LEAST_CONTRAST: f32 = 45.0;
/// On a plate with more copies than this, they are too small for it to be worth looking at their neighbours.
const MAX_COPIES_COMPARED: usize = 2000;

#[derive(Clone, Copy)]
pub enum Colourist {
    Part,
    /// Neighbours change in every frame of a run, and shades that followed them would flicker. These go by the copies'
    /// numbers.
    PartAndCopy,
    /// The scale is the same on every plate, and ends at the job's tallest part.
    Height {
        tallest: f64,
    },
}

impl Colourist {
    pub fn of(controls: &Controls) -> Self {
        let bench = &*controls.bench;
        let job = bench.job();

        if controls.preferences.colouring == Colouring::Height && !job.is_flat() {
            let heights = job.layout.placements().map(|placed| height(job, placed));
            Self::Height { tallest: heights.fold(f64::MIN_POSITIVE, f64::max) }
        } else if bench.run().is_some() && !bench.shows_best {
            Self::PartAndCopy
        } else {
            Self::Part
        }
    }

    /// The colours of the plate's placements, in their order.
    pub fn colours(self, job: &Job, plate: &Plate) -> Vec<Color32> {
        let placements = &plate.placements;

        match self {
            Self::Part if placements.len() <= MAX_COPIES_COMPARED => unlike_their_neighbours(job, placements),
            Self::Part | Self::PartAndCopy => placements.iter().map(by_copy_number).collect(),
            Self::Height { tallest } => {
                placements.iter().map(|placed| theme::height_colour(height(job, placed) / tallest)).collect()
            }
        }
    }
}

fn height(job: &Job, placed: &Placement) -> f64 {
    job.model_of(placed).built_height()
}

fn by_copy_number(placed: &Placement) -> Color32 {
    let shades = theme::part_shades(placed.copy.part);
    shades[placed.copy.number as usize % shades.len()]
}

/// Sweeps the plate from left to right, and gives each copy the first shade that is least like its neighbours so far.
fn unlike_their_neighbours(job: &Job, placements: &[Placement]) -> Vec<Color32> {
    let boxes: Vec<Bounds> = placements.iter().map(|placed| neighbourhood(job, placed)).collect();
    let mut from_the_left: Vec<usize> = (0..placements.len()).collect();
    from_the_left.sort_by(|&a, &b| boxes[a].min.x.total_cmp(&boxes[b].min.x));

    let mut colours = vec![Color32::PLACEHOLDER; placements.len()];
    let mut within_reach: Vec<usize> = Vec::new();
    for index in from_the_left {
        within_reach.retain(|&other| boxes[other].max.x > boxes[index].min.x);

        // Boxes that barely meet may belong to copies that do not, so a neighbour counts by the area that they share.
        let likeness = |shade: Color32| -> f64 {
            let alike = within_reach.iter().filter(|&&other| look_alike(shade, colours[other]));
            alike.map(|&other| shared_area(boxes[index], boxes[other])).sum()
        };

        let mut least_likeness = f64::INFINITY;
        let mut least_like = Color32::PLACEHOLDER;
        for shade in theme::part_shades(placements[index].copy.part) {
            let of_this_shade = likeness(shade);
            if of_this_shade < least_likeness {
                least_likeness = of_this_shade;
                least_like = shade;
            }
        }

        colours[index] = least_like;
        within_reach.push(index);
    }
    colours
}

/// A box round the copy, which meets those of its neighbours.
fn neighbourhood(job: &Job, placed: &Placement) -> Bounds {
    let model = job.model_of(placed);
    let half_size = model.hull().iter().fold(DVec2::ZERO, |half, corner| half.max(corner.abs()));
    let (sin, cos) = placed.pose.degrees.to_radians().sin_cos();

    let of_the_rotated_box = dvec2(half_size.dot(dvec2(cos, sin).abs()), half_size.dot(dvec2(sin, cos).abs()));
    let reach = of_the_rotated_box.min(DVec2::splat(model.radius()));
    let spacing = (job.rules.gap + NEIGHBOURLY_MM) / 2.0 + job.allowance_of(job.part(placed.copy.part));

    Bounds::of([placed.pose.position - reach, placed.pose.position + reach]).grown(spacing)
}

fn shared_area(a: Bounds, b: Bounds) -> f64 {
    let shared = a.max.min(b.max) - a.min.max(b.min);
    shared.x.max(0.0) * shared.y.max(0.0)
}

fn look_alike(a: Color32, b: Color32) -> bool {
    let as_point = |colour: Color32| vec3(colour.r().into(), colour.g().into(), colour.b().into());
    as_point(a).distance(as_point(b)) < LEAST_CONTRAST
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Pose;
    use crate::geometry::primitives::cube;
    use crate::job::{CopyId, OrientationIndex, PartId};
    use crate::testing::part_from;
    use glam::DVec3;

    fn job_of_cubes(sides: &[f64]) -> Job {
        let mut job = Job::default();
        job.add_parts(sides.iter().map(|&side| part_from("cube", cube(DVec3::ZERO, side), 1)));
        job
    }

    fn placed(part: u32, number: u32, position: DVec2) -> Placement {
        let copy = CopyId { part: PartId(part), number };
        Placement { copy, pose: Pose::new(position, 0.0), locked: false, orientation: OrientationIndex(0) }
    }

    #[test]
    fn copies_of_one_part_that_lie_side_by_side_differ_and_one_that_lies_apart_has_its_parts_colour() {
        let job = job_of_cubes(&[20.0]);
        let in_a_grid = (0..25).map(|number| placed(0, number, 22.0 * dvec2((number % 5).into(), (number / 5).into())));
        let placements: Vec<Placement> = in_a_grid.chain([placed(0, 25, DVec2::splat(200.0))]).collect();

        let colours = unlike_their_neighbours(&job, &placements);

        for (index, one) in placements.iter().enumerate() {
            for (other_index, other) in placements[..index].iter().enumerate() {
                let are_neighbours = one.pose.position.distance(other.pose.position) < 23.0;
                assert!(!are_neighbours || !look_alike(colours[index], colours[other_index]), "{index}, {other_index}");
            }
        }
        assert_eq!(colours[25], theme::part_colour(PartId(0)));
    }

    #[test]
    fn by_height_the_tallest_part_has_the_end_of_the_scale() {
        let job = job_of_cubes(&[10.0, 40.0]);
        let plate = Plate { placements: vec![placed(0, 0, DVec2::ZERO), placed(1, 0, DVec2::X)], ..Plate::default() };

        let colours = Colourist::Height { tallest: 40.0 }.colours(&job, &plate);

        assert_eq!(colours, [theme::height_colour(0.25), theme::height_colour(1.0)]);
    }
}
