//! The volume and the sections of a mesh whose shells overlap, with all material counted once.
//!
//! Sums over the triangles count a region once for each shell round it. No boolean is taken to cure that, since the
//! meshes that need one, such as a figure among thousands of supports, are the largest and the least tidy. Instead
//! vertical lines are cut into *stretches* where they cross the surface, and the [`ShellOrder`] says which are solid.
//!
//! ```text
//!   ┌───¦───┐
//!   │   ¦   │        the sums count this stretch once,
//!   │ ┌─¦─┐ │
//!   └─┼─¦─┼─┘        this one twice,
//!     └─¦─┘          and this one once
//! ```
//!
//! As in `columns`, the lines only find the share of an exact sum that remains. For the volume that is a share of each
//! shell, so one that is doubled, buried or untouched counts exactly. For the sections it is a share at each level.

use super::standing::Upright;
use super::stretches::{Stretch, for_each_stretch};
use crate::geometry::edges::is_one_patch;
use crate::geometry::mesh::Mesh;
use crate::geometry::shell_order::ShellOrder;
use glam::DMat3;

/// Overlaps are looked for with this many lines along each side of the box. What slips between them is too little to
/// matter.
const SEARCHING_LINES: usize = 48;

/// Overlaps that have been found are measured with this many lines along each side.
const MEASURING_LINES: usize = 320;

/// The material of one mesh. Where no shells overlap, its figures are the plain sums, to the last bit.
#[derive(Debug)]
pub struct Union {
    /// The order is kept only if shells overlap.
    order: Option<ShellOrder>,
    volume: f64,
    /// The sections are measured with this many lines along each side of the box.
    lines: usize,
}

impl Union {
    pub fn of(mesh: &Mesh) -> Self {
        let plain = Self { order: None, volume: mesh.volume(), lines: MEASURING_LINES };
        if is_one_patch(mesh.vertices.len(), &mesh.triangles) {
            return plain;
        }

        let order = ShellOrder::of(mesh);
        let upright = Upright::new(mesh, DMat3::IDENTITY);
        if surplus_shares(&upright, &order, SEARCHING_LINES).iter().all(|&share| share == 0.0) {
            return plain;
        }

        let shares = surplus_shares(&upright, &order, MEASURING_LINES);
        let surplus: f64 = order.shells.iter().zip(shares).map(|(shell, share)| shell.volume * share).sum();
        Self { order: Some(order), volume: plain.volume - surplus, ..plain }
    }

    /// The union of `coarse`, which is a likeness of this one's mesh, to be measured with only so many lines.
    pub fn of_likeness(&self, coarse: &Mesh, lines: usize) -> Self {
        // Coarsening may make overlaps where the part has none.
        let order = self.order.is_some().then(|| ShellOrder::of(coarse));
        Self { order, volume: self.volume, lines }
    }

    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// The areas at the middles of `levels` equal slices, from the platform up. `upright` must stand the same mesh.
    pub fn sections(&self, upright: &Upright, levels: usize) -> Vec<f64> {
        let mut areas = upright.sections(levels);
        let Some(order) = &self.order else { return areas };

        // A stretch is noted only at its first level and after its last, and a running sum gives the counts.
        let levels_below = |height: f64| ((height / upright.size.z * levels as f64 + 0.5) as usize).min(levels);
        let mut changes = vec![LineCount::default(); levels + 1];
        let area_of_a_line = for_each_stretch(upright, order, self.lines, |stretch| {
            let count = LineCount::of(stretch, order);
            changes[levels_below(stretch.bottom)].add(count, 1);
            changes[levels_below(stretch.top)].add(count, -1);
        });

        let mut count = LineCount::default();
        for (area, &change) in areas.iter_mut().zip(&changes) {
            count.add(change, 1);
            if count.solid < count.summed {
                *area *= count.solid as f64 / count.summed as f64;
            } else if count.solid > count.summed {
                // Cavities that overlap have been taken away twice, and the sum may have nothing left to share out.
                *area = count.solid as f64 * area_of_a_line;
            }
        }
        areas
    }
}

/// For each shell in order, the share of its volume that changes nothing: the share of a solid that was full already,
/// or of a cavity that was empty already.
fn surplus_shares(upright: &Upright, order: &ShellOrder, lines: usize) -> Vec<f64> {
    let mut whole_lengths = vec![0.0; order.shells.len()];
    let mut surplus_lengths = vec![0.0; order.shells.len()];

    for_each_stretch(upright, order, lines, |stretch| {
        let length = stretch.top - stretch.bottom;
        let mut is_full = false;
        for enclosure in stretch.enclosures {
            let rank = enclosure.rank as usize;
            let fills = !order.shells[rank].is_cavity;
            let times_summed = f64::from(enclosure.winding.abs());
            let times_wanted = f64::from(fills != is_full);

            whole_lengths[rank] += length * times_summed;
            surplus_lengths[rank] += length * (times_summed - times_wanted);
            is_full = fills;
        }
    });

    let share = |(surplus, whole): (f64, f64)| if whole > 0.0 { surplus / whole } else { 0.0 };
    surplus_lengths.into_iter().zip(whole_lengths).map(share).collect()
}

/// How many lines pass through a section.
#[derive(Clone, Copy, Default)]
struct LineCount {
    /// Here a line counts as the plain sums have it: once more for each solid round it, and once less for each cavity.
    summed: i64,
    /// Here it counts once if it is in material.
    solid: i64,
}

impl LineCount {
    fn of(stretch: &Stretch, order: &ShellOrder) -> Self {
        let mut count = Self::default();
        for enclosure in stretch.enclosures {
            let is_cavity = order.shells[enclosure.rank as usize].is_cavity;
            let times = i64::from(enclosure.winding.abs());
            count.summed += if is_cavity { -times } else { times };
            count.solid = i64::from(!is_cavity);
        }
        count
    }

