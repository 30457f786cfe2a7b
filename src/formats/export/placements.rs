//! Where each copy is, as CSV. It is also a parts list, which locks every copy in its place.

use super::plan::number_of;
use crate::formats::list::{WHOLE_FILE, text_cell};
use crate::job::{Job, Origin};
use std::io::{self, Write};
use std::path::Path;

const HEADER: &str = "plate,part number on sheet,name,x,y,angle,scale,mirrored,locked,file,object,units,width,height";

/// Files are given relative to `folder`.
pub fn write(job: &Job, folder: &Path, sink: &mut impl Write) -> io::Result<()> {
    // Without the mark, Excel reads it in the local code page.
    let is_ascii = job
        .parts()
        .iter()
        .all(|part| part.name.is_ascii() && part.origin.files().all(|file| file.as_os_str().is_ascii()));
    write!(sink, "{}{HEADER}\r\n", if is_ascii { "" } else { "\u{feff}" })?;
    let (folder, yes_or_no) = (folder.canonicalize()?, |truth| if truth { "yes" } else { "no" });
    for (plate, number) in job.layout.plates.iter().zip(1..) {
        for placed in &plate.placements {
            let part = job.part(placed.copy.part);
            let (at, degrees) = (placed.pose.position + 0.0, placed.pose.degrees + 0.0);
            write!(
                sink,
                "{number},{},{},{},{},{degrees},",
                number_of(job, part.id),
                text_cell(&part.name),
                at.x,
                at.y
            )?;
            let (mirrored, locked) = (yes_or_no(part.model.is_mirrored()), yes_or_no(plate.holds_fast(placed)));
            write!(sink, "{},{mirrored},{locked},{}\r\n", part.model.scale(), origin_cells(&part.origin, &folder))?;
        }
    }
    Ok(())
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
