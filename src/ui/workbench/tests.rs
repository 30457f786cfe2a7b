//! The workbench with real searches on worker threads, and no window.

use super::{Edge, Sense, Workbench};
use crate::formats::Project;
use crate::geometry::Outline;
use crate::geometry::primitives::{disc, extrude, frame, rectangle};
use crate::job::{CopyId, Destination, Edit, Goal, Job, KeepOut, PartId, Placement, PlateNumber, Preset, Rules, check};
use crate::pack::Start;
use crate::session::Session;
use crate::testing::{job_of, part_from, quick_settings, seeded, wait_until};
use crate::ui::tone::Tone;
use glam::dvec2;
use proptest::prelude::*;
use std::sync::Arc;
use strum::VariantArray;

const DISCS: PartId = PartId(0);
const BARS: PartId = PartId(2);

fn bench_with(job: Job) -> Workbench {
    Workbench::new(Project { job, settings: quick_settings() }, Arc::new(|| ()))
}

fn wait_for_the_search(bench: &mut Workbench) {
    wait_until(|| {
        bench.poll();
        !bench.is_busy()
    });
}

/// Five discs, two frames and four bars, after one run.
fn packed_bench() -> Workbench {
    let mut job = job_of(90.0, 80.0, [(disc(26.0, 16), 5), (frame(36.0, 24.0), 2), (rectangle(30.0, 9.0), 4)]);
    job.set_goal(Goal { max_plates: None, ..job.goal() });

    let mut bench = bench_with(job);
    bench.pack(Start::Afresh);
    wait_for_the_search(&mut bench);
    bench
}

fn adding(name: &str, outline: &Outline, height: f64, quantity: u32) -> Edit {
    Edit::AddParts(vec![part_from(name, extrude(outline, height), quantity).into()])
}

fn placements(bench: &Workbench) -> Vec<Placement> {
    bench.job().layout.placements().copied().collect()
}

#[test]
fn filling_adds_copies_where_everything_fits_and_is_one_step_to_undo() {
    let mut bench = bench_with(job_of(90.0, 80.0, [(disc(26.0, 16), 1)]));
    wait_for_the_search(&mut bench);

    bench.fill_with_copies();
    wait_for_the_search(&mut bench);
    assert!(placements(&bench).len() >= 6);

    bench.undo();
    assert!(!bench.job().goal().fills());
    assert!(placements(&bench).len() <= 1);
}

#[test]
fn an_earlier_run_brings_back_neither_surplus_copies_nor_the_places_of_a_deleted_part() {
    let mut bench = packed_bench();
    let result = bench.runs()[0].milestones.len() - 1;

    bench.selection.add_parts([DISCS]);
    bench.change_selected_parts(|part| part.quantity = 2);
    bench.take_back(1, result);
    assert_eq!(bench.job().layout.counts()[&DISCS], 2);

    bench.edit(Edit::remove_parts([BARS]));
    assert_eq!(bench.runs().len(), 1);

    bench.edit(adding("new", &disc(9.0, 8), 5.0, 1));
    let new = bench.job().parts().last().unwrap().id;
    assert_ne!(new, BARS);
    assert!(bench.packed.iter().all(|copy| copy.part != new));

    bench.take_back(1, 0);
    assert!(bench.placed_copies().all(|copy| copy.part != BARS && copy.part != new));
}

#[test]
fn a_panic_in_the_worker_becomes_a_message_and_the_job_stays() {
    let mut bench = packed_bench();
    let parts = bench.job().parts().to_vec();

    bench.pack(Start::Improve);
    bench.search.as_mut().unwrap().sabotage(&bench.waker);
    wait_for_the_search(&mut bench);

    let messages = bench.take_messages();
    assert!(messages.iter().any(|(_, text)| text.contains("index out of bounds")), "{messages:?}");
    assert!(bench.job().parts() == parts);
    assert_eq!(placements(&bench).len(), 11);
    assert_eq!(check(bench.job()), []);
}

#[test]
fn packing_what_is_new_moves_nothing_else() {
    let mut bench = packed_bench();
    let before = placements(&bench);

    bench.edit(adding("rush", &disc(14.0, 12), 3.0, 3));
    wait_for_the_search(&mut bench);
    bench.pack_new();
    wait_for_the_search(&mut bench);

    let after = placements(&bench);
    assert_eq!(after.len(), before.len() + 3);
    assert!(before.iter().all(|placed| after.contains(placed)));
}

#[test]
fn an_edit_during_a_run_applies_to_what_is_seen_and_undoing_it_gives_back_the_checked_layout() {
    // More discs than the plate holds, so that the run lasts.
    let mut job = job_of(90.0, 80.0, [(disc(26.0, 16), 12)]);
    job.set_goal(Goal { max_plates: Some(1), ..job.goal() });
    let mut bench = bench_with(job);
    bench.settings_mut().seconds = Some(3600.0);
    bench.settings_mut().schedule.delta = None;

    bench.pack(Start::Afresh);
    wait_until(|| {
        bench.poll();
        bench.working_layout_on_view().is_some_and(|working| working != bench.job().layout)
    });
    let checked = bench.job().clone();
    let seen = bench.shown_placements().to_vec();

    bench.edit(Edit::SetRules(checked.rules));
    assert!(*bench.job() == checked, "an edit that changes nothing has left a trace");

    bench.edit(Edit::SetRules(Rules { gap: checked.rules.gap + 1.0, ..checked.rules }));
    assert_eq!(placements(&bench), seen);

    bench.undo();
    assert!(*bench.job() == checked);
}

