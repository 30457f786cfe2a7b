//! Where a plaque lies.
//!
//! Places are tried all along the edge of the part's shadow, from well under the part to well clear of it, with the foot
//! of the text outwards. They are ranked by the room that they take. The first is chosen where the plaque touches
//! neither the part nor a support, and where its letters can be seen from above, or at 45° from outside.
//!
//! ```text
//!         ╭──────╮
//!   ╲    ╱ part   ╲
//!    ╲   ╲________╱
//!     ╲     ╿   ╿
//!     ▁▟▁▁▁▁┷▁▁▁┷▁
//! ```

use super::anchor::{Anchor, Neck};
use crate::geometry::primitives::polygon;
use crate::geometry::{EdgeTree, Mesh, TriangleTree, convex_hull, ring_edges};
use crate::monitor::Monitor;
use crate::supports::site::Site;
use glam::{DAffine2, DVec2, DVec3, dvec2};

/// About this many places are tried along the shadow's edges, unless they would be nearer than the pitch.
const PLACES_ALONG: f64 = 200.0;
/// A plaque is moved outwards, and its area is sampled, at this share of the letters' height.
const PITCH: f64 = 0.25;
/// Beyond the plaque's own depth, it is moved this many pitches at the most.
const MOST_PITCHES_OUT: i32 = 6;
/// The room, in mm, between a plaque and the part or a support.
const CLEARANCE: f64 = 0.5;
/// Each mm of neck costs as much as this many mm² of the platform. A long one would bend and break too soon.
const NECK_COST: f64 = 1.5;
/// A neck starts this far, in mm, inside its plaque.
const NECK_ROOT: f64 = 1.2;

#[derive(Clone, Debug)]
pub struct Placing {
    /// It takes a plaque that is centred on the origin to its place.
    pub scaffold_from_plaque: DAffine2,
    /// There are none if nothing can hold the plaque.
    pub necks: Vec<Neck>,
}

pub struct Surroundings<'a> {
    site: &'a Site<'a>,
    anchor: &'a Anchor,
    supports: TriangleTree,
    shadow: EdgeTree,
    hull: EdgeTree,
    /// That of the plaque.
    size: DVec2,
}

impl<'a> Surroundings<'a> {
    pub fn new(site: &'a Site<'a>, supports: &Mesh, anchor: &'a Anchor, size: DVec2) -> Self {
        let shadow = EdgeTree::new(site.footprint);
        let hull = EdgeTree::new(&polygon(convex_hull(site.footprint.points())));
        Self { site, anchor, supports: TriangleTree::new(supports), shadow, hull, size }
    }

    /// The cheapest good place, if there is one, and if the search is not stopped.
    pub fn best_placing(&self, monitor: &Monitor) -> Option<Placing> {
        let mut ranked = Vec::new();
        for place in self.places() {
            if monitor.is_stopped() {
                return None;
            }
            let placing = self.placing_at(place);
            if !placing.necks.is_empty() {
                ranked.push((self.cost_of(&placing), placing));
            }
        }
        ranked.sort_by(|(a, _), (b, _)| a.total_cmp(b));

        let is_good = |placing: &Placing| {
            self.is_clear(placing.scaffold_from_plaque) && self.is_seen(placing.scaffold_from_plaque)
        };
        ranked.into_iter().map(|(_, placing)| placing).take_while(|_| !monitor.is_stopped()).find(is_good)
    }

    /// A place that is always clear and seen, in front of everything that lies behind `front`.
    pub fn placing_before(&self, front: f64) -> Placing {
        let centre = dvec2(self.site.footprint.bounds().centre().x, front - CLEARANCE - self.size.y / 2.0);
        self.placing_at(DAffine2::from_translation(centre))
    }

    fn pitch(&self) -> f64 {
        PITCH * self.site.style.letter_height
    }

