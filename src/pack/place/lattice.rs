//! Many copies of one part as a crystal: rows of it, or of pairs turned half round to each other, pushed together.
//!
//! A shape is seen as its extent in each narrow band. Sliding two together along the bands is then one pass.

use crate::geometry::{Bounds, Outline, Pose};
use crate::pack::problem::{ShapeIndex, Shapes, WorkingPlate};
use glam::DVec2;
use rayon::prelude::*;

/// Bands across a part's diameter.
const BANDS: f64 = 240.0;
/// Sideways shifts that are tried between the two of a pair, and between rows.
const SHIFTS: i32 = 32;
/// So many of the densest lattices are counted on the platform, from so many starts along the first row.
const FINALISTS: usize = 160;
const STARTS: u32 = 6;
/// A row may reach past the next into those beyond it, up to this many.
const ROWS_IN_REACH: i32 = 4;

/// From and to, in each band from `first` on.
struct Profile {
    first: i32,
    spans: Vec<[f64; 2]>,
}

const NOTHING: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

impl Profile {
    /// Of points at most a band apart, with x along the bands. Each counts for the two nearest.
    fn of(points: impl Iterator<Item = DVec2> + Clone, band: f64) -> Self {
        let bounds = Bounds::of(points.clone());
        let [first, last] = [bounds.min.y, bounds.max.y].map(|y| (y / band).floor() as i32);
        let mut spans = vec![NOTHING; (last - first + 2) as usize];
        for point in points {
            let at = ((point.y / band).floor() as i32 - first) as usize;
            spans[at..at + 2].iter_mut().for_each(|span| *span = [span[0].min(point.x), span[1].max(point.x)]);
        }
        Self { first, spans }
    }

    /// How far along `other` must lie to be clear of this, when it is `shift` bands aside.
    fn clearing(&self, other: &Self, shift: i32) -> f64 {
        let offset = other.first + shift - self.first;
        let (own, others) =
            (self.spans.iter().skip(offset.max(0) as usize), other.spans.iter().skip((-offset).max(0) as usize));
        own.zip(others).map(|(own, other)| own[1] - other[0]).fold(f64::NEG_INFINITY, f64::max)
    }
}

/// In coordinates whose x runs along the rows.
#[derive(Clone)]
struct Lattice {
    /// One or two copies: the pose, and the box round each.
    motif: Vec<(Pose, Bounds)>,
    period: f64,
    /// From one row to the next.
    step: DVec2,
    /// The rows run along the platform's y: its coordinates are these turned by a quarter.
    runs_back: bool,
}

/// The poses of the lattice that puts most copies on the platform's rectangle, from the front.
pub fn poses(shapes: &Shapes, plate: &WorkingPlate, shape: ShapeIndex, outline: &Outline) -> Vec<Pose> {
    let shape = &shapes[shape];

    let band = 2.0 * shape.reach / BANDS;
    let outline = outline.simplified(band / 8.0);
    let grown = if shape.halo > 0.0 { outline.grown(shape.halo) } else { outline };
    let points: Vec<DVec2> = grown
        .polygons
        .iter()
        .flat_map(|piece| crate::geometry::ring_edges(&piece.outer))
        .flat_map(|edge| edge.points_along(band))
        .collect();
    if points.is_empty() {
        return Vec::new();
    }
    let is_opposite = |a: f64, b: f64| ((a - b).rem_euclid(360.0) - 180.0).abs() < 1e-6;
    let at_angle = |&degrees: &f64| {
        let opposite = shape.angles.iter().copied().find(|&other| is_opposite(degrees, other));
        let is_repeat = opposite.is_some_and(|opposite| opposite < degrees);
        let ways = [false, true].into_iter().filter(move |_| !is_repeat);
        ways.flat_map(move |runs_back| {
            [(degrees, None, runs_back)].into_iter().chain(opposite.map(|_| (degrees, opposite, runs_back)))
        })
    };
    let seeds: Vec<_> = shape.angles.iter().flat_map(at_angle).collect();
    let grow = |(degrees, opposite, runs_back)| lattices(&points, band, degrees, opposite, runs_back);
    let mut all: Vec<Lattice> = seeds.into_par_iter().flat_map_iter(grow).collect();
    all.sort_by(|a, b| a.area_a_copy().total_cmp(&b.area_a_copy()));

    let room = Bounds { min: DVec2::ZERO, max: plate.size }.grown(-shapes.edge_halo);
    let tries = all
        .iter()
        .take(FINALISTS)
        .flat_map(|lattice| (0..STARTS).map(move |start| (lattice, f64::from(start) / f64::from(STARTS))));
    let best = tries.min_by_key(|(lattice, start)| {
        std::cmp::Reverse(lattice.within(room, *start).take(crate::job::MAX_COPIES as usize).count())
    });
    best.map_or(Vec::new(), |(lattice, start)| {
        lattice.within(room, start).take(crate::job::MAX_COPIES as usize).collect()
    })
}

