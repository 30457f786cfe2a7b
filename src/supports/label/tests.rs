use super::*;
use crate::geometry::primitives::{ball, block, cube, disc, extrude, rectangle};
use crate::geometry::{Mesh, Outline, shadow, slices};
use crate::job::{KeepFree, Recipe, SupportStyles, Weight, plain_orientation};
use glam::{DMat3, DVec2, dvec3};

fn model_of(mesh: Mesh) -> Model {
    Model::new(Arc::new(mesh), DMat3::IDENTITY).unwrap()
}

fn site_of(model: &Model, lift: f64) -> Site<'_> {
    Site::new(model, lift, SupportStyles::default()[Weight::Medium])
}

fn scaffold_on(site: &Site<'_>, frame: Mesh, raft: Mesh) -> Scaffold {
    Scaffold {
        recipe: Recipe { style: site.style, supports: None, label: None },
        lift: site.lift,
        frame: Arc::new(frame),
        raft: Arc::new(raft),
        contacts: Vec::new(),
        flaws: Vec::new(),
        label_flaws: Vec::new(),
    }
}

fn labelled(
    site: &Site<'_>,
    model: &Model,
    mut scaffold: Scaffold,
    text: &str,
    spot: Option<SurfacePoint>,
) -> Scaffold {
    add(
        site,
        model,
        &LabelRecipe { text: text.into(), spot, keep_free: KeepFree::NOTHING },
        &mut scaffold,
        &Monitor::new(),
    )
    .unwrap();
    assert!(scaffold.meshes().all(|mesh| mesh.open_edges().is_empty() && mesh.volume() > 0.0));
    scaffold
}

/// The label of a part that stands on the platform with no supports.
fn label_alone(model: &Model, text: &str, spot: Option<SurfacePoint>) -> Scaffold {
    let site = site_of(model, 0.0);
    labelled(&site, model, scaffold_on(&site, Mesh::default(), Mesh::default()), text, spot)
}

fn spot(at: DVec3, normal: DVec3) -> Option<SurfacePoint> {
    Some(SurfacePoint { at, normal })
}

fn section(mesh: &Mesh, level: f64) -> Outline {
    slices(mesh, &[level], &Monitor::new()).unwrap().remove(0).outline
}

fn shared_area(one: &Outline, other: &Outline) -> f64 {
    one.area() - one.without(other).area()
}

/// Whether the outline is an L, at any angle, and not its mirror image. Going anticlockwise round an L, the side after
/// the longest is the sole of its foot.
fn is_an_l(letter: &Outline) -> bool {
    let sides: Vec<f64> = letter.simplified(0.05).edges().map(|edge| edge.direction().length()).collect();
    let longest = (0..sides.len()).max_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap();
    sides.len() == 6 && sides[(longest + 1) % 6] > 2.0
}

#[test]
fn a_part_on_the_platform_gets_a_tab_beside_it_that_only_narrow_necks_hold() {
    let model = model_of(cube(DVec3::ZERO, 20.0));
    let scaffold = label_alone(&model, "123", None);

    let tab = section(&scaffold.frame, 0.3);
    assert_eq!(tab.united_with(model.footprint()).polygons.len(), 1);
    assert!((0.3..1.0).contains(&shared_area(&tab, model.footprint())));
    assert!(tab.bounds().size().min_element() < 7.5, "it lies close along a side");

    let letters = section(&scaffold.frame, 1.3);
    assert_eq!(letters.polygons.len(), 3);
    assert!(letters.without(&section(&scaffold.frame, 0.9)).area() < 1e-6);
    assert!(scaffold.label_flaws.is_empty() && scaffold.raft.triangles.is_empty());
}

#[test]
fn a_tab_lies_in_a_bay_of_the_part_if_it_can() {
    let bay = rectangle(20.0, 20.0).mapped(|corner| corner + 10.0 * DVec2::Y);
    let model = model_of(extrude(&rectangle(40.0, 40.0).without(&bay), 5.0));
    let tab = shadow(&label_alone(&model, "12", None).frame, DMat3::IDENTITY);

    assert!(tab.without(&bay.grown(0.5)).area() < 1e-6);
}

#[test]
fn letters_on_a_raft_lie_under_the_part_only_where_they_can_be_seen() {
    let model = model_of(cube(DVec3::ZERO, 30.0));
    let letters_at = |lift: f64| {
        let site = site_of(&model, lift);
        let pillar = block(dvec3(-0.5, -0.5, 0.5), dvec3(1.0, 1.0, lift));
        let scaffold = labelled(&site, &model, scaffold_on(&site, pillar, extrude(model.footprint(), 1.0)), "12", None);

        assert_eq!(section(&scaffold.raft, 0.3).polygons.len(), 1);
        section(&scaffold.frame, 1.3).without(&rectangle(2.0, 2.0))
    };

    assert!(letters_at(20.0).without(model.footprint()).area() < 1e-6);
    // At 45°, the eye sees as far under the part as the part is above the letters.
    assert!(shared_area(&letters_at(3.0), &rectangle(27.0, 27.0)) < 1e-6);
}

