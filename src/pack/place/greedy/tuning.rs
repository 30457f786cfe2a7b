//! The tuning values of quick layouts.

/// How hard one search for a place looks.
#[derive(Clone, Copy, Debug)]
pub struct Thoroughness {
    /// The number of angles that are scanned.
    pub angles: usize,
    /// The number of poses that are settled.
    pub candidates: usize,
}

pub const USUAL_SEARCH: Thoroughness = Thoroughness { angles: 16, candidates: 2 };
/// This takes the place of the usual search when time is short.
pub const HURRIED_SEARCH: Thoroughness = Thoroughness { angles: 4, candidates: 1 };
pub const SEARCH_BEYOND_THE_END: Thoroughness = Thoroughness { angles: usize::MAX, candidates: 8 };
pub const SEARCH_OF_A_BARE_PLATE: Thoroughness = Thoroughness { angles: usize::MAX, candidates: 24 };

/// The pull towards the side from which a plate is loaded, in the units of `Search::gravity`.
pub const MAIN_GRAVITY: f32 = 8.0;
/// The weaker pull along that side, which fills each row from one end.
pub const CROSS_GRAVITY: f32 = 2.0;
/// The search beyond the end of a strip leaves this many raster cells between the part and all others.
pub const CELLS_BEYOND_THE_END: f64 = 2.0;

/// A part is tried while the footprints would cover no more than this share of the plate. It allows for rounding.
pub const FULL_PLATE: f64 = 1.001;

/// A part with this many copies to place is also tried as a grid.
pub const GRID_COPIES: u32 = 2;
/// A part with this many copies, and more than its grid holds, is tried as a lattice too.
pub const LATTICE_COPIES: u32 = 8;

/// With more different parts than this to choose from, trying each on every plate would take most of the time.
pub const MOST_PARTS_ALL_TRIED: usize = 500;
/// Once a plate has refused one of so many parts, it is offered only those with up to this share of that one's bulk.
pub const WORTH_ANOTHER_TRY: f64 = 0.85;

/// At most this many smaller sheets are tried for the last plate.
pub const SMALLER_SHEETS: usize = 12;

/// Where the goal is hours, the tallest parts whose bulk makes up this share of a plate are sure of their place on it.
pub const SURE_LOAD: f64 = 0.6;

/// After an edit, a part that breaks no rule may be pushed this many units to make way, which is about a tenth of a
/// typical part. More would keep more parts on their plates, and change the look of them.
pub const BYSTANDER_LEEWAY: f64 = 4.0;
/// The push is passed on from neighbour to neighbour at most this many times.
pub const BYSTANDER_RINGS: usize = 3;
/// A part that had to be lifted looks for room within each of these distances in turn, counted in typical parts.
pub const REACHES_FROM_HOME: [f64; 4] = [0.5, 1.0, 2.0, 4.0];
/// A part is drawn back towards where it lay in ever shorter steps, down to this many units.
pub const LEAST_RETURN: f64 = 0.05;
/// At most this many parts of a plate are drawn back, since each is measured some dozens of times.
pub const MOST_DRAWN_BACK: usize = 100;
/// At most this many lifted parts are tried again where they lay, since each try settles the plate anew.
pub const MOST_SECOND_CHANCES: usize = 12;
