//! The settings of the search, within a project and within the window's preferences.

use crate::anneal;
use crate::formats::stored::mirror::{mirror_enum, mirror_struct};
use crate::pack;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Settings {
    #[serde(default)]
    method: Method,
    #[serde(default)]
    published: bool,
    #[serde(default)]
    detail: Detail,
    #[serde(default = "usual_neighbours")]
    neighbours: usize,
    schedule: Schedule,
    seconds: Option<f64>,
    seed: u64,
    threads: Option<usize>,
}

fn usual_neighbours() -> usize {
    4
}

mirror_struct!(Settings, pack::Settings, [method, published, detail, neighbours, schedule, seconds, seed, threads]);

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Method {
    #[default]
    Auto,
    Relax,
    Rectangles,
    Genetic,
    Raycast,
    Nfp,
    Flock,
}

mirror_enum!(Method, pack::Method, [Auto, Relax, Rectangles, Genetic, Raycast, Nfp, Flock]);

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Detail {
    #[default]
    Fine,
    Medium,
    Coarse,
}

mirror_enum!(Detail, pack::Detail, [Fine, Medium, Coarse]);

#[derive(Serialize, Deserialize)]
struct Schedule {
    chain_length: usize,
    delta: Option<f64>,
    acceptance: f64,
    trial_length: usize,
    first_temperature: Option<f64>,
}

mirror_struct!(Schedule, anneal::Schedule, [chain_length, delta, acceptance, trial_length, first_temperature]);
