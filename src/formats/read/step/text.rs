//! What the text of a STEP file tells without a CAD kernel.
//!
//! The text is a list of statements, each ended by a semicolon. Most define a numbered entity:
//!
//! ```text
//! #12 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );
//! ```

use super::error::StepError;
use crate::formats::read::mesh::has_binary_stl_size;
use crate::formats::read::start::FileStart;
use crate::formats::text::Excerpt;
use crate::job::Unit;
use std::collections::{BTreeMap, BTreeSet};

/// What the definition of a unit of length holds, for each unit. The first that is found counts.
const UNIT_MARKS: [(&str, Unit); 11] = [
    ("'INCH", Unit::Inch),
    ("'IN'", Unit::Inch),
    ("'FOOT", Unit::Foot),
    ("'FEET", Unit::Foot),
    ("'MILLIMET", Unit::Millimetre),
    ("'CENTIMET", Unit::Centimetre),
    ("'MET", Unit::Metre),
    (".MICRO.", Unit::Micrometre),
    (".MILLI.", Unit::Millimetre),
    (".CENTI.", Unit::Centimetre),
    (".METRE.", Unit::Metre),
];

pub fn is_step(start: &FileStart) -> bool {
    // A comment may come first.
    let text = start.text();
    let mut rest = text.trim_start();
    while let Some((_, after)) = rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
        rest = after.trim_start();
    }

    rest.starts_with("ISO-10303-21") && !has_binary_stl_size(start)
}

/// Fails if the file is cut short, or leaves its parts to other files. gmsh would pass over those without a word.
pub fn check_is_whole(text: &str) -> Result<(), StepError> {
    if !text.contains("END-ISO-10303-21") {
        return Err(StepError::CutShort);
    }

    let names_a_step_file = |name: &&str| {
        let name = name.to_ascii_lowercase();
        name.ends_with(".stp") || name.ends_with(".step")
    };
    let is_a_reference =
        |statement: &&str| statement.contains("DOCUMENT_FILE") || statement.contains("EXTERNAL_IDENTIFICATION_ASS");

    match text.split(';').filter(is_a_reference).flat_map(strings_in).find(names_a_step_file) {
        Some(file) => Err(StepError::RefersToOtherFiles { file: Excerpt::of(file) }),
        None => Ok(()),
    }
}

/// The unit of length of the file's first context of geometry, or else the millimetre.
pub fn unit_of(text: &str) -> Unit {
    stated_unit(text).unwrap_or_default()
}

fn stated_unit(text: &str) -> Option<Unit> {
    // The context lists its units of length and of angle by their numbers. A file may define others that it never uses.
    let (_, context) = text.split_once("GLOBAL_UNIT_ASSIGNED_CONTEXT")?;
    let (list, _) = context.split_once(')')?;
    let numbers: Vec<&str> = list.split([',', '(']).map(str::trim).collect();

    let is_the_unit_of_length = |statement: &&str| {
        statement.contains("LENGTH_UNIT") && number_of(statement).is_some_and(|number| numbers.contains(&number))
    };
    let definition = text.split(';').find(is_the_unit_of_length)?.to_ascii_uppercase();

    UNIT_MARKS.iter().find(|(mark, _)| definition.contains(mark)).map(|&(_, unit)| unit)
}

/// The names of the solids of a file that holds one product, in the order in which gmsh numbers them. An assembly has none.
pub fn names_of_bodies(text: &str) -> Vec<&str> {
    let mut products = text.split(';').filter(|statement| statement.contains("BREP_SHAPE_REPRESENTATION"));
    let (Some(product), None) = (products.next(), products.next()) else { return Vec::new() };
    if text.contains("NEXT_ASSEMBLY_USAGE_OCCURRENCE") {
        return Vec::new();
    }

    let mut name_by_number = BTreeMap::new();
    for statement in text.split(';') {
        if (statement.contains("MANIFOLD_SOLID_BREP") || statement.contains("BREP_WITH_VOIDS"))
            && let Some(number) = number_of(statement)
        {
            // A name with escapes in it is better left out than shown as it is written.
            name_by_number
                .insert(number, strings_in(statement).next().filter(|name| !name.contains('\\')).unwrap_or(""));
        }
    }
    product.split([',', '(', ')']).filter_map(|item| name_by_number.get(item.trim()).copied()).collect()
}

/// The number of the entity that a statement defines, as in `#12`.
fn number_of(statement: &str) -> Option<&str> {
    let (before, _) = statement.split_once('=')?;
    before.split_whitespace().last()
}

/// The strings that have a slash in them, as the name "1/4 inch nut" has.
pub fn names_with_slashes(text: &str) -> BTreeSet<&str> {
    text.split(';').flat_map(strings_in).filter(|string| string.contains('/')).collect()
}

fn strings_in(statement: &str) -> impl Iterator<Item = &str> {
    statement.split('\'').skip(1).step_by(2)
}
