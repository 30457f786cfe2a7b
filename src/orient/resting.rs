//! Directions in which a part rests on a face of its convex hull, found without building the hull.
//!
//! The part is dropped on the platform, with its centre at the origin. It lands on its lowest vertex, tips towards its
//! centre until a second vertex lands, and then tips about those two until a third does. If the centre is not above
//! that triangle, the part rolls on over the edge that the centre lies beyond. As with a die, large faces are the most
//! likely to end up underneath.
//!
//! ```text
//!          ○ centre
//!                      ● the vertex with the least rise / run lands next
//!                      ┆ rise
//!   ───●───────────────┴─── platform
//!    pivot     run  →
//! ```

use super::seeds::distinct;
use super::tuning::{DROPS, MOST_ROLLS};
use crate::geometry::{Mesh, spread};
use glam::DVec3;
use rayon::prelude::*;

/// A point whose run is less than this share of the pivot's distance from the centre is on the hinge, and cannot land.
const ON_THE_HINGE: f64 = 1e-6;

/// Where tipping ends.
struct Landing {
    point: DVec3,
    up: DVec3,
}

/// The directions in which a mesh comes to rest when it is dropped from all sides. Its centre must be the origin.
pub fn directions(mesh: &Mesh) -> Vec<DVec3> {
    let at_rest: Vec<DVec3> = spread(DROPS).filter_map(|up| after_drop(&mesh.vertices, up)).collect();
    distinct(at_rest)
}

/// Which way is up once the points, dropped with this direction up, have come to rest. Returns `None` if they balance
/// on a point, or have no three to rest on.
pub fn after_drop(points: &[DVec3], up: DVec3) -> Option<DVec3> {
    let lowest = *points.iter().min_by(|a, b| a.dot(up).total_cmp(&b.dot(up)))?;
    let towards_centre = (-lowest).reject_from_normalized(up).try_normalize()?;
    let second = tip(points, lowest, up, towards_centre)?;

    let mut hinge = [lowest, second.point];
    let mut up = second.up;
    for _ in 0..MOST_ROLLS {
        let [a, b] = hinge;
        let across_hinge = up.cross(b - a).try_normalize()?;
        // The centre is the origin, so it lies at −a from the hinge.
        let towards_centre = across_hinge * -across_hinge.dot(a).signum();
        let c = tip(points, a, up, towards_centre)?.point;

        // Up is the side of the triangle on which the centre is.
        let normal = (b - a).cross(c - a).try_normalize()?;
        up = normal * -normal.dot(a).signum();

        // The part has tipped from the hinge towards its centre, so only the two new edges need be tried.
        let has_centre_beyond = |&[from, to]: &[DVec3; 2]| (to - from).cross(-from).dot(normal) < 0.0;
        match [[b, c], [c, a]].into_iter().find(has_centre_beyond) {
            Some(edge) => hinge = edge,
            None => break,
        }
    }
    Some(up)
}

/// Tips the points about `pivot`, in the level direction `towards`, until one of them lands.
fn tip(points: &[DVec3], pivot: DVec3, up: DVec3, towards: DVec3) -> Option<Landing> {
    let least_run = ON_THE_HINGE * pivot.length();

    let mut first_to_land = None;
    let mut least_slope = f64::INFINITY;
    for &point in points {
        let run = (point - pivot).dot(towards);
        let rise = (point - pivot).dot(up);
        if run > least_run && rise < least_slope * run {
            first_to_land = Some(point);
            least_slope = rise / run;
        }
    }

    Some(Landing { point: first_to_land?, up: (up - towards * least_slope).try_normalize()? })
}
