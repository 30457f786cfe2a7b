//! From strokes to stencils: which loops are outlines, which are holes, and whose the other lines are.

use super::chain::{Chained, chain};
use super::{Stencil, Stroke};
use crate::geometry::{Bounds, EdgeTree, Outline, primitives::polygon};
use crate::words::count;
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::cell::OnceCell;

/// The widest gap, in mm, that is closed.
const WIDEST_GAP: f64 = 0.25;
/// Lines that would close across gaps of this share of their extent were meant as an outline.
const MEANT_GAP: f64 = 0.3;
/// Loops that lie within this many mm of each other are one that was drawn twice.
const TWINS: f64 = 0.02;
/// In mm²: a smaller loop is a speck.
const LEAST_AREA: f64 = 0.01;
/// A loop in a hole with less than this share of the area of the part round it is the inside of a letter or the like.
const LEAST_INLAY: f64 = 0.01;
const MAX_LOOPS: usize = 100_000;
/// Finding what holds a point looks at so many loops at most, the smallest first.
const MOST_HOLDERS: usize = 64;

struct Loop {
    outline: Outline,
    name: Option<String>,
    /// Its place in the file.
    order: usize,
    area: f64,
    bounds: Bounds,
    edges: OnceCell<EdgeTree>,
}

impl Loop {
    /// Negative inside.
    fn distance_to(&self, point: DVec2) -> f64 {
        self.edges.get_or_init(|| EdgeTree::new(&self.outline)).offset_of(point).distance
    }
}

/// Largest first.
struct Loops {
    loops: Vec<Loop>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

fn some_of(points: &[DVec2]) -> impl Iterator<Item = DVec2> {
    points.iter().copied().step_by(points.len() / 16 + 1)
}

impl Loops {
    /// A loop that crosses or touches itself becomes the pieces that it encloses.
    fn new(strokes: Vec<Stroke>) -> Self {
        let mut loops = Vec::new();
        for (order, stroke) in strokes.into_iter().enumerate() {
            for piece in Outline::from_rings([stroke.points.as_slice()]).polygons {
                let holes = piece.holes.into_iter().map(|hole| hole.into_iter().rev().collect());
                for outline in std::iter::once(piece.outer).chain(holes).map(polygon) {
                    let (area, bounds, name) = (outline.area(), outline.bounds(), stroke.name.clone());
                    loops.extend((area >= LEAST_AREA).then_some(Loop {
                        outline,
                        name,
                        order,
                        area,
                        bounds,
                        edges: OnceCell::new(),
                    }));
                }
            }
        }
        loops.sort_by(|a, b| b.area.total_cmp(&a.area));
        let boxed = |(index, it): (usize, &Loop)| {
            let Bounds { min, max } = it.bounds.grown(TWINS);
            GeomWithData::new(Rectangle::from_corners(min.to_array(), max.to_array()), index)
        };
        Self { boxes: RTree::bulk_load(loops.iter().enumerate().map(boxed).collect()), loops }
    }

