//! What one row of a parts list asks for.

use super::delimited::unguarded;
use super::table::{Column, Heading, Record};
use crate::formats::text::excerpt;
use crate::formats::typed;
use crate::geometry::Pose;
use crate::job::{FLAWLESS, Rotation, Unit, plain_orientation};
use glam::{DMat3, DVec2, DVec3};

/// In the column `object`: all of the file as one part.
pub const WHOLE_FILE: &str = "*";

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Relative to the list, as it is written there.
    File(String, Pick),
    Rectangle(DVec2),
}

/// Which of a file's objects.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    Each,
    Whole,
    Named(String),
}

impl Shape {
    pub fn file(&self) -> Option<&str> {
        if let Self::File(file, _) = self { Some(file) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// For messages: the row, and the cell of its file.
    pub place: String,
    pub shape: Shape,
    pub unit: Option<Unit>,
    pub dpi: Option<f64>,
    pub name: Option<String>,
    pub quantity: u32,
    pub priority: i32,
    pub rotation: Option<Rotation>,
    pub scale: f64,
    pub is_mirrored: bool,
    /// The build direction, in the coordinates of the file.
    pub up: DVec3,
    pub open_holes: bool,
    pub kit: Option<String>,
    pub quality: u8,
    pub matching: Option<String>,
    pub grain: Option<f64>,
    pub pull_tolerance: Option<f64>,
    /// The plates and poses of locked copies.
    pub locks: Vec<(usize, Pose)>,
}

/// One of each object of a file.
impl Default for Row {
    fn default() -> Self {
        Self {
            place: String::new(),
            shape: Shape::File(String::new(), Pick::Each),
            unit: None,
            dpi: None,
            name: None,
            quantity: 1,
            priority: 0,
            rotation: None,
            scale: 1.0,
            is_mirrored: false,
            up: DVec3::Z,
            open_holes: true,
            kit: None,
            quality: FLAWLESS,
            matching: None,
            grain: None,
            pull_tolerance: None,
            locks: Vec::new(),
        }
    }
}

/// None for the unit of a quantity, which order sheets give under the same header.
fn unit_of_length(cell: &str) -> Result<Option<Unit>, String> {
    let is_count = ["pc", "piece", "ea", "each"].contains(&cell.trim().to_lowercase().trim_end_matches(['s', '.']));
    if is_count { Ok(None) } else { typed::unit(cell).map(Some) }
}

struct Cells<'a> {
    record: &'a Record,
    headings: &'a [Heading],
}

impl Cells<'_> {
    fn index_of(&self, column: Column) -> Option<usize> {
        self.headings.iter().take(self.record.cells.len()).position(|heading| heading.column == Some(column))
    }

    /// "row 3, column quantity (B3)".
    fn place_of(&self, column: Column) -> String {
        let (name, number) = (format!("{column:?}").to_lowercase(), self.record.number);
        self.index_of(column).map_or(format!("row {number}"), |index| {
            format!("row {number}, column {name} ({})", self.record.address_of(index))
        })
    }

