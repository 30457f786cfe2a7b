//! The check of one plate: each copy is held to each rule in turn.
//!
//! Most rules ask for a clearance. A part's allowance, for a slicer's supports, is added to whatever it must keep:
//!
//! ```text
//! edge, keep-out                part A                                   part B
//! or flaw                      ┌───────┐                                ┌───────┐
//!    ┃◀─margin─▶◀─allowance A─▶│       │◀─allowance A─▶◀─gap─▶◀─all. B─▶│       │
//!                              └───────┘                                └───────┘
//! ```
//!
//! A footprint takes in the part's scaffold. Where two rafts may merge, only what stands above them keeps the gap, but
//! every other rule still holds for the whole footprint.
//!
//! The only shortcut is that things whose bounding boxes are further apart than their clearance are not measured.

use super::box_tree::BoxTree;
use super::fault::{Breach, Fault};
use super::fit::too_tall;
use super::region::{Region, TOLERANCE};
use crate::geometry::{Bounds, Outline, Pose};
use crate::job::job::Job;
use crate::job::layout::{Placement, Plate, Reason};
use crate::job::machine::Platform;
use crate::job::part::{Model, Part, RaftLevels};
use crate::job::stock::{Barrier, Feature};
use glam::DVec2;
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::BTreeMap;

/// The faults on `plate` that involve a placement for which `of_interest` holds.
pub fn check_plate(job: &Job, plate: &Plate, of_interest: impl Fn(&Placement) -> bool) -> Vec<Fault> {
    let rules = PlateRules::new(job, plate);
    let footprints: Vec<Footprint> = plate.placements.iter().map(|placed| Footprint::new(job, placed)).collect();
    let is_of_interest: Vec<bool> = plate.placements.iter().map(&of_interest).collect();
    let boxes = BoxTree::new(footprints.iter().map(|footprint| footprint.bounds.grown(footprint.allowance)));

    let mut faults = Vec::new();
    for (index, footprint) in footprints.iter().enumerate() {
        if !is_of_interest[index] {
            continue;
        }

        for breach in rules.breaches_of(footprint) {
            faults.push(Fault::of(plate, footprint.placed, breach));
        }

        for other_index in boxes.meeting(footprint.bounds.grown(footprint.allowance + job.rules.gap)) {
            let other = &footprints[other_index];

            // Of two copies that are both of interest, the earlier measures the pair.
            let is_ours_to_measure = other_index > index || !is_of_interest[other_index];
            if is_ours_to_measure && rules.are_too_close(footprint, other) {
                faults.push(Fault::between(plate, footprint.placed, other.placed));
            }
        }
    }

    faults.extend(curing_faults(job, plate, of_interest));
    faults
}

/// The faults of the copies of interest that take some layer past the limit on cured area.
fn curing_faults(job: &Job, plate: &Plate, of_interest: impl Fn(&Placement) -> bool) -> Vec<Fault> {
    if job.rules.max_section.is_none() {
        return Vec::new();
    }

    // The copies that are added last get the blame, so the easiest to move go last: those that are not locked, and
    // among them those of interest.
    let mut in_order: Vec<&Placement> = plate.placements.iter().collect();
    in_order.sort_by_key(|placed| (!plate.holds_fast(placed), of_interest(placed)));

    let to_blame = job.past_curing_limit(&in_order).into_iter().filter(|placed| of_interest(placed));
    to_blame.map(|placed| Fault::of(plate, placed, Breach::CuresTooMuch)).collect()
}

/// The job's rules as they apply on one plate, with all that its copies must keep clear of.
struct PlateRules<'a> {
    job: &'a Job,
    plate: &'a Plate,
    platform: Platform,
    keep_outs: Vec<Region>,
    barriers: Vec<SheetRegion<'a>>,
    /// The colour on which each group of matching parts must lie.
    colours: BTreeMap<&'a str, u8>,
}

impl<'a> PlateRules<'a> {
    fn new(job: &'a Job, plate: &'a Plate) -> Self {
        let surface = job.surface_of(plate);
        Self {
            job,
            plate,
            platform: surface.platform(),
            keep_outs: job.keep_outs_on(plate).map(|keep_out| Region::new(keep_out.outline())).collect(),
            barriers: surface.barriers().iter().map(SheetRegion::new).collect(),
            colours: job.colours(),
        }
    }

    /// The rules that a copy breaks whatever else is on the plate.
    fn breaches_of(&self, footprint: &Footprint) -> Vec<Breach> {
        let mut breaches = Vec::new();
        if !self.is_inside_margin(footprint) {
            breaches.push(Breach::CrossesMargin);
        }
        if self.enters_keep_out(footprint) {
            breaches.push(Breach::EntersKeepOut);
        }
        breaches.extend(self.breach_of_height(footprint));
        if self.has_forbidden_angle(footprint) {
            breaches.push(Breach::ForbiddenAngle);
        }
        if let Some(met) = self.barriers.iter().find(|region| self.lies_on(footprint, region)) {
            breaches.push(Breach::LiesOn(met.barrier.feature));
        }
        breaches
    }

    fn are_too_close(&self, one: &Footprint, other: &Footprint) -> bool {
        let clearance = self.job.rules.gap + one.allowance + other.allowance;

        // Boxes that fall short by only half the tolerance are clear too, which spares a grid all measuring.
        if !one.bounds.grown(clearance - TOLERANCE / 2.0).meets(other.bounds) {
            return false;
        }

        match (&one.above_raft, &other.above_raft) {
            (Some(above), Some(other_above)) if above.levels.may_merge_with(other_above.levels) => {
                above.region().is_within(clearance, other_above.region())
            }
            _ => one.region().is_within(clearance, other.region()),
        }
    }

