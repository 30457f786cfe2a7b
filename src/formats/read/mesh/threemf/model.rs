//! One model part of a 3MF: its objects, and its build.

use super::xml::{Element, walk};
use crate::formats::package::plain_name;
use crate::formats::read::mesh::{coordinate, within_limits};
use crate::formats::text::excerpt;
use crate::geometry::Mesh;
use crate::job::Unit;
use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

pub const CORE: &str = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
const BEFORE_VERSION_1: &str = "http://schemas.microsoft.com/3dmanufacturing/2013/01";
const PRODUCTION: &str = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
/// Extensions that say nothing about shape, which a file may therefore require.
const HARMLESS: [&str; 2] = [
    "http://schemas.microsoft.com/3dmanufacturing/material/2015/02",
    "http://schemas.microsoft.com/3dmanufacturing/trianglesets/2021/07",
];
const MAX_REFERENCES: usize = 1_000_000;

#[derive(Debug, Default)]
pub struct Model {
    pub unit: Option<Unit>,
    pub objects: FxHashMap<u32, Object>,
    pub items: Vec<Reference>,
    pub has_beams: bool,
}

#[derive(Debug, Default)]
pub struct Object {
    pub name: Option<String>,
    /// Of the type "other", which is not to be built.
    pub is_idle: bool,
    /// As listed: a slicer's settings count its triangles.
    pub mesh: Mesh,
    pub components: Vec<Reference>,
}

/// A build item or a component.
#[derive(Clone, Debug)]
pub struct Reference {
    /// The plain name of another model part.
    pub path: Option<String>,
    pub id: u32,
    pub transform: DAffine3,
    /// A slicer's mark.
    pub is_unprintable: bool,
}

#[derive(Default)]
struct Reader {
    model: Model,
    /// The object being read.
    open: Option<(u32, Object)>,
    /// The root's.
    namespace: String,
    triangles: usize,
    references: usize,
}

pub fn read(xml: &[u8]) -> Result<Model, String> {
    let mut reader = Reader::default();
    walk(xml, |element| reader.take(element))?;
    reader.close_object()?;
    Ok(reader.model)
}

fn number(text: &str, what: &str) -> Result<u32, String> {
    text.trim().parse().map_err(|_| format!("{what} {} is not a whole number", excerpt(text)))
}

impl Reader {
    fn take(&mut self, element: &Element) -> Result<bool, String> {
        if element.depth == 0 {
            return self.take_root(element).map(|()| true);
        } else if element.namespace != self.namespace {
            self.model.has_beams |= element.name == "beamlattice";
            return Ok(false);
        }
        match (element.depth, element.name, &mut self.open) {
            (5, "vertex", Some((_, object))) => {
                let [x, y, z] = element.values(["x", "y", "z"])?;
                object.mesh.vertices.push(DVec3::new(coordinate(&x)?, coordinate(&y)?, coordinate(&z)?));
            }
            (5, "triangle", Some((_, object))) => {
                let [a, b, c] = element.values(["v1", "v2", "v3"])?.map(|index| number(&index, "the vertex index"));
                object.mesh.triangles.push([a?, b?, c?]);
                self.triangles += 1;
            }
            (4, "component", Some((_, object))) => {
                object.components.push(reference(element)?);
                self.references += 1;
            }
            (2, "item", _) => self.model.items.push(reference(element)?),
            (2, "object", _) => {
                self.close_object()?;
                let [id, kind] = element.values(["id", "type"])?;
                let object = Object { name: element.text("", "name"), is_idle: kind == "other", ..Object::default() };
                self.open = Some((number(&id, "the object id")?, object));
                self.references += 1;
            }
            (1, "resources" | "build", _) | (3, "mesh" | "components", _) | (4, "vertices" | "triangles", _) => {}
            _ => return Ok(false),
        }
        if self.references > MAX_REFERENCES {
            return Err(format!("it holds more than the limit of {MAX_REFERENCES} objects and components"));
        }
        within_limits(self.triangles, self.model.items.len()).map(|()| true)
    }

    fn take_root(&mut self, root: &Element) -> Result<(), String> {
        if root.name != "model" || ![CORE, BEFORE_VERSION_1, ""].contains(&root.namespace) {
            return Err(format!("it is not a 3MF model: its root is {} in {}", excerpt(root.name), root.namespace));
        }
        self.namespace = root.namespace.to_owned();
        let [unit, required] = root.values(["unit", "requiredextensions"])?;
        self.model.unit = match unit.trim().to_lowercase().as_str() {
            "" => None,
            "micron" => Some(Unit::Micrometre),
            "millimeter" | "millimetre" | "mm" => Some(Unit::Millimetre),
            "centimeter" => Some(Unit::Centimetre),
            "inch" => Some(Unit::Inch),
            "foot" => Some(Unit::Foot),
            "meter" => Some(Unit::Metre),
            _ => return Err(format!("the unit {} is unknown", excerpt(&unit))),
        };
        for prefix in required.split_whitespace() {
            match root.namespace_of(prefix) {
                known if known == PRODUCTION || known == CORE || HARMLESS.contains(&known) => {}
                "" => return Err(format!("it requires an extension {} that it does not declare", excerpt(prefix))),
                other => {
                    return Err(format!(
                        "it requires the extension {other}, which is not supported: export it as a plain mesh"
                    ));
                }
            }
        }
        Ok(())
    }

    fn close_object(&mut self) -> Result<(), String> {
        let Some((id, object)) = self.open.take() else { return Ok(()) };
        let Mesh { vertices, triangles } = &object.mesh;
        if let Some(index) = triangles.as_flattened().iter().find(|&&index| index as usize >= vertices.len()) {
            return Err(format!("a triangle of object {id} names vertex {index}, and there are {}", vertices.len()));
        }
        self.model.objects.insert(id, object).map_or(Ok(()), |_| Err(format!("two objects have the id {id}")))
    }
}

fn reference(element: &Element) -> Result<Reference, String> {
    let [id, transform, printable] = element.values(["objectid", "transform", "printable"])?;
    // Row vectors: the first three numbers are the image of the x axis.
    let numbers: Vec<f64> = transform.split_whitespace().take(13).map(coordinate).collect::<Result<_, _>>()?;
    let transform = match numbers.len() {
        0 => DAffine3::IDENTITY,
        12 => DAffine3::from_cols_slice(&numbers),
        _ => return Err(format!("the transform {} does not have 12 numbers", excerpt(&transform))),
    };
    let path = element.text(PRODUCTION, "path").map(|path| plain_name(&path));
    Ok(Reference { path, id: number(&id, "the object id")?, transform, is_unprintable: printable == "0" })
}
