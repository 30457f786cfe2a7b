//! Points under steep faces, which carry themselves but would let a leaning part swing.
//!
//! A point steadies what is above it within a radius that widens with the height. From the bottom up, each underside
//! that no point steadies gets one.

use super::undersides::Undersides;
use crate::supports::site::Point;
use crate::supports::tuning::{MOST_POINTS, RADIUS_BY_HEIGHT, SPACING_OF_THOSE_RADII, STEADIED_RADII};
use glam::DVec3;
use rstar::RTree;
use rstar::primitives::GeomWithData;

pub fn steady(undersides: &Undersides<'_>, points: &mut Vec<Point>) {
    let cells = &undersides.cells;
    let spacing = undersides.site.style.spacing;
    let scale = STEADIED_RADII * spacing / SPACING_OF_THOSE_RADII;
    let widest = scale * radius_at(f64::INFINITY);

    // The tree is of the points as seen from above.
    let entry_for = |point: &Point| GeomWithData::new(point.at.truncate().to_array(), point.at);
    let mut tree = RTree::bulk_load(points.iter().map(entry_for).collect());

    // A point that is a little higher will hold the place before it has grown into much.
    let steadies = |point: DVec3, place: DVec3| {
        let height = place.z - point.z;
        height > -spacing / 2.0 && point.truncate().distance(place.truncate()) <= scale * radius_at(height)
    };

    for span in cells.sorted_by(|span| span.first) {
        if !undersides.is_easy_to_reach(span) || points.len() >= MOST_POINTS {
            continue;
        }

        let place = cells.foot_of(&cells[span]);
        let is_steadied = tree
            .locate_within_distance(place.truncate().to_array(), widest * widest)
            .any(|point| steadies(point.data, place));
        if !is_steadied {
            let point = undersides.point_under_cell(span);
            tree.insert(entry_for(&point));
            points.push(point);
        }
    }
}

/// Reads between the rows of the table, and takes its ends for what lies beyond them.
fn radius_at(height: f64) -> f64 {
    let [_, mut radius] = RADIUS_BY_HEIGHT[0];
    for &[[low, low_radius], [high, high_radius]] in RADIUS_BY_HEIGHT.array_windows() {
        radius += (high_radius - low_radius) * ((height - low) / (high - low)).clamp(0.0, 1.0);
    }
    radius
}
