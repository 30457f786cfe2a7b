//! Copies that were asked for come first: filling, hours and length cost none of them, whatever the method.

use super::support::*;
use crate::anneal::Schedule;
use crate::geometry::primitives::{disc, extrude, rectangle};
use crate::job::{Goal, Job, KeepOut, Part, Reason, SpareRoom, Stock};
use crate::pack::{Method, Settings, Start};
use crate::testing::{job_of, part_from, seeded};
use glam::dvec2;
use proptest::prelude::*;
use proptest::sample::select;

fn any_part() -> impl Strategy<Value = Part> {
    (0..3, 18.0..50.0, 12.0..40.0, 2.0..80.0, 1..6u32, 0..3).prop_map(
        |(kind, width, depth, height, copies, priority)| {
            let outline = match kind {
                0 => rectangle(width, depth),
                1 => ell(width, depth / 3.0),
                _ => disc(depth, 9),
            };
            Part { priority, ..part_from("part", extrude(&outline, height), copies) }
        },
    )
}

/// About as many parts as the plates hold, so that some jobs are short of room and some are not.
fn any_tight_job() -> impl Strategy<Value = Job> {
    (prop::collection::vec(any_part(), 2..5), 1..3usize).prop_map(|(parts, plates)| {
        let mut job = job_on_square(80.0, parts);
        limit_plates(&mut job, Some(plates));
        job
    })
}

fn every_form() -> Vec<Settings> {
    let others = [Method::Auto, Method::Relax, Method::Flock].map(by);
    let hurried =
        |settings: Settings| Settings { schedule: Schedule { delta: Some(5.0), ..settings.schedule }, ..settings };
    others.into_iter().chain(every_ordered_form()).map(hurried).collect()
}

/// The area placed of what was asked for, for each priority from the highest down.
fn asked_areas(job: &Job) -> [f64; 3] {
    let mut areas = [0.0; 3];
    for (part, placed) in job.parts().iter().zip(counts(job)) {
        areas[2 - part.priority as usize] += f64::from(placed.min(part.quantity)) * part.model.area();
    }
    areas
}

fn has_further_copies(job: &Job) -> bool {
    job.parts().iter().zip(counts(job)).any(|(part, placed)| placed > part.quantity)
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn filling_costs_no_copy_that_was_asked_for_and_adds_none_while_one_is_off(
        mut job in any_tight_job(),
        (counts_hours, is_on_sheets) in any::<(bool, bool)>(),
    ) {
        if counts_hours {
            aim_for_hours(&mut job);
        }
        if is_on_sheets {
            job.set_stock(Stock::of_sheets(vec![sheet(80.0, 80.0, 1, vec![]), sheet(70.0, 60.0, 1, vec![])]));
        }
        let mut to_fill = job.clone();
        ask_to_fill(&mut to_fill);

        for settings in every_form().into_iter().filter(|settings| settings.method.check(&job).is_ok()) {
            let plain = run(&job, settings, Start::Afresh);
            let filled = run(&to_fill, settings, Start::Afresh);

            prop_assert_eq!(asked_areas(&filled), asked_areas(&plain), "{}", settings.describe_method());
            prop_assert!(reasons(&filled).is_empty() || !has_further_copies(&filled), "{}", settings.describe_method());
        }
    }

    #[test]
    fn hours_cost_no_copy_of_any_priority(job in any_tight_job()) {
        let mut for_hours = job.clone();
        aim_for_hours(&mut for_hours);

        for settings in every_form() {
            let [by_hours, by_plates] = [&for_hours, &job].map(|job| asked_areas(&run(job, settings, Start::Afresh)));
            prop_assert!(by_hours >= by_plates, "{}", settings.describe_method());
        }
    }

    #[test]
    fn the_shortest_length_leaves_a_job_of_several_plates_alone(
        mut job in any_tight_job(),
        settings in select(every_form()).prop_filter("flock cannot shorten", |settings| settings.method != Method::Flock),
    ) {
        job.add_parts([block(60.0, 60.0, 5.0, 2)]);
        limit_plates(&mut job, None);
        let plain = run(&job, settings, Start::Afresh);

        job.set_goal(Goal { spare_room: SpareRoom::Shorten, ..job.goal() });
        let shortened = run(&job, settings, Start::Afresh);

        prop_assert_eq!(&shortened.layout, &plain.layout);
        prop_assert_eq!(shortened.used_size(&shortened.layout.plates[0]), None);
    }
}

#[test]
fn for_the_least_hours_the_plate_with_the_most_urgent_part_comes_first() {
    let mut job = tall_and_low_blocks();
    limit_plates(&mut job, None);
    aim_for_hours(&mut job);
    change(&mut job, 1, |low| low.priority = 1);

    for settings in every_form().into_iter().filter(|settings| !settings.published) {
        assert_eq!(heights(&run(&job, settings, Start::Afresh)), [10.0, 100.0], "{}", settings.method);
    }
}

#[test]
fn a_part_that_fits_no_plate_does_not_hold_up_filling() {
    let mut job = job_of(100.0, 100.0, [(rectangle(90.0, 90.0), 1), (rectangle(30.0, 30.0), 1)]);
    job.keep_outs.push(KeepOut::Circle { centre: dvec2(50.0, 50.0), radius: 3.0 });
    ask_to_fill(&mut job);

    for settings in every_form() {
        let result = run(&job, settings, Start::Afresh);
        assert_eq!(reasons(&result), [("part 0", Reason::NoPlace)], "{}", settings.describe_method());
        assert!(has_further_copies(&result), "{}", settings.describe_method());
    }
}

#[test]
fn further_copies_make_way_for_a_part_that_is_asked_for_later() {
    let mut job = job_of(100.0, 100.0, [(rectangle(18.0, 18.0), 1)]);
    ask_to_fill(&mut job);
    let mut filled = packed(&job);
    filled.add_parts([block(70.0, 70.0, 5.0, 1)]);

    let result = run(&filled, by(Method::Relax), Start::Improve);

    assert_eq!(reasons(&result), []);
    assert!(has_further_copies(&result));
}