    /// The smallest of the first `among` loops that holds the points, or has them on its boundary.
    fn holder_of(&self, points: &[DVec2], among: usize) -> Option<usize> {
        let near = self.boxes.locate_all_at_point(points.first()?.to_array()).map(|found| found.data);
        let mut near: Vec<usize> = near.filter(|&index| index < among).take(16 * MOST_HOLDERS).collect();
        near.sort_unstable();
        let holds = |&index: &usize| some_of(points).all(|point| self.loops[index].distance_to(point) < TWINS);
        near.into_iter().rev().take(MOST_HOLDERS).find(holds)
    }
}

fn place(point: DVec2) -> String {
    format!("x {:.2}, y {:.2} mm", point.x, point.y)
}

/// Also returns warnings.
pub fn stencils(strokes: Vec<Stroke>) -> Result<(Vec<Stencil>, Vec<String>), String> {
    let (marks, cuts): (Vec<Stroke>, Vec<Stroke>) = strokes.into_iter().partition(|stroke| stroke.is_mark);
    let (closed, open): (Vec<Stroke>, _) = cuts.into_iter().partition(|it| it.is_closed && it.points.len() > 2);
    let Chained { loops, dividers, loose } = chain(open, WIDEST_GAP);
    if closed.len() + loops.len() > MAX_LOOPS {
        return Err(format!("it holds more than the limit of {MAX_LOOPS} loops"));
    }
    let all = Loops::new(closed.into_iter().chain(loops.into_iter().map(|found| found.0)).collect());
    let mut warnings = unclosed(&all, &loose)?;
    if let Some(first) = dividers.first() {
        let (lines, at) = (count(dividers.len(), "line"), place(first.points[0]));
        warnings.push(format!("an outline is divided by {lines}, the first at {at}: it was taken as one part"));
    }

    // For each loop: its stencil, and whether what it encloses is cut away.
    let mut roles: Vec<(usize, bool)> = Vec::new();
    // Each with its place in the file, and the area of its outer loop.
    let mut stencils: Vec<(usize, f64, Stencil)> = Vec::new();
    for (index, own) in all.loops.iter().enumerate() {
        let ring = &own.outline.polygons[0].outer;
        let holder = all.holder_of(ring, index);
        let is_twin =
            |other: &Loop| other.area < 1.05 * own.area && some_of(ring).all(|point| other.distance_to(point) > -TWINS);
        roles.push(match holder.map(|holder| (&all.loops[holder], roles[holder])) {
            Some((other, role)) if is_twin(other) => role,
            Some((_, (stencil, false))) => {
                stencils[stencil].2.outline.polygons[0].holes.push(ring.iter().rev().copied().collect());
                (stencil, true)
            }
            Some((_, (stencil, true))) if own.area < LEAST_INLAY * stencils[stencil].1 => {
                stencils[stencil].2.marks.push(ring.iter().chain(ring.first()).copied().collect());
                (stencil, true)
            }
            _ => {
                stencils.push((
                    own.order,
                    own.area,
                    Stencil { name: own.name.clone(), outline: own.outline.clone(), ..Stencil::default() },
                ));
                (stencils.len() - 1, false)
            }
        });
    }
    let mut strays = Vec::new();
    for Stroke { mut points, is_closed, is_mark, .. } in
        marks.into_iter().chain(dividers).chain(loose).filter(|it| it.points.len() > 1)
    {
        points.extend(is_closed.then_some(points[0]));
        let middle = points[(points.len() - 1) / 2].midpoint(points[points.len() / 2]);
        match all.holder_of(if is_mark { std::slice::from_ref(&middle) } else { &points }, usize::MAX) {
            Some(holder) => stencils[roles[holder].0].2.marks.push(points),
            None => strays.push(points[0]),
        }
    }
    if let Some(&first) = strays.first() {
        warnings.push(format!(
            "{} in no outline left out, the first at {}",
            count(strays.len(), "open line"),
            place(first)
        ));
    }
    stencils.sort_by_key(|found| found.0);
    Ok((stencils.into_iter().map(|found| found.2).collect(), warnings))
}

/// Names the outlines that have a gap. It is an error where the drawing would be misread without one.
fn unclosed(all: &Loops, loose: &[Stroke]) -> Result<Vec<String>, String> {
    const MOST_NAMED: usize = 5;
    let extent = Bounds::of(loose.iter().flat_map(|line| line.points.iter().copied())).size().length();
    let mut warnings = Vec::new();
    for (outline, gaps) in chain(loose.to_vec(), MEANT_GAP * extent).loops.into_iter().take(MOST_HOLDERS) {
        let Some([from, to]) = gaps.into_iter().max_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])))
        else {
            continue;
        };
        let name = outline.name.as_ref().map_or("an outline".into(), |name| format!("the outline {name}"));
        let fault = format!(
            "{name} cannot be closed: it has a gap of {:.2} mm at {}",
            from.distance(to),
            place(from.midpoint(to))
        );
        let (is_within, region) =
            (all.holder_of(&outline.points, usize::MAX).is_some(), EdgeTree::new(&polygon(outline.points)));
        let is_inside =
            |it: &Loop| some_of(&it.outline.polygons[0].outer).all(|point| region.offset_of(point).distance < 0.0);
        // Its holes would pass for parts.
        if all.loops.is_empty() || (!is_within && all.loops.iter().any(is_inside)) {
            return Err(fault);
        }
        warnings.push(format!("{fault}, and {}", if is_within { "was kept as a mark" } else { "was left out" }));
    }
    warnings.truncate(MOST_NAMED);
    Ok(warnings)
}
