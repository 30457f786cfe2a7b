//! What must hold after any change: the stock and the goal agree, and ids and numbers last.

use crate::geometry::primitives::rectangle;
use crate::job::{
    Aim, CopyId, Edit, Goal, Job, MAX_COPIES, Machine, OrientationIndex, Orienting, PartId, PlateNumber, Sheet,
    SpareRoom, Stock, Strip, SurfaceIndex, check,
};
use crate::testing::{job_of, place, send_to_new_plate};
use glam::{DVec3, dvec2};
use std::sync::Arc;

const STRIP: Strip = Strip { length: 500.0, depth: 80.0 };
const FEWEST_HOURS: Goal = Goal { aim: Aim::FewestHours, max_plates: None, spare_room: SpareRoom::Leave };

fn square_sheet(name: &str, side: f64) -> Arc<Sheet> {
    let edge = [dvec2(0.0, 0.0), dvec2(side, 0.0), dvec2(side, side), dvec2(0.0, side)];
    Arc::new(Sheet::new(name.into(), &edge, []))
}

/// Three parts, with one copy each, and each copy on a plate of its own.
fn three_plates() -> Job {
    let mut job = job_of(100.0, 100.0, [10.0, 20.0, 30.0].map(|side| (rectangle(side, side), 1)));
    place(&mut job, 0, dvec2(50.0, 50.0), 0.0, false);
    for part in [1, 2] {
        let copy = place(&mut job, part, dvec2(50.0, 50.0), 0.0, false);
        send_to_new_plate(&mut job, &[copy]);
    }
    job
}

fn first_copy(job: &Job) -> CopyId {
    job.layout.plates[0].placements[0].copy
}

fn add_a_part(job: &mut Job) -> PartId {
    job.add_parts([job.parts()[0].clone()])[0]
}

fn part_ids(job: &Job) -> Vec<PartId> {
    job.parts().iter().map(|part| part.id).collect()
}

fn part_numbers(job: &Job) -> Vec<u32> {
    job.parts().iter().map(|part| part.number).collect()
}

fn plate_numbers(job: &Job) -> Vec<u32> {
    job.layout.plates.iter().map(|plate| plate.number.0).collect()
}

#[test]
fn stock_and_goal_agree_after_any_two_changes() {
    let job = three_plates();
    let shortest = Goal { spare_room: SpareRoom::Shorten, ..Goal::default() };
    let edits = [
        Edit::SetStock(Stock::Platform),
        Edit::SetStock(Stock::Strip(STRIP)),
        Edit::SetStock(Stock::of_sheets(vec![square_sheet("hide", 90.0)])),
        Edit::SetGoal(Goal::OF_A_STRIP),
        Edit::SetGoal(shortest),
        Edit::SetGoal(FEWEST_HOURS),
        Edit::SetMachine(Box::default()),
        Edit::TakeBack(job.layout.clone(), job.rules, shortest),
    ];

    for first in &edits {
        for second in &edits {
            let mut job = job.clone();
            job.apply(first.clone()).unwrap();
            job.apply(second.clone()).unwrap();

            let agree = match job.stock() {
                Stock::Platform => true,
                Stock::Sheets(_) => !job.goal().shortens(),
                Stock::Strip(_) => job.goal() == Goal::OF_A_STRIP,
            };
            assert!(agree, "after {first:?} and {second:?}");
            assert_eq!(job.validate(), Ok(()));
        }
    }
}

#[test]
fn a_strip_brings_its_own_goal_which_ends_with_it() {
    let mut job = three_plates();
    job.set_stock(Stock::Strip(STRIP));
    assert_eq!(job.goal(), Goal::OF_A_STRIP);

    job.set_machine(Machine::default());
    assert_eq!(job.stock(), &Stock::Platform);
    assert_eq!(job.goal(), Goal::default());
}

#[test]
fn a_strip_that_is_given_another_goal_becomes_a_platform_of_its_size() {
    let mut job = three_plates();
    job.set_stock(Stock::Strip(STRIP));
    job.set_goal(FEWEST_HOURS);

    assert_eq!(job.stock(), &Stock::Platform);
    assert_eq!(job.goal(), FEWEST_HOURS);
    assert_eq!(job.machine.platform, STRIP.platform());
}

#[test]
fn a_restored_job_on_sheets_is_not_shortened() {
    let sheets = Stock::of_sheets(vec![square_sheet("hide", 90.0)]);
    let job = Job::restored(Vec::new(), 0, sheets, Goal::OF_A_STRIP);

    assert_eq!(job.goal().spare_room, SpareRoom::Leave);
}

#[test]
fn a_plate_stays_on_its_sheet_when_the_sheets_are_reordered() {
    let small = square_sheet("small", 90.0);
    let large = square_sheet("large", 120.0);
    let mut job = three_plates();
    job.set_stock(Stock::of_sheets(vec![small.clone()]));

    job.set_stock(Stock::of_sheets(vec![large, small]));

    assert!(job.layout.plates.iter().all(|plate| plate.surface == SurfaceIndex(1)));
}

#[test]
fn parts_and_plates_keep_their_numbers_when_others_are_deleted() {
    let mut job = three_plates();
    let parts = part_ids(&job);

    job.apply(Edit::remove_parts([parts[0]])).unwrap();

    assert_eq!(part_ids(&job), parts[1..]);
    assert_eq!(part_numbers(&job), [2, 3]);
    assert_eq!(plate_numbers(&job), [2, 3]);
    assert_eq!(job.part(parts[2]).name, "part 2");
    assert_eq!(job.layout.position_of(PlateNumber(3)), Some(1));
}

