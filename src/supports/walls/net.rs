//! Which posts are joined by walls.
//!
//! Neighbours are joined from the nearest to the farthest, unless a wall already leaves either in much the same
//! direction. That makes a net of cells. Posts that are still not steady then take any wall that helps, and last of all
//! get buttresses.

use super::buttress::buttress_for;
use super::grips::{Grip, Gripped};
use super::post::{Post, Shaft};
use super::room::Room;
use super::route::Girth;
use super::tuning::{LONGEST_WALL_SPACINGS, MOST_BUTTRESSES, NEIGHBOURS, WALLS_APART};
use super::wall::Wall;
use crate::monitor::Monitor;
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::GeomWithData;

#[derive(Debug)]
pub struct Net {
    pub shafts: Vec<Gripped>,
    pub walls: Vec<Wall>,
    /// The short posts at the outer ends of buttresses.
    pub props: Vec<Post>,
}

impl Net {
    /// Returns `None` if it is stopped.
    pub fn between(room: &Room<'_>, shafts: &[Shaft], monitor: &Monitor) -> Option<Self> {
        let gripped = shafts.iter().map(|&shaft| Gripped { shaft, grips: Vec::new() }).collect();
        let mut net = Self { shafts: gripped, walls: Vec::new(), props: Vec::new() };

        let mut passed_over = Vec::new();
        for pair in neighbours(room, shafts) {
            if monitor.is_stopped() {
                return None;
            }
            if net.is_crowded(pair) { passed_over.push(pair) } else { net.join(room, pair) }
        }

        for pair in passed_over {
            if pair.iter().any(|&end| net.shafts[end].would_be_steadied_by(net.direction_of(pair))) {
                net.join(room, pair);
            }
        }

        for index in 0..shafts.len() {
            if monitor.is_stopped() {
                return None;
            }
            net.buttress(room, index);
        }
        Some(net)
    }

    fn direction_of(&self, [from, to]: [usize; 2]) -> DVec2 {
        (self.shafts[to].shaft.at - self.shafts[from].shaft.at).normalize()
    }

    /// Whether a wall leaves either shaft in nearly the direction of the other, half way up what they have in common.
    fn is_crowded(&self, pair: [usize; 2]) -> bool {
        let [from, to] = pair.map(|end| &self.shafts[end]);
        let height = from.shaft.bottom.max(to.shaft.bottom).midpoint(from.shaft.top.min(to.shaft.top));

        let direction = self.direction_of(pair);
        let cosine = WALLS_APART.to_radians().cos();
        from.walls_at(height).any(|wall| wall.dot(direction) > cosine)
            || to.walls_at(height).any(|wall| wall.dot(-direction) > cosine)
    }

    /// Builds a wall between two shafts, if there is room for one within the shadow.
    fn join(&mut self, room: &Room<'_>, pair: [usize; 2]) {
        let [from, to] = pair.map(|end| self.shafts[end].shaft);
        if room.takes_room_between(from.at, to.at) {
            return;
        }
        let Some(wall) = Wall::between(room, from, to) else { return };

        let direction = self.direction_of(pair);
        let [at_start, at_end] = wall.grips();
        self.shafts[pair[0]].grips.push(Grip { direction, heights: at_start });
        self.shafts[pair[1]].grips.push(Grip { direction: -direction, heights: at_end });
        self.walls.push(wall);
    }

    fn buttress(&mut self, room: &Room<'_>, index: usize) {
        for _ in 0..MOST_BUTTRESSES {
            let Some(buttress) = buttress_for(room, &self.shafts[index]) else { return };

            self.shafts[index].grips.push(buttress.grip);
            self.walls.push(buttress.wall);
            self.props.push(buttress.prop);
        }
    }
}

/// The pairs of shafts that a wall might join, from the nearest to the farthest.
fn neighbours(room: &Room<'_>, shafts: &[Shaft]) -> Vec<[usize; 2]> {
    let places = shafts.iter().enumerate().map(|(index, shaft)| GeomWithData::new(shaft.at.to_array(), index));
    let tree = RTree::bulk_load(places.collect());

    let length = |[from, to]: [usize; 2]| shafts[from].at.distance(shafts[to].at);
    let lengths = Girth::full(room).width..=LONGEST_WALL_SPACINGS * room.style().spacing;

    let mut pairs = Vec::new();
    for (index, shaft) in shafts.iter().enumerate() {
        // The nearest of all is the shaft itself.
        let nearest = tree.nearest_neighbor_iter(shaft.at.to_array()).take(NEIGHBOURS + 1);
        let candidates = nearest.map(|other| [index.min(other.data), index.max(other.data)]);
        pairs.extend(candidates.filter(|&pair| lengths.contains(&length(pair))));
    }

    pairs.sort_by(|&a, &b| length(a).total_cmp(&length(b)).then(a.cmp(&b)));
    pairs.dedup();
    pairs
}
