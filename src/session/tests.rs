use super::import::Declined;
use super::*;
use crate::formats::{Loaded, Project};
use crate::geometry::primitives::{extrude, rectangle};
use crate::job::{Arrival, Edit, Goal, Platform, Preset, Rules, Sheet, Stock};
use crate::pack::{self, Handle, Method, Start};
use crate::testing::{job_of, part_from, place, quick_settings};
use glam::dvec2;
use std::time::Instant;

fn a_part() -> Arrival {
    part_from("tile", extrude(&rectangle(20.0, 10.0), 5.0), 3).into()
}

fn a_sheet(name: &str) -> Sheet {
    Sheet::new(name.into(), &[dvec2(0.0, 0.0), dvec2(90.0, 0.0), dvec2(0.0, 90.0)], [])
}

fn a_list() -> Loaded {
    Loaded { parts: vec![a_part()], platform: Some(dvec2(80.0, 60.0)), ..Loaded::default() }
}

fn a_strip_instance() -> Loaded {
    Loaded { parts: vec![a_part()], strip: Some(40.0), ..Loaded::default() }
}

fn a_hide_instance() -> Loaded {
    Loaded { parts: vec![a_part()], sheets: vec![a_sheet("hide")], ..Loaded::default() }
}

fn numbers_in_stock(session: &Session) -> Vec<Option<u32>> {
    session.job().stock().sheets().iter().map(|sheet| sheet.in_stock).collect()
}

#[test]
fn each_choice_of_platform_outranks_more_of_what_files_ask_for() {
    let list = Declined::Platform(Platform::rectangle(80.0, 60.0));
    let strip = Declined::Strip { depth: 40.0 };
    let cases = [
        (PlatformChoice::Open, vec![]),
        (PlatformChoice::UsualMachine, vec![list.clone()]),
        (PlatformChoice::InUse, vec![list.clone(), strip.clone()]),
        (PlatformChoice::Set, vec![list, strip, Declined::Hides]),
    ];

    for (choice, expected) in cases {
        let mut all_declined = Vec::new();
        for loaded in [a_list(), a_strip_instance(), a_hide_instance()] {
            let mut session = Session::default();
            let usual = session.job().clone();
            let declined = session.import(loaded, choice).unwrap();

            let job = session.job();
            let is_unchanged = job.stock() == usual.stock() && job.machine == usual.machine && job.rules == usual.rules;
            assert_eq!(is_unchanged, !declined.is_empty(), "{choice:?}");
            assert_eq!(job.copies_wanted(), 3);
            all_declined.extend(declined);
        }
        assert_eq!(all_declined, expected, "{choice:?}");
    }
}

#[test]
fn an_instance_brings_its_strip_and_spacing_in_one_step_to_undo() {
    let mut session = Session::default().with_undo();
    let before = session.job().clone();

    session.import(a_strip_instance(), PlatformChoice::Open).unwrap();
    assert!(matches!(session.job().stock(), Stock::Strip(strip) if strip.depth == 40.0));
    assert_eq!((session.job().rules.gap, session.job().rules.margin), (0.0, 0.0));

    session.undo();
    assert_eq!(*session.job(), before);
}

#[test]
fn a_machine_ends_a_strip_and_its_goal() {
    let mut session = Session::default();
    session.import(a_strip_instance(), PlatformChoice::Open).unwrap();

    let machine = Preset::all().last().unwrap().machine.clone();
    session.edit(Edit::SetMachine(Box::new(machine.clone()))).unwrap();

    assert_eq!(session.job().platform(), machine.platform);
    assert_eq!(session.job().goal(), Goal::default());
}

#[test]
fn there_is_any_number_of_a_lone_sheet_and_one_each_of_several() {
    let mut session = Session::default();

    session.add_sheets(vec![a_sheet("first")]).unwrap();
    assert_eq!(numbers_in_stock(&session), [None]);

    let mut counted = a_sheet("third");
    counted.in_stock = Some(5);
    session.add_sheets(vec![a_sheet("second"), counted]).unwrap();
    assert_eq!(numbers_in_stock(&session), [Some(1), Some(1), Some(5)]);

    session.use_sheets(vec![a_sheet("fourth")]).unwrap();
    assert_eq!(numbers_in_stock(&session), [None]);
}

