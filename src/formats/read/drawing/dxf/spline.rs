//! Flattens a SPLINE entity.
//!
//! A spline is stored as a rational B-spline, with control points, weights and knots; or as *fit points*, through which
//! it passes; or as both. The B-spline is taken if it is complete, since it says exactly what the curve is.

use super::entity::{CLOSED, Entity, POINT, SECOND_POINT};
use crate::formats::read::drawing::flatness::pieces_for;
use crate::formats::read::drawing::limits::MAX_POINTS;
use glam::{DVec3, DVec4};

const MAX_DEGREE: usize = 11;

/// Returns `None` if the entity has too little to make a curve of.
pub fn flatten(entity: Entity, mm_per_unit: f64) -> Option<Vec<DVec3>> {
    let mut points = Vec::new();

    if let Some(spline) = BSpline::of(entity) {
        for span in spline.spans() {
            push_span(&mut points, |share| spline.point_in(span, share), mm_per_unit);
        }
    } else {
        let spline = FittedSpline::of(entity)?;
        for span in 0..spline.chords.len() {
            push_span(&mut points, |share| spline.point_in(span, share), mm_per_unit);
        }
    }
    Some(points)
}

/// Adds the points of one span of a curve, whose parameter runs from 0 to 1.
fn push_span(points: &mut Vec<DVec3>, point_at: impl Fn(f64) -> DVec3, mm_per_unit: f64) {
    /// The step of the finite differences that estimate the second derivative.
    const STEP: f64 = 0.125;
    /// The second derivative is estimated at three places only, and may be greater by this factor elsewhere.
    const SAFETY: f64 = 1.3;

    // Past the limit the drawing will be refused, so no more memory is spent on it.
    if points.len() > MAX_POINTS {
        return;
    }

    let bend_at = |t: f64| (point_at(t - STEP) - 2.0 * point_at(t) + point_at(t + STEP)).length() / (STEP * STEP);
    let bend = [STEP, 0.5, 1.0 - STEP].map(bend_at).into_iter().fold(0.0, f64::max);
    let pieces = pieces_for(bend * SAFETY * mm_per_unit);

    // Each span but the first starts where the one before it ended.
    let first = if points.is_empty() { 0 } else { 1 };
    points.extend((first..=pieces).map(|piece| point_at(piece as f64 / pieces as f64)));
}

/// A non-uniform rational B-spline.
struct BSpline {
    degree: usize,
    knots: Vec<f64>,
    /// The control points in homogeneous coordinates: (wx, wy, wz, w) for the weight w.
    controls: Vec<DVec4>,
}

impl BSpline {
    /// Returns `None` unless the degree, the knots and the control points agree with each other.
    fn of(entity: Entity) -> Option<Self> {
        const KNOT: i32 = 40;
        const WEIGHT: i32 = 41;
        const DEGREE: i32 = 71;

        let degree = entity.number_or(DEGREE, 3.0) as usize;
        let knots: Vec<f64> = entity.numbers(KNOT).collect();
        let points = entity.points(POINT);
        if !(1..=MAX_DEGREE).contains(&degree) || points.len() <= degree || knots.len() != points.len() + degree + 1 {
            return None;
        }

        let weights = entity.numbers(WEIGHT).chain(std::iter::repeat(1.0));
        let controls = points.iter().zip(weights).map(|(point, weight)| point.extend(1.0) * weight).collect();
        Some(Self { degree, knots, controls })
    }

    /// The indices of the knots at which a span of the curve starts.
    fn spans(&self) -> impl Iterator<Item = usize> {
        // Repeated knots make spans of no length, which hold none of the curve.
        (self.degree..self.controls.len()).filter(|&span| self.knots[span + 1] > self.knots[span])
    }

    /// The point at a share of the way through a span, by de Boor's algorithm.
    fn point_in(&self, span: usize, share: f64) -> DVec3 {
        let degree = self.degree;
        let knots = &self.knots;
        let t = knots[span] + (knots[span + 1] - knots[span]) * share;

        let mut blended = [DVec4::ZERO; MAX_DEGREE + 1];
        blended[..=degree].copy_from_slice(&self.controls[span - degree..=span]);
        for level in 1..=degree {
            // Going downwards leaves each point's lower neighbour as the level before made it.
            for index in (level..=degree).rev() {
                let low = knots[span - degree + index];
                let high = knots[span + 1 + index - level];
                blended[index] = blended[index - 1].lerp(blended[index], (t - low) / (high - low));
            }
        }
        blended[degree].truncate() / blended[degree].w
    }
}

/// The cubic spline through fit points that AutoCAD draws, whose parameter grows by the length of each chord.
///
/// The curvature is continuous at a point if the slope m there satisfies
///
/// ```text
/// 2 (h₀ + h₁) m = h₁ (3 d₀ − m₀) + h₀ (3 d₁ − m₁)
/// ```
///
/// where h₀ and d₀ are the length and the direction of the chord before it, m₀ is the slope at that chord's far end,
/// and h₁, d₁ and m₁ are the same for the chord after it. At a free end there is no curvature, so 2 m = 3 d₁ − m₁.
struct FittedSpline {
    /// A closed spline has its first point again at the end.
    points: Vec<DVec3>,
    is_closed: bool,
    /// The distance from each point to the next.
    chords: Vec<f64>,
    slopes: Vec<DVec3>,
}

impl FittedSpline {
    /// The equations are solved by this many Gauss–Seidel sweeps, each of which at least halves the error.
    const SWEEPS: usize = 30;

    /// Returns `None` if there are fewer than two different fit points.
    fn of(entity: Entity) -> Option<Self> {
        let is_closed = entity.has_flag(CLOSED);
        let mut points = entity.points(SECOND_POINT);
        if is_closed {
            points.push(*points.first()?);
        }
        // A repeated point would make a chord of no length, which has no direction.
        points.dedup();
        if points.len() < 2 {
            return None;
        }

        let chords = points.windows(2).map(|pair| pair[0].distance(pair[1])).collect();
        let mut spline = Self { slopes: vec![DVec3::ZERO; points.len()], points, is_closed, chords };
        for _ in 0..Self::SWEEPS {
            for index in 0..spline.points.len() {
                spline.slopes[index] = spline.slope_from_neighbours(index);
            }
        }
        Some(spline)
    }

    fn slope_from_neighbours(&self, index: usize) -> DVec3 {
        let spans = self.chords.len();
        let before = (index + spans - 1) % spans;
        let after = index % spans;

        let pull_from_before = 3.0 * self.direction_of(before) - self.slopes[before];
        let pull_from_after = 3.0 * self.direction_of(after) - self.slopes[after + 1];

        if !self.is_closed && index == 0 {
            pull_from_after / 2.0
        } else if !self.is_closed && index == spans {
            pull_from_before / 2.0
        } else {
            let pull = self.chords[after] * pull_from_before + self.chords[before] * pull_from_after;
            pull / (2.0 * (self.chords[before] + self.chords[after]))
        }
    }

    fn direction_of(&self, span: usize) -> DVec3 {
        (self.points[span + 1] - self.points[span]) / self.chords[span]
    }

    /// The point at a share `t` of the way through a span: the chord, and a bow that gives each end its slope.
    fn point_in(&self, span: usize, t: f64) -> DVec3 {
        let from = self.points[span];
        let to = self.points[span + 1];

        let bow_at_start = self.slopes[span] * self.chords[span] - (to - from);
        let bow_at_end = self.slopes[span + 1] * self.chords[span] - (to - from);
        from.lerp(to, t) + (bow_at_start * (1.0 - t) - bow_at_end * t) * t * (1.0 - t)
    }
}
