//! DXF: the lines of model space with its blocks expanded, and the pieces of AAMA and ASTM garment files.
//! The `dxf` crate refuses a whole file for one odd value in a part of it that has nothing to do with outlines.

mod curves;
mod tags;

use super::{Budget, MAX_NESTING, Sketch, Sketches, Stroke};
use crate::formats::text::{self, excerpt};
use crate::job::{MAX_COPIES, Unit};
use glam::{DAffine3, DMat3, DVec3};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use tags::{BINARY_MARK, Entity};

/// Entities that may hold a shape that is not read.
const UNREAD: [&str; 6] = ["HATCH", "REGION", "3DSOLID", "3DFACE", "MESH", "MLINE"];

pub fn is_one(start: &[u8], content: &str) -> bool {
    let mut lines = text::lines(content).map(str::trim).skip_while(|line| line.is_empty());
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    start.starts_with(BINARY_MARK) || pairs.find(|pair| pair.0 != "999") == Some(("0", "SECTION"))
}

pub fn read(bytes: &[u8], given_unit: Option<Unit>) -> Result<Sketches, String> {
    let content = text::decode_leniently(if bytes.starts_with(BINARY_MARK) { &[] } else { bytes });
    let tags =
        bytes.strip_prefix(BINARY_MARK).map_or_else(|| tags::of_text(&content), |rest| Ok(tags::of_binary(rest)))?;
    let all = tags::entities(&tags);
    let section = |name: &str| {
        let start = all.iter().position(|it| it.kind() == "SECTION" && it.text(2) == Some(name))?;
        Some(&all[start..start + all[start..].iter().position(|it| it.kind() == "ENDSEC")?])
    };
    let entities = section("ENTITIES").ok_or("it is cut short, or has no ENTITIES section")?;
    let blocks = section("BLOCKS").unwrap_or_default().split(|it| it.kind() == "ENDBLK").filter_map(|run| {
        let block = &run[run.iter().position(|it| it.kind() == "BLOCK")?..];
        Some((block[0].text(2)?.to_uppercase(), block))
    });
    let is_hidden = |layer: &&Entity| layer.kind() == "LAYER" && (layer.has_flag(1) || layer.number(62, 7.0) < 0.0);
    let layers = || section("TABLES").unwrap_or_default().iter();
    let mut hidden: FxHashSet<String> =
        layers().filter(is_hidden).filter_map(|it| Some(it.text(2)?.to_uppercase())).collect();
    hidden.insert("DEFPOINTS".into());
    if ["PLATFORM", "KEEP_OUTS", "PARTS"].iter().all(|own| layers().any(|layer| layer.text(2) == Some(own))) {
        hidden.extend(["PLATFORM", "KEEP_OUTS", "ZONES"].map(String::from));
    }

    let mut reader = Reader {
        blocks: blocks.collect(),
        hidden,
        is_garment: false,
        budget: Budget::default(),
        unread: BTreeSet::new(),
    };
    reader.is_garment = reader.blocks.values().any(|block| field(block, "PIECE NAME").is_some());
    let unit = given_unit.map_or_else(|| stated_unit(section("HEADER").unwrap_or_default(), entities), Ok)?;
    let to_mm = DAffine3::from_scale(DVec3::splat(unit.millimetres()));
    let mut sketches = Vec::new();
    for run in if reader.is_garment { entities.chunks(1) } else { entities.chunks(entities.len()) } {
        let mut sketch = Sketch::default();
        reader.draw(run, to_mm, "0", 0, &mut sketch)?;
        sketches.extend(Some(sketch).filter(|sketch| !sketch.strokes.is_empty()));
    }
    let warnings = reader.unread.into_iter().map(|what| format!("{what} left out")).collect();
    Ok(Sketches { sketches, unit, guessed_dpi: None, warnings })
}

/// The value of a text such as "Piece Name: collar".
fn field<'a>(entities: &[Entity<'a>], name: &str) -> Option<&'a str> {
    let mut texts = entities.iter().filter(|it| it.kind() == "TEXT").filter_map(|it| it.text(1)?.split_once(':'));
    texts.find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
}

fn stated_unit(header: &[Entity], entities: &[Entity]) -> Result<Unit, String> {
    let variables = header.first().map_or(&[][..], |section| section.0);
    let stated = variables.windows(2).find(|pair| pair[0].0 == 9 && pair[0].1.trim() == "$INSUNITS");
    Ok(
        match (field(entities, "UNITS").map(str::to_uppercase).as_deref(), stated.map_or("0", |pair| pair[1].1.trim()))
        {
            (Some("METRIC"), _) => Unit::Millimetre,
            (Some("ENGLISH"), _) | (_, "1") => Unit::Inch,
            (_, "0" | "4") => Unit::Millimetre,
            (_, "2") => Unit::Foot,
            (_, "5") => Unit::Centimetre,
            (_, "6") => Unit::Metre,
            (_, "13") => Unit::Micrometre,
            (_, other) => {
                return Err(format!(
                    "its unit, $INSUNITS {}, is none that parts are drawn in: give --units",
                    excerpt(other)
                ));
            }
        },
    )
}

