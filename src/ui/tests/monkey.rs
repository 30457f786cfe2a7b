//! Thousands of random actions. The seed fixes the draws; what the workers have finished by then may vary.

use super::*;
use crate::anneal::Rng;
use crate::ui::command::Command;
use crate::ui::dialogs::Dialog;
use egui_kittest::kittest::NodeT;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

/// Its second zone lies beside it.
const HIDE: &str = r#"{
    "items": [{"id": 1, "demand": 6, "min_quality": 2, "shape": {"data": [[0, 0], [60, 0], [20, 45]]}}],
    "bins": [{"id": 1, "stock": 2, "shape": {"data": [[0, 0], [300, 20], [260, 240], [40, 200]]}, "zones": [
        {"quality": 2, "shape": {"data": [[-20, 60], [90, 60], [90, 120]]}},
        {"quality": 1, "shape": {"data": [[2, 190], [12, 230], [2, 230]]}}
    ]}]
}"#;
const FILES: [(&str, &str); 6] = [
    ("hide.json", HIDE),
    ("boxes.csv", "name,width,height,quantity,kit\nlid,90,60,4,\nclip,25,10,4,set\nbar,120,8,2,set"),
    ("locks.csv", "file,quantity,x,y,angle\ncubes.stl,2,100,100,30"),
    (
        "ring.svg",
        r#"<svg viewBox="0 0 900 900"><circle cx="400" cy="400" r="300"/><circle cx="400" cy="400" r="150"/></svg>"#,
    ),
    ("bad.stl", "solid\nfacet"),
    ("bad.vatnest", "PK"),
];
const TEXTS: [&str; 12] = ["0", "1", "2,5", "7", "12", "45", "90%", "-3", "1e999", "", "<b>&", "歯"];
const KEYS: [Key; 7] = [Key::Escape, Key::Enter, Key::Tab, Key::Space, Key::ArrowLeft, Key::ArrowUp, Key::ArrowDown];

struct Monkey<'a> {
    window: Window,
    rng: Rng,
    folder: &'a Path,
}

impl Monkey<'_> {
    fn on_the_stage(&mut self) -> Pos2 {
        egui::pos2(self.rng.random_range(270.0..1000.0), self.rng.random_range(80.0..520.0))
    }

    fn on_a_control(&mut self) -> Pos2 {
        let is_control =
            |role| !matches!(role, Role::Label | Role::TextRun | Role::GenericContainer | Role::Window | Role::Unknown);
        let controls =
            self.window.0.root().children_recursive().filter(|node| is_control(node.accesskit_node().role()));
        let places: Vec<Pos2> =
            controls.filter(|node| node.accesskit_node().has_bounds()).map(|node| node.rect().center()).collect();
        // Menus and dialogs come last, and cover the rest.
        let is_covered = self.window.app().dialog.is_some() || egui::Popup::is_any_open(&self.window.0.ctx);
        let skipped = if is_covered { places.len().saturating_sub(14) } else { 0 };
        places[skipped..].choose(&mut self.rng).copied().unwrap_or_default()
    }

    fn stroke(&mut self, from: Pos2, to: Pos2, button: PointerButton) {
        let press = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        let moves = [from.lerp(to, 0.5), to].map(Event::PointerMoved).into_iter().filter(|_| from != to);
        let events = [Event::PointerMoved(from), press(from, true)].into_iter().chain(moves).chain([press(to, false)]);
        events.for_each(|event| self.window.0.event(event));
    }

    fn any_file(&mut self) -> std::path::PathBuf {
        let names: Vec<&str> = FILES.iter().map(|file| file.0).chain(["cubes.stl", "out.vatnest", "out.3mf"]).collect();
        self.folder.join(names.choose(&mut self.rng).unwrap())
    }

    fn act(&mut self) {
        if matches!(self.window.app().dialog, Some(Dialog::Path(_))) {
            // Never a random path, which would be one outside the scratch folder.
            let path = if self.rng.random() { self.any_file() } else { self.folder.join("out") };
            self.window.0.run_steps(3);
            self.window.enter(path.to_str().unwrap());
            self.window.0.state_mut().dialog.take_if(|dialog| matches!(dialog, Dialog::Path(_)));
            return;
        }
        let (control, [here, there]) = (self.on_a_control(), [(); 2].map(|()| self.on_the_stage()));
        match self.rng.random_range(0..100) {
            0..42 => self.stroke(control, control, PointerButton::Primary),
            42..44 => self.stroke(control, control + egui::vec2(9.0, 0.0), PointerButton::Primary),
            44..52 => self.stroke(here, here, PointerButton::Primary),
            52..62 => self.stroke(here, there, PointerButton::Primary),
            62..65 => self.stroke(here, here, PointerButton::Secondary),
            65..82 => {
                let &(_, modifiers, key) = Command::SHORTCUTS.choose(&mut self.rng).unwrap();
                self.window.0.key_press_modifiers(modifiers, key);
            }
            82..92 => self.window.0.key_press(*KEYS.choose(&mut self.rng).unwrap()),
            92..97 if self.window.0.ctx.text_edit_focused() => self.window.enter(TEXTS.choose(&mut self.rng).unwrap()),
            92..97 => self.window.0.key_press_modifiers(Modifiers::COMMAND, Key::P),
            _ if self.window.app().bench.job().copies_wanted() < 30 => {
                let file = self.any_file();
                self.window.0.state_mut().load(vec![file]);
            }
            _ => self.window.0.key_press_modifiers(Modifiers::COMMAND, Key::Z),
        }
        self.window.0.step();
    }

    fn assert_sound(&self) {
        let bench = &self.window.app().bench;
        assert_eq!(bench.job().validate(), Ok(()));
        if bench.is_checked() {
            assert_eq!(check(bench.job()).iter().find(|fault| !fault.by_locks), None);
        }
        // That is how a worker's panic is told.
        assert_eq!(
            self.window.0.query_all_by_label_contains("ended with").next().map(|node| format!("{node:?}")),
            None
        );
    }
}

fn throw_actions(seed: u64, actions: usize) {
    let folder = tempfile::tempdir().unwrap();
    FILES.iter().for_each(|(name, content)| std::fs::write(folder.path().join(name), content).unwrap());
    write_cubes(&folder.path().join("cubes.stl"), &[(0.0, 30.0), (50.0, 12.0)]);
    let mut monkey = Monkey {
        window: Window::built_by(Harness::builder().allow_missing_glyphs(), folder.path()),
        rng: Rng::seed_from_u64(seed),
        folder: folder.path(),
    };
    let first = if seed.is_multiple_of(2) { "hide.json" } else { "boxes.csv" };
    monkey.window.0.state_mut().load([first, "cubes.stl"].map(|name| folder.path().join(name)).into());
    let (mut changes, mut seen) = (0, 0);
    for action in 1..=actions {
        monkey.act();
        if std::mem::replace(&mut seen, monkey.window.app().bench.changes()) != seen {
            changes += 1;
            monkey.assert_sound();
        }
        if action % 100 == 0 {
            monkey.window.0.state_mut().bench.stop();
            monkey.window.until_idle();
            monkey.assert_sound();
        }
    }
    println!("seed {seed}: {changes} of {actions} actions changed the job");
    assert!(changes > actions / 50, "the actions hardly reached the job");
}

#[test]
fn random_actions_never_panic_hang_or_show_an_invalid_result() {
    let seeds = std::env::var("VATNEST_MONKEY_SEEDS").map_or(3, |seeds| seeds.parse().unwrap());
    (1..=seeds).for_each(|seed| throw_actions(seed, 1000));
}
