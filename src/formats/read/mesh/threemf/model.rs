//! Parses one model part of a 3MF. These elements are read, at these depths, and all others are skipped:
//!
//! ```text
//! 0      1          2       3              4          5
//! model  metadata
//!        resources  object  mesh           vertices   vertex
//!                                          triangles  triangle
//!                           components     component
//!                           metadatagroup  metadata              Cura's settings
//!                           settings       setting               the same, as its older versions write them
//!        build      item
//! ```

use super::xml::{self, Children, Element, XmlError};
use crate::formats::package::plain_name;
use crate::formats::read::diagnostics::AtLine;
use crate::formats::read::mesh::coordinate::{CoordinateError, parse_coordinate, parse_vertex_coordinate};
use crate::formats::read::mesh::limits::{LimitError, check_objects, check_triangles};
use crate::formats::text::Excerpt;
use crate::geometry::Mesh;
use crate::job::{Slicing, Unit};
use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

/// The namespace of the core specification.
pub const CORE: &str = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
const CORE_BEFORE_VERSION_1: &str = "http://schemas.microsoft.com/3dmanufacturing/2013/01";
const PRODUCTION: &str = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
const MATERIALS: &str = "http://schemas.microsoft.com/3dmanufacturing/material/2015/02";
const TRIANGLE_SETS: &str = "http://schemas.microsoft.com/3dmanufacturing/trianglesets/2021/07";

/// A file may require these. Materials and triangle sets are not read, but say nothing about shape.
const SUPPORTED_EXTENSIONS: [&str; 4] = [CORE, PRODUCTION, MATERIALS, TRIANGLE_SETS];

/// A triangle's corners, and then the ways in which PrusaSlicer and Bambu Studio paint it.
const TRIANGLE_ATTRIBUTES: [&str; 10] = [
    "v1",
    "v2",
    "v3",
    "slic3rpe:custom_supports",
    "slic3rpe:custom_seam",
    "slic3rpe:mmu_segmentation",
    "slic3rpe:fuzzy_skin",
    "paint_supports",
    "paint_seam",
    "paint_color",
];

const MAX_OBJECTS_AND_COMPONENTS: usize = 1_000_000;

#[derive(Debug, Default)]
pub struct ModelPart {
    pub unit: Option<Unit>,
    pub objects: FxHashMap<u32, Object>,
    /// The ids of the objects that have triangles of their own, in the order of the file.
    pub ids_of_meshes: Vec<u32>,
    /// The items of its build.
    pub items: Vec<Reference>,
    /// Whether it has beam lattices, which are not read.
    pub has_beams: bool,
    /// Whether any triangle has been painted in a slicer, which is not read either.
    pub is_painted: bool,
    pub is_by_vatnest: bool,
}

#[derive(Debug, Default)]
pub struct Object {
    pub name: Option<String>,
    pub part_number: Option<String>,
    pub kind: Kind,
    /// The triangles stay just as they are listed, since a slicer's settings refer to them by number.
    pub mesh: Mesh,
    /// What PrusaSlicer says of the mesh. It is kept beside the model part, and added later.
    pub slicing: Option<Slicing>,
    pub components: Vec<Reference>,
}

/// What an object is for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
    Model,
    Support,
    /// It only steers Cura, as a support blocker does.
    Modifier,
    /// It has the type "other", and is not to be built.
    Other,
}

