//! The parts here are made of boxes, whose distances are known without the tree that the supports were measured by.

use super::*;
use crate::geometry::primitives::{block, disc, extrude, pierced};
use crate::geometry::{Mesh, Outline, Shells, area_vector, shadow, slices};
use crate::job::{Model, SupportStyle, SupportStyles, Weight};
use glam::{DMat3, DVec3, dvec3};
use std::sync::Arc;

const LIFT: f64 = 5.0;

/// A box of a part, centred on the y axis. Heights are the bare part's.
#[derive(Clone, Copy)]
struct Block {
    x: [f64; 2],
    depth: f64,
    z: [f64; 2],
}

impl Block {
    fn new(x: [f64; 2], depth: f64, z: [f64; 2]) -> Self {
        Self { x, depth, z }
    }

    fn corner(self) -> DVec3 {
        dvec3(self.x[0], -self.depth / 2.0, self.z[0])
    }

    fn size(self) -> DVec3 {
        dvec3(self.x[1], self.depth / 2.0, self.z[1]) - self.corner()
    }

    /// It is negative inside.
    fn distance(self, point: DVec3) -> f64 {
        let beyond = (point - self.corner() - self.size() / 2.0).abs() - self.size() / 2.0;
        beyond.max(DVec3::ZERO).length() + beyond.max_element().min(0.0)
    }
}

fn medium() -> SupportStyle {
    SupportStyles::default()[Weight::Medium]
}

fn model_of(mesh: Mesh) -> Model {
    Model::new(Arc::new(mesh), DMat3::IDENTITY).unwrap()
}

/// The blocks must be centred on the z axis between them, as a model is.
fn model_of_blocks(blocks: &[Block]) -> Model {
    model_of(Mesh::joined(blocks.iter().map(|one| block(one.corner(), one.size()))))
}

fn under(at: DVec3) -> Point {
    Point { at, normal: DVec3::NEG_Z, is_the_operators: false }
}

fn grid_under(xs: &[f64], ys: &[f64], height: f64) -> Vec<Point> {
    xs.iter().flat_map(|&x| ys.iter().map(move |&y| under(dvec3(x, y, height)))).collect()
}

/// Builds supports that must reach every point, as closed shells that face outwards.
fn held(site: &Site<'_>, points: &[Point]) -> Built {
    let built = build(site, points, &Monitor::new()).unwrap();
    assert_eq!(built.unreached, [0; 0]);
    assert_eq!(built.contacts.len(), points.len());

    for mesh in [&built.frame, &built.raft] {
        assert!(mesh.open_edges().is_empty());
        assert!(Shells::of(mesh).split(mesh).iter().all(|shell| shell.volume() > 0.0));
    }
    built
}

fn shadow_of(mesh: &Mesh) -> Outline {
    shadow(mesh, DMat3::IDENTITY)
}

fn area_outside(site: &Site<'_>, built: &Built) -> f64 {
    shadow_of(&built.frame).united_with(&shadow_of(&built.raft)).without(site.footprint).area()
}

fn section(mesh: &Mesh, height: f64) -> Outline {
    slices(mesh, &[height], &Monitor::new()).unwrap().remove(0).outline
}

/// Points all along the frame's edges that are in the part, or closer to it than `gap`.
fn touches(built: &Built, blocks: &[Block], lift: f64, gap: f64) -> Vec<DVec3> {
    let mut samples = Vec::new();
    for [from, to, _] in built.frame.corners() {
        let steps = (from.distance(to) / 0.1).ceil();
        samples.extend((0..=steps as u32).map(|step| from.lerp(to, f64::from(step) / steps)));
    }
    samples.retain(|&sample| blocks.iter().any(|one| one.distance(sample - lift * DVec3::Z) < gap));
    samples
}

fn assert_touches_only_at_tips(built: &Built, blocks: &[Block], lift: f64) {
    for touch in touches(built, blocks, lift, 0.3) {
        assert!(built.contacts.iter().any(|contact| contact.at.distance(touch) < 1.0), "it grazes the part at {touch}");
    }
}

