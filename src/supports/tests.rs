//! Tests of the whole way from a model to its scaffold.

use super::grow;
use crate::geometry::primitives::{ball, block, cone, cube, cup};
use crate::geometry::{Mesh, area_vector};
use crate::job::{
    FlawKind, KeepFree, Lift, Model, PointEdits, Recipe, Scaffold, Structure, SupportRecipe, SupportStyles,
    SurfacePoint, Weight,
};
use crate::monitor::Monitor;
use glam::{DAffine3, DMat3, DVec3, dvec3};
use std::f64::consts::PI;
use std::sync::Arc;

const STRUCTURES: [Structure; 2] = [Structure::Pillars, Structure::Walls];

fn model_of(mesh: Mesh) -> Model {
    Model::new(Arc::new(mesh), DMat3::IDENTITY).unwrap()
}

fn lifted(structure: Structure) -> SupportRecipe {
    SupportRecipe { structure, lift: Lift::Always(5.0), keep_free: KeepFree::Hollow, points: PointEdits::default() }
}

fn lifted_if_supported() -> SupportRecipe {
    SupportRecipe { lift: Lift::IfSupported(5.0), ..lifted(Structure::Pillars) }
}

fn medium(supports: SupportRecipe) -> Recipe {
    Recipe { style: SupportStyles::default()[Weight::Medium], supports: Some(supports), label: None }
}

fn grown(mesh: Mesh, supports: SupportRecipe) -> Scaffold {
    grow(&model_of(mesh), &medium(supports), &Monitor::new()).unwrap()
}

/// A slab of 20 × 10 on a leg under one end.
fn gallows() -> Mesh {
    Mesh::joined([block(DVec3::ZERO, dvec3(4.0, 10.0, 8.0)), block(dvec3(0.0, 0.0, 7.0), dvec3(20.0, 10.0, 2.0))])
}

#[test]
fn a_part_that_needs_nothing_stays_bare_on_the_platform_unless_a_lift_is_asked_for() {
    let standing = grown(cone(10.0, 8.0, 16), lifted_if_supported());
    assert_eq!((standing.lift, standing.meshes().count(), standing.flaws.len()), (0.0, 0, 0));

    let raised = grown(cone(10.0, 8.0, 16), lifted(Structure::Pillars));
    assert_eq!(raised.lift, 5.0);
    assert!(raised.contacts.len() >= 3 && raised.flaws.is_empty(), "{:?}", raised.flaws);
}

#[test]
fn a_part_with_a_wide_overhang_is_lifted_and_one_with_a_small_one_keeps_its_base() {
    assert_eq!(grown(gallows(), lifted_if_supported()).lift, 5.0);

    let spout = block(dvec3(15.0, 7.0, 8.0), dvec3(10.0, 2.0, 2.0));
    let scaffold = grown(Mesh::joined([cube(DVec3::ZERO, 16.0), spout]), lifted_if_supported());

    assert_eq!((scaffold.lift, scaffold.flaws.len()), (0.0, 0));
    assert!(!scaffold.contacts.is_empty() && scaffold.contacts.iter().all(|contact| contact.at.z == 8.0));
}

#[test]
fn open_inside_out_and_self_crossing_meshes_are_held() {
    let open_below = Mesh::from_corners(cube(DVec3::ZERO, 14.0).corners().filter(|&face| area_vector(face).z >= 0.0));
    let open_above = Mesh::from_corners(cube(DVec3::ZERO, 8.0).corners().filter(|&face| area_vector(face).z <= 0.0));
    let crossing = Mesh::joined([ball(4.0, 12), cube(DVec3::splat(-1.0), 7.0)]);

    for structure in STRUCTURES {
        for mesh in [&open_below, &open_above, &gallows().reversed(), &crossing] {
            let scaffold = grown(mesh.clone(), lifted(structure));
            assert!(!scaffold.contacts.is_empty() && scaffold.flaws.is_empty(), "{structure:?}: {:?}", scaffold.flaws);
        }
    }
}

