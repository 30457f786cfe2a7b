//! The exact check of a layout: true footprints, edge against edge, with nothing borrowed from the searches.

use super::{CopyId, Feature, Job, Placement, Plate, PlateId, Platform};
use crate::geometry::{Bounds, Outline, Segment};
use glam::DVec2;
use rayon::prelude::*;
use std::borrow::Cow;
use std::cell::OnceCell;

/// How far, in mm, a distance may fall short. STL stores 32-bit numbers, which round by about this much
/// a metre from the origin; without it an exact fit could never count.
pub const TOLERANCE: f64 = 1e-4;

/// A rule that a placed copy breaks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    pub plate: PlateId,
    pub copy: CopyId,
    pub breach: Breach,
    /// Every copy involved is locked: the operator chose this, and only the operator can end it.
    pub by_locks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breach {
    TooClose(CopyId),
    CrossesMargin,
    EntersKeepOut,
    LiesOn(Feature),
    InNoCompleteSet,
    OutOfStock,
    TooTall,
    ForbiddenAngle,
    CuresTooMuch,
}

impl Fault {
    pub fn copies(&self) -> impl Iterator<Item = CopyId> + use<> {
        let other = if let Breach::TooClose(other) = self.breach { Some(other) } else { None };
        std::iter::once(self.copy).chain(other)
    }

    pub fn describe(&self, job: &Job) -> String {
        let name = |copy: CopyId| &job.part(copy.part).name;
        let breach = match self.breach {
            Breach::TooClose(other) => format!("is too close to {}", name(other)),
            Breach::CrossesMargin => "crosses the platform's margin".into(),
            Breach::EntersKeepOut => "is too close to a keep-out".into(),
            Breach::LiesOn(Feature::Void) => "is too close to the sheet's edge, or to a hole in it".into(),
            Breach::LiesOn(Feature::Quality(0)) => "is too close to a flaw".into(),
            Breach::LiesOn(Feature::Quality(quality)) => format!("is too close to material of quality {quality}"),
            Breach::LiesOn(Feature::Pull(degrees)) => format!("lies too far across a pull of {degrees}°"),
            Breach::LiesOn(Feature::Colour(_)) => "lies on another colour than the parts that it must match".into(),
            Breach::InNoCompleteSet => "belongs to no complete set of its kit".into(),
            Breach::OutOfStock => "is on a sheet that is out of stock".into(),
            Breach::TooTall => "is taller than the machine builds".into(),
            Breach::CuresTooMuch => "takes a layer past the limit on cured area".into(),
            Breach::ForbiddenAngle => "is turned by an angle that its rule forbids".into(),
        };
        match job.layout.position_of(self.plate) {
            Some(position) => format!("{} {breach} on plate {}", name(self.copy), position + 1),
            None => format!("{} {breach}", name(self.copy)),
        }
    }
}

/// Every fault in the job's layout.
pub fn check(job: &Job) -> Vec<Fault> {
    let plates = job.layout.plates.par_iter();
    let mut faults: Vec<Fault> = plates.flat_map_iter(|plate| check_plate(job, plate, |_| true)).collect();
    faults.extend(check_counts(job, &job.layout.plates));
    faults
}

/// The faults that no plate shows by itself: sheets beyond the stock, and copies beyond a kit's complete sets.
pub fn check_counts(job: &Job, plates: &[Plate]) -> Vec<Fault> {
    let copies = || {
        plates
            .iter()
            .enumerate()
            .flat_map(|(index, plate)| plate.placements.iter().map(move |it| (index, it.copy, plate.holds_fast(it))))
    };
    let fault = |breach| {
        move |(plate, copy, by_locks): (usize, _, _)| Fault { plate: plates[plate].id, copy, breach, by_locks }
    };
    let is_out_of_stock = |plate: usize| {
        let earlier = plates[..plate].iter().filter(|other| other.surface == plates[plate].surface);
        job.sheet_of(&plates[plate])
            .and_then(|sheet| sheet.stock)
            .is_some_and(|stock| earlier.count() >= stock as usize)
    };
    let mut faults: Vec<Fault> =
        copies().filter(|copy| is_out_of_stock(copy.0)).map(fault(Breach::OutOfStock)).collect();
    for kit in job.kits() {
        let of_part = |part: usize| copies().filter(move |copy| copy.1.part == job.parts()[part].id);
        let sets = kit.members.iter().map(|&(part, each)| of_part(part).count() / each as usize).min().unwrap_or(0);
        for &(part, each) in &kit.members {
            let locked_first = of_part(part).filter(|copy| copy.2).chain(of_part(part).filter(|copy| !copy.2));
            faults.extend(locked_first.skip(sets * each as usize).map(fault(Breach::InNoCompleteSet)));
        }
    }
    faults
}

