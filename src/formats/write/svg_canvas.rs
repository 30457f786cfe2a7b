//! Drawing a plate's geometry in SVG, whether as a file or within a page.
//!
//! One unit is a millimetre. On a plate y runs to the back, and in SVG it runs down, so y is flipped to put the front
//! of the machine at the bottom:
//!
//! ```text
//!     plate                canvas
//!   y ▲                    ┌──────▶ x
//!     │                    │
//!     └──────▶ x         y ▼
//!       front                front
//! ```

use super::drawing::{keep_outs_of, rounded, zones_of};
use crate::geometry::{Bounds, Outline};
use crate::job::{Feature, Job, Plate};
use glam::{DVec2, dvec2};
use maud::{Markup, html};

const QUALITY_ZONE_OPACITY: f64 = 0.4;
const OTHER_ZONE_OPACITY: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Canvas {
    extent: Bounds,
}

impl Canvas {
    pub fn showing(extent: Bounds) -> Self {
        Self { extent }
    }

    pub fn size(self) -> DVec2 {
        self.extent.size().map(rounded)
    }

    pub fn view_box(self) -> String {
        let size = self.size();
        format!("0 0 {} {}", size.x, size.y)
    }

    /// Converts a point from the plate's coordinates to the canvas's.
    pub fn point(self, on_plate: DVec2) -> DVec2 {
        dvec2(on_plate.x - self.extent.min.x, self.extent.max.y - on_plate.y).map(rounded)
    }

    /// Gives the `d` attribute of a `path` that follows every ring of the outline.
    pub fn path_data(self, outline: &Outline) -> String {
        outline.rings().map(|ring| self.ring_data(ring)).collect()
    }

    /// Gives the `points` attribute of a `polyline`.
    pub fn polyline_points(self, line: &[DVec2]) -> String {
        let points = line.iter().map(|&point| self.point(point));
        points.map(|point| format!("{},{}", point.x, point.y)).collect::<Vec<_>>().join(" ")
    }

    /// Makes the root element of an SVG file that prints at true scale.
    pub fn at_true_scale(self, content: Markup) -> Markup {
        let size = self.size();
        html! {
            svg xmlns="http://www.w3.org/2000/svg"
                width={ (size.x) "mm" } height={ (size.y) "mm" } viewBox=(self.view_box()) { "\n" (content) }
        }
    }

    /// Draws what the parts lie on: the edge of the platform or sheet, its zones and its keep-outs.
    pub fn surface(self, job: &Job, plate: &Plate) -> Markup {
        html! {
            path class="platform" fill="none" d=(self.path_data(&job.outline_under(plate))) {}
            @for zone in zones_of(job, plate) {
                @let opacity = opacity_of(zone.feature);
                path class="zone" fill="#777" fill-opacity=(opacity) d=(self.path_data(&zone.outline)) {
                    title { (zone.feature.to_string()) }
                }
            }
            @for keep_out in keep_outs_of(job, plate) {
                path class="keep-out" fill="#ccc" d=(self.path_data(&keep_out)) {}
            }
        }
    }

    fn ring_data(self, ring: &[DVec2]) -> String {
        let corners = ring.iter().map(|&corner| self.point(corner));
        let corners: Vec<String> = corners.map(|corner| format!("{} {}", corner.x, corner.y)).collect();
        format!("M{}Z", corners.join("L"))
    }
}

fn opacity_of(feature: Feature) -> f64 {
    if matches!(feature, Feature::Quality(_)) { QUALITY_ZONE_OPACITY } else { OTHER_ZONE_OPACITY }
}
