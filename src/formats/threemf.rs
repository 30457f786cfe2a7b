//! Writes 3MF (core specification 1.4): one object a part, one build item a copy.

use crate::geometry::Mesh;
use crate::job::{Job, Part, PartId, Plate};
use quick_xml::escape::escape;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::io::{self, Seek, Write};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"#;

/// Cura and PrusaSlicer look for the model under this very name, in lower case.
const MODEL_PATH: &str = "3D/3dmodel.model";

pub fn write_plate(job: &Job, plate: &Plate, sink: &mut (impl Write + Seek)) -> io::Result<()> {
    let relationships = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/{MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"#
    );
    let model = model_xml(job, plate)?;
    let options =
        SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).compression_level(Some(2));
    let mut package = ZipWriter::new(sink);
    for (path, content) in [
        ("[Content_Types].xml", CONTENT_TYPES.as_bytes()),
        ("_rels/.rels", relationships.as_bytes()),
        (MODEL_PATH, &model),
    ] {
        package.start_file(path, options.large_file(content.len() >= u32::MAX as usize))?;
        package.write_all(content)?;
    }
    package.finish()?;
    Ok(())
}

fn object_id(part: PartId) -> u32 {
    part.0 + 1
}

fn model_xml(job: &Job, plate: &Plate) -> io::Result<Vec<u8>> {
    let mut xml = Vec::new();
    writeln!(xml, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        xml,
        r#"<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">"#
    )?;
    writeln!(xml, r#"<metadata name="Application">vatnest {}</metadata>"#, env!("CARGO_PKG_VERSION"))?;
    writeln!(xml, "<resources>")?;
    let used: BTreeSet<PartId> = plate.placements.iter().map(|placement| placement.copy.part).collect();
    let objects: io::Result<Vec<Vec<u8>>> = used.into_par_iter().map(|id| object_xml(job.part(id))).collect();
    objects?.into_iter().for_each(|object| xml.extend(object));
    writeln!(xml, "</resources>\n<build>")?;
    for placement in &plate.placements {
        // 3MF multiplies row vectors: its rows are the images of the axes, then the shift. Adding 0 clears a -0.
        let (turn, at) = (placement.pose.turn() + 0.0, placement.pose.position);
        let transform = format!("{} {} 0 {} {} 0 0 0 1 {} {} 0", turn.x, turn.y, 0.0 - turn.y, turn.x, at.x, at.y);
        writeln!(xml, r#"<item objectid="{}" transform="{transform}"/>"#, object_id(placement.copy.part))?;
    }
    writeln!(xml, "</build>\n</model>")?;
    Ok(xml)
}

/// The mesh is written centred and standing, so that a reader's 32-bit numbers lose nothing to a far-off origin.
fn object_xml(part: &Part) -> io::Result<Vec<u8>> {
    let Mesh { vertices, triangles } = part.model.standing_mesh();
    let mut xml = Vec::new();
    writeln!(xml, r#"<object id="{}" type="model" name="{}">"#, object_id(part.id), attribute(&part.name))?;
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

/// A parser turns bare line breaks and tabs in an attribute into spaces, and refuses other control characters.
fn attribute(text: &str) -> String {
    let allowed = |c: char| {
        if c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c }
    };
    let text: String = text.chars().map(allowed).collect();
    escape(text).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::primitives::{extrude, rectangle};
    use crate::testing::{job_of, part_from, place};
    use glam::dvec2;

    #[test]
    fn copies_share_an_object_and_turn_by_row_vectors() {
        let mut job = job_of(100.0, 100.0, []);
        job.add_parts([part_from("<b>&\"\n\u{1}歯", extrude(&rectangle(4.0, 2.0), 1.0), 2)]);
        place(&mut job, 0, dvec2(10.0, 20.0), 90.0, false);
        place(&mut job, 0, dvec2(50.5, 20.0), 0.0, false);
        let mut bytes = io::Cursor::new(Vec::new());
        write_plate(&job, &job.layout.plates[0], &mut bytes).unwrap();
        let mut package = zip::ZipArchive::new(bytes).unwrap();
        let xml = io::read_to_string(package.by_name(MODEL_PATH).unwrap()).unwrap();
        assert_eq!(
            [xml.matches("<object ").count(), xml.matches("<item ").count(), xml.matches("<vertex ").count()],
            [1, 2, 8]
        );
        assert!(xml.contains(r#"transform="0 1 0 -1 0 0 0 0 1 10 20 0""#), "{xml}");
        assert!(xml.contains("name=\"&lt;b&gt;&amp;&quot;&#10;\u{fffd}歯\""), "{xml}");
    }
}
