//! Buttresses, for the posts that have too few neighbours to steady them.
//!
//! A buttress is a wall from the post down to a prop, which is a short post with no tooth on top.
//!
//! ```text
//!   ╿
//!   │╲
//!   │ ╲
//!   │  ╲
//!   │_╱╲▌ prop
//! ```

use super::grips::{FreeRun, Grip, Gripped};
use super::post::{Post, Shaft};
use super::room::Room;
use super::route::{Girth, bearings, post_down_from};
use super::tuning::{BUTTRESS_REACH, BUTTRESS_SLOPE, FREE_RUN_WORTH_ROOM, LEAST_WALL_HEIGHT};
use super::wall::Wall;
use glam::DVec2;

pub struct Buttress {
    pub wall: Wall,
    pub prop: Post,
    pub grip: Grip,
}

/// A buttress that helps where the shaft is least steady, if it needs one and there is room.
pub fn buttress_for(room: &Room<'_>, gripped: &Gripped) -> Option<Buttress> {
    let run = gripped.free_run()?;
    let shaft = gripped.shaft;

    // Square to a wall that is there already is best. Otherwise, the shadow is deepest away from its edge.
    let first = gripped.walls_at(run.middle()).next().map_or_else(|| room.inwards_at(shaft.at), DVec2::perp);
    let mut directions: Vec<DVec2> =
        bearings(first).filter(|&direction| gripped.would_be_steadied_by(direction)).collect();
    directions.sort_by(|a, b| b.dot(first).abs().total_cmp(&a.dot(first).abs()));

    let full_reach = BUTTRESS_SLOPE * (run.top - shaft.bottom);
    let reaches =
        [full_reach, full_reach / 2.0, 0.0].map(|reach| reach.clamp(*BUTTRESS_REACH.start(), *BUTTRESS_REACH.end()));
    let mut offsets: Vec<DVec2> =
        reaches.iter().flat_map(|&reach| directions.iter().map(move |&direction| direction * reach)).collect();

    // Those within the shadow come first, in their order, and then the others by the room that they take.
    let half_width = Girth::full(room).width / 2.0;
    let beyond_shadow = |offset: &DVec2| (room.beyond_shadow(shaft.at + *offset) + half_width).max(0.0);
    offsets.sort_by(|a, b| beyond_shadow(a).total_cmp(&beyond_shadow(b)));
    if run.length() < FREE_RUN_WORTH_ROOM {
        offsets.retain(|offset| beyond_shadow(offset) == 0.0 && !room.takes_room_between(shaft.at, shaft.at + *offset));
    }

    offsets.into_iter().find_map(|offset| buttress_towards(room, shaft, run, offset))
}

fn buttress_towards(room: &Room<'_>, shaft: Shaft, run: FreeRun, offset: DVec2) -> Option<Buttress> {
    let girth = Girth::full(room);
    let direction = offset.normalize();

    // The prop's place is reached from the shaft, which shows that it is not within the part.
    let start = shaft.at.extend(run.middle());
    let above_prop = start + offset.extend(0.0);
    if !room.is_clear(start, above_prop, girth.radius()) {
        return None;
    }
    let mut prop = post_down_from(room, above_prop, girth, direction)?;
    let mut prop_shaft = prop.shaft?;

    // A post that leaves no mark with its own foot is not worth one from a prop.
    if shaft.is_on_the_platform() && !prop_shaft.is_on_the_platform() {
        return None;
    }

    // The prop is cut down to what the wall needs, which is more if the wall has to arch.
    let arch = if shaft.is_on_the_platform() { 0.0 } else { offset.length() };
    let needed = prop_shaft.bottom.max(shaft.bottom) + arch + 2.0 * LEAST_WALL_HEIGHT;
    prop_shaft.top = prop_shaft.top.min(needed);
    prop.sections[0].centre.z = prop_shaft.top;

    let wall = Wall::between(room, shaft, prop_shaft)?;

    // A buttress tapers as the bending in its post does, so it counts all the way up its edge.
    let heights = wall.heights_at_start();
    heights.contains(&run.middle()).then_some(Buttress { wall, prop, grip: Grip { direction, heights } })
}
