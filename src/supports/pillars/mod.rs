//! Supports for bottom-up machines: tips, branches, pillars and braces, on a raft.
//!
//! The points are taken from the highest down, so that the tall pillars are there for the lower tips to share. Each gets
//! the first of these that it can:
//!
//! 1. a way to the floor that stays in the part's shadow, and so costs no room on the platform;
//! 2. a way down to the part itself, which costs a second scar;
//! 3. a way to the floor outside the shadow;
//! 4. any of those with a slim support, which keeps less far from the part.
//!
//! Supports may run through each other, which only stiffens them. So a support is measured against nothing but the part.

mod braces;
mod frame;
mod pin;
mod raft;
mod room;
mod route;
mod straps;
#[cfg(test)]
mod tests;
mod tip;
mod tuning;

use super::site::{Built, Point, Site};
use crate::job::Contact;
use crate::monitor::Monitor;
use frame::{Frame, Stem};
use room::{Gauge, Room};
use route::Router;
use rstar::RTree;
use tip::Tip;
use tuning::OUTLINE_TOLERANCE;

/// Builds supports up to the points. Returns `None` if it is stopped.
pub fn build(site: &Site<'_>, points: &[Point], monitor: &Monitor) -> Option<Built> {
    let room = Room::of(site);
    let mut frame = Frame::default();

    let mut waiting: Vec<usize> = (0..points.len()).collect();
    waiting.sort_by(|&a, &b| points[b].at.z.total_cmp(&points[a].at.z));

    // A point that has no way to the floor waits for the second round, by when there are more pillars to join.
    let mut tips = RTree::new();
    for find_stem in [stem_in_shadow, any_stem] {
        let mut left = Vec::new();
        for index in waiting {
            if monitor.is_stopped() {
                return None;
            }

            let point = &points[index];
            let place = point.at.to_array();
            if tips.locate_within_distance(place, (site.style.tip_width / 2.0).powi(2)).next().is_some() {
                // It lies on a tip that is there already.
                continue;
            }
            match find_stem(point, &room, &frame) {
                Some(stem) => {
                    frame.add(stem, &room);
                    tips.insert(place);
                }
                None => left.push(index),
            }
        }
        waiting = left;
    }
    braces::brace(&mut frame, &room, monitor)?;

    let mut unreached = waiting;
    unreached.sort_unstable();
    let held = points.iter().enumerate().filter(|(index, _)| unreached.binary_search(index).is_err());
    let contacts = held.map(|(_, point)| Contact { at: point.at, is_the_operators: point.is_the_operators }).collect();

    Some(Built { frame: frame.mesh(), raft: raft::raft(&frame.feet, &room, monitor)?, contacts, unreached })
}

fn stem_in_shadow(point: &Point, room: &Room<'_>, frame: &Frame) -> Option<Stem> {
    let gauge = Gauge::full(&room.style);
    let tips = Tip::best_at(point, room, gauge);
    let router = router_in_shadow(&tips, room, frame, gauge);

    tips.iter().find_map(|&tip| router.to_floor(tip)).or_else(|| pin::stub(point, room, gauge))
}

fn any_stem(point: &Point, room: &Room<'_>, frame: &Frame) -> Option<Stem> {
    [Gauge::full(&room.style), Gauge::slim(&room.style)].into_iter().find_map(|gauge| {
        let tips = Tip::best_at(point, room, gauge);
        let by = |router: &Router<'_>, way: fn(&Router<'_>, Tip) -> Option<Stem>| {
            tips.iter().find_map(|&tip| way(router, tip))
        };
        let confined = router_in_shadow(&tips, room, frame, gauge);
        let free = Router { most_straying: f64::INFINITY, ..confined };

        by(&confined, |router, tip| router.to_floor(tip))
            .or_else(|| confined.round_the_part(*tips.first()?))
            .or_else(|| pin::stub(point, room, gauge))
            .or_else(|| pin::pin(point, room, gauge))
            .or_else(|| by(&confined, |router, tip| router.to_part(tip)))
            .or_else(|| by(&free, |router, tip| router.to_floor(tip)))
            .or_else(|| by(&free, |router, tip| router.round_the_part(tip)))
    })
}

/// A router that strays from the shadow no further than the best of the tips has to.
fn router_in_shadow<'a>(tips: &[Tip], room: &'a Room<'a>, frame: &'a Frame, gauge: Gauge) -> Router<'a> {
    let straying = tips.first().map_or(0.0, |tip| room.fit(tip.elbow().truncate(), gauge).straying);
    Router { room, frame, gauge, most_straying: straying + OUTLINE_TOLERANCE }
}
