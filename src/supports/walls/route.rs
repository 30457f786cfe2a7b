//! The way from a point on the part down to something that a post can stand on.
//!
//! A tooth leaves its point straight down, or leaning. It may go on as an arm, and then the shaft drops to the platform
//! or to the part. Each way has a cost, most of which is known before any ray is cast. So they are tried from the
//! cheapest on, and under an open ceiling the first is taken.

use super::post::{Post, Section, Shaft};
use super::room::Room;
use super::tuning::{
    ARM_SHARES, BEARINGS, COST_OF_LEAVING_THE_SHADOW, COST_OF_STANDING_ON_THE_PART, GAP, LEANS, TIGHT_GAP, TOOTH_SEAT,
};
use crate::supports::site::Point;
use glam::{DVec2, DVec3};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

/// A ray starts this far, in mm, off the surface, so as not to meet the triangle that it leaves.
const OFF_THE_SURFACE: f64 = 0.01;

/// How wide a post is, and how far it keeps from the part.
#[derive(Clone, Copy)]
pub struct Girth {
    pub width: f64,
    gap: f64,
}

impl Girth {
    /// Wider than the tip, so that a post breaks away at the part and nowhere else.
    pub fn full(room: &Room<'_>) -> Self {
        Self { width: room.style().tip_width + room.style().wall_thickness, gap: GAP }
    }

    fn tight(room: &Room<'_>) -> Self {
        Self { width: room.style().tip_width, gap: TIGHT_GAP }
    }

    /// The radius of the ball that has to pass along the post's axis.
    pub fn radius(self) -> f64 {
        self.width * FRAC_1_SQRT_2 + self.gap
    }

    fn at(self, centre: DVec3) -> Section {
        Section { centre, width: self.width }
    }
}

/// One way to leave a point.
#[derive(Clone, Copy)]
struct Departure {
    /// A unit vector that points down, at 45° at the most.
    direction: DVec3,
    /// The length of the tooth and its arm together.
    length: f64,
    facing: DVec2,
    cost: f64,
}

/// The cheapest post that holds `point`, if any can.
pub fn post_under(room: &Room<'_>, point: Point) -> Option<Post> {
    let departures = departures_from(room, point);
    [Girth::full(room), Girth::tight(room)].into_iter().find_map(|girth| cheapest(room, point.at, &departures, girth))
}

/// The ways to leave a point, from the cheapest to the dearest.
fn departures_from(room: &Room<'_>, point: Point) -> Vec<Departure> {
    let style = room.style();
    let downhill = point.normal.truncate().try_normalize().unwrap_or(DVec2::X);
    let half_width = Girth::full(room).width / 2.0;

    let mut departures = Vec::new();
    let mut offer = |facing: DVec2, degrees: f64, length: f64| {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let direction = (facing * sine).extend(-cosine);
        if direction.dot(point.normal) <= 0.0 {
            return;
        }

        let reach = length * sine;
        let beyond_shadow = room.beyond_shadow(point.at.truncate() + facing * reach) + half_width;
        let cost = reach + COST_OF_LEAVING_THE_SHADOW * beyond_shadow.max(0.0);
        departures.push(Departure { direction, length, facing, cost });
    };

    offer(downhill, 0.0, style.tip_length);
    let arms = ARM_SHARES.map(|share| share * style.longest_branch);
    for facing in bearings(downhill) {
        for degrees in LEANS {
            offer(facing, degrees, style.tip_length);
        }
        for &length in arms.iter().filter(|&&length| length > style.tip_length) {
            offer(facing, LEANS[LEANS.len() - 1], length);
        }
    }

    departures.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    departures
}

fn cheapest(room: &Room<'_>, contact: DVec3, departures: &[Departure], girth: Girth) -> Option<Post> {
    let mut best = None;
    let mut least_cost = f64::INFINITY;

    for &departure in departures {
        if departure.cost >= least_cost {
            break;
        }
        let Some(post) = follow(room, contact, departure, girth) else { continue };

        let stands_on_the_part = post.sections.last().is_some_and(|foot| foot.centre.z > 0.0);
        let cost = departure.cost + if stands_on_the_part { COST_OF_STANDING_ON_THE_PART } else { 0.0 };
        if cost < least_cost {
            least_cost = cost;
            best = Some(post);
        }
    }
    best
}

