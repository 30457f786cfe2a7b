//! Dropping the loose specks that scanning, sculpting and booleans leave round a part.
//!
//! A speck cannot be built, yet it would set the part's size and footprint, and hold it off the platform. Small shells
//! are first gathered into *clumps*, by their boxes. A clump is a speck if it is still small, and neither touches a
//! larger shell nor lies inside one. So the tip of a support stays, and so does a chain of small links.
//!
//! Every doubt is settled in favour of keeping. A loose piece that is kept and still sets the floor is reported.

use crate::geometry::mesh::{Mesh, area_vector, distance_to_triangle};
use crate::geometry::ray::hit_triangle;
use crate::geometry::sets::DisjointSets;
use crate::geometry::shell::{NumberedBox, Shell};
use glam::{DMat3, DVec3};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// A grain is a speck that is shorter than this, in mm.
const LONGEST_GRAIN: f64 = 1.0;

/// A grain is also shorter than this share of the longest shell, so that a tiny part keeps its pieces. Of like
/// shapes, that is a thousandth of the volume.
const GRAIN_SHARE_OF_LENGTH: f64 = 0.1;

/// A sliver is a speck of any length that has less surface than this, in mm².
const LARGEST_SLIVER: f64 = 1.0;

/// A sliver also has less than this share of the mesh's area.
const SLIVER_SHARE_OF_AREA: f64 = 1e-3;

/// A loose piece with less than this share of the mesh's area is not what the part is meant to stand on.
const MINOR_SHARE_OF_AREA: f64 = 0.05;

/// Loose pieces that together have more than this share of a mesh's area are meant, as a tray of beads is.
const SHARE_OF_AREA: f64 = 0.02;

/// Shells that come within this many mm touch, since they cure as one.
const TOUCHING: f64 = 0.05;

/// A clump counts as the ball round its box, but touches nothing that is more than this many mm above or below it.
/// Lettering often floats a layer or two off its face.
const NEARLY_LEVEL: f64 = 0.3;

/// If more pairs than this would have to be tested, nothing is dropped.
const MOST_PAIRS_TESTED: usize = 50_000_000;

/// Drops the specks among the mesh's `shells`, and returns their number.
pub fn drop_specks(mesh: &mut Mesh, shells: &[Shell]) -> usize {
    let specks = find_specks(mesh, shells);
    if specks.is_empty() {
        return 0;
    }

    let kept = mesh.triangles.iter().zip(triangles_in(&specks, mesh)).filter(|&(_, is_dropped)| !is_dropped);
    *mesh = Mesh::from_indices(&mesh.vertices, kept.map(|(&triangle, _)| triangle));
    specks.len()
}

/// For each of the meshes of one scene, whether it is nothing but specks beside the others.
pub fn specks_among(meshes: &[&Mesh]) -> Vec<bool> {
    let is_slight = |mesh: &&Mesh| {
        let (low, high) = mesh.extent(DMat3::IDENTITY);
        (high - low).max_element() < LONGEST_GRAIN || area_of(mesh.corners()) < LARGEST_SLIVER
    };
    if meshes.len() < 2 || !meshes.iter().any(is_slight) {
        return vec![false; meshes.len()];
    }

    let scene = Mesh::joined(meshes.iter().copied().cloned());
    let shells = Shell::all_in(&scene);
    let is_in_speck = triangles_in(&find_specks(&scene, &shells), &scene);

    let mut verdicts = Vec::new();
    let mut first = 0;
    for mesh in meshes {
        let end = first + mesh.triangles.len();
        verdicts.push(!is_in_speck[first..end].contains(&false));
        first = end;
    }
    verdicts
}

/// How far the minor loose pieces among the mesh's `shells` reach below all the rest, in mm.
pub fn lift_by_loose_pieces(mesh: &Mesh, shells: &[Shell]) -> f64 {
    if shells.len() < 2 {
        return 0.0;
    }

    let largest_minor = MINOR_SHARE_OF_AREA * area_of(mesh.corners());
    let floor = shells.iter().map(|shell| shell.low.z).fold(f64::INFINITY, f64::min);
    let is_on_floor = |shell: &Shell| shell.low.z <= floor + TOUCHING;
    if shells.iter().any(|shell| is_on_floor(shell) && area_of(shell.corners(mesh)) >= largest_minor) {
        return 0.0;
    }

    let loose = loose_clumps(mesh, shells, |clump| clump.area < largest_minor).unwrap_or_default();
    let is_loose = triangles_in(&loose, mesh);
    let rest = shells.iter().filter(|shell| !is_loose[shell.triangles[0] as usize]);

    // Pieces that together are no longer minor are meant, as a tray of beads is.
    let is_minor = loose.iter().map(|clump| clump.area).sum::<f64>() < largest_minor;
    match rest.min_by(|a, b| a.low.z.total_cmp(&b.low.z)) {
        Some(lowest) if is_minor && !is_on_floor(lowest) => lowest.low.z - floor,
        _ => 0.0,
    }
}

fn find_specks<'a>(mesh: &Mesh, shells: &'a [Shell]) -> Vec<Clump<'a>> {
    if shells.len() < 2 {
        return Vec::new();
    }

    let whole_area = area_of(mesh.corners());
    let longest_shell = shells.iter().map(Shell::length).fold(0.0, f64::max);
    let longest_grain = LONGEST_GRAIN.min(GRAIN_SHARE_OF_LENGTH * longest_shell);
    let largest_sliver = LARGEST_SLIVER.min(SLIVER_SHARE_OF_AREA * whole_area);
    let is_speck =
        |clump: &Clump| (clump.high - clump.low).max_element() < longest_grain || clump.area < largest_sliver;

    let specks = loose_clumps(mesh, shells, is_speck).unwrap_or_default();
    let are_meant = specks.iter().map(|speck| speck.area).sum::<f64>() > SHARE_OF_AREA * whole_area;
    if are_meant { Vec::new() } else { specks }
}

