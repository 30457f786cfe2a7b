//! Whether a mesh's base is a raft, from which pillars rise to the figure proper.
//!
//! The sections of such a mesh narrow sharply above the raft, and widen again further up. Where they are narrow, they
//! fall into separate pieces.
//!
//! ```text
//!    ┌───────┐     figure
//!    └┬──┬──┬┘
//!  ┄┄┄│┄┄│┄┄│┄┄┄   the level at which the pillars are counted
//!   ┌─┴──┴──┴─┐    raft
//! ══╧═════════╧══
//! ```

use super::reach::cut_at;
use super::standing::Upright;
use crate::geometry::sets::DisjointSets;

/// The section of the pillars is less than these shares of the raft, and of the greatest section above them.
const PILLARS_PER_RAFT: f64 = 0.25;
const PILLARS_PER_FIGURE: f64 = 0.5;
/// Pillars have wide feet, so they are measured where they are thinnest within this share of the height from the raft.
const FEET_SHARE_OF_HEIGHT: f64 = 0.125;
/// Fewer pieces than this are a stem, or a figure's legs.
const FEWEST_PILLARS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pillars {
    pub count: usize,
    /// The median of their perimeters.
    pub girth: f64,
    pub raft_thickness: f64,
}

impl Pillars {
    pub(super) fn scaled(self, factor: f64) -> Self {
        Self { count: self.count, girth: self.girth * factor, raft_thickness: self.raft_thickness * factor }
    }
}

impl Upright<'_> {
    /// `sections` are the mesh's own, at evenly spaced levels.
    pub(super) fn pillars(&self, base_area: f64, sections: &[f64]) -> Option<Pillars> {
        let spacing = self.size.z / sections.len() as f64;
        let narrow = narrow_levels(base_area, sections);
        let lowest = *narrow.first()?;

        let highest = lowest + (FEET_SHARE_OF_HEIGHT * sections.len() as f64) as usize;
        let near_raft = narrow.into_iter().take_while(|&level| level <= highest);
        let thinnest = near_raft.min_by(|&a, &b| sections[a].total_cmp(&sections[b]))?;

        let mut girths = self.girths_at((thinnest as f64 + 0.5) * spacing);
        girths.sort_by(f64::total_cmp);

        let count = girths.len();
        (count >= FEWEST_PILLARS).then(|| Pillars {
            count,
            girth: girths[count / 2],
            raft_thickness: lowest as f64 * spacing,
        })
    }

    /// The perimeter of each piece of the section at this height.
    fn girths_at(&self, height: f64) -> Vec<f64> {
        let mut pieces = DisjointSets::new(self.points.len());
        let mut cuts = Vec::new();
        for &triangle @ [a, b, c] in self.triangles {
            if let Some(cut) = cut_at(self.corners_of(triangle), height) {
                pieces.join(a, b);
                pieces.join(a, c);
                cuts.push((a, cut.direction().length()));
            }
        }

        let mut girths = vec![0.0; self.points.len()];
        for (vertex, length) in cuts {
            girths[pieces.root(vertex) as usize] += length;
        }
        girths.retain(|&girth| girth > 0.0);
        girths
    }
}

/// The levels, from the lowest up, whose sections are far smaller than one below them and one above.
fn narrow_levels(base_area: f64, sections: &[f64]) -> Vec<usize> {
    let mut figures = sections.to_vec();
    for level in (1..figures.len()).rev() {
        figures[level - 1] = figures[level - 1].max(figures[level]);
    }

    let mut narrow = Vec::new();
    let mut raft = base_area;
    for (level, &section) in sections.iter().enumerate() {
        if section < PILLARS_PER_RAFT * raft && section < PILLARS_PER_FIGURE * figures[level] {
            narrow.push(level);
        }
        raft = raft.max(section);
    }
    narrow
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Mesh;
    use crate::geometry::primitives::{block, on_a_raft};
    use glam::{DMat3, DVec3, dvec3};

    fn pillars(mesh: &Mesh) -> Option<Pillars> {
        Upright::new(mesh, DMat3::IDENTITY).footing().unwrap().pillars
    }

    #[test]
    fn the_pillars_on_a_raft_are_counted_and_measured() {
        let pillars = pillars(&on_a_raft(24.0)).unwrap();

        assert_eq!(pillars.count, 25);
        assert!((pillars.girth - 4.0).abs() < 1e-9);
        assert!((pillars.raft_thickness - 1.0).abs() < 0.15);
    }

    #[test]
    fn pins_that_carry_nothing_and_the_stem_of_a_spool_are_no_pillars() {
        let plate = |height: f64| block(height * DVec3::Z, dvec3(30.0, 30.0, 1.0));
        let pin = |x: f64| block(dvec3(x, 14.0, 0.9), dvec3(1.0, 1.0, 5.2));

        assert_eq!(pillars(&Mesh::joined([plate(0.0), pin(5.0), pin(10.0), pin(15.0), pin(20.0)])), None);
        assert_eq!(pillars(&Mesh::joined([plate(0.0), pin(15.0), plate(6.0)])), None);
    }
}
