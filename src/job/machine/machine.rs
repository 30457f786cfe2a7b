//! One printer: its build volume, its usual clearances and its process. Lengths are in mm.

use super::keep_out::KeepOut;
use super::platform::Platform;
use super::process::Process;
use super::support_style::{Structure, SupportStyles};
use super::technology::Technology;

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    pub name: String,
    pub technology: Technology,
    pub platform: Platform,
    /// The height of the tallest part that it can build, if there is a limit.
    pub height: Option<f64>,
    /// The gap that a job on this machine starts with.
    pub gap: f64,
    /// The margin that a job on this machine starts with.
    pub margin: f64,
    pub keep_outs: Vec<KeepOut>,
    /// The usual layer thickness.
    pub layer: f64,
    /// Whether it is a preset whose size has not been confirmed against any source.
    pub unverified: bool,
    pub process: Process,
    pub support_styles: SupportStyles,
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            name: "Generic laser machine".into(),
            technology: Technology::LaserRecoater,
            platform: Platform::rectangle(250.0, 250.0),
            height: Some(250.0),
            gap: 2.0,
            margin: 2.0,
            keep_outs: Vec::new(),
            layer: 0.1,
            unverified: false,
            process: Process::default(),
            support_styles: SupportStyles::default(),
        }
    }
}

impl Machine {
    /// The same machine with another platform, to which its keep-outs do not apply.
    pub fn with_plain_platform(&self, platform: Platform, height: Option<f64>) -> Self {
        Self {
            name: "Custom platform".into(),
            platform,
            height,
            keep_outs: Vec::new(),
            unverified: false,
            ..self.clone()
        }
    }

    pub fn support_structure(&self) -> Structure {
        if self.technology.is_bottom_up() { Structure::Pillars } else { Structure::Walls }
    }

    /// The name and the build volume, as every summary gives them: "Formlabs Form 4, 200 × 125 × 210 mm".
    pub fn describe(&self) -> String {
        let limit = if self.height.is_some() { "" } else { ", no height limit" };
        format!("{}, {}{limit}", self.name, self.describe_volume())
    }

    /// The build volume in words: "250 × 250 × 250 mm", or "Ø 120 × 150 mm".
    pub fn describe_volume(&self) -> String {
        let size = self.platform.size;
        let floor =
            if self.platform.is_round() { format!("Ø {}", size.x) } else { format!("{} × {}", size.x, size.y) };

        match self.height {
            Some(height) => format!("{floor} × {height} mm"),
            None => format!("{floor} mm"),
        }
    }
}
