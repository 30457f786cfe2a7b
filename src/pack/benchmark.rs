//! Times the kernel on a dense layout, for benches/kernel.rs.

use crate::anneal::Rng;
use crate::geometry::Pose;
use crate::job::Job;
use crate::pack::place::{Placer, Search};
use crate::pack::problem::{Item, ItemIndex, Problem, WorkingPlate};
use crate::pack::settle::{Effort, overlap};
use glam::DVec2;
use rand::SeedableRng;
use std::hint::black_box;
use std::time::Instant;

const NEAR_ANGLES: usize = 16;
const FAR_ANGLES: usize = 12;
const SETTLING: [(usize, usize); 2] = [(6, 10), (14, 20)];

/// Prints the median time of `work`, over batches in which it is given each number below `cases`.
fn time(name: &str, cases: usize, mut work: impl FnMut(usize)) {
    let (began, mut batches) = (Instant::now(), Vec::new());
    while batches.len() < 5 || began.elapsed().as_secs_f64() < 0.5 {
        let batch = Instant::now();
        (0..cases).for_each(&mut work);
        batches.push(batch.elapsed().as_secs_f64() / cases as f64);
    }
    batches.sort_by(f64::total_cmp);
    println!("{name:58} {:9.2} µs", 1e6 * batches[batches.len() / 2]);
}

/// On the first plate of a job that has been packed.
pub fn measure_kernel(job: &Job) {
    let problem = &Problem::new(job, None);
    let (mut plate, mut placer, mut rng) =
        (problem.working_plate_of(&job.layout.plates[0]), Placer::default(), Rng::seed_from_u64(1));
    // A hundredth too tight, as the annealer has it.
    plate.size *= 0.99;
    let parts: Vec<ItemIndex> = plate.movable().collect();
    for &index in &parts {
        let pose = plate.items[index].pose();
        plate.items[index].move_to(Pose { position: pose.position * 0.99, ..pose });
    }
    placer.settler.measure(&problem.shapes, &mut plate, &parts);
    let pairs: Vec<[&Item; 2]> = plate
        .contacts
        .iter()
        .filter_map(|contact| Some([&plate.items[contact.pair.item], &plate.items[contact.pair.other.item()?]]))
        .collect();
    println!("{} parts, {} pairs in contact", parts.len(), pairs.len());

    time("overlap and gradients of a pair in contact", pairs.len(), |k| {
        _ = black_box(overlap::between(&problem.shapes, pairs[k][0], pairs[k][1], 0.0))
    });
    let mut draft = WorkingPlate::default();
    for (name, angles, reach) in [
        ("lift a part and scan round its place", NEAR_ANGLES, 20.0),
        ("lift a part and scan a patch", FAR_ANGLES, 120.0),
    ] {
        time(&format!("{name}, at {angles} angles"), parts.len(), |k| {
            draft.copy_from(&plate);
            let item = draft.remove(parts[k]);
            let search = Search::near(item.position(), DVec2::splat(reach * problem.shapes.unit), angles, 2);
            black_box(placer.scan(&problem.shapes, &draft, item.shape, search, &mut rng));
        });
    }
    for (count, steps) in SETTLING {
        time(&format!("settle {count} parts for {steps} steps"), parts.len(), |k| {
            draft.copy_from(&plate);
            let effort = Effort { steps, hope: f64::INFINITY, least_gain: 0.0 };
            black_box(placer.settle_around(
                &problem.shapes,
                &mut draft,
                &[plate.items[parts[k]].position()],
                count,
                effort,
            ));
        });
    }
    draft.copy_from(&plate);
    time("find every contact on the plate", 1, |_| {
        _ = black_box(placer.settler.measure(&problem.shapes, &mut draft, &parts))
    });
}
