//! SVG. `usvg` resolves styles, transforms, references and basic shapes; what is left here is the scale.

use super::svg_limits::{MAX_DEPTH, refuse_deep_nesting, refuse_vast_arcs};
use super::{Budget, Sizing, Sketch, Sketches, Stroke, pieces_for};
use crate::job::Unit;
use glam::{DAffine2, DVec2, dvec2};
use usvg::roxmltree::{Document, Node, ParsingOptions};
use usvg::tiny_skia_path::{PathSegment, Point};

const INCH: f64 = 25.4;
/// Arrowheads and the like are no outlines.
const NO_MARKERS: &str =
    "* { marker-start: none !important; marker-mid: none !important; marker-end: none !important }";

pub fn read(content: &str, sizing: Sizing) -> Result<Sketches, String> {
    refuse_deep_nesting(content)?;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: 4_000_000, ..ParsingOptions::default() };
    let document = Document::parse_with_options(content.trim_start(), options)
        .map_err(|error| format!("its XML is damaged: {error}"))?;
    let root = document.root_element();
    refuse_vast_arcs(root)?;
    let (usual_dpi, is_sure) = usual_dpi(content, root);
    let dpi = sizing.dpi.unwrap_or(usual_dpi);

    let options = usvg::Options {
        dpi: dpi as f32,
        style_sheet: Some(NO_MARKERS.into()),
        max_depth: MAX_DEPTH as u32,
        ..Default::default()
    };
    // No picture is read, and so no other file.
    let image_href =
        usvg::ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    let resolvers = usvg::Resolvers { image_href };
    let tree = usvg::Tree::from_xmltree(&document, &options, &resolvers)
        .map_err(|error| format!("it is no usable SVG: {error}"))?;

    let page = dvec2(tree.size().width().into(), tree.size().height().into());
    let pixels_a_unit = view_box_of(root).map_or(1.0, |size| (page / size).min_element());
    let scale = sizing.unit.map_or(INCH / dpi, |unit| unit.millimetres() / pixels_a_unit);
    let to_platform = DAffine2::from_scale(dvec2(scale, -scale)) * DAffine2::from_translation(dvec2(0.0, -page.y));
    let mut reader = Reader { to_platform, page: page * scale, strokes: Vec::new(), budget: Budget::default() };
    let is_own_export =
        ["platform", "parts", "names"].iter().all(|id| root.children().any(|it| it.attribute("id") == Some(id)));
    reader.group(tree.root(), is_own_export, false)?;

    let is_physical = |side| {
        root.attribute(side)
            .is_some_and(|size| ["mm", "cm", "in", "pt", "pc"].iter().any(|unit| size.trim().ends_with(unit)))
    };
    let is_settled = is_sure || is_physical("width") || is_physical("height") || sizing != Sizing::default();
    let left_out =
        [("text", "its text is left out: turn it into paths to cut it"), ("image", "its pictures are left out")];
    let warnings =
        left_out.iter().filter(|(tag, _)| !is_own_export && root.descendants().any(|it| it.tag_name().name() == *tag));
    Ok(Sketches {
        sketches: vec![Sketch { strokes: reader.strokes, ..Sketch::default() }],
        unit: sizing.unit.unwrap_or(Unit::Millimetre),
        guessed_dpi: (!is_settled).then_some(dpi),
        warnings: warnings.map(|(_, warning)| (*warning).into()).collect(),
    })
}

/// The pixels to the inch of the program that seems to have saved it, and whether that is certain.
fn usual_dpi(content: &str, root: Node) -> (f64, bool) {
    let inkscape = root
        .attributes()
        .find(|it| it.name() == "version" && it.namespace().is_some_and(|space| space.contains("inkscape")));
    match inkscape.map(|version| version.value()) {
        Some(version) if version.starts_with("0.") && version < "0.92" => (90.0, false),
        Some(_) => (96.0, true),
        None if ["Adobe Illustrator", ".cls-1"].iter().any(|sign| content.contains(sign)) => (72.0, false),
        None => (96.0, false),
    }
}

