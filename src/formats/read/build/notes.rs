//! What the operator should know of the way in which a 3MF's build became parts.

use crate::formats::read::object::Object;
use crate::words::{amount, listed};
use glam::DMat3;

/// An object is sunk if it reaches more than this far below the platform, in mm. Less is rounding.
const LEAST_SINKING: f64 = 0.01;

#[derive(Clone, Debug, thiserror::Error)]
pub enum BuildWarning {
    #[error("left out, as marked not to be printed: {}", listed(names))]
    SwitchedOff { names: Vec<String> },
    #[error("sunk below the platform, and raised to be built whole: {}", listed(objects))]
    Sunk { objects: Vec<SunkObject> },
    #[error(
        "its objects {} run into each other, or nearly, and stay together as one part; --separate parts them",
        listed(names)
    )]
    RunIntoEachOther { names: Vec<String> },
    #[error("its objects {} are model and support, and stay together as one part", listed(names))]
    Supported { names: Vec<String> },
    #[error(
        "its objects {} all lie at the origin, and are taken as separate parts; if they are one, give --group",
        listed(names)
    )]
    Piled { names: Vec<String> },
    #[error("its object {name} hangs above {below}, and is taken as a separate part; if they are one, give --group")]
    Hanging { name: String, below: String },
}

#[derive(Clone, Debug)]
pub struct SunkObject {
    name: String,
    depth: f64,
}

impl std::fmt::Display for SunkObject {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} by {} mm", self.name, amount(self.depth))
    }
}

/// A slicer cuts off whatever lies below the platform, and vatnest stands every part on it.
pub fn sunk_warning(objects: &[Object]) -> Option<BuildWarning> {
    let mut sunk = Vec::new();
    for object in objects.iter().filter(|object| object.item.is_some()) {
        let (low, _) = object.mesh.extent(DMat3::IDENTITY);
        if low.z < -LEAST_SINKING {
            sunk.push(SunkObject { name: object.name.clone(), depth: -low.z });
        }
    }
    (!sunk.is_empty()).then_some(BuildWarning::Sunk { objects: sunk })
}
