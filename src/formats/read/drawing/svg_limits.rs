//! What must be refused before the SVG libraries see it.

use super::MAX_NESTING;
use quick_xml::events::Event;
use svgtypes::{Length, PathParser, PathSegment::*};
use usvg::roxmltree::Node;

/// Drawing programs nest groups more deeply than CAD nests blocks.
pub const MAX_DEPTH: usize = 4 * MAX_NESTING;
/// In the drawing's own units.
const MAX_ARC: f64 = 1e12;
/// An arc with a smaller radius is read as a line.
const LEAST_RADIUS: f64 = 1e-5;

/// The tree's parser would run out of stack.
pub fn refuse_deep_nesting(content: &str) -> Result<(), String> {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(content), 0usize);
    reader.config_mut().check_end_names = false;
    while depth <= MAX_DEPTH {
        match reader.read_event().map_err(|error| format!("its XML is damaged: {error}"))? {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
    Err(format!("its XML is nested past the limit of {MAX_DEPTH} levels"))
}

/// `usvg` cuts an arc into ever more pieces as it grows, and would take hours over one of astronomical size.
pub fn refuse_vast_arcs(root: Node) -> Result<(), String> {
    let has_one = |node: Node| {
        let mut radii = ["r", "rx", "ry"].into_iter().filter_map(|name| node.attribute(name)?.parse::<Length>().ok());
        radii.any(|radius| radius.number > MAX_ARC) || node.attribute("d").is_some_and(has_vast_arc)
    };
    if root.descendants().any(has_one) {
        return Err(format!("an arc in it is larger than the limit of {MAX_ARC:e} units"));
    }
    Ok(())
}

fn has_vast_arc(path: &str) -> bool {
    let mut farthest: f64 = 0.0;
    PathParser::from(path).map_while(Result::ok).any(|segment| {
        farthest = farthest.max(match segment {
            MoveTo { x, y, .. }
            | LineTo { x, y, .. }
            | CurveTo { x, y, .. }
            | SmoothCurveTo { x, y, .. }
            | Quadratic { x, y, .. }
            | SmoothQuadratic { x, y, .. }
            | EllipticalArc { x, y, .. } => x.abs().max(y.abs()),
            HorizontalLineTo { x: along, .. } | VerticalLineTo { y: along, .. } => along.abs(),
            ClosePath { .. } => 0.0,
        });
        let EllipticalArc { rx, ry, large_arc, .. } = segment else { return false };
        let (minor, major) = (rx.abs().min(ry.abs()), rx.abs().max(ry.abs()));
        // Radii grow until they span the ends. The short way round a vast circle is only a straight line.
        minor > LEAST_RADIUS && (farthest * (major / minor) > MAX_ARC || (large_arc && major > MAX_ARC))
    })
}
