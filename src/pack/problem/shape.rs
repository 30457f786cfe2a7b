//! What the search knows of a part in one orientation, or of an obstacle.
//!
//! Every clearance is shared out as halos: two items must stay the sum of their halos apart. A part's halo is half the
//! gap plus its allowance for supports. That of an obstacle, like that of the plate's edge, is the rest of the margin.

use super::indices::PartIndex;
use crate::job::{FLAWLESS, Feature, Needs, OrientationIndex, RaftLevels, Reason};
use crate::pack::shape::{Collider, Mask};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// Lengths are in mm, and angles in degrees. An obstacle has no height, area, bulk or angles.
#[derive(Debug)]
pub struct Shape {
    pub(super) part: Option<PartIndex>,
    pub orientation: OrientationIndex,
    /// What the obstacle is, if this is one.
    pub feature: Option<Feature>,

    pub collider: Arc<Collider>,
    /// What stands above the part's raft, if that may merge with others.
    pub above_raft: Option<AboveRaft>,
    pub halo: f64,
    /// The collider's radius plus the halo. Two items cannot touch from further than the sum of their reaches.
    pub reach: f64,

    /// The height to which a plate must be built for the part, with any lift on supports.
    pub height: f64,
    /// The area that the part covers, without its scaffold.
    pub area: f64,
    /// The room that the part takes up in a layout: the mean of its area and its hull's, plus the area of its halo.
    pub bulk: f64,
    /// The most that the part cures in each band of height, up to its top. It is empty unless the job limits that.
    pub(super) sections: Vec<f64>,

    /// The angles to scan at, in ascending order. There are none if the part fits nowhere.
    pub angles: Vec<f64>,
    /// The indices of those angles that lay the part square to the platform.
    pub square_angles: Vec<usize>,
    /// Whether settling may take the part to any angle.
    pub may_rotate_freely: bool,
    /// A mask for each of the angles, made when it is first needed.
    pub(super) masks: Vec<OnceLock<Mask>>,

    pub(super) zone_rules: ZoneRules,

    /// Why the part cannot be built in this orientation, if that is plain from its size.
    pub misfit: Option<Reason>,
    // The search finds these two out while its threads share the catalogue.
    pub(super) is_hopeless: AtomicBool,
    pub(super) is_of_hopeless_kit: AtomicBool,
}

/// All of a part but its raft. Two parts whose rafts merge keep only these apart.
#[derive(Debug)]
pub struct AboveRaft {
    pub levels: RaftLevels,
    pub collider: Arc<Collider>,
}

/// What decides which zones of a sheet a part may lie on.
#[derive(Debug, Default)]
pub(super) struct ZoneRules {
    pub needs: Needs,
    /// For each quality of zone, the region of the part that must keep off it, if any must.
    pub sensitive: [Option<Arc<Collider>>; FLAWLESS as usize],
    /// The direction of the grain, in the shape's own coordinates.
    pub grain: f64,
    /// The colour that the part must lie on to match the others of its group.
    pub colour: Option<u8>,
}

impl Shape {
    /// A shape that has a collider and a halo, and as yet nothing else.
    pub(super) fn bare(collider: Arc<Collider>, halo: f64) -> Self {
        Self {
            part: None,
            orientation: OrientationIndex::default(),
            feature: None,
            reach: collider.radius + halo,
            collider,
            above_raft: None,
            halo,
            height: 0.0,
            area: 0.0,
            bulk: 0.0,
            sections: Vec::new(),
            angles: Vec::new(),
            square_angles: Vec::new(),
            may_rotate_freely: false,
            masks: Vec::new(),
            zone_rules: ZoneRules::default(),
            misfit: None,
            is_hopeless: AtomicBool::new(false),
            is_of_hopeless_kit: AtomicBool::new(false),
        }
    }

    /// The part of which this is an orientation.
    ///
    /// # Panics
    /// If the shape is an obstacle.
    pub fn part(&self) -> PartIndex {
        self.part.expect("an obstacle is no part")
    }

    /// How far a settling step of 1 mm rotates the part.
    #[inline]
    pub fn radians_per_mm(&self) -> f64 {
        if self.may_rotate_freely { self.collider.probing().radians_per_mm } else { 0.0 }
    }

    pub fn is_obstacle(&self) -> bool {
        self.feature.is_some()
    }

    /// Whether the part was tried on every empty sheet, and found no place.
    pub fn is_hopeless(&self) -> bool {
        self.is_hopeless.load(Relaxed)
    }

    /// Whether the part belongs to a kit of which some part fits nowhere.
    pub fn is_of_hopeless_kit(&self) -> bool {
        self.is_of_hopeless_kit.load(Relaxed)
    }

    /// Whether it is worth looking for a place for this shape.
    pub fn may_fit(&self) -> bool {
        !self.angles.is_empty() && !self.is_hopeless() && !self.is_of_hopeless_kit()
    }

    /// Whether the part's angle decides which zones it may lie on.
    pub fn minds_pull(&self) -> bool {
        self.zone_rules.needs.pull_tolerance.is_some()
    }

    /// The collider by which copies of this shape keep each other off.
    pub fn collider_against_its_like(&self) -> &Collider {
        self.above_raft.as_ref().map_or(&self.collider, |above| &above.collider)
    }

    /// The region of the part that must keep off an obstacle, at this angle. There is none if it may lie there.
    pub fn collider_against(&self, feature: Feature, degrees: f64) -> Option<&Collider> {
        let rules = &self.zone_rules;
        match feature {
            Feature::Void => Some(&self.collider),
            Feature::Quality(quality) => rules.sensitive[usize::from(quality)].as_deref(),
            Feature::Pull(_) | Feature::Colour(_) => {
                let is_barred = rules.needs.is_barred_from(feature, rules.grain + degrees, rules.colour);
                is_barred.then_some(&self.collider)
            }
        }
    }

    /// Whether a scan for this part, at this angle, should take an obstacle to be in the way. A mask covers the whole
    /// part, so the scan goes by the quality that the part needs as a whole, and leaves its regions to settling.
    pub fn shuns(&self, feature: Feature, degrees: f64) -> bool {
        match feature {
            Feature::Quality(quality) => quality < self.zone_rules.needs.quality,
            _ => self.collider_against(feature, degrees).is_some(),
        }
    }
}
