//! All that the window holds.

use super::configuration::Configuration;
use super::document::Document;
use super::screen::Screen;
use super::typing::Typing;
use crate::config::Autosave;
use crate::formats::Sizing;
use crate::ui::dialogs::{Dialog, Question};
use crate::ui::files::Files;
use crate::ui::shutdown::Shutdown;
use crate::ui::task::Waker;
use crate::ui::theme;
use std::path::PathBuf;
use std::sync::Arc;

pub struct App {
    pub document: Document,
    pub screen: Screen,
    pub(super) configuration: Configuration,
    pub files: Files,
    /// The files that came with a project or while it was being opened. They are added once it has opened, or failed to.
    pub(super) after_opening: Vec<FilesToAdd>,
    /// Whether the operator has chosen to quit, and has been asked about any unsaved work.
    pub(super) may_close: bool,
    pub shutdown: Shutdown,
    pub(super) typing: Typing,
    pub(super) waker: Waker,
}

pub(super) struct FilesToAdd {
    pub paths: Vec<PathBuf>,
    pub sizing: Sizing,
}

impl App {
    /// A window with an empty job. Without a `config_folder` it remembers nothing.
    pub fn new(context: &egui::Context, config_folder: Option<PathBuf>) -> Self {
        theme::install(context);
        let context = context.clone();
        let waker: Waker = Arc::new(move || context.request_repaint());

        let mut screen = Screen::new(&waker);
        if let Some(autosave) = config_folder.as_deref().and_then(Autosave::abandoned) {
            screen.dialog = Some(Dialog::Question(Question::Recover(autosave)));
        }
        let configuration = Configuration::load(config_folder, &waker, &mut screen.notices);

        Self {
            document: Document::new(configuration.empty_project(), None, &waker),
            screen,
            configuration,
            files: Files::new(waker.clone()),
            after_opening: Vec::new(),
            may_close: false,
            shutdown: Shutdown::default(),
            typing: Typing::default(),
            waker,
        }
    }
}