#[test]
fn a_speck_too_small_to_be_an_island_is_not_left_in_the_air() {
    assert_eq!(grown(cube(DVec3::ZERO, 0.25), lifted(Structure::Pillars)).contacts.len(), 1);
}

#[test]
fn a_marked_side_is_left_unheld_and_said_to_be() {
    let bottom_free = SupportRecipe { keep_free: KeepFree::Sides(vec![DVec3::NEG_Z]), ..lifted(Structure::Pillars) };

    let scaffold = grown(cube(DVec3::ZERO, 6.0), bottom_free);

    assert_eq!(scaffold.contacts, []);
    assert_eq!(scaffold.flaws[0].kind, FlawKind::Island);
}

#[test]
fn a_sealed_cavity_gets_no_support_and_its_wide_ceiling_is_a_flaw() {
    let cavity = block(DVec3::ONE, dvec3(14.0, 14.0, 4.0)).reversed();
    let hollow = Mesh::joined([block(DVec3::ZERO, dvec3(16.0, 16.0, 7.0)), cavity]);

    let scaffold = grown(hollow, lifted(Structure::Pillars));

    assert!(scaffold.contacts.iter().all(|contact| contact.at.z == 5.0));
    assert!(!scaffold.flaws.is_empty());
    assert!(scaffold.flaws.iter().all(|flaw| flaw.kind == FlawKind::Overhang && flaw.at.z == 10.0));
}

#[test]
fn a_hollow_takes_supports_only_if_its_ceiling_would_fail_without() {
    let points_inside = |radius: f64| {
        let cap = cup(radius, 6.0, 1.0).mapped(DAffine3::from_rotation_x(PI));
        let scaffold = grown(cap, lifted(Structure::Pillars));
        assert_eq!(scaffold.flaws, []);
        scaffold.contacts.iter().filter(|contact| contact.at.z > 6.0).count()
    };

    assert_eq!(points_inside(4.8), 0);
    assert!(points_inside(8.0) > 0);
}

#[test]
fn the_operators_edits_change_their_own_points_and_no_others() {
    let slab = || block(dvec3(-8.0, -8.0, 0.0), dvec3(16.0, 16.0, 2.0));
    let before = grown(slab(), lifted(Structure::Pillars)).contacts;
    let removed = before.iter().min_by(|a, b| a.at.length().total_cmp(&b.at.length())).unwrap().at;

    let added = SurfacePoint { at: removed.with_z(0.0) + 2.0 * DVec3::X, normal: DVec3::NEG_Z };
    let points = PointEdits { added: vec![added], removed: vec![removed.with_z(0.0)] };
    let after = grown(slab(), SupportRecipe { points, ..lifted(Structure::Pillars) }).contacts;

    let new: Vec<_> = after.iter().filter(|contact| !before.contains(contact)).collect();
    assert_eq!(after.len(), before.len());
    assert!(matches!(new[..], [contact] if contact.is_the_operators && contact.at == added.at.with_z(5.0)), "{new:?}");
    assert!(after.iter().all(|contact| contact.at != removed));
}

#[test]
fn an_island_whose_point_is_removed_stays_unheld() {
    let spike = || cone(3.0, 3.0, 12).mapped(DAffine3::from_rotation_x(PI));
    let points = PointEdits { added: Vec::new(), removed: vec![dvec3(0.0, 0.0, -3.0)] };

    let scaffold = grown(spike(), SupportRecipe { points, ..lifted(Structure::Pillars) });

    assert_eq!(scaffold.flaws[0].kind, FlawKind::Island);
}

#[test]
fn the_same_model_gets_the_same_supports_on_any_number_of_threads() {
    let tilted = || gallows().mapped(DAffine3::from_rotation_x(0.4));
    let on_threads = |count: usize, structure: Structure| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| grown(tilted(), lifted(structure)))
    };

    for structure in STRUCTURES {
        assert!(on_threads(1, structure) == on_threads(3, structure));
    }
}

#[test]
fn a_stop_gives_no_scaffold() {
    let monitor = Monitor::new();
    monitor.stop();

    assert_eq!(grow(&model_of(gallows()), &medium(lifted(Structure::Pillars)), &monitor), None);
}
