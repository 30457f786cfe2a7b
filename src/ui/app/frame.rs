//! One frame of the window, from taking in results to asking for the next frame.
//!
//! Frames come only when something asks for one: input, a task that ends, or the timers set here. An idle window
//! draws nothing. Nor does one that is minimised, so whatever cannot wait is done in [`App::keep_up`] as well.

use super::state::App;
use crate::config::ThemeChoice;
use crate::ui::controls::Controls;
use crate::ui::dialogs::Leaving;

use crate::ui::views;
use crate::ui::widgets::ring_the_focus;
use egui::{Context, Event, RawInput, ThemePreference, Ui, UserAttentionType, ViewportCommand};
use std::path::PathBuf;
use std::time::Duration;

/// The time between frames while something runs. The search needs the cores more than the eye needs frames.
const BUSY_FRAME: Duration = Duration::from_millis(50);

impl App {
    pub fn frame(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();

        self.poll_workers(&context);
        self.load(dropped_files(&context));
        self.ask_about_files();
        if has_regained_focus(&context) {
            // The operator may have changed a part's file in another program.
            self.look_for_changes();
        }

        // Commands are gathered, and carried out after the drawing, which borrows the workbench.
        let mut commands = self.read_keys(&context);
        if self.screen.dialog.is_none() {
            commands.extend(self.document.bench.take_due_command());
        }
        let mut controls = Controls {
            bench: &mut self.document.bench,
            preferences: &mut self.configuration.preferences,
            commands: &mut commands,
        };
        if let Some(recent_project) = self.screen.draw(ui, &mut controls, &self.files) {
            self.load(vec![recent_project]);
        }
        self.show_dialog(&context);
        ring_the_focus(ui);
        for command in commands {
            self.carry_out(command, &context);
        }

        self.follow_up(&context);
    }

    /// Does all of a frame that needs no drawing: it takes in results, autosaves, and answers the close button.
    pub fn keep_up(&mut self, context: &Context) {
        self.poll_workers(context);
        self.follow_up(context);
    }

    fn follow_up(&mut self, context: &Context) {
        self.show_messages();
        self.keep_configuration(context);
        self.update_looks_and_title(context);
        self.close_if_asked(context);
        if self.typing.has_events_waiting() {
            context.request_repaint();
        }
        if self.is_working() {
            context.request_repaint_after(BUSY_FRAME);
        }
    }

    fn poll_workers(&mut self, context: &Context) {
        let bench = &mut self.document.bench;
        bench.poll();

        self.screen.poll(context, bench);

        for result in self.files.poll() {
            context.request_repaint();
            self.take_in(result);
        }
    }

    fn is_working(&self) -> bool {
        self.document.bench.is_working()
            || self.screen.foil.is_working()
            || self.screen.orientation.status().is_some()
            || self.files.status().is_some()
    }

    fn show_messages(&mut self) {
        for (tone, text) in self.document.bench.take_messages() {
            self.screen.notices.push(tone, text);
        }
    }

    /// Has the machine, the preferences and any unsaved work written to the configuration folder, as they fall due.
    fn keep_configuration(&mut self, context: &Context) {
        let has_changed_machine = std::mem::take(&mut self.document.bench.has_changed_machine);
        let bench = &self.document.bench;
        let configuration = &mut self.configuration;
        let notices = &mut self.screen.notices;

        if has_changed_machine {
            configuration.keep_machine(&bench.job().machine, notices);
        }
        configuration.preferences.search = *bench.settings();

        let unsaved = self.document.is_unsaved().then_some(bench);
        if let Some(wait) = configuration.safety.tend(unsaved, &configuration.preferences, notices) {
            context.request_repaint_after(wait);
        }
    }

    fn update_looks_and_title(&mut self, context: &Context) {
        context.set_theme(match self.configuration.preferences.theme {
            ThemeChoice::System => ThemePreference::System,
            ThemeChoice::Light => ThemePreference::Light,
            ThemeChoice::Dark => ThemePreference::Dark,
        });

        context.set_zoom_factor(f32::from(self.configuration.preferences.magnification.percent()) / 100.0);

        let title = self.document.window_title();
        if title != self.screen.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.screen.title = title;
        }
    }

    /// The window's close button acts as Quit does, so it asks about unsaved work. Writing is allowed to finish.
    fn close_if_asked(&mut self, context: &Context) {
        let is_asked = context.input(|input| input.viewport().close_requested());

        if is_asked && !self.is_closing() {
            self.leave(Leaving::Quit);
            if !self.may_close {
                come_into_view(context);
            }
        }

        if self.is_closing() && !self.files.is_writing() {
            context.send_viewport_cmd(ViewportCommand::Close);
        } else if is_asked {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
        }
    }

    fn is_closing(&self) -> bool {
        self.may_close || self.shutdown.is_requested()
    }
}

/// A window can be closed from the task bar while it is minimised. Wayland lets it do no more than ask for attention.
fn come_into_view(context: &Context) {
    context.send_viewport_cmd(ViewportCommand::Minimized(false));
    context.send_viewport_cmd(ViewportCommand::Focus);
    context.send_viewport_cmd(ViewportCommand::RequestUserAttention(UserAttentionType::Informational));
}

fn dropped_files(context: &Context) -> Vec<PathBuf> {
    context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect())
}

fn has_regained_focus(context: &Context) -> bool {
    context.input(|input| input.events.contains(&Event::WindowFocused(true)))
}

impl eframe::App for App {
    /// The toolkit calls this before each frame, and in place of the frames of a window that cannot be seen.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.keep_up(context);
    }

    fn raw_input_hook(&mut self, _: &Context, input: &mut RawInput) {
        self.typing.pace(&mut input.events);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        // Unsaved work stays to be recovered, unless the operator has given it up.
        let is_interrupted = self.document.is_unsaved() && !self.may_close;
        let unsaved = is_interrupted.then_some(&self.document.bench);

        self.configuration.safety.close(unsaved, &self.configuration.preferences);
        views::release_gpu();
    }
}
