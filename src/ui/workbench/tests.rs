use super::*;
use crate::geometry::primitives::{disc, extrude, frame, rectangle};
use crate::job::{Goal, KeepOut, PartId, Rules, check, presets};
use crate::testing::{job_of, part_from, quick_settings, wait_until};
use glam::dvec2;
use proptest::prelude::*;

fn settle(bench: &mut Workbench) {
    wait_until(|| {
        bench.poll();
        !bench.is_busy()
    });
}

fn packed_bench() -> Workbench {
    let mut job = job_of(90.0, 80.0, [(disc(26.0, 16), 5), (frame(36.0, 24.0), 2), (rectangle(30.0, 9.0), 4)]);
    job.set_goal(crate::job::Goal { max_plates: None, ..job.goal() });
    let mut bench = Workbench::new(Project { job, settings: quick_settings() }, Arc::new(|| ()));
    bench.pack(Start::Afresh);
    settle(&mut bench);
    bench
}

#[test]
fn filling_adds_copies_where_everything_fits_and_is_one_step_to_undo() {
    let job = job_of(90.0, 80.0, [(disc(26.0, 16), 1)]);
    let mut bench = Workbench::new(Project { job, settings: quick_settings() }, Arc::new(|| ()));
    settle(&mut bench);
    bench.fill_with_copies();
    settle(&mut bench);
    assert!(bench.job().layout.placements().count() >= 6);
    bench.undo();
    assert!(!bench.job().goal().fills() && bench.job().layout.placements().count() <= 1);
}

#[test]
fn an_earlier_run_brings_back_neither_surplus_copies_nor_the_places_of_a_deleted_part() {
    let mut bench = packed_bench();
    bench.selection.add_parts([PartId(0)]);
    bench.change_selected_parts(|part| part.quantity = 2);
    bench.take_back(0, bench.runs()[0].milestones.len() - 1);
    assert_eq!(bench.job().layout.counts()[&PartId(0)], 2);
    bench.edit(Edit::RemoveParts([PartId(2)].into()));
    assert_eq!(bench.runs().len(), 1);
    bench.edit(Edit::AddParts(vec![part_from("new", extrude(&disc(9.0, 8), 5.0), 1).into()]));
    let new = bench.job().parts().last().unwrap().id;
    assert_ne!(new, PartId(2));
    assert!(bench.packed.iter().all(|copy| copy.part != new));
    bench.take_back(0, 0);
    assert!(bench.job().layout.placements().all(|placed| ![PartId(2), new].contains(&placed.copy.part)));
}

/// One of the things that an operator can do, to whatever `pick` selects.
fn act(bench: &mut Workbench, action: u8, pick: usize, amount: f64) {
    let copies: Vec<CopyId> = bench.job().layout.placements().map(|placed| placed.copy).collect();
    bench.selection.clear();
    bench.selection.add_copies(copies.get(pick % copies.len().max(1)).copied());
    bench.show_selection();
    let (rules, goal) = (bench.job().rules, bench.job().goal());
    match action {
        0 => bench.nudge(dvec2(40.0 * amount, -9.0)),
        1 => bench.turn(1.0),
        2 => bench.toggle_lock(),
        3 => bench.duplicate(),
        4 => bench.delete(),
        5 => bench.rescale(Some(0.5 + amount), pick.is_multiple_of(2)),
        6 => bench.change_selected_parts(|part| (part.quantity, part.name) = (pick as u32 % 4, "same".into())),
        7 => bench.send_to_plate(pick % 3),
        8 => {
            if let Some(plate) = bench.job().layout.plates.get(pick % 2) {
                bench.edit(Edit::SetPlateLocked(plate.id, amount < 0.7));
            }
        }
        9 => bench.edit(Edit::SetRules(Rules { gap: 5.0 * amount, allowance: amount, ..rules })),
        10 => bench.edit(Edit::SetGoal(Goal { max_plates: Some(1 + pick % 2), ..goal })),
        11 => bench.edit(Edit::SetMachine(presets().nth(pick % 26).unwrap().into())),
        12 => bench.edit(Edit::AddParts(vec![part_from("new", extrude(&disc(9.0 + 20.0 * amount, 9), 3.0), 2).into()])),
        13 => bench.edit(Edit::RemoveParts([PartId(pick as u32 % 3)].into())),
        14 => bench.edit(Edit::SetKeepOuts {
            of_job: vec![KeepOut::Circle { centre: dvec2(80.0 * amount, 30.0), radius: 8.0 }],
            of_machine: vec![],
        }),
        15 => bench.take_back(0, 0),
        16 => bench.pack_selection(),
        _ => bench.pack(Start::Improve),
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(24))]

    /// Some edits land while the search from the one before is still under way.
    #[test]
    fn any_sequence_of_edits_undone_gives_back_the_first_job(
        steps in prop::collection::vec((0..18u8, 0..99usize, 0.0..1.0, prop::bool::weighted(0.7)), 1..12),
    ) {
        let mut bench = packed_bench();
        let first = bench.job().clone();
        bench.history = History::default();
        for (action, pick, amount, waits) in steps {
            act(&mut bench, action, pick, amount);
            if waits {
                settle(&mut bench);
                prop_assert!(check(bench.job()).iter().all(|fault| fault.by_locks));
            }
        }
        settle(&mut bench);
        let last = bench.job().clone();
        prop_assert_eq!((last.validate(), &bench.errors), (Ok(()), &Vec::new()));
        while bench.history().undo_label().is_some() {
            bench.undo();
        }
        settle(&mut bench);
        prop_assert!(*bench.job() == first);
        while bench.history().redo_label().is_some() {
            bench.redo();
        }
        settle(&mut bench);
        prop_assert!(*bench.job() == last);
    }
}

#[test]
fn a_panic_in_the_worker_becomes_a_message_and_the_job_stays() {
    let mut bench = packed_bench();
    let parts = bench.job().parts().to_vec();
    bench.pack(Start::Improve);
    bench.sabotage_search();
    settle(&mut bench);
    assert!(bench.errors[0].contains("index out of bounds"), "{:?}", bench.errors);
    assert!(
        bench.job().parts() == parts && bench.job().layout.placements().count() == 11 && check(bench.job()).is_empty()
    );
}

#[test]
fn packing_what_is_new_moves_nothing_else() {
    let mut bench = packed_bench();
    let before: Vec<Placement> = bench.job().layout.placements().copied().collect();
    bench.edit(Edit::AddParts(vec![part_from("rush", extrude(&disc(14.0, 12), 3.0), 3).into()]));
    settle(&mut bench);
    bench.pack_new();
    settle(&mut bench);
    assert_eq!(bench.job().layout.placements().count(), before.len() + 3);
    assert!(before.iter().all(|old| bench.job().layout.placements().any(|new| new == old)));
}