/// A build item or a component: an object, and where to put it.
#[derive(Clone, Debug)]
pub struct Reference {
    /// The plain name of the model part that has the object, if that is another one.
    pub path: Option<String>,
    pub id: u32,
    pub transform: DAffine3,
    pub part_number: Option<String>,
    /// Whether a slicer has marked it as not to be printed.
    pub is_unprintable: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum ModelPartError {
    #[error(transparent)]
    AtLine(AtLine<ElementError>),
    /// The last object is checked after the last line.
    #[error(transparent)]
    AtEnd(ElementError),
}

#[derive(Debug, thiserror::Error)]
pub enum ElementError {
    #[error("it is not a 3MF model: its root is {name} in {namespace}")]
    NotAModel { name: Excerpt, namespace: String },
    #[error("the unit {0} is unknown")]
    UnknownUnit(Excerpt),
    #[error("it requires an extension {prefix} that it does not declare")]
    UndeclaredExtension { prefix: Excerpt },
    #[error("it requires the extension {namespace}, which is not supported: export it as a plain mesh")]
    UnsupportedExtension { namespace: String },
    #[error("the object id {0} is not a whole number")]
    InvalidId(Excerpt),
    #[error("two objects have the id {0}")]
    DuplicateId(u32),
    #[error("the vertex index {0} is not a whole number")]
    InvalidVertexIndex(Excerpt),
    #[error("a triangle of object {id} names vertex {vertex}, and there are {vertices}")]
    MissingVertex { id: u32, vertex: u32, vertices: usize },
    #[error("the transform {0} does not have 12 numbers")]
    InvalidTransform(Excerpt),
    #[error("it holds more than the limit of {MAX_OBJECTS_AND_COMPONENTS} objects and components")]
    TooManyObjectsAndComponents,
    #[error(transparent)]
    Coordinate(#[from] CoordinateError),
    #[error(transparent)]
    Limit(#[from] LimitError),
    #[error(transparent)]
    Xml(#[from] XmlError),
}

pub fn read(bytes: &[u8]) -> Result<ModelPart, ModelPartError> {
    let mut reader = Reader::default();
    xml::walk(bytes, |element| reader.read_element(element)).map_err(ModelPartError::AtLine)?;
    reader.end_object().map_err(ModelPartError::AtEnd)?;
    Ok(reader.part)
}

#[derive(Default)]
struct Reader {
    part: ModelPart,
    /// The namespace of the root element. Elements in any other belong to extensions.
    namespace: String,
    /// The object that is being read.
    object: Option<Object>,
    object_id: u32,
    triangles: usize,
    objects_and_components: usize,
}

impl Reader {
    fn read_element(&mut self, element: &Element) -> Result<Children, ElementError> {
        if element.depth == 0 {
            self.read_root(element)?;
            return Ok(Children::Visit);
        }
        if element.namespace != self.namespace {
            self.part.has_beams |= element.name == "beamlattice";
            return Ok(Children::Skip);
        }

        match (element.depth, element.name, &mut self.object) {
            (5, "vertex", Some(object)) => object.mesh.vertices.push(parse_vertex(element)?),
            (5, "triangle", Some(object)) => {
                let Triangle { corners, is_painted } = parse_triangle(element)?;
                object.mesh.triangles.push(corners);
                self.part.is_painted |= is_painted;
                self.triangles += 1;
            }
            (4, "component", Some(object)) => {
                object.components.push(parse_reference(element)?);
                self.objects_and_components += 1;
            }
            (4, "metadata" | "setting", Some(object)) => object.kind = kind_in_cura(element).unwrap_or(object.kind),
            (2, "item", _) => {
                // What lies within an item says nothing of the last object.
                self.end_object()?;
                self.part.items.push(parse_reference(element)?);
            }
            (2, "object", _) => {
                // The walk shows no end tags, so an object ends when the next begins.
                self.end_object()?;
                self.begin_object(element)?;
            }
            (1, "metadata", _) if element.text("name").as_deref() == Some("Application") => {
                self.part.is_by_vatnest = element.raw_content().starts_with("vatnest ");
            }
            (1, "resources" | "build", _)
            | (3, "mesh" | "components" | "metadatagroup" | "settings", _)
            | (4, "vertices" | "triangles", _) => {}
            _ => return Ok(Children::Skip),
        }

        if self.objects_and_components > MAX_OBJECTS_AND_COMPONENTS {
            return Err(ElementError::TooManyObjectsAndComponents);
        }
        check_triangles(self.triangles)?;
        check_objects(self.part.items.len())?;
        Ok(Children::Visit)
    }

    fn read_root(&mut self, root: &Element) -> Result<(), ElementError> {
        if root.name != "model" || ![CORE, CORE_BEFORE_VERSION_1, ""].contains(&root.namespace) {
            return Err(ElementError::NotAModel { name: Excerpt::of(root.name), namespace: root.namespace.to_owned() });
        }
        self.namespace = root.namespace.to_owned();

        let [unit, required_prefixes] = root.raw_values(["unit", "requiredextensions"])?;
        self.part.unit = parse_unit(&unit)?;

        for prefix in required_prefixes.split_whitespace() {
            let namespace = root.namespace_of(prefix);
            if namespace.is_empty() {
                return Err(ElementError::UndeclaredExtension { prefix: Excerpt::of(prefix) });
            }
            if !SUPPORTED_EXTENSIONS.contains(&namespace) {
                return Err(ElementError::UnsupportedExtension { namespace: namespace.to_owned() });
            }
        }
        Ok(())
    }

    fn begin_object(&mut self, element: &Element) -> Result<(), ElementError> {
        let [id, object_type] = element.raw_values(["id", "type"])?;
        let kind = match object_type.as_ref() {
            "support" | "solidsupport" => Kind::Support,
            "other" => Kind::Other,
            _ => Kind::Model,
        };

        self.object_id = parse_id(&id)?;
        self.object = Some(Object {
            name: element.text("name"),
            part_number: element.text("partnumber"),
            kind,
            ..Object::default()
        });
        self.objects_and_components += 1;
        Ok(())
    }

    fn end_object(&mut self) -> Result<(), ElementError> {
        let Some(object) = self.object.take() else { return Ok(()) };
        let id = self.object_id;

        let vertices = object.mesh.vertices.len();
        let corners = object.mesh.triangles.as_flattened();
        if let Some(&vertex) = corners.iter().find(|&&vertex| vertex as usize >= vertices) {
            return Err(ElementError::MissingVertex { id, vertex, vertices });
        }

        if !corners.is_empty() {
            self.part.ids_of_meshes.push(id);
        }
        if self.part.objects.insert(id, object).is_some() {
            return Err(ElementError::DuplicateId(id));
        }
        Ok(())
    }
}

fn parse_unit(text: &str) -> Result<Option<Unit>, ElementError> {
    match text.trim().to_lowercase().as_str() {
        "" => Ok(None),
        "micron" => Ok(Some(Unit::Micrometre)),
        "millimeter" | "millimetre" | "mm" => Ok(Some(Unit::Millimetre)),
        "centimeter" => Ok(Some(Unit::Centimetre)),
        "inch" => Ok(Some(Unit::Inch)),
        "foot" => Ok(Some(Unit::Foot)),
        "meter" => Ok(Some(Unit::Metre)),
        _ => Err(ElementError::UnknownUnit(Excerpt::of(text))),
    }
}

fn parse_id(text: &str) -> Result<u32, ElementError> {
    text.trim().parse().map_err(|_| ElementError::InvalidId(Excerpt::of(text)))
}

fn parse_vertex(element: &Element) -> Result<DVec3, ElementError> {
    let [x, y, z] = element.raw_values(["x", "y", "z"])?;
    Ok(DVec3::new(parse_vertex_coordinate(&x)?, parse_vertex_coordinate(&y)?, parse_vertex_coordinate(&z)?))
}

struct Triangle {
    corners: [u32; 3],
    is_painted: bool,
}

fn parse_triangle(element: &Element) -> Result<Triangle, ElementError> {
    let index = |text: &str| text.trim().parse().map_err(|_| ElementError::InvalidVertexIndex(Excerpt::of(text)));

    let [a, b, c, paints @ ..] = element.raw_values(TRIANGLE_ATTRIBUTES)?;
    let is_painted = paints.iter().any(|paint| !paint.is_empty());
    Ok(Triangle { corners: [index(&a)?, index(&b)?, index(&c)?], is_painted })
}

/// The kind that one of Cura's settings gives to an object, if it gives any.
fn kind_in_cura(setting: &Element) -> Option<Kind> {
    let key = setting.text("name").or_else(|| setting.text("key"))?;
    let kind = match key.trim_start_matches("cura:") {
        "anti_overhang_mesh" | "cutting_mesh" | "infill_mesh" => Kind::Modifier,
        "support_mesh" => Kind::Support,
        _ => return None,
    };
    ["true", "1"].contains(&setting.raw_content().to_lowercase().as_str()).then_some(kind)
}

fn parse_reference(element: &Element) -> Result<Reference, ElementError> {
    let [id, transform, printable] = element.raw_values(["objectid", "transform", "printable"])?;

    Ok(Reference {
        transform: parse_transform(&transform)?,
        id: parse_id(&id)?,
        path: element.text_in(PRODUCTION, "path").map(|path| plain_name(&path)),
        part_number: element.text("partnumber"),
        is_unprintable: ["0", "false"].contains(&printable.trim()),
    })
}

/// The numbers are the images of the x, y and z axes, and then the translation. An empty text is the identity.
fn parse_transform(text: &str) -> Result<DAffine3, ElementError> {
    const NUMBERS: usize = 12;

    // One word more than is wanted is enough to show that there are too many.
    let words = text.split_whitespace().take(NUMBERS + 1);
    let numbers: Vec<f64> = words.map(parse_coordinate).collect::<Result<_, _>>()?;
    match numbers.len() {
        0 => Ok(DAffine3::IDENTITY),
        NUMBERS => Ok(DAffine3::from_cols_slice(&numbers)),
        _ => Err(ElementError::InvalidTransform(Excerpt::of(text))),
    }
}