/// The tightest lattice for each way of pairing the part at `degrees` with itself at `opposite`.
fn lattices(points: &[DVec2], band: f64, degrees: f64, opposite: Option<f64>, runs_back: bool) -> Vec<Lattice> {
    let turn = Pose::new(DVec2::ZERO, degrees - if runs_back { 90.0 } else { 0.0 }).rotation();
    let turned = |sign: f64| points.iter().map(move |&point| turn.rotate(point) * sign);
    let ([one, other], bounds) = ([1.0, -1.0].map(|sign| Profile::of(turned(sign), band)), Bounds::of(turned(1.0)));
    let [one_upright, other_upright] =
        [1.0, -1.0].map(|sign| Profile::of(turned(sign).map(|at| DVec2::new(at.y, at.x)), band));
    let (first, alone) = ((Pose::new(DVec2::ZERO, degrees), bounds), one.clearing(&one, 0));
    let Some(opposite) = opposite else {
        return stacked(vec![first], &[&one_upright], alone, band, runs_back).into_iter().collect();
    };
    let (height, level) = (one.spans.len() as i32, ((bounds.min.y + bounds.max.y) / band).round() as i32);
    let paired = |step: i32| {
        let shift = level + step * height * 9 / (5 * SHIFTS);
        let (ahead, behind) = (one.clearing(&other, shift), other.clearing(&one, -shift));
        let offset = DVec2::new((ahead / band).ceil(), shift.into()) * band;
        let second = (Pose::new(offset, opposite), Bounds { min: offset - bounds.max, max: offset - bounds.min });
        let period = offset.is_finite().then_some((offset.x + behind).max(alone))?;
        stacked(vec![first, second], &[&one_upright, &other_upright], period, band, runs_back)
    };
    (-SHIFTS / 2..=SHIFTS / 2).filter_map(paired).collect()
}

/// Repeats the motif along a row, and lowers the next row onto it at the shift where it sinks furthest.
fn stacked(
    motif: Vec<(Pose, Bounds)>,
    uprights: &[&Profile],
    period: f64,
    band: f64,
    runs_back: bool,
) -> Option<Lattice> {
    let bands = Some((period / band).ceil() as i32).filter(|&bands| bands > 0)?;
    let mut row = Profile { first: 0, spans: vec![NOTHING; bands as usize] };
    for ((pose, _), upright) in motif.iter().zip(uprights) {
        let (first, y) = (upright.first + (pose.position.x / band).round() as i32, pose.position.y);
        for (span, at) in upright.spans.iter().zip(first..) {
            let whole = &mut row.spans[at.rem_euclid(bands) as usize];
            *whole = [whole[0].min(span[0] + y), whole[1].max(span[1] + y)];
        }
    }
    let clearing = |shift: i32| row.clearing(&row, shift % bands).max(row.clearing(&row, shift % bands - bands));
    let rise =
        |shift: i32| (1..=ROWS_IN_REACH).map(|rows| clearing(rows * shift) / f64::from(rows)).fold(band, f64::max);
    let lowest = |shifts: &mut dyn Iterator<Item = i32>| {
        shifts.map(|shift| (clearing(shift), shift)).min_by(|a, b| a.0.total_cmp(&b.0))
    };
    let (rough, stride) = (lowest(&mut (0..SHIFTS).map(|step| step * bands / SHIFTS))?.1, bands / SHIFTS);
    let shift = lowest(&mut (rough - stride..=rough + stride).map(|shift| shift.rem_euclid(bands)))?.1;
    Some(Lattice {
        motif,
        period: f64::from(bands) * band,
        step: DVec2::new(f64::from(shift) * band, rise(shift)),
        runs_back,
    })
}

