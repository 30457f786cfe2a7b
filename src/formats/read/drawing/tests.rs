//! Tests on small drawings that are written out here.

use super::{Drawing, DrawingError, DrawingFormat, DrawingWarning, read};
use crate::formats::read::sizing::Sizing;
use crate::formats::read::start::FileStart;
use crate::job::Unit;
use ::dxf::entities::{Circle, Entity, EntityType};
use ::dxf::enums::AcadVersion;
use glam::DVec2;
use std::f64::consts::PI;

type Outcome = Result<Drawing, DrawingError>;

const IN_MILLIMETRES: Sizing = Sizing { unit: Some(Unit::Millimetre), dpi: None };

const SMALL_RECTANGLE: &str = r#"<rect x="5" y="5" width="20" height="10"/>"#;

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

#[test]
fn a_hairline_is_an_outline() {
    for width in [r#"stroke-width="0""#, r#"style="stroke-width:0""#, r#"stroke-width="0.00001mm""#] {
        assert_areas(svg(&format!(r#"<rect width="20" height="10" {width}/>"#)), &[200.0]);
    }
}

#[test]
fn what_is_wholly_transparent_is_left_out() {
    let with_frame = |style| svg(&format!(r#"<g {style}><rect width="90" height="90"/></g>{SMALL_RECTANGLE}"#));

    for style in [r#"opacity="0""#, r#"stroke-opacity="0""#, r#"fill="red" fill-opacity="0" stroke="transparent""#] {
        assert_areas(with_frame(style), &[200.0]);
    }
    assert_areas(with_frame(r#"opacity="0.1" fill="red" fill-opacity="0""#), &[8100.0 - 200.0]);
}

#[test]
fn a_pale_backdrop_is_left_out_with_a_warning_unless_it_is_all_there_is() {
    let page = |fill| format!(r#"<rect width="100%" height="100%" fill="{fill}" stroke="none"/>"#);
    let with_bleed = r#"<rect x="-9" y="-9" width="120" height="120" fill="ivory" stroke="none"/>"#;

    for backdrop in [&page("#fafafa"), with_bleed] {
        let found = svg(&format!("{backdrop}{SMALL_RECTANGLE}"));
        assert!(matches!(found.as_ref().unwrap().warnings[..], [DrawingWarning::SvgBackdrop]));
        assert_areas(found, &[200.0]);
    }
    assert_areas(svg(&page("#fafafa")), &[10_000.0]);
    assert_areas(svg(&(page("navy") + SMALL_RECTANGLE)), &[9800.0]);
}

#[test]
fn a_layer_that_is_off_hides_only_its_share_of_a_block_and_a_frozen_one_hides_all() {
    let inserted_on = |layer: &str| {
        let layers = format!("0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 spare {layer}");
        let block = "0 BLOCK 2 pair 0 CIRCLE 8 cut 40 3 0 CIRCLE 8 0 10 20 40 4 0 ENDBLK";
        dxf_with_blocks(&format!("{block} {layers}"), "0 INSERT 8 spare 2 pair 0 CIRCLE 10 50 40 5")
    };

    assert_areas(inserted_on("62 7"), &[9.0 * PI, 16.0 * PI, 25.0 * PI]);
    assert_areas(inserted_on("62 -7"), &[9.0 * PI, 25.0 * PI]);
    assert_areas(inserted_on("70 1"), &[25.0 * PI]);
    assert!(inserted_on("70 1").unwrap().warnings[0].to_string().contains("\"SPARE\" is left out"));
}

#[test]
fn an_arc_of_no_sweep_cuts_no_hole_and_one_of_a_full_turn_does() {
    let disc_with_arc = |angles| dxf(&format!("0 CIRCLE 40 20 0 ARC 40 10 {angles}"));

    assert_areas(disc_with_arc("50 30 51 30"), &[400.0 * PI]);
    assert_areas(disc_with_arc("50 30 51 29.9999999"), &[400.0 * PI]);
    assert_areas(disc_with_arc("50 0 51 360"), &[300.0 * PI]);
    assert!(matches!(disc_with_arc("50 0 51 0").unwrap().warnings[..], [DrawingWarning::DxfArcWithoutSweep]));
}

/// A garment file of one piece, whose name is given as bytes in the code page.
fn garment(code_page: &str, name: &[u8], entities: &str) -> Outcome {
    let lines = |tags: String| tags.split_whitespace().collect::<Vec<_>>().join("\n");
    let header = format!("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 {code_page} 0 ENDSEC");
    let before = lines(format!("{header} 0 SECTION 2 BLOCKS 0 BLOCK 2 piece {entities} 0 TEXT 1"));
    let after = lines("0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 piece 0 ENDSEC 0 EOF".into());

    let bytes = [before.as_bytes(), b"\nPiece Name: ", name, b"\n", after.as_bytes()].concat();
    read(&bytes, DrawingFormat::Dxf, Sizing::default())
}

#[test]
fn names_are_read_in_the_files_code_page_and_with_their_escapes() {
    let cases: [(&str, &[u8], &str); 6] = [
        ("ANSI_1251", b"\xd1\xef\xe8\xed\xea\xe0", "Спинка"),
        ("ansi_932", b"\x91\x4f", "前"),
        ("ANSI_1252", b"\xc4rmel", "Ärmel"),
        ("ANSI_1251", "Ärmel".as_bytes(), "Ärmel"),
        ("ANSI_1252", br"R\U+0119kaw \U+D83D\U+DE00", "Rękaw 😀"),
        ("ANSI_1252", br"a\U+12", r"a\U+12"),
    ];

    for (code_page, bytes, name) in cases {
        let found = garment(code_page, bytes, "0 CIRCLE 8 1 40 9").unwrap();
        assert_eq!(found.stencils[0].name.as_deref(), Some(name));
    }
}

#[test]
fn a_half_piece_is_unfolded_with_its_cut_outs_and_a_whole_one_is_not() {
    let mirror_at = |x: u8| format!("0 LINE 8 6 10 {x} 20 0 11 {x} 21 9");
    let half = |flags: u8| format!("0 LWPOLYLINE 8 1 70 {flags} 10 0 20 0 10 30 20 0 10 20 20 50 10 0 20 50");
    let cut_outs = "0 CIRCLE 8 11 10 12 20 9 40 5 0 LWPOLYLINE 8 11 70 1 10 4 20 30 10 0 20 35 10 0 20 25";
    let piece = |entities: String| garment("ANSI_1252", b"back", &entities);

    for closed_or_not in [1, 0] {
        let found = piece(format!("{} {cut_outs} {}", half(closed_or_not), mirror_at(0)));
        assert!(found.as_ref().unwrap().warnings.is_empty());
        assert_areas(found, &[2.0 * (1250.0 - 25.0 * PI - 20.0)]);
    }
    assert_areas(piece(format!("{} {}", half(1), mirror_at(10))), &[1250.0]);
}