#[test]
fn a_tab_keeps_clear_of_supports_and_is_tied_to_them() {
    let model = model_of(cube(DVec3::ZERO, 30.0));
    let site = site_of(&model, 20.0);
    let wall = rectangle(28.0, 28.0).without(&rectangle(27.0, 27.0));
    let scaffold = labelled(&site, &model, scaffold_on(&site, extrude(&wall, 20.0), Mesh::default()), "12", None);

    assert_eq!(section(&scaffold.frame, 0.3).polygons.len(), 1);
    assert_eq!(section(&scaffold.frame, 0.9).polygons.len(), 2);
    assert!(shared_area(&section(&scaffold.frame, 1.3), &rectangle(27.0, 27.0)) < 1e-6, "the letters are walled in");
}

#[test]
fn no_neck_touches_a_side_that_is_kept_free() {
    let model = model_of(cube(DVec3::ZERO, 20.0));
    let mut site = site_of(&model, 0.0);
    let label_on =
        |site: &Site<'_>| labelled(site, &model, scaffold_on(site, Mesh::default(), Mesh::default()), "123", None);

    site.is_kept_free = site.mesh.corners().map(|corners| corners.iter().any(|corner| corner.x < 10.0)).collect();
    assert!(shadow(&label_on(&site).frame, DMat3::IDENTITY).bounds().min.x > 9.0);

    site.is_kept_free.fill(true);
    assert_eq!(label_on(&site).label_flaws, [LabelFlaw::Loose]);
}

#[test]
fn letters_read_the_right_way_round_on_a_mirrored_part_too() {
    for is_mirrored in [false, true] {
        let orientation = plain_orientation(DVec3::Z, 2.0, is_mirrored);
        let model = Model::new(Arc::new(cube(DVec3::ZERO, 10.0)), orientation).unwrap();

        assert!(is_an_l(&section(&label_alone(&model, "L", None).frame, 1.3)));
        let on_top = label_alone(&model, "L", spot(dvec3(5.0, 5.0, 10.0), DVec3::Z));
        assert!(is_an_l(&section(&on_top.frame, 20.3)));

        // The file's side at x = 10 faces the other way once it is mirrored.
        let on_side = label_alone(&model, "L", spot(dvec3(10.0, 5.0, 5.0), DVec3::X));
        let outwards = if is_mirrored { DVec3::NEG_X } else { DVec3::X };
        let faced = DAffine3::from_mat3(plain_orientation(outwards, 1.0, false));
        assert!(is_an_l(&section(&on_side.frame.mapped(faced), 10.3)));
    }
}

#[test]
fn embossed_letters_follow_the_surface_round_a_bend() {
    let model = model_of(extrude(&disc(16.0, 96), 20.0));
    let scaffold = label_alone(&model, "C-101 UP", spot(dvec3(8.0, 0.0, 10.0), DVec3::X));

    assert!(scaffold.label_flaws.is_empty());
    for vertex in &scaffold.frame.vertices {
        assert!((7.8..8.65).contains(&vertex.truncate().length()), "{vertex}");
    }
    assert!(scaffold.frame.extent(DMat3::IDENTITY).0.x < 2.0, "the text goes about half way round");
}

#[test]
fn on_an_overhang_every_layer_of_a_letter_is_joined_to_the_part() {
    let model = model_of(ball(20.0, 48));
    let normal = dvec3(1.0, 0.0, -0.8).normalize();
    let scaffold = label_alone(&model, "E7", spot(normal * 20.0, normal));
    let (low, high) = scaffold.frame.extent(DMat3::IDENTITY);
    assert!(scaffold.label_flaws.is_empty());

    let whole = Mesh::joined([model.standing_mesh(), Mesh::clone(&scaffold.frame)]);
    for step in 1..30 {
        let level = low.z + (high.z - low.z) * f64::from(step) / 30.0;
        assert_eq!(section(&whole, level).polygons.len(), 1, "at {level}");
    }
}

#[test]
fn a_text_near_an_edge_is_moved_onto_the_face() {
    let scaffold = label_alone(&model_of(cube(DVec3::ZERO, 20.0)), "12", spot(dvec3(19.0, 0.0, 1.0), DVec3::NEG_Y));
    let (low, high) = scaffold.frame.extent(DMat3::IDENTITY);

    assert!(scaffold.label_flaws.is_empty());
    assert!(low.z >= 0.0 && high.x <= 10.0 && (low.y + 10.6).abs() < 1e-9);
}

#[test]
fn a_label_that_its_spot_cannot_take_goes_on_a_tab_and_says_so() {
    let model = model_of(cube(DVec3::ZERO, 10.0));
    let underneath = spot(dvec3(5.0, 5.0, 0.0), DVec3::NEG_Z);
    let on_top = spot(dvec3(5.0, 5.0, 10.0), DVec3::Z);

    for (text, spot) in [("1", underneath), ("1234567", on_top)] {
        let scaffold = label_alone(&model, text, spot);
        assert_eq!(scaffold.label_flaws, [LabelFlaw::SpotUnfit]);
        assert_eq!(section(&scaffold.frame, 1.3).polygons.len(), text.len());
    }
}

#[test]
fn missing_and_tiny_letters_are_reported_and_a_blank_text_builds_nothing() {
    let model = model_of(cube(DVec3::ZERO, 10.0));
    let mut site = site_of(&model, 0.0);
    site.style.letter_height = 1.0;
    let scaffold = labelled(&site, &model, scaffold_on(&site, Mesh::default(), Mesh::default()), "上1", None);

    assert_eq!(scaffold.label_flaws, [LabelFlaw::MissingLetters("上".into()), LabelFlaw::TooSmall]);
    assert_eq!(label_alone(&model, " ", None).meshes().count(), 0);
}
