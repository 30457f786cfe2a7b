//! Strips, which take every part and are to be short.

use super::support::*;
use crate::geometry::primitives::{disc, pierced, rectangle};
use crate::job::Rotation;
use crate::testing::job_of;

#[test]
fn a_strip_fits_four_ells_and_a_square_together_as_a_jigsaw() {
    let mut job = job_of(100.0, 100.0, [(ell(20.0, 10.0), 4), (rectangle(20.0, 20.0), 1)]);
    job.rules.gap = 0.0;
    job.rules.rotation = Rotation::Step(90.0);
    make_strip(&mut job, 40.0);

    let result = packed_slowly(&job);

    assert_eq!(reasons(&result), []);
    assert!(coverage(&result) > 0.99, "{:?}", result.layout);
}

#[test]
fn a_strip_does_not_stay_jammed_on_a_disc_that_just_misses_a_bore() {
    let ring = pierced(disc(50.0, 64), &disc(34.0, 64));
    let mut job = job_of(100.0, 100.0, [(ring, 4), (disc(30.4, 48), 4), (ell(30.0, 9.0), 6)]);
    make_strip(&mut job, 104.0);

    let first_length = strip_length(&arranged(&job));
    let result = packed_slowly(&job);

    assert_eq!(reasons(&result), []);
    assert!(strip_length(&result) < 0.97 * first_length, "{} from {first_length}", strip_length(&result));
}
