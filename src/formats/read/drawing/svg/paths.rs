//! Flattens the paths of an SVG into strokes, and leaves out those that are no parts.

use crate::formats::read::drawing::flatness::pieces_for;
use crate::formats::read::drawing::limits::{PointBudget, PointError};
use crate::formats::read::drawing::sketch::{Purpose, Stroke};
use crate::formats::read::drawing::warning::DrawingWarning;
use glam::{DAffine2, DVec2, dvec2};
use usvg::tiny_skia_path::{PathSegment, Point};
use usvg::{Color, Group, Node, Paint, Path};

/// Programs make up ids from these words and a number, such as `path23`. Those are no names.
const MADE_UP_IDS: [&str; 8] = ["", "path", "rect", "circle", "ellipse", "polygon", "polyline", "use"];

/// A backdrop reaches to within this many mm of the page's edges.
const BACKDROP_TOLERANCE: f64 = 0.5;

/// A backdrop has at least this much red, green and blue, out of 255. That takes in ivory, beige and linen.
const DARKEST_BACKDROP: u8 = 220;

/// The program that wrote a file. vatnest's own export also draws the platform, which is no part.
#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    Vatnest,
    Other,
}

/// Returns the strokes in mm, with the origin at the bottom left of the page.
pub fn strokes_of(
    root: &Group,
    page_in_pixels: DVec2,
    mm_per_pixel: f64,
    author: Author,
    warnings: &mut Vec<DrawingWarning>,
) -> Result<Vec<Stroke>, PointError> {
    // In SVG, y runs down from the top of the page.
    let platform_from_page = DAffine2::from_scale(dvec2(mm_per_pixel, -mm_per_pixel))
        * DAffine2::from_translation(dvec2(0.0, -page_in_pixels.y));

    let mut reader = Reader {
        platform_from_page,
        page_size: page_in_pixels * mm_per_pixel,
        author,
        budget: PointBudget::default(),
        strokes: Vec::new(),
        tinted_backdrops: Vec::new(),
    };
    reader.read_group(root, Purpose::Cut)?;

    // With nothing in front of it, a rectangle that is not white is a part on a page that has been cut to fit.
    if reader.strokes.is_empty() {
        return Ok(reader.tinted_backdrops);
    }
    if !reader.tinted_backdrops.is_empty() {
        warnings.push(DrawingWarning::SvgBackdrop);
    }
    Ok(reader.strokes)
}

struct Reader {
    platform_from_page: DAffine2,
    /// The size of the page in mm.
    page_size: DVec2,
    author: Author,
    budget: PointBudget,
    strokes: Vec<Stroke>,
    /// The backdrops that are not pure white.
    tinted_backdrops: Vec<Stroke>,
}