#[test]
fn an_edit_that_fails_or_changes_nothing_leaves_no_trace() {
    let mut session = Session::default().with_undo();
    let rules = session.job().rules;

    session.edit(Edit::SetRules(Rules { gap: -1.0, ..rules })).unwrap_err();
    session.edit(Edit::SetRules(rules)).unwrap();

    assert_eq!(session.job().rules, rules);
    assert_eq!(session.changes(), 0);
    assert_eq!(session.history().undo_label(), None);
}

#[test]
fn a_part_that_is_added_after_undoing_gets_an_id_of_its_own() {
    let mut session = Session::default().with_undo();
    session.edit(Edit::AddParts(vec![a_part()])).unwrap();
    let undone = session.job().parts()[0].id;

    session.undo();
    session.edit(Edit::AddParts(vec![a_part()])).unwrap();

    assert_ne!(session.job().parts()[0].id, undone);
}

#[test]
fn a_run_is_one_step_to_undo_and_tightening_frees_a_layout_that_is_all_locked() {
    let mut job = job_of(100.0, 100.0, [(rectangle(20.0, 10.0), 2)]);
    place(&mut job, 0, dvec2(20.0, 20.0), 0.0, true);
    place(&mut job, 0, dvec2(80.0, 80.0), 0.0, true);
    let mut session = Session::new(Project { job: job.clone(), settings: quick_settings() }).with_undo();

    session.pack(Start::Tighten, None, Instant::now(), &Handle::default()).unwrap();
    assert_eq!(session.job().layout.placements().filter(|placed| !placed.locked).count(), 2);

    session.undo();
    assert_eq!(*session.job(), job);
}

#[test]
fn a_method_that_cannot_honour_the_job_is_refused_before_anything_changes() {
    let mut session = Session::default().with_undo();
    session.import(a_hide_instance(), PlatformChoice::Open).unwrap();
    session.settings.method = Method::Nfp;

    assert!(matches!(session.begin_filling(), Err(PackError::Refused(_))));
    assert_eq!(session.job().goal(), Goal::default());
    assert_eq!(session.history().undo_label(), Some("add parts"));
}

#[test]
fn an_instance_leaves_the_spacing_that_the_operator_has_set_and_says_so() {
    for instance in [a_strip_instance(), a_hide_instance()] {
        let mut session = Session::default();
        let rules = Rules { gap: 5.0, margin: 4.0, ..session.job().rules };
        session.edit(Edit::SetRules(rules)).unwrap();

        let declined = session.import(instance, PlatformChoice::Open).unwrap();

        assert_eq!(session.job().rules, rules);
        assert_eq!(declined, [Declined::Spacing { gap: 5.0, margin: 4.0 }]);
    }
}

#[test]
fn a_list_for_the_machines_own_platform_keeps_the_machine() {
    let mut session = Session::default();
    let machine = session.job().machine.clone();

    let list = Loaded { platform: Some(machine.platform.size), ..a_list() };
    assert_eq!(session.import(list, PlatformChoice::Open).unwrap(), []);

    assert_eq!(session.job().machine, machine);
}

#[test]
fn a_strip_grows_with_the_gap_and_with_the_parts() {
    let wider_gap = Edit::SetRules(Rules { gap: 30.0, ..Rules::default() });
    let more_parts = Edit::AddParts(vec![a_part(); 6]);

    for edit in [wider_gap, more_parts] {
        let mut session = Session::default();
        session.import(a_strip_instance(), PlatformChoice::Open).unwrap();
        session.edit(edit).unwrap();

        let job = session.job();
        let arranged = pack::pack(job, &quick_settings(), Start::Arrange, Instant::now(), &Handle::default()).unwrap();
        assert_eq!(arranged.layout.placements().count(), job.copies_wanted());
    }
}

#[test]
fn held_copies_make_way_for_a_lower_limit_on_plates_so_that_redoing_finds_nothing_to_repair() {
    let mut job = job_of(50.0, 50.0, [(rectangle(40.0, 40.0), 3)]);
    job.set_goal(Goal::default());
    let mut session = Session::new(Project { job, settings: quick_settings() });
    let layout_after =
        |session: &mut Session, start| session.pack(start, None, Instant::now(), &Handle::default()).unwrap().layout;
    let held = layout_after(&mut session, Start::Afresh).placements().skip(1).map(|placed| placed.copy).collect();

    session.edit(Edit::SetGoal(Goal { max_plates: Some(2), ..Goal::default() })).unwrap();
    let packed = layout_after(&mut session, Start::Holding(held));

    assert_eq!(packed.plates.len(), 2);
    assert_eq!(layout_after(&mut session, Start::Repair), packed);
}
