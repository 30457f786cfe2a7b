//! A request for parts: a file that was named by itself, or one row of a parts list.

use super::build::each_alone;
use super::closing::with_holes_closed;
use super::doubt::Doubt;
use super::list::{Geometry, Pick, Place, Row};
use super::options::{Grouping, ReadOptions};
use super::parts::{Laid, PartError, flat_part};
use super::source::Source;
use crate::formats::error::{Cause, FileError, FileWarning};
use crate::geometry::primitives;
use crate::job::{Arrival, Lock, ModelError, Needs, Part, PlateNumber, RegroupError, SupportChoice, SupportWishes};
use glam::DVec2;
use std::path::{Path, PathBuf};

/// Each part keeps this many of the warnings about its file.
const MAX_FILE_WARNINGS_OF_A_PART: usize = 5;

pub struct Request {
    /// The file to read. A rectangle has none.
    pub file: Option<PathBuf>,
    /// The list that holds the row. A file that was named by itself has none, and has the default row.
    pub list: Option<PathBuf>,
    pub row: Row,
}

/// What a request gave.
#[derive(Default)]
pub struct Served {
    pub parts: Vec<Arrival>,
    /// Whether the parts are locked where their file has them. They are then all on plate 0.
    pub keeps_layout: bool,
    pub doubt: Option<Doubt>,
    pub warnings: Vec<FileWarning>,
}

#[derive(Debug, thiserror::Error)]
pub enum RequestError {
    #[error("x and y lock one part, and the file holds {parts}: name one in a column object")]
    LocksSeveralParts { parts: usize },
    #[error(transparent)]
    Part(#[from] PartError),
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(transparent)]
    Splitting(#[from] RegroupError),
}

/// An error or a warning that concerns one row of a list.
#[derive(Debug, thiserror::Error)]
pub enum InRow {
    /// The file is named as the row names it.
    #[error("{place}: {file}: {cause}")]
    OfFile { place: Place, file: String, cause: Box<Cause> },
    #[error("{place}: {cause}")]
    OfRectangle { place: Place, cause: Box<Cause> },
}

impl InRow {
    pub fn new(row: &Row, cause: impl Into<Box<Cause>>) -> Self {
        let place = row.place;
        match row.geometry.file() {
            Some(file) => Self::OfFile { place, file: file.to_owned(), cause: cause.into() },
            None => Self::OfRectangle { place, cause: cause.into() },
        }
    }
}

impl Request {
    pub fn for_file(file: PathBuf) -> Self {
        Self { file: Some(file), list: None, row: Row::default() }
    }

    /// Makes an error that points to where the request came from: its row, or else its file.
    pub fn error(&self, cause: impl Into<Box<Cause>>) -> FileError {
        match &self.list {
            Some(list) => FileError::new(list, InRow::new(&self.row, cause)),
            None => FileError::new(self.file.as_deref().unwrap_or(Path::new("")), cause),
        }
    }

    /// Makes the parts. `source` is the request's file, if it has one.
    pub fn serve(&self, source: Option<&Source>, options: ReadOptions) -> Result<Served, RequestError> {
        let mut parts = self.make_parts(source, options.grouping)?;
        if !self.row.locks.is_empty() && parts.len() > 1 {
            return Err(RequestError::LocksSeveralParts { parts: parts.len() });
        }

        if options.closes_holes {
            for Laid { part, .. } in &mut parts {
                *part = with_holes_closed(part)?.part;
            }
        }

        let mut served = Served::default();
        if let (Some(source), Some(file)) = (source, &self.file) {
            served.keeps_layout = options.keeps_layout && source.has_layout && self.list.is_none();
            // These are gathered before the parts get the file's warnings below, or those would be listed again.
            served.warnings = warnings_about(file, source, &parts);

            // A scale in a list is the operator's word on the size.
            if self.row.scale == 1.0 {
                served.doubt = Doubt::about(source);
            }
            for Laid { part, .. } in &mut parts {
                part.warnings.extend(source.warnings.iter().take(MAX_FILE_WARNINGS_OF_A_PART).map(ToString::to_string));
            }
        }

        for mut laid in parts {
            self.apply_row_to(&mut laid.part);
            let locks = if served.keeps_layout {
                laid.poses().map(|pose| Lock::new(PlateNumber::FIRST, pose)).collect()
            } else {
                self.row.locks.clone()
            };
            served.parts.push(Arrival { part: laid.part, locks });
        }
        Ok(served)
    }

