//! The window as a whole: what it holds, and one frame of it.

mod dispatch;
mod documents;
mod sources;

use super::controls::Controls;
use super::dialogs::{Dialog, Leaving, Question};
use super::files::Files;
use super::foil::Foil;
use super::notices::{Notices, Tone};
use super::orientation::Orientation;
use super::panels::{self, Inspector, PartsPanel};
use super::safety::Safety;
use super::task::Waker;
use super::theme::{self, PANEL_MARGIN};
use super::views::Stage;
use super::workbench::Workbench;
use crate::config::{Autosave, MachineLibrary, Preferences, PreferencesFile, ThemeChoice};
use crate::formats::{Doubt, Project, Sizing};
use crate::job::{PartId, Stamp};
use crate::pack::Settings;
use egui::{Frame, Margin, Panel, Ui, ViewportCommand};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// The time between frames while something runs; the search needs the cores more than the eye needs frames.
const BUSY_FRAME: Duration = Duration::from_millis(50);

pub struct App {
    pub(super) bench: Workbench,
    pub(super) files: Files,
    pub(super) stage: Stage,
    pub(super) orientation: Orientation,
    pub(super) foil: Foil,
    pub(super) dialog: Option<Dialog>,
    machines: MachineLibrary,
    preferences: Preferences,
    parts_panel: PartsPanel,
    inspector: Inspector,
    notices: Notices,
    safety: Safety,
    /// The project's file, once it has one.
    path: Option<PathBuf>,
    /// The workbench's count of changes, and the settings, as they are in that file. None for recovered work.
    saved: Option<(u64, Settings)>,
    /// Where this job was last sent to be saved. A save that ends with another path was an earlier job's.
    saving_as: Option<PathBuf>,
    /// What to do once the project has been saved.
    after_saving: Option<Leaving>,
    /// Files to add once the project that came with them has opened, and their unit.
    after_opening: (Vec<PathBuf>, Sizing),
    /// Files whose unit is still to be asked.
    doubts: Vec<Doubt>,
    /// The changes on disk that the operator has been told of.
    offered: Vec<(PartId, Stamp)>,
    last_folder: PathBuf,
    shows_runs: bool,
    may_close: bool,
    title: String,
    waker: Waker,
}

impl App {
    pub fn new(context: &egui::Context, config_folder: Option<PathBuf>) -> Self {
        theme::install(context);
        let repainter = context.clone();
        let waker: Waker = Arc::new(move || repainter.request_repaint());
        let (machines, unreadable) = MachineLibrary::open(config_folder.as_deref());
        let (preferences_file, preferences, trouble) = PreferencesFile::open(config_folder.as_deref());
        let mut notices = Notices::default();
        notices.push_all(Tone::Warning, &unreadable);
        notices.push_all(Tone::Warning, trouble.as_slice());
        let abandoned = config_folder.as_deref().and_then(Autosave::abandoned);
        let mut app = Self {
            bench: Workbench::new(Project::default(), waker.clone()),
            files: Files::new(waker.clone()),
            stage: Stage::default(),
            orientation: Orientation::new(waker.clone()),
            foil: Foil::new(waker.clone()),
            dialog: abandoned.map(|autosave| Dialog::Question(Question::Recover(autosave))),
            safety: Safety::new(config_folder, preferences_file, preferences.clone()),
            machines,
            preferences,
            parts_panel: PartsPanel::default(),
            inspector: Inspector::default(),
            notices,
            path: None,
            saved: None,
            saving_as: None,
            after_saving: None,
            after_opening: Default::default(),
            doubts: Vec::new(),
            offered: Vec::new(),
            last_folder: std::env::current_dir().unwrap_or_default(),
            shows_runs: false,
            may_close: false,
            title: String::new(),
            waker,
        };
        app.start_new_job();
        app
    }

    pub fn frame(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.bench.poll();
        self.orientation.poll(&context, &mut self.bench, &mut self.notices);
        self.foil.poll(&mut self.bench);
        for finished in self.files.poll() {
            self.take_in(finished, &context);
        }
        let dropped: Vec<PathBuf> =
            context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
        self.load(dropped);
        self.mind_sources(&context);
        let mut commands = if self.dialog.is_none() { self.read_keys(&context) } else { Vec::new() };

        let recent = self.draw_panels(ui, &mut commands);
        self.load(recent.into_iter().collect());
        self.show_dialog(ui);
        for command in commands {
            self.run(command, &context);
        }
        self.keep_house(&context);
    }