/// A roof from x = −15 to 15 and from z = 24, on a post at its left end. It has a floor that reaches to `floor_end`.
fn shelter(floor_end: f64) -> [Block; 3] {
    [
        Block::new([-15.0, floor_end], 30.0, [0.0, 2.0]),
        Block::new([-15.0, -12.0], 30.0, [1.0, 25.0]),
        Block::new([-15.0, 15.0], 30.0, [24.0, 26.0]),
    ]
}

#[test]
fn supports_up_to_the_very_edge_stay_in_the_shadow_on_one_raft() {
    let blocks = [Block::new([-10.0, 10.0], 20.0, [0.0, 3.0])];
    let model = model_of_blocks(&blocks);
    let site = Site::new(&model, LIFT, medium());
    let places = [-9.6, -3.0, 3.0, 9.6];
    let built = held(&site, &grid_under(&places, &places, LIFT));

    assert!(area_outside(&site, &built) < 0.1, "{}", area_outside(&site, &built));
    assert_eq!(section(&built.raft, 0.05).polygons.len(), 1);
    assert_touches_only_at_tips(&built, &blocks, LIFT);
}

#[test]
fn the_raft_is_undercut_for_a_scraper_and_is_less_than_a_slab() {
    let model = model_of_blocks(&[Block::new([-15.0, 15.0], 30.0, [0.0, 3.0])]);
    let built = held(&Site::new(&model, LIFT, medium()), &grid_under(&[-9.0, 0.0, 9.0], &[-9.0, 0.0, 9.0], LIFT));

    let top = section(&built.raft, 0.9);
    let bottom = section(&built.raft, 0.01);
    assert!(bottom.grown(0.5).without(&top).area() < 0.1);
    assert!((150.0..450.0).contains(&top.area()), "{}", top.area());
    assert!(section(&built.frame, 0.9).without(&top).area() < 1e-6, "a foot overhangs the raft");
}

#[test]
fn the_raft_follows_a_ring_round_to_a_far_foot_and_leaves_its_hole_open() {
    let model = model_of(extrude(&pierced(disc(50.0, 48), &disc(40.0, 48)), 3.0));
    let site = Site::new(&model, LIFT, medium());
    let built = held(&site, &grid_under(&[-22.5, 22.5], &[0.0], LIFT));

    assert_eq!(shadow_of(&built.raft).polygons.len(), 1);
    assert!(area_outside(&site, &built) < 0.5, "{}", area_outside(&site, &built));
}

#[test]
fn the_feet_under_a_thin_curved_wall_are_joined() {
    let model = model_of(extrude(&pierced(disc(30.0, 64), &disc(29.0, 64)), 3.0));
    let on_wall = |step: u32| under(DMat3::from_rotation_z(0.4 * f64::from(step)) * dvec3(14.75, 0.0, LIFT));
    let built = held(&Site::new(&model, LIFT, medium()), &[0, 1, 2, 3].map(on_wall));

    assert_eq!(section(&built.raft, 0.05).polygons.len(), 1);
}

#[test]
fn high_tips_share_pillars_and_every_layer_rests_on_the_last() {
    let model = model_of_blocks(&[Block::new([-12.0, 12.0], 24.0, [0.0, 3.0])]);
    let places = [-10.0, -5.0, 0.0, 5.0, 10.0];
    let built = held(&Site::new(&model, 24.0, medium()), &grid_under(&places, &places, 24.0));

    let feet = section(&built.frame, 1.1).polygons.len();
    assert!((7..=15).contains(&feet), "{feet} feet for 25 tips");

    // The slack beyond 45° is for the corners of an octagon.
    let step = 0.5;
    let levels: Vec<f64> = (0..46).map(|layer| 1.01 + step * f64::from(layer)).collect();
    for [lower, upper] in slices(&built.frame, &levels, &Monitor::new()).unwrap().array_windows() {
        assert!(upper.outline.without(&lower.outline.grown(step + 0.06)).area() < 1e-4);
    }
}

