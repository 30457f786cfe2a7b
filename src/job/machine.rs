use super::Process;
use crate::geometry::{Bounds, Outline, Segment, primitives};
use glam::{DVec2, dvec2};
use std::f64::consts::{FRAC_PI_2, PI};

/// A printer, as far as packing and its estimates are concerned.
#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    pub name: String,
    pub technology: Technology,
    pub platform: Platform,
    /// The tallest part that it can build.
    pub height: Option<f64>,
    /// The gap and margin that a job on this machine starts with.
    pub gap: f64,
    pub margin: f64,
    pub keep_outs: Vec<KeepOut>,
    /// The usual layer thickness.
    pub layer: f64,
    /// A preset whose size has not been confirmed against any source.
    pub unverified: bool,
    pub process: Process,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technology {
    LaserRecoater,
    LaserBottomUp,
    MaskedLcd,
    Dlp,
}

impl Technology {
    pub const ALL: [Self; 4] = [Self::LaserRecoater, Self::LaserBottomUp, Self::MaskedLcd, Self::Dlp];

    /// Each layer is peeled off the vat's floor.
    pub fn is_bottom_up(self) -> bool {
        self != Self::LaserRecoater
    }

    /// Otherwise it exposes a whole layer at once.
    pub fn has_laser(self) -> bool {
        matches!(self, Self::LaserRecoater | Self::LaserBottomUp)
    }
}

impl std::fmt::Display for Technology {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(match self {
            Self::LaserRecoater => "laser, recoater",
            Self::LaserBottomUp => "laser, bottom-up",
            Self::MaskedLcd => "masked LCD",
            Self::Dlp => "DLP",
        })
    }
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            name: "Generic laser machine".into(),
            technology: Technology::LaserRecoater,
            layer: 0.1,
            process: Process::default(),
            unverified: false,
            platform: Platform::rectangle(250.0, 250.0),
            height: Some(250.0),
            gap: 2.0,
            margin: 2.0,
            keep_outs: Vec::new(),
        }
    }
}

impl Machine {
    /// The same machine with another platform, to which its keep-outs do not apply.
    pub fn with_plain_platform(&self, platform: Platform, height: Option<f64>) -> Self {
        Self {
            name: "Custom platform".into(),
            platform,
            height,
            keep_outs: Vec::new(),
            unverified: false,
            ..self.clone()
        }
    }

    /// "250 × 250 × 250 mm", or "Ø 120 × 150 mm".
    pub fn describe_volume(&self) -> String {
        let size = self.platform.size;
        let floor =
            if self.platform.is_round() { format!("Ø {}", size.x) } else { format!("{} × {}", size.x, size.y) };
        self.height.map_or(format!("{floor} mm"), |height| format!("{floor} × {height} mm"))
    }
}

/// A rectangle with its front left corner at the origin. Its corners may be rounded, as far as a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Platform {
    pub size: DVec2,
    /// At most half the shorter side.
    pub corner_radius: f64,
}

impl Platform {
    pub fn rectangle(width: f64, depth: f64) -> Self {
        Self { size: dvec2(width, depth), corner_radius: 0.0 }
    }

    pub fn area(self) -> f64 {
        self.size.element_product() - (4.0 - PI) * self.corner_radius.powi(2)
    }

    /// How far a point is from the edge; negative outside.
    pub fn room_at(self, point: DVec2) -> f64 {
        let beyond = (point - self.size / 2.0).abs() - (self.size / 2.0 - self.corner_radius);
        self.corner_radius - beyond.max(DVec2::ZERO).length() - beyond.max_element().min(0.0)
    }

    pub fn is_round(self) -> bool {
        self.size == DVec2::splat(2.0 * self.corner_radius)
    }

    /// The room from a point to the nearest stretches of the edge, and the way in from each.
    pub fn tangents_at(self, point: DVec2) -> [(f64, DVec2); 2] {
        let (from_centre, rounding) = (point - self.size / 2.0, self.corner_radius);
        let (beyond, inward) = (from_centre.abs() - (self.size / 2.0 - rounding), -from_centre.signum());
        if rounding > 0.0 && beyond.cmpgt(DVec2::ZERO).all() {
            [(rounding - beyond.length(), beyond.normalize_or_zero() * inward), (f64::INFINITY, DVec2::ZERO)]
        } else {
            [(rounding - beyond.x, inward * DVec2::X), (rounding - beyond.y, inward * DVec2::Y)]
        }
    }

