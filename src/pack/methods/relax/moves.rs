//! The changes that a transition may propose to a patch.
//!
//! No move picks a pose at random. It picks the parts, and a scan then finds the pose at which each is least crowded.
//! The neighbours are left where they were, for the walker to settle.

use super::mover::Mover;
use super::tuning::{
    ADD_DRAWS, ADD_ODDS, EXCHANGE_BULK, EXCHANGE_DRAWS, EXCHANGE_ODDS, RELOCATE_ODDS, REMOVE_ODDS, ROTATE_ODDS,
    SHAKE_ODDS, SWAP_ODDS,
};
use crate::pack::demand::reaches;
use crate::pack::place::Search;
use rand::RngExt;
use strum::VariantArray;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
enum Move {
    /// Two parts of like size change places.
    Swap,
    /// A part goes wherever else there is most room.
    Relocate,
    /// A part takes another pose in its own place.
    Rotate,
    /// Two neighbours are lifted, and put back in another way.
    Shake,
    /// A part is taken off.
    Remove,
    /// A part that is left off goes where there is most room.
    Add,
    /// A part gives its place to one of like size that is left off.
    Exchange,
}

/// Drafts a random move from the patch as it is, and returns whether the move was possible.
pub fn draft_random_move(mover: &mut Mover) -> bool {
    mover.reset();
    let chosen = Move::draw(mover);
    // A move may lift a part that must stay and then put it back, so the counts are checked only at its end.
    chosen.make(mover).is_some() && reaches(&mover.draft.counts, &mover.patch.least)
}

impl Move {
    fn odds(self) -> f64 {
        match self {
            Self::Swap => SWAP_ODDS,
            Self::Relocate => RELOCATE_ODDS,
            Self::Rotate => ROTATE_ODDS,
            Self::Shake => SHAKE_ODDS,
            Self::Remove => REMOVE_ODDS,
            Self::Add => ADD_ODDS,
            Self::Exchange => EXCHANGE_ODDS,
        }
    }

    /// Draws a move by the odds, from those that are worth trying on this patch.
    fn draw(mover: &mut Mover) -> Self {
        if mover.draft.plate.movable().is_empty() {
            return Self::Add;
        }

        let may_add = !mover.draft.available.is_empty();
        // Where every count is fixed, as on a strip, a removal could only be refused.
        let counts_may_change = may_add || mover.patch.counts != mover.patch.least;
        let worth_trying = Self::VARIANTS.iter().filter(|candidate| match candidate {
            Self::Swap | Self::Relocate | Self::Rotate | Self::Shake => true,
            Self::Remove => counts_may_change,
            Self::Add | Self::Exchange => may_add,
        });

        let total: f64 = worth_trying.clone().map(|candidate| candidate.odds()).sum();
        let drawn = mover.rng.random::<f64>() * total;
        let mut odds_so_far = 0.0;
        for &candidate in worth_trying {
            odds_so_far += candidate.odds();
            if odds_so_far > drawn {
                return candidate;
            }
        }
        Self::Swap
    }

    /// Makes the move on the draft, or returns `None` if it turns out to be impossible.
    fn make(self, mover: &mut Mover) -> Option<()> {
        match self {
            Self::Swap => swap(mover),
            Self::Relocate => relocate(mover),
            Self::Rotate => rotate(mover),
            Self::Shake => shake(mover),
            Self::Remove => remove(mover),
            Self::Add => add(mover),
            Self::Exchange => exchange(mover),
        }
    }
}

fn swap(mover: &mut Mover) -> Option<()> {
    let first = mover.lift_any();
    let second = mover.lift_one_like(&first)?;
    let (larger, smaller) = if mover.bulk(&first) > mover.bulk(&second) { (first, second) } else { (second, first) };

    // The smaller goes first: the larger may evict parts, and they need to see where there is room.
    mover.put(smaller, mover.near(&smaller, &larger))?;
    mover.push_in(larger, mover.near(&larger, &smaller))
}

