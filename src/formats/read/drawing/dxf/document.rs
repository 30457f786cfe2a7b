//! The structure of a DXF file: its sections, its blocks, its layers and its unit.

use super::entity::{Entity, NAME};
use super::error::DxfError;
use crate::formats::text::Excerpt;
use crate::job::Unit;
use rustc_hash::FxHashMap;

/// vatnest's own export is known by these layers.
const LAYERS_OF_AN_EXPORT: [&str; 3] = ["PLATFORM", "KEEP_OUTS", "PARTS"];
/// These layers of such an export hold no parts.
const SURROUNDINGS_IN_AN_EXPORT: [&str; 3] = ["PLATFORM", "KEEP_OUTS", "ZONES"];
/// AutoCAD keeps the points of its dimensions on this layer, which is never plotted.
const DIMENSION_POINTS_LAYER: &str = "DEFPOINTS";

/// The label that gives a garment's piece its name.
pub const PIECE_NAME: &str = "PIECE NAME";

/// Why the lines on a layer are left out.
#[derive(Clone, Copy, PartialEq)]
pub enum Hiding {
    /// A block that is inserted on such a layer still shows what it has on other layers.
    Off,
    /// A block that is inserted on such a layer is hidden as a whole.
    Frozen,
    /// The layer is known to hold something else, so leaving it out is no news.
    HoldsNoParts,
}

/// Names of blocks and layers ignore letter case, and are held in capitals.
pub struct Document<'a> {
    header: &'a [Entity<'a>],
    /// The entities that are drawn, from the record that opens their section on.
    pub entities: &'a [Entity<'a>],
    /// The entities of each block, from the BLOCK record on.
    pub blocks: FxHashMap<String, &'a [Entity<'a>]>,
    pub hidden_layers: FxHashMap<String, Hiding>,
    /// Whether its blocks are the pieces of a garment, whose layers have fixed meanings.
    pub is_garment: bool,
}

impl<'a> Document<'a> {
    pub fn of(all: &'a [Entity<'a>]) -> Result<Self, DxfError> {
        let entities = section(all, "ENTITIES").ok_or(DxfError::NoEntities)?;
        let blocks = blocks_in(section(all, "BLOCKS").unwrap_or_default());

        Ok(Self {
            header: section(all, "HEADER").unwrap_or_default(),
            entities,
            hidden_layers: hidden_layers_in(section(all, "TABLES").unwrap_or_default()),
            is_garment: blocks.values().any(|block| label(block, PIECE_NAME).is_some()),
            blocks,
        })
    }

    /// The unit of a garment file's label, or else that of the header. A file that states none is in mm.
    pub fn stated_unit(&self) -> Result<Unit, DxfError> {
        match label(self.entities, "UNITS").map(str::to_uppercase).as_deref() {
            Some("METRIC") => return Ok(Unit::Millimetre),
            Some("ENGLISH") => return Ok(Unit::Inch),
            _ => {}
        }

        match self.header_variable("$INSUNITS") {
            None | Some("0" | "4") => Ok(Unit::Millimetre),
            Some("1") => Ok(Unit::Inch),
            Some("2") => Ok(Unit::Foot),
            Some("5") => Ok(Unit::Centimetre),
            Some("6") => Ok(Unit::Metre),
            Some("13") => Ok(Unit::Micrometre),
            Some(other) => Err(DxfError::UnsupportedUnit(Excerpt::of(other))),
        }
    }

    /// A variable's value is the tag after the one that names it.
    fn header_variable(&self, name: &str) -> Option<&'a str> {
        const VARIABLE_NAME: i32 = 9;

        let tags = self.header.first()?.tags;
        let index = tags.iter().position(|tag| tag.code == VARIABLE_NAME && tag.text() == name)?;
        Some(tags.get(index + 1)?.text())
    }
}

/// The value of a label in a garment file, which is a text such as "Piece Name: collar".
pub fn label<'a>(entities: &[Entity<'a>], name: &str) -> Option<&'a str> {
    const TEXT_CONTENT: i32 = 1;

    let texts = entities.iter().filter(|entity| entity.is("TEXT")).filter_map(|entity| entity.text(TEXT_CONTENT));
    let mut labels = texts.filter_map(|text| text.split_once(':'));
    let (_, value) = labels.find(|(key, _)| key.trim().eq_ignore_ascii_case(name))?;
    Some(value.trim())
}

/// The entities of a section, from the record that opens it on. Returns `None` if it is absent or never ends.
fn section<'a>(all: &'a [Entity<'a>], name: &str) -> Option<&'a [Entity<'a>]> {
    let start = all.iter().position(|entity| entity.is("SECTION") && entity.text(NAME) == Some(name))?;
    let length = all[start..].iter().position(|entity| entity.is("ENDSEC"))?;
    Some(&all[start..start + length])
}

fn blocks_in<'a>(section: &'a [Entity<'a>]) -> FxHashMap<String, &'a [Entity<'a>]> {
    let mut blocks = FxHashMap::default();
    for run in section.split(|entity| entity.is("ENDBLK")) {
        if let Some(start) = run.iter().position(|entity| entity.is("BLOCK"))
            && let Some(name) = run[start].text(NAME)
        {
            blocks.insert(name.to_uppercase(), &run[start..]);
        }
    }
    blocks
}

fn hidden_layers_in(tables: &[Entity]) -> FxHashMap<String, Hiding> {
    let mut hidden = FxHashMap::default();
    for &record in tables {
        if let Some(hiding) = hiding_of(record)
            && let Some(name) = record.text(NAME)
        {
            hidden.insert(name.to_uppercase(), hiding);
        }
    }
    hidden.insert(DIMENSION_POINTS_LAYER.to_owned(), Hiding::HoldsNoParts);

    let is_defined = |name| tables.iter().any(|record| record.text(NAME) == Some(name));
    if LAYERS_OF_AN_EXPORT.into_iter().all(is_defined) {
        hidden.extend(SURROUNDINGS_IN_AN_EXPORT.map(|name| (name.to_owned(), Hiding::HoldsNoParts)));
    }
    hidden
}

/// Returns `None` unless the record is that of a layer that is hidden.
fn hiding_of(record: Entity) -> Option<Hiding> {
    const FROZEN: i64 = 1;
    const COLOUR: i32 = 62;

    if !record.is("LAYER") {
        None
    } else if record.has_flag(FROZEN) {
        Some(Hiding::Frozen)
    } else {
        // A layer that is switched off has its colour negated.
        (record.number(COLOUR) < 0.0).then_some(Hiding::Off)
    }
}
