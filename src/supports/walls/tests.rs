use super::*;
use crate::geometry::primitives::{ball, block};
use crate::geometry::{Outline, TriangleTree, shadow, slices};
use crate::job::{Model, SupportStyle, SupportStyles, Weight};
use glam::{DMat3, DVec3, dvec3};
use std::sync::Arc;

fn medium() -> SupportStyle {
    SupportStyles::default()[Weight::Medium]
}

/// The shells must lie about the z axis and start at z = 0, so that the model keeps their coordinates.
fn model_of(shells: impl IntoIterator<Item = Mesh>) -> Model {
    Model::new(Arc::new(Mesh::joined(shells)), DMat3::IDENTITY).unwrap()
}

fn slab(width: f64, depth: f64, bottom: f64) -> Mesh {
    block(dvec3(-width / 2.0, -depth / 2.0, bottom), dvec3(width, depth, 2.0))
}

fn under(at: DVec3) -> Point {
    Point { at, normal: DVec3::NEG_Z, is_the_operators: false }
}

fn grid_at(height: f64) -> Vec<Point> {
    let places = [-6.0, 0.0, 6.0];
    places.iter().flat_map(|&x| places.map(|y| under(dvec3(x, y, height)))).collect()
}

fn built_on(site: &Site<'_>, points: &[Point]) -> Built {
    let built = build(site, points, &Monitor::new()).unwrap();
    assert!(built.frame.open_edges().is_empty());
    assert!(built.raft.triangles.is_empty());
    built
}

fn section(mesh: &Mesh, level: f64) -> Outline {
    slices(mesh, &[level], &Monitor::new()).unwrap().remove(0).outline
}

/// Every piece of every layer has to overlap the layer below, of the supports or of the part.
#[track_caller]
fn assert_nothing_begins_in_the_air(site: &Site<'_>, frame: &Mesh) {
    let whole = Mesh::joined([site.mesh.clone(), frame.clone()]);
    let (_, highest) = frame.extent(DMat3::IDENTITY);
    let levels: Vec<f64> = (0..(highest.z / 0.2) as u32).map(|layer| 0.07 + 0.2 * f64::from(layer)).collect();

    let layers = slices(&whole, &levels, &Monitor::new()).unwrap();
    for (level, [below, above]) in levels.iter().zip(layers.array_windows()) {
        for piece in &above.outline.polygons {
            let piece = Outline { polygons: vec![piece.clone()] };
            assert!(piece.without(&below.outline).area() < piece.area() - 1e-6, "above {level}");
        }
    }
}

#[test]
fn walls_join_the_posts_into_cells_within_the_shadow() {
    let model = model_of([slab(14.0, 14.0, 0.0)]);
    let site = Site::new(&model, 20.0, medium());
    let built = built_on(&site, &grid_at(20.0));

    let net = section(&built.frame, 17.5);
    assert_eq!((net.polygons.len(), net.polygons[0].holes.len()), (1, 4));
    assert_eq!(built.contacts.len(), 9);
    assert_eq!(shadow(&built.frame, DMat3::IDENTITY).without(model.footprint()).area(), 0.0);
    assert_nothing_begins_in_the_air(&site, &built.frame);
}

#[test]
fn resin_drains_under_the_walls_and_through_them() {
    let model = model_of([slab(14.0, 14.0, 0.0)]);
    let built = built_on(&Site::new(&model, 20.0, medium()), &grid_at(20.0));

    for level in [0.1, 9.7] {
        assert!(!section(&built.frame, level).has_holes(), "at {level}");
    }
}

#[test]
fn only_teeth_meet_the_part_and_they_are_as_wide_and_deep_as_asked() {
    let model = model_of([slab(14.0, 14.0, 0.0)]);
    let built = built_on(&Site::new(&model, 5.0, medium()), &grid_at(5.0));

    let teeth = section(&built.frame, 5.0);
    assert_eq!(teeth.polygons.len(), 9);
    assert!(teeth.polygons.iter().all(|tooth| (0.25..0.3).contains(&tooth.outer_area())));
    assert!((built.frame.extent(DMat3::IDENTITY).1.z - 5.3).abs() < 1e-9);
}

