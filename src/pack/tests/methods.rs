//! What every method must do, whatever it makes of the parts.

use super::*;

fn by(method: Method, published: bool) -> Settings {
    Settings { method, published, ..quick_settings() }
}

fn every_form() -> impl Iterator<Item = Settings> {
    let methods = Method::ALL.into_iter().filter(|method| method.has_guides());
    methods.flat_map(|method| [by(method, false), by(method, true)])
}

fn coverage(job: &Job, settings: Settings) -> f64 {
    let job = run(job, settings, Start::Afresh).0;
    job.coverage(&job.layout.plates[0])
}

#[test]
fn auto_takes_rectangles_for_boxes_and_finds_their_exact_fit() {
    let sizes = [(70.0, 30.0), (30.0, 60.0), (45.0, 40.0), (25.0, 30.0), (55.0, 40.0), (45.0, 30.0)];
    let mut job = job_of(100.0, 100.0, sizes.map(|(width, depth)| (rectangle(width, depth), 1)));
    job.rules.gap = 0.0;
    let (result, outcome) = run(&job, by(Method::Auto, false), Start::Afresh);
    assert_eq!((outcome.annealing.method, reasons(&result)), (Method::Rectangles, vec![]));
    assert_eq!(Method::Auto.for_job(&crowded_job()).0, Method::Relax);
    assert_eq!(Method::Auto.for_job(&job_of(100.0, 100.0, [(rectangle(130.0, 5.0), 1)])).0, Method::Relax);
}

#[test]
fn sliding_outlines_beats_their_rectangles() {
    let mut job = job_of(120.0, 100.0, [(polygon(vec![DVec2::ZERO, dvec2(40.0, 0.0), dvec2(0.0, 25.0)]), 30)]);
    job.rules.gap = 1.0;
    let by_boxes = coverage(&job, by(Method::Rectangles, false));
    for method in [Method::Raycast, Method::Nfp] {
        assert!(coverage(&job, by(method, false)) > 1.15 * by_boxes, "{method:?}");
    }
}

#[test]
fn every_method_fills_a_grid_keeps_priorities_gets_inside_a_frame_and_repeats_itself() {
    let mut grid = job_of(100.0, 100.0, [(rectangle(18.0, 18.0), 1)]);
    grid.set_goal(crate::job::Goal { spare_room: crate::job::SpareRoom::Fill, ..grid.goal() });
    let mut rush = job_of(100.0, 100.0, [(rectangle(98.0, 98.0), 1), (disc(30.0, 24), 2)]);
    change(&mut rush, 1, |part| part.priority = 1);
    let mut framed = job_of(100.0, 100.0, [(rectangle(25.0, 25.0), 6)]);
    let corners =
        [(-5, -5), (105, -5), (105, 105), (-5, 105), (-5, -5), (20, 20), (20, 80), (80, 80), (80, 20), (20, 20)];
    framed.keep_outs.push(KeepOut::Polygon { corners: corners.map(|(x, y)| dvec2(x.into(), y.into())).into() });
    for settings in every_form() {
        let (packed, name) = (|job| run(job, settings, Start::Afresh).0, settings.describe_method());
        assert_eq!(placements(&packed(&grid)).len(), 25, "{name}");
        assert_eq!(reasons(&packed(&rush)), [("part 0", Reason::NoRoom { plates: 1 })], "{name}");
        assert_eq!(placements(&packed(&framed)).len(), 4, "{name}");
        let crowded = crowded_job();
        assert_eq!(
            run(&crowded, settings, Start::Afresh).0.layout,
            run(&crowded, settings, Start::Afresh).0.layout,
            "{name}"
        );
    }
}

#[test]
fn every_method_shortens_a_strip_and_puts_tall_parts_together() {
    let mut strip = job_of(0.0, 0.0, [(rectangle(30.0, 19.0), 6)]);
    strip.set_stock(crate::job::Stock::Strip(strip.strip_of_depth(40.0)));
    let blocks: Vec<_> = (0..8u32).map(|k| (48.0 - f64::from(k), 45.0, [100.0, 10.0][k as usize % 2], 1)).collect();
    let mut mixed = with_blocks(job_of(100.0, 100.0, []), &blocks);
    mixed.set_goal(crate::job::Goal { aim: crate::job::Aim::FewestHours, ..Default::default() });
    for settings in every_form().filter(|settings| !settings.published) {
        assert!(coverage(&strip, settings) > 0.75, "{:?}", settings.method);
        assert_eq!(heights(&run(&mixed, settings, Start::Afresh).0), [100.0, 10.0], "{:?}", settings.method);
    }
}

#[test]
fn no_method_improves_a_layout_into_a_worse_one_or_is_left_without_one_when_stopped() {
    let dense = packed(&crowded_job());
    for settings in every_form() {
        let improved = run(&dense, settings, Start::Improve).0;
        assert!(improved.coverage(&improved.layout.plates[0]) >= dense.coverage(&dense.layout.plates[0]) - 1e-12);
        let handle = Handle::default();
        handle.stop();
        let stopped = pack(&crowded_job(), &settings, Start::Afresh, Instant::now(), &handle).unwrap();
        assert!(stopped.layout.placements().count() > 0);
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(160))]

    #[test]
    fn every_method_keeps_every_rule_and_accounts_for_every_copy(
        job in any_job(), settings in prop::sample::select(every_form().collect::<Vec<_>>()), detail in prop::sample::select(&Detail::ALL),
    ) {
        let schedule = Schedule { delta: Some(5.0), ..settings.schedule };
        assert_accounts_for_every_copy(&job, &run(&job, Settings { detail, schedule, ..settings }, Start::Afresh).0);
    }
}