fn view_box_of(root: Node) -> Option<DVec2> {
    let mut numbers =
        root.attribute("viewBox")?.split([' ', ',', '\t', '\n']).filter_map(|word| word.parse::<f64>().ok());
    Some(dvec2(numbers.nth(2)?, numbers.next()?)).filter(|size| size.min_element() > 0.0)
}

struct Reader {
    to_platform: DAffine2,
    page: DVec2,
    strokes: Vec<Stroke>,
    budget: Budget,
}

impl Reader {
    fn group(&mut self, group: &usvg::Group, is_own_export: bool, is_mark: bool) -> Result<(), String> {
        for node in group.children() {
            match node {
                usvg::Node::Group(inner) if is_own_export && inner.id() == "platform" => {}
                usvg::Node::Group(inner) => self.group(inner, is_own_export, is_mark || inner.id() == "marks")?,
                usvg::Node::Path(path) if path.is_visible() => self.path(path, is_mark)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, is_mark: bool) -> Result<(), String> {
        let own = path.abs_transform();
        let place = self.to_platform
            * DAffine2::from_cols_array(&[own.sx, own.ky, own.kx, own.sy, own.tx, own.ty].map(f64::from));
        let at = |point: Point| place.transform_point2(dvec2(point.x.into(), point.y.into()));
        // Filling closes a path. Ids that a program has made up, such as "path23", are no names.
        let is_closed = path.fill().is_some() && path.stroke().is_none();
        let stem = path.id().trim_end_matches(|c: char| c.is_ascii_digit() || "-_".contains(c));
        let is_named = !["", "path", "rect", "circle", "ellipse", "polygon", "polyline", "use"].contains(&stem);
        let blank = Stroke { points: Vec::new(), is_closed, is_mark, name: is_named.then(|| path.id().into()) };

        let mut strokes: Vec<Stroke> = Vec::new();
        for segment in path.data().segments() {
            if matches!(segment, PathSegment::MoveTo(_)) {
                strokes.push(blank.clone());
            }
            let Some(stroke) = strokes.last_mut() else { continue };
            let (count, from) = (stroke.points.len(), stroke.points.last().copied().unwrap_or_default());
            match segment {
                PathSegment::MoveTo(to) | PathSegment::LineTo(to) => stroke.points.push(at(to)),
                PathSegment::QuadTo(by, to) => {
                    let [by, to] = [by, to].map(at);
                    stroke.points.extend(cubic([from, from.lerp(by, 2.0 / 3.0), to.lerp(by, 2.0 / 3.0), to]));
                }
                PathSegment::CubicTo(first, second, to) => {
                    stroke.points.extend(cubic([from, at(first), at(second), at(to)]))
                }
                PathSegment::Close => stroke.is_closed = true,
            }
            self.budget.spend(&stroke.points[count..])?;
        }
        let is_white =
            |fill: &usvg::Fill| matches!(fill.paint(), usvg::Paint::Color(colour) if *colour == usvg::Color::white());
        let is_on_page_corner = |point: &DVec2| point.abs().min((*point - self.page).abs()).max_element() < 0.5;
        let is_backdrop = is_closed
            && path.fill().is_some_and(is_white)
            && matches!(&strokes[..], [only] if only.points.iter().all(is_on_page_corner));
        self.strokes.extend(strokes.into_iter().filter(|_| !is_backdrop));
        Ok(())
    }
}

/// Without its first point.
fn cubic([a, b, c, d]: [DVec2; 4]) -> impl Iterator<Item = DVec2> {
    let pieces = pieces_for(6.0 * (a - 2.0 * b + c).length().max((b - 2.0 * c + d).length()));
    (1..=pieces).map(move |piece| {
        let t = piece as f64 / pieces as f64;
        let [e, f, g] = [a.lerp(b, t), b.lerp(c, t), c.lerp(d, t)];
        e.lerp(f, t).lerp(f.lerp(g, t), t)
    })
}