#[test]
fn a_small_part_gets_a_pillar_for_each_point() {
    let model = model_of_blocks(&[Block::new([-5.0, 5.0], 10.0, [0.0, 3.0])]);
    let built = held(&Site::new(&model, 14.0, medium()), &grid_under(&[-2.0, 2.0], &[-2.0, 2.0], 14.0));
    assert_eq!(section(&built.frame, 3.0).polygons.len(), 4);
}

#[test]
fn a_lone_tall_pillar_is_braced_to_a_companion_or_else_thickened() {
    let section_under = |width: f64| {
        let model = model_of_blocks(&[Block::new([-width / 2.0, width / 2.0], width, [0.0, 3.0])]);
        let site = Site::new(&model, 40.0, medium());
        let built = held(&site, &[under(dvec3(0.0, 0.0, 40.0))]);
        assert!(area_outside(&site, &built) < 0.01);
        section(&built.frame, 20.0)
    };

    assert!(section_under(20.0).bounds().size().max_element() > 4.0);
    assert!(section_under(3.0).area() > 3.0);
}

#[test]
fn a_tip_follows_the_normal_of_a_slope() {
    let tilt = DMat3::from_rotation_y(0.5);
    let model = Model::new(Arc::new(block(DVec3::ZERO, dvec3(30.0, 20.0, 2.0))), tilt).unwrap();
    let site = Site::new(&model, LIFT, medium());
    let hit = site.tree().first_hit(DVec3::ZERO, DVec3::Z, 100.0).unwrap();
    let point = Point { normal: hit.normal, ..under(hit.distance * DVec3::Z) };
    let built = held(&site, &[point]);

    let mut normals = built.frame.corners().map(area_vector).map(DVec3::normalize);
    assert!(normals.any(|normal| normal.abs_diff_eq(-point.normal, 1e-6)));
}

#[test]
fn a_pillar_goes_round_the_part_where_it_can() {
    // The first point needs one branch to clear the floor, and the second needs two.
    for x in [2.0, -4.0] {
        let blocks = shelter(5.0);
        let model = model_of_blocks(&blocks);
        let site = Site::new(&model, LIFT, medium());
        let built = held(&site, &[under(dvec3(x, 0.0, 24.0 + LIFT))]);

        assert_touches_only_at_tips(&built, &blocks, LIFT);
        assert!(area_outside(&site, &built) < 0.01);
    }
}

#[test]
fn a_pillar_stands_on_the_part_by_a_tip_where_it_must() {
    let blocks = shelter(15.0);
    let model = model_of_blocks(&blocks);
    let built = held(&Site::new(&model, LIFT, medium()), &[under(dvec3(0.0, 0.0, 24.0 + LIFT))]);

    assert!(built.raft.triangles.is_empty());
    assert!((built.frame.extent(DMat3::IDENTITY).0.z - (LIFT + 2.0 - 0.3)).abs() < 1e-9);
    assert!((section(&built.frame, LIFT + 1.9).bounds().size() - 0.5).length() < 1e-3);
}

#[test]
fn a_pillar_leaves_the_shadow_sooner_than_stand_on_a_side_kept_free() {
    let blocks = shelter(15.0);
    let model = model_of_blocks(&blocks);
    let mut site = Site::new(&model, LIFT, medium());
    site.is_kept_free = site.mesh.corners().map(|corners| area_vector(corners).z >= 0.0).collect();

    let built = held(&site, &[under(dvec3(12.0, 0.0, 24.0 + LIFT))]);
    assert_touches_only_at_tips(&built, &blocks, LIFT);
    assert!(area_outside(&site, &built) > 1.0);
}

