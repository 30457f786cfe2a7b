//! Dragging parts so that they slide along their neighbours at exactly the gap.

use super::{CopyId, Feature, Job, Placement, Plate, Platform, TOLERANCE};
use crate::geometry::{EdgeTree, Outline, Pose};
use glam::DVec2;
use std::collections::BTreeSet;
use std::sync::OnceLock;

/// Edges are probed this far apart, in mm, besides at their ends.
const PROBE_SPACING: f64 = 2.0;
/// The longest step, in mm, into a neighbour: short enough never to pass through a thin wall.
const PRESSING_STEP: f64 = 0.4;
/// Distance measurements in one call. A long slide goes on in the next frame.
const MEASUREMENTS: usize = 60;
const CORRECTIONS: usize = 12;

/// One drag: the parts that move together, and all that they must stay clear of.
pub struct Slide {
    job: Job,
    platform: Platform,
    moving: Vec<Body>,
    still: Vec<Body>,
    /// The last shift that broke no rule. None until there has been one.
    shift: Option<DVec2>,
}

enum Source {
    Part(Placement),
    KeepOut(Outline),
}

struct Body {
    source: Source,
    pose: Pose,
    radius: f64,
    /// The distance that a part with no allowance must keep from it.
    clearance: f64,
    /// In its own coordinates, made when something comes near.
    probes: OnceLock<(Vec<DVec2>, EdgeTree)>,
}

/// The least room that the moving parts have, beyond what the rules ask, and the way to get more.
#[derive(Clone, Copy)]
struct Room(f64, DVec2);

impl Slide {
    /// `moving` says which of the `placements` move.
    pub fn new<'a>(
        job: &Job,
        plate: &Plate,
        placements: impl Iterator<Item = &'a Placement>,
        moving: &BTreeSet<CopyId>,
    ) -> Self {
        let body = |placed: &Placement| {
            let part = job.part(placed.copy.part);
            let (radius, clearance) = (job.model_of(placed).radius(), job.rules.gap + job.allowance_of(part));
            Body { source: Source::Part(*placed), pose: placed.pose, radius, clearance, probes: OnceLock::new() }
        };
        let is_moving = |body: &Body| matches!(body.source, Source::Part(placed) if moving.contains(&placed.copy));
        let (moving, mut still): (Vec<Body>, Vec<Body>) = placements.map(body).partition(is_moving);
        let strictest = moving.iter().filter_map(|body| match body.source {
            Source::Part(placed) => Some(job.part(placed.copy.part).needs.quality),
            Source::KeepOut(_) => None,
        });
        let (strictest, barriers) =
            (strictest.max().unwrap_or(0), job.sheet_of(plate).map_or(&[][..], |sheet| sheet.barriers()));
        let is_firm =
            |feature| feature == Feature::Void || matches!(feature, Feature::Quality(quality) if quality < strictest);
        let barriers = barriers.iter().filter(|it| is_firm(it.feature)).map(|it| it.outline.clone());
        let outlines = job.all_keep_outs().map(|keep_out| keep_out.outline()).chain(barriers);
        still.extend(outlines.filter(|outline| !outline.polygons.is_empty()).map(|outline| Body {
            source: Source::KeepOut(outline),
            pose: Pose::default(),
            radius: f64::INFINITY,
            clearance: job.rules.margin,
            probes: OnceLock::new(),
        }));
        let mut slide = Self { job: job.clone(), platform: job.platform(), moving, still, shift: None };
        slide.shift = (slide.room(DVec2::ZERO).0 >= -TOLERANCE).then_some(DVec2::ZERO);
        slide
    }

    /// Slides as near to `wanted` as the neighbours allow, and returns the shift reached. Parts that
    /// start in conflict, or that are pulled right across into free room, go straight there.
    pub fn towards(&mut self, wanted: DVec2) -> DVec2 {
        if self.room(wanted).0 >= 0.0 {
            self.shift = Some(wanted);
        }
        let Some(mut shift) = self.shift else { return wanted };
        let (mut budget, mut free) = (MEASUREMENTS, self.room(shift).0);
        while budget > 0 && shift != wanted {
            let mut next =
                shift + (wanted - shift).clamp_length_max(free.max(0.0) + PRESSING_STEP + self.job.rules.gap / 2.0);
            let mut room = Room(f64::NEG_INFINITY, DVec2::ZERO);
            for _ in 0..CORRECTIONS {
                (room, budget) = (self.room(next), budget.saturating_sub(1));
                if room.0 >= -TOLERANCE / 2.0 {
                    break;
                }
                next -= room.1 * room.0;
            }
            if room.0 < -TOLERANCE / 2.0 || next.distance(wanted) > shift.distance(wanted) - TOLERANCE / 10.0 {
                break;
            }
            (shift, free) = (next, room.0);
        }
        *self.shift.insert(shift)
    }

    fn probes<'a>(&'a self, body: &'a Body) -> &'a (Vec<DVec2>, EdgeTree) {
        body.probes.get_or_init(|| {
            let outline = match &body.source {
                Source::Part(placed) => self.job.outline_of(self.job.part(placed.copy.part), self.job.model_of(placed)),
                Source::KeepOut(outline) => outline,
            };
            let spacing = PROBE_SPACING.max(self.platform.size.length() / 1000.0);
            (outline.edges().flat_map(|edge| edge.points_along(spacing)).collect(), EdgeTree::new(outline))
        })
    }

    fn room(&self, shift: DVec2) -> Room {
        let (job, mut least) = (&self.job, Room(f64::INFINITY, DVec2::ZERO));
        for body in &self.moving {
            let Source::Part(placed) = &body.source else { continue };
            let (part, pose) = (job.part(placed.copy.part), Pose { position: body.pose.position + shift, ..body.pose });
            let allowance = job.allowance_of(part);
            for corner in job.model_of(placed).hull().iter().copied().map(pose.mapping()) {
                for (room, inward) in self.platform.tangents_at(corner) {
                    if room - job.rules.margin - allowance < least.0 {
                        least = Room(room - job.rules.margin - allowance, inward);
                    }
                }
            }
            for other in &self.still {
                let clearance = other.clearance + allowance;
                if pose.position.distance(other.pose.position) - body.radius - other.radius - clearance < least.0 {
                    let (own, others) = (self.probes(body), self.probes(other));
                    least.tighten((&own.0, pose), (&others.1, other.pose), clearance, 1.0);
                    least.tighten((&others.0, other.pose), (&own.1, pose), clearance, -1.0);
                }
            }
        }
        least
    }
}