fn relocate(mover: &mut Mover) -> Option<()> {
    let lifted = mover.lift_any();
    let item = mover.perhaps_reoriented(lifted);
    mover.push_in(item, Search { shunned: Some(item.pose()), ..mover.anywhere() })
}

fn rotate(mover: &mut Mover) -> Option<()> {
    let lifted = mover.lift_any();
    let item = mover.perhaps_reoriented(lifted);
    mover.push_in(item, Search { shunned: Some(item.pose()), ..mover.near(&item, &item) })
}

fn shake(mover: &mut Mover) -> Option<()> {
    let first = mover.lift_any();
    let second = mover.lift_neighbour_of(&first)?;

    // The first part may go anywhere in the room that the two have left, but for its old pose.
    let round_its_place = mover.near(&first, &first);
    let centre = first.position().midpoint(second.position());
    let reach = round_its_place.reach + (first.position() - centre).abs();
    mover.put(first, Search { centre, reach, shunned: Some(first.pose()), ..round_its_place })?;

    mover.put_if_worthwhile(second)
}

fn remove(mover: &mut Mover) -> Option<()> {
    mover.lift_any();
    Some(())
}

fn add(mover: &mut Mover) -> Option<()> {
    // The nearest to no bulk at all is the smallest.
    let new = mover.new_copy_like(0.0, ADD_DRAWS, None)?;
    mover.push_in(new, mover.anywhere())
}