    fn add(&mut self, other: Self, times: i64) {
        self.summed += other.summed * times;
        self.solid += other.solid * times;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{ball, cube};
    use glam::{DAffine3, DVec3, dvec3};

    const LEVELS: usize = 256;

    fn block(corner: DVec3, size: DVec3) -> Mesh {
        cube(DVec3::ZERO, 1.0).mapped(DAffine3::from_translation(corner) * DAffine3::from_scale(size))
    }

    /// The shells as an STL has them, with equal vertices shared.
    fn welded(shells: impl IntoIterator<Item = Mesh>) -> Mesh {
        Mesh::from_corners(Mesh::joined(shells).corners())
    }

    fn sections_of(mesh: &Mesh, orientation: DMat3) -> Vec<f64> {
        Union::of(mesh).sections(&Upright::new(mesh, orientation), LEVELS)
    }

    fn peak_section_of(mesh: &Mesh) -> f64 {
        sections_of(mesh, DMat3::IDENTITY).into_iter().fold(0.0, f64::max)
    }

    #[track_caller]
    fn assert_near(found: f64, expected: f64, share: f64) {
        assert!((found / expected - 1.0).abs() < share, "{found} is not {expected}");
    }

    #[test]
    fn a_doubled_skin_counts_once_and_its_cavity_stays_empty() {
        let skin = cube(DVec3::ZERO, 30.0);
        let cavity = cube(DVec3::splat(3.0), 24.0).reversed();
        let skin_twice = [skin.clone(), skin.clone(), cavity.clone()];
        let all_twice = [skin.clone(), cavity.clone(), skin, cavity];

        for mesh in [welded(skin_twice.clone()), Mesh::joined(skin_twice), welded(all_twice)] {
            assert_near(Union::of(&mesh).volume(), 13_176.0, 1e-9);
            assert_near(peak_section_of(&mesh), 900.0, 1e-9);
            assert_near(sections_of(&mesh, DMat3::IDENTITY)[LEVELS / 2], 900.0 - 576.0, 5e-3);
        }
    }

    #[test]
    fn pillars_count_only_between_the_raft_and_the_figure() {
        let mut shells = vec![block(DVec3::ZERO, dvec3(24.0, 24.0, 1.0)), cube(dvec3(4.0, 4.0, 6.0), 16.0)];
        shells.extend((0..5).map(|place| block(dvec3(5.0 + 3.0 * f64::from(place), 9.0, 0.5), dvec3(2.0, 2.0, 7.0))));
        let mesh = welded(shells);

        assert_near(Union::of(&mesh).volume(), 576.0 + 4096.0 + 5.0 * 4.0 * 5.0, 1e-9);
        assert_near(peak_section_of(&mesh), 576.0, 1e-3);
    }

    #[test]
    fn blocks_that_share_an_edge_and_run_into_each_other_count_once() {
        let mesh = welded([block(DVec3::ZERO, dvec3(30.0, 10.0, 5.0)), block(DVec3::ZERO, dvec3(10.0, 30.0, 5.0))]);

        assert_near(Union::of(&mesh).volume(), 2500.0, 1e-3);
        assert_near(peak_section_of(&mesh), 500.0, 1e-3);
    }

    #[test]
    fn the_sections_add_up_to_the_volume_in_any_direction() {
        let mesh = Mesh::joined([cube(DVec3::ZERO, 20.0), cube(DVec3::splat(10.0), 20.0)]);
        let tilt = DMat3::from_rotation_x(0.7) * DMat3::from_rotation_y(0.4);

        let thickness = Upright::new(&mesh, tilt).size.z / LEVELS as f64;
        assert_near(sections_of(&mesh, tilt).iter().sum::<f64>() * thickness, 15_000.0, 1e-3);
        assert_near(Union::of(&mesh).volume(), 15_000.0, 1e-3);
    }

    #[test]
    fn a_strut_in_a_cavity_is_solid_and_cavities_that_overlap_are_empty_once() {
        let hollow = [cube(DVec3::ZERO, 30.0), cube(DVec3::splat(5.0), 20.0).reversed()];
        let strut = block(dvec3(10.0, 10.0, 2.0), dvec3(4.0, 4.0, 26.0));
        let second_cavity = block(dvec3(10.0, 10.0, 2.0), dvec3(4.0, 4.0, 10.0)).reversed();

        for (extra, change) in [(strut, 16.0 * 20.0), (second_cavity, -16.0 * 3.0)] {
            let mesh = Mesh::joined(hollow.clone().into_iter().chain([extra]));
            assert_near(Union::of(&mesh).volume(), 19_000.0 + change, 1e-9);
        }
    }

    #[test]
    fn shells_that_only_touch_or_nest_keep_their_plain_sums() {
        let stacked = Mesh::joined([cube(DVec3::ZERO, 10.0), cube(dvec3(3.0, 3.0, 10.0), 10.0)]);
        let rattle = Mesh::joined([ball(10.0, 16), ball(8.0, 16).reversed(), ball(6.0, 16), ball(2.0, 16).reversed()]);
        let tilt = DMat3::from_rotation_x(0.7);

        for mesh in [ball(10.0, 16), stacked.mapped(DAffine3::from_mat3(tilt)), stacked, rattle] {
            assert_eq!(Union::of(&mesh).volume(), mesh.volume());
            assert_eq!(sections_of(&mesh, tilt), Upright::new(&mesh, tilt).sections(LEVELS));
        }
    }
}
