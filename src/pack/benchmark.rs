//! Times the steps of the kernel on a dense layout, for `benches/kernel.rs`.
//!
//! The cases are like those that `relax` meets most, but have values of their own, so that tuning the method does not
//! change what is measured.

use super::place::{Placer, Search};
use super::problem::{ItemIndex, Pair, Problem, Shapes, Side, WorkingPlate};
use super::settle::{Effort, overlap};
use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::job::Job;
use glam::DVec2;
use rand::SeedableRng;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// The layout is shrunk to this share of its size, so that its parts press on each other as they do while annealing.
const SHRINKAGE: f64 = 0.99;

/// A case is timed in at least this many batches, and for at least this long.
const LEAST_BATCHES: usize = 5;
const LEAST_TIME: Duration = Duration::from_millis(500);

struct ScanCase {
    name: &'static str,
    angles: usize,
    /// How far the scan reaches, in units.
    reach: f64,
}

const SCANS: [ScanCase; 2] = [
    ScanCase { name: "lift a part and scan round its place", angles: 16, reach: 20.0 },
    ScanCase { name: "lift a part and scan a patch", angles: 12, reach: 120.0 },
];
const SCAN_CANDIDATES: usize = 2;

struct SettlingCase {
    parts: usize,
    steps: usize,
}

const SETTLINGS: [SettlingCase; 2] = [SettlingCase { parts: 6, steps: 10 }, SettlingCase { parts: 14, steps: 20 }];

/// Prints the times of the kernel's steps on the first plate of a job that has been packed.
pub fn measure_kernel(job: &Job) {
    let problem = Problem::new(job, None);
    let shapes = &problem.shapes;
    let mut plate = shrunk(problem.working_plate_of(&job.layout.plates[0]));
    let parts: Vec<ItemIndex> = plate.movable().collect();
    let mut placer = Placer::default();
    placer.settler.measure(shapes, &mut plate, &parts);

    let pairs: Vec<Pair> =
        plate.contacts.iter().map(|contact| contact.pair).filter(|pair| pair.other != Side::Edge).collect();
    println!("{} parts, {} pairs in contact", parts.len(), pairs.len());

    time("overlap and gradients of a pair in contact", &pairs, |&pair| overlap::of_pair(shapes, &plate, pair, 0.0));
    time_scans(shapes, &plate, &parts, &mut placer);
    time_settling(shapes, &plate, &parts, &mut placer);
    time("find every contact on the plate", &[&parts], |parts| placer.settler.measure(shapes, &mut plate, parts));
}

fn shrunk(mut plate: WorkingPlate) -> WorkingPlate {
    plate.size *= SHRINKAGE;
    for index in plate.movable() {
        let item = &mut plate.items[index];
        item.move_to(Pose { position: item.position() * SHRINKAGE, ..item.pose() });
    }
    plate
}

fn time_scans(shapes: &Shapes, plate: &WorkingPlate, parts: &[ItemIndex], placer: &mut Placer) {
    let mut draft = WorkingPlate::default();
    let mut rng = Rng::seed_from_u64(1);
    for ScanCase { name, angles, reach } in SCANS {
        time(&format!("{name}, at {angles} angles"), parts, |&part| {
            draft.copy_from(plate);
            let item = draft.remove(part);
            let search = Search::near(item.position(), DVec2::splat(reach * shapes.unit), angles, SCAN_CANDIDATES);
            placer.scan(shapes, &draft, item.shape, search, &mut rng).first().copied()
        });
    }
}

fn time_settling(shapes: &Shapes, plate: &WorkingPlate, parts: &[ItemIndex], placer: &mut Placer) {
    let mut draft = WorkingPlate::default();
    for case in SETTLINGS {
        time(&format!("settle {} parts for {} steps", case.parts, case.steps), parts, |&part| {
            draft.copy_from(plate);
            let site = plate.items[part].position();
            placer.settle_around(shapes, &mut draft, &[site], case.parts, Effort::patient(case.steps, 0.0))
        });
    }
}

/// Prints the time that `work` takes for one input: the median over batches, each of which runs through all the inputs.
fn time<Input, Output>(name: &str, inputs: &[Input], mut work: impl FnMut(&Input) -> Output) {
    let began = Instant::now();
    let mut seconds_each = Vec::new();
    while seconds_each.len() < LEAST_BATCHES || began.elapsed() < LEAST_TIME {
        let batch_began = Instant::now();
        for input in inputs {
            black_box(work(input));
        }
        seconds_each.push(batch_began.elapsed().as_secs_f64() / inputs.len() as f64);
    }

    seconds_each.sort_by(f64::total_cmp);
    println!("{name:58} {:9.2} µs", 1e6 * seconds_each[seconds_each.len() / 2]);
}
