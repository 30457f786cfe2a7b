//! What `auto` chooses, and what every method that searches over orders must do, whatever it makes of the parts.

use super::support::*;
use crate::geometry::primitives::{disc, polygon, rectangle};
use crate::job::Reason;
use crate::pack::auto::AutoReason;
use crate::pack::{Handle, Method, MethodChoice, Start};
use crate::testing::job_of;
use glam::{DVec2, dvec2};

#[test]
fn auto_takes_rectangles_for_boxes_and_finds_their_exact_fit() {
    let sizes = [(70.0, 30.0), (30.0, 60.0), (45.0, 40.0), (25.0, 30.0), (55.0, 40.0), (45.0, 30.0)];
    let mut job = job_of(100.0, 100.0, sizes.map(|(width, depth)| (rectangle(width, depth), 1)));
    job.rules.gap = 0.0;

    let outcome = outcome_of(&job, by(Method::Auto), Start::Afresh, &Handle::default());

    assert_eq!(outcome.annealing.method, Method::Rectangles);
    assert_eq!(reasons(&with_layout_of(&job, &outcome)), []);
}

#[test]
fn auto_takes_relax_for_irregular_parts_and_for_a_bar_that_fits_only_on_the_diagonal() {
    for job in [crowded_job(), job_of(100.0, 100.0, [(rectangle(130.0, 5.0), 1)])] {
        let expected = MethodChoice { method: Method::Relax, reason: Some(AutoReason::IrregularParts) };
        assert_eq!(Method::Auto.choose(&job), expected);
    }
}

#[test]
fn sliding_outlines_beats_their_rectangles() {
    let triangle = polygon(vec![DVec2::ZERO, dvec2(40.0, 0.0), dvec2(0.0, 25.0)]);
    let mut job = job_of(120.0, 100.0, [(triangle, 30)]);
    job.rules.gap = 1.0;
    let coverage_by = |method| coverage(&run(&job, by(method), Start::Afresh));

    let of_rectangles = coverage_by(Method::Rectangles);
    for method in [Method::Raycast, Method::Nfp] {
        assert!(coverage_by(method) > 1.15 * of_rectangles, "{method}");
    }
}

#[test]
fn every_method_fills_a_grid() {
    let mut job = job_of(100.0, 100.0, [(rectangle(18.0, 18.0), 1)]);
    ask_to_fill(&mut job);

    for settings in every_ordered_form() {
        assert_eq!(counts(&run(&job, settings, Start::Afresh)), [25], "{}", settings.describe_method());
    }
}

#[test]
fn every_method_keeps_priorities() {
    let mut job = job_of(100.0, 100.0, [(rectangle(98.0, 98.0), 1), (disc(30.0, 24), 2)]);
    change(&mut job, 1, |part| part.priority = 1);

    for settings in every_ordered_form() {
        let result = run(&job, settings, Start::Afresh);
        assert_eq!(reasons(&result), [("part 0", Reason::NoRoom { plates: 1 })], "{}", settings.describe_method());
    }
}

#[test]
fn every_method_gets_inside_a_frame() {
    for settings in every_ordered_form() {
        assert_eq!(counts(&run(&framed_job(), settings, Start::Afresh)), [4], "{}", settings.describe_method());
    }
}

#[test]
fn every_method_repeats_itself() {
    let job = crowded_job();

    for settings in every_ordered_form() {
        let layout = || run(&job, settings, Start::Afresh).layout;
        assert_eq!(layout(), layout(), "{}", settings.describe_method());
    }
}

#[test]
fn every_improved_method_shortens_a_strip_and_puts_tall_parts_together() {
    let mut strip = job_of(100.0, 100.0, [(rectangle(30.0, 19.0), 6)]);
    make_strip(&mut strip, 40.0);
    let mut blocks = tall_and_low_blocks();
    limit_plates(&mut blocks, None);
    aim_for_hours(&mut blocks);

    for settings in every_ordered_form().into_iter().filter(|settings| !settings.published) {
        assert!(coverage(&run(&strip, settings, Start::Afresh)) > 0.75, "{}", settings.method);
        assert_eq!(heights(&run(&blocks, settings, Start::Afresh)), [100.0, 10.0], "{}", settings.method);
    }
}

#[test]
fn no_method_improves_a_layout_into_a_worse_one() {
    let dense = packed(&crowded_job());

    for settings in every_ordered_form() {
        let improved = run(&dense, settings, Start::Improve);
        assert!(coverage(&improved) >= coverage(&dense) - 1e-12, "{}", settings.describe_method());
    }
}

#[test]
fn no_method_is_left_without_a_layout_when_stopped() {
    for settings in every_ordered_form() {
        let handle = Handle::default();
        handle.stop();

        let stopped = outcome_of(&crowded_job(), settings, Start::Afresh, &handle);
        assert!(stopped.layout.placements().count() > 0, "{}", settings.describe_method());
    }
}
