//! Dropping the loose specks that scanning, sculpting and booleans leave round a part.
//!
//! A speck cannot be built, yet it would set the part's size and footprint, and hold it off the platform. Small shells
//! are first gathered into *clumps*, by their boxes. A clump is a speck if it is still small, and neither touches a
//! larger shell nor lies inside one. So the tip of a support stays, and so does a chain of small links.
//!
//! Every doubt is settled in favour of keeping.

use crate::geometry::mesh::{Mesh, area_vector, distance_to_triangle};
use crate::geometry::ray::hit_triangle;
use crate::geometry::sets::DisjointSets;
use crate::geometry::shell::{NumberedBox, Shell};
use glam::DVec3;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// A speck is shorter than this, in mm.
pub const LONGEST_SPECK: f64 = 1.0;

/// A speck is also shorter than this share of the longest shell, so that a tiny part keeps all its pieces.
const SHARE_OF_LONGEST_SHELL: f64 = 0.02;

/// Loose pieces that together have more than this share of a mesh's area are meant, as a tray of beads is.
const SHARE_OF_AREA: f64 = 0.02;

/// Shells that come within this many mm touch, since they cure as one.
const TOUCHING: f64 = 0.05;

/// If more pairs than this would have to be tested, nothing is dropped.
const MOST_PAIRS_TESTED: usize = 50_000_000;

/// Drops the specks among the mesh's `shells`, and returns their number.
pub fn drop_specks(mesh: &mut Mesh, shells: &[Shell]) -> usize {
    let specks = find_specks(mesh, shells).unwrap_or_default();
    if specks.is_empty() {
        return 0;
    }

    let mut is_dropped = vec![false; mesh.triangles.len()];
    for shell in specks.iter().flat_map(|speck| &speck.shells) {
        for &triangle in &shell.triangles {
            is_dropped[triangle as usize] = true;
        }
    }

    let area_of = |triangle: usize| area_vector(mesh.corners_of(triangle)).length();
    let whole_area: f64 = (0..is_dropped.len()).map(area_of).sum();
    let dropped_area: f64 = (0..is_dropped.len()).filter(|&triangle| is_dropped[triangle]).map(area_of).sum();
    if dropped_area > SHARE_OF_AREA * whole_area {
        return 0;
    }

    let kept = mesh.triangles.iter().zip(is_dropped).filter(|&(_, is_dropped)| !is_dropped);
    *mesh = Mesh::from_indices(&mesh.vertices, kept.map(|(&triangle, _)| triangle));
    specks.len()
}

/// Small shells that touch each other, and the box round them.
struct Clump<'a> {
    shells: Vec<&'a Shell>,
    low: DVec3,
    high: DVec3,
}

/// What the rest of the mesh is to a clump.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    touches: bool,
    /// How often the rest winds round the clump, as counted on the way up from it and on the way down. An open
    /// surface may give one of the two alone.
    windings: [i32; 2],
}

/// Counts the pairs that are tested.
struct Budget(usize);

impl Budget {
    /// Returns `None` once the limit is passed.
    fn spend_one(&mut self) -> Option<()> {
        self.0 += 1;
        (self.0 <= MOST_PAIRS_TESTED).then_some(())
    }
}

/// Returns `None` if the search would take too long.
fn find_specks<'a>(mesh: &Mesh, shells: &'a [Shell]) -> Option<Vec<Clump<'a>>> {
    let longest_shell = shells.iter().map(Shell::length).fold(0.0, f64::max);
    let longest_speck = LONGEST_SPECK.min(SHARE_OF_LONGEST_SHELL * longest_shell);
    let (small, mut rest): (Vec<&Shell>, Vec<&Shell>) = shells.iter().partition(|shell| shell.length() < longest_speck);

    let mut budget = Budget(0);
    let mut suspects = Vec::new();
    for clump in clumps_of(&small, &mut budget)? {
        if (clump.high - clump.low).max_element() < longest_speck {
            suspects.push(clump);
        } else {
            rest.extend(clump.shells);
        }
    }
    if suspects.is_empty() {
        return Some(suspects);
    }

    let surroundings = surroundings_of(&suspects, mesh, &rest, &mut budget)?;
    let is_loose = |found: &Surroundings| !found.touches && found.windings.contains(&0);
    Some(suspects.into_iter().zip(surroundings).filter(|(_, found)| is_loose(found)).map(|(clump, _)| clump).collect())
}

fn clumps_of<'a>(small: &[&'a Shell], budget: &mut Budget) -> Option<Vec<Clump<'a>>> {
    let boxes = small.iter().enumerate().map(|(index, shell)| within_touch(shell.low, shell.high, index));
    let boxes = RTree::bulk_load(boxes.collect());

    let mut touching = DisjointSets::new(small.len());
    for (index, shell) in small.iter().enumerate() {
        for other in boxes.locate_in_envelope_intersecting(AABB::from_corners(shell.low.into(), shell.high.into())) {
            budget.spend_one()?;
            touching.join(index as u32, other.data as u32);
        }
    }

    let empty = || Clump { shells: Vec::new(), low: DVec3::INFINITY, high: DVec3::NEG_INFINITY };
    let mut clump_of_root: Vec<Clump> = std::iter::repeat_with(empty).take(small.len()).collect();
    for (index, &shell) in small.iter().enumerate() {
        let clump = &mut clump_of_root[touching.root(index as u32) as usize];
        clump.shells.push(shell);
        clump.low = clump.low.min(shell.low);
        clump.high = clump.high.max(shell.high);
    }
    clump_of_root.retain(|clump| !clump.shells.is_empty());
    Some(clump_of_root)
}

