//! Making way after an edit, so that a plate obeys the rules again and still looks like the one that the operator had.
//!
//! An *offender* is a movable part that breaks a rule. The others are *bystanders*. Each remedy disturbs more than the
//! one before it, and is tried only if that fails:
//!
//! 1. The offenders slide clear, while all bystanders stand still.
//! 2. The bystanders that they press on give way a little, and then those that these press on.
//! 3. The offender that is most in the way is lifted off, and the rest begin again from where they lay.
//! 4. A part that was lifted takes the nearest free room, or else room that bystanders make by giving way a little.
//!
//! Settling overshoots, so each part that has moved is drawn back towards its *home*, the pose that it had
//! before. A part that finds no room is left to be placed on another plate.

use super::one_part::Greedy;
use super::tuning::{
    BYSTANDER_LEEWAY, BYSTANDER_RINGS, LEAST_RETURN, MOST_DRAWN_BACK, MOST_SECOND_CHANCES, REACHES_FROM_HOME,
    Thoroughness, USUAL_SEARCH,
};
use crate::geometry::{Pose, degrees_apart};
use crate::job::CopyId;
use crate::pack::place::placer::Search;
use crate::pack::place::repair::{self, is_snug};
use crate::pack::problem::{Item, ItemIndex, Problem, WorkingPlate};
use crate::pack::settle::tuning::{NEGLIGIBLE_STRAIN, SNUG};
use crate::pack::settle::{certify, make_exact, offenders};
use glam::DVec2;
use std::collections::{BTreeMap, BTreeSet};

