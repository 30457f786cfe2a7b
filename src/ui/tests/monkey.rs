//! Thousands of random clicks, drags and keys. The seed fixes the draws; what the workers have finished by then may
//! vary.
//!
//! Set `VATNEST_MONKEY_SEEDS` to try more seeds than usual.

use super::window::{Cube, Window, button_down, button_up, write_cubes};
use crate::anneal::Rng;
use crate::job::check;
use crate::ui::command::{Command, Shortcut};
use crate::ui::dialogs::Dialog;
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Popup, Pos2, pos2, vec2};
use egui_kittest::kittest::NodeT;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use std::path::{Path, PathBuf};

const USUAL_SEEDS: u64 = 3;
const ACTIONS_FOR_A_SEED: usize = 1000;
/// After every so many actions, all work is brought to an end and the result is checked.
const ACTIONS_BETWEEN_RESTS: usize = 100;
/// With this many copies in the job no more files are loaded, so that the searches stay quick.
const ENOUGH_COPIES: usize = 30;
/// A menu or a dialog has about this many controls at most.
const CONTROLS_ON_TOP: usize = 14;

/// An instance with a hide whose second zone lies beside it, and not on it.
const HIDE: &str = r#"{
    "items": [{"id": 1, "demand": 6, "min_quality": 2, "shape": {"data": [[0, 0], [60, 0], [20, 45]]}}],
    "bins": [{"id": 1, "stock": 2, "shape": {"data": [[0, 0], [300, 20], [260, 240], [40, 200]]}, "zones": [
        {"quality": 2, "shape": {"data": [[-20, 60], [90, 60], [90, 120]]}},
        {"quality": 1, "shape": {"data": [[2, 190], [12, 230], [2, 230]]}}
    ]}]
}"#;
const RING: &str =
    r#"<svg viewBox="0 0 900 900"><circle cx="400" cy="400" r="300"/><circle cx="400" cy="400" r="150"/></svg>"#;

/// The name and the content of each text file that the monkey finds.
const TEXT_FILES: [(&str, &str); 6] = [
    ("hide.json", HIDE),
    ("boxes.csv", "name,width,height,quantity,kit\nlid,90,60,4,\nclip,25,10,4,set\nbar,120,8,2,set"),
    ("locks.csv", "file,quantity,x,y,angle\ncubes.stl,2,100,100,30"),
    ("ring.svg", RING),
    ("bad.stl", "solid\nfacet"),
    ("bad.vatnest", "PK"),
];
/// The mesh that it finds, and two files that it may have written itself.
const OTHER_FILES: [&str; 3] = ["cubes.stl", "out.vatnest", "out.3mf"];

const TEXTS: [&str; 12] = ["0", "1", "2,5", "7", "12", "45", "90%", "-3", "1e999", "", "<b>&", "歯"];
const KEYS: [Key; 7] = [Key::Escape, Key::Enter, Key::Tab, Key::Space, Key::ArrowLeft, Key::ArrowUp, Key::ArrowDown];

struct Monkey<'a> {
    window: Window,
    rng: Rng,
    /// The scratch folder, outside which nothing may be read or written.
    folder: &'a Path,
}