/// The post that leaves `contact` in this way, unless the part is in its path.
fn follow(room: &Room<'_>, contact: DVec3, departure: Departure, girth: Girth) -> Option<Post> {
    let Departure { direction, length, facing, .. } = departure;
    let tip_length = room.style().tip_length;
    let tip = tip_in(room, contact, direction);

    // Where there is no room for two teeth, a pin crosses the gap.
    let to_platform = contact.z / -direction.z;
    let start = contact + direction * OFF_THE_SURFACE;
    if let Some(hit) = room.ray(start, contact + direction * to_platform.min(2.0 * tip_length)) {
        let foot = tip_in(room, hit.at, -direction);
        let middle = Section { centre: contact.midpoint(hit.at), width: tip.width };
        let is_clear = [contact, hit.at].into_iter().all(|end| is_tooth_clear(room, end, tip.width, middle, facing));
        return (is_clear && !hit.is_kept_free).then(|| Post { sections: vec![tip, foot], facing, shaft: None });
    }

    // So near the platform, the tooth alone reaches it.
    if to_platform <= tip_length {
        let foot =
            Section { centre: (contact + direction * to_platform).with_z(0.0), width: girth.width.max(tip.width) };
        let is_clear = tip.centre.z > 0.0 && is_tooth_clear(room, contact, tip.width, foot, facing);
        return is_clear.then(|| Post { sections: vec![tip, foot], facing, shaft: None });
    }

    let root = Section { centre: contact + direction * tip_length, width: girth.width.max(tip.width) };
    let elbow = contact + direction * length;
    if elbow.z <= 0.0
        || !is_tooth_clear(room, contact, tip.width, root, facing)
        || !room.is_clear(root.centre, elbow, girth.radius())
    {
        return None;
    }

    let mut post = post_down_from(room, elbow, girth, facing)?;
    post.sections.splice(0..0, [tip, root]);
    Some(post)
}

/// A post with no tooth on top, from `top` down to the platform or to the part.
pub fn post_down_from(room: &Room<'_>, top: DVec3, girth: Girth, facing: DVec2) -> Option<Post> {
    let post = |knee: DVec3, foot: Option<Section>| Post {
        sections: [girth.at(top), girth.at(knee)].into_iter().chain(foot).collect(),
        facing,
        shaft: Some(Shaft { at: top.truncate(), bottom: knee.z, top: top.z }),
    };

    let lowest = top.with_z(room.height_reached(top, 0.0, girth.radius()));
    if lowest.z <= 0.0 {
        return Some(post(lowest, None));
    }

    // The foot goes straight down if it can. On a steep face it leans into the slope.
    let tip_length = room.style().tip_length;
    let leaning = bearings(facing).map(|bearing| bearing.extend(-1.0).normalize());
    for direction in [DVec3::NEG_Z].into_iter().chain(leaning) {
        let end = lowest + direction * (tip_length + girth.radius());
        let Some(hit) = room.ray(lowest, end).filter(|hit| !hit.is_kept_free) else { continue };

        let full_length = (hit.at.z + tip_length).clamp(lowest.z, top.z);
        let knee = if direction == DVec3::NEG_Z { top.with_z(full_length) } else { lowest };
        let foot = tip_in(room, hit.at, -direction);
        if foot.centre.z > 0.0 && is_tooth_clear(room, hit.at, foot.width, girth.at(knee), facing) {
            return Some(post(knee, Some(foot)));
        }
    }
    None
}

/// Unit vectors all round, from `first` on.
pub fn bearings(first: DVec2) -> impl Iterator<Item = DVec2> {
    (0..BEARINGS).map(move |bearing| DVec2::from_angle(TAU * bearing as f64 / BEARINGS as f64).rotate(first))
}

/// The end, within the part, of a tooth that leaves `contact` along the unit vector `direction`.
fn tip_in(room: &Room<'_>, contact: DVec3, direction: DVec3) -> Section {
    let style = room.style();

    // A tip stops half way through a thin part, or it would show on the other side.
    let far_side = room.ray(contact - direction * OFF_THE_SURFACE, contact - direction * 2.0 * style.tip_depth);
    let depth = far_side.map_or(style.tip_depth, |hit| hit.at.distance(contact) / 2.0);

    // A level cut through a leaning tooth is wider than the tooth is thick.
    let centre = contact - direction * depth;
    Section { centre: centre.with_z(centre.z.max(0.0)), width: style.tip_width / direction.z.abs() }
}

/// Whether a tooth is clear of the part from the end of its seat to its root. Rays run round it there, and along its
/// edges.
fn is_tooth_clear(room: &Room<'_>, contact: DVec3, tip_width: f64, root: Section, facing: DVec2) -> bool {
    let length = contact.distance(root.centre);
    let lean = (root.centre - contact).normalize_or_zero();
    if room.ray(contact + lean * OFF_THE_SURFACE, root.centre).is_some() {
        return false;
    }

    // The seat is measured in height, since that is how far the tooth and the part are cured as one.
    let height = length * lean.z.abs();
    if height < TOOTH_SEAT / 2.0 {
        return true;
    }
    let share = (TOOTH_SEAT / height).min(1.0);
    let seat_width = tip_width + (root.width - tip_width) * share;
    let seat = Section { centre: contact.lerp(root.centre, share), width: seat_width + 2.0 * TIGHT_GAP };
    let root = Section { width: root.width + 2.0 * TIGHT_GAP, ..root };

    let mut edges = seat.corners(facing).into_iter().zip(root.corners(facing));
    edges.all(|(from, to)| room.ray(seat.centre, from).is_none() && room.ray(from, to).is_none())
}
