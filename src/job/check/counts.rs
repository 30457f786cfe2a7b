//! The rules that no plate can break by itself, because they count over the whole layout.

use super::fault::{Breach, Fault};
use crate::job::job::Job;
use crate::job::layout::{Placement, Plate};
use crate::job::part::Member;
use crate::job::part::{Kit, PartId};

/// The faults of copies on sheets beyond the stock, and of copies beyond a kit's complete sets.
pub fn check_counts(job: &Job, plates: &[Plate]) -> Vec<Fault> {
    let mut faults = beyond_the_stock(job, plates);
    for kit in job.kits() {
        faults.extend(beyond_complete_sets(job, plates, &kit));
    }
    faults
}

/// Every copy on a sheet that is not there is at fault.
fn beyond_the_stock(job: &Job, plates: &[Plate]) -> Vec<Fault> {
    let mut faults = Vec::new();
    for plate in plates.iter().filter(|plate| is_beyond_the_stock(job, plates, plate)) {
        faults.extend(plate.placements.iter().map(|placed| Fault::of(plate, placed, Breach::OutOfStock)));
    }
    faults
}

/// Whether those of the `plates` that have lower numbers use up the sheets of the sort that `plate` lies on.
pub fn is_beyond_the_stock(job: &Job, plates: &[Plate], plate: &Plate) -> bool {
    let Some(in_stock) = job.surface_of(plate).in_stock() else { return false };

    let earlier = plates.iter().filter(|other| other.number < plate.number && other.surface == plate.surface);
    earlier.count() >= in_stock as usize
}

/// The scarcest member decides how many sets are complete. The other members' further copies are at fault.
fn beyond_complete_sets(job: &Job, plates: &[Plate], kit: &Kit) -> Vec<Fault> {
    let copies_of = |part_index: usize| copies_on(plates, job.parts()[part_index].id);

    let sets_of_each = kit.members.iter().map(|member| copies_of(member.part).count() / member.per_set as usize);
    let complete_sets = sets_of_each.min().unwrap_or(0);

    let mut faults = Vec::new();
    for &Member { part, per_set } in &kit.members {
        // Locked copies go into the sets first, so that the blame falls on copies that packing may take off.
        let mut copies: Vec<_> = copies_of(part).collect();
        copies.sort_by_key(|(plate, placed)| !plate.holds_fast(placed));

        for (plate, placed) in copies.into_iter().skip(complete_sets * per_set as usize) {
            faults.push(Fault::of(plate, placed, Breach::InNoCompleteSet));
        }
    }
    faults
}

/// The placed copies of a part, each with its plate.
fn copies_on(plates: &[Plate], part: PartId) -> impl Iterator<Item = (&Plate, &Placement)> {
    let all = plates.iter().flat_map(|plate| plate.placements.iter().map(move |placed| (plate, placed)));
    all.filter(move |(_, placed)| placed.copy.part == part)
}
