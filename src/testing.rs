//! What the unit tests of all layers share: builders of small jobs, settings that repeat, and a few assertions.

use crate::anneal::Schedule;
use crate::geometry::primitives::extrude;
use crate::geometry::{Mesh, Outline, Pose};
use crate::job::{
    CopyId, Destination, Edit, Goal, Job, Model, OrientationIndex, Part, PartId, Placement, PlateNumber, Platform,
};
use crate::pack::{Method, Settings};
use glam::{DMat3, DVec2};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A part whose mesh stands as it is given.
pub fn part_from(name: &str, mesh: Mesh, quantity: u32) -> Part {
    let model = Model::new(Arc::new(mesh), DMat3::IDENTITY).unwrap();
    Part { quantity, ..Part::new(name, Arc::new(model)) }
}

/// A job for one plate, with gap 2 and margin 0, of so many copies of each outline.
///
/// The parts are prisms 10 mm tall. Their ids are 0, 1, …, and their names "part 0", "part 1", …
pub fn job_of(width: f64, depth: f64, parts: impl IntoIterator<Item = (Outline, u32)>) -> Job {
    let mut job = Job::default();
    job.machine.platform = Platform::rectangle(width, depth);
    job.rules.margin = 0.0;
    job.set_goal(Goal { max_plates: Some(1), ..job.goal() });

    let prism = |(index, (outline, quantity))| part_from(&format!("part {index}"), extrude(&outline, 10.0), quantity);
    job.add_parts(parts.into_iter().enumerate().map(prism));
    job
}

/// Puts the next copy of the part with this id on the first plate.
pub fn place(job: &mut Job, part: u32, position: DVec2, degrees: f64, locked: bool) -> CopyId {
    let part = PartId(part);
    let placed_already = job.layout.counts().get(&part).copied().unwrap_or(0);
    let copy = CopyId { part, number: placed_already };

    let placed =
        Placement { copy, pose: Pose::new(position, degrees), locked, orientation: OrientationIndex::default() };
    job.layout.plate_mut(PlateNumber::FIRST).placements.push(placed);
    copy
}

/// Moves copies to the same poses on a new plate, and locks them there.
pub fn send_to_new_plate(job: &mut Job, copies: &[CopyId]) {
    let placements = job.layout.placements().copied().filter(|placed| copies.contains(&placed.copy)).collect();
    job.apply(Edit::SendToPlate(placements, Destination::NewPlate)).unwrap();
}

/// Makes a property test try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 64, ..Config::default() }
}

/// The settings of a short annealing that gives the same result on every run.
pub fn quick_settings() -> Settings {
    let schedule = Schedule { chain_length: 30, delta: Some(0.5), trial_length: 40, ..Schedule::default() };
    Settings { schedule, threads: Some(2), method: Method::Relax, ..Settings::default() }
}

/// Asserts that every value in the JSON `stored` is in `rewritten` too, which may have more fields and another version.
#[track_caller]
pub fn assert_json_holds(rewritten: &[u8], stored: &[u8]) {
    let new: Value = serde_json::from_slice(rewritten).unwrap();
    let old: Value = serde_json::from_slice(stored).unwrap();
    assert!(json_holds(&new, &old), "{new} does not hold {old}");
}

fn json_holds(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            let mut fields = old.iter().filter(|(key, _)| *key != "version");
            fields.all(|(key, old)| new.get(key).is_some_and(|new| json_holds(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| json_holds(new, old))
        }
        _ => new == old,
    }
}

/// Waits for another thread to make a condition true.
#[track_caller]
pub fn wait_until(mut holds: impl FnMut() -> bool) {
    /// The limit is there to end a hang, and says nothing about speed.
    const PATIENCE: Duration = Duration::from_secs(120);
    const BETWEEN_POLLS: Duration = Duration::from_millis(2);

    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < PATIENCE, "gave up waiting");
        std::thread::sleep(BETWEEN_POLLS);
    }
}
