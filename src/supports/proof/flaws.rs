//! Building a part with its supports, and listing what goes wrong.

use super::places::Places;
use super::reach::Reach;
use crate::geometry::Mesh;
use crate::job::{Contact, Flaw, FlawKind};
use crate::monitor::Monitor;
use crate::supports::raster::{Bodies, Grid, Raster, Span, layer_at};
use crate::supports::site::{Built, Site};
use crate::supports::tuning::{LAYER, LEAST_ISLAND, LOOK_DOWN_LAYERS, MOST_EMBEDDED_LAYERS, MOST_FLAWS};
use rustc_hash::FxHashMap;

/// The angle of the grid, in radians. The walls of parts and supports seldom run that way.
const SKEW: f64 = 0.3;
/// A raster shows a wall or a tip unbroken if that is at least so many columns thick.
const LEAST_COLUMNS_ACROSS: f64 = 1.5;

/// The flaws come kind by kind. Returns `None` if it is stopped.
pub fn flaws_of(site: &Site<'_>, built: &Built, monitor: &Monitor) -> Option<Vec<Flaw>> {
    let supports = Mesh::joined([built.frame.clone(), built.raft.clone()]);
    let grid = Grid::under(&[&site.mesh, &supports], SKEW);
    let part = Raster::of(&site.mesh, grid);
    let mut supports = Raster::of(&supports, grid);
    let piercings = piercings(&part, &supports);

    if grid.pitch * LEAST_COLUMNS_ACROSS > site.style.tip_width.min(site.style.wall_thickness) {
        supports = posts_under(&built.contacts, grid);
    }
    let whole = part.united_with(&supports);
    drop((part, supports));

    let mut flaws = unheld_places(&whole, monitor)?;
    flaws.extend(piercings);
    Some(flaws)
}

fn unheld_places(whole: &Raster, monitor: &Monitor) -> Option<Vec<Flaw>> {
    let mut bodies = Bodies::new(whole);
    let reach = Reach::new(whole);
    let mut islands = Vec::new();
    let mut overhangs = Places::new(FlawKind::Overhang);

    for layer in 0..bodies.layers().end {
        if monitor.is_stopped() {
            return None;
        }

        for span in bodies.build(layer) {
            if bodies.is_island(span, LEAST_ISLAND) {
                islands.push(Flaw { kind: FlawKind::Island, at: whole.foot_of(&whole[bodies.lowest_of(span)]) });
                // From here on it counts as held, so that it is listed once.
                bodies.hold(span);
            }
        }
        if layer % LOOK_DOWN_LAYERS == 0 {
            reach.look_above(layer, &mut bodies, &mut overhangs);
        }
    }

    islands.truncate(MOST_FLAWS);
    Some([islands, overhangs.flaws].concat())
}

fn piercings(part: &Raster, supports: &Raster) -> Vec<Flaw> {
    let mut piercings = Places::new(FlawKind::Piercing);

    for support in supports.spans() {
        for own in part.spans_in(support.column) {
            let shared = own.first.max(support.first)..own.end.min(support.end);
            if shared.len() > MOST_EMBEDDED_LAYERS as usize {
                piercings.add(part.grid.position_of(own.column).extend(f64::from(shared.start) * LAYER));
            }
        }
    }
    piercings.flaws
}

/// Stands in for supports that are too fine for the grid of a huge part: each is taken on trust as a post up to its
/// contact.
fn posts_under(contacts: &[Contact], grid: Grid) -> Raster {
    let radius = LEAST_COLUMNS_ACROSS * grid.pitch;
    let mut posts = FxHashMap::<u32, Vec<Span>>::default();

    for contact in contacts {
        let end = layer_at(contact.at.z + radius + LAYER);
        for column in grid.columns_near(contact.at.truncate(), radius) {
            posts.entry(column).or_default().push(Span { column, first: 0, end, bottom: 0.0, triangle: 0 });
        }
    }
    Raster::gathered(grid, 0, |column, spans| spans.extend(posts.get(&column).into_iter().flatten()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::block;
    use crate::job::{Model, SupportStyles, Weight};
    use glam::{DMat3, DVec3, dvec3};
    use std::sync::Arc;

    /// The part is centred on the z axis, and raised by the lift.
    fn flaws_in(part: Mesh, lift: f64, frame: impl IntoIterator<Item = Mesh>) -> Vec<Flaw> {
        let model = Model::new(Arc::new(part), DMat3::IDENTITY).unwrap();
        let site = Site::new(&model, lift, SupportStyles::default()[Weight::Medium]);
        flaws_of(&site, &Built { frame: Mesh::joined(frame), ..Built::default() }, &Monitor::new()).unwrap()
    }

    fn kinds(flaws: &[Flaw]) -> Vec<FlawKind> {
        let mut kinds: Vec<_> = flaws.iter().map(|flaw| flaw.kind).collect();
        kinds.dedup();
        kinds
    }

    fn post(x: f64, bottom: f64, top: f64) -> Mesh {
        block(dvec3(x - 0.5, -0.5, bottom), dvec3(1.0, 1.0, top - bottom))
    }

    fn beam(length: f64) -> Mesh {
        block(DVec3::ZERO, dvec3(length, 2.0, 3.0))
    }

    #[test]
    fn a_part_is_an_island_unless_its_post_reaches_both_it_and_the_platform() {
        assert_eq!(flaws_in(beam(4.0), 5.0, [post(0.0, 0.0, 5.2)]), []);

        let short_at_the_top = flaws_in(beam(4.0), 5.0, [post(0.0, 0.0, 4.8)]);
        assert_eq!(kinds(&short_at_the_top), [FlawKind::Island]);
        assert_eq!(short_at_the_top[0].at.z, 5.0);

        let short_at_the_foot = flaws_in(beam(4.0), 5.0, [post(0.0, 0.2, 5.2)]);
        assert_eq!(short_at_the_foot[0].kind, FlawKind::Island);
    }

    #[test]
    fn a_beam_may_reach_less_than_six_mm_beyond_its_post() {
        assert_eq!(flaws_in(beam(12.4), 5.0, [post(0.0, 0.0, 5.2)]), []);

        let flaws = flaws_in(beam(13.2), 5.0, [post(0.0, 0.0, 5.2)]);
        assert_eq!(kinds(&flaws), [FlawKind::Overhang]);
        assert!(flaws.iter().all(|flaw| flaw.at.x.abs() > 6.0), "{flaws:?}");
    }

    #[test]
    fn a_post_may_dip_into_a_part_but_not_run_on_in_it() {
        assert_eq!(flaws_in(beam(4.0), 5.0, [post(0.0, 0.0, 6.3)]), []);
        assert_eq!(kinds(&flaws_in(beam(4.0), 5.0, [post(0.0, 0.0, 6.6)])), [FlawKind::Piercing]);
    }

    #[test]
    fn a_narrow_crack_parts_an_island_from_the_wall_beside_it() {
        let wall = block(DVec3::ZERO, dvec3(2.0, 2.0, 6.0));
        let lintel = block(dvec3(0.0, 0.0, 5.0), dvec3(4.0, 2.0, 1.0));
        let hanging = block(dvec3(2.12, 0.0, 3.0), dvec3(1.0, 2.0, 2.5));

        assert_eq!(kinds(&flaws_in(Mesh::joined([wall, lintel, hanging]), 0.0, [])), [FlawKind::Island]);
    }
}
