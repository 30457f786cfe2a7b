//! A window without a display, and the operator's ways of working it.

use crate::formats::{Sizing, write_stl};
use crate::geometry::primitives::{block, cube};
use crate::job::{Job, Placement};
use crate::testing::wait_until;
use crate::ui::app::App;
use crate::ui::theme;
use crate::ui::workbench::Workbench;
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, HarnessBuilder};
use glam::{DVec2, DVec3, dvec3};
use std::fs::File;
use std::path::{Path, PathBuf};

/// The middle of the default machine's platform.
pub const MIDDLE: DVec2 = DVec2::new(125.0, 125.0);

/// The frames in which input is heard, acted on and drawn.
const FRAMES_TO_REACT: usize = 3;

pub struct Window {
    pub harness: Harness<'static, App>,
}

impl Window {
    /// Opens a window in which drawing a character that the bundled fonts lack is a panic.
    pub fn open(config_folder: &Path) -> Self {
        Self::built_by(Harness::builder(), config_folder)
    }

    pub fn open_for_any_text(config_folder: &Path) -> Self {
        Self::built_by(Harness::builder().allow_missing_glyphs(), config_folder)
    }

    /// Opens a window with more parts than one plate can hold, so that a run lasts until it is stopped.
    pub fn with_sample(config_folder: &Path) -> Self {
        let mut window = Self::open(config_folder);
        window.click("Load sample");
        window.until(|window| !window.job().parts().is_empty());

        window.set("Gap", "6");
        window.set("Time", "1 h");
        window.until_idle();
        window
    }

    /// Opens a window with the parts of this list, which is the text of a CSV file.
    pub fn with_list(folder: &Path, list: &str) -> Self {
        let path = folder.join("parts.csv");
        std::fs::write(&path, list).unwrap();

        let mut window = Self::open(folder);
        window.load(&[&path]);
        window.until_idle();
        window
    }

    /// Opens a window with parts of these names. Each is a square plate on a thin stem, and so needs supports.
    pub fn with_tables(folder: &Path, names: &[&str]) -> Self {
        let mut window = Self::open(folder);

        for name in names {
            let path = folder.join(format!("{name}.stl"));
            let stem = block(dvec3(7.0, 7.0, 0.0), dvec3(2.0, 2.0, 5.0));
            let top = block(dvec3(0.0, 0.0, 4.0), dvec3(16.0, 16.0, 2.0));
            write_stl([stem, top], &mut File::create(&path).unwrap()).unwrap();

            window.load(&[&path]);
            window.until_idle();
        }
        window
    }

    fn built_by(builder: HarnessBuilder<App>, config_folder: &Path) -> Self {
        // The tests step the frames themselves, so the context that the app would wake need not be the harness's.
        let mut app = App::new(&egui::Context::default(), Some(config_folder.to_owned()));
        app.files.has_dialogs = false;

        let builder = builder.with_size([1280.0, 720.0]).with_step_dt(0.02);
        let harness = builder.build_ui_state(|ui, app| app.frame(ui), app);
        theme::install(&harness.ctx);
        Self { harness }
    }

    /// Ends the program as the system would, with no question about unsaved work.
    pub fn close(mut self) {
        eframe::App::on_exit(self.app_mut(), None);
    }

    pub fn app(&self) -> &App {
        self.harness.state()
    }

    pub fn app_mut(&mut self) -> &mut App {
        self.harness.state_mut()
    }

    pub fn bench(&self) -> &Workbench {
        &self.app().document.bench
    }

    pub fn bench_mut(&mut self) -> &mut Workbench {
        &mut self.app_mut().document.bench
    }

    pub fn job(&self) -> &Job {
        self.bench().job()
    }

    pub fn has_a_dialog(&self) -> bool {
        self.app().screen.dialog.is_some()
    }

    pub fn shows(&self, label: &str) -> bool {
        self.harness.query_by_label(label).is_some()
    }

    pub fn shows_containing(&self, words: &str) -> bool {
        self.harness.query_by_label_contains(words).is_some()
    }

    /// The notice that tells of a panic on a worker thread, if there is one.
    pub fn worker_panic(&self) -> Option<String> {
        self.harness.query_all_by_label_contains("ended with").next().map(|node| format!("{node:?}"))
    }

    /// Runs frames until the condition holds, and until that has been drawn.
    pub fn until(&mut self, holds: impl Fn(&Self) -> bool) {
        wait_until(|| {
            self.harness.step();
            holds(self)
        });
        self.harness.run_steps(2);
    }

    pub fn until_idle(&mut self) {
        self.until(|window| !window.bench().is_busy() && window.app().files.status().is_none());
    }

    pub fn react(&mut self) {
        self.harness.run_steps(FRAMES_TO_REACT);
    }

    /// Does what dropping the files on the window does.
    pub fn load(&mut self, paths: &[&Path]) {
        self.app_mut().load(paths.iter().map(PathBuf::from).collect());
    }

    pub fn load_sheets(&mut self, path: &Path) {
        self.app_mut().files.load_sheets(path.to_owned(), Sizing::default());
    }

