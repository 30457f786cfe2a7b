//! The window's preferences. Their working type is in `config`, above this layer, and so is the conversion.

use super::search::Settings;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub theme: Theme,
    pub views: Views,
    pub slide: bool,
    pub snap: bool,
    pub guides: bool,
    pub machine: Option<String>,
    /// Always written. A file that lacks it gets the usual settings.
    pub search: Option<Settings>,
    pub recent: Vec<PathBuf>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Views {
    Flat,
    Solid,
    #[default]
    Both,
}
