//! Finding the root model part of a 3MF.
//!
//! The archive's relationships should name it. Some programs leave them out or get them wrong, so an archive's only
//! model part will also do, or the one with the customary name.

use super::error::ThreeMfError;
use super::xml::{self, Children, XmlError};
use crate::formats::package::{Package, plain_name};

/// The type of the relationship that points to the root model part.
pub const ROOT_RELATIONSHIP: &str = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

const RELATIONSHIPS: &str = "_rels/.rels";
const CUSTOMARY_ROOT: &str = "3d/3dmodel.model";

/// Every vatnest project has this entry.
const PROJECT_INDEX: &str = "project.json";

/// Returns the plain name of the root model part.
pub fn find(package: &mut Package) -> Result<String, ThreeMfError> {
    let named = named_by_relationships(package)?;
    if let Some(path) = &named
        && package.has(path)
    {
        return Ok(path.clone());
    }

    let model_parts: Vec<&str> = package.names().filter(|name| name.ends_with(".model")).collect();
    if let [only] = model_parts[..] {
        return Ok(only.to_owned());
    }

    match named {
        Some(path) => Err(ThreeMfError::MissingModel { path }),
        None if package.has(CUSTOMARY_ROOT) => Ok(CUSTOMARY_ROOT.to_owned()),
        None if package.has(PROJECT_INDEX) => Err(ThreeMfError::IsAProject),
        None => Err(ThreeMfError::NoModel),
    }
}

fn named_by_relationships(package: &mut Package) -> Result<Option<String>, ThreeMfError> {
    if !package.has(RELATIONSHIPS) {
        return Ok(None);
    }

    let mut named = None;
    let walked = xml::walk::<XmlError>(&package.read(RELATIONSHIPS)?, |element| {
        let is_root = element.text("Type").is_some_and(|found| found.trim().eq_ignore_ascii_case(ROOT_RELATIONSHIP));
        if is_root && named.is_none() {
            named = element.text("Target").map(|target| plain_name(&target));
        }
        Ok(Children::Visit)
    });

    walked.map_err(|cause| ThreeMfError::Relationships { path: RELATIONSHIPS, cause })?;
    Ok(named)
}
