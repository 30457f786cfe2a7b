//! A mesh file or a drawing, made ready for use: in mm, mended, and with a name for each object.
//!
//! From here on, nothing needs to know which format a file had.

use super::build::{BuildWarning, Cluster, clusters_of, each_alone, sunk_warning};
use super::drawing::{self, DrawingError, DrawingFormat, DrawingWarning};
use super::mesh::{self, MeshError, MeshFile, MeshObject, MeshWarning, Role};
use super::object::Object;
use super::sizing::Sizing;
use super::slicer_file::{IsSlicerFile, refuse_slicer_file};
use super::start::FileStart;
use crate::formats::package::is_archive;
use crate::geometry::{Mesh, specks_among};
use crate::job::{Stamp, Unit};
use crate::words::{Names, listed};
use glam::{DAffine3, DVec3};
use rayon::prelude::*;
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub struct Source {
    /// The file's absolute path.
    pub path: PathBuf,
    pub stamp: Stamp,
    /// What the operator has said of its scale.
    pub sizing: Sizing,
    /// The unit in which it was read.
    pub unit: Unit,
    /// The pixels to the inch that were assumed, if it is an SVG that does not settle its scale.
    pub guessed_dpi: Option<f64>,
    /// Whether its format places the objects on a platform.
    pub has_layout: bool,
    /// There is at least one object.
    pub objects: Vec<Object>,
    /// Which of the objects must stay together. Each is in one cluster.
    pub clusters: Vec<Cluster>,
    /// Further objects, which are specks or marked as not to be printed. They become parts only if asked for by name.
    pub switched_off: Vec<Object>,
    /// The warnings about the file as a whole. Each object has its own as well.
    pub warnings: Vec<SourceWarning>,
}

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error(transparent)]
    SlicerFile(#[from] IsSlicerFile),
    #[error(transparent)]
    Mesh(#[from] MeshError),
    #[error(transparent)]
    Drawing(#[from] DrawingError),
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum SourceWarning {
    #[error("its object {name} has no triangles, and was left out")]
    EmptyObject { name: String },
    #[error("left out, as too small to print and touching nothing: {}", listed(names))]
    Specks { names: Vec<String> },
    #[error(transparent)]
    Mesh(MeshWarning),
    #[error(transparent)]
    Drawing(DrawingWarning),
    #[error(transparent)]
    Build(BuildWarning),
}

/// The stamp by which a change to a file's content is noticed later.
pub fn stamp_of(bytes: &[u8]) -> Stamp {
    Stamp { bytes: bytes.len() as u64, crc32: crc32fast::hash(bytes) }
}

impl Source {
    /// Reads a file from its bytes. The path only names it.
    pub fn of(path: &Path, bytes: &[u8], sizing: Sizing) -> Result<Self, SourceError> {
        let start = FileStart::of(bytes);
        refuse_slicer_file(path, &start)?;

        // The header of a binary STL may hold anything, even the start of a drawing.
        match DrawingFormat::of(&start) {
            Some(format) if !mesh::has_binary_stl_size(&start) => {
                let mut source = Self::without_objects(path, bytes, sizing);
                source.read_drawing(bytes, format)?;
                Ok(source)
            }
            _ => Ok(Self::of_meshes(path, bytes, mesh::read(bytes)?, sizing)),
        }
    }

    /// Takes the meshes that have been made of a file's bytes, by a reader or by another program.
    pub fn of_meshes(path: &Path, bytes: &[u8], file: MeshFile, sizing: Sizing) -> Self {
        let mut source = Self::without_objects(path, bytes, sizing);
        // Of the mesh formats only 3MF is an archive, and only it places its objects on a platform.
        source.has_layout = is_archive(bytes);
        source.take_meshes(file);
        source
    }

    fn without_objects(path: &Path, bytes: &[u8], sizing: Sizing) -> Self {
        Self {
            path: std::path::absolute(path).unwrap_or_else(|_| path.to_owned()),
            stamp: stamp_of(bytes),
            sizing,
            unit: Unit::default(),
            guessed_dpi: None,
            has_layout: false,
            objects: Vec::new(),
            clusters: Vec::new(),
            switched_off: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// The file's name without its extension.
    pub fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn read_drawing(&mut self, bytes: &[u8], format: DrawingFormat) -> Result<(), DrawingError> {
        let drawing = drawing::read(bytes, format, self.sizing)?;
        self.unit = drawing.unit;
        self.guessed_dpi = drawing.guessed_dpi;
        self.warnings = drawing.warnings.into_iter().map(SourceWarning::Drawing).collect();

        let names = unique_names(drawing.stencils.iter().map(|stencil| stencil.name.as_deref()));
        let named = names.into_par_iter().zip(drawing.stencils);
        self.objects = named.map(|(name, stencil)| Object::of_stencil(name, stencil)).collect();
        self.clusters = each_alone(&self.objects);
        Ok(())
    }

    fn take_meshes(&mut self, file: MeshFile) {
        self.unit = self.sizing.unit.or(file.unit).unwrap_or_default();
        self.warnings = file.warnings.into_iter().map(SourceWarning::Mesh).collect();

        let names = unique_names(file.objects.iter().map(|object| object.name.as_deref()));
        let mut named = Vec::new();
        for (name, object) in names.into_iter().zip(file.objects) {
            if object.has_role(Role::NoPart) {
                continue;
            }
            if object.mesh.triangles.is_empty() {
                self.warnings.push(SourceWarning::EmptyObject { name });
            } else {
                named.push((name, object));
            }
        }

        let unit = self.unit;
        let mended = named.into_par_iter().map(|(name, object)| mended_in_mm(name, object, unit));
        let is_switched_off = |object: &Object| object.item.as_ref().is_some_and(|item| item.role == Role::SwitchedOff);
        (self.switched_off, self.objects) = mended.partition(is_switched_off);

        if !self.switched_off.is_empty() {
            let names = self.switched_off.iter().map(|object| object.name.clone()).collect();
            self.warnings.push(SourceWarning::Build(BuildWarning::SwitchedOff { names }));
        }
        self.switch_off_specks();

        if file.may_be_patches
            && let Some(solid) = solid_of_patches(&self.objects)
        {
            self.objects = vec![solid];
        }
        self.clusters = clusters_of(&self.objects);
        self.warnings.extend(sunk_warning(&self.objects).map(SourceWarning::Build));
    }

    fn switch_off_specks(&mut self) {
        let meshes: Vec<&Mesh> = self.objects.iter().map(|object| &*object.mesh).collect();
        let verdicts = specks_among(&meshes);

        let mut names = Vec::new();
        for (object, is_speck) in std::mem::take(&mut self.objects).into_iter().zip(verdicts) {
            let is_known_part = object.item.as_ref().is_some_and(|item| item.role == Role::WholePart);
            if is_speck && !is_known_part {
                names.push(object.name.clone());
                self.switched_off.push(object);
            } else {
                self.objects.push(object);
            }
        }
        if !names.is_empty() {
            self.warnings.push(SourceWarning::Specks { names });
        }
    }
}

/// Gives an object without a name its number, counting from 1, and tells apart those that have the same name.
fn unique_names<'a>(names_in_file: impl Iterator<Item = Option<&'a str>>) -> Vec<String> {
    let mut taken = Names::default();
    let mut names = Vec::new();
    for (index, name) in names_in_file.enumerate() {
        let number = (index + 1).to_string();
        names.push(taken.claim(name.unwrap_or(&number)));
    }
    names
}

fn mended_in_mm(name: String, mut object: MeshObject, unit: Unit) -> Object {
    for vertex in &mut object.mesh.vertices {
        *vertex *= unit.millimetres();
    }
    if let Some(item) = &mut object.item {
        item.build_from_design = DAffine3::from_scale(DVec3::splat(unit.millimetres())) * item.build_from_design;
    }
    Object { item: object.item, ..Object::mended(name, object.mesh, object.triangles_in_file) }
}

/// Joins the objects if each of them is open, and together they are closed.
fn solid_of_patches(objects: &[Object]) -> Option<Object> {
    if objects.len() < 2 || objects.iter().any(|object| object.is_closed) {
        return None;
    }

    // A patch has no inside, so it is no news that some had to be flipped to agree with the others.
    let whole = Object { warnings: Vec::new(), ..Object::joined(&Vec::from_iter(objects)) };
    whole.is_closed.then_some(whole)
}
