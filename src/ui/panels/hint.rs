//! The sentence at the right of the status bar, which says what to do next while nothing is under way.

use crate::job::Plate;
use crate::ui::workbench::Workbench;
use crate::ui::workspace::Workspace;

pub fn hint(bench: &Workbench, workspace: Workspace) -> Option<&'static str> {
    // These hints are about the plates.
    if workspace != Workspace::Plates {
        return None;
    }

    if bench.selection.is_stopped_by_the_edge {
        return Some("Stopped at the margin. Hold Alt to go past it.");
    }
    if bench.selection.keep_out().is_some() {
        return Some("Drag the keep-out or its handles, or press F2 to type.");
    }

    let job = bench.job();
    let plates = &job.layout.plates;
    if plates.is_empty() {
        return None;
    }

    if let Some(run) = bench.present_run() {
        let had_nothing_to_anneal = run.samples.is_empty() && plates.len() == 1 && job.left_off().is_empty();
        return had_nothing_to_anneal.then_some("Everything fits. More ways can tighten the plate, or fill it.");
    }

    // The layout may have come with a project or a 3MF, and Pack would then throw good work away.
    let is_all_locked = |plate: &Plate| plate.placements.iter().all(|placed| plate.holds_fast(placed));
    Some(if job.has_been_packed {
        "Pack starts afresh. More ways can improve this layout."
    } else if plates.iter().all(is_all_locked) {
        "Every part is locked where it lies."
    } else {
        "This is a quick arrangement. Press Pack to anneal it."
    })
}
