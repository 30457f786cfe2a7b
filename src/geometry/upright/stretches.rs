//! Following vertical lines through a mesh, and telling which shells each stretch of them is inside.

use super::grid::Grid;
use super::standing::Upright;
use super::triangle::plan_area;
use crate::geometry::shell_order::ShellOrder;

/// A grid is made coarser if its lines would cross the surface more often than this, which bounds time and memory.
const MOST_CROSSINGS: f64 = 2e6;

/// A line is passed over if it is inside more shells than this at once.
const MOST_SHELLS_ROUND_A_POINT: usize = 64;

/// A stretch that is shorter than this share of the mesh's size lies between faces that only rounding has set apart.
const SHORTEST_STRETCH: f64 = 1e-6;

/// Where a line passes through a triangle.
struct Crossing {
    line: u32,
    height: f64,
    /// The place of the triangle's shell in the order.
    rank: u32,
    /// This is 1 where the rising line enters through a face that looks down, and −1 where it leaves.
    step: i32,
}

/// A shell that a line is inside, and how often it winds round the line there.
pub struct Enclosure {
    pub rank: u32,
    pub winding: i32,
}

/// A piece of a line between two crossings.
pub struct Stretch<'a> {
    pub bottom: f64,
    pub top: f64,
    /// These are in the shells' order.
    pub enclosures: &'a [Enclosure],
}

/// Visits the stretches of a grid of up to `lines` by `lines`. Returns the area that each line stands for.
pub fn for_each_stretch(upright: &Upright, order: &ShellOrder, lines: usize, mut visit: impl FnMut(&Stretch)) -> f64 {
    let area_of_box = upright.size.x * upright.size.y;
    let area_crossed: f64 = upright.corners().map(|corners| plan_area(corners).abs()).sum();
    let affordable_lines = (MOST_CROSSINGS * area_of_box / area_crossed).sqrt();
    let lines = lines.min(affordable_lines as usize).max(1);

    let shortest = SHORTEST_STRETCH * upright.size.max_element();
    let mut enclosures = Vec::new();
    for on_one_line in crossings_of(upright, order, lines).chunk_by(|a, b| a.line == b.line) {
        if !can_be_followed(on_one_line, &mut enclosures) {
            continue;
        }
        for [below, above] in on_one_line.array_windows() {
            pass(below, &mut enclosures);
            if above.height - below.height > shortest {
                visit(&Stretch { bottom: below.height, top: above.height, enclosures: &enclosures });
            }
        }
    }
    area_of_box / (lines * lines) as f64
}

/// The crossings come line by line, each line's from the bottom up.
fn crossings_of(upright: &Upright, order: &ShellOrder, lines: usize) -> Vec<Crossing> {
    let grid = Grid::over(upright, lines);

    let mut crossings = Vec::new();
    for &triangle in upright.triangles {
        grid.for_each_line_through(triangle, |line, height| {
            let step = if plan_area(upright.corners_of(triangle)) < 0.0 { 1 } else { -1 };
            crossings.push(Crossing { line: line as u32, height, rank: order.rank_at(triangle[0]), step });
        });
    }
    crossings.sort_unstable_by(|a, b| a.line.cmp(&b.line).then(a.height.total_cmp(&b.height)));
    crossings
}

/// Whether a line leaves every shell that it enters, as one through a hole does not. If so, `enclosures` ends empty.
fn can_be_followed(crossings: &[Crossing], enclosures: &mut Vec<Enclosure>) -> bool {
    enclosures.clear();
    for crossing in crossings {
        pass(crossing, enclosures);
        if enclosures.len() > MOST_SHELLS_ROUND_A_POINT {
            return false;
        }
    }
    enclosures.is_empty()
}

/// Takes the enclosures of a line from below a crossing to above it.
fn pass(crossing: &Crossing, enclosures: &mut Vec<Enclosure>) {
    match enclosures.binary_search_by_key(&crossing.rank, |enclosure| enclosure.rank) {
        Err(place) => enclosures.insert(place, Enclosure { rank: crossing.rank, winding: crossing.step }),
        Ok(place) => {
            enclosures[place].winding += crossing.step;
            if enclosures[place].winding == 0 {
                enclosures.remove(place);
            }
        }
    }
}
