//! Nests a dozen sails and a frame that are made in memory, and prints where each one lies.
//!
//! Run it with `cargo run --release --example nest`.

use std::time::Duration;
use vatnest::{Job, Part, Rotation};

fn main() -> Result<(), vatnest::Error> {
    let sail = Part::from_outline("sail", &[[0.0, 0.0], [45.0, 0.0], [10.0, 35.0]], &[])?;

    let edge = [[0.0, 0.0], [70.0, 0.0], [70.0, 70.0], [0.0, 70.0]];
    let hole = [[8.0, 8.0], [62.0, 8.0], [62.0, 62.0], [8.0, 62.0]];
    let frame = Part::from_outline("frame", &edge, &[&hole])?;

    let mut job = Job::new();
    job.set_machine("Form 4")?;
    job.add_parts([sail.with_quantity(12), frame.with_rotation(Rotation::None)])?;

    let summary = job.pack(Duration::from_secs(2))?;

    for (number, plate) in (1..).zip(&summary.plates) {
        println!("Plate {number} is {:.1} % covered.", 100.0 * plate.coverage);
        for placed in &plate.placements {
            let [x, y] = placed.position;
            println!("  {:6} at {x:6.2}, {y:6.2} mm, turned by {:5.1}°", placed.name, placed.degrees);
        }
    }
    Ok(())
}
