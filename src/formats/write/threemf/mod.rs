//! A plate as 3MF, to version 1.4 of the core specification.
//!
//! The file is a ZIP archive of a model, a thumbnail and two small files that point to them. The model has one object
//! for each part and orientation. Each copy refers to its object and gives a transform. All else in the archive is for
//! PrusaSlicer, and other programs pass it over.
//!
//! - `object` makes the objects, and `model` writes them and their copies.
//! - `prusa` writes their settings, support points and drain holes, and `print_settings` picks those of the plate.
//! - `anchor` keeps PrusaSlicer's window from moving the plate.
//! - `losses` says what an export does not hand back to PrusaSlicer.

mod anchor;
mod attribute;
pub mod losses;
mod model;
mod object;
mod print_settings;
mod prusa;
#[cfg(test)]
mod tests;

use super::context::Context;
use super::thumbnail;
use crate::formats::atomic::Sink;
use crate::formats::read::mesh::threemf::ROOT_RELATIONSHIP;
use crate::job::{Job, Plate};
use anchor::ANCHOR_PATH;
use object::{Copies, Object};
use print_settings::PrintSettings;
use std::io::{self, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Cura and PrusaSlicer look for the model under this very name, in lower case.
const MODEL_PATH: &str = "3D/3dmodel.model";
const THUMBNAIL_PATH: &str = "Metadata/thumbnail.png";
const THUMBNAIL_RELATIONSHIP: &str = "http://schemas.openxmlformats.org/package/2006/relationships/metadata/thumbnail";

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
<Default Extension="png" ContentType="image/png"/>
<Default Extension="config" ContentType="text/plain"/>
<Default Extension="txt" ContentType="text/plain"/>
</Types>
"#;

/// Deflate's levels run from 1, the quickest, to 9, the smallest.
const DEFLATE_LEVEL: i64 = 2;

pub fn write_as_items(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    write_archive(entries_of(context.job(), plate, Copies::AsItems)?, sink)
}

pub fn write_as_one_object(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    write_archive(entries_of(context.job(), plate, Copies::AsComponents)?, sink)
}

/// The path and the content of each entry of the archive.
fn entries_of(job: &Job, plate: &Plate, copies: Copies) -> io::Result<Vec<(&'static str, Vec<u8>)>> {
    let objects = Object::all_on(job, plate, copies);
    let (model, picture) = rayon::join(|| model::of_plate(&objects, plate, copies), || thumbnail::png(job, plate));

    let mut entries = vec![
        ("[Content_Types].xml", CONTENT_TYPES.into()),
        ("_rels/.rels", relationships_xml().into()),
        (MODEL_PATH, model?),
        (THUMBNAIL_PATH, picture?),
    ];

    // A file with print settings is a project, which PrusaSlicer opens as it stands. Support points and drain holes
    // find their objects by counting, and its versions disagree on whether an anchor comes first or last.
    let print_settings = PrintSettings::of(job, plate);
    let wants_anchor = copies == Copies::AsItems && print_settings.is_none() && !objects.iter().any(Object::has_points);
    let anchor = if wants_anchor { anchor::of(job, plate, objects.len() + 1) } else { None };

    entries.extend(prusa::entries(&objects, anchor.as_ref(), print_settings.as_ref())?);
    if let Some(anchor) = &anchor {
        entries.push((ANCHOR_PATH, model::of_anchor(anchor)?));
    }
    Ok(entries)
}

fn write_archive(entries: Vec<(&str, Vec<u8>)>, sink: &mut Sink) -> io::Result<()> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(DEFLATE_LEVEL));
    let mut archive = ZipWriter::new(sink);
    for (path, content) in entries {
        let needs_zip64 = content.len() >= u32::MAX as usize;
        archive.start_file(path, options.large_file(needs_zip64))?;
        archive.write_all(&content)?;
    }

    archive.finish()?;
    Ok(())
}

fn relationships_xml() -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/{MODEL_PATH}" Type="{ROOT_RELATIONSHIP}"/>
<Relationship Id="thumbnail" Target="/{THUMBNAIL_PATH}" Type="{THUMBNAIL_RELATIONSHIP}"/>
</Relationships>
"#
    )
}
