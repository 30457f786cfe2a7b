//! Which feet the raft joins.
//!
//! Near neighbours are joined unless a third foot lies between them, which makes a net. Then the pieces of that net are
//! joined by the shortest straps that stay in the part's shadow, as in Kruskal's spanning tree.

use super::room::{Foot, Room};
use crate::geometry::{DisjointSets, Segment};
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::GeomWithData;

/// Each foot is tried with so many of its nearest.
const NEIGHBOURS: usize = 12;

/// Where the shadow curves between two pieces, a strap goes by way of places this many widths of a foot apart.
const WAYPOINT_SPACING: f64 = 1.0;

/// A huge shadow has no more waypoints than about this.
const MOST_WAYPOINTS: f64 = 10_000.0;

/// Two places that a strap could join, by their indices.
#[derive(Clone, Copy)]
struct Link {
    ends: [usize; 2],
    length: f64,
}

pub fn straps(feet: &[Foot], room: &Room<'_>) -> Vec<Segment> {
    let mut places: Vec<DVec2> = feet.iter().map(|foot| foot.at).collect();
    let mut pieces = DisjointSets::new(feet.len());
    let mut chosen = Vec::new();

    let mut linked = vec![Vec::new(); feet.len()];
    for link in links(&places, room) {
        let [one, other] = link.ends;
        let is_apart = pieces.root(one as u32) != pieces.root(other as u32);
        // The links come shortest first, so a foot that has had one with both lies between them.
        let is_bypassed = linked[one].iter().any(|third| linked[other].contains(third));
        if is_apart || (!is_bypassed && link.length <= room.style.longest_branch) {
            pieces.join(one as u32, other as u32);
            chosen.push(link);
        }
        linked[one].push(other);
        linked[other].push(one);
    }

    if (0..feet.len() as u32).any(|foot| pieces.root(foot) != 0) {
        places.extend(waypoints(room));
        chosen.extend(detours(&places, feet.len(), &mut pieces, room));
    }
    chosen.iter().map(|link| Segment { from: places[link.ends[0]], to: places[link.ends[1]] }).collect()
}

/// The links between near places that keep to the shadow about as well as their ends do, shortest first.
fn links(places: &[DVec2], room: &Room<'_>) -> Vec<Link> {
    let numbered = places.iter().enumerate().map(|(index, at)| GeomWithData::new(at.to_array(), index));
    let tree = RTree::bulk_load(numbered.collect());

    let mut links = Vec::new();
    for (one, at) in places.iter().enumerate() {
        for other in tree.nearest_neighbor_iter(at.to_array()).take(NEIGHBOURS + 1).map(|place| place.data) {
            links.push(Link { ends: [one.min(other), one.max(other)], length: at.distance(places[other]) });
        }
    }
    links.sort_by(|a, b| a.length.total_cmp(&b.length).then(a.ends.cmp(&b.ends)));
    links.dedup_by_key(|link| link.ends);

    links.retain(|link| {
        let [from, to] = link.ends.map(|end| places[end]);
        let width = room.style.pillar_width;
        let depth = room.depth(from).min(room.depth(to));

        // No straight strap can follow a thin, curved wall, whose feet would hold poorly on their own.
        let least_depth = if depth < width / 2.0 { depth - width } else { width / 4.0 };
        link.ends[0] != link.ends[1] && room.is_shaded(from, to, least_depth)
    });
    links
}

/// Places in the shadow that a strap may bend at: the nodes of a grid, each moved inwards if it is near the edge.
fn waypoints(room: &Room<'_>) -> Vec<DVec2> {
    let bounds = room.shadow.bounds();
    let step =
        (WAYPOINT_SPACING * room.style.foot_width).max((bounds.size().element_product() / MOST_WAYPOINTS).sqrt());
    let counts = (bounds.size() / step).ceil().as_uvec2();

    let mut waypoints = Vec::new();
    for row in 0..counts.y {
        for column in 0..counts.x {
            let node = bounds.min + (DVec2::new(column.into(), row.into()) + 0.5) * step;
            if room.depth(node) > -step / 2.0 {
                let depths = [room.style.foot_width / 2.0, room.style.pillar_width / 2.0];
                waypoints.extend(depths.into_iter().find_map(|depth| room.moved_to_depth(node, depth)));
            }
        }
    }
    waypoints
}

/// The links of short paths between the pieces, after Mehlhorn's approximation of a Steiner tree (1988).
///
/// The first `foot_count` places are the feet. Each other place belongs to the foot that it has the shortest path to, and
/// two pieces are joined across the best link between places that belong to them.
fn detours(places: &[DVec2], foot_count: usize, pieces: &mut DisjointSets, room: &Room<'_>) -> Vec<Link> {
    let links = links(places, room);
    let paths = paths_to_feet(&links, places.len(), foot_count);

    let mut crossings = Vec::new();
    for link in links {
        if let [Some(one), Some(other)] = link.ends.map(|end| paths[end]) {
            crossings.push((one.length + link.length + other.length, link, [one.foot, other.foot]));
        }
    }
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut chosen = Vec::new();
    for (_, link, [one, other]) in crossings {
        if pieces.root(one) == pieces.root(other) {
            continue;
        }
        pieces.join(one, other);
        chosen.push(link);
        for mut place in link.ends {
            while let Some(Path { next: Some(next), .. }) = paths[place] {
                chosen.push(Link { ends: [place, next], length: places[place].distance(places[next]) });
                place = next;
            }
        }
    }
    chosen
}

/// The shortest way from a place to any foot.
#[derive(Clone, Copy)]
struct Path {
    foot: u32,
    length: f64,
    next: Option<usize>,
}

/// Each place's path, by the method of Bellman and Ford.
fn paths_to_feet(links: &[Link], place_count: usize, foot_count: usize) -> Vec<Option<Path>> {
    let mut paths: Vec<_> = (0..foot_count as u32).map(|foot| Some(Path { foot, length: 0.0, next: None })).collect();
    paths.resize(place_count, None);

    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for link in links {
            for [from, to] in [link.ends, [link.ends[1], link.ends[0]]] {
                let Some(onward) = paths[to] else { continue };
                let length = onward.length + link.length;
                if paths[from].is_none_or(|known| length < known.length) {
                    paths[from] = Some(Path { foot: onward.foot, length, next: Some(to) });
                    has_changed = true;
                }
            }
        }
    }
    paths
}