impl Lattice {
    fn area_a_copy(&self) -> f64 {
        self.period * self.step.y / self.motif.len() as f64
    }

    /// The lowest copy touches the side of `room`, and the first row begins `start` periods along it.
    fn within(&self, room: Bounds, start: f64) -> impl Iterator<Item = Pose> {
        let room = if self.runs_back { Bounds::of([-room.min.perp(), -room.max.perp()]) } else { room };
        let lowest = self.motif.iter().map(|copy| copy.1.min.y).fold(f64::MAX, f64::min);
        let origin = room.min - DVec2::new(self.motif[0].1.min.x - start * self.period, lowest);
        let rows = (0..=(room.size().y / self.step.y) as u32).map(move |row| origin + self.step * f64::from(row));
        let copies = rows.flat_map(|row| self.motif.iter().map(move |copy| (row, copy)));
        let copies = copies.filter(move |(row, (_, bounds))| row.y + bounds.max.y <= room.max.y);
        copies.flat_map(move |(row, (pose, bounds))| {
            let [first, last] =
                [room.min.x - bounds.min.x, room.max.x - bounds.max.x].map(|x| (x - row.x) / self.period);
            ((first - 1e-9).ceil() as i32..=last.floor() as i32).map(move |column| {
                let at = row + pose.position + DVec2::X * self.period * f64::from(column);
                Pose { position: if self.runs_back { at.perp() } else { at }, ..*pose }
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, polygon};
    use crate::job::{Rotation, check};
    use crate::pack::problem::Problem;
    use crate::testing::{job_of, place};
    use glam::dvec2;
    use proptest::prelude::*;

    /// The share of a large platform that the lattice covers, once it is known to keep nearly the whole gap.
    fn coverage(outline: Outline, gap: f64, rotation: Rotation) -> f64 {
        let mut job = job_of(400.0, 310.0, [(outline, 1)]);
        (job.rules.gap, job.rules.rotation) = (gap, rotation);
        let problem = Problem::new(&job, None);
        for pose in poses(&problem.shapes, &problem.empty_plate(), 0.into(), problem.outline_of(0.into())) {
            place(&mut job, 0, pose.position + 1.0, pose.degrees, false);
        }
        let coverage = job.coverage(&job.layout.plates[0]);
        (job.rules.gap, job.machine.platform.size) = (0.8 * gap, dvec2(401.1, 311.1));
        assert_eq!(check(&job), []);
        coverage
    }

    #[test]
    fn discs_lie_as_a_honeycomb_and_triangles_in_pairs() {
        // Squares of discs cover 78.5 % at most, and triangles that all point one way 66.7 %.
        assert!(coverage(disc(20.0, 60), 0.1, Rotation::None) > 0.81);
        assert!(
            coverage(polygon(vec![dvec2(0.0, 0.0), dvec2(31.0, 4.0), dvec2(9.0, 22.0)]), 0.2, Rotation::Free) > 0.85
        );
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(12))]

        #[test]
        fn no_two_copies_of_a_star_meet(radii in prop::collection::vec(6.0..30.0, 5..12), step in prop::sample::select(&[45.0, 120.0, 180.0])) {
            let corner = |(k, radius): (usize, &f64)| DVec2::from_angle(std::f64::consts::TAU * k as f64 / radii.len() as f64) * radius;
            prop_assert!(coverage(polygon(radii.iter().enumerate().map(corner).collect()), 1.0, Rotation::Step(step)) > 0.3);
        }
    }
}