    /// Lines at multiples of `step`, from edge to edge, that pass through `sight`.
    pub fn grid_lines(self, step: f64, sight: Bounds) -> impl Iterator<Item = Segment> {
        let along_axis = move |axis: usize| {
            let (first, end) =
                ((sight.min[axis] / step).ceil().max(1.0), (sight.max[axis].min(self.size[axis]) / step).ceil());
            (first as usize..end as usize).map(move |line| {
                let at = line as f64 * step;
                let into_corner = (self.corner_radius - at.min(self.size[axis] - at)).max(0.0);
                let cut = self.corner_radius - (self.corner_radius.powi(2) - into_corner.powi(2)).max(0.0).sqrt();
                let end = |across: f64| if axis == 0 { dvec2(at, across) } else { dvec2(across, at) };
                Segment { from: end(cut), to: end(self.size[1 - axis] - cut) }
            })
        };
        (0..2).flat_map(along_axis)
    }

    /// The edge, anticlockwise, for drawing.
    pub fn edge(self) -> Vec<DVec2> {
        let (radius, steps) = (self.corner_radius, if self.corner_radius > 0.0 { 24 } else { 0 });
        let signs = [dvec2(1.0, 1.0), dvec2(-1.0, 1.0), dvec2(-1.0, -1.0), dvec2(1.0, -1.0)];
        let arc = |(quarter, sign): (usize, DVec2)| {
            let centre = self.size / 2.0 + sign * (self.size / 2.0 - radius);
            let angle = move |step| FRAC_PI_2 * (quarter as f64 + f64::from(step) / f64::from(steps.max(1)));
            (0..=steps).map(move |step| centre + DVec2::from_angle(angle(step)) * radius)
        };
        let mut edge: Vec<DVec2> = signs.into_iter().enumerate().flat_map(arc).collect();
        edge.dedup_by(|a, b| a.abs_diff_eq(*b, 1e-9));
        if edge[0].abs_diff_eq(edge[edge.len() - 1], 1e-9) {
            edge.pop();
        }
        edge
    }
}

/// A region of the platform that no part may enter.
#[derive(Clone, Debug, PartialEq)]
pub enum KeepOut {
    Rectangle {
        corner: DVec2,
        size: DVec2,
    },
    Circle {
        centre: DVec2,
        radius: f64,
    },
    /// May be concave, and may cross itself.
    Polygon {
        corners: Vec<DVec2>,
    },
    /// A scar or a crease.
    Line {
        points: Vec<DVec2>,
        width: f64,
    },
}

impl std::fmt::Display for KeepOut {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Rectangle { corner, size } => {
                write!(f, "{:.1} × {:.1} mm from {:.1}, {:.1}", size.x, size.y, corner.x, corner.y)
            }
            Self::Circle { centre, radius } => {
                write!(f, "Ø {:.1} mm at {:.1}, {:.1}", 2.0 * radius, centre.x, centre.y)
            }
            Self::Line { points, .. } => write!(f, "Line of {} points", points.len()),
            Self::Polygon { corners } => write!(f, "Polygon of {} corners", corners.len()),
        }
    }
}

impl KeepOut {
    /// In the platform's coordinates. A circle becomes a polygon that contains it.
    pub fn outline(&self) -> Outline {
        const SIDES: usize = 96;
        match self {
            Self::Rectangle { corner, size } => {
                primitives::rectangle(size.x, size.y).mapped(|point| point + corner + size / 2.0)
            }
            Self::Circle { centre, radius } => {
                primitives::disc(2.0 * radius / (PI / SIDES as f64).cos(), SIDES).mapped(|point| point + centre)
            }
            Self::Line { points, width } => {
                let strip = |ends: &[DVec2]| {
                    let along = (ends[1] - ends[0]).normalize_or(DVec2::X) * width / 2.0;
                    let (from, to, across) = (ends[0] - along, ends[1] + along, along.perp());
                    [from - across, to - across, to + across, from + across]
                };
                Outline::from_rings(points.windows(2).map(strip).collect::<Vec<_>>().iter().map(|ring| ring.as_slice()))
            }
            Self::Polygon { corners } => Outline::from_rings([corners.as_slice()]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fully_rounded_square_is_a_circle() {
        let round = Platform { size: DVec2::splat(100.0), corner_radius: 50.0 };
        assert!((round.area() - 2500.0 * PI).abs() < 1e-9);
        assert_eq!(round.room_at(dvec2(50.0 + 12.0, 50.0 - 16.0)), 30.0);
        assert!(round.edge().iter().all(|&point| round.room_at(point).abs() < 1e-9));
        assert_eq!(Platform::rectangle(100.0, 40.0).room_at(dvec2(30.0, 35.0)), 5.0);
    }
}
