//! Jobs to pack, ways to pack them, and ways to read the result.

use crate::anneal::Schedule;
use crate::geometry::Outline;
use crate::geometry::primitives::{disc, extrude, frame, polygon, rectangle};
use crate::job::{
    Aim, Edit, Feature, Goal, Job, KeepOut, Part, PartId, Placement, Reason, Sheet, SpareRoom, Stock, check,
};
use crate::pack::{Handle, Method, Outcome, Settings, Start, pack};
use crate::testing::{job_of, part_from, quick_settings};
use glam::{DVec2, DVec3, dvec2};
use std::sync::Arc;
use std::time::Instant;

// Packing

pub fn outcome_of(job: &Job, settings: Settings, start: Start, handle: &Handle) -> Outcome {
    pack(job, &settings, start, Instant::now(), handle).unwrap()
}

/// The job with the outcome's layout, which must break no rule but by its locks.
pub fn with_layout_of(job: &Job, outcome: &Outcome) -> Job {
    let mut job = job.clone();
    job.layout = outcome.layout.clone();

    assert_eq!(check(&job).iter().find(|fault| !fault.by_locks), None);
    assert_eq!(job.validate(), Ok(()));
    job
}

pub fn run(job: &Job, settings: Settings, start: Start) -> Job {
    with_layout_of(job, &outcome_of(job, settings, start, &Handle::default()))
}

pub fn packed(job: &Job) -> Job {
    run(job, quick_settings(), Start::Afresh)
}

pub fn packed_slowly(job: &Job) -> Job {
    let schedule = Schedule { delta: Some(0.03), ..quick_settings().schedule };
    run(job, Settings { schedule, ..quick_settings() }, Start::Afresh)
}

/// The job with its first layout, and no annealing.
pub fn arranged(job: &Job) -> Job {
    run(job, quick_settings(), Start::Arrange)
}

pub fn by(method: Method) -> Settings {
    Settings { method, ..quick_settings() }
}

/// The results of the two methods that honour sheets and kits.
pub fn by_relax_and_flock(job: &Job) -> [Job; 2] {
    [Method::Relax, Method::Flock].map(|method| run(job, by(method), Start::Afresh))
}

/// The settings of each method that searches over orders, both improved and as published.
pub fn every_ordered_form() -> Vec<Settings> {
    let methods = Method::ALL.into_iter().filter(|method| method.has_guides());
    methods.flat_map(|method| [by(method), Settings { published: true, ..by(method) }]).collect()
}

// Reading results

pub fn placements(job: &Job) -> Vec<Placement> {
    job.layout.placements().copied().collect()
}

/// The number of copies placed of each part.
pub fn counts(job: &Job) -> Vec<u32> {
    let counts = job.layout.counts();
    job.parts().iter().map(|part| counts.get(&part.id).copied().unwrap_or(0)).collect()
}

/// The name of each part that has copies left off, with the reason.
pub fn reasons(job: &Job) -> Vec<(&str, Reason)> {
    job.left_off().iter().map(|left| (job.part(left.part).name.as_str(), left.reason)).collect()
}

/// The height of each plate, to the nearest mm.
pub fn heights(job: &Job) -> Vec<f64> {
    job.layout.plates.iter().map(|plate| job.height_of(plate).round()).collect()
}

/// The coverage of the first plate.
pub fn coverage(job: &Job) -> f64 {
    job.coverage(&job.layout.plates[0])
}

pub fn strip_length(job: &Job) -> f64 {
    job.used_size(&job.layout.plates[0]).unwrap().x
}

pub fn keeps_the_placements_of(result: &Job, job: &Job) -> bool {
    let kept = placements(result);
    placements(job).iter().all(|placed| kept.contains(placed))
}

// Changing jobs

pub fn change(job: &mut Job, part: u32, change: impl FnOnce(&mut Part)) {
    let mut part = job.part(PartId(part)).clone();
    change(&mut part);
    job.apply(Edit::ChangeParts(vec![part])).unwrap();
}

pub fn limit_plates(job: &mut Job, max_plates: Option<usize>) {
    job.set_goal(Goal { max_plates, ..job.goal() });
}

pub fn aim_for_hours(job: &mut Job) {
    job.set_goal(Goal { aim: Aim::FewestHours, ..job.goal() });
}

pub fn ask_to_fill(job: &mut Job) {
    job.set_goal(Goal { spare_room: SpareRoom::Fill, ..job.goal() });
}

pub fn make_strip(job: &mut Job, depth: f64) {
    job.set_stock(Stock::Strip(job.strip_of_depth(depth)));
}

pub fn offer_on_its_side(job: &mut Job, part: u32) {
    let mut part = job.part(PartId(part)).clone();
    part.alternatives.push(part.model.built_along(DVec3::X).unwrap());
    job.apply(Edit::Orient(vec![part])).unwrap();
}

// Making jobs

/// An L whose two arms are `side` long and `arm` wide.
pub fn ell(side: f64, arm: f64) -> Outline {
    polygon(vec![DVec2::ZERO, dvec2(side, 0.0), dvec2(side, arm), dvec2(arm, arm), dvec2(arm, side), dvec2(0.0, side)])
}

pub fn block(width: f64, depth: f64, height: f64, copies: u32) -> Part {
    part_from("block", extrude(&rectangle(width, depth), height), copies)
}

/// These parts on one square plate.
pub fn job_on_square(side: f64, parts: impl IntoIterator<Item = Part>) -> Job {
    let mut job = job_of(side, side, []);
    job.add_parts(parts);
    job
}

/// Too much for its one plate, so that the annealer has work to do.
pub fn crowded_job() -> Job {
    let parts = [(ell(40.0, 12.0), 5), (disc(26.0, 24), 6), (rectangle(31.0, 13.0), 8), (frame(44.0, 32.0), 2)];
    let mut job = job_of(120.0, 100.0, parts);
    job.rules.margin = 1.0;
    job
}

/// Two plates' worth of blocks. In order of size, those of 100 mm and of 10 mm in height alternate.
pub fn tall_and_low_blocks() -> Job {
    let height = |index: u32| if index.is_multiple_of(2) { 100.0 } else { 10.0 };
    job_on_square(100.0, (0..8).map(|index| block(48.0 - f64::from(index), 45.0, height(index), 1)))
}

/// Six squares, on a platform that a keep-out covers but for an opening that holds four.
pub fn framed_job() -> Job {
    let outside = [(-5, -5), (105, -5), (105, 105), (-5, 105), (-5, -5)];
    let opening = [(20, 20), (20, 80), (80, 80), (80, 20), (20, 20)];
    let corners = outside.into_iter().chain(opening).map(|(x, y)| dvec2(x.into(), y.into())).collect();

    let mut job = job_of(100.0, 100.0, [(rectangle(25.0, 25.0), 6)]);
    job.keep_outs.push(KeepOut::Polygon { corners });
    job
}

/// The corners of a box.
pub fn ring(left: f64, front: f64, right: f64, back: f64) -> Vec<DVec2> {
    vec![dvec2(left, front), dvec2(right, front), dvec2(right, back), dvec2(left, back)]
}

pub fn sheet(width: f64, depth: f64, in_stock: u32, zones: Vec<(Vec<DVec2>, Feature)>) -> Arc<Sheet> {
    let mut sheet = Sheet::new(format!("{width}"), &ring(0.0, 0.0, width, depth), zones);
    sheet.in_stock = Some(in_stock);
    Arc::new(sheet)
}
