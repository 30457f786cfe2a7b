//! Deleting and duplicating the copies of a kit, which come and go in whole sets.
//!
//! A set is defined by the ratio of its members' quantities. To take one strap from 6 soles and 12 straps would leave a
//! single set of 6 and 11, and a plate with room for less than that would be emptied. So the rest of its set goes too.

use crate::job::job::Job;
use crate::job::limits::TooManyCopies;
use crate::job::part::Part;

impl Job {
    /// After copies were deleted from the job as it was `before`, deletes the rest of their sets. A kit that would have
    /// no set left stays as it is, since the operator is then changing what a set is.
    pub(super) fn round_down_to_sets(&mut self, before: &Job) -> Result<(), TooManyCopies> {
        self.round_to_sets(before, |quantities| quantities.iter().map(|each| each.now / each.per_set).min())
    }

    /// After copies were added to the job as it was `before`, adds the rest of their sets.
    pub(super) fn round_up_to_sets(&mut self, before: &Job) -> Result<(), TooManyCopies> {
        self.round_to_sets(before, |quantities| quantities.iter().map(|each| each.now.div_ceil(each.per_set)).max())
    }

    fn round_to_sets(&mut self, before: &Job, count_sets: fn(&[Quantity]) -> Option<u32>) -> Result<(), TooManyCopies> {
        let mut changed = Vec::new();

        for kit in before.kits() {
            let mut quantities = Vec::new();
            for member in &kit.members {
                let part = self.find_part(before.parts[member.part].id);
                quantities.push(Quantity { part, now: part.map_or(0, |part| part.quantity), per_set: member.per_set });
            }

            let Some(sets @ 1..) = count_sets(&quantities) else { continue };
            for Quantity { part, now, per_set } in quantities {
                if let Some(part) = part
                    && now != sets * per_set
                {
                    changed.push(Part { quantity: sets * per_set, ..part.clone() });
                }
            }
        }

        self.change_parts(changed)
    }
}

/// The quantity of one member of a kit after an edit.
struct Quantity<'a> {
    /// The part is gone if its last copy was deleted.
    part: Option<&'a Part>,
    now: u32,
    per_set: u32,
}