    /// The distance that a copy must keep from the edge, from keep-outs, and from holes and poor material.
    fn margin_of(&self, footprint: &Footprint) -> f64 {
        self.job.rules.margin + footprint.allowance
    }

    /// The platform is convex, so a footprint is inside if the corners of its convex hull are.
    fn is_inside_margin(&self, footprint: &Footprint) -> bool {
        let margin = self.margin_of(footprint);
        hull_on_plate(footprint.model, footprint.placed)
            .all(|corner| self.platform.room_at(corner) >= margin - TOLERANCE)
    }

    fn enters_keep_out(&self, footprint: &Footprint) -> bool {
        let margin = self.margin_of(footprint);
        let reach = footprint.bounds.grown(margin);

        let mut near = self.keep_outs.iter().filter(|keep_out| reach.meets(keep_out.bounds()));
        near.any(|keep_out| footprint.region().is_within(margin, keep_out))
    }

    fn breach_of_height(&self, footprint: &Footprint) -> Option<Breach> {
        let machine = self.job.machine_of(self.plate);
        match too_tall(footprint.part, footprint.model, machine, self.job.height_limit_of(self.plate))? {
            Reason::TooTallOnSupports { .. } => Some(Breach::TooTallOnSupports),
            _ => Some(Breach::TooTall),
        }
    }

    /// The rotation rule tells the packer what it may do. The operator may lock a copy at any angle.
    fn has_forbidden_angle(&self, footprint: &Footprint) -> bool {
        let is_locked = self.plate.holds_fast(footprint.placed);
        !is_locked && !self.job.rotation_of(footprint.part).allows(footprint.placed.pose.degrees)
    }

    /// Whether a copy is nearer to a region of its sheet than its needs allow.
    fn lies_on(&self, footprint: &Footprint, of_sheet: &SheetRegion) -> bool {
        let margin = self.margin_of(footprint);
        if !footprint.bounds.grown(margin).meets(of_sheet.barrier.bounds) {
            return false;
        }

        let needs = &footprint.part.needs;
        let pose = footprint.placed.pose;
        match of_sheet.barrier.feature {
            Feature::Void => footprint.region().is_within(margin, of_sheet.region()),

            // All, some or none of a part may mind this quality.
            Feature::Quality(quality) => match needs.sensitive_to(footprint.model, quality) {
                Some(Cow::Borrowed(_all)) => footprint.region().is_within(margin, of_sheet.region()),
                Some(Cow::Owned(some)) => Region::new(some.mapped(pose.mapping())).is_within(margin, of_sheet.region()),
                None => false,
            },

            // A part may come right up to another pull or colour: the margin does not apply.
            feature @ (Feature::Pull(_) | Feature::Colour(_)) => {
                let grain = needs.grain_of(footprint.model) + pose.degrees;
                let colour = needs.matching.as_deref().map(|group| self.colours[group]);
                needs.is_barred_from(feature, grain, colour) && footprint.region().is_within(0.0, of_sheet.region())
            }
        }
    }
}

/// The true footprint of a copy where it lies. Its edges are put in place only once something comes near its box.
struct Footprint<'a> {
    placed: &'a Placement,
    part: &'a Part,
    model: &'a Model,
    /// The outline in the model's own coordinates, with its holes filled unless other parts may use them.
    outline: &'a Outline,
    allowance: f64,
    bounds: Bounds,
    region: OnceCell<Region>,
    above_raft: Option<AboveRaft<'a>>,
}

impl<'a> Footprint<'a> {
    fn new(job: &'a Job, placed: &'a Placement) -> Self {
        let part = job.part(placed.copy.part);
        let model = job.model_of(placed);
        Self {
            placed,
            part,
            model,
            outline: job.outline_of(part, model),
            allowance: job.allowance_of(part),
            bounds: Bounds::of(hull_on_plate(model, placed)),
            region: OnceCell::new(),
            above_raft: job.raft_of(part, model).map(|raft| AboveRaft {
                levels: raft.levels(),
                outline: job.outline_above(part, raft),
                pose: placed.pose,
                region: OnceCell::new(),
            }),
        }
    }

    fn region(&self) -> &Region {
        self.region.get_or_init(|| Region::new(self.outline.mapped(self.placed.pose.mapping())))
    }
}

/// What stands above a copy's raft, if that may merge with others.
struct AboveRaft<'a> {
    levels: RaftLevels,
    outline: &'a Outline,
    pose: Pose,
    region: OnceCell<Region>,
}

impl AboveRaft<'_> {
    fn region(&self) -> &Region {
        self.region.get_or_init(|| Region::new(self.outline.mapped(self.pose.mapping())))
    }
}

fn hull_on_plate(model: &Model, placed: &Placement) -> impl Iterator<Item = DVec2> {
    model.hull().iter().copied().map(placed.pose.mapping())
}

/// A barrier of the plate's sheet. Its edges are made ready only once a copy comes near its box.
struct SheetRegion<'a> {
    barrier: &'a Barrier,
    region: OnceCell<Region>,
}

impl<'a> SheetRegion<'a> {
    fn new(barrier: &'a Barrier) -> Self {
        Self { barrier, region: OnceCell::new() }
    }

    fn region(&self) -> &Region {
        self.region.get_or_init(|| Region::new(self.barrier.outline.clone()))
    }
}
