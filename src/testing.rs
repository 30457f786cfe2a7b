//! Builders shared by the unit tests.

use crate::geometry::primitives::extrude;
use crate::geometry::{Mesh, Outline, Pose};
use crate::job::{CopyId, Job, Model, Part, PartId, Placement, Platform};
use glam::{DMat3, DVec2};
use proptest::test_runner::{Config, RngSeed};
use std::sync::Arc;

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 64, ..Config::default() }
}

pub fn part_from(name: &str, mesh: Mesh, quantity: u32) -> Part {
    Part { quantity, ..Part::new(name, Arc::new(Model::new(Arc::new(mesh), DMat3::IDENTITY).unwrap())) }
}

/// Prisms 10 mm tall, named "part 0", "part 1", …, on one plate with gap 2 and margin 0.
pub fn job_of(width: f64, depth: f64, parts: impl IntoIterator<Item = (Outline, u32)>) -> Job {
    let mut job = Job::default();
    job.machine.platform = Platform::rectangle(width, depth);
    job.rules.margin = 0.0;
    job.set_goal(crate::job::Goal { max_plates: Some(1), ..job.goal() });
    let part = |(index, (outline, quantity))| part_from(&format!("part {index}"), extrude(&outline, 10.0), quantity);
    job.add_parts(parts.into_iter().enumerate().map(part));
    job
}

/// Puts the next copy of a part on the first plate.
pub fn place(job: &mut Job, part: u32, position: DVec2, degrees: f64, locked: bool) -> CopyId {
    let part = PartId(part);
    let copy = CopyId { part, number: job.layout.counts().get(&part).copied().unwrap_or(0) };
    job.layout.plate_mut(0).placements.push(Placement {
        copy,
        pose: Pose::new(position, degrees),
        locked,
        orientation: Default::default(),
    });
    copy
}

/// Every value in the JSON `stored` is in `rewritten` too, which may have gained fields.
pub fn assert_json_holds(rewritten: &[u8], stored: &[u8]) {
    use serde_json::Value;
    fn holds(new: &Value, old: &Value) -> bool {
        match (new, old) {
            (Value::Object(new), Value::Object(old)) => {
                old.iter().all(|(key, old)| key == "version" || new.get(key).is_some_and(|new| holds(new, old)))
            }
            (Value::Array(new), Value::Array(old)) => {
                new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
            }
            _ => new == old,
        }
    }
    let [new, old] = [rewritten, stored].map(|bytes| serde_json::from_slice::<Value>(bytes).unwrap());
    assert!(holds(&new, &old), "{new} does not hold {old}");
}

/// A short, repeatable annealing.
pub fn quick_settings() -> crate::pack::Settings {
    let schedule =
        crate::anneal::Schedule { chain_length: 30, delta: Some(0.5), trial_length: 40, ..Default::default() };
    crate::pack::Settings { schedule, threads: Some(2), method: crate::pack::Method::Relax, ..Default::default() }
}

/// Polls until `holds`. The limit is there to end a hang, and says nothing about speed.
pub fn wait_until(mut holds: impl FnMut() -> bool) {
    let began = std::time::Instant::now();
    while !holds() {
        assert!(began.elapsed().as_secs() < 120, "gave up waiting");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
}
