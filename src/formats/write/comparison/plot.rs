//! The plot of each method's best coverage against time, as SVG.
//!
//! Lengths are in the plot's own units, in which the text is 11 high. The origin is the top left corner of the area
//! that the curves are drawn in, and the labels lie outside that area.

use crate::formats::write::drawing::rounded;
use crate::formats::write::markup::Colour;
use crate::job::series_colour;
use crate::pack::Entry;
use crate::words::{percent, round_up};
use maud::{Markup, html};

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 240.0;

const LEFT_MARGIN: f64 = 50.0;
const RIGHT_MARGIN: f64 = 20.0;
const TOP_MARGIN: f64 = 10.0;
const BOTTOM_MARGIN: f64 = 40.0;

/// The labels of the coverage start at this x.
const COVERAGE_LABEL_X: f64 = -48.0;
/// A label's baseline lies this far below its grid line, which centres it there.
const COVERAGE_LABEL_DROP: f64 = 4.0;
const TIME_LABEL_Y: f64 = HEIGHT + 16.0;

/// Each axis is divided into about this many steps, or fewer where that makes the step a round number.
const TIME_STEPS: f64 = 8.0;
const COVERAGE_STEPS: f64 = 5.0;

/// The axes span at least this much, so that curves that are flat or instant can still be drawn.
const MIN_SECONDS: f64 = 0.01;
const MIN_COVERAGE_RANGE: f64 = 0.01;

/// The curves take the colours of the parts, in their order.
pub fn colour_of_curve(index: usize) -> Colour {
    Colour(series_colour(index))
}

pub fn plot(entries: &[Entry]) -> Markup {
    let curves: Vec<Vec<Point>> = entries.iter().map(curve_of).collect();
    let axes = Axes::holding(&curves);

    let whole_width = LEFT_MARGIN + WIDTH + RIGHT_MARGIN;
    let whole_height = TOP_MARGIN + HEIGHT + BOTTOM_MARGIN;
    let view_box = format!("-{LEFT_MARGIN} -{TOP_MARGIN} {whole_width} {whole_height}");

    html! {
        svg viewBox=(view_box) {
            @for coverage in axes.coverage_marks() {
                @let y = axes.y(coverage);
                line x2=(WIDTH) y1=(tenths(y)) y2=(tenths(y)) stroke="#d2d7de" {}
                text x=(COVERAGE_LABEL_X) y=(tenths(y + COVERAGE_LABEL_DROP)) { (percent(coverage)) }
            }
            @for seconds in axes.time_marks() {
                text x=(tenths(axes.x(seconds))) y=(TIME_LABEL_Y) text-anchor="middle" { (seconds) " s" }
            }
            @for (index, curve) in curves.iter().enumerate() {
                polyline points=(axes.polyline_points(curve))
                    fill="none" stroke=(colour_of_curve(index)) stroke-width="3" stroke-linecap="round" {}
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Point {
    seconds: f64,
    coverage: f64,
}

fn curve_of(entry: &Entry) -> Vec<Point> {
    entry.curve().into_iter().map(|[seconds, coverage]| Point { seconds, coverage }).collect()
}

struct Axes {
    last_second: f64,
    /// Grid line number `n` marks a coverage of `n` times this step.
    coverage_step: f64,
    lowest_line: i32,
    highest_line: i32,
}

impl Axes {
    fn holding(curves: &[Vec<Point>]) -> Self {
        let mut last_second = MIN_SECONDS;
        let mut lowest: f64 = 1.0;
        let mut highest: f64 = 0.0;
        for point in curves.iter().flatten() {
            last_second = last_second.max(point.seconds);
            lowest = lowest.min(point.coverage);
            highest = highest.max(point.coverage);
        }

        let coverage_step = round_up((highest - lowest).max(MIN_COVERAGE_RANGE) / COVERAGE_STEPS);
        Self {
            last_second,
            coverage_step,
            lowest_line: (lowest / coverage_step).floor() as i32,
            // The top line is always above the highest point, so that even flat curves leave the axis some height.
            highest_line: (highest / coverage_step).floor() as i32 + 1,
        }
    }

    fn x(&self, seconds: f64) -> f64 {
        WIDTH * seconds / self.last_second
    }

    fn y(&self, coverage: f64) -> f64 {
        let steps_from_the_top = f64::from(self.highest_line) - coverage / self.coverage_step;
        HEIGHT * steps_from_the_top / f64::from(self.highest_line - self.lowest_line)
    }

    fn coverage_marks(&self) -> impl Iterator<Item = f64> {
        (self.lowest_line..=self.highest_line).map(|line| f64::from(line) * self.coverage_step)
    }

    fn time_marks(&self) -> impl Iterator<Item = f64> {
        let step = round_up(self.last_second / TIME_STEPS);
        let marks = (0..).map(move |mark| rounded(f64::from(mark) * step));
        marks.take_while(|&seconds| seconds <= self.last_second)
    }

    fn polyline_points(&self, curve: &[Point]) -> String {
        let pair = |point: &Point| format!("{},{}", tenths(self.x(point.seconds)), tenths(self.y(point.coverage)));
        curve.iter().map(pair).collect::<Vec<_>>().join(" ")
    }
}

fn tenths(value: f64) -> String {
    format!("{value:.1}")
}
