use crate::geometry::primitives::rectangle;
use crate::pack::deadline::Endless;
use crate::pack::problem::tests::builders::{item_at, nth, plate_with, problem_of};
use crate::pack::problem::{Pair, Problem, Side, WorkingPlate};
use crate::pack::settle::effort::StopRule;
use crate::pack::settle::tuning::{LONGEST_STEP, SNUG};
use crate::pack::settle::{Effort, Press, Settler, audit};

const THOROUGH: Effort = Effort::patient(200, 0.0);

fn squares() -> Problem {
    problem_of(100.0, 100.0, [rectangle(20.0, 20.0)])
}

/// Two squares that lack 1 mm of their gap.
fn pressed_pair(problem: &Problem) -> WorkingPlate {
    plate_with(problem, [item_at(0, 40.0, 50.0, 0.0), item_at(0, 61.0, 50.0, 0.0)])
}

fn the_pair() -> Pair {
    Pair { item: nth(0), other: Side::Item(nth(1)) }
}

#[test]
fn measuring_finds_the_contacts_and_moves_nothing() {
    let problem = squares();
    let mut plate = pressed_pair(&problem);
    plate.push(item_at(0, 8.0, 15.0, 0.0));
    let before = plate.items.clone();

    let strain = Settler::default().measure_all(&problem.shapes, &mut plate);

    assert_eq!(plate.items, before);
    assert!(strain > 0.0);
    let [between, at_edge] = plate.contacts[..] else { panic!("{:?}", plate.contacts) };
    assert_eq!(between.pair, the_pair());
    assert!((between.depth - 1.0).abs() < 0.05, "{between:?}");
    assert_eq!(at_edge.pair, Pair { item: nth(2), other: Side::Edge });
    assert!((at_edge.depth - 2.0).abs() < 0.05, "{at_edge:?}");
}

#[test]
fn settling_parts_a_pair_and_moves_only_the_active_item() {
    let problem = squares();
    let mut plate = WorkingPlate { is_certified: true, ..pressed_pair(&problem) };
    let still = plate.items[nth(0)];

    Settler::default().settle(&problem.shapes, &mut plate, &[nth(1)], THOROUGH);

    assert!(plate.deepest() < SNUG * problem.shapes.unit);
    assert_eq!(plate.items[nth(0)], still);
    // Nothing draws the two together, so the last step may overshoot the gap.
    let overshoot = plate.items[nth(1)].position().x - 62.0;
    assert!((-0.05..LONGEST_STEP * problem.shapes.unit).contains(&overshoot), "{overshoot}");
    assert!(!plate.is_certified);
}

#[test]
fn settling_rotates_a_bar_that_fits_no_other_way() {
    let problem = problem_of(100.0, 10.5, [rectangle(60.0, 10.0)]);
    let mut plate = plate_with(&problem, [item_at(0, 50.0, 5.25, 5.0)]);

    Settler::default().settle(&problem.shapes, &mut plate, &[nth(0)], THOROUGH);

    assert!(plate.deepest() < SNUG * problem.shapes.unit);
    assert!(plate.items[nth(0)].pose().degrees.abs() < 0.6);
}

#[test]
fn a_weight_multiplies_the_strain_and_extra_clearance_widens_the_gap() {
    let problem = squares();
    let mut plate = pressed_pair(&problem);
    let mut settler = Settler::default();
    let plain = settler.measure_all(&problem.shapes, &mut plate);

    settler.penalties.raise_weight(&plate, the_pair(), 4.0);
    assert_eq!(settler.measure_all(&problem.shapes, &mut plate), 4.0 * plain);

    settler.penalties.set_extra_clearance(&plate, the_pair(), 0.5);
    settler.settle(&problem.shapes, &mut plate, &[nth(1)], THOROUGH);
    assert!(plate.items[nth(1)].position().x > 62.45);
}

#[test]
fn a_jammed_plate_ends_with_the_contacts_that_measuring_every_pair_finds() {
    let problem = problem_of(60.0, 40.0, [rectangle(20.0, 20.0)]);
    let in_grid = |k: u32| item_at(0, f64::from(12 + 18 * (k % 3)), f64::from(11 + 18 * (k / 3)), f64::from(3 * k));
    let mut plate = plate_with(&problem, (0..6).map(in_grid));
    let active: Vec<_> = plate.movable().collect();
    let mut settler = Settler::default();

    settler.settle(&problem.shapes, &mut plate, &active, Effort::patient(15, 0.0));

    assert!(plate.contacts.len() > 6);
    audit::contacts(&problem.shapes, &settler.penalties, &plate, &active);
}

#[test]
fn squeezing_shortens_a_strip_until_its_parts_bear_the_pressure() {
    let problem = problem_of(100.0, 21.0, [rectangle(20.0, 20.0)]);
    let mut plate = plate_with(&problem, [10.0, 33.0, 56.0].map(|x| item_at(0, x, 10.5, 0.0)));
    plate.size.x = 67.0;

    Settler::default().squeeze(&problem.shapes, &mut plate, Press { pressure: 1.0, longest: 67.0 }, THOROUGH, &Endless);

    // Three squares and two gaps need 64 mm.
    assert!((63.5..64.05).contains(&plate.size.x), "{}", plate.size.x);
}

#[test]
fn squeezing_never_cuts_a_fixed_part_off() {
    let problem = squares();
    let mut plate = plate_with(&problem, [item_at(0, 70.0, 20.0, 0.0).fixed(), item_at(0, 30.0, 70.0, 0.0)]);

    Settler::default().squeeze(&problem.shapes, &mut plate, Press { pressure: 1.0, longest: 50.0 }, THOROUGH, &Endless);

    assert!((plate.size.x - 80.0).abs() < 1e-9, "{}", plate.size.x);
}

#[test]
fn settling_is_given_up_early_only_if_its_rate_would_not_reach_what_is_hoped_for() {
    let steps_allowed = |give_up_above: f64| {
        let mut rule = StopRule::new(Effort { steps: 20, give_up_above, least_gain: 0.0 }, 0.0);
        (0..50).take_while(|&step| rule.allows_step(f64::from(100 - step))).count()
    };

    assert_eq!(steps_allowed(95.0), 20);
    assert_eq!(steps_allowed(10.0), 3);
}
