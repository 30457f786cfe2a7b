//! What validation can find wrong with a job, a machine or a sheet.

use crate::job::layout::{CopyId, PlateNumber};
use crate::job::limits::TooMany;
use crate::job::part::PartId;

/// The first thing that was found to make no sense.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Invalid {
    #[error("the machine has no name")]
    UnnamedMachine,
    #[error("{0} is out of range")]
    OutOfRange(Field),
    #[error(transparent)]
    TooMany(#[from] TooMany),
}

/// A value, or a group of values, that has a range. It displays as the subject of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, strum::Display)]
pub enum Field {
    // These belong to a machine.
    #[strum(to_string = "the platform's size")]
    PlatformSize,
    #[strum(to_string = "the corner radius")]
    CornerRadius,
    #[strum(to_string = "the height limit")]
    HeightLimit,
    #[strum(to_string = "the layer thickness")]
    LayerThickness,
    #[strum(to_string = "the gap or the margin")]
    MachineClearances,
    #[strum(to_string = "a time, a speed or a price")]
    Process,
    #[strum(to_string = "a dimension of the supports")]
    SupportStyle,
    #[strum(to_string = "a keep-out")]
    KeepOut,

    // These belong to a sheet.
    #[strum(to_string = "the sheet's edge")]
    SheetEdge,
    #[strum(to_string = "the sheet's size")]
    SheetSize,
    #[strum(to_string = "a zone")]
    Zone,
    #[strum(to_string = "the sheet's area")]
    SheetArea,

    // These belong to the job as a whole.
    #[strum(to_string = "the gap, margin or allowance")]
    Clearances,
    #[strum(to_string = "the rotation step")]
    RotationStep,
    #[strum(to_string = "the limit on cured area")]
    CuringLimit,
    #[strum(to_string = "a setting of orientation")]
    Orienting,
    #[strum(to_string = "the lift")]
    Lift,
    #[strum(to_string = "a setting of the foil")]
    Foil,
    #[strum(to_string = "the number of plates")]
    PlateCount,
    #[strum(to_string = "the number of copies")]
    CopyCount,
    #[strum(to_string = "the strip's size")]
    StripSize,
    #[strum(to_string = "the number of sheets")]
    SheetCount,
    #[strum(to_string = "a part's id")]
    PartIds,
    #[strum(to_string = "a part's number")]
    PartNumbers,
    #[strum(to_string = "a plate's number")]
    PlateNumbers,

    // These belong to one part, plate or copy.
    #[strum(to_string = "a part's rule")]
    RuleOf(PartId),
    #[strum(to_string = "what a part asks of its material")]
    NeedsOf(PartId),
    #[strum(to_string = "a plate's sheet")]
    SheetOf(PlateNumber),
    #[strum(to_string = "a placed copy's id")]
    IdOf(CopyId),
    #[strum(to_string = "an orientation")]
    OrientationOf(CopyId),
    #[strum(to_string = "a pose")]
    PoseOf(CopyId),
}