#[test]
fn a_lone_post_and_a_row_of_posts_are_steadied_from_the_side() {
    let model = model_of([slab(20.0, 20.0, 0.0)]);
    let site = Site::new(&model, 30.0, medium());

    for places in [&[0.0][..], &[-6.0, 0.0, 6.0]] {
        let points: Vec<Point> = places.iter().map(|&x| under(dvec3(x, 0.0, 30.0))).collect();
        let frame = built_on(&site, &points).frame;

        assert!(section(&frame, 2.0).bounds().size().min_element() > 5.0);
        assert_nothing_begins_in_the_air(&site, &frame);
    }
}

#[test]
fn a_tall_post_is_steadied_even_if_the_shadow_has_no_room() {
    let model = model_of([slab(1.0, 1.0, 0.0)]);
    let spread = |lift: f64| {
        let built = built_on(&Site::new(&model, lift, medium()), &[under(lift * DVec3::Z)]);
        shadow(&built.frame, DMat3::IDENTITY).bounds().size().min_element()
    };

    assert!(spread(8.0) < 1.0);
    assert!(spread(40.0) > 2.0);
}

#[test]
fn walls_that_stand_on_the_part_touch_it_with_teeth_alone() {
    let model = model_of([slab(30.0, 30.0, 0.0), slab(30.0, 30.0, 20.0)]);
    let site = Site::new(&model, 0.0, medium());
    let built = built_on(&site, &grid_at(20.0));

    let feet = section(&built.frame, 2.0);
    assert_eq!(feet.polygons.len(), 9);
    assert!(feet.area() < 9.0 * 0.3);
    assert_eq!(section(&built.frame, 17.5).polygons.len(), 1);
    assert_nothing_begins_in_the_air(&site, &built.frame);
}

#[test]
fn nothing_stands_on_a_side_that_is_kept_free() {
    let model = model_of([slab(30.0, 30.0, 0.0), slab(30.0, 30.0, 20.0)]);
    let mut site = Site::new(&model, 0.0, medium());
    site.is_kept_free = site.mesh.corners().map(|corners| corners.iter().all(|corner| corner.z == 2.0)).collect();

    // Only the point near the edge has a way round.
    let built = built_on(&site, &[under(dvec3(0.0, 0.0, 20.0)), under(dvec3(13.0, 0.0, 20.0))]);
    assert_eq!(built.unreached, [0]);
    assert!(section(&built.frame, 2.0).bounds().min.x > 15.2);
}

#[test]
fn a_post_goes_round_what_is_below_it_and_a_wall_does_not_go_through() {
    let fin = block(dvec3(-0.5, -7.0, 0.0), dvec3(1.0, 14.0, 12.0));
    let model = model_of([fin, slab(20.0, 14.0, 20.0)]);
    let site = Site::new(&model, 0.0, medium());
    let built = built_on(&site, &grid_at(20.0));

    assert!(built.unreached.is_empty());
    let supports = TriangleTree::new(&built.frame);
    for height in 0..=12 {
        for side in [-0.5, 0.5] {
            let [from, to] = [-7.0, 7.0].map(|y| dvec3(side, y, height.into()));
            assert!(supports.is_clear(from, to, 0.2), "at {height}");
        }
    }
    assert_nothing_begins_in_the_air(&site, &built.frame);
}

#[test]
fn a_pin_crosses_a_narrow_gap() {
    let model = model_of([slab(30.0, 30.0, 0.0), slab(30.0, 30.0, 2.5)]);
    let built = built_on(&Site::new(&model, 0.0, medium()), &[under(dvec3(0.0, 0.0, 2.5))]);

    assert!((built.frame.volume() - 0.5 * 0.5 * 1.1).abs() < 1e-9);
}

#[test]
fn a_tooth_leans_away_from_a_steep_face() {
    let model = model_of([ball(10.0, 48)]);
    let site = Site::new(&model, 5.0, medium());
    let normal = dvec3(1.0, 0.0, -0.07).normalize();
    let centre = dvec3(0.0, 0.0, 15.0);
    let at = centre + normal * site.mesh.first_hit(centre, normal).unwrap();
    let built = built_on(&site, &[Point { at, normal, is_the_operators: true }]);

    assert_eq!(built.contacts, [Contact { at, is_the_operators: true }]);
    let [supports, part] = [&built.frame, &site.mesh].map(|mesh| section(mesh, at.z - 0.8));
    assert!((supports.without(&part).area() - supports.area()).abs() < 1e-6);
}

#[test]
fn a_stop_is_heard() {
    let model = model_of([slab(14.0, 14.0, 0.0)]);
    let monitor = Monitor::new();
    monitor.stop();
    assert!(build(&Site::new(&model, 5.0, medium()), &grid_at(5.0), &monitor).is_none());
}
