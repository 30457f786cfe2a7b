//! Setting up each plate of a layout for its rule, and loading plates in their first order, with no search.

use super::decoder::{Decoder, Form};
use super::floor::Floor;
use super::pieces::Pieces;
use super::pool::{Leftovers, Pool, Valuation};
use super::rule::Rule;
use super::tuning::GRAVITY;
use crate::job::MAX_COPIES;
use crate::pack::method::Method;
use crate::pack::objective::{Charge, Quantities};
use crate::pack::place::rows;
use crate::pack::problem::{Counts, Problem, WorkingPlate};
use crate::pack::run::Clock;
use crate::pack::settle::certify;
use crate::pack::sharing::{missing, open_plates};

/// What all the plates of one search have in common.
pub struct Loader<'a> {
    pub problem: &'a Problem,
    pub pieces: &'a Pieces,
    pub rule: &'a dyn Rule,
    pub method: Method,
    pub form: Form,
    /// The plates that the job already has, each with its fixed parts alone. While one plate is being filled, the
    /// others have all their parts.
    pub locked: Vec<WorkingPlate>,
}

impl<'a> Loader<'a> {
    /// The decoder for the plate that follows those `before`.
    pub fn decoder_after(&self, before: &[WorkingPlate]) -> Decoder<'a> {
        let problem = self.problem;
        let objective = problem.objective();
        let index = before.len();

        let mut plate = self.locked.get(index).cloned().unwrap_or_else(|| problem.empty_plate());
        let missing = if plate.is_closed { problem.no_copies() } else { self.missing_after(before) };
        if !self.is_filling() {
            let heights = missing.keys().filter(|&part| missing[part] > 0).map(|part| problem.preferred(part).height);
            plate.ceiling = objective.ceiling(heights.fold(problem.shapes.height_of(&plate.items), f64::max));
        }

        let floor = Floor::new(problem, self.pieces, index, plate);
        let pool = Pool {
            floor: &floor,
            missing: &missing,
            most_further: self.most_further_after(before, &missing),
            leftovers: if objective.may_open_plate(index + 1) && !self.is_filling() {
                Leftovers::GoOnAnotherPlate
            } else {
                Leftovers::StayOff
            },
            valuation: self.valuation(),
        };
        let genes = pool.genes();

        Decoder { floor, rule: self.rule, form: self.form, genes, gravity: self.gravity(), charge: objective.charge() }
    }

    /// The copies that are neither on the plates `before` nor locked on a later one.
    fn missing_after(&self, before: &[WorkingPlate]) -> Counts {
        let later = self.locked.iter().skip(before.len());
        let plates: Vec<WorkingPlate> = before.iter().chain(later).cloned().collect();
        missing(self.problem, &plates)
    }

    fn is_filling(&self) -> bool {
        self.problem.objective().quantities() == Quantities::AsManyAsFit
    }

    /// How many further copies of each part the next plate may take. The parts share the limit on a job's copies.
    fn most_further_after(&self, before: &[WorkingPlate], missing: &Counts) -> u32 {
        if !self.is_filling() {
            return 0;
        }

        let plates = before.iter().chain(self.locked.iter().skip(before.len()));
        let placed: usize = plates.map(|plate| self.problem.parts_on(plate).count()).sum();
        MAX_COPIES.saturating_sub(placed as u32 + missing.iter().sum::<u32>()) / missing.len() as u32
    }

    fn valuation(&self) -> Valuation {
        match self.form {
            Form::AsPublished if !self.method.has_detail() => Valuation::ByBox,
            Form::AsPublished | Form::Improved => Valuation::ByFootprint,
        }
    }

    fn gravity(&self) -> f64 {
        let rewards_low_places = self.method.has_detail() || self.problem.objective().charge() == Charge::LengthUsed;
        match self.form {
            Form::Improved if rewards_low_places => GRAVITY,
            Form::Improved | Form::AsPublished => 0.0,
        }
    }

    /// Goes on from these plates to a whole layout, in which each further plate is loaded in its first order.
    pub fn completed(&self, mut plates: Vec<WorkingPlate>, clock: &Clock) -> Vec<WorkingPlate> {
        // The job's own plates stay, however late it is and whether or not anything is left for them.
        while let Some(own) = self.locked.get(plates.len()) {
            let stays_as_it_is = self.is_filling() || clock.is_overdue();
            plates.push(if stays_as_it_is { own.clone() } else { self.in_first_order(&plates, clock) });
        }
        if self.is_filling() {
            return plates;
        }

        let missing = missing(self.problem, &plates);
        let missing = open_plates(self.problem, &mut plates, missing, |before, _| {
            if clock.is_overdue() { None } else { Some(self.in_first_order(before, clock)) }
        });
        if clock.is_overdue() {
            rows::lay(self.problem, &mut plates, &missing, |_| true);
        }
        plates
    }

    /// The plate that follows those `before`, loaded in its first order.
    pub fn in_first_order(&self, before: &[WorkingPlate], clock: &Clock) -> WorkingPlate {
        let decoder = self.decoder_after(before);
        let mut plate = decoder.plate_of(&decoder.first_order(clock));
        certify(self.problem, &mut plate, clock);
        plate
    }
}