    /// None if the column is absent or the cell empty.
    fn get<T>(&self, column: Column, parse: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, String> {
        let Some(index) = self.index_of(column).filter(|&index| !self.record.cells[index].trim().is_empty()) else {
            return Ok(None);
        };
        let (cell, unit) = (&self.record.cells[index], self.headings[index].unit);
        let is_bare = !unit.is_empty() && cell.trim_end().ends_with(|c: char| c.is_ascii_digit());
        let parsed = if is_bare { parse(&format!("{cell}{unit}")) } else { parse(cell) };
        parsed.map(Some).map_err(|cause| format!("{}: {cause}", self.place_of(column)))
    }

    fn text(&self, column: Column) -> Option<String> {
        self.get(column, |cell| Ok(unguarded(cell).to_owned())).unwrap_or_default()
    }

    fn shape(&self) -> Result<Shape, String> {
        if let Some(file) = self.text(Column::File) {
            let pick = self
                .text(Column::Object)
                .map_or(Pick::Each, |name| if name == WHOLE_FILE { Pick::Whole } else { Pick::Named(name) });
            // Windows copies a path with quotes round it.
            return Ok(Shape::File(file.trim().trim_matches('"').to_owned(), pick));
        }
        match (self.get(Column::Width, typed::size)?, self.get(Column::Height, typed::size)?) {
            (Some(width), Some(height)) => Ok(Shape::Rectangle(DVec2::new(width, height))),
            _ => Err(format!("{}: it needs a file, or a width and a height", self.place_of(Column::File))),
        }
    }

    fn up(&self) -> Result<DVec3, String> {
        let [x, y, z] = [Column::UpX, Column::UpY, Column::UpZ].map(|column| self.get(column, typed::number));
        let up = match (x?, y?, z?) {
            (None, None, None) => Some(DVec3::Z),
            (Some(x), Some(y), Some(z)) => DVec3::new(x, y, z).try_normalize(),
            _ => None,
        };
        up.ok_or_else(|| {
            format!("row {}: a build direction needs up x, up y and up z, and not all 0", self.record.number)
        })
    }

    fn lock(&self) -> Result<Option<(usize, Pose)>, String> {
        let (x, y) = (self.get(Column::X, typed::coordinate)?, self.get(Column::Y, typed::coordinate)?);
        match (x, y, self.get(Column::Angle, typed::degrees)?, self.get(Column::Plate, typed::plate)?) {
            (Some(x), Some(y), angle, plate) => {
                Ok(Some((plate.unwrap_or(0), Pose::new(DVec2::new(x, y), angle.unwrap_or(0.0)))))
            }
            (None, None, None, None) => Ok(None),
            _ => Err(format!("row {}: to lock a part, give both x and y", self.record.number)),
        }
    }
}

impl Row {
    pub fn of(record: &Record, headings: &[Heading]) -> Result<Self, String> {
        let is_stray = |&(index, cell): &(usize, &String)| index >= headings.len() && !cell.is_empty();
        if let Some((index, stray)) = record.cells.iter().enumerate().find(is_stray) {
            let (address, stray) = (record.address_of(index), excerpt(stray));
            return Err(format!(
                "row {}: {stray} ({address}) is in no column; a value with a comma in it needs quotes",
                record.number
            ));
        }
        let (cells, usual) = (Cells { record, headings }, Self::default());
        let (shape, unit) = (cells.shape()?, cells.get(Column::Units, unit_of_length)?.flatten());
        if unit.is_some_and(|unit| unit != Unit::Millimetre) && shape.file().is_none() {
            return Err(format!(
                "{}: units are for files: put the unit after the width and the height",
                cells.place_of(Column::Units)
            ));
        }
        let quantity = cells.get(Column::Quantity, typed::copies)?.unwrap_or(usual.quantity);
        Ok(Self {
            place: cells.place_of(if shape.file().is_some() { Column::File } else { Column::Width }),
            shape,
            unit,
            dpi: cells.get(Column::Dpi, typed::dpi)?,
            name: cells.text(Column::Name),
            quantity,
            priority: cells.get(Column::Priority, typed::integer)?.unwrap_or(usual.priority),
            rotation: cells.get(Column::Rotation, typed::rotation)?,
            scale: cells.get(Column::Scale, typed::factor)?.unwrap_or(usual.scale),
            is_mirrored: cells.get(Column::Mirrored, typed::yes_or_no)?.unwrap_or(usual.is_mirrored),
            up: cells.up()?,
            open_holes: cells.get(Column::Holes, typed::yes_or_no)?.unwrap_or(usual.open_holes),
            kit: cells.text(Column::Kit).map(|name| name.trim().to_owned()),
            quality: cells.get(Column::Quality, typed::quality)?.unwrap_or(usual.quality),
            matching: cells.text(Column::Match).map(|name| name.trim().to_owned()),
            grain: cells.get(Column::Grain, typed::degrees)?.map(|degrees| degrees.rem_euclid(180.0)),
            pull_tolerance: cells.get(Column::Tolerance, typed::acute_angle)?,
            locks: cells.lock()?.filter(|_| quantity > 0).into_iter().collect(),
        })
    }

    pub fn orientation(&self) -> DMat3 {
        plain_orientation(self.up, self.scale, self.is_mirrored)
    }

    /// Takes in a row that locks another copy of the same named part, or gives it back.
    pub fn absorb(&mut self, other: Self) -> Option<Self> {
        let bare = |row: &Self| Self {
            place: String::new(),
            quantity: 0,
            locks: Vec::new(),
            shape: row.shape.clone(),
            name: row.name.clone(),
            kit: row.kit.clone(),
            matching: row.matching.clone(),
            ..*row
        };
        if self.locks.is_empty() || other.locks.is_empty() || bare(self) != bare(&other) {
            return Some(other);
        }
        self.quantity = self.quantity.saturating_add(other.quantity);
        self.locks.extend(other.locks);
        None
    }
}