struct Reader<'a> {
    /// By name in capitals, each from its BLOCK on.
    blocks: FxHashMap<String, &'a [Entity<'a>]>,
    /// Layers, in capitals.
    hidden: FxHashSet<String>,
    is_garment: bool,
    budget: Budget,
    unread: BTreeSet<String>,
}

impl Reader<'_> {
    /// Entities on layer 0 take the `inherited` one.
    fn draw(
        &mut self,
        entities: &[Entity],
        place: DAffine3,
        inherited: &str,
        depth: usize,
        sketch: &mut Sketch,
    ) -> Result<(), String> {
        let scale = place.matrix3.x_axis.length().max(place.matrix3.y_axis.length());
        for run in entities.chunk_by(|_, next| next.kind() == "VERTEX") {
            let (entity, vertices) = (run[0], &run[1..]);
            let layer = entity.text(8).filter(|&own| own != "0").unwrap_or(inherited).to_uppercase();
            self.budget.spend(&[])?;
            if self.hidden.contains(&layer) || entity.number(67, 0.0) != 0.0 || entity.number(60, 0.0) != 0.0 {
                continue;
            } else if entity.kind() == "INSERT" {
                self.insert(entity, place, &layer, depth, sketch)?;
            } else if let Some((points, is_closed)) = curves::flatten(entity, vertices, scale) {
                let points: Vec<_> = points.into_iter().map(|point| place.transform_point3(point).truncate()).collect();
                self.budget.spend(&points)?;
                // ASTM D6673: 1 is the boundary and 11 a cut-out; 7 the grain line; 8 and 14 are lines to draw.
                let is_mark = match (self.is_garment, layer.as_str()) {
                    (true, "1" | "11") => false,
                    (true, "7" | "8" | "14") | (false, "MARKS") => true,
                    (true, _) => continue,
                    (false, _) => false,
                };
                if let (true, "7", [from, .., to]) = (self.is_garment, layer.as_str(), &points[..]) {
                    sketch.grain = Some((*to - *from).to_angle().to_degrees().rem_euclid(180.0));
                }
                sketch.strokes.push(Stroke { points, is_closed, is_mark, name: None });
            } else if UNREAD.contains(&entity.kind()) || ["SPLINE", "POLYLINE"].contains(&entity.kind()) {
                self.unread.insert(format!("a {} is not read, and is", entity.kind()));
            }
        }
        Ok(())
    }

    fn insert(
        &mut self,
        entity: Entity,
        place: DAffine3,
        layer: &str,
        depth: usize,
        sketch: &mut Sketch,
    ) -> Result<(), String> {
        let name = entity.text(2).unwrap_or_default();
        let Some(&block) = self.blocks.get(&name.to_uppercase()) else {
            self.unread.insert(format!("the block {} is not in the file, and is", excerpt(name)));
            return Ok(());
        };
        if depth == MAX_NESTING {
            return Err(format!(
                "the block {} holds itself, or is nested past the limit of {MAX_NESTING} levels",
                excerpt(name)
            ));
        } else if self.is_garment {
            sketch.name = field(block, "PIECE NAME").map(str::to_owned);
            // Two numbers are the right and the left pieces, of which this is the first.
            let quantity = field(block, "QUANTITY").and_then(|both| both.split(',').next()?.trim().parse().ok());
            sketch.quantity = quantity.filter(|quantity| (1..=MAX_COPIES).contains(quantity));
        }
        let frame = DAffine3::from_mat3(curves::object_frame(entity))
            * DAffine3::from_mat3_translation(
                DMat3::from_rotation_z(entity.number(50, 0.0).to_radians()),
                entity.point(10),
            );
        let from_block = DAffine3::from_scale(DVec3::from_array([41, 42, 43].map(|code| entity.number(code, 1.0))))
            * DAffine3::from_translation(-block[0].point(10));
        let [columns, rows] = [70, 71].map(|code| (entity.number(code, 1.0) as u32).max(1));
        for (column, row) in
            (0..rows).flat_map(|row| (0..columns).map(move |column| (f64::from(column), f64::from(row))))
        {
            let cell = DAffine3::from_translation(DVec3::new(
                column * entity.number(44, 0.0),
                row * entity.number(45, 0.0),
                0.0,
            ));
            self.draw(block, place * frame * cell * from_block, layer, depth + 1, sketch)?;
        }
        Ok(())
    }
}
