//! Tests on small drawings that are written out here.

use super::{Drawing, DrawingError, DrawingFormat, read};
use crate::formats::read::sizing::Sizing;
use crate::formats::read::start::FileStart;
use crate::job::Unit;
use ::dxf::entities::{Circle, Entity, EntityType};
use ::dxf::enums::AcadVersion;
use glam::DVec2;
use std::f64::consts::PI;

type Outcome = Result<Drawing, DrawingError>;

const IN_MILLIMETRES: Sizing = Sizing { unit: Some(Unit::Millimetre), dpi: None };

fn drawing(content: &str, sizing: Sizing) -> Outcome {
    let format = DrawingFormat::of(&FileStart::of(content.as_bytes())).unwrap();
    read(content.as_bytes(), format, sizing)
}

/// Reads the body on a page of 100 × 100 mm.
fn svg(body: &str) -> Outcome {
    let page = r#"width="100mm" height="100mm" viewBox="0 0 100 100""#;
    drawing(&format!(r#"<svg {page} fill="none" stroke="red">{body}</svg>"#), Sizing::default())
}

/// Reads entities whose group codes and values are parted by spaces.
fn dxf(entities: &str) -> Outcome {
    dxf_with_blocks("", entities)
}

fn dxf_with_blocks(blocks: &str, entities: &str) -> Outcome {
    let tags = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    let lines: Vec<&str> = tags.split_whitespace().collect();
    drawing(&lines.join("\r\n"), Sizing::default())
}

/// A separate LINE from each corner to the next.
fn lines_through(corners: &[[f64; 2]]) -> String {
    let line = |([x1, y1], [x2, y2]): (&[f64; 2], &[f64; 2])| format!("0 LINE 10 {x1} 20 {y1} 11 {x2} 21 {y2} ");
    corners.iter().zip(&corners[1..]).map(line).collect()
}

fn refusal(outcome: Outcome) -> String {
    outcome.unwrap_err().to_string()
}

#[track_caller]
fn assert_areas(outcome: Outcome, expected: &[f64]) {
    let areas: Vec<f64> = outcome.unwrap().stencils.iter().map(|stencil| stencil.outline.area()).collect();

    let are_near = areas.iter().zip(expected).all(|(area, exact)| (area / exact - 1.0).abs() < 2e-3);
    assert!(areas.len() == expected.len() && are_near, "{areas:?} is not {expected:?}");
}

#[test]
fn holes_parts_in_holes_twins_and_hidden_things_are_told_apart() {
    let backdrop = r#"<rect width="100" height="100" fill="white" stroke="none"/>"#;
    let square = r#"<rect x="5" y="5" width="80" height="80"/>"#;
    let square_again = r#"<path d="M5 5H85V85H5Z"/>"#;
    let hole = r#"<circle cx="40" cy="40" r="30"/>"#;
    let part_in_hole = r#"<rect x="30" y="30" width="20" height="10"/>"#;
    let hidden = r#"<circle r="4" cx="95" cy="95" display="none"/>"#;

    let body = [backdrop, square, square_again, hole, part_in_hole, hidden].concat();
    assert_areas(svg(&body), &[6400.0 - 900.0 * PI, 200.0]);
}

#[test]
fn an_svg_has_its_y_flipped_and_keeps_its_inner_lines_as_marks() {
    let body = r#"<g transform="translate(10 0)"><path id="lid" d="M0 0H40V20H0Z"/><path d="M5 5H30"/></g>"#;

    let found = svg(body).unwrap();

    let lid = &found.stencils[0];
    assert!(lid.outline.bounds().min.abs_diff_eq(DVec2::new(10.0, 80.0), 1e-4));
    assert_eq!(lid.name.as_deref(), Some("lid"));
    assert_eq!(lid.marks.len(), 1);
    assert_eq!(found.guessed_dpi, None);
}

#[test]
fn pixels_are_a_guess_until_the_operator_says() {
    let square =
        r#"<!-- Generator: Adobe Illustrator --><svg viewBox="0 0 90 90"><rect width="72" height="72"/></svg>"#;

    assert_eq!(drawing(square, Sizing::default()).unwrap().guessed_dpi, Some(72.0));
    assert_areas(drawing(square, Sizing::default()), &[25.4 * 25.4]);
    assert_areas(drawing(square, Sizing { dpi: Some(144.0), unit: None }), &[12.7 * 12.7]);
    assert_areas(drawing(square, IN_MILLIMETRES), &[72.0 * 72.0]);
}

#[test]
fn loose_lines_are_chained_across_small_gaps_past_doubles_and_stubs() {
    let front_and_right = lines_through(&[[0.0, 0.0], [40.0, 0.0], [40.0, 20.0]]);
    let left_and_back = lines_through(&[[0.0, 0.05], [0.0, 20.0], [40.0, 20.0]]);
    let right_again_and_a_stub = lines_through(&[[40.0, 20.0], [40.0, 0.0], [35.0, 5.0]]);

    assert_areas(dxf(&[front_and_right, left_and_back, right_again_and_a_stub].concat()), &[800.0]);
}

#[test]
fn an_outline_that_cannot_be_closed_is_named_with_its_gap() {
    let open = lines_through(&[[0.0, 0.0], [40.0, 0.0], [40.0, 20.0], [0.0, 20.0], [0.0, 3.0]]);
    let round_a_circle = format!("{open} 0 CIRCLE 10 9 20 9 40 3");
    let beside_a_circle = format!("{open} 0 CIRCLE 10 90 20 9 40 3");

    let words = "a gap of 3.00 mm at x 0.00, y 1.50 mm";
    assert!(refusal(dxf(&open)).contains(words));
    assert!(refusal(dxf(&round_a_circle)).contains(words));
    assert!(dxf(&beside_a_circle).unwrap().warnings[0].to_string().contains(words));
}

#[test]
fn arcs_match_their_closed_forms() {
    let bulging_out_and_in = "0 LWPOLYLINE 70 1 10 0 20 0 10 30 20 0 42 1 10 30 20 10 10 0 20 10 42 -1";
    assert_areas(dxf(bulging_out_and_in), &[300.0]);

    assert_areas(dxf("0 ELLIPSE 10 0 20 0 11 0 21 20 40 0.5"), &[200.0 * PI]);

    // Seen from below, the arc's x is mirrored.
    let from_below = "0 ARC 10 -20 20 0 40 10 50 0 51 180 230 -1";
    let diameter = lines_through(&[[10.0, 0.0], [30.0, 0.0]]);
    assert_areas(dxf(&format!("{from_below} {diameter}")), &[50.0 * PI]);
}

#[test]
fn a_rational_spline_makes_a_quarter_circle() {
    let knots = "40 0 40 0 40 0 40 1 40 1 40 1";
    let weights = "41 1 41 0.70710678 41 1";
    let controls = "10 10 20 0 10 10 20 10 10 0 20 10";
    let radii = lines_through(&[[0.0, 10.0], [0.0, 0.0], [10.0, 0.0]]);

    assert_areas(dxf(&format!("0 SPLINE 71 2 {knots} {weights} {controls} {radii}")), &[25.0 * PI]);
}

#[test]
fn a_spline_through_points_of_a_circle_follows_the_circle() {
    let on_circle = (0..12).map(|hour| DVec2::from_angle(PI * f64::from(hour) / 6.0) * 10.0);
    let fit_points: String = on_circle.map(|point| format!("11 {} 21 {} ", point.x, point.y)).collect();

    assert_areas(dxf(&format!("0 SPLINE 70 1 {fit_points}")), &[100.0 * PI]);
}

#[test]
fn blocks_are_scaled_and_repeated_but_not_without_end() {
    let disc = "0 BLOCK 2 disc 10 5 20 5 0 CIRCLE 10 5 20 5 40 5 0 ENDBLK";
    assert_areas(dxf_with_blocks(disc, "0 INSERT 2 DISC 41 2 42 -1 70 2 44 30"), &[50.0 * PI; 2]);
    assert!(refusal(dxf_with_blocks(disc, "0 INSERT 2 disc 70 30000 71 30000")).contains("limit"));

    let holds_itself = "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK";
    assert!(refusal(dxf_with_blocks(holds_itself, "0 INSERT 2 a")).contains("holds itself"));
}

#[test]
fn what_is_no_number_or_is_nested_too_deeply_is_refused() {
    assert!(refusal(dxf("0 CIRCLE 40 nan")).contains("finite"));
    assert!(refusal(svg(&"<g>".repeat(9000))).contains("nested past"));
}

#[test]
fn a_vast_arc_is_refused_unless_it_is_a_short_straight_one() {
    let vast = ["M0 0a9 5 3 0 1 9 9e40", "M9e40 0A9 5 0 0 1 0 0", "M0 0a1e40 1 0 0 1 9 9", "M0 0a1e40 1e40 0 1 1 9 9"];
    for path in vast {
        assert!(refusal(svg(&format!(r#"<path d="{path}"/>"#))).contains("an arc in it"), "{path}");
    }
    assert!(refusal(svg(r#"<circle r="1e38"/>"#)).contains("an arc in it"));

    assert_areas(svg(r#"<path d="M0 0H40a1e13 1e13 0 0 1 0 20H0Z"/>"#), &[800.0]);
}

#[test]
fn a_binary_dxf_reads_like_a_text_one() {
    let mut disc = ::dxf::Drawing::new();
    disc.add_entity(Entity::new(EntityType::Circle(Circle::new(::dxf::Point::origin(), 10.0))));

    for version in [AcadVersion::R12, AcadVersion::R2010] {
        let mut bytes = Vec::new();
        disc.header.version = version;
        disc.save_binary(&mut bytes).unwrap();

        assert_areas(read(&bytes, DrawingFormat::Dxf, IN_MILLIMETRES), &[100.0 * PI]);
    }
}
