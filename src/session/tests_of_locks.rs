//! A locked plate is frozen, and copies that are sent to a plate find room there.

use super::{EditError, SendError, Sending, Session};
use crate::formats::Project;
use crate::geometry::Pose;
use crate::geometry::primitives::rectangle;
use crate::job::{Arrival, CopyId, Destination, Edit, Job, Lock, Part, PartId, PlateNumber, Sheet, Stock, check};
use crate::testing::{job_of, place, send_to_new_plate};
use glam::dvec2;
use std::sync::Arc;

const LID: CopyId = CopyId { part: PartId(0), number: 0 };
const CLIP: CopyId = CopyId { part: PartId(1), number: 0 };
const SECOND: PlateNumber = PlateNumber(2);

/// A loose square lid of this side in the middle of plate 1, and a locked clip in the middle of plate 2.
fn two_plates(lid_side: f64) -> Job {
    let mut job = job_of(100.0, 100.0, [(rectangle(lid_side, lid_side), 1), (rectangle(20.0, 10.0), 1)]);
    place(&mut job, 0, dvec2(50.0, 50.0), 0.0, false);
    place(&mut job, 1, dvec2(50.0, 50.0), 0.0, false);
    send_to_new_plate(&mut job, &[CLIP]);
    job
}

fn session_with_plate_2_locked() -> Session {
    let mut session = Session::new(Project { job: two_plates(30.0), ..Project::default() });
    session.edit(Edit::SetPlateLocked(SECOND, true)).unwrap();
    session
}

#[test]
fn no_edit_changes_a_locked_plate() {
    let mut session = session_with_plate_2_locked();
    let before = session.job().clone();
    let clip = before.part(CLIP.part).clone();
    let lid_in_place = before.layout.plates[0].placements[0];
    let clip_in_place = before.layout.plates[1].placements[0];
    let corner = Pose::new(dvec2(15.0, 15.0), 0.0);

    let mut layout_without_it = before.layout.clone();
    layout_without_it.plates.pop();

    let edits = [
        Edit::Place(vec![(CLIP, corner)]),
        Edit::Remove { parts: [CLIP.part].into(), copies: [].into() },
        Edit::Remove { parts: [LID.part].into(), copies: [CLIP].into() },
        Edit::ChangeParts(vec![clip.rescaled(1.0, true).unwrap()]),
        Edit::ChangeParts(vec![clip.rescaled(2.0, false).unwrap()]),
        Edit::ChangeParts(vec![Part { quantity: 0, ..clip.clone() }]),
        Edit::ChangeParts(vec![Part { name: "other".into(), ..clip.clone() }]),
        Edit::Orient(vec![clip.with_model(clip.model.built_along(glam::DVec3::X).unwrap())]),
        Edit::Regroup { parts: [CLIP.part].into(), copies: [].into(), into: vec![clip.clone()] },
        Edit::SendToPlate(vec![clip_in_place], Destination::NewPlate),
        Edit::SendToPlate(vec![lid_in_place], Destination::Plate(SECOND)),
        Edit::AddParts(vec![Arrival { part: clip, locks: vec![Lock::new(SECOND, corner)] }]),
        Edit::TakeBack(layout_without_it, before.rules, before.goal()),
    ];

    for edit in edits {
        let label = edit.label();
        let refusal = session.edit(edit).expect_err(label);

        assert!(matches!(refusal, EditError::Frozen(_)), "{label}: {refusal}");
        assert!(refusal.to_string().contains("plate 2"), "{label}: {refusal}");
        assert!(*session.job() == before, "{label}");
    }
}

#[test]
fn the_rest_of_the_job_can_change_round_a_locked_plate_which_keeps_its_numbers() {
    let mut session = session_with_plate_2_locked();
    let locked = session.job().layout.plates[1].clone();

    session.edit(Edit::Duplicate([CLIP].into())).unwrap();
    session.edit(Edit::Remove { parts: [LID.part].into(), copies: [].into() }).unwrap();

    assert_eq!(session.job().layout.plates, [locked]);
    assert_eq!(session.job().part(CLIP.part).number, 2);
}

#[test]
fn an_earlier_layout_does_not_unlock_a_plate() {
    let earlier = two_plates(30.0);
    let mut session = Session::new(Project { job: earlier.clone(), ..Project::default() });
    session.edit(Edit::SetPlateLocked(SECOND, true)).unwrap();

    session.edit(Edit::TakeBack(earlier.layout.clone(), earlier.rules, earlier.goal())).unwrap();

    assert!(session.job().layout.plates[1].locked);
}

#[test]
fn a_locked_plate_goes_to_another_platform_only_with_a_word_and_never_leaves_its_sheet() {
    let mut session = session_with_plate_2_locked();
    let on_the_platform = session.job().clone();
    assert!(on_the_platform.locked_plates_moved_in(session.job()).is_none());

    let sheet = Sheet::new("hide".into(), &[dvec2(0.0, 0.0), dvec2(200.0, 0.0), dvec2(0.0, 200.0)], []);
    session.use_sheets(vec![sheet]).unwrap();
    assert!(on_the_platform.locked_plates_moved_in(session.job()).unwrap().to_string().contains("plate 2"));

    assert!(matches!(session.edit(Edit::SetStock(Stock::Platform)), Err(EditError::Frozen(_))));
}

fn sending(job: &Job, copy: CopyId, destination: Destination) -> Result<Sending, SendError> {
    Sending::of(job, job.layout.placements().copied().filter(|placed| placed.copy == copy).collect(), destination)
}

#[test]
fn a_copy_that_is_sent_to_a_plate_goes_into_free_room_and_is_locked() {
    let mut job = two_plates(30.0);
    let clip_before = job.layout.plates[1].placements[0];

    let sent = sending(&job, LID, Destination::Plate(SECOND)).unwrap();
    job.apply(sent.edit).unwrap();

    let [plate] = &job.layout.plates[..] else { panic!("the first plate should be gone") };
    assert!(!sent.displaces_others);
    assert_eq!(check(&job), []);
    assert_eq!((plate.number, plate.placements[0]), (SECOND, clip_before));
    assert!(plate.placements[1].copy == LID && plate.placements[1].locked);
}

#[test]
fn on_a_full_plate_loose_parts_make_way_and_locked_ones_do_not() {
    let job = two_plates(95.0);

    assert!(sending(&job, CLIP, Destination::Plate(PlateNumber::FIRST)).unwrap().displaces_others);

    let refusal = sending(&job, LID, Destination::Plate(SECOND)).unwrap_err();
    assert_eq!(refusal.to_string(), "plate 2 has no room for 1 more part");
}

#[test]
fn no_copy_is_sent_to_a_sheet_that_is_not_in_stock() {
    let mut job = two_plates(30.0);
    let mut sheet = Sheet::new("hide".into(), &[dvec2(0.0, 0.0), dvec2(200.0, 0.0), dvec2(0.0, 200.0)], []);
    sheet.in_stock = Some(2);
    job.set_stock(Stock::of_sheets(vec![Arc::new(sheet)]));

    assert!(matches!(sending(&job, LID, Destination::NewPlate), Err(SendError::OutOfStock)));
}
