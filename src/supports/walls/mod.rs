//! Supports for a machine with a recoater: a net of thin walls that stands right on the platform.
//!
//! Each point gets a post, with a tooth that breaks away from the part. Walls join the posts into cells, and stop a
//! tooth's length short of the part. Notches, windows and that gap let the resin out of every cell.
//!
//! ```text
//!    ╲▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁╱    part
//!     ╿___╿___╿___╿___╿     teeth
//!     │ ◊ │ ◊ │ ◊ │ ◊ │     walls, with windows
//!     │_∧_│_∧_│_∧_│_∧_│     and notches
//!   ═════════════════════   platform
//! ```
//!
//! | File | Job |
//! |---|---|
//! | `route` | Finds the way for each `post` |
//! | `net` | Chooses the pairs that get a `wall`, and adds a `buttress` where their `grips` are too few |
//! | `room` | Tells them all where the part and its shadow are |

mod buttress;
mod grips;
mod net;
mod post;
mod room;
mod route;
#[cfg(test)]
mod tests;
mod tuning;
mod wall;

use super::site::{Built, Point, Site};
use crate::geometry::Mesh;
use crate::job::Contact;
use crate::monitor::Monitor;
use net::Net;
use post::{Post, Shaft};
use rayon::prelude::*;
use room::Room;

/// Builds supports up to the points. Returns `None` if it is stopped.
pub fn build(site: &Site<'_>, points: &[Point], monitor: &Monitor) -> Option<Built> {
    let room = Room::new(site);
    let route = |&point: &Point| (!monitor.is_stopped()).then(|| route::post_under(&room, point));
    let routed: Vec<Option<Post>> = points.par_iter().map(route).collect::<Option<_>>()?;

    let mut built = Built::default();
    let mut posts = Vec::new();
    for (index, (point, post)) in points.iter().zip(routed).enumerate() {
        match post {
            Some(post) => {
                built.contacts.push(Contact { at: point.at, is_the_operators: point.is_the_operators });
                posts.push(post);
            }
            None => built.unreached.push(index),
        }
    }

    let shafts: Vec<Shaft> = posts.iter().filter_map(|post| post.shaft).collect();
    let net = Net::between(&room, &shafts, monitor)?;

    let walls: Vec<Mesh> = net.walls.par_iter().map(|wall| wall.shell(site.style.wall_thickness)).collect();
    built.frame = Mesh::joined(posts.iter().chain(&net.props).map(Post::shell).chain(walls));
    Some(built)
}