/// The faults on `plate` that involve a placement for which `of_interest` holds.
pub fn check_plate(job: &Job, plate: &Plate, of_interest: impl Fn(&Placement) -> bool) -> Vec<Fault> {
    let keep_outs: Vec<Region> = job.all_keep_outs().map(|keep_out| Region::new(keep_out.outline())).collect();
    let bodies: Vec<Body> = plate.placements.iter().map(|placement| Body::new(job, placement)).collect();
    let wanted: Vec<bool> = plate.placements.iter().map(&of_interest).collect();
    let colours = job.colours();
    let platform = job.surface_of(plate).platform();
    let barriers: Vec<_> = job.surface_of(plate).barriers().iter().map(|barrier| (barrier, OnceCell::new())).collect();
    let mut faults = Vec::new();
    for (i, body) in bodies.iter().enumerate().filter(|&(i, _)| wanted[i]) {
        let locked = plate.holds_fast(body.placement);
        let fault = |breach, by_locks| Fault { plate: plate.id, copy: body.placement.copy, breach, by_locks };
        faults.extend(lone_breaches(job, platform, body, locked, &keep_outs).map(|breach| fault(breach, locked)));
        let colour = job.part(body.placement.copy.part).needs.matching.as_deref().map(|group| colours[group]);
        let is_met = |(barrier, region): &&(&super::Barrier, OnceCell<Region>)| {
            body.bounds.grown(job.rules.margin + body.allowance).meets(barrier.bounds)
                && body.lies_on(job, barrier.feature, colour, || {
                    region.get_or_init(|| Region::new(barrier.outline.clone()))
                })
        };
        faults.extend(barriers.iter().find(is_met).map(|(barrier, _)| fault(Breach::LiesOn(barrier.feature), locked)));
        for (_, other) in bodies.iter().enumerate().filter(|&(j, _)| j > i || !wanted[j]) {
            let clearance = job.rules.gap + body.allowance + other.allowance;
            if body.bounds.grown(clearance).meets(other.bounds) && body.region().is_within(clearance, other.region()) {
                faults.push(fault(Breach::TooClose(other.placement.copy), locked && plate.holds_fast(other.placement)));
            }
        }
    }
    if job.rules.max_section.is_some() {
        // The blame falls on whatever is the easiest to move.
        let mut in_turn: Vec<&Placement> = plate.placements.iter().collect();
        in_turn.sort_by_key(|placed| (!plate.holds_fast(placed), of_interest(placed)));
        let fault = |placed: &Placement| Fault {
            plate: plate.id,
            copy: placed.copy,
            breach: Breach::CuresTooMuch,
            by_locks: plate.holds_fast(placed),
        };
        faults.extend(job.past_curing_limit(in_turn).into_iter().filter(|placed| of_interest(placed)).map(fault));
    }
    faults
}

fn lone_breaches(
    job: &Job,
    platform: Platform,
    body: &Body,
    locked: bool,
    keep_outs: &[Region],
) -> impl Iterator<Item = Breach> + use<> {
    let (part, model, pose) = (job.part(body.placement.copy.part), job.model_of(body.placement), body.placement.pose);
    let clearance = job.rules.margin + body.allowance;
    // The platform is convex, so the hull's corners decide.
    let mut corners = model.hull().iter().copied().map(pose.mapping());
    let inside = corners.all(|corner| platform.room_at(corner) >= clearance - TOLERANCE);
    let enters = |keep_out: &Region| {
        body.bounds.grown(clearance).meets(keep_out.bounds) && body.region().is_within(clearance, keep_out)
    };
    let breaches = [
        (!inside).then_some(Breach::CrossesMargin),
        keep_outs.iter().any(enters).then_some(Breach::EntersKeepOut),
        job.height_limit().is_some_and(|limit| model.size().z > limit + TOLERANCE).then_some(Breach::TooTall),
        // The rule tells the packer what it may do; the operator may lock any angle.
        (!locked && !job.rotation_of(part).allows(pose.degrees)).then_some(Breach::ForbiddenAngle),
    ];
    breaches.into_iter().flatten()
}

