//! Letters raised on the part itself.
//!
//! The line of the text is walked over the surface, both ways from the spot, so that letters keep their width round a
//! bend. Each corner of a letter is then dropped onto the surface from beside that line.
//!
//! Where the surface overhangs, letters stand out level and not square to it. Each of their layers is then joined to the
//! same layer of the part, and none begins in the air.

use crate::geometry::primitives::extrude;
use crate::geometry::{Mesh, Outline};
use crate::job::SurfacePoint;
use crate::supports::site::Site;
use glam::{DVec2, DVec3, dvec2};
use rustc_hash::FxHashMap;

/// The letters go this far, in mm, into the part.
const DEPTH: f64 = 0.15;
/// The line is walked in steps of this share of the letters' height, and no edge of a letter is twice as long.
const STEP: f64 = 0.125;
/// Each step turns the line by this share of the way to the surface's slope, which smooths out a scan's roughness.
const TURNING: f64 = 0.5;
/// A face that is turned from the letters by more than the angle of this cosine, 60°, is round a corner.
const LEAST_FACING: f64 = 0.5;
/// A face whose normal has less z than this, 55° below level, is too much an underside for letters to stand out level.
const LEAST_NORMAL_Z: f64 = -0.82;
/// On a face whose normal has more z than this, 10° from upright, the text's top is to the back and not uphill.
const LEVEL_NORMAL_Z: f64 = 0.985;
/// The places tried for the middle of the text, from the spot, as shares of the text's size. All leave it over the spot.
const SHIFTS: [f64; 5] = [0.0, 0.25, -0.25, 0.5, -0.5];

/// The letters at `spot`, or `None` if the surface there is too small, too rough or too far underneath.
pub fn embossed(site: &Site<'_>, letters: &Outline, spot: SurfacePoint) -> Option<Mesh> {
    let size = letters.bounds().size();
    let line = Line::through(site, spot, size.x);
    let flat = refined(extrude(letters, 1.0), 2.0 * line.step);

    let mut shifts: Vec<DVec2> = SHIFTS.iter().flat_map(|&x| SHIFTS.map(|y| dvec2(x, y) * size)).collect();
    shifts.sort_by(|a, b| a.length().total_cmp(&b.length()));

    shifts.into_iter().find_map(|shift| {
        let vertices = flat.vertices.iter().map(|&vertex| line.wrapped(site, vertex + shift.extend(0.0)));
        Some(Mesh { vertices: vertices.collect::<Option<_>>()?, triangles: flat.triangles.clone() })
    })
}

/// The middle line of the text, on the surface.
struct Line {
    /// From left to right, a step apart, and ending early where the surface does.
    stations: Vec<SurfacePoint>,
    /// The index of the station at the spot.
    middle: usize,
    step: f64,
    /// The unit direction from the foot of a letter to its top.
    up: DVec3,
}

impl Line {
    /// Walks as far as `reach` each way.
    fn through(site: &Site<'_>, spot: SurfacePoint, reach: f64) -> Self {
        let step = STEP * site.style.letter_height;
        let spot = smoothed(site, spot);
        let up = upwards_on(spot.normal);

        let walk = |sense: f64| {
            let next = |last: &SurfacePoint| {
                let heading = up.cross(last.normal) * sense;
                let found = dropped(site, SurfacePoint { at: last.at + heading * step, ..*last })?;
                let slope = (found.at - last.at).try_normalize()?;
                let normal = heading.lerp(slope, TURNING).normalize().cross(up) * sense;
                Some(SurfacePoint { at: last.at + slope * step, normal })
            };
            std::iter::successors(Some(spot), next).take((reach / step) as usize + 3).collect::<Vec<_>>()
        };

        let mut stations = walk(-1.0);
        stations.reverse();
        let middle = stations.len() - 1;
        stations.extend(&walk(1.0)[1..]);
        Self { stations, middle, step, up }
    }

    /// Where a vertex of the flat letters goes. Its z runs from 0 at their backs to 1 at their faces.
    fn wrapped(&self, site: &Site<'_>, vertex: DVec3) -> Option<DVec3> {
        let place = self.middle as f64 + vertex.x / self.step;
        if place < 0.0 {
            return None;
        }
        let before = self.stations.get(place as usize)?;
        let after = self.stations.get(place as usize + 1)?;

        let normal = before.normal.lerp(after.normal, place.fract()).normalize();
        let beside_line = before.at.lerp(after.at, place.fract()) + self.up * vertex.y;
        let on_surface = dropped(site, SurfacePoint { at: beside_line, normal })?;
        if normal.z < LEAST_NORMAL_Z || on_surface.normal.z < LEAST_NORMAL_Z {
            return None;
        }

        let outwards = normal.with_z(normal.z.max(0.0));
        let offset = -DEPTH + vertex.z * (DEPTH + site.style.letter_relief);
        let wrapped = on_surface.at + outwards / outwards.dot(normal) * offset;
        (wrapped.z >= 0.0).then_some(wrapped)
    }
}

fn upwards_on(normal: DVec3) -> DVec3 {
    let towards = if normal.z.abs() > LEVEL_NORMAL_Z { DVec3::Y } else { DVec3::Z };
    towards.reject_from_normalized(normal).normalize()
}

/// The spot with the mean normal of a letter's worth of surface, since one triangle of a scan may face anywhere.
fn smoothed(site: &Site<'_>, spot: SurfacePoint) -> SurfacePoint {
    let up = upwards_on(spot.normal);
    let right = up.cross(spot.normal);
    let pitch = site.style.letter_height / 4.0;

    let mut sum = spot.normal;
    for [x, y] in [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]] {
        let beside = SurfacePoint { at: spot.at + (right * x + up * y) * pitch, ..spot };
        sum += dropped(site, beside).map_or(spot.normal, |found| found.normal);
    }
    SurfacePoint { normal: sum.normalize(), ..spot }
}

/// The surface that is seen against the normal of `near`, if it is within half a letter of there and faces that way.
fn dropped(site: &Site<'_>, near: SurfacePoint) -> Option<SurfacePoint> {
    let reach = site.style.letter_height / 2.0;
    let origin = near.at + near.normal * reach;
    let hit = site.tree().first_hit(origin, -near.normal, 2.0 * reach)?;

    let found = SurfacePoint { at: origin - near.normal * hit.distance, normal: hit.normal };
    (hit.normal.dot(near.normal) >= LEAST_FACING).then_some(found)
}

/// Halves edges until none is longer than `longest`, as seen from above. Both triangles of an edge halve it at the same
/// vertex, so a closed mesh stays closed.
fn refined(mesh: Mesh, longest: f64) -> Mesh {
    let Mesh { mut vertices, triangles: mut waiting } = mesh;
    let mut triangles = Vec::new();
    let mut middles = FxHashMap::default();

    while let Some([a, b, c]) = waiting.pop() {
        let first_side =
            |[from, to, _]: [u32; 3]| (vertices[from as usize] - vertices[to as usize]).truncate().length();
        let mut turned = [a, b, c];
        for other in [[b, c, a], [c, a, b]] {
            if first_side(other) > first_side(turned) {
                turned = other;
            }
        }
        if first_side(turned) <= longest {
            triangles.push(turned);
            continue;
        }

        let [from, to, opposite] = turned;
        let middle = *middles.entry([from.min(to), from.max(to)]).or_insert_with(|| {
            vertices.push(vertices[from as usize].midpoint(vertices[to as usize]));
            vertices.len() as u32 - 1
        });
        waiting.extend([[from, middle, opposite], [middle, to, opposite]]);
    }
    Mesh { vertices, triangles }
}
