//! Where each copy is, as CSV. It is also a parts list, which locks every copy in its place.

use super::plan::number_of;
use crate::formats::read::list::{WHOLE_FILE, text_cell};
use crate::geometry::Pose;
use crate::job::{Job, Model, Origin, plain_orientation};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

const HEADER: &str =
    "plate,part number on sheet,name,x,y,angle,scale,mirrored,locked,file,object,units,width,height,up x,up y,up z,dpi";

/// Files are given relative to `folder`.
pub fn write(job: &Job, folder: &Path, sink: &mut impl Write) -> io::Result<()> {
    // Without the mark, Excel reads it in the local code page.
    let is_ascii = job
        .parts()
        .iter()
        .all(|part| part.name.is_ascii() && part.origin.files().all(|file| file.as_os_str().is_ascii()));
    write!(sink, "{}{HEADER}\r\n", if is_ascii { "" } else { "\u{feff}" })?;
    let (folder, yes_or_no) = (folder.canonicalize()?, |truth| if truth { "yes" } else { "no" });
    let mut offsets = BTreeMap::new();
    for (plate, number) in job.layout.plates.iter().zip(1..) {
        for placed in &plate.placements {
            let (part, model) = (job.part(placed.copy.part), job.model_of(placed));
            let offset: Pose = *offsets.entry(placed.model_key()).or_insert_with(|| plain_pose_in(model));
            let pose = Pose::new(placed.pose.mapping()(offset.position), placed.pose.degrees + offset.degrees);
            let (at, degrees, up) = (pose.position + 0.0, pose.degrees + 0.0, model.up());
            write!(
                sink,
                "{number},{},{},{},{},{degrees},",
                number_of(job, part.id),
                text_cell(&part.name),
                at.x,
                at.y
            )?;
            let (mirrored, locked) = (yes_or_no(model.is_mirrored()), yes_or_no(plate.holds_fast(placed)));
            write!(sink, "{},{mirrored},{locked},{},", model.scale(), origin_cells(&part.origin, &folder))?;
            let dpi = part.origin.dpi.map(|dpi| dpi.to_string()).unwrap_or_default();
            write!(sink, "{},{},{},{dpi}\r\n", up.x, up.y, up.z)?;
        }
    }
    Ok(())
}

/// A list stands a part by the shortest turn, and orienting may have turned it further about z. This is where the
/// part that the list gives lies in the model's coordinates.
fn plain_pose_in(model: &Model) -> Pose {
    let plain = plain_orientation(model.up(), model.scale(), model.is_mirrored());
    if plain.abs_diff_eq(model.orientation(), 1e-12 * model.scale()) {
        return Pose::default();
    }
    let ((low, high), from_plain) = (
        model.mesh().extent(plain),
        model.platform_from_source(Pose::default()) * glam::DAffine3::from_mat3(plain.inverse()),
    );
    Pose::new(
        from_plain.transform_point3(low.midpoint(high)).truncate(),
        from_plain.x_axis.truncate().to_angle().to_degrees(),
    )
}

fn origin_cells(origin: &Origin, folder: &Path) -> String {
    match (&origin.source, origin.rectangle) {
        (Some(file), _) => {
            let file = file.canonicalize().unwrap_or_else(|_| file.clone());
            let relative = pathdiff::diff_paths(&file, folder).unwrap_or(file);
            let (object, unit) =
                (origin.object.as_deref().unwrap_or(WHOLE_FILE), origin.unit.map_or("", |unit| unit.symbol()));
            format!("{},{},{unit},,", text_cell(&relative.to_string_lossy()), text_cell(object))
        }
        (None, Some(size)) => format!(",,,{},{}", size.x, size.y),
        (None, None) => ",,,,".into(),
    }
}