/// A placement, whose outline is put in place only if something is near.
struct Body<'a> {
    placement: &'a Placement,
    outline: &'a Outline,
    allowance: f64,
    bounds: Bounds,
    region: OnceCell<Region>,
}

impl<'a> Body<'a> {
    fn new(job: &'a Job, placement: &'a Placement) -> Self {
        let (part, model) = (job.part(placement.copy.part), job.model_of(placement));
        let bounds = Bounds::of(model.hull().iter().copied().map(placement.pose.mapping()));
        Self {
            placement,
            outline: job.outline_of(part, model),
            allowance: job.allowance_of(part),
            bounds,
            region: OnceCell::new(),
        }
    }

    /// Whether it is nearer than it may be to a region of the sheet. The margin holds for holes and for quality.
    fn lies_on<'r>(
        &self,
        job: &Job,
        feature: Feature,
        colour: Option<u8>,
        region: impl FnOnce() -> &'r Region,
    ) -> bool {
        let (needs, model, pose) =
            (&job.part(self.placement.copy.part).needs, job.model_of(self.placement), self.placement.pose);
        let clearance = job.rules.margin + self.allowance;
        match feature {
            Feature::Void => self.region().is_within(clearance, region()),
            Feature::Quality(quality) => match needs.sensitive_to(model, quality) {
                None => false,
                Some(Cow::Borrowed(_)) => self.region().is_within(clearance, region()),
                Some(Cow::Owned(partly)) => Region::new(partly.mapped(pose.mapping())).is_within(clearance, region()),
            },
            _ => {
                needs.is_barred_from(feature, needs.grain_of(model) + pose.degrees, colour)
                    && self.region().is_within(0.0, region())
            }
        }
    }

    fn region(&self) -> &Region {
        self.region.get_or_init(|| Region::new(self.outline.mapped(self.placement.pose.mapping())))
    }
}

/// An outline on the platform, with a box round each run of its edges.
struct Region {
    outline: Outline,
    bounds: Bounds,
    edges: Vec<Segment>,
    run_bounds: Vec<Bounds>,
    /// The same, less half the tolerance all round.
    core: OnceCell<Box<Region>>,
}

const RUN_EDGES: usize = 16;

impl Region {
    fn new(outline: Outline) -> Self {
        let edges: Vec<Segment> = outline.edges().collect();
        let run_bounds: Vec<Bounds> =
            edges.chunks(RUN_EDGES).map(|run| Bounds::of(run.iter().flat_map(|e| [e.from, e.to]))).collect();
        let bounds = run_bounds.iter().fold(Bounds::EMPTY, |all, &run| all.union(run));
        Self { outline, bounds, edges, run_bounds, core: OnceCell::new() }
    }

    /// Whether the two are nearer than `clearance`. Where that is 0, they may touch and must not overlap.
    fn is_within(&self, clearance: f64, other: &Self) -> bool {
        if clearance > TOLERANCE {
            self.reaches(clearance - TOLERANCE, other)
        } else {
            self.core().reaches(f64::MIN_POSITIVE, other.core())
        }
    }

    fn core(&self) -> &Self {
        self.core.get_or_init(|| Box::new(Self::new(self.outline.with_rings(|ring| inset(ring, TOLERANCE / 2.0)))))
    }

    /// Two regions whose boundaries stay apart can meet only by one holding a whole piece of the other.
    fn reaches(&self, distance: f64, other: &Self) -> bool {
        self.boundary_reaches(distance, other) || self.holds_piece_of(other) || other.holds_piece_of(self)
    }

    fn holds_piece_of(&self, other: &Self) -> bool {
        let mut corners = other.outline.polygons.iter().map(|polygon| polygon.outer[0]);
        corners.any(|corner| self.bounds.contains(corner) && self.outline.contains(corner))
    }

    fn runs_meeting(&self, bounds: Bounds) -> impl Iterator<Item = (&[Segment], Bounds)> {
        self.edges.chunks(RUN_EDGES).zip(self.run_bounds.iter().copied()).filter(move |(_, run)| run.meets(bounds))
    }

    fn boundary_reaches(&self, distance: f64, other: &Self) -> bool {
        self.runs_meeting(other.bounds.grown(distance)).any(|(run, bounds)| {
            other.runs_meeting(bounds.grown(distance)).any(|(other_run, other_bounds)| {
                run.iter().any(|edge| {
                    let reach = edge.bounds().grown(distance);
                    let is_near =
                        |far: &Segment| reach.meets(far.bounds()) && edge.distance_to_segment(*far) < distance;
                    reach.meets(other_bounds) && other_run.iter().any(is_near)
                })
            })
        })
    }
}

