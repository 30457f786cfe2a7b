//! What PrusaSlicer knows of a part. Its modifiers' meshes and its print settings are stored beside the JSON.

use super::entries::{Entries, Unpacked, Wanted};
use crate::formats::stored::mirror::{convert_all, mirror_struct};
use crate::job;
use glam::DVec3;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Slicing {
    print_settings: Option<usize>,
    settings: Vec<Setting>,
    volumes: Vec<Volume>,
    support_points: Vec<SupportPoint>,
    drain_holes: Vec<DrainHole>,
}

impl Slicing {
    pub fn of(slicing: &job::Slicing, entries: &mut Entries) -> Self {
        let job::Slicing { print_settings, settings, volumes, support_points, drain_holes } = slicing.clone();

        Self {
            print_settings: print_settings.map(|text| entries.print_settings.number_of(&text)),
            settings: convert_all(settings),
            volumes: volumes.into_iter().map(|volume| Volume::of(volume, entries)).collect(),
            support_points: convert_all(support_points),
            drain_holes: convert_all(drain_holes),
        }
    }

    pub fn ask_for_entries(&self, wanted: &mut Wanted) {
        wanted.print_settings.extend(self.print_settings);
        for volume in &self.volumes {
            if let Body::Modifier { mesh } = volume.body {
                wanted.meshes.insert(mesh);
            }
        }
    }

    pub fn with_entries(self, entries: &Unpacked) -> job::Slicing {
        job::Slicing {
            print_settings: self.print_settings.map(|number| entries.print_settings[&number].clone()),
            settings: convert_all(self.settings),
            volumes: self.volumes.into_iter().map(|volume| volume.with_entries(entries)).collect(),
            support_points: convert_all(self.support_points),
            drain_holes: convert_all(self.drain_holes),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Volume {
    body: Body,
    settings: Vec<Setting>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Body {
    Solid { triangles: usize },
    Modifier { mesh: usize },
}

impl Volume {
    fn of(volume: job::Volume, entries: &mut Entries) -> Self {
        let body = match volume.body {
            job::Body::Solid { triangles } => Body::Solid { triangles },
            job::Body::Modifier(mesh) => Body::Modifier { mesh: entries.meshes.number_of(&mesh) },
        };
        Self { body, settings: convert_all(volume.settings) }
    }

    fn with_entries(self, entries: &Unpacked) -> job::Volume {
        let body = match self.body {
            Body::Solid { triangles } => job::Body::Solid { triangles },
            Body::Modifier { mesh } => job::Body::Modifier(entries.meshes[&mesh].clone()),
        };
        job::Volume { body, settings: convert_all(self.settings) }
    }
}

#[derive(Serialize, Deserialize)]
struct Setting {
    key: String,
    value: String,
}

mirror_struct!(Setting, job::Setting, [key, value]);

#[derive(Serialize, Deserialize)]
struct SupportPoint {
    position: DVec3,
    head_radius: f64,
    kind: f64,
}

mirror_struct!(SupportPoint, job::SupportPoint, [position, head_radius, kind]);

#[derive(Serialize, Deserialize)]
struct DrainHole {
    position: DVec3,
    inward: DVec3,
    radius: f64,
    depth: f64,
}

mirror_struct!(DrainHole, job::DrainHole, [position, inward, radius, depth]);

#[derive(Default, Serialize, Deserialize)]
pub struct PartNumbers {
    of_object: Option<String>,
    of_item: Option<String>,
}

mirror_struct!(PartNumbers, job::PartNumbers, [of_object, of_item]);
