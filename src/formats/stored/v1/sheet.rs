//! A sheet with its zones.

use super::machine::KeepOut;
use crate::formats::stored::mirror::{convert_all, mirror_enum, mirror_struct};
use crate::job;
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Serialize, Deserialize)]
pub struct Sheet {
    name: String,
    id: Option<u64>,
    file: Option<PathBuf>,
    stock: Option<u32>,
    origin: DVec2,
    edge: Vec<DVec2>,
    zones: Vec<Zone>,
}

impl From<job::Sheet> for Sheet {
    fn from(sheet: job::Sheet) -> Self {
        Self {
            name: sheet.name,
            id: sheet.id,
            file: sheet.file,
            stock: sheet.in_stock,
            origin: sheet.origin,
            edge: sheet.edge,
            zones: convert_all(sheet.zones),
        }
    }
}

impl From<Sheet> for job::Sheet {
    fn from(stored: Sheet) -> Self {
        // The stored edge and zones are in the platform's coordinates already, so nothing is to be shifted.
        let mut sheet = Self::new(stored.name, &[], []);
        sheet.id = stored.id;
        sheet.file = stored.file;
        sheet.in_stock = stored.stock;
        sheet.origin = stored.origin;
        sheet.edge = stored.edge;
        sheet.zones = convert_all(stored.zones);
        sheet
    }
}

#[derive(Serialize, Deserialize)]
struct Zone {
    shape: KeepOut,
    feature: Feature,
}

mirror_struct!(Zone, job::Zone, [shape, feature]);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Feature {
    Void,
    Quality(u8),
    Pull(f64),
    Colour(u8),
}

mirror_enum!(Feature, job::Feature, [Void, Quality(quality), Pull(degrees), Colour(colour)]);