impl Room {
    /// `sign` is −1 where it is the edges that move.
    fn tighten(&mut self, points: (&[DVec2], Pose), edges: (&EdgeTree, Pose), clearance: f64, sign: f64) {
        let (place, local) = (points.1.mapping(), edges.1.inverse_mapping());
        let (mut last, mut vouched) = (DVec2::ZERO, 0.0);
        for &point in points.0 {
            // A point with room to spare vouches for those round it.
            if point.distance(last) >= vouched {
                let offset = edges.0.offset_of(local(place(point)));
                if offset.distance - clearance < self.0 {
                    *self = Self(offset.distance - clearance, edges.1.rotation().rotate(offset.outward) * sign);
                }
                (last, vouched) = (point, offset.distance - clearance - self.0);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{disc, rectangle};
    use crate::job::check;
    use crate::testing::{job_of, place};
    use glam::dvec2;

    #[test]
    fn a_part_pressed_into_a_neighbour_slides_along_it_at_the_gap() {
        for gap in [2.0, 0.0] {
            let mut job = job_of(200.0, 200.0, [(rectangle(60.0, 120.0), 1), (disc(20.0, 32), 1)]);
            job.rules.gap = gap;
            place(&mut job, 0, dvec2(100.0, 100.0), 0.0, false);
            let dragged = place(&mut job, 1, dvec2(30.0, 80.0), 0.0, false);
            let mut slide = Slide::new(&job, &job.layout.plates[0], job.layout.placements(), &[dragged].into());
            let shift = (0..20).map(|_| slide.towards(dvec2(50.0, 30.0))).last().unwrap();
            assert!((shift.x - (30.0 - gap)).abs() < TOLERANCE && (shift.y - 30.0).abs() < 0.2, "{shift}");
            job.layout.plates[0].placements[1].pose.position += shift;
            assert_eq!(check(&job), []);
            // Right across, where there is room again; then against the platform's edge.
            assert_eq!(slide.towards(dvec2(130.0, 0.0)), dvec2(130.0, 0.0));
            assert!((slide.towards(dvec2(300.0, 0.0)).x - 160.0).abs() < TOLERANCE);
        }
    }
}