    /// Returns the recent project that was picked, if one was.
    fn draw_panels(&mut self, ui: &mut Ui, commands: &mut Vec<super::command::Command>) -> Option<PathBuf> {
        let palette = theme::palette(ui);
        let side = Frame::new().fill(palette.panel).inner_margin(PANEL_MARGIN);
        let bar = side.inner_margin(Margin::symmetric(PANEL_MARGIN, 6));
        let controls = &mut Controls { bench: &mut self.bench, preferences: &mut self.preferences, commands };
        let recent = Panel::top("toolbar")
            .frame(bar)
            .show(ui, |ui| panels::toolbar(ui, controls, self.orientation.is_open))
            .inner;
        Panel::bottom("status")
            .frame(bar)
            .show(ui, |ui| panels::status_bar(ui, controls, self.files.status(), self.orientation.status()));
        let parts = Panel::left("parts").frame(side).default_size(264.0).size_range(240.0..=480.0);
        parts.show(ui, |ui| self.parts_panel.show(ui, controls, &mut self.stage.sprites));
        let right = Panel::right("settings").frame(side).resizable(false).exact_size(270.0);
        let centre = egui::CentralPanel::no_frame().frame(Frame::new().fill(palette.backdrop));
        let stage = if self.foil.is_open {
            right.show(ui, |ui| self.foil.settings(ui, controls));
            Panel::top("plates").frame(bar).show(ui, |ui| self.foil.tools(ui, controls));
            if self.foil.plan.is_some() {
                Panel::bottom("charts")
                    .frame(bar)
                    .resizable(false)
                    .exact_size(200.0)
                    .show(ui, |ui| self.foil.charts(ui));
            }
            centre.show(ui, |ui| self.foil.pictures(ui, controls.bench))
        } else if self.orientation.is_open {
            right.show(ui, |ui| self.orientation.settings(ui, controls));
            Panel::top("plates").frame(bar).show(ui, |ui| self.orientation.tools(ui, controls));
            Panel::bottom("directions")
                .frame(bar)
                .resizable(false)
                .show(ui, |ui| self.orientation.table(ui, controls.bench));
            centre.show(ui, |ui| self.orientation.picture(ui, controls.bench))
        } else {
            right.show(ui, |ui| {
                if !controls.bench.selection.is_empty() {
                    let footer = Frame::new().inner_margin(Margin { top: 8, ..Margin::ZERO });
                    Panel::bottom("inspector").frame(footer).show(ui, |ui| self.inspector.show(ui, controls));
                }
                panels::settings(ui, controls.bench);
            });
            if !controls.bench.job().parts().is_empty() {
                Panel::top("plates").frame(bar).show(ui, |ui| panels::plate_tabs(ui, controls));
                let height = (0.24 * ui.available_height()).clamp(150.0, 260.0);
                Panel::bottom("plots")
                    .frame(bar)
                    .resizable(false)
                    .exact_size(height)
                    .show(ui, |ui| panels::plots(ui, controls));
            }
            centre.show(ui, |ui| self.stage.show(ui, controls))
        };
        panels::runs_window(ui, controls.bench, &mut self.shows_runs);
        self.notices.show(ui, stage.response.rect);
        recent
    }

    fn keep_house(&mut self, context: &egui::Context) {
        self.notices.push_all(Tone::Error, &std::mem::take(&mut self.bench.errors));
        if std::mem::take(&mut self.stage.flat.keep_outs.changed_machine) {
            self.keep_machine(&self.bench.job().machine.clone());
        }
        context.set_theme(match self.preferences.theme {
            ThemeChoice::System => egui::ThemePreference::System,
            ThemeChoice::Light => egui::ThemePreference::Light,
            ThemeChoice::Dark => egui::ThemePreference::Dark,
        });
        self.preferences.search = self.bench.settings;
        let unsaved = self.is_unsaved().then_some(&self.bench);
        if let Some(wait) = self.safety.tend(unsaved, &self.preferences, &self.waker, &mut self.notices) {
            context.request_repaint_after(wait);
        }
        if self.bench.is_working()
            || self.foil.is_working()
            || self.files.status().is_some()
            || self.orientation.status().is_some()
        {
            context.request_repaint_after(BUSY_FRAME);
        }
        let title = format!("{}{} – vatnest", self.job_name(), if self.is_unsaved() { " *" } else { "" });
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        if context.input(|input| input.viewport().close_requested()) && !self.may_close {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.leave(Leaving::Quit);
        }
        if self.may_close && !self.files.is_writing() {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.safety.close(&self.preferences, self.is_unsaved() && !self.may_close);
        super::views::release_gpu();
    }
}