impl Monkey<'_> {
    fn act(&mut self) {
        if self.is_asked_for_a_path() {
            self.enter_a_path();
            return;
        }

        let control = self.any_control();
        let here = self.any_point_on_the_stage();
        let there = self.any_point_on_the_stage();

        // The width of a range is the action's chance in per cent.
        match self.rng.random_range(0..100) {
            0..42 => self.click(control, PointerButton::Primary),
            42..44 => self.drag(control, control + vec2(9.0, 0.0)),
            44..52 => self.click(here, PointerButton::Primary),
            52..62 => self.drag(here, there),
            62..65 => self.click(here, PointerButton::Secondary),
            65..82 => self.press_a_shortcut(),
            82..92 => self.window.harness.key_press(*KEYS.choose(&mut self.rng).unwrap()),
            92..97 => self.type_or_pack(),
            _ => self.load_or_undo(),
        }
        self.window.harness.step();
    }

    fn is_asked_for_a_path(&self) -> bool {
        matches!(self.window.app().screen.dialog, Some(Dialog::Path(_)))
    }

    /// Random text must never be taken for a path, so the prompt is closed even if it refuses the one entered.
    fn enter_a_path(&mut self) {
        let path = if self.rng.random() { self.any_file() } else { self.folder.join("out") };
        self.window.react();
        self.window.enter_path(&path);

        if self.is_asked_for_a_path() {
            self.window.app_mut().screen.dialog = None;
        }
    }

    fn click(&mut self, at: Pos2, button: PointerButton) {
        self.send([Event::PointerMoved(at), button_down(at, button), button_up(at, button)]);
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.send([
            Event::PointerMoved(from),
            button_down(from, PointerButton::Primary),
            Event::PointerMoved(from.lerp(to, 0.5)),
            Event::PointerMoved(to),
            button_up(to, PointerButton::Primary),
        ]);
    }

    fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        for event in events {
            self.window.harness.event(event);
        }
    }

    fn press_a_shortcut(&mut self) {
        let &Shortcut { modifiers, key, .. } = Command::SHORTCUTS.choose(&mut self.rng).unwrap();
        self.window.harness.key_press_modifiers(modifiers, key);
    }

    fn type_or_pack(&mut self) {
        if self.window.harness.ctx.text_edit_focused() {
            self.window.enter(TEXTS.choose(&mut self.rng).unwrap());
        } else {
            self.window.harness.key_press_modifiers(Modifiers::COMMAND, Key::P);
        }
    }

    fn load_or_undo(&mut self) {
        if self.window.job().copies_wanted() < ENOUGH_COPIES {
            let file = self.any_file();
            self.window.load(&[&file]);
        } else {
            self.window.harness.key_press_modifiers(Modifiers::COMMAND, Key::Z);
        }
    }

    fn any_file(&mut self) -> PathBuf {
        let names: Vec<&str> = TEXT_FILES.iter().map(|&(name, _)| name).chain(OTHER_FILES).collect();
        self.folder.join(names.choose(&mut self.rng).unwrap())
    }

    fn any_point_on_the_stage(&mut self) -> Pos2 {
        pos2(self.rng.random_range(270.0..1000.0), self.rng.random_range(80.0..520.0))
    }

    /// The centre of a control that can be reached.
    fn any_control(&mut self) -> Pos2 {
        let mut centres = Vec::new();
        for node in self.window.harness.root().children_recursive() {
            if is_a_control(node.accesskit_node().role()) && node.accesskit_node().has_bounds() {
                centres.push(node.rect().center());
            }
        }

        // Menus and dialogs come last, and cover the rest.
        let is_covered = self.window.has_a_dialog() || Popup::is_any_open(&self.window.harness.ctx);
        let first_in_reach = if is_covered { centres.len().saturating_sub(CONTROLS_ON_TOP) } else { 0 };
        centres[first_in_reach..].choose(&mut self.rng).copied().unwrap_or_default()
    }
}

fn is_a_control(role: Role) -> bool {
    !matches!(role, Role::Label | Role::TextRun | Role::GenericContainer | Role::Window | Role::Unknown)
}

fn assert_sound(window: &Window) {
    assert_eq!(window.job().validate(), Ok(()));
    if window.bench().is_checked() {
        assert_eq!(check(window.job()).iter().find(|fault| !fault.by_locks), None);
    }
    assert_eq!(window.worker_panic(), None);
}

fn write_files(folder: &Path) {
    for (name, content) in TEXT_FILES {
        std::fs::write(folder.join(name), content).unwrap();
    }
    write_cubes(&folder.join("cubes.stl"), &[Cube { x: 0.0, side: 30.0 }, Cube { x: 50.0, side: 12.0 }]);
}

fn act_at_random(seed: u64) {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    write_files(folder);

    let mut monkey = Monkey { window: Window::open_for_any_text(folder), rng: Rng::seed_from_u64(seed), folder };
    let first_file = if seed.is_multiple_of(2) { "hide.json" } else { "boxes.csv" };
    monkey.window.load(&[&folder.join(first_file), &folder.join("cubes.stl")]);

    let mut effective_actions = 0;
    let mut changes_seen = 0;
    for action in 1..=ACTIONS_FOR_A_SEED {
        monkey.act();

        let window = &mut monkey.window;
        if window.bench().changes() != changes_seen {
            changes_seen = window.bench().changes();
            effective_actions += 1;
            assert_sound(window);
        }

        if action.is_multiple_of(ACTIONS_BETWEEN_RESTS) {
            window.bench_mut().stop();
            window.until_idle();
            assert_sound(window);
        }
    }

    println!("seed {seed}: {effective_actions} of {ACTIONS_FOR_A_SEED} actions changed the job");
    assert!(effective_actions > ACTIONS_FOR_A_SEED / 50, "the actions hardly reached the job");
}

#[test]
fn random_actions_never_panic_hang_or_show_an_invalid_result() {
    let seeds = std::env::var("VATNEST_MONKEY_SEEDS").map_or(USUAL_SEEDS, |seeds| seeds.parse().unwrap());

    for seed in 1..=seeds {
        act_at_random(seed);
    }
}
