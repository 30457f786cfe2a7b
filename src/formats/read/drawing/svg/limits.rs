//! Refusing what would crash or hang the SVG libraries, before they see it.

use super::error::SvgError;
use quick_xml::events::Event;
use svgtypes::{Length, PathParser, PathSegment};
use usvg::roxmltree::Node;

/// Elements may be nested this deeply. Drawing programs nest groups more deeply than CAD programs nest blocks.
pub const MAX_DEPTH: usize = 256;
pub const MAX_NODES: u32 = 4_000_000;

/// The greatest radius of an arc, in the drawing's own units.
const MAX_RADIUS: f64 = 1e12;
/// An arc with a smaller radius is read as a line.
const LEAST_RADIUS: f64 = 1e-5;

/// The parser that builds the tree would run out of stack, so the depth is measured with one that streams.
pub fn refuse_deep_nesting(content: &str) -> Result<(), SvgError> {
    let mut reader = quick_xml::Reader::from_str(content);
    reader.config_mut().check_end_names = false;

    let mut depth: usize = 0;
    while depth <= MAX_DEPTH {
        match reader.read_event()? {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
    Err(SvgError::TooDeep { limit: MAX_DEPTH })
}

/// `usvg` cuts an arc into ever more pieces as it grows, and would take hours over one of astronomical size.
pub fn refuse_vast_arcs(root: Node) -> Result<(), SvgError> {
    for node in root.descendants() {
        if has_vast_radius(node) || node.attribute("d").is_some_and(has_vast_arc) {
            return Err(SvgError::VastArc { limit: MAX_RADIUS });
        }
    }
    Ok(())
}

fn has_vast_radius(node: Node) -> bool {
    let mut radii = ["r", "rx", "ry"].into_iter().filter_map(|name| node.attribute(name)?.parse::<Length>().ok());
    radii.any(|radius| radius.number > MAX_RADIUS)
}

fn has_vast_arc(path_data: &str) -> bool {
    let mut greatest_so_far: f64 = 0.0;
    for segment in PathParser::from(path_data).map_while(Result::ok) {
        greatest_so_far = greatest_so_far.max(greatest_coordinate_of_end(segment));

        let PathSegment::EllipticalArc { rx, ry, large_arc, .. } = segment else { continue };
        let minor = rx.abs().min(ry.abs());
        let major = rx.abs().max(ry.abs());

        // Radii that are too small grow, in proportion, until they span the arc's ends.
        let may_grow_vast = greatest_so_far * (major / minor) > MAX_RADIUS;
        // The short way round a vast circle is only a straight line.
        let goes_round_vast_circle = large_arc && major > MAX_RADIUS;
        if minor > LEAST_RADIUS && (may_grow_vast || goes_round_vast_circle) {
            return true;
        }
    }
    false
}

fn greatest_coordinate_of_end(segment: PathSegment) -> f64 {
    match segment {
        PathSegment::MoveTo { x, y, .. }
        | PathSegment::LineTo { x, y, .. }
        | PathSegment::CurveTo { x, y, .. }
        | PathSegment::SmoothCurveTo { x, y, .. }
        | PathSegment::Quadratic { x, y, .. }
        | PathSegment::SmoothQuadratic { x, y, .. }
        | PathSegment::EllipticalArc { x, y, .. } => x.abs().max(y.abs()),
        PathSegment::HorizontalLineTo { x, .. } => x.abs(),
        PathSegment::VerticalLineTo { y, .. } => y.abs(),
        PathSegment::ClosePath { .. } => 0.0,
    }
}
