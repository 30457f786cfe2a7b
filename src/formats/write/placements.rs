//! Where each copy is, as CSV with one row for each.
//!
//! The file is also a parts list. Loading it again locks every copy in its place. Sample, grouped and split parts have
//! no file, and cannot come back.

use super::context::Context;
use super::labels::carried_label;
use crate::formats::atomic::{Sink, folder_of};
use crate::formats::read::list::{WHOLE_FILE, text_cell};
use crate::formats::typed::{keep_free_text, support_choice_text};
use crate::geometry::Pose;
use crate::job::{Job, Lift, Model, ModelKey, Origin, Part, Placement, Plate, SupportChoice, plain_orientation};
use glam::DAffine3;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

const COLUMNS: [&str; 24] = [
    "plate",
    "part number on sheet",
    "name",
    "x",
    "y",
    "angle",
    "scale",
    "mirrored",
    "locked",
    "file",
    "object",
    "units",
    "width",
    "height",
    "up x",
    "up y",
    "up z",
    "dpi",
    "sheet of plate",
    "keep free",
    "supports",
    "lift",
    "label",
    "twist",
];

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Orientation matrices that differ by no more than this share of their scale differ only by rounding.
const SAME_ORIENTATION: f64 = 1e-12;

pub fn write(context: &Context, path: &Path, sink: &mut Sink) -> io::Result<()> {
    let job = context.job();
    let sheet_labels = &job.stock().sheet_labels();
    let mut rows = Rows { job, folder: &folder_of(path).canonicalize()?, sheet_labels, listed_poses: BTreeMap::new() };

    // Without the mark, Excel reads the file in the local code page.
    if !job.parts().iter().all(is_named_in_ascii) || !sheet_labels.iter().all(|label| label.is_ascii()) {
        write!(sink, "{BYTE_ORDER_MARK}")?;
    }
    write!(sink, "{}\r\n", COLUMNS.join(","))?;

    for plate in &job.layout.plates {
        for placed in &plate.placements {
            write!(sink, "{}\r\n", rows.cells_of(placed, plate).join(","))?;
        }
    }
    Ok(())
}

fn is_named_in_ascii(part: &Part) -> bool {
    part.name.is_ascii() && part.label().is_ascii() && part.origin.files().all(|file| file.as_os_str().is_ascii())
}

struct Rows<'a> {
    job: &'a Job,
    /// The parts' files are given relative to this folder.
    folder: &'a Path,
    /// There are none unless the stock is sheets.
    sheet_labels: &'a [String],
    /// The results of [`listed_pose_in`] are kept, since it may go through a whole mesh.
    listed_poses: BTreeMap<ModelKey, Pose>,
}

impl Rows<'_> {
    fn cells_of(&mut self, placed: &Placement, plate: &Plate) -> [String; COLUMNS.len()] {
        let part = self.job.part(placed.copy.part);
        let model = self.job.model_of(placed);
        let origin = OriginCells::of(&part.origin, self.folder);

        let in_model = *self.listed_poses.entry(placed.model_key()).or_insert_with(|| listed_pose_in(model));
        let supports = SupportCells::of(self.job, part, model);

        // Supports and labels depend on how a model is turned, so a scaffolded one has to come back just as it is.
        let (in_model, twist) = match model.scaffold() {
            Some(_) => (Pose::default(), in_model.degrees.to_string()),
            None => (in_model, String::new()),
        };
        let pose = Pose::new(placed.pose.mapping()(in_model.position), placed.pose.degrees + in_model.degrees);

        // Adding zero turns -0 into 0.
        let position = pose.position + 0.0;
        let degrees = pose.degrees + 0.0;
        let up = model.up();

        [
            plate.number.to_string(),
            part.number.to_string(),
            text_cell(&part.name),
            position.x.to_string(),
            position.y.to_string(),
            degrees.to_string(),
            model.scale().to_string(),
            yes_or_no(model.is_mirrored()),
            yes_or_no(plate.holds_fast(placed)),
            origin.file,
            origin.object,
            origin.units,
            origin.width,
            origin.height,
            up.x.to_string(),
            up.y.to_string(),
            up.z.to_string(),
            part.origin.dpi.map(|dpi| dpi.to_string()).unwrap_or_default(),
            self.sheet_labels.get(plate.surface.0).map(|label| text_cell(label)).unwrap_or_default(),
            keep_free_text(&part.keep_free),
            supports.choice,
            supports.lift,
            supports.label,
            twist,
        ]
    }
}

fn yes_or_no(truth: bool) -> String {
    String::from(if truth { "yes" } else { "no" })
}

/// Gives the pose, in the model's own coordinates, of the part that loading the list will give.
///
/// A list states only which way is up, and the part is then oriented by the shortest rotation. Orienting may have
/// rotated the model further about z, which also moves the centre of its bounding box.
fn listed_pose_in(model: &Model) -> Pose {
    let listed_from_source = plain_orientation(model.up(), model.scale(), model.is_mirrored());
    if listed_from_source.abs_diff_eq(model.orientation(), SAME_ORIENTATION * model.scale()) {
        return Pose::default();
    }

    let model_from_listed = model.model_from_source() * DAffine3::from_mat3(listed_from_source.inverse());
    let (low, high) = model.mesh().extent(listed_from_source);

    let centre = model_from_listed.transform_point3(low.midpoint(high));
    let radians = model_from_listed.x_axis.truncate().to_angle();
    Pose::new(centre.truncate(), radians.to_degrees())
}

/// The cells that say how a part is supported and labelled. They hold what the job has asked for too, so that the list
/// gives the same supports by itself.
#[derive(Default)]
struct SupportCells {
    choice: String,
    lift: String,
    label: String,
}

impl SupportCells {
    fn of(job: &Job, part: &Part, model: &Model) -> Self {
        if part.origin.is_outline {
            return Self::default();
        }

        let recipe = model.scaffold().map(|scaffold| &scaffold.recipe);
        let built = recipe.and_then(|recipe| recipe.supports.as_ref());

        let weight = built.and(job.support_weight_of(part));
        let lift = match built.map(|supports| supports.lift) {
            Some(Lift::Always(lift)) => Some(lift),
            Some(Lift::IfSupported(_)) | None => part.supports.lift,
        };
        let label = carried_label(model).or(part.supports.label.as_deref());

        Self {
            choice: support_choice_text(weight.map_or(part.supports.choice, SupportChoice::Weight)),
            lift: lift.map(|lift| lift.to_string()).unwrap_or_default(),
            label: label.map(text_cell).unwrap_or_default(),
        }
    }
}

/// The cells that say where a part's shape comes from: a file, or the size of a plain rectangle.
#[derive(Default)]
struct OriginCells {
    file: String,
    object: String,
    units: String,
    width: String,
    height: String,
}

impl OriginCells {
    fn of(origin: &Origin, folder: &Path) -> Self {
        let mut cells = Self::default();

        if let Some(source) = &origin.source {
            let absolute = source.canonicalize().unwrap_or_else(|_| source.clone());
            let relative = pathdiff::diff_paths(&absolute, folder).unwrap_or(absolute);

            cells.file = text_cell(&relative.to_string_lossy());
            // A part that is a whole file has to say so, since a blank cell asks for a part of each object.
            cells.object = text_cell(origin.object.as_deref().unwrap_or(WHOLE_FILE));
            cells.units = origin.unit.map_or("", |unit| unit.symbol()).to_owned();
        } else if let Some(size) = origin.rectangle {
            cells.width = size.x.to_string();
            cells.height = size.y.to_string();
        }

        cells
    }
}
