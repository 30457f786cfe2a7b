//! The window's preferences. Their working type is in `config`, above this layer, and so is the conversion.

use crate::formats::stored::v1::{self, Settings, Theme, Views};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub theme: Theme,
    /// In percent.
    pub magnification: Option<u16>,
    pub views: Views,
    pub colouring: Colouring,
    pub slide: bool,
    pub snap: bool,
    pub guides: bool,
    pub machine: Option<String>,
    pub recent_machines: Vec<String>,
    /// Always written. A file that lacks it gets the usual settings.
    pub search: Option<Settings>,
    pub recent: Vec<PathBuf>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Colouring {
    #[default]
    Part,
    Height,
}

impl From<v1::Preferences> for Preferences {
    fn from(old: v1::Preferences) -> Self {
        Self {
            theme: old.theme,
            magnification: None,
            views: old.views,
            colouring: Colouring::Part,
            slide: old.slide,
            snap: old.snap,
            guides: old.guides,
            recent_machines: old.machine.iter().cloned().collect(),
            machine: old.machine,
            search: old.search,
            recent: old.recent,
        }
    }
}
