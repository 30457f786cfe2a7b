//! The values that shape pillars and rafts, beside those that the operator sets in a style. Lengths are in mm.

/// A support keeps this far from the part, so that stray light does not fuse the two.
pub const GAP: f64 = 0.4;
/// Where there is no other way, a slim support keeps only this far.
pub const TIGHT_GAP: f64 = 0.15;
/// A slim support has this share of a pillar's width.
pub const SLIM_SHARE: f64 = 0.6;

/// A tip leaves the surface within the angle of this cosine, 53°, of the normal. A flatter one would leave a long scar.
pub const LEAST_TIP_COSINE: f64 = 0.6;
/// A tip may have these shares of its length: a short one fits under a low part, and a long one into a groove.
pub const TIP_LENGTHS: [f64; 3] = [0.5, 1.0, 1.75];
/// A tip goes no deeper than this share of the part's thickness.
pub const DEEPEST_SHARE: f64 = 0.5;
/// So many of a point's best tips are tried for a way down.
pub const TIPS_TRIED: usize = 4;
/// A tip that stands right on the floor has there a radius of at most this share of its length.
pub const STUB_FLARE: f64 = 0.3;

/// Branches are tried in this many directions,
pub const HEADINGS: usize = 12;
/// and at these shares of their greatest reach.
pub const REACHES: [f64; 7] = [0.07, 0.14, 0.25, 0.4, 0.6, 0.8, 1.0];

// Choices are compared by a cost, whose unit is one mm of pillar.

/// The cost of a tip that leans one radian from the normal.
pub const COST_OF_LEAN: f64 = 3.0;
/// The cost of a tip that does not have the style's length.
pub const COST_OF_ODD_LENGTH: f64 = 4.0;
/// The cost of each mm outside the part's shadow, which takes room from other parts.
pub const COST_OF_STRAYING: f64 = 40.0;
/// The cost of each mm by which a foot's radius has to be cut.
pub const COST_OF_SMALL_FOOT: f64 = 4.0;
/// The cost of each mm that a branch reaches sideways, since it is bent where a pillar is only pulled.
pub const COST_OF_REACH: f64 = 1.5;
/// The cost of a foot, with its share of the raft.
pub const COST_OF_FOOT: f64 = 3.0;

/// Pillars are shared only once the part has this many feet.
pub const LEAST_FEET: usize = 6;
/// The least radius of a foot, in radii of its pillar. Under a thinner part than that, it leaves the shadow.
pub const LEAST_FOOT: f64 = 1.4;

/// A pillar is braced if it has a free stretch of more than this many widths. PrusaSlicer's limit is 15 mm.
pub const MOST_SLENDER: f64 = 15.0;
/// However thin it is, it may have a free stretch of this length. Otherwise its braces would be past counting.
pub const LEAST_FREE_LENGTH: f64 = 8.0;
/// A pillar is braced to no more than this many others.
pub const MOST_PARTNERS: usize = 3;
/// A pillar with no neighbour gets a companion at one of these distances, in widths,
pub const COMPANION_DISTANCES: [f64; 3] = [4.0, 6.0, 2.5];
/// which reaches up one of these shares of the free stretch.
pub const COMPANION_HEIGHTS: [f64; 3] = [1.0, 0.8, 0.6];
/// One that cannot be braced at all is thickened by the first of these factors that there is room for.
pub const THICKENINGS: [f64; 3] = [2.0, 1.6, 1.3];

/// There is a raft only if this much is left between it and the part, for the tips.
pub const LEAST_HEADROOM: f64 = 1.0;
/// The raft's edge is bevelled at 45° over this share of its thickness.
pub const BEVEL_SHARE: f64 = 0.7;
/// A foot is sunk into the raft by this share of the raft's thickness.
pub const SUNK_SHARE: f64 = 0.2;
/// The pads round a few feet are widened to have this area between them, in mm², as far as the shadow has room.
pub const LEAST_PAD_AREA: f64 = 150.0;
/// A raft has no hole of less than this, in mm², since it would only trap resin.
pub const LEAST_RAFT_HOLE: f64 = 4.0;
/// Outlines are simplified by this much, which is less than a pixel.
pub const OUTLINE_TOLERANCE: f64 = 0.03;
