//! The XML of a model: its objects, and its build.

use super::attribute::escaped;
use super::object::{Copies, Object};
use crate::formats::read::mesh::threemf::CORE;
use crate::geometry::Pose;
use crate::job::{Placement, Plate};
use glam::DVec3;
use rayon::prelude::*;
use std::io::{self, Write};

const PRUSA_NAMESPACE: &str = "http://schemas.slic3r.org/3mf/2017/06";

pub fn of_plate(objects: &[Object], plate: &Plate, copies: Copies) -> io::Result<Vec<u8>> {
    let mut xml = opening()?;
    let meshes = objects.par_iter().map(|object| object_xml(object, copies));
    for mesh in meshes.collect::<io::Result<Vec<_>>>()? {
        xml.extend(mesh);
    }

    match copies {
        Copies::AsItems => {
            writeln!(xml, "</resources>\n<build>")?;
            for placed in &plate.placements {
                let object = object_of(placed, objects);
                let part_number = part_number_attribute(object.part_numbers.of_item.as_deref());
                writeln!(xml, "<item {}{part_number}/>", reference_to(object, placed.pose))?;
            }
        }
        Copies::AsComponents => {
            let id = objects.len() + 1;
            writeln!(xml, r#"<object id="{id}" type="model" name="plate">"#)?;
            writeln!(xml, "<components>")?;
            for placed in &plate.placements {
                writeln!(xml, "<component {}/>", reference_to(object_of(placed, objects), placed.pose))?;
            }
            writeln!(xml, "</components>\n</object>")?;

            writeln!(xml, "</resources>\n<build>")?;
            writeln!(xml, r#"<item objectid="{id}"/>"#)?;
        }
    }

    writeln!(xml, "</build>\n</model>")?;
    Ok(xml)
}

/// A model of nothing but the anchor, which is not to be printed.
pub fn of_anchor(anchor: &Object) -> io::Result<Vec<u8>> {
    let mut xml = opening()?;
    xml.extend(object_xml(anchor, Copies::AsItems)?);

    writeln!(xml, "</resources>\n<build>")?;
    writeln!(xml, r#"<item objectid="{}" printable="0"/>"#, anchor.id)?;
    writeln!(xml, "</build>\n</model>")?;
    Ok(xml)
}

fn opening() -> io::Result<Vec<u8>> {
    let mut xml = Vec::new();
    writeln!(xml, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(xml, r#"<model unit="millimeter" xml:lang="en-US" xmlns="{CORE}" xmlns:slic3rpe="{PRUSA_NAMESPACE}">"#)?;
    writeln!(xml, r#"<metadata name="Application">vatnest {}</metadata>"#, env!("CARGO_PKG_VERSION"))?;

    // Without this, PrusaSlicer makes an object of each copy, and each must be supported by itself.
    writeln!(xml, r#"<metadata name="slic3rpe:Version3mf">1</metadata>"#)?;
    writeln!(xml, "<resources>")?;
    Ok(xml)
}

fn object_xml(object: &Object, copies: Copies) -> io::Result<Vec<u8>> {
    // A component has no part number, so the object stands in for it.
    let numbers = &object.part_numbers;
    let of_component = numbers.of_item.as_deref().filter(|_| copies == Copies::AsComponents);
    let part_number = part_number_attribute(numbers.of_object.as_deref().or(of_component));

    let mut xml = Vec::new();
    writeln!(xml, r#"<object id="{}" type="model" name="{}"{part_number}>"#, object.id, escaped(&object.name))?;
    writeln!(xml, "<mesh>\n<vertices>")?;
    for vertex in object.mesh.vertices.iter().map(|vertex| vertex.as_vec3()) {
        writeln!(xml, r#"<vertex x="{}" y="{}" z="{}"/>"#, vertex.x, vertex.y, vertex.z)?;
    }
    writeln!(xml, "</vertices>\n<triangles>")?;
    for [a, b, c] in &object.mesh.triangles {
        writeln!(xml, r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)?;
    }
    writeln!(xml, "</triangles>\n</mesh>\n</object>")?;
    Ok(xml)
}

fn part_number_attribute(number: Option<&str>) -> String {
    number.map(|number| format!(r#" partnumber="{}""#, escaped(number))).unwrap_or_default()
}

fn object_of<'a>(placed: &Placement, objects: &'a [Object]) -> &'a Object {
    &objects[objects.partition_point(|object| object.model < Some(placed.model_key()))]
}

/// The attributes of an item or a component. 3MF multiplies row vectors, so a transform lists the images of the three
/// axes, and then the shift.
fn reference_to(object: &Object, pose: Pose) -> String {
    // Adding zero turns -0 into 0.
    let x_axis = pose.rotation() + 0.0;
    let y_axis = x_axis.perp() + 0.0;
    let DVec3 { x, y, z } = pose.mapping()(object.origin.truncate()).extend(object.origin.z);

    let transform = format!("{} {} 0 {} {} 0 0 0 1 {x} {y} {z}", x_axis.x, x_axis.y, y_axis.x, y_axis.y);
    format!(r#"objectid="{}" transform="{transform}""#, object.id)
}