/// Moves each edge into the material by `depth`. A needle's tip retreats by at most ten times that.
fn inset(ring: &[DVec2], depth: f64) -> Vec<DVec2> {
    let n = ring.len();
    let inward = |from: usize| (ring[(from + 1) % n] - ring[from]).perp().normalize_or_zero();
    let corner = |i: usize| {
        let (before, after) = (inward((i + n - 1) % n), inward(i));
        ring[i] + ((before + after) / (1.0 + before.dot(after)).max(1e-12)).clamp_length_max(10.0) * depth
    };
    (0..n).map(corner).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{frame, rectangle};
    use crate::job::{KeepOut, Rotation};
    use crate::testing::{job_of, place};
    use glam::dvec2;

    /// The breaches when the first shape is at the centre of 200 × 200 and the second is shifted from it.
    fn breaches(shapes: [Outline; 2], gap: f64, shift: DVec2, degrees: f64) -> usize {
        let mut job = job_of(200.0, 200.0, shapes.map(|shape| (shape, 1)));
        job.rules.gap = gap;
        place(&mut job, 0, dvec2(100.0, 100.0), 0.0, false);
        place(&mut job, 1, dvec2(100.0, 100.0) + shift, degrees, false);
        check(&job).len()
    }

    fn squares() -> [Outline; 2] {
        [rectangle(20.0, 20.0), rectangle(20.0, 20.0)]
    }

    #[test]
    fn the_gap_is_exact_along_sides_and_across_corners() {
        assert_eq!(breaches(squares(), 2.0, dvec2(22.0, 3.0), 0.0), 0);
        assert_eq!(breaches(squares(), 2.0, dvec2(21.999, 3.0), 0.0), 1);
        assert_eq!(breaches(squares(), 5.0, dvec2(23.0, 24.0), 0.0), 0);
        assert_eq!(breaches(squares(), 5.0, dvec2(23.0, 23.999), 0.0), 1);
    }

    #[test]
    fn at_gap_zero_parts_may_touch_and_may_not_overlap() {
        assert_eq!(breaches(squares(), 0.0, dvec2(20.0, 0.0), 90.0), 0);
        assert_eq!(breaches(squares(), 0.0, dvec2(20.0, 20.0), 0.0), 0);
        assert_eq!(breaches(squares(), 0.0, dvec2(19.999, 0.0), 0.0), 1);
        assert_eq!(breaches(squares(), 0.0, DVec2::ZERO, 0.0), 1);
        assert_eq!(breaches([frame(40.0, 20.0), rectangle(20.0, 20.0)], 0.0, DVec2::ZERO, 0.0), 0);
    }

    #[test]
    fn crossing_and_containment_count_though_no_corner_is_near() {
        for gap in [0.0, 2.0] {
            assert_eq!(breaches([rectangle(80.0, 4.0), rectangle(80.0, 4.0)], gap, DVec2::ZERO, 90.0), 1);
            assert_eq!(breaches([rectangle(80.0, 80.0), rectangle(4.0, 4.0)], gap, DVec2::ZERO, 0.0), 1);
            assert_eq!(breaches([rectangle(4.0, 4.0), rectangle(80.0, 80.0)], gap, DVec2::ZERO, 0.0), 1);
            assert_eq!(breaches([frame(80.0, 40.0), rectangle(4.0, 4.0)], gap, DVec2::ZERO, 0.0), 0);
        }
    }

    #[test]
    fn each_rule_for_a_lone_part_is_checked() {
        let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 20.0), 1)]);
        place(&mut job, 0, dvec2(13.0, 50.0), 90.0, false);
        job.rules.margin = 3.0;
        assert_eq!(check(&job), []);
        job.rules.allowance = 0.01;
        job.rules.rotation = Rotation::None;
        job.machine.height = Some(1.0);
        job.keep_outs.push(KeepOut::Circle { centre: dvec2(31.0, 50.0), radius: 5.0 });
        let found: Vec<Breach> = check(&job).iter().map(|fault| fault.breach).collect();
        assert_eq!(found, [Breach::CrossesMargin, Breach::EntersKeepOut, Breach::TooTall, Breach::ForbiddenAngle]);
    }
}