    fn places(&self) -> Vec<DAffine2> {
        let perimeter: f64 = self.site.footprint.edges().map(|edge| edge.direction().length()).sum();
        let step = (perimeter / PLACES_ALONG).max(self.pitch());
        let pitches_deep = (self.size.y / self.pitch()).ceil() as i32;

        let mut places = Vec::new();
        for ring in self.site.footprint.rings() {
            let stations = stations_along(ring, step);
            let half_span = ((self.size.x / 2.0 / step).ceil() as usize).min(stations.len() / 4).max(1);

            for (index, &station) in stations.iter().enumerate() {
                let behind = stations[(index + stations.len() - half_span) % stations.len()];
                let ahead = stations[(index + half_span) % stations.len()];
                let Some(along) = (ahead - behind).try_normalize() else { continue };

                // The shadow lies on a ring's left, and so does the top of the text.
                for pitches_out in -pitches_deep..=MOST_PITCHES_OUT {
                    let centre = station - along.perp() * (self.size.y / 2.0 + f64::from(pitches_out) * self.pitch());
                    places.push(DAffine2::from_cols(along, along.perp(), centre));
                }
            }
        }
        places
    }

    fn placing_at(&self, place: DAffine2) -> Placing {
        // A plaque that is longer than it is deep gets a neck towards each end, so that it cannot twist off.
        let shares: &[f64] = if self.size.x > self.size.y { &[-0.3, 0.3] } else { &[0.0] };
        let root = |share: f64| place.transform_point2(dvec2(share * self.size.x, self.size.y / 2.0 - NECK_ROOT));

        let necks: Option<Vec<Neck>> =
            shares.iter().map(|&share| self.anchor.neck_from(self.site, root(share))).collect();
        Placing { scaffold_from_plaque: place, necks: necks.unwrap_or_default() }
    }

    /// The area beyond the shadow, where it counts twice if it is beyond the hull as well, and the cost of the necks.
    fn cost_of(&self, placing: &Placing) -> f64 {
        let samples = self.samples(placing.scaffold_from_plaque, 2.0 * self.pitch());
        let outside = |outline: &EdgeTree| samples.iter().filter(|&&at| outline.offset_of(at).distance > 0.0).count();
        let share = (outside(&self.shadow) + outside(&self.hull)) as f64 / samples.len() as f64;

        let necks: f64 = placing.necks.iter().map(|neck| neck.from.distance(neck.to)).sum();
        share * self.size.element_product() + NECK_COST * necks
    }

    /// The middles of cells that tile the plaque, and are no wider than `pitch`.
    fn samples(&self, place: DAffine2, pitch: f64) -> Vec<DVec2> {
        let counts = (self.size / pitch).ceil();
        let mut samples = Vec::new();
        for row in 0..counts.y as u32 {
            for column in 0..counts.x as u32 {
                let share = (dvec2(column.into(), row.into()) + 0.5) / counts - 0.5;
                samples.push(place.transform_point2(share * self.size));
            }
        }
        samples
    }

    fn height(&self) -> f64 {
        self.site.style.raft_thickness + self.site.style.letter_relief
    }

    /// Rolls a ball along the plaque, row by row.
    fn is_clear(&self, place: DAffine2) -> bool {
        let radius = self.height() / 2.0 + CLEARANCE;
        let reach = ((self.size + CLEARANCE - self.height()) / 2.0).max(DVec2::ZERO);
        let rows = (2.0 * reach.y / radius).ceil().max(1.0);

        (0..=rows as u32).all(|row| {
            let y = reach.y * (2.0 * f64::from(row) / rows - 1.0);
            let [from, to] =
                [-reach.x, reach.x].map(|x| place.transform_point2(dvec2(x, y)).extend(self.height() / 2.0));
            self.obstacles().iter().all(|obstacle| obstacle.is_clear(from, to, radius))
        })
    }

    fn is_seen(&self, place: DAffine2) -> bool {
        let samples = self.samples(place, self.pitch());
        let from_outside = (-place.matrix2.y_axis).extend(1.0).normalize();

        [DVec3::Z, from_outside].into_iter().any(|view| {
            let is_hidden_by = |obstacle: &TriangleTree| {
                samples.iter().any(|at| obstacle.first_hit(at.extend(self.height()), view, f64::INFINITY).is_some())
            };
            !self.obstacles().into_iter().any(is_hidden_by)
        })
    }

    fn obstacles(&self) -> [&TriangleTree; 2] {
        [self.site.tree(), &self.supports]
    }
}

/// Points at equal distances round a ring.
fn stations_along(ring: &[DVec2], step: f64) -> Vec<DVec2> {
    let mut stations = Vec::new();
    let mut next = 0.0;
    for edge in ring_edges(ring) {
        let length = edge.direction().length();
        while next < length {
            stations.push(edge.from.lerp(edge.to, next / length));
            next += step;
        }
        next -= length;
    }
    stations
}
