//! Settling: some items slide and rotate at once, down the gradient of their strain, while the rest stand still.
//!
//! It is also the one place where a plate's contacts are found. Measuring is settling for no steps.

use super::audit;
use super::effort::{Effort, StopRule};
use super::lbfgs::Lbfgs;
use super::penalties::Penalties;
use super::scene::Scene;
use super::strip_end::{Press, StripEnd};
use super::tuning::LONGEST_STEP;
use crate::geometry::Pose;
use crate::pack::deadline::{Deadline, Endless};
use crate::pack::problem::{AuditSchedule, ItemIndex, Shapes, WorkingPlate};
use glam::DVec2;

/// One thread's penalties and buffers.
#[derive(Debug, Default)]
pub struct Settler {
    pub penalties: Penalties,
    scene: Scene,
    lbfgs: Lbfgs,
    variables: Vec<f64>,
    audits: AuditSchedule,
}

impl Settler {
    /// Moves the `active` items, brings their contacts up to date, and returns the strain of the whole plate.
    pub fn settle(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, active: &[ItemIndex], effort: Effort) -> f64 {
        self.settle_with_end(shapes, plate, active, None, effort, &Endless)
    }

    /// Settles every movable item, which on a large plate is long work, and so ends early if the time is spent.
    pub fn settle_all(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, effort: Effort, clock: &dyn Deadline) {
        let movable: Vec<ItemIndex> = plate.movable().collect();
        self.settle_with_end(shapes, plate, &movable, None, effort, clock);
    }

    /// Finds the contacts of `items` where they lie, and returns the strain of the whole plate.
    pub fn measure(&mut self, shapes: &Shapes, plate: &mut WorkingPlate, items: &[ItemIndex]) -> f64 {
        self.settle(shapes, plate, items, Effort::NONE)
    }

    /// Finds the contacts of every movable item, and returns their strain.
    pub fn measure_all(&mut self, shapes: &Shapes, plate: &mut WorkingPlate) -> f64 {
        let movable: Vec<ItemIndex> = plate.movable().collect();
        self.measure(shapes, plate, &movable)
    }

    /// Settles every movable item of a strip, and the strip's length with them.
    pub fn squeeze(
        &mut self,
        shapes: &Shapes,
        plate: &mut WorkingPlate,
        press: Press,
        effort: Effort,
        clock: &dyn Deadline,
    ) {
        let movable: Vec<ItemIndex> = plate.movable().collect();
        let shortest = shapes.least_length(plate);
        let longest = press.longest.max(shortest);

        // A strip that is too long is shrunk first, with the positions on it, so that all contacts share the overlap.
        let shrinkage = DVec2::new((longest / plate.size.x).min(1.0), 1.0);
        for &index in &movable {
            let item = &mut plate.items[index];
            item.move_to(Pose { position: item.position() * shrinkage, ..item.pose() });
        }
        plate.size.x = plate.size.x.min(longest);

        let end = StripEnd { pressure: press.pressure, start: plate.size.x, shortest, longest };
        self.settle_with_end(shapes, plate, &movable, Some(end), effort, clock);
    }

    fn settle_with_end(
        &mut self,
        shapes: &Shapes,
        plate: &mut WorkingPlate,
        active: &[ItemIndex],
        end: Option<StripEnd>,
        effort: Effort,
        clock: &dyn Deadline,
    ) -> f64 {
        if effort.steps > 0 {
            plate.is_certified = false;
        }

        self.scene.prepare(shapes, &self.penalties, plate, active, end);
        let is_audited = self.audits.is_due();
        if is_audited {
            audit::neighbours(shapes, plate, active, self.scene.neighbours());
        }

        // The contacts of the active items are about to change, and are found again below.
        plate.contacts.retain(|contact| !contact.pair.items().any(|item| self.scene.is_active(item)));
        let mut stop_rule = StopRule::new(effort, plate.strain());

        self.variables.clear();
        self.variables.resize(self.scene.variable_count(), 0.0);
        self.lbfgs.minimise(
            &mut self.variables,
            LONGEST_STEP * shapes.unit,
            |variables, gradient| self.scene.evaluate(shapes, &self.penalties, plate, variables, gradient),
            |strain| stop_rule.allows_step(strain) && !clock.is_spent(),
        );

        // The scene may lack a pair that now touches, so the contacts are found afresh from where the items lie.
        if self.scene.is_outgrown(shapes, &self.variables) {
            return self.measure(shapes, plate, active);
        }

        plate.contacts.extend(self.scene.contacts());
        if is_audited {
            audit::contacts(shapes, &self.penalties, plate, active);
        }
        plate.strain()
    }
}