fn area_of(triangles: impl Iterator<Item = [DVec3; 3]>) -> f64 {
    triangles.map(|corners| area_vector(corners).length()).sum()
}

/// For each triangle of the mesh, whether it belongs to one of the clumps.
fn triangles_in(clumps: &[Clump], mesh: &Mesh) -> Vec<bool> {
    let mut is_in_clump = vec![false; mesh.triangles.len()];
    for shell in clumps.iter().flat_map(|clump| &clump.shells) {
        for &triangle in &shell.triangles {
            is_in_clump[triangle as usize] = true;
        }
    }
    is_in_clump
}

/// Small shells that touch each other, and the box round them.
struct Clump<'a> {
    shells: Vec<&'a Shell>,
    low: DVec3,
    high: DVec3,
    area: f64,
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

/// The clumps that are small, and neither touch the rest nor lie inside it. Returns `None` if the search would take
/// too long.
fn loose_clumps<'a>(mesh: &Mesh, shells: &'a [Shell], is_small: impl Fn(&Clump) -> bool) -> Option<Vec<Clump<'a>>> {
    let mut small = Vec::new();
    let mut rest = Vec::new();
    for shell in shells {
        let alone = Clump { shells: vec![shell], low: shell.low, high: shell.high, area: area_of(shell.corners(mesh)) };
        if is_small(&alone) {
            small.push(alone);
        } else {
            rest.push(shell);
        }
    }

    let mut budget = Budget(0);
    let mut suspects = Vec::new();
    for clump in gathered(small, &mut budget)? {
        if is_small(&clump) {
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

/// Joins the clumps whose boxes touch.
fn gathered<'a>(small: Vec<Clump<'a>>, budget: &mut Budget) -> Option<Vec<Clump<'a>>> {
    let boxes = small.iter().enumerate().map(|(index, piece)| within_touch(piece.low, piece.high, index));
    let boxes = RTree::bulk_load(boxes.collect());

    let mut touching = DisjointSets::new(small.len());
    for (index, piece) in small.iter().enumerate() {
        for other in boxes.locate_in_envelope_intersecting(AABB::from_corners(piece.low.into(), piece.high.into())) {
            budget.spend_one()?;
            touching.join(index as u32, other.data as u32);
        }
    }

    let empty = || Clump { shells: Vec::new(), low: DVec3::INFINITY, high: DVec3::NEG_INFINITY, area: 0.0 };
    let mut clump_of_root: Vec<Clump> = std::iter::repeat_with(empty).take(small.len()).collect();
    for (index, piece) in small.into_iter().enumerate() {
        let clump = &mut clump_of_root[touching.root(index as u32) as usize];
        clump.shells.extend(piece.shells);
        clump.area += piece.area;
        clump.low = clump.low.min(piece.low);
        clump.high = clump.high.max(piece.high);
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
            let is_level = a.min(b).min(c).z <= high.z + NEARLY_LEVEL && a.max(b).max(c).z >= low.z - NEARLY_LEVEL;
            found.touches = is_level && distance_to_triangle(centre, corners) <= centre.distance(high) + TOUCHING;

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
    use glam::{DAffine3, DVec3, dvec3};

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
    fn a_small_part_loses_a_grain_and_a_long_sliver_too() {
        let part = cube(dvec3(0.0, 0.0, 3.0), 8.0);
        let sliver = cube(DVec3::ZERO, 1.0).mapped(DAffine3::from_scale(dvec3(1.5, 0.05, 0.05)));

        for speck in [cube(DVec3::ONE, 0.5), sliver] {
            let mut mesh = Mesh::joined([part.clone(), speck]);
            assert_eq!(repair(&mut mesh), Defects { specks: 1, ..Defects::default() });
            assert!(mesh.corners().eq(part.corners()));
        }
    }

    #[test]
    fn a_loose_piece_that_stays_and_sets_the_floor_is_reported_but_a_foot_is_not() {
        let part = cube(DVec3::ZERO, 20.0);
        let mut mesh = Mesh::joined([part.clone(), cube(dvec3(5.0, 5.0, -2.5), 2.0)]);

        assert_eq!(repair(&mut mesh), Defects { lift: 2.5, ..Defects::default() });
        assert_all_is_kept([part, cube(dvec3(5.0, 5.0, -2.0), 2.0)]);
    }

    #[test]
    fn small_pieces_that_touch_the_part_or_lie_in_it_stay() {
        let tip = cube(dvec3(9.0, 9.0, -0.2), 0.2);
        let under_the_tip = cube(dvec3(9.0, 9.0, -0.4), 0.2);
        let bubble = cube(DVec3::splat(20.0), 0.3).reversed();
        let letter = cube(dvec3(9.0, 9.0, 40.08), 0.6);

        assert_all_is_kept([cube(DVec3::ZERO, 40.0), tip, under_the_tip, bubble, letter]);
    }

    #[test]
    fn a_second_piece_stays_and_so_do_pieces_that_are_all_tiny() {
        assert_all_is_kept([cube(DVec3::ZERO, 100.0), cube(dvec3(-9.0, -9.0, 0.0), 1.0)]);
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