impl Greedy<'_> {
    /// Certifies one of the job's own plates, by moving as few of its parts as it can. Some may have to come off.
    pub fn make_way(&mut self, plate: &mut WorkingPlate) {
        let problem = self.problem;
        if offenders(problem, plate).is_empty() {
            plate.is_certified = true;
            return;
        }
        let homes = Homes::of(problem, plate);

        // The large parts are the hardest to find room for.
        let mut lifted = self.clear_jams(plate, &homes);
        lifted.sort_by(|a, b| problem.shapes[b.shape].bulk.total_cmp(&problem.shapes[a.shape].bulk));
        for item in lifted {
            if !self.clock.is_overdue() {
                self.put_back(plate, item);
            }
        }

        self.draw_back(plate, &homes);
        self.certify_gently(plate);
    }

    /// Makes the plate snug, and returns the offenders that had to be lifted off for that.
    fn clear_jams(&mut self, plate: &mut WorkingPlate, homes: &Homes) -> Vec<Item> {
        let problem = self.problem;
        let mut lifted = Vec::new();

        let mut snug = loop {
            match self.eased(plate, homes) {
                Ok(snug) => break snug,
                Err(_) if self.clock.is_spent() => return lifted,
                Err(Jam { culprits }) => {
                    let is_going = |&index: &ItemIndex| is_among(problem, &plate.items[index], &culprits);
                    let going = plate.movable().filter(is_going).collect();
                    lifted.extend(plate.remove_all(going));
                }
            }
        };

        // Lifting a later culprit may have ended the jam that an earlier one was blamed for.
        for index in (0..lifted.len().saturating_sub(1).min(MOST_SECOND_CHANCES)).rev() {
            if self.clock.is_pressing() {
                break;
            }

            let mut fuller = plate.clone();
            fuller.push(lifted[index]);
            if let Ok(also_snug) = self.eased(&fuller, homes) {
                *plate = fuller;
                snug = also_snug;
                lifted.remove(index);
            }
        }

        take_over(plate, snug);
        lifted
    }

    /// A snug copy of the plate, on which the offenders and the fewest rings of bystanders round them have moved.
    fn eased(&mut self, plate: &WorkingPlate, homes: &Homes) -> Result<WorkingPlate, Jam> {
        let problem = self.problem;
        let at_fault = copies_at(problem, plate, offenders(problem, plate));
        let mut trial = self.settled(plate, &at_fault);

        // Only the offenders are free so far, so only they can get the blame.
        let culprits = repair::culprits_of_jams(&problem.shapes, &trial, |item| problem.shapes[item.shape].area);
        let jam = Jam { culprits: copies_at(problem, &trial, culprits) };

        let mut free = at_fault.clone();
        for _ in 0..BYSTANDER_RINGS {
            let pressed = trial.contacts.iter().flat_map(|contact| contact.pair.items());
            let mut ring = copies_at(problem, &trial, pressed);
            ring.retain(|copy| homes.poses.contains_key(copy) && !free.contains(copy));
            if is_snug(&problem.shapes, &trial) || ring.is_empty() {
                break;
            }

            free.extend(ring);
            trial = self.settled(plate, &free);
        }
        if !is_snug(&problem.shapes, &trial) {
            return Err(jam);
        }

        self.draw_back(&mut trial, homes);
        if homes.are_within_leeway(&trial, &at_fault) { Ok(trial) } else { Err(jam) }
    }

    /// A copy of the plate on which the `free` copies have settled, and all others are held.
    fn settled(&mut self, plate: &WorkingPlate, free: &BTreeSet<CopyId>) -> WorkingPlate {
        let mut trial = holding_all_but(self.problem, plate, free);
        repair::settle_patiently(&self.problem.shapes, &mut trial, self.placer, self.clock);
        trial
    }

    /// Finds a lifted part the nearest place on its own plate, if there is one.
    fn put_back(&mut self, plate: &mut WorkingPlate, item: Item) {
        let problem = self.problem;
        let shapes = &problem.shapes;
        let Thoroughness { angles, candidates } = USUAL_SEARCH;

        let mut trial = holding_all_but(problem, plate, &BTreeSet::new());
        let near_home = REACHES_FROM_HOME
            .map(|reach| Search::near(item.position(), DVec2::splat(reach * shapes.part_size()), angles, candidates));
        let is_near_home =
            near_home.into_iter().any(|search| repair::insert(shapes, &mut trial, self.placer, item, search, self.rng));
        if is_near_home || self.insert(&mut trial, item) {
            take_over(plate, trial);
            return;
        }

        let mut trial = plate.clone();
        if !self.insert(&mut trial, item) {
            return;
        }

        let before = Homes::of(problem, plate);
        self.draw_back(&mut trial, &before);
        if before.are_within_leeway(&trial, &BTreeSet::new()) {
            take_over(plate, trial);
        }
    }

    /// Brings the parts that have moved as near to their homes as they can come without pressing on anything.
    fn draw_back(&mut self, plate: &mut WorkingPlate, homes: &Homes) {
        plate.contacts.clear();
        let mut strays: Vec<ItemIndex> =
            plate.movable().filter(|&index| homes.distance_of(&plate.items[index]) > 0.0).collect();

        // Those that have gone furthest go first, since they may stand in the way of the others.
        strays.sort_by(|&a, &b| homes.distance_of(&plate.items[b]).total_cmp(&homes.distance_of(&plate.items[a])));
        for index in strays.into_iter().take(MOST_DRAWN_BACK) {
            self.draw_back_one(plate, index, homes);
        }
    }

    fn draw_back_one(&mut self, plate: &mut WorkingPlate, index: ItemIndex, homes: &Homes) {
        let shapes = &self.problem.shapes;
        let Some(home) = homes.pose_of(&plate.items[index]) else { return };
        let strayed = plate.items[index].pose();

        // The outlines that settling measures are a little larger than the true ones, so a home need only be snug.
        if self.strain_at(plate, index, home).is_some() {
            return;
        }

        let mut pose = strayed;
        let allowed = self.strain_at(plate, index, strayed).unwrap_or(0.0) + NEGLIGIBLE_STRAIN;
        let may_rotate = shapes[plate.items[index].shape].may_rotate_freely;

        let mut share = 1.0;
        while share * homes.distance_of(&plate.items[index]) > LEAST_RETURN * shapes.unit {
            for way in [Way::Both, Way::Turning, Way::Shifting] {
                let nearer = way.towards(pose, home, share);
                let is_allowed = may_rotate || way == Way::Shifting;
                if is_allowed && self.strain_at(plate, index, nearer).is_some_and(|strain| strain <= allowed) {
                    pose = nearer;
                }
            }
            plate.items[index].move_to(pose);
            share /= 2.0;
        }
        plate.items[index].move_to(pose);
    }

    /// Moves an item, and returns the strain on it if it is snug there. The plate is left with no contacts.
    fn strain_at(&mut self, plate: &mut WorkingPlate, index: ItemIndex, pose: Pose) -> Option<f64> {
        let shapes = &self.problem.shapes;
        plate.items[index].move_to(pose);

        let strain = self.placer.settler.measure(shapes, plate, &[index]);
        let deepest = plate.deepest();
        plate.contacts.clear();
        (deepest < SNUG * shapes.unit).then_some(strain)
    }

    /// The exact last step shifts whatever is nearly touching. So it is tried on the offenders alone, and then on them
    /// and their neighbours, before it has the whole plate.
    fn certify_gently(&mut self, plate: &mut WorkingPlate) {
        let problem = self.problem;
        let at_fault = offenders(problem, plate);

        let is_near_a_fault = |&index: &ItemIndex| {
            at_fault.iter().any(|&offender| may_touch(problem, &plate.items[index], &plate.items[offender]))
        };
        let near_a_fault = copies_at(problem, plate, plate.movable().filter(is_near_a_fault));

        for free in [copies_at(problem, plate, at_fault), near_a_fault] {
            let mut trial = holding_all_but(problem, plate, &free);
            if make_exact(problem, &mut trial, self.clock) {
                take_over(plate, trial);
                plate.is_certified = true;
                return;
            }
        }

        plate.is_certified = false;
        certify(problem, plate, self.clock);
    }
}

