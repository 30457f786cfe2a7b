//! The bands that cover one slice.

use crate::geometry::{Outline, Pose, convex_hull};
use crate::job::{FoilSettings, Lay};
use glam::DVec2;

/// In lanes. A slice that reaches less far into one does not need it.
const GRAZING: f64 = 1e-9;
pub const NO_SPAN: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

/// The ends of its centre line, clamping allowance included.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub from: DVec2,
    pub to: DVec2,
}

impl Band {
    pub fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    /// Anticlockwise.
    pub fn corners(self, width: f64) -> [DVec2; 4] {
        let aside = (self.to - self.from).normalize_or_zero().perp() * width / 2.0;
        [self.from - aside, self.to - aside, self.to + aside, self.from + aside]
    }
}

#[derive(Debug)]
pub struct Slice {
    pub outline: Outline,
    pub area: f64,
    /// The outer rings, about the plan's origin: inner ones shorten no band.
    rings: Vec<Vec<DVec2>>,
    pub hull: Vec<DVec2>,
}

pub fn along(angle: f64) -> DVec2 {
    Pose::new(DVec2::ZERO, angle).rotation()
}

impl Slice {
    pub fn new(outline: Outline, origin: DVec2) -> Self {
        let rings: Vec<Vec<DVec2>> =
            outline.polygons.iter().map(|it| it.outer.iter().map(|&corner| corner - origin).collect()).collect();
        Self { area: outline.area(), hull: convex_hull(rings.iter().flatten().copied()), rings, outline }
    }

    /// The number of the first lane that it enters, and its first and last contact in each from there on.
    /// Lane k lies from `lay.offset + k · width` across.
    pub fn spans(&self, lay: Lay, width: f64) -> (i64, Vec<[f64; 2]>) {
        let (along, per_mm) = (along(lay.angle), width.recip());
        let seen = |point: &DVec2| DVec2::new(along.dot(*point), (along.perp_dot(*point) - lay.offset) * per_mm);
        let (low, high) =
            self.hull.iter().map(seen).fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at.y), high.max(at.y)));
        if low > high {
            return (0, Vec::new());
        }
        let first = low.floor() - 1.0;
        let mut spans = vec![NO_SPAN; (high - first) as usize + 2];
        for ring in &self.rings {
            let mut corners = ring.last().into_iter().chain(ring).map(|corner| seen(corner) - DVec2::Y * first);
            let mut last = corners.next().unwrap_or_default();
            for next in corners {
                let (from, to) = if last.y <= next.y { (last, next) } else { (next, last) };
                let (lowest, highest) = ((from.y + GRAZING) as usize, (to.y - GRAZING) as usize);
                let mut entry = from.x;
                for (lane, span) in spans.iter_mut().enumerate().take(highest + 1).skip(lowest) {
                    let exit = if lane == highest {
                        to.x
                    } else {
                        from.x + (to.x - from.x) * ((lane + 1) as f64 - from.y) / (to.y - from.y)
                    };
                    (*span, entry) = (joined(*span, [entry.min(exit), entry.max(exit)]), exit);
                }
                last = next;
            }
        }
        (first as i64, spans)
    }

    /// Its area in mm², and the number of bands.
    pub fn foil(&self, lay: Lay, settings: &FoilSettings) -> (f64, usize) {
        let areas = self.spans(lay, settings.band_width).1.into_iter().filter_map(|span| area_of(span, settings));
        areas.fold((0.0, 0), |(sum, count), area| (sum + area, count + 1))
    }

    pub fn bands(&self, lay: Lay, origin: DVec2, settings: &FoilSettings) -> Vec<Band> {
        let ((first, spans), along) = (self.spans(lay, settings.band_width), along(lay.angle));
        let band = |([from, to], lane): ([f64; 2], i64)| {
            let middle = origin + along.perp() * (lay.offset + (lane as f64 + 0.5) * settings.band_width);
            (from <= to).then(|| Band {
                from: middle + along * (from - settings.clamp),
                to: middle + along * (to + settings.clamp),
            })
        };
        spans.into_iter().zip(first..).filter_map(band).collect()
    }
}

pub fn joined(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}

/// Of the band for a span. None if there is no contact.
pub fn area_of([from, to]: [f64; 2], settings: &FoilSettings) -> Option<f64> {
    (from <= to).then_some((to - from + 2.0 * settings.clamp) * settings.band_width)
}
