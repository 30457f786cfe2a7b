//! What the reader and the writer of 3MF both need to know of PrusaSlicer's projects.

pub const PRINT_SETTINGS: &str = "Metadata/Slic3r_PE.config";
pub const OBJECT_SETTINGS: &str = "Metadata/Slic3r_PE_model.config";
pub const SUPPORT_POINTS: &str = "Metadata/Slic3r_PE_sla_support_points.txt";
pub const DRAIN_HOLES: &str = "Metadata/Slic3r_PE_sla_drain_holes.txt";

pub const SUPPORT_POINTS_HEADING: &str = "support_points_format_version=1";
pub const DRAIN_HOLES_HEADING: &str = "drain_holes_format_version=1";

/// A drain hole is stored as if it began this far outside the surface, in mm.
pub const HOLE_STICK_OUT: f64 = 1.0;

/// The keys and values of two settings that change nothing. PrusaSlicer does not offer to merge the objects of a file
/// whose first object has two settings.
pub const IDLE_SETTINGS: [(&str, &str); 2] = [("extruder", "0"), ("wipe_into_objects", "0")];

/// The keys and values of the settings by which an object gets neither supports nor a pad.
pub const NO_SUPPORTS: [(&str, &str); 2] = [("supports_enable", "0"), ("pad_enable", "0")];

/// The name of the object that holds a plate in its place.
pub const ANCHOR_NAME: &str = "vatnest anchor (not printed)";
