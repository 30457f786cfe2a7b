//! What the unit tests of all layers share: builders of small jobs, settings that repeat, and a few assertions.

use crate::anneal::Schedule;
use crate::geometry::primitives::{block, extrude};
use crate::geometry::{Mesh, Outline, Pose};
use crate::job::{
    CopyId, Destination, Edit, Goal, Job, KeepFree, Lift, Model, OrientationIndex, Part, PartId, Placement,
    PlateNumber, Platform, PointEdits, Recipe, Scaffold, Structure, SupportRecipe, SupportStyles, Weight,
};
use crate::pack::{Method, Settings};
use glam::{DMat3, DVec2, dvec3};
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

/// A scaffold of medium supports that is made of these meshes.
pub fn scaffold_of(frame: Mesh, raft: Mesh, lift: f64) -> Scaffold {
    let supports = SupportRecipe {
        structure: Structure::Pillars,
        lift: Lift::Always(lift),
        keep_free: KeepFree::default(),
        points: PointEdits::default(),
    };
    let recipe = Recipe { style: SupportStyles::default()[Weight::Medium], supports: Some(supports), label: None };

    Scaffold {
        recipe,
        lift,
        frame: Arc::new(frame),
        raft: Arc::new(raft),
        contacts: Vec::new(),
        flaws: Vec::new(),
        label_flaws: Vec::new(),
    }
}

/// The part in a scaffold: a post of 2 × 2 mm under its middle, on a raft 1 mm thick that is `rim` wider than its box.
pub fn on_stilts(part: &Part, lift: f64, rim: f64) -> Part {
    let half_raft = part.model.size().truncate() / 2.0 + rim;
    let raft = block((-half_raft).extend(0.0), (2.0 * half_raft).extend(1.0));
    let post = block(dvec3(-1.0, -1.0, 0.0), dvec3(2.0, 2.0, lift));

    part.with_model(Arc::new(part.model.in_scaffold(scaffold_of(post, raft, lift))))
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