    pub fn click(&mut self, label: &str) {
        self.harness.get_by_label(label).click();
        self.react();
    }

    pub fn click_containing(&mut self, words: &str) {
        self.harness.get_by_label_contains(words).click();
        self.react();
    }

    /// Opens a menu, and clicks the entry that has these words.
    pub fn choose(&mut self, menu: &str, words: &str) {
        self.click(menu);
        self.click_containing(words);

        // A dialog that the entry opens takes one more frame to find its size.
        self.harness.step();
    }

    /// Picks an entry of the drop-down list that has this label.
    pub fn pick(&mut self, label: &str, entry: &str) {
        self.harness.get_by_role_and_label(Role::ComboBox, label).click();
        self.react();
        self.click(entry);
    }

    pub fn support_all(&mut self) {
        // The space sets the entry, which ends with its keys, apart from the support allowance.
        self.choose("Support", "Support all ");
        self.until_idle();
    }

    pub fn choose_other_material(&mut self, words: &str) {
        self.choose("File", "Other materials");
        self.click_containing(words);
        self.harness.step();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.react();
    }

    pub fn undo(&mut self) {
        self.press(Modifiers::COMMAND, Key::Z);
    }

    /// Types over whatever is in the field that has the focus.
    pub fn type_over(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(Event::Text(text.into()));
    }

    pub fn enter(&mut self, text: &str) {
        self.type_over(text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub fn enter_path(&mut self, path: &Path) {
        self.enter(path.to_str().unwrap());
    }

    pub fn focus_number(&mut self, label: &str) {
        self.harness.get_by_role_and_label(Role::SpinButton, label).click();
        self.react();
    }

    /// Enters `text` in the number field that has this label.
    pub fn set(&mut self, label: &str, text: &str) {
        self.focus_number(label);
        self.enter(text);
    }

    /// Drags in the 2D view, between two points on the plate.
    pub fn drag(&mut self, from: DVec2, to: DVec2) {
        self.drag_on_screen(self.on_screen(from), self.on_screen(to));
    }

    pub fn drag_on_screen(&mut self, from: Pos2, to: Pos2) {
        self.begin_drag(from, to);
        self.send_at(to, button_up(to, PointerButton::Primary));
    }

    /// Drags, and keeps the button down.
    pub fn begin_drag(&mut self, from: Pos2, to: Pos2) {
        self.send_at(from, button_down(from, PointerButton::Primary));
        for share in [0.3, 0.7, 1.0] {
            self.harness.event(Event::PointerMoved(from.lerp(to, share)));
            self.harness.step();
        }
    }

    pub fn click_at(&mut self, pos: Pos2, button: PointerButton) {
        self.send_at(pos, button_down(pos, button));
        self.send_at(pos, button_up(pos, button));
    }

    pub fn send_at(&mut self, pos: Pos2, event: Event) {
        self.harness.event(Event::PointerMoved(pos));
        self.harness.event(event);
        self.harness.run_steps(2);
    }

    /// The middle of the control whose label has these words.
    pub fn middle_of(&self, words: &str) -> Pos2 {
        self.harness.get_by_label_contains(words).rect().center()
    }

    pub fn on_screen(&self, point: DVec2) -> Pos2 {
        self.app().screen.stage.flat.lens.unwrap().to_screen(point)
    }

    /// The copies on view that have material at their centres, and so can be grabbed there.
    pub fn grabbable_copies(&self) -> impl Iterator<Item = Placement> {
        let is_solid = |placed: &Placement| self.job().model_of(placed).footprint().contains(DVec2::ZERO);
        self.bench().shown_placements().iter().copied().filter(is_solid)
    }

    pub fn locked_copies(&self) -> Vec<Placement> {
        self.job().layout.placements().copied().filter(|placed| placed.locked).collect()
    }

    /// Whether a copy on any plate lies over this point.
    pub fn is_covered(&self, point: DVec2) -> bool {
        let job = self.job();
        job.layout.placements().any(|placed| {
            let part_from_plate = placed.pose.inverse_mapping();
            job.model_of(placed).footprint().contains(part_from_plate(point))
        })
    }

    /// The parts' sizes along x, to the nearest 0.1 mm.
    pub fn part_widths(&self) -> Vec<f64> {
        self.job().parts().iter().map(|part| (part.model.size().x * 10.0).round() / 10.0).collect()
    }
}

pub fn button_down(pos: Pos2, button: PointerButton) -> Event {
    Event::PointerButton { pos, button, pressed: true, modifiers: Modifiers::NONE }
}

pub fn button_up(pos: Pos2, button: PointerButton) -> Event {
    Event::PointerButton { pos, button, pressed: false, modifiers: Modifiers::NONE }
}

pub struct Cube {
    pub x: f64,
    pub side: f64,
}

/// Writes one STL file that holds all the cubes.
pub fn write_cubes(path: &Path, cubes: &[Cube]) {
    let meshes = cubes.iter().map(|&Cube { x, side }| cube(DVec3::X * x, side));
    write_stl(meshes, &mut File::create(path).unwrap()).unwrap();
}
