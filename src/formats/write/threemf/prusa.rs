//! The entries that PrusaSlicer keeps beside a model: settings, volumes, support points and drain holes.

use super::attribute::escaped;
use super::object::Object;
use super::print_settings::PrintSettings;
use crate::formats::prusa::{
    DRAIN_HOLES, DRAIN_HOLES_HEADING, HOLE_STICK_OUT, IDLE_SETTINGS, OBJECT_SETTINGS, PRINT_SETTINGS, SUPPORT_POINTS,
    SUPPORT_POINTS_HEADING,
};
use crate::job::Slicing;
use std::io::{self, Write};

/// The path and the content of each entry that has anything to say.
pub fn entries(
    objects: &[Object],
    anchor: Option<&Object>,
    print_settings: Option<&PrintSettings>,
) -> io::Result<Vec<(&'static str, Vec<u8>)>> {
    let mut entries = vec![(OBJECT_SETTINGS, object_list(objects, anchor)?)];

    if let Some(settings) = print_settings {
        entries.push((PRINT_SETTINGS, settings.text.into()));
    }
    if let Some(text) = lines_of_numbers(SUPPORT_POINTS_HEADING, objects, numbers_of_support_points) {
        entries.push((SUPPORT_POINTS, text.into()));
    }
    if let Some(text) = lines_of_numbers(DRAIN_HOLES_HEADING, objects, numbers_of_drain_holes) {
        entries.push((DRAIN_HOLES, text.into()));
    }
    Ok(entries)
}

fn object_list(objects: &[Object], anchor: Option<&Object>) -> io::Result<Vec<u8>> {
    let mut xml = Vec::new();
    writeln!(xml, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(xml, "<config>")?;

    for object in objects.iter().chain(anchor) {
        writeln!(xml, r#"<object id="{}">"#, object.id)?;
        write_setting("object", "name", &object.name, &mut xml)?;

        // PrusaSlicer reads either the first object first, or the anchor.
        let may_be_read_first = object.id == 1 || object.model.is_none();
        for (key, value) in IDLE_SETTINGS {
            if may_be_read_first && object.slicing.settings.iter().all(|own| own.key != key) {
                write_setting("object", key, value, &mut xml)?;
            }
        }
        for setting in &object.slicing.settings {
            write_setting("object", &setting.key, &setting.value, &mut xml)?;
        }

        for run in &object.runs {
            writeln!(xml, r#"<volume firstid="{}" lastid="{}">"#, run.triangles.start, run.triangles.end - 1)?;
            for setting in &run.settings {
                write_setting("volume", &setting.key, &setting.value, &mut xml)?;
            }
            writeln!(xml, "</volume>")?;
        }
        writeln!(xml, "</object>")?;
    }

    writeln!(xml, "</config>")?;
    Ok(xml)
}

fn write_setting(owner: &str, key: &str, value: &str, xml: &mut Vec<u8>) -> io::Result<()> {
    writeln!(xml, r#"<metadata type="{owner}" key="{}" value="{}"/>"#, escaped(key), escaped(value))
}

/// The heading, and a line for each object that has any numbers. There is no text if none has.
fn lines_of_numbers(heading: &str, objects: &[Object], numbers_of: fn(&Slicing) -> Vec<f64>) -> Option<String> {
    let mut lines = String::new();
    for object in objects {
        let words: Vec<String> = numbers_of(&object.slicing).iter().map(|number| format!("{number:.6}")).collect();
        if !words.is_empty() {
            lines += &format!("object_id={}|{}\n", object.id, words.join(" "));
        }
    }
    (!lines.is_empty()).then(|| format!("{heading}\n{lines}"))
}

fn numbers_of_support_points(slicing: &Slicing) -> Vec<f64> {
    let mut numbers = Vec::new();
    for point in &slicing.support_points {
        numbers.extend(point.position.to_array());
        numbers.extend([point.head_radius, point.kind]);
    }
    numbers
}

fn numbers_of_drain_holes(slicing: &Slicing) -> Vec<f64> {
    let mut numbers = Vec::new();
    for hole in &slicing.drain_holes {
        numbers.extend((hole.position - HOLE_STICK_OUT * hole.inward).to_array());
        numbers.extend(hole.inward.to_array());
        numbers.extend([hole.radius, hole.depth + HOLE_STICK_OUT]);
    }
    numbers
}