#[test]
fn a_low_gap_gets_a_pin() {
    for gap in [0.3, 1.0, 3.0] {
        let blocks = [Block::new([-10.0, 10.0], 20.0, [0.0, 2.0]), Block::new([-10.0, 10.0], 20.0, [2.0 + gap, 8.0])];
        let model = model_of_blocks(&blocks);
        let built = held(&Site::new(&model, 0.0, medium()), &[under(dvec3(0.0, 0.0, 2.0 + gap))]);

        let (low, high) = built.frame.extent(DMat3::IDENTITY);
        assert!((high.z - low.z - gap - 0.6).abs() < 1e-9, "{gap}");
    }
}

#[test]
fn a_tip_does_not_come_out_at_the_back_of_a_thin_part() {
    let model = model_of_blocks(&[Block::new([-5.0, 5.0], 10.0, [0.0, 0.2])]);
    let built = held(&Site::new(&model, LIFT, medium()), &[under(dvec3(0.0, 0.0, LIFT))]);
    assert!((built.frame.extent(DMat3::IDENTITY).1.z - (LIFT + 0.1)).abs() < 1e-9);
}

#[test]
fn a_part_on_the_platform_gets_feet_that_keep_clear_of_it_and_no_raft() {
    let blocks = [
        Block::new([-3.0, 3.0], 10.0, [0.0, 12.0]),
        Block::new([-12.0, 0.0], 10.0, [1.2, 4.0]),
        Block::new([0.0, 12.0], 10.0, [10.0, 12.0]),
    ];
    let model = model_of_blocks(&blocks);
    let points = [dvec3(4.0, 0.0, 10.0), dvec3(10.0, 0.0, 10.0), dvec3(-9.0, 0.0, 1.2)].map(under);
    let built = held(&Site::new(&model, 0.0, medium()), &points);

    assert!(built.raft.triangles.is_empty());
    assert_eq!(built.frame.extent(DMat3::IDENTITY).0.z, 0.0);
    assert_eq!(section(&built.frame, 0.05).polygons.len(), 3);
    assert_touches_only_at_tips(&built, &blocks, 0.0);
}

#[test]
fn a_point_on_top_is_unreached_and_a_doubled_one_gets_one_support() {
    let model = model_of_blocks(&[Block::new([-5.0, 5.0], 10.0, [0.0, 3.0])]);
    let site = Site::new(&model, LIFT, medium());
    let below = under(dvec3(0.0, 0.0, LIFT));
    let on_top = Point { normal: DVec3::Z, ..under(dvec3(0.0, 0.0, LIFT + 3.0)) };

    let built = build(&site, &[below, on_top, below], &Monitor::new()).unwrap();
    assert_eq!(built.unreached, [1]);
    assert_eq!(built.frame, held(&site, &[below]).frame);
}

#[test]
fn styles_at_the_ends_of_their_ranges_give_closed_shells() {
    let model = model_of_blocks(&[Block::new([-10.0, 10.0], 20.0, [0.0, 3.0])]);
    let fields: [fn(&mut SupportStyle) -> &mut f64; 8] = [
        |style| &mut style.tip_width,
        |style| &mut style.tip_depth,
        |style| &mut style.tip_length,
        |style| &mut style.pillar_width,
        |style| &mut style.longest_branch,
        |style| &mut style.foot_width,
        |style| &mut style.foot_height,
        |style| &mut style.raft_thickness,
    ];

    for field in fields {
        for length in [*SupportStyle::LENGTHS.start(), *SupportStyle::LENGTHS.end()] {
            let mut style = medium();
            *field(&mut style) = length;
            let built = held(&Site::new(&model, 20.0, style), &grid_under(&[-3.0, 3.0], &[0.0], 20.0));
            assert!(built.frame.vertices.iter().all(|vertex| vertex.is_finite() && vertex.z >= 0.0), "{style:?}");
        }
    }
}

#[test]
fn it_hears_stop() {
    let model = model_of_blocks(&[Block::new([-5.0, 5.0], 10.0, [0.0, 3.0])]);
    let monitor = Monitor::new();
    monitor.stop();
    assert!(build(&Site::new(&model, LIFT, medium()), &[under(dvec3(0.0, 0.0, LIFT))], &monitor).is_none());
}
