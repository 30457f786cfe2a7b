//! Writes 3MF (core specification 1.4): one object for each part and direction, and one build item or one component a copy.

use super::{markup, thumbnail};
use crate::formats::read::mesh::threemf::{CORE, ROOT_RELATIONSHIP};
use crate::geometry::{Mesh, with_solids_parted};
use crate::job::{Job, ModelKey, OrientationIndex, Part, Plate, copies_by_model};
use rayon::prelude::*;

use std::io::{self, Seek, Write};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
<Default Extension="png" ContentType="image/png"/>
</Types>
"#;

/// Cura and PrusaSlicer look for the model under this very name, in lower case.
const MODEL_PATH: &str = "3D/3dmodel.model";
const THUMBNAIL_PATH: &str = "Metadata/thumbnail.png";

/// Only the components of one object must keep their places in a slicer: `as_one` makes the plate such an object.
pub fn write(job: &Job, plate: &Plate, as_one: bool, sink: &mut (impl Write + Seek)) -> io::Result<()> {
    let relationships = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/{MODEL_PATH}" Type="{ROOT_RELATIONSHIP}"/>
<Relationship Id="thumbnail" Target="/{THUMBNAIL_PATH}" Type="http://schemas.openxmlformats.org/package/2006/relationships/metadata/thumbnail"/>
</Relationships>
"#
    );
    let (model, picture) = rayon::join(|| model_xml(job, plate, as_one), || thumbnail::png(job, plate));
    let options =
        SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).compression_level(Some(2));
    let mut package = ZipWriter::new(sink);
    for (path, content) in [
        ("[Content_Types].xml", CONTENT_TYPES.as_bytes()),
        ("_rels/.rels", relationships.as_bytes()),
        (MODEL_PATH, &model?),
        (THUMBNAIL_PATH, &picture?),
    ] {
        package.start_file(path, options.large_file(content.len() >= u32::MAX as usize))?;
        package.write_all(content)?;
    }
    package.finish()?;
    Ok(())
}

fn model_xml(job: &Job, plate: &Plate, as_one: bool) -> io::Result<Vec<u8>> {
    let mut xml = Vec::new();
    writeln!(xml, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(xml, r#"<model unit="millimeter" xml:lang="en-US" xmlns="{CORE}">"#)?;
    writeln!(xml, r#"<metadata name="Application">vatnest {}</metadata>"#, env!("CARGO_PKG_VERSION"))?;
    writeln!(xml, "<resources>")?;
    // An object's id is its place in this list, from 1.
    let used: Vec<ModelKey> = copies_by_model(&plate.placements).into_keys().collect();
    let object = |(index, &ModelKey { part, orientation }): (usize, &ModelKey)| {
        object_xml(index + 1, job.part(part), orientation)
    };
    let objects: io::Result<Vec<Vec<u8>>> = used.par_iter().enumerate().map(object).collect();
    objects?.into_iter().for_each(|object| xml.extend(object));
    if as_one {
        let id = used.len() + 1;
        writeln!(xml, "<object id=\"{id}\" type=\"model\" name=\"plate\">\n<components>")?;
        write_copies(plate, &used, "component", &mut xml)?;
        writeln!(xml, "</components>\n</object>\n</resources>\n<build>\n<item objectid=\"{id}\"/>")?;
    } else {
        writeln!(xml, "</resources>\n<build>")?;
        write_copies(plate, &used, "item", &mut xml)?;
    }
    writeln!(xml, "</build>\n</model>")?;
    Ok(xml)
}

fn write_copies(plate: &Plate, used: &[ModelKey], element: &str, xml: &mut Vec<u8>) -> io::Result<()> {
    for placement in &plate.placements {
        // 3MF multiplies row vectors: its rows are the images of the axes, then the shift. Adding 0 clears a -0.
        let (turn, at) = (placement.pose.rotation() + 0.0, placement.pose.position);
        let transform = format!("{} {} 0 {} {} 0 0 0 1 {} {} 0", turn.x, turn.y, 0.0 - turn.y, turn.x, at.x, at.y);
        writeln!(
            xml,
            r#"<{element} objectid="{}" transform="{transform}"/>"#,
            used.partition_point(|&key| key <= placement.model_key())
        )?;
    }
    Ok(())
}

/// The mesh is written centred and standing, so that a reader's 32-bit numbers lose nothing to a far-off origin.
fn object_xml(id: usize, part: &Part, orientation: OrientationIndex) -> io::Result<Vec<u8>> {
    let Mesh { vertices, triangles } = with_solids_parted(part.model_in(orientation).standing_mesh());
    let mut xml = Vec::new();
    writeln!(xml, r#"<object id="{}" type="model" name="{}">"#, id, markup::text_without_numbers(&part.name))?;
    writeln!(xml, "<mesh>\n<vertices>")?;
    for vertex in vertices.iter().map(|vertex| vertex.as_vec3()) {
        writeln!(xml, r#"<vertex x="{}" y="{}" z="{}"/>"#, vertex.x, vertex.y, vertex.z)?;
    }
    writeln!(xml, "</vertices>\n<triangles>")?;
    for [a, b, c] in triangles {
        writeln!(xml, r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)?;
    }
    writeln!(xml, "</triangles>\n</mesh>\n</object>")?;
    Ok(xml)
}