/// Overlap that no small moves can end.
struct Jam {
    /// The offenders that are most in the way. There is at least one.
    culprits: BTreeSet<CopyId>,
}

/// Where the movable copies of a plate lay at some moment.
struct Homes<'a> {
    problem: &'a Problem,
    poses: BTreeMap<CopyId, Pose>,
}

impl<'a> Homes<'a> {
    fn of(problem: &'a Problem, plate: &WorkingPlate) -> Self {
        let home_of = |item: &Item| Some((problem.copy_of(item)?, item.pose()));
        Self { problem, poses: plate.movable_items().iter().filter_map(home_of).collect() }
    }

    fn pose_of(&self, item: &Item) -> Option<Pose> {
        self.poses.get(&self.problem.copy_of(item)?).copied()
    }

    /// At most how far any point of the item is from where it was, in mm. It is 0 for an item that has no home.
    fn distance_of(&self, item: &Item) -> f64 {
        let Some(home) = self.pose_of(item) else { return 0.0 };
        let radians = degrees_apart(item.pose().degrees, home.degrees, 360.0).to_radians();
        item.position().distance(home.position) + radians * self.problem.shapes[item.shape].reach
    }

    /// Whether no part but the `offenders` has moved more than a little.
    fn are_within_leeway(&self, plate: &WorkingPlate, offenders: &BTreeSet<CopyId>) -> bool {
        let leeway = BYSTANDER_LEEWAY * self.problem.shapes.unit;
        let mut bystanders = plate.movable_items().iter().filter(|item| !is_among(self.problem, item, offenders));
        bystanders.all(|item| self.distance_of(item) <= leeway)
    }
}

/// The ways in which a part can be drawn back.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Both,
    Turning,
    Shifting,
}

impl Way {
    /// The pose that is this `share` of the way home. A share of 1 reaches it exactly.
    fn towards(self, from: Pose, home: Pose, share: f64) -> Pose {
        let degrees_off = (from.degrees - home.degrees + 180.0).rem_euclid(360.0) - 180.0;
        let degrees = home.degrees + (1.0 - share) * degrees_off;
        let position = home.position + (1.0 - share) * (from.position - home.position);

        match self {
            Self::Both => Pose::new(position, degrees),
            Self::Turning => Pose::new(from.position, degrees),
            Self::Shifting => Pose { position, ..from },
        }
    }
}

fn may_touch(problem: &Problem, one: &Item, other: &Item) -> bool {
    one.position().distance(other.position()) <= problem.shapes[one.shape].reach + problem.shapes[other.shape].reach
}

/// Holding and lifting change the items' indices, so here a part is known by its copy.
fn copies_at(
    problem: &Problem,
    plate: &WorkingPlate,
    indices: impl IntoIterator<Item = ItemIndex>,
) -> BTreeSet<CopyId> {
    indices.into_iter().filter_map(|index| problem.copy_of(&plate.items[index])).collect()
}

fn is_among(problem: &Problem, item: &Item, copies: &BTreeSet<CopyId>) -> bool {
    problem.copy_of(item).is_some_and(|copy| copies.contains(&copy))
}

fn holding_all_but(problem: &Problem, plate: &WorkingPlate, free: &BTreeSet<CopyId>) -> WorkingPlate {
    let mut trial = plate.clone();
    trial.hold(|_, item| !is_among(problem, item, free));
    trial
}

/// Gives the plate the items of a trial that was made from it, and frees those that were held for the trial.
fn take_over(plate: &mut WorkingPlate, trial: WorkingPlate) {
    // Holding keeps the order of the items that were fixed already, and so they are still the first.
    let fixed_count = plate.fixed_items().len();

    plate.items = trial.items;
    for item in plate.items.iter_mut().skip(fixed_count) {
        item.fixed = false;
    }
}