fn exchange(mover: &mut Mover) -> Option<()> {
    let old = mover.lift_any();
    let bulk = mover.bulk(&old) * mover.rng.random_range(EXCHANGE_BULK);
    let new = mover.new_copy_like(bulk, EXCHANGE_DRAWS, Some(old.shape))?;
    mover.push_in(new, mover.near(&new, &old))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::anneal::Rng;
    use crate::geometry::primitives::{disc, polygon, rectangle};
    use crate::job::KeepOut;
    use crate::pack::demand::Demand;
    use crate::pack::methods::relax::arrangement::Arrangement;
    use crate::pack::methods::relax::mover::Draft;
    use crate::pack::methods::relax::patch::{Patch, deal};
    use crate::pack::objective::Quantities;
    use crate::pack::place::Placer;
    use crate::pack::problem::{Item, Problem, WorkingPlate};
    use crate::pack::settle::Settler;
    use crate::testing::{job_of, place};
    use glam::{DVec2, dvec2};
    use rand::SeedableRng;
    use std::slice;

    const TRIES_OF_EACH_MOVE: usize = 40;

    /// A crowded plate with a keep-out, a locked part and some overlap, and with copies of every part left off.
    struct Scene {
        problem: Problem,
        demand: Demand,
        patch: Patch,
    }

    impl Scene {
        fn new() -> Self {
            let wedge = polygon(vec![DVec2::ZERO, dvec2(30.0, 4.0), dvec2(8.0, 24.0)]);
            let mut job = job_of(100.0, 75.0, [(rectangle(34.0, 22.0), 6), (wedge, 6), (disc(12.0, 16), 6)]);
            job.keep_outs.push(KeepOut::Circle { centre: dvec2(95.0, 70.0), radius: 6.0 });
            for spot in 0..12 {
                let position = dvec2(14.0 + 24.0 * f64::from(spot % 4), 13.0 + 24.0 * f64::from(spot / 4));
                place(&mut job, spot % 3, position, 30.0 * f64::from(spot), spot == 5);
            }

            let problem = Problem::new(&job, None);
            let mut plate = problem.working_plate_of(&job.layout.plates[0]);
            Settler::default().measure_all(&problem.shapes, &mut plate);
            let arrangement = Arrangement::tagged(&problem, vec![plate]);
            let demand = Demand::new(&problem, &arrangement.counts, &problem.no_copies(), Quantities::AsAsked);
            let patch = deal(&problem, &arrangement, &demand, 1, &mut Rng::seed_from_u64(1)).remove(0);

            assert_eq!(patch.plate.fixed_items().len(), 2);
            assert!(patch.plate.strain() > 0.0);
            Self { problem, demand, patch }
        }

        /// Has `act` work on a fresh draft again and again.
        fn with_mover(&self, mut act: impl FnMut(&mut Mover)) {
            let mut mover = Mover {
                draft: &mut Draft::default(),
                patch: &self.patch,
                problem: &self.problem,
                demand: &self.demand,
                placer: &mut Placer::default(),
                stiffness: 30.0 * self.problem.shapes.unit.powi(2),
                rng: &mut Rng::seed_from_u64(2),
            };
            for _ in 0..TRIES_OF_EACH_MOVE {
                mover.reset();
                act(&mut mover);
            }
        }

        /// Checks many drafts of every move.
        fn check_drafts(&self, check: impl Fn(Move, &Draft)) {
            for &chosen in Move::VARIANTS {
                let mut made = 0;
                self.with_mover(|mover| {
                    if chosen.make(mover).is_some() {
                        check(chosen, mover.draft);
                        made += 1;
                    }
                });
                assert!(made > TRIES_OF_EACH_MOVE / 2, "{chosen:?} was possible only {made} times");
            }
        }
    }

    #[test]
    fn every_move_keeps_the_counts_and_the_gain_true() {
        let scene = Scene::new();
        let worth_before = scene.demand.total_worth(&scene.patch.counts);

        scene.check_drafts(|chosen, draft| {
            let counts = scene.problem.counts(slice::from_ref(&draft.plate));
            let gain = scene.demand.total_worth(&counts) - worth_before;

            assert_eq!(draft.counts, counts, "{chosen:?}");
            assert!((draft.gain - gain).abs() < 1e-6, "{chosen:?} claims {} for {gain}", draft.gain);
        });
    }

    #[test]
    fn every_move_keeps_the_contacts_true() {
        let scene = Scene::new();

        scene.check_drafts(|chosen, draft| {
            let mut fresh = WorkingPlate { contacts: Vec::new(), ..draft.plate.clone() };
            Settler::default().measure_all(&scene.problem.shapes, &mut fresh);

            // A pair's strain depends a little on which of its two items is taken first.
            for item in fresh.items.keys() {
                let kept = draft.plate.strain_on(item);
                let measured = fresh.strain_on(item);
                assert!((kept - measured).abs() <= 1e-3 * (1.0 + measured), "{chosen:?} has {kept} for {measured}");
            }
        });
    }

    #[test]
    fn no_move_touches_a_fixed_item() {
        let scene = Scene::new();

        scene.check_drafts(|chosen, draft| {
            assert_eq!(draft.plate.fixed_items(), scene.patch.plate.fixed_items(), "{chosen:?}");
            assert!(draft.plate.movable_items().iter().all(|item| !item.fixed), "{chosen:?}");
        });
    }

    #[test]
    fn only_adding_and_exchanging_bring_a_new_copy_and_only_one() {
        let scene = Scene::new();
        let is_new = |item: &&Item| item.number.is_none();

        scene.check_drafts(|chosen, draft| {
            let new_copies = draft.plate.movable_items().iter().filter(is_new).count();
            assert_eq!(new_copies, usize::from(matches!(chosen, Move::Add | Move::Exchange)), "{chosen:?}");
            assert!(reaches(&scene.patch.most, &draft.counts), "{chosen:?}");
        });
    }

    #[test]
    fn a_patch_that_must_keep_its_parts_keeps_them() {
        let mut scene = Scene::new();
        scene.patch.least = scene.patch.counts.clone();
        scene.patch.most = scene.patch.counts.clone();

        scene.with_mover(|mover| {
            assert!(!matches!(Move::draw(mover), Move::Remove | Move::Add | Move::Exchange));
            if draft_random_move(mover) {
                assert_eq!(mover.draft.counts, scene.patch.counts);
            }
        });
    }
}
