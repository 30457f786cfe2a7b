//! Every change that the operator can make to a job, as a value.

use crate::geometry::Pose;
use crate::job::layout::{Arrival, CopyId, Layout, Placement, PlateNumber};
use crate::job::machine::{KeepOut, Machine};
use crate::job::part::{KeptPlan, Part, PartId};
use crate::job::settings::{FoilSettings, Goal, Orienting, Rules, Supporting};
use crate::job::stock::Stock;
use std::collections::BTreeSet;
use std::sync::Arc;

/// An edit may be applied well after it was made. If it names a part, a copy or a plate that is gone by then, it does
/// nothing to that one.
#[derive(Clone, Debug)]
pub enum Edit {
    AddParts(Vec<Arrival>),
    /// Takes parts, or single copies, away for the parts that they were grouped or split into.
    Regroup {
        parts: BTreeSet<PartId>,
        copies: BTreeSet<CopyId>,
        into: Vec<Part>,
    },

    /// Replaces the parts that have the same ids.
    ChangeParts(Vec<Part>),
    /// Gives the parts that have the same ids these parts' models, and leaves the rest of them as it is.
    Orient(Vec<Part>),
    /// Gives the parts that have the same ids these parts' scaffolds, if they still stand as they did.
    Scaffold(Vec<Part>),
    KeepFoilPlan(PartId, Arc<KeptPlan>),

    /// Moves copies, and locks them there.
    Place(Vec<(CopyId, Pose)>),
    SetLocked(BTreeSet<CopyId>, bool),
    /// Asks for one more copy for each of these, and for the rest of their kits' sets.
    Duplicate(BTreeSet<CopyId>),
    /// Removes whole parts, and single copies with the rest of their kits' sets. So many fewer are then asked for.
    Remove {
        parts: BTreeSet<PartId>,
        copies: BTreeSet<CopyId>,
    },
    /// Moves copies to these places on another plate, and locks them there.
    SendToPlate(Vec<Placement>, Destination),
    SetPlateLocked(PlateNumber, bool),
    /// A blank name takes the plate's name away.
    NamePlate(PlateNumber, String),
    /// Puts a plate in the place of another, as [`Layout::move_plate`] does.
    MovePlate {
        from: PlateNumber,
        to: PlateNumber,
    },
    /// Brings back an earlier layout, with the rules and the goal that it was packed under.
    TakeBack(Layout, Rules, Goal),

    SetMachine(Box<Machine>),
    SetKeepOuts {
        of_job: Vec<KeepOut>,
        of_machine: Vec<KeepOut>,
    },
    SetStock(Stock),
    SetRules(Rules),
    SetGoal(Goal),
    SetSupporting(Supporting),
    SetFoil(FoilSettings),
    /// Settings without a tolerance also take alternative orientations away, unless a locked copy stands in one.
    SetOrienting(Orienting),
}

/// The plate that copies are sent to.
#[derive(Clone, Copy, Debug)]
pub enum Destination {
    Plate(PlateNumber),
    NewPlate,
}

impl Edit {
    pub fn remove_parts(parts: impl IntoIterator<Item = PartId>) -> Self {
        Self::Remove { parts: parts.into_iter().collect(), copies: BTreeSet::new() }
    }

    /// The words that complete "Undo …".
    pub fn label(&self) -> &'static str {
        match self {
            Self::AddParts(_) => "add parts",
            Self::Regroup { .. } => "group or split",
            Self::Remove { .. } => "delete",
            Self::ChangeParts(_) => "change part",
            Self::Orient(_) => "orient",
            Self::Scaffold(_) => "support",
            Self::SetSupporting(_) => "change supports",
            Self::KeepFoilPlan(..) => "plan foil",
            Self::Place(_) => "move",
            Self::SetLocked(_, true) | Self::SetPlateLocked(_, true) => "lock",
            Self::SetLocked(_, false) | Self::SetPlateLocked(_, false) => "unlock",
            Self::NamePlate(..) => "rename plate",
            Self::MovePlate { .. } => "reorder plates",
            Self::Duplicate(_) => "duplicate",
            Self::SendToPlate(..) => "send to plate",
            Self::TakeBack(..) => "take back layout",
            Self::SetMachine(_) => "change machine",
            Self::SetKeepOuts { .. } => "change keep-outs",
            Self::SetStock(_) => "change sheets",
            Self::SetRules(_) => "change rules",
            Self::SetGoal(_) => "change goal",
            Self::SetFoil(_) => "change foil",
            Self::SetOrienting(_) => "change objective",
        }
    }

    /// Whether the copies that are on no plate should be offered a place after this edit.
    pub fn invites_placing(&self) -> bool {
        match self {
            Self::AddParts(_)
            | Self::Regroup { .. }
            | Self::ChangeParts(_)
            | Self::Orient(_)
            | Self::Scaffold(_)
            | Self::SetSupporting(_)
            | Self::Duplicate(_)
            | Self::SendToPlate(..)
            | Self::SetMachine(_)
            | Self::SetKeepOuts { .. }
            | Self::SetStock(_)
            | Self::SetRules(_)
            | Self::SetGoal(_)
            | Self::SetOrienting(_) => true,

            Self::KeepFoilPlan(..)
            | Self::Place(_)
            | Self::SetLocked(..)
            | Self::Remove { .. }
            | Self::SetPlateLocked(..)
            | Self::NamePlate(..)
            | Self::MovePlate { .. }
            | Self::TakeBack(..)
            | Self::SetFoil(_) => false,
        }
    }
}
