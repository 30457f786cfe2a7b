use crate::geometry::primitives::{disc, rectangle};
use crate::job::{Fault, check_plate};
use crate::pack::deadline::Endless;
use crate::pack::problem::tests::builders::{item_at, nth, plate_with, problem_of};
use crate::pack::problem::{Problem, WorkingPlate};
use crate::pack::settle::{certify, make_exact, offenders};

fn faults_on(problem: &Problem, plate: &WorkingPlate) -> Vec<Fault> {
    check_plate(&problem.job, &problem.plates_of(std::slice::from_ref(plate))[0], |_| true)
}

#[test]
fn a_plate_that_passes_is_certified_and_left_as_it_is() {
    let problem = problem_of(100.0, 100.0, [rectangle(20.0, 20.0)]);
    let mut plate = plate_with(&problem, [item_at(0, 30.0, 30.0, 17.0)]);
    let pose = plate.items[nth(0)].pose();

    assert!(make_exact(&problem, &mut plate, &Endless));

    assert!(plate.is_certified);
    assert_eq!(plate.items[nth(0)].pose(), pose);
}

#[test]
fn a_shallow_overlap_is_mended_by_a_tiny_move_of_the_item_that_may_move() {
    let problem = problem_of(100.0, 100.0, [disc(30.0, 96)]);
    let fixed = item_at(0, 30.0, 50.0, 0.0).fixed();
    let loose = item_at(0, 61.97, 50.0, 0.0);
    let mut plate = plate_with(&problem, [fixed, loose]);
    assert_eq!(offenders(&problem, &plate), [nth(1)]);

    assert!(make_exact(&problem, &mut plate, &Endless));

    assert_eq!(faults_on(&problem, &plate), []);
    assert_eq!(plate.items[nth(0)].pose(), fixed.pose());
    assert!(plate.items[nth(1)].position().distance(loose.position()) < 0.1);
}

#[test]
fn an_exact_fit_is_reached_from_slightly_askew() {
    // Two squares and their gap fill the plate with nothing to spare.
    let problem = problem_of(42.0, 20.0, [rectangle(20.0, 20.0)]);
    let mut plate = plate_with(&problem, [item_at(0, 10.02, 9.99, 0.1), item_at(0, 31.97, 10.02, -0.15)]);

    assert!(make_exact(&problem, &mut plate, &Endless));

    assert_eq!(faults_on(&problem, &plate), []);
}

#[test]
fn where_no_move_helps_only_certifying_takes_the_movable_part_off() {
    // The two parts and their gap need 0.05 mm more than the plate has.
    let problem = problem_of(51.95, 20.0, [rectangle(20.0, 20.0), rectangle(30.0, 20.0)]);
    let mut plate = plate_with(&problem, [item_at(1, 36.95, 10.0, 0.0).fixed(), item_at(0, 10.0, 10.0, 0.0)]);

    assert!(!make_exact(&problem, &mut plate, &Endless));
    assert_eq!(plate.items.len(), 2);

    certify(&problem, &mut plate, &Endless);
    assert!(plate.is_certified);
    assert_eq!(plate.items.iter().map(|item| usize::from(item.shape)).collect::<Vec<_>>(), [1]);
    assert_eq!(faults_on(&problem, &plate), []);
}