    fn make_parts(&self, source: Option<&Source>, grouping: Grouping) -> Result<Vec<Laid>, RequestError> {
        let parts = match &self.row.geometry {
            Geometry::Rectangle(size) => vec![self.rectangle(*size)?.into()],
            Geometry::File { pick, .. } => {
                let source = source.expect("the file of a request is read before the request is served");
                self.parts_of_file(source, pick, grouping)?
            }
        };
        if grouping != Grouping::Shell {
            return Ok(parts);
        }

        let mut shells = Vec::new();
        for Laid { part, motions } in parts {
            shells.extend(part.split()?.into_iter().map(|part| Laid { part, motions: motions.clone() }));
        }
        Ok(shells)
    }

    /// A rectangle has its front left corner at the origin.
    fn rectangle(&self, size: DVec2) -> Result<Part, ModelError> {
        let outline = primitives::rectangle(size.x, size.y).mapped(|corner| corner + size / 2.0);
        let name = self.name_or(format!("{}x{}", size.x, size.y));

        let mut part = flat_part(name, &outline, self.row.orientation())?;
        part.origin.rectangle = Some(size);
        Ok(part)
    }

    fn parts_of_file(&self, source: &Source, pick: &Pick, grouping: Grouping) -> Result<Vec<Laid>, PartError> {
        let orientation = self.row.orientation();
        let stem = source.stem();

        match pick {
            Pick::Named(object) => {
                let name = self.name_or(format!("{stem}/{object}"));
                Ok(vec![source.part_of_object(object, name, orientation)?.into()])
            }
            Pick::EachObject if grouping != Grouping::File => {
                let is_joining = grouping == Grouping::Object;
                let clusters = if is_joining { source.clusters.clone() } else { each_alone(&source.objects) };
                source.laid_parts(clusters, &self.name_or(stem), orientation)
            }
            Pick::EachObject | Pick::AllAsOne => Ok(vec![source.whole_part(self.name_or(stem), orientation)?.into()]),
        }
    }

    fn name_or(&self, usual: String) -> String {
        self.row.name.clone().unwrap_or(usual)
    }

    /// Gives a part the row's settings. A drawing may have given it a quantity and a grain already.
    fn apply_row_to(&self, part: &mut Part) {
        // Every field is named, so that a new column cannot be read and then forgotten.
        let Row {
            quantity,
            priority,
            rotation,
            open_holes,
            quality,
            grain,
            pull_tolerance,
            ref keep_free,
            ref supports,
            ref kit,
            ref matching,
            // These have gone into reading the part, and into its arrival.
            place: _,
            geometry: _,
            sizing: _,
            name: _,
            scale: _,
            is_mirrored: _,
            up: _,
            twist: _,
            locks: _,
        } = self.row;

        // A garment file or a 3MF may ask for several of a piece, which the row's quantity multiplies.
        part.quantity = quantity.saturating_mul(part.quantity);
        part.priority = priority;
        part.rotation = rotation;
        part.keep_free.clone_from(keep_free);
        part.open_holes = open_holes;

        // A file may say that it brings its supports, which only a choice in the row outranks.
        let choice = if supports.choice == SupportChoice::Auto { part.supports.choice } else { supports.choice };
        part.supports = SupportWishes { choice, ..supports.clone() };

        let needs = &mut part.needs;
        needs.quality = quality;
        needs.kit.clone_from(kit);
        needs.matching.clone_from(matching);
        needs.pull_tolerance = pull_tolerance.or(needs.pull_tolerance);
        if let Some(grain) = grain {
            needs.grain = grain;
            needs.pull_tolerance.get_or_insert(Needs::USUAL_TOLERANCE);
        }

        // The list is one of the job's inputs, which an export must not overwrite.
        if let Some(list) = &self.list
            && let Ok(list) = std::path::absolute(list)
        {
            part.origin.other_files.push(list);
        }
    }
}

/// The warnings about a file as a whole, and then those about its parts. A part holds its warnings as words.
fn warnings_about(file: &Path, source: &Source, parts: &[Laid]) -> Vec<FileWarning> {
    let about_file = source.warnings.iter().map(|warning| FileWarning::new(file, warning.clone()));
    let about_parts =
        parts.iter().flat_map(|laid| &laid.part.warnings).map(|words| FileWarning::new(file, words.as_str()));
    about_file.chain(about_parts).collect()
}
