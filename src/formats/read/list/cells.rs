//! Parsing the cells of a record into a [`Row`].

use super::column::Column;
use super::delimited::unguarded;
use super::header::Heading;
use super::record::{Address, Record};
use super::row::{Geometry, Pick, Place, Row, WHOLE_FILE};
use crate::formats::read::sizing::Sizing;
use crate::formats::text::Excerpt;
use crate::formats::typed::{self, ValueError};
use crate::geometry::Pose;
use crate::job::{Lock, SupportWishes, Unit};
use glam::{DVec2, DVec3};

#[derive(Debug, thiserror::Error)]
#[error("{place}: {cause}")]
pub struct RowError {
    place: Place,
    cause: Box<CellError>,
}

#[derive(Debug, thiserror::Error)]
enum CellError {
    #[error("{text} ({address}) is in no column; a value with a comma in it needs quotes")]
    InNoColumn { text: Excerpt, address: Address },
    #[error("it needs a file, or a width and a height")]
    NoGeometry,
    #[error("units are for files: put the unit after the width and the height")]
    UnitOfARectangle,
    #[error("a build direction needs up x, up y and up z, and not all 0")]
    IncompleteDirection,
    #[error("to lock a part, give both x and y")]
    IncompleteLock,
    #[error(transparent)]
    Value(ValueError),
}

pub fn parse_row(record: &Record, headings: &[Heading]) -> Result<Row, RowError> {
    let cells = Cells { record, headings };
    cells.ensure_all_in_columns()?;

    let geometry = cells.geometry()?;
    let is_a_rectangle = geometry.file().is_none();
    let unit = cells.parse(Column::Units, unit_of_length)?.flatten();
    if is_a_rectangle && unit.is_some_and(|unit| unit != Unit::Millimetre) {
        return Err(cells.error_in(Column::Units, CellError::UnitOfARectangle));
    }

    let usual = Row::default();
    let mut row = Row {
        place: cells.place_of(if is_a_rectangle { Column::Width } else { Column::File }),
        geometry,
        quantity: cells.parse(Column::Quantity, typed::copies)?.unwrap_or(usual.quantity),
        sizing: Sizing { unit, dpi: cells.parse(Column::Dpi, typed::dpi)? },
        name: cells.name(),
        priority: cells.parse(Column::Priority, typed::integer)?.unwrap_or(usual.priority),
        rotation: cells.parse(Column::Rotation, typed::rotation)?,
        scale: cells.parse(Column::Scale, typed::factor)?.unwrap_or(usual.scale),
        is_mirrored: cells.parse(Column::Mirrored, typed::yes_or_no)?.unwrap_or(usual.is_mirrored),
        up: cells.build_direction()?.unwrap_or(usual.up),
        twist: cells.parse(Column::Twist, typed::degrees)?.unwrap_or(usual.twist),
        supports: cells.support_wishes()?,
        keep_free: cells.parse(Column::KeepFree, |cell| typed::keep_free(unguarded(cell)))?.unwrap_or(usual.keep_free),
        open_holes: cells.parse(Column::Holes, typed::yes_or_no)?.unwrap_or(usual.open_holes),
        kit: cells.text(Column::Kit).map(|name| name.trim().to_owned()),
        quality: cells.parse(Column::Quality, typed::quality)?.unwrap_or(usual.quality),
        matching: cells.text(Column::Match).map(|name| name.trim().to_owned()),
        grain: cells.parse(Column::Grain, typed::degrees)?.map(|degrees| degrees.rem_euclid(180.0)),
        pull_tolerance: cells.parse(Column::Tolerance, typed::acute_angle)?,
        locks: Vec::new(),
    };

    // A row that asks for no copies has none to lock.
    if let Some(lock) = cells.lock()?
        && row.quantity > 0
    {
        row.locks.push(lock);
    }
    Ok(row)
}

/// Order sheets give the unit of a quantity, such as "pcs", under the same title. That is no unit of length.
fn unit_of_length(cell: &str) -> Result<Option<Unit>, ValueError> {
    let lower = cell.trim().to_lowercase();
    if ["pc", "piece", "ea", "each"].contains(&lower.trim_end_matches(['s', '.'])) {
        return Ok(None);
    }
    typed::unit(cell).map(Some)
}

/// A record's cells, looked up by column.
struct Cells<'a> {
    record: &'a Record,
    headings: &'a [Heading],
}