/// One pass over the triangles of the `rest` serves all the clumps.
fn surroundings_of(clumps: &[Clump], mesh: &Mesh, rest: &[&Shell], budget: &mut Budget) -> Option<Vec<Surroundings>> {
    /// The rays start this share of the box off its centre, where the edges of a regular mesh tend to pass.
    const OFF_CENTRE: DVec3 = DVec3::new(0.013, 0.029, 0.0);

    // The tree is flat, so that a triangle finds the clumps above and below it too.
    let plan_of = |(index, clump): (usize, &Clump)| within_touch(clump.low.with_z(0.0), clump.high.with_z(0.0), index);
    let plans = RTree::bulk_load(clumps.iter().enumerate().map(plan_of).collect());

    let mut surroundings = vec![Surroundings::default(); clumps.len()];
    for corners @ [a, b, c] in rest.iter().flat_map(|shell| shell.corners(mesh)) {
        let plan = AABB::from_corners(a.min(b).min(c).with_z(0.0).into(), a.max(b).max(c).with_z(0.0).into());
        for near in plans.locate_in_envelope_intersecting(plan) {
            budget.spend_one()?;
            let found = &mut surroundings[near.data];
            if found.touches {
                continue;
            }

            let Clump { low, high, .. } = clumps[near.data];
            let centre = low.midpoint(high);
            found.touches = distance_to_triangle(centre, corners) <= centre.distance(high) + TOUCHING;

            let looks_up = (b - a).cross(c - a).z > 0.0;
            for (winding, direction) in found.windings.iter_mut().zip([DVec3::Z, DVec3::NEG_Z]) {
                if hit_triangle(centre + OFF_CENTRE * (high - low), direction, corners).is_some() {
                    *winding += if looks_up { 1 } else { -1 };
                }
            }
        }
    }
    Some(surroundings)
}

fn within_touch(low: DVec3, high: DVec3, index: usize) -> NumberedBox {
    GeomWithData::new(Rectangle::from_corners((low - TOUCHING).into(), (high + TOUCHING).into()), index)
}

#[cfg(test)]
mod tests {
    use crate::geometry::primitives::{cone, cube};
    use crate::geometry::{Defects, Mesh, repair};
    use glam::{DVec3, dvec3};

    #[track_caller]
    fn assert_all_is_kept(shells: impl IntoIterator<Item = Mesh>) {
        let whole = Mesh::joined(shells);
        let mut mended = whole.clone();

        assert_eq!(repair(&mut mended), Defects::default());
        assert_eq!(mended, whole);
    }

    #[test]
    fn loose_specks_are_dropped_wherever_they_lie() {
        let part = cone(40.0, 30.0, 4);
        let below = cube(dvec3(0.0, 0.0, -5.0), 0.02);
        let over_the_slope = cube(dvec3(8.0, 8.0, 20.0), 0.5).reversed();
        let stray_triangle = Mesh::from_corners([DVec3::AXES.map(|axis| axis * 0.1 + 900.0)]);
        let mut mesh = Mesh::joined([below, part.clone(), over_the_slope, stray_triangle]);

        assert_eq!(repair(&mut mesh), Defects { specks: 3, ..Defects::default() });
        assert!(mesh.corners().eq(part.corners()));
    }

    #[test]
    fn small_pieces_that_touch_the_part_or_lie_in_it_stay() {
        let tip = cube(dvec3(9.0, 9.0, -0.2), 0.2);
        let under_the_tip = cube(dvec3(9.0, 9.0, -0.4), 0.2);
        let bubble = cube(DVec3::splat(20.0), 0.3).reversed();

        assert_all_is_kept([cube(DVec3::ZERO, 40.0), tip, under_the_tip, bubble]);
    }

    #[test]
    fn a_second_piece_stays_and_so_do_pieces_that_are_all_tiny() {
        assert_all_is_kept([cube(DVec3::ZERO, 100.0), cube(DVec3::splat(-9.0), 1.0)]);
        assert_all_is_kept([cube(DVec3::ZERO, 0.5), cube(DVec3::ONE, 0.1)]);
    }

    #[test]
    fn a_chain_of_small_links_stays_and_so_does_a_tray_of_beads() {
        let link = |place: u8| cube(dvec3(0.4 * f64::from(place), -5.0, 0.0), 0.5);
        assert_all_is_kept((0..10).map(link).chain([cube(DVec3::ZERO, 40.0)]));

        let bead = |place: u8| cube(dvec3(f64::from(place), -5.0, 0.0), 0.7);
        assert_all_is_kept((0..100).map(bead).chain([cube(DVec3::ZERO, 40.0)]));
    }
}
