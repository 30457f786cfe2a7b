use super::*;
use std::f64::consts::PI;

fn drawing(content: &str, sizing: Sizing) -> Result<Drawing, String> {
    read(content.as_bytes(), kind_of(content.as_bytes()).unwrap(), sizing)
}

fn svg(body: &str) -> Result<Drawing, String> {
    drawing(
        &format!(r#"<svg width="100mm" height="100mm" viewBox="0 0 100 100" fill="none" stroke="red">{body}</svg>"#),
        Sizing::default(),
    )
}

/// Codes and values are parted by spaces.
fn dxf(blocks: &str, entities: &str) -> Result<Drawing, String> {
    let tags = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    drawing(&tags.split_whitespace().collect::<Vec<_>>().join("\r\n"), Sizing::default())
}

fn lines(corners: &[(f64, f64)]) -> String {
    corners
        .windows(2)
        .map(|ends| format!("0 LINE 10 {} 20 {} 11 {} 21 {} ", ends[0].0, ends[0].1, ends[1].0, ends[1].1))
        .collect()
}

fn assert_areas(found: Result<Drawing, String>, expected: &[f64]) {
    let areas: Vec<f64> = found.unwrap().stencils.iter().map(|stencil| stencil.outline.area()).collect();
    let is_near = areas.iter().zip(expected).all(|(area, exact)| (area / exact - 1.0).abs() < 2e-3);
    assert!(areas.len() == expected.len() && is_near, "{areas:?} is not {expected:?}");
}

#[test]
fn holes_parts_in_holes_twins_and_hidden_things_are_told_apart() {
    let body = r#"<rect width="100" height="100" fill="white" stroke="none"/><rect x="5" y="5" width="80" height="80"/>
        <path d="M5 5H85V85H5Z"/><circle cx="40" cy="40" r="30"/><rect x="30" y="30" width="20" height="10"/>
        <circle r="4" cx="95" cy="95" display="none"/>"#;
    assert_areas(svg(body), &[6400.0 - 900.0 * PI, 200.0]);
}

#[test]
fn an_svg_has_its_y_turned_up_and_keeps_its_inner_lines_as_marks() {
    let found =
        svg(r#"<g transform="translate(10 0)"><path id="lid" d="M0 0H40V20H0Z"/><path d="M5 5H30"/></g>"#).unwrap();
    let lid = &found.stencils[0];
    assert!(lid.outline.bounds().min.abs_diff_eq(DVec2::new(10.0, 80.0), 1e-4));
    assert_eq!((lid.name.as_deref(), lid.marks.len(), found.guessed_dpi), (Some("lid"), 1, None));
}

#[test]
fn pixels_are_a_guess_until_the_operator_says() {
    let square =
        r#"<!-- Generator: Adobe Illustrator --><svg viewBox="0 0 90 90"><rect width="72" height="72"/></svg>"#;
    assert_eq!(drawing(square, Sizing::default()).unwrap().guessed_dpi, Some(72.0));
    assert_areas(drawing(square, Sizing::default()), &[25.4 * 25.4]);
    assert_areas(drawing(square, Sizing { dpi: Some(144.0), unit: None }), &[12.7 * 12.7]);
    assert_areas(drawing(square, Sizing { dpi: None, unit: Some(Unit::Millimetre) }), &[72.0 * 72.0]);
}

#[test]
fn loose_lines_are_chained_across_small_gaps_past_doubles_and_stubs() {
    let sides = lines(&[(0.0, 0.0), (40.0, 0.0), (40.0, 20.0)]) + &lines(&[(0.0, 0.05), (0.0, 20.0), (40.0, 20.0)]);
    assert_areas(dxf("", &(sides + &lines(&[(40.0, 20.0), (40.0, 0.0), (35.0, 5.0)]))), &[800.0]);
}

#[test]
fn an_outline_that_cannot_be_closed_is_named_with_its_gap() {
    let open = lines(&[(0.0, 0.0), (40.0, 0.0), (40.0, 20.0), (0.0, 20.0), (0.0, 3.0)]);
    let words = "a gap of 3.00 mm at x 0.00, y 1.50 mm";
    assert!(dxf("", &open).unwrap_err().contains(words));
    assert!(dxf("", &format!("{open} 0 CIRCLE 10 9 20 9 40 3")).unwrap_err().contains(words));
    assert!(dxf("", &format!("{open} 0 CIRCLE 10 90 20 9 40 3")).unwrap().warnings[0].contains(words));
}

#[test]
fn curves_match_their_closed_forms() {
    assert_areas(dxf("", "0 LWPOLYLINE 70 1 10 0 20 0 10 30 20 0 42 1 10 30 20 10 10 0 20 10 42 -1"), &[300.0]);
    assert_areas(dxf("", "0 ELLIPSE 10 0 20 0 11 0 21 20 40 0.5"), &[200.0 * PI]);
    let quarter =
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 10 20 0 10 10 20 10 10 0 20 10 ";
    assert_areas(dxf("", &(quarter.to_owned() + &lines(&[(0.0, 10.0), (0.0, 0.0), (10.0, 0.0)]))), &[25.0 * PI]);
    let fits: String = (0..12)
        .map(|k| DVec2::from_angle(PI * f64::from(k) / 6.0) * 10.0)
        .map(|at| format!("11 {} 21 {} ", at.x, at.y))
        .collect();
    assert_areas(dxf("", &format!("0 SPLINE 70 1 {fits}")), &[100.0 * PI]);
    // Seen from below, the arc's x is mirrored.
    assert_areas(
        dxf("", &("0 ARC 10 -20 20 0 40 10 50 0 51 180 230 -1 ".to_owned() + &lines(&[(10.0, 0.0), (30.0, 0.0)]))),
        &[50.0 * PI],
    );
}

#[test]
fn blocks_are_scaled_and_repeated_and_none_may_hold_itself_or_multiply_without_end() {
    let disc = "0 BLOCK 2 disc 10 5 20 5 0 CIRCLE 10 5 20 5 40 5 0 ENDBLK";
    assert_areas(dxf(disc, "0 INSERT 2 DISC 41 2 42 -1 70 2 44 30"), &[50.0 * PI; 2]);
    assert!(dxf("0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 a").unwrap_err().contains("holds itself"));
    assert!(dxf(disc, "0 INSERT 2 disc 70 30000 71 30000").unwrap_err().contains("limit"));
    assert!(dxf("", "0 CIRCLE 40 nan").unwrap_err().contains("finite"));
    assert!(svg(&"<g>".repeat(9000)).unwrap_err().contains("nested past"));
}

#[test]
fn a_vast_arc_is_refused_unless_it_is_a_short_straight_one() {
    for path in ["M0 0a9 5 3 0 1 9 9e40", "M9e40 0A9 5 0 0 1 0 0", "M0 0a1e40 1 0 0 1 9 9", "M0 0a1e40 1e40 0 1 1 9 9"]
    {
        assert!(svg(&format!(r#"<path d="{path}"/>"#)).unwrap_err().contains("an arc in it"), "{path}");
    }
    assert!(svg(r#"<circle r="1e38"/>"#).unwrap_err().contains("an arc in it"));
    assert_areas(svg(r#"<path d="M0 0H40a1e13 1e13 0 0 1 0 20H0Z"/>"#), &[800.0]);
}

#[test]
fn a_binary_dxf_reads_like_a_text_one() {
    let mut drawing = ::dxf::Drawing::new();
    let circle = ::dxf::entities::Circle::new(::dxf::Point::origin(), 10.0);
    drawing.add_entity(::dxf::entities::Entity::new(::dxf::entities::EntityType::Circle(circle)));
    for version in [::dxf::enums::AcadVersion::R12, ::dxf::enums::AcadVersion::R2010] {
        let mut bytes = Vec::new();
        drawing.header.version = version;
        drawing.save_binary(&mut bytes).unwrap();
        assert_areas(read(&bytes, Kind::Dxf, Sizing { unit: Some(Unit::Millimetre), dpi: None }), &[100.0 * PI]);
    }
}