impl Cells<'_> {
    /// A cell beyond the last column means that a delimiter has gone astray, and the others may have shifted.
    fn ensure_all_in_columns(&self) -> Result<(), RowError> {
        for (index, cell) in self.record.cells.iter().enumerate().skip(self.headings.len()) {
            if !cell.is_empty() {
                let address = self.record.address_of(index);
                return Err(self.error_in_row(CellError::InNoColumn { text: Excerpt::of(cell), address }));
            }
        }
        Ok(())
    }

    fn geometry(&self) -> Result<Geometry, RowError> {
        if let Some(path) = self.text(Column::File) {
            let pick = match self.text(Column::Object) {
                None => Pick::EachObject,
                Some(name) if name == WHOLE_FILE => Pick::AllAsOne,
                Some(name) => Pick::Named(name),
            };
            // Windows copies a path with quotes round it.
            return Ok(Geometry::File { path: path.trim().trim_matches('"').to_owned(), pick });
        }

        let width = self.parse(Column::Width, typed::size)?;
        let height = self.parse(Column::Height, typed::size)?;
        match (width, height) {
            (Some(width), Some(height)) => Ok(Geometry::Rectangle(DVec2::new(width, height))),
            _ => Err(self.error_in(Column::File, CellError::NoGeometry)),
        }
    }

    /// In a list that has no column of names, the labels name the parts too.
    fn name(&self) -> Option<String> {
        let has_names = self.headings.iter().any(|heading| heading.column == Some(Column::Name));
        self.text(if has_names { Column::Name } else { Column::Label })
    }

    fn support_wishes(&self) -> Result<SupportWishes, RowError> {
        // A label that is too long may be meant only as a name, so it earns a warning and no error.
        let label = self.text(Column::Label).map(|label| label.trim().to_owned());

        Ok(SupportWishes {
            choice: self.parse(Column::Supports, typed::support_choice)?.unwrap_or_default(),
            lift: self.parse(Column::Lift, typed::distance)?,
            label: label.filter(|label| label.chars().count() <= SupportWishes::MOST_LABEL_LETTERS),
            ..SupportWishes::default()
        })
    }

    fn build_direction(&self) -> Result<Option<DVec3>, RowError> {
        let x = self.parse(Column::UpX, typed::number)?;
        let y = self.parse(Column::UpY, typed::number)?;
        let z = self.parse(Column::UpZ, typed::number)?;

        let direction = match (x, y, z) {
            (None, None, None) => return Ok(None),
            (Some(x), Some(y), Some(z)) => DVec3::new(x, y, z).try_normalize(),
            _ => None,
        };
        direction.map(Some).ok_or_else(|| self.error_in_row(CellError::IncompleteDirection))
    }

    /// The plate and the pose at which a copy is to be locked.
    fn lock(&self) -> Result<Option<Lock>, RowError> {
        let x = self.parse(Column::X, typed::coordinate)?;
        let y = self.parse(Column::Y, typed::coordinate)?;
        let angle = self.parse(Column::Angle, typed::degrees)?;
        let plate = self.parse(Column::Plate, typed::plate)?;
        // The column is for people, who may have written anything in it.
        let part_number = self.parse(Column::Number, typed::copies).unwrap_or_default();
        let sheet = self.text(Column::Sheet).map(|label| label.trim().to_owned());

        match (x, y) {
            (Some(x), Some(y)) => {
                let pose = Pose::new(DVec2::new(x, y), angle.unwrap_or(0.0));
                Ok(Some(Lock { plate: plate.unwrap_or_default(), sheet, part_number, pose }))
            }
            (None, None) if angle.is_none() && plate.is_none() && sheet.is_none() => Ok(None),
            _ => Err(self.error_in_row(CellError::IncompleteLock)),
        }
    }

    /// Parses a cell. Returns `None` if the column is absent or the cell is blank.
    fn parse<T>(&self, column: Column, parser: fn(&str) -> Result<T, ValueError>) -> Result<Option<T>, RowError> {
        let Some(cell) = self.text_with_unit(column) else { return Ok(None) };
        parser(&cell).map(Some).map_err(|cause| self.error_in(column, CellError::Value(cause)))
    }

    fn text(&self, column: Column) -> Option<String> {
        self.text_with_unit(column).map(|cell| unguarded(&cell).to_owned())
    }

    /// The text of a cell that is not blank. A bare number gets the unit that the column's title gives.
    fn text_with_unit(&self, column: Column) -> Option<String> {
        let index = self.index_of(column)?;
        let cell = &self.record.cells[index];
        if cell.trim().is_empty() {
            return None;
        }

        let is_bare_number = cell.trim_end().ends_with(|last: char| last.is_ascii_digit());
        match self.headings[index].unit {
            Some(unit) if is_bare_number => Some(format!("{cell}{unit}")),
            _ => Some(cell.clone()),
        }
    }

    /// Returns `None` if the list lacks the column, or the record ends before it.
    fn index_of(&self, column: Column) -> Option<usize> {
        self.headings.iter().take(self.record.cells.len()).position(|heading| heading.column == Some(column))
    }

    fn place_of(&self, column: Column) -> Place {
        match self.index_of(column) {
            Some(index) => Place::Cell { column, address: self.record.address_of(index) },
            None => Place::Row(self.record.number),
        }
    }

    fn error_in(&self, column: Column, cause: CellError) -> RowError {
        RowError { place: self.place_of(column), cause: Box::new(cause) }
    }

    fn error_in_row(&self, cause: CellError) -> RowError {
        RowError { place: Place::Row(self.record.number), cause: Box::new(cause) }
    }
}