/// The things that an operator can do to a job.
#[derive(Clone, Copy, Debug, VariantArray)]
enum Action {
    Nudge,
    Rotate,
    ToggleLock,
    Duplicate,
    Delete,
    Rescale,
    ChangePart,
    SendToPlate,
    LockPlate,
    ChangeRules,
    LimitPlates,
    ChangeMachine,
    AddPart,
    RemovePart,
    DrawKeepOut,
    TakeBack,
    PackSelection,
    Improve,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    action: Action,
    /// Chooses the copy that is selected, and whatever else the action has to choose.
    pick: usize,
    /// How much the action does, from 0 to 1.
    amount: f64,
    /// Whether the search that follows is given time to end before the next step.
    waits: bool,
}

fn any_step() -> impl Strategy<Value = Step> {
    let action = (0..Action::VARIANTS.len() as u8).prop_map(|index| Action::VARIANTS[usize::from(index)]);
    let fields = (action, 0..99usize, 0.0..1.0, prop::bool::weighted(0.7));
    fields.prop_map(|(action, pick, amount, waits)| Step { action, pick, amount, waits })
}

fn select_one_copy(bench: &mut Workbench, pick: usize) {
    let copies: Vec<CopyId> = bench.placed_copies().collect();

    bench.selection.clear();
    if !copies.is_empty() {
        bench.selection.add_copies([copies[pick % copies.len()]]);
    }
    bench.show_selection();
}

fn take_step(bench: &mut Workbench, step: Step) {
    let Step { action, pick, amount, .. } = step;
    let rules = bench.job().rules;
    let goal = bench.job().goal();
    select_one_copy(bench, pick);

    match action {
        Action::Nudge => bench.nudge(dvec2(40.0 * amount, -9.0), Edge::LetsPass),
        Action::Rotate => bench.rotate(Sense::Anticlockwise),
        Action::ToggleLock => bench.toggle_lock(),
        Action::Duplicate => bench.duplicate(),
        Action::Delete => bench.delete(),
        Action::Rescale => {
            bench.set_scale(0.5 + amount);
            if pick.is_multiple_of(2) {
                bench.mirror();
            }
        }
        Action::ChangePart => bench.change_selected_parts(|part| {
            part.quantity = pick as u32 % 4;
            part.name = "same".into();
        }),
        Action::SendToPlate => {
            bench.send_to_plate(Destination::Plate(PlateNumber(1 + pick as u32 % 3)));
            wait_until(|| {
                bench.poll_sending();
                bench.sending.is_none()
            });
        }
        Action::LockPlate => {
            if let Some(plate) = bench.job().layout.plates.get(pick % 2) {
                bench.edit(Edit::SetPlateLocked(plate.number, amount < 0.7));
            }
        }
        Action::ChangeRules => bench.edit(Edit::SetRules(Rules { gap: 5.0 * amount, allowance: amount, ..rules })),
        Action::LimitPlates => bench.edit(Edit::SetGoal(Goal { max_plates: Some(1 + pick % 2), ..goal })),
        Action::ChangeMachine => {
            let machine = Preset::all()[pick % Preset::all().len()].machine.clone();
            bench.edit(Edit::SetMachine(machine.into()));
        }
        Action::AddPart => bench.edit(adding("new", &disc(9.0 + 20.0 * amount, 9), 3.0, 2)),
        Action::RemovePart => bench.edit(Edit::remove_parts([PartId(pick as u32 % 3)])),
        Action::DrawKeepOut => {
            let circle = KeepOut::Circle { centre: dvec2(80.0 * amount, 30.0), radius: 8.0 };
            bench.edit(Edit::SetKeepOuts { of_job: vec![circle], of_machine: Vec::new() });
        }
        Action::TakeBack => bench.take_back(1, 0),
        Action::PackSelection => bench.pack_selection(),
        Action::Improve => bench.pack(Start::Improve),
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Some edits land while the search from the one before is still under way.
    #[test]
    fn any_sequence_of_edits_undone_gives_back_the_first_job(steps in prop::collection::vec(any_step(), 1..12)) {
        // The history starts after the first run, whose record stays to be taken back.
        let mut bench = packed_bench();
        bench.session = Session::new(bench.project()).with_undo();
        let first = bench.job().clone();

        for step in steps {
            let before = bench.job().clone();
 take_step(&mut bench, step); if step.waits {
                wait_for_the_search(&mut bench);
                prop_assert!(check(bench.job()).iter().all(|fault| fault.by_locks)); }
 prop_assert_eq!(before.check_locked_plates_in(bench.job()), Ok(())); }
        wait_for_the_search(&mut bench);
        let last = bench.job().clone();
        prop_assert_eq!(last.validate(), Ok(()));

        // Locks may refuse a step, and nothing else may fail.
        let failures = bench.take_messages().into_iter().filter(|(tone, _)| matches!(tone, Tone::Refusal | Tone::Error));
        for (_, failure) in failures {
            prop_assert!(failure.contains("is locked") || failure.contains("has no room"), "{failure}");
        }

        while bench.history().undo_label().is_some() {
            bench.undo();
        }
        wait_for_the_search(&mut bench);
        prop_assert!(*bench.job() == first);

        while bench.history().redo_label().is_some() {
            bench.redo();
        }
        wait_for_the_search(&mut bench);
        prop_assert!(*bench.job() == last);
    }
}
