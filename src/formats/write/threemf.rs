//! A plate as 3MF, to version 1.4 of the core specification.
//!
//! The file is a ZIP archive of a model, a thumbnail and two small files that point to them. The model has one object
//! for each part and orientation. Each copy refers to its object and gives a transform.

use super::context::Context;
use super::markup::allowed_in_xml;
use super::thumbnail;
use crate::formats::atomic::Sink;
use crate::formats::read::mesh::threemf::{CORE, ROOT_RELATIONSHIP};
use crate::geometry::{Pose, with_solids_parted};
use crate::job::{Job, ModelKey, Plate, copies_by_model};
use rayon::prelude::*;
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
</Types>
"#;

/// Deflate's levels run from 1, the quickest, to 9, the smallest.
const DEFLATE_LEVEL: i64 = 2;

/// How the model lists the copies.
#[derive(Clone, Copy)]
enum Copies {
    /// Each is an item of the build, which a slicer is free to move.
    AsItems,
    /// Each is a component of one object, and so has to keep its place among the others.
    AsComponents,
}

pub fn write_as_items(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    write_archive(context.job(), plate, Copies::AsItems, sink)
}

pub fn write_as_one_object(context: &Context, plate: &Plate, sink: &mut Sink) -> io::Result<()> {
    write_archive(context.job(), plate, Copies::AsComponents, sink)
}

fn write_archive(job: &Job, plate: &Plate, copies: Copies, sink: &mut Sink) -> io::Result<()> {
    let relationships = relationships_xml();
    let (model, picture) = rayon::join(|| model_xml(job, plate, copies), || thumbnail::png(job, plate));
    let entries = [
        ("[Content_Types].xml", CONTENT_TYPES.as_bytes()),
        ("_rels/.rels", relationships.as_bytes()),
        (MODEL_PATH, &model?),
        (THUMBNAIL_PATH, &picture?),
    ];

    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(DEFLATE_LEVEL));
    let mut archive = ZipWriter::new(sink);
    for (path, content) in entries {
        let needs_zip64 = content.len() >= u32::MAX as usize;
        archive.start_file(path, options.large_file(needs_zip64))?;
        archive.write_all(content)?;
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

/// The models that a plate uses, in order. An object's id is its model's place among them, counting from 1.
struct Objects {
    models: Vec<ModelKey>,
}

impl Objects {
    fn of(plate: &Plate) -> Self {
        Self { models: copies_by_model(&plate.placements).into_keys().collect() }
    }

    fn id_of(&self, model: ModelKey) -> usize {
        self.models.partition_point(|&other| other <= model)
    }

    fn first_free_id(&self) -> usize {
        self.models.len() + 1
    }
}

fn model_xml(job: &Job, plate: &Plate, copies: Copies) -> io::Result<Vec<u8>> {
    let mut xml = Vec::new();
    writeln!(xml, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(xml, r#"<model unit="millimeter" xml:lang="en-US" xmlns="{CORE}">"#)?;
    writeln!(xml, r#"<metadata name="Application">vatnest {}</metadata>"#, env!("CARGO_PKG_VERSION"))?;
    writeln!(xml, "<resources>")?;

    let objects = Objects::of(plate);
    let meshes = objects.models.par_iter().map(|&model| object_xml(job, model, objects.id_of(model)));
    for mesh in meshes.collect::<io::Result<Vec<_>>>()? {
        xml.extend(mesh);
    }

    match copies {
        Copies::AsItems => {
            writeln!(xml, "</resources>\n<build>")?;
            write_copies("item", plate, &objects, &mut xml)?;
        }
        Copies::AsComponents => {
            let id = objects.first_free_id();
            writeln!(xml, r#"<object id="{id}" type="model" name="plate">"#)?;
            writeln!(xml, "<components>")?;
            write_copies("component", plate, &objects, &mut xml)?;
            writeln!(xml, "</components>\n</object>")?;

            writeln!(xml, "</resources>\n<build>")?;
            writeln!(xml, r#"<item objectid="{id}"/>"#)?;
        }
    }

    writeln!(xml, "</build>\n</model>")?;
    Ok(xml)
}

fn object_xml(job: &Job, model: ModelKey, id: usize) -> io::Result<Vec<u8>> {
    let part = job.part(model.part);

    // The mesh is centred and oriented, so that a reader's 32-bit numbers lose nothing to a far-off origin.
    let mesh = with_solids_parted(part.model_in(model.orientation).standing_mesh());

    let mut xml = Vec::new();
    writeln!(xml, r#"<object id="{id}" type="model" name="{}">"#, escaped(&part.name))?;
    writeln!(xml, "<mesh>\n<vertices>")?;
    for vertex in mesh.vertices.iter().map(|vertex| vertex.as_vec3()) {
        writeln!(xml, r#"<vertex x="{}" y="{}" z="{}"/>"#, vertex.x, vertex.y, vertex.z)?;
    }
    writeln!(xml, "</vertices>\n<triangles>")?;
    for [a, b, c] in mesh.triangles {
        writeln!(xml, r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)?;
    }
    writeln!(xml, "</triangles>\n</mesh>\n</object>")?;
    Ok(xml)
}

fn write_copies(element: &str, plate: &Plate, objects: &Objects, xml: &mut Vec<u8>) -> io::Result<()> {
    for placed in &plate.placements {
        let id = objects.id_of(placed.model_key());
        writeln!(xml, r#"<{element} objectid="{id}" transform="{}"/>"#, transform_of(placed.pose))?;
    }
    Ok(())
}

/// 3MF multiplies row vectors, so a transform lists the images of the three axes, and then the shift.
fn transform_of(pose: Pose) -> String {
    // Adding zero turns -0 into 0.
    let x_axis = pose.rotation() + 0.0;
    let y_axis = x_axis.perp() + 0.0;
    let shift = pose.position;

    format!("{} {} 0 {} {} 0 0 0 1 {} {} 0", x_axis.x, x_axis.y, y_axis.x, y_axis.y, shift.x, shift.y)
}

/// Escapes an attribute's value, but leaves tabs and line breaks bare. lib3mf keeps bare ones, and refuses a file that
/// holds a numbered character such as `&#10;`.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();

    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&apos;"),
            other => escaped.push(allowed_in_xml(other)),
        }
    }

    escaped
}