#[test]
fn the_id_and_the_number_of_a_deleted_part_are_not_given_out_again() {
    let mut job = three_plates();
    let parts = part_ids(&job);

    job.apply(Edit::remove_parts([parts[2]])).unwrap();

    assert!(!parts.contains(&add_a_part(&mut job)));
    assert_eq!(part_numbers(&job), [1, 2, 4]);
}

#[test]
fn an_emptied_list_is_numbered_from_1_again() {
    let mut job = three_plates();
    let part = job.parts()[2].clone();

    job.apply(Edit::remove_parts(part_ids(&job))).unwrap();
    job.add_parts([part]);

    assert_eq!(part_numbers(&job), [1]);
}

#[test]
fn an_undo_frees_a_parts_number_but_not_its_id() {
    let mut before = three_plates();
    let mut after = before.clone();
    let undone_part = add_a_part(&mut after);

    before.keep_ids_apart_from(&after);

    assert_ne!(add_a_part(&mut before), undone_part);
    assert_eq!(part_numbers(&before), [1, 2, 3, 4]);
}

#[test]
fn a_new_plate_takes_the_lowest_free_number() {
    let mut job = three_plates();
    job.apply(Edit::remove_parts([PartId(1)])).unwrap();

    let copy = first_copy(&job);
    send_to_new_plate(&mut job, &[copy]);

    assert_eq!(plate_numbers(&job), [2, 3]);
    assert_eq!(first_copy(&job), copy);
}

#[test]
fn a_restored_job_numbers_new_parts_after_those_that_it_has_had() {
    let last = three_plates().parts()[2].clone();
    let mut job = Job::restored(vec![last.clone()], 7, Stock::Platform, Goal::default());

    assert!(add_a_part(&mut job) > last.id);
    assert_eq!(part_numbers(&job), [3, 8]);
}

#[test]
fn locking_a_deleted_plate_does_nothing() {
    let mut job = three_plates();
    job.apply(Edit::remove_parts([PartId(1)])).unwrap();
    let before = job.clone();

    job.apply(Edit::SetPlateLocked(PlateNumber(2), true)).unwrap();

    assert_eq!(job, before);
}

/// So many sets of one sole and two straps, all placed.
fn shoes(sets: u32) -> Job {
    let mut job = job_of(500.0, 500.0, [(rectangle(20.0, 9.0), sets), (rectangle(9.0, 5.0), 2 * sets)]);
    for part in &mut job.parts {
        part.needs.kit = Some("shoe".into());
    }
    for _ in 0..sets {
        for part in [0, 1, 1] {
            place(&mut job, part, dvec2(50.0, 50.0), 0.0, false);
        }
    }
    job
}

const A_STRAP: CopyId = CopyId { part: PartId(1), number: 0 };

fn quantities(job: &Job) -> Vec<u32> {
    job.parts().iter().map(|part| part.quantity).collect()
}

#[test]
fn a_copy_of_a_kit_is_deleted_with_the_rest_of_its_set() {
    let mut job = shoes(6);

    job.apply(Edit::Remove { parts: [].into(), copies: [A_STRAP].into() }).unwrap();

    assert_eq!(quantities(&job), [5, 10]);
    assert_eq!(job.layout.counts().into_values().collect::<Vec<_>>(), [5, 10]);
}

#[test]
fn deleting_from_the_only_set_changes_what_a_set_is() {
    let mut job = shoes(1);

    job.apply(Edit::Remove { parts: [].into(), copies: [A_STRAP].into() }).unwrap();

    assert_eq!(quantities(&job), [1, 1]);
}

#[test]
fn a_copy_of_a_kit_is_duplicated_with_the_rest_of_its_set() {
    let mut job = shoes(6);

    job.apply(Edit::Duplicate([A_STRAP].into())).unwrap();

    assert_eq!(quantities(&job), [7, 14]);
}

#[test]
fn where_sheets_run_short_the_plates_with_locks_stay() {
    let mut job = three_plates();
    let mut sheet = square_sheet("hide", 90.0);
    Arc::make_mut(&mut sheet).in_stock = Some(1);

    job.set_stock(Stock::of_sheets(vec![sheet]));

    assert_eq!(plate_numbers(&job), [2, 3]);
    let [fault] = check(&job)[..] else { panic!("one plate should lack its sheet") };
    assert!(fault.by_locks);
    assert_eq!(fault.describe(&job), "part 2 is on a sheet that is out of stock on plate 3");
}

#[test]
fn a_locked_copy_keeps_its_alternative_orientation_when_packing_may_choose_no_more() {
    let mut job = three_plates();
    job.orienting.tolerance = Some(0.1);
    for part in &mut job.parts {
        part.alternatives.push(part.model.built_along(DVec3::X).unwrap());
    }
    for placed in job.layout.placements_mut() {
        placed.orientation = OrientationIndex(1);
    }

    job.apply(Edit::SetOrienting(Orienting::default())).unwrap();

    let orientations: Vec<u8> = job.layout.placements().map(|placed| placed.orientation.0).collect();
    assert_eq!(orientations, [0, 1, 1]);
}

#[test]
fn parts_can_be_grouped_at_the_limit_on_copies() {
    let half = MAX_COPIES / 2;
    let mut job = job_of(100.0, 100.0, [(rectangle(9.0, 9.0), half), (rectangle(5.0, 5.0), half)]);
    let group = job.parts()[0].clone();

    job.apply(Edit::Regroup { parts: part_ids(&job).into_iter().collect(), copies: [].into(), into: vec![group] })
        .unwrap();

    assert_eq!(quantities(&job), [half]);
}
