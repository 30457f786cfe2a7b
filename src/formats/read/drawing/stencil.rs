//! Makes stencils of a sketch's strokes: decides which loops are outlines and which are holes, and whose the marks are.
//!
//! Loops are taken from the largest to the smallest, and each gets its role from the smallest loop round it.
//!
//! ```text
//!   ┌─────────────────────┐   a  is in no loop: it is the outline of a stencil.
//!   │ a  ┌────────────┐   │   b  is in an outline: it is a hole.
//!   │    │ b  ┌───┐   │   │   c  is in a hole: it is the outline of another stencil,
//!   │    │    │ c │   │   │      or only a mark if it is tiny.
//!   │    │    └───┘   │   │
//!   │    └────────────┘   │
//!   └─────────────────────┘
//! ```
//!
//! Every other line becomes a mark on the stencil in which it lies.

use super::chain::{Chained, chain};
use super::gaps::check_for_gaps;
use super::loops::{Loop, Loops};
use super::sketch::{Purpose, Stroke};
use super::warning::{OutlineWarning, Unclosed};
use crate::geometry::Outline;
use glam::DVec2;

/// The widest gap between lines, in mm, that is closed without a word.
const WIDEST_GAP: f64 = 0.25;
/// A loop in a hole is a part if it has this share of the area of the stencil round it. A smaller one is the inside of
/// a letter, or the like.
const LEAST_SHARE_OF_A_PART: f64 = 0.01;
const MAX_LOOPS: usize = 100_000;

/// One outer outline with its holes, in mm, and what the drawing says of it.
#[derive(Debug, Default)]
pub struct Stencil {
    pub name: Option<String>,
    pub outline: Outline,
    /// The lines that are drawn on it, and are not cut.
    pub marks: Vec<Vec<DVec2>>,
    pub quantity: Option<u32>,
    /// The angle of its grain line, in degrees.
    pub grain: Option<f64>,
}

#[derive(Debug, thiserror::Error)]
pub enum OutlineError {
    #[error("it holds more than the limit of {MAX_LOOPS} loops")]
    TooManyLoops,
    #[error(transparent)]
    Unclosed(#[from] Unclosed),
}

/// Returns the stencils in the order in which their outlines were drawn, closed strokes before chained ones.
pub fn find_stencils(strokes: Vec<Stroke>, warnings: &mut Vec<OutlineWarning>) -> Result<Vec<Stencil>, OutlineError> {
    let mut marks = Vec::new();
    let mut closed = Vec::new();
    let mut open = Vec::new();
    for stroke in strokes {
        match stroke.purpose {
            Purpose::Mark => marks.push(stroke),
            Purpose::Cut if stroke.is_closed && stroke.points.len() > 2 => closed.push(stroke),
            Purpose::Cut => open.push(stroke),
        }
    }

    let Chained { loops: chained, dividers, loose } = chain(open, WIDEST_GAP);
    closed.extend(chained.into_iter().map(|each| each.stroke));
    if closed.len() > MAX_LOOPS {
        return Err(OutlineError::TooManyLoops);
    }
    let loops = Loops::of(closed);

    warnings.extend(check_for_gaps(&loose, &loops)?);
    if let Some(first) = dividers.first() {
        warnings.push(OutlineWarning::Divided { lines: dividers.len(), first: first.points[0] });
    }

    let mut nest = Nest::of(&loops);
    for line in marks.into_iter().chain(dividers).chain(loose) {
        nest.add_mark(line);
    }
    if let Some(&first) = nest.starts_of_strays.first() {
        warnings.push(OutlineWarning::Strays { lines: nest.starts_of_strays.len(), first });
    }

    Ok(nest.into_stencils())
}

/// What a loop is to the stencil at this index.
#[derive(Clone, Copy)]
enum Role {
    Outline {
        stencil: usize,
    },
    /// A hole, or a mark in a hole: what it encloses is cut away.
    Hole {
        stencil: usize,
    },
}

/// A stencil that is being put together, and the loop that is its outline.
struct Draft<'a> {
    stencil: Stencil,
    outer: &'a Loop,
}

/// The loops of a sketch, sorted into stencils.
struct Nest<'a> {
    loops: &'a Loops,
    /// The role of each loop, in the loops' order.
    roles: Vec<Role>,
    drafts: Vec<Draft<'a>>,
    /// The first point of each line that lies in no stencil.
    starts_of_strays: Vec<DVec2>,
}

impl<'a> Nest<'a> {
    fn of(loops: &'a Loops) -> Self {
        let mut nest = Self { loops, roles: Vec::new(), drafts: Vec::new(), starts_of_strays: Vec::new() };
        for index in 0..loops.by_area.len() {
            let role = nest.add_loop(index);
            nest.roles.push(role);
        }
        nest
    }

    fn add_loop(&mut self, index: usize) -> Role {
        let own = &self.loops.by_area[index];
        let Some(holder) = self.loops.round_loop(index) else {
            return self.begin_stencil(own);
        };
        // A loop that was drawn twice would otherwise be a hole that cuts its whole twin away.
        if self.loops.by_area[holder].is_twin_of(own) {
            return self.roles[holder];
        }

        match self.roles[holder] {
            Role::Outline { stencil } => {
                let clockwise = own.corners().iter().rev().copied().collect();
                self.drafts[stencil].stencil.outline.polygons[0].holes.push(clockwise);
                Role::Hole { stencil }
            }
            Role::Hole { stencil } if own.area < LEAST_SHARE_OF_A_PART * self.drafts[stencil].outer.area => {
                self.drafts[stencil].stencil.marks.push(back_to_its_start(own.corners()));
                Role::Hole { stencil }
            }
            Role::Hole { .. } => self.begin_stencil(own),
        }
    }

    fn begin_stencil(&mut self, outer: &'a Loop) -> Role {
        let stencil = Stencil { name: outer.name.clone(), outline: outer.outline.clone(), ..Stencil::default() };
        self.drafts.push(Draft { stencil, outer });
        Role::Outline { stencil: self.drafts.len() - 1 }
    }

    fn add_mark(&mut self, line: Stroke) {
        if line.points.len() < 2 {
            return;
        }
        let points = if line.is_closed { back_to_its_start(&line.points) } else { line.points };

        // A line that the file calls a mark may reach past the outline, so only its middle need lie inside.
        let holder = match line.purpose {
            Purpose::Mark => self.loops.round_line(&[middle_of(&points)]),
            Purpose::Cut => self.loops.round_line(&points),
        };

        match holder.map(|holder| self.roles[holder]) {
            Some(Role::Outline { stencil } | Role::Hole { stencil }) => self.drafts[stencil].stencil.marks.push(points),
            None => self.starts_of_strays.push(points[0]),
        }
    }

    fn into_stencils(mut self) -> Vec<Stencil> {
        self.drafts.sort_by_key(|draft| draft.outer.drawing_order);
        self.drafts.into_iter().map(|draft| draft.stencil).collect()
    }
}

/// A ring as an open line that ends where it began.
fn back_to_its_start(ring: &[DVec2]) -> Vec<DVec2> {
    ring.iter().chain(ring.first()).copied().collect()
}

/// The middle point of a line, or the point halfway between its two middle ones.
fn middle_of(points: &[DVec2]) -> DVec2 {
    points[(points.len() - 1) / 2].midpoint(points[points.len() / 2])
}
