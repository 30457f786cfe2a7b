//! The values that shape walls, besides those of the operator's style. Lengths are in mm.

/// Posts and walls keep this far from the part. Resin cures a little beyond the beam, and would close a narrower gap.
pub const GAP: f64 = 0.3;
/// In a slot too narrow for that, a post is only as wide as its tip and keeps this far from the part. So does a tooth.
pub const TIGHT_GAP: f64 = 0.1;
/// A tooth may run into a steep face for this length from its contact, and has to be clear of the part from there on.
pub const TOOTH_SEAT: f64 = 0.7;

/// The angles from the vertical, in degrees, at which a tooth may lean. Nothing flatter than the last holds itself up.
pub const LEANS: [f64; 2] = [22.5, 45.0];
/// A tooth is tried in this many directions round its point.
pub const BEARINGS: usize = 8;
/// The lengths of an arm that takes a post round an obstacle, as shares of the style's longest branch.
pub const ARM_SHARES: [f64; 3] = [0.35, 0.6, 1.0];

/// A route costs 1 for each mm between its point and its post, and this much if it leaves a second mark on the part.
pub const COST_OF_STANDING_ON_THE_PART: f64 = 4.5;
/// It costs this much for each mm that it reaches beyond the shadow, where it takes room from other parts.
pub const COST_OF_LEAVING_THE_SHADOW: f64 = 20.0;

/// A post looks for walls to this many of its nearest neighbours.
pub const NEIGHBOURS: usize = 12;
/// The longest wall, in spacings of the style.
pub const LONGEST_WALL_SPACINGS: f64 = 2.5;
/// Walls leave a post at least this many degrees apart, which makes cells of about four sides.
pub const WALLS_APART: f64 = 70.0;
/// Two walls that are this many degrees out of line steady a post against a blade from any side.
pub const CROSSING: f64 = 30.0;
/// A post may run this far without being steadied, which is about six times the width of a medium one.
pub const LONGEST_FREE_RUN: f64 = 5.0;

/// A buttress reaches out by this share of its height, or by half of that where there is less room.
pub const BUTTRESS_SLOPE: f64 = 0.25;
/// The least and the greatest reach of a buttress.
pub const BUTTRESS_REACH: std::ops::RangeInclusive<f64> = 1.5..=12.0;
/// A buttress leaves the shadow only for a post that would otherwise run free for this far.
pub const FREE_RUN_WORTH_ROOM: f64 = 15.0;
/// A post gets at most this many buttresses.
pub const MOST_BUTTRESSES: usize = 3;

/// The room for a wall is measured at places no farther apart than this, which leaves most of the gap between them.
pub const SOUNDING_STEP: f64 = 0.5;
/// A wall is nowhere less tall than this.
pub const LEAST_WALL_HEIGHT: f64 = 0.8;
/// The greatest height of the notch through which resin drains under a wall.
pub const NOTCH_HEIGHT: f64 = 1.5;
/// The wall that is left round a window.
pub const WINDOW_FRAME: f64 = 1.2;
/// The least and the greatest width of a window. It is twice as tall as it is wide.
pub const WINDOW_WIDTH: std::ops::RangeInclusive<f64> = 1.2..=4.0;
/// A taller wall spreads this many windows out, to save triangles.
pub const MOST_WINDOWS: usize = 8;