impl Reader {
    fn read_group(&mut self, group: &Group, purpose: Purpose) -> Result<(), PointError> {
        for node in group.children() {
            match node {
                Node::Group(inner) if inner.opacity().get() == 0.0 => {}
                Node::Group(inner) if inner.id() == "platform" && self.author == Author::Vatnest => {}
                Node::Group(inner) if inner.id() == "marks" => self.read_group(inner, Purpose::Mark)?,
                Node::Group(inner) => self.read_group(inner, purpose)?,
                Node::Path(path) if path.is_visible() && (is_filled(path) || is_stroked(path)) => {
                    let strokes = self.flatten(path, purpose)?;
                    match self.backdrop_colour(path, &strokes) {
                        None => self.strokes.extend(strokes),
                        Some(colour) if colour == Color::white() => {}
                        Some(_) => self.tinted_backdrops.extend(strokes),
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Makes a stroke of each of a path's subpaths.
    fn flatten(&mut self, path: &Path, purpose: Purpose) -> Result<Vec<Stroke>, PointError> {
        let platform_from_path = self.platform_from_page * page_from_path(path);
        let placed = |point: Point| platform_from_path.transform_point2(dvec2(point.x.into(), point.y.into()));

        let mut strokes: Vec<Stroke> = Vec::new();
        for segment in path.data().segments() {
            if matches!(segment, PathSegment::MoveTo(_)) {
                // Filling closes a path.
                let is_closed = is_only_filled(path);
                strokes.push(Stroke { points: Vec::new(), is_closed, purpose, name: name_of(path) });
            }
            let Some(stroke) = strokes.last_mut() else { continue };

            let points = &mut stroke.points;
            let points_before = points.len();
            let from = points.last().copied().unwrap_or_default();
            match segment {
                PathSegment::MoveTo(to) | PathSegment::LineTo(to) => points.push(placed(to)),
                PathSegment::QuadTo(control, to) => points.extend(along_quadratic([from, placed(control), placed(to)])),
                PathSegment::CubicTo(first, second, to) => {
                    points.extend(along_cubic([from, placed(first), placed(second), placed(to)]));
                }
                PathSegment::Close => stroke.is_closed = true,
            }
            self.budget.spend(&points[points_before..])?;
        }
        Ok(strokes)
    }

    /// The colour of a path that is only a pale rectangle over the whole page. Any other path gives `None`.
    fn backdrop_colour(&self, path: &Path, strokes: &[Stroke]) -> Option<Color> {
        let [Stroke { points, .. }] = strokes else { return None };
        let &Paint::Color(colour) = path.fill()?.paint() else { return None };
        let is_pale = colour.red.min(colour.green).min(colour.blue) >= DARKEST_BACKDROP;

        let low = points.iter().copied().fold(DVec2::INFINITY, DVec2::min);
        let high = points.iter().copied().fold(DVec2::NEG_INFINITY, DVec2::max);
        let covers_page = low.max(self.page_size - high).max_element() < BACKDROP_TOLERANCE;
        let is_at_a_corner = |&point: &DVec2| (point - low).min(high - point).max_element() < BACKDROP_TOLERANCE;

        (is_only_filled(path) && is_pale && covers_page && points.iter().all(is_at_a_corner)).then_some(colour)
    }
}

fn page_from_path(path: &Path) -> DAffine2 {
    let matrix = path.abs_transform();
    DAffine2::from_cols_array(&[matrix.sx, matrix.ky, matrix.kx, matrix.sy, matrix.tx, matrix.ty].map(f64::from))
}

fn is_filled(path: &Path) -> bool {
    path.fill().is_some_and(|fill| fill.opacity().get() > 0.0)
}

fn is_stroked(path: &Path) -> bool {
    path.stroke().is_some_and(|stroke| stroke.opacity().get() > 0.0)
}

fn is_only_filled(path: &Path) -> bool {
    is_filled(path) && !is_stroked(path)
}

fn name_of(path: &Path) -> Option<String> {
    let without_number = path.id().trim_end_matches(|last: char| last.is_ascii_digit() || "-_".contains(last));
    if MADE_UP_IDS.contains(&without_number) { None } else { Some(path.id().to_owned()) }
}

/// Points along a quadratic Bézier curve, which is raised to the cubic that has the same course.
fn along_quadratic([from, control, to]: [DVec2; 3]) -> impl Iterator<Item = DVec2> {
    along_cubic([from, from.lerp(control, 2.0 / 3.0), to.lerp(control, 2.0 / 3.0), to])
}

/// Points along a cubic Bézier curve, by de Casteljau's construction. The curve's first point is left out.
fn along_cubic([a, b, c, d]: [DVec2; 4]) -> impl Iterator<Item = DVec2> {
    // The second derivative is linear, and so is greatest at one of the ends.
    let bend = 6.0 * (a - 2.0 * b + c).length().max((b - 2.0 * c + d).length());
    let pieces = pieces_for(bend);

    (1..=pieces).map(move |piece| {
        let t = piece as f64 / pieces as f64;
        let ab = a.lerp(b, t);
        let bc = b.lerp(c, t);
        let cd = c.lerp(d, t);
        ab.lerp(bc, t).lerp(bc.lerp(cd, t), t)
    })
}
