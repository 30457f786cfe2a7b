//! The window, worked by label and by pointer as an operator would, with no display.

mod monkey;
mod real_files;

use super::app::App;
use crate::formats::{Project, write_stl};
use crate::geometry::primitives::cube;
use crate::job::{KeepOut, PartId, Placement, check};
use crate::testing::wait_until;
use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::{Harness, kittest::Queryable};
use glam::{DVec2, dvec2};
use std::path::Path;

pub struct Window(pub Harness<'static, App>);

impl Window {
    /// Drawing a character that the bundled fonts lack is a panic.
    pub fn open(config_folder: &Path) -> Self {
        Self::built_by(Harness::builder(), config_folder)
    }

    fn built_by(builder: egui_kittest::HarnessBuilder<App>, config_folder: &Path) -> Self {
        let (folder, builder) = (config_folder.to_owned(), builder.with_size([1280.0, 720.0]).with_step_dt(0.02));
        // The tests step the frames themselves, so the context that the app would wake need not be the harness's.
        let app = App::new(&egui::Context::default(), Some(folder));
        let mut window = Self(builder.build_ui_state(|ui, app| app.frame(ui), app));
        super::theme::install(&window.0.ctx);
        window.0.state_mut().files.has_dialogs = false;
        window
    }

    /// With more parts than one plate can hold, so that a run lasts until it is stopped.
    fn with_sample(config_folder: &Path) -> Self {
        let mut window = Self::open(config_folder);
        window.click("Load sample");
        window.until(|app| !app.bench.job().parts().is_empty());
        window.set("Gap", "6");
        window.set("Time", "1 h");
        window.until_idle();
        window
    }

    fn app(&self) -> &App {
        self.0.state()
    }

    pub fn until(&mut self, holds: impl Fn(&App) -> bool) {
        wait_until(|| {
            self.0.step();
            holds(self.app())
        });
        self.0.run_steps(2);
    }

    pub fn until_idle(&mut self) {
        self.until(|app| !app.bench.is_busy() && app.files.status().is_none());
    }

    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.0.run_steps(3);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.0.run_steps(3);
    }

    fn enter(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.into()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn set(&mut self, label: &str, text: &str) {
        self.0.get_by_role_and_label(Role::SpinButton, label).click();
        self.0.run_steps(3);
        self.enter(text);
    }

    fn on_screen(&self, point: DVec2) -> Pos2 {
        self.app().stage.flat.lens.unwrap().to_screen(point)
    }

    fn button(&mut self, at: DVec2, pressed: bool) {
        let pos = self.on_screen(at);
        self.0.event(Event::PointerMoved(pos));
        self.0.event(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
        self.0.run_steps(2);
    }

    fn drag(&mut self, from: DVec2, to: DVec2) {
        self.button(from, true);
        for share in [0.3, 0.7, 1.0] {
            self.0.event(Event::PointerMoved(self.on_screen(from.lerp(to, share))));
            self.0.step();
        }
        self.button(to, false);
    }

    /// A part on view that has material at its centre, to be grabbed there.
    fn solid_part(&self, other_than: Option<Placement>) -> Placement {
        let bench = &self.app().bench;
        let is_solid = |placed: &&Placement| bench.job().model_of(placed).footprint().contains(DVec2::ZERO);
        *bench
            .shown_placements()
            .iter()
            .filter(is_solid)
            .find(|placed| Some(placed.copy) != other_than.map(|other| other.copy))
            .unwrap()
    }

    fn locked(&self) -> Vec<Placement> {
        self.app().bench.job().layout.placements().copied().filter(|placed| placed.locked).collect()
    }
}

#[test]
fn load_pack_lock_during_the_run_change_delta_and_export() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("Pack");
    window.until(|app| app.bench.samples().len() > 1);
    window.0.get_by_label_contains("Not a result yet");

    // Paused only to aim: the part must hold still while the pointer comes to it.
    window.click("Pause");
    window.click("Best");
    window.until(|app| app.bench.run().is_some_and(|run| run.progress.is_resting));
    let part = window.solid_part(None);
    let target =
        if part.pose.position.distance(dvec2(125.0, 125.0)) > 30.0 { dvec2(125.0, 125.0) } else { dvec2(70.0, 70.0) };
    window.drag(part.pose.position, target);
    window.click("Resume");
    let (lock, chains) = (window.locked()[0], window.app().bench.samples().len());
    assert!(lock.copy == part.copy && lock.pose.position.distance(target) < 0.01);
    window.until(|app| app.bench.samples().len() > chains + 1);

    window.press(Modifiers::NONE, Key::Escape);
    window.set("Distance δ", "0,0005");
    window.until(|app| app.bench.samples().last().is_some_and(|sample| sample.chain.unwrap().delta == 0.0005));
    window.click("Stop");
    window.until_idle();
    assert_eq!((window.locked(), check(window.app().bench.job())), (vec![lock], vec![]));

    window.click("Export");
    window.0.get_by_label_contains("JSON").click();
    window.0.run_steps(4);
    window.enter(folder.path().join("out").to_str().unwrap());
    window.until_idle();
    let written: serde_json::Value =
        serde_json::from_slice(&std::fs::read(folder.path().join("out.json")).unwrap()).unwrap();
    let locked = written["plates"][0]["parts"].as_array().unwrap().iter().filter(|part| part["locked"] == true);
    assert_eq!((locked.count(), &written["annealing"]["delta"]), (1, &serde_json::json!(0.0005)));

    window.click(&format!("Unlock {}", window.app().bench.job().part(lock.copy.part).name));
    assert_eq!(window.locked(), []);
}

#[test]
fn stop_straight_after_pack_leaves_a_valid_layout() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("Pack");
    window.click("Stop");
    window.until_idle();
    let job = window.app().bench.job();
    assert!(check(job).is_empty() && !job.layout.plates.is_empty() && window.app().bench.runs().len() == 1);
}

#[test]
fn export_names_conflicting_locks_first() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let mut dropped = None;
    for _ in 0..2 {
        let part = window.solid_part(dropped);
        window.drag(part.pose.position, dvec2(120.0, 120.0));
        window.until_idle();
        dropped = Some(part);
    }
    let names: Vec<String> =
        window.locked().iter().map(|placed| window.app().bench.job().part(placed.copy.part).name.clone()).collect();
    window.press(Modifiers::COMMAND, Key::E);
    window.0.get_by_label(&format!("{} is too close to {} on plate 1", names[0], names[1]));
    window.click("Cancel");
    window.press(Modifiers::COMMAND, Key::Z);
    window.until_idle();
    assert!(window.app().bench.conflicts().is_empty() && window.locked().len() == 1);
}

#[test]
fn a_bad_file_is_named_and_the_others_load() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("bad.stl"), "").unwrap();
    std::fs::write(folder.path().join("good.csv"), "name,width,height\nlid,30,20").unwrap();
    let mut window = Window::open(folder.path());
    window.0.state_mut().load(vec![folder.path().join("bad.stl"), folder.path().join("good.csv")]);
    window.until_idle();
    window.0.get_by_label_contains("bad.stl: the file is empty");
    window.click("Part lid");
    window.press(Modifiers::NONE, Key::F2);
    window.enter("cover");
    window.set("Quantity of cover", "3");
    window.until_idle();
    assert_eq!(window.app().bench.job().layout.placements().count(), 3);
}

#[test]
fn a_dead_spot_kept_with_the_machine_is_avoided_after_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("Keep-out");
    window.click("For every job on this machine");
    window.click("Keep-out");
    window.click("Draw a circle");
    window.drag(dvec2(125.0, 125.0), dvec2(140.0, 125.0));
    eframe::App::on_exit(window.0.state_mut(), None);
    drop(window);

    let mut window = Window::open(folder.path());
    window.click("Discard");
    window.click("Load sample");
    window.until(|app| !app.bench.job().layout.plates.is_empty());
    let job = window.app().bench.job();
    assert_eq!(job.machine.keep_outs, [KeepOut::Circle { centre: dvec2(125.0, 125.0), radius: 15.0 }]);
    let covers_it = |placed: &Placement| {
        job.model_of(placed).footprint().contains(placed.pose.inverse_mapping()(dvec2(125.0, 125.0)))
    };
    assert!(check(job).is_empty() && !job.layout.placements().any(covers_it));
}

#[test]
fn leaving_unsaved_work_asks_first_and_can_save_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let (job, path) = (window.app().bench.job().clone(), folder.path().join("monday.vatnest"));
    window.press(Modifiers::COMMAND, Key::N);
    window.click("Save");
    window.enter(path.to_str().unwrap());
    window.until(|app| app.bench.job().parts().is_empty());
    assert!(Project::open(&path).unwrap().job == job);

    window.click("File");
    window.0.get_by_label_contains("Open recent").click();
    window.0.run_steps(3);
    window.click("monday.vatnest");
    window.until_idle();
    assert!(*window.app().bench.job() == job);
}

fn write_cubes(path: &Path, cubes: &[(f64, f64)]) {
    let meshes = cubes.iter().map(|&(x, side)| cube(glam::DVec3::X * x, side));
    write_stl(meshes, &mut std::fs::File::create(path).unwrap()).unwrap();
}

fn sizes(window: &Window) -> Vec<f64> {
    window.app().bench.job().parts().iter().map(|part| (part.model.size().x * 10.0).round() / 10.0).collect()
}

#[test]
fn a_tiny_file_gets_a_question_and_keeps_its_unit_and_place_when_it_changes() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, path) = (Window::open(folder.path()), folder.path().join("knob.stl"));
    write_cubes(&path, &[(0.0, 2.0)]);
    window.0.state_mut().load(vec![path.clone()]);
    window.until(|app| app.dialog.is_some());
    window.click("Use inches");
    window.until_idle();
    assert_eq!(sizes(&window), [50.8]);

    let before = window.app().bench.job().layout.clone();
    write_cubes(&path, &[(7.0, 1.5)]);
    window.0.event(Event::WindowFocused(true));
    window.until(|app| app.dialog.is_some());
    window.click("Reload");
    window.until_idle();
    assert_eq!((sizes(&window), &window.app().bench.job().layout), (vec![38.1], &before));
}

#[test]
fn a_part_is_split_grouped_again_and_each_is_one_step_to_undo() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, path) = (Window::open(folder.path()), folder.path().join("pair.stl"));
    write_cubes(&path, &[(0.0, 20.0), (50.0, 10.0)]);
    window.0.state_mut().load(vec![path]);
    window.until_idle();
    for (entry, after) in [("Split into shells", &[20.0, 10.0][..]), ("Group as in their files", &[60.0])] {
        window.press(Modifiers::COMMAND, Key::A);
        window.click("Edit");
        window.0.get_by_label_contains(entry).click();
        window.0.run_steps(3);
        window.until_idle();
        assert_eq!((sizes(&window), window.app().bench.job().left_off()), (after.to_vec(), vec![]));
    }
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(sizes(&window), [20.0, 10.0]);
}

fn ups(window: &Window) -> Vec<glam::DVec3> {
    window.app().bench.job().parts().iter().map(|part| part.model.up()).collect()
}

#[test]
fn a_candidate_is_picked_all_are_oriented_and_each_is_one_step_to_undo() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let as_loaded = ups(&window);
    window.press(Modifiers::NONE, Key::O);
    wait_until(|| {
        window.0.step();
        window.0.query_by_label_contains("Direction 3").is_some()
    });
    window.0.get_by_label_contains("Direction 3").click();
    window.until(|app| app.bench.job().parts()[0].model.up() != as_loaded[0]);
    window.until_idle();
    let picked = ups(&window);
    assert_eq!(picked[1..], as_loaded[1..]);

    window.click("Orient all");
    window.until(|app| app.orientation.status().is_none());
    window.until_idle();
    assert!(ups(&window)[1..] != picked[1..] && check(window.app().bench.job()).is_empty());
    for before in [picked, as_loaded] {
        window.press(Modifiers::COMMAND, Key::Z);
        assert_eq!(ups(&window), before);
    }
}

#[test]
fn a_real_build_time_corrects_the_estimate_and_stays_with_the_machine() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("File");
    window.0.get_by_label_contains("Real build time").click();
    window.0.run_steps(4);
    window.set("Hours", "30");
    window.click("Save with the machine");
    window.until_idle();
    let job = window.app().bench.job().clone();
    assert!((crate::estimate::Estimate::of_plate(&job, &job.layout.plates[0]).seconds - 30.0 * 3600.0).abs() < 1.0);
    eframe::App::on_exit(window.0.state_mut(), None);
    drop(window);
    assert_eq!(Window::open(folder.path()).app().bench.job().machine, job.machine);
}

#[test]
fn methods_are_compared_and_a_result_is_taken_in_one_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    let before = window.app().bench.job().layout.clone();
    window.click("More ways");
    window.0.get_by_label_contains("Compare methods").click();
    window.0.run_steps(4);
    window.set("Time for each", "0.2");
    window.click("Compare");
    wait_until(|| {
        window.0.step();
        window.0.query_by_label("Take nfp").is_some()
    });
    window.click("Take rectangles");
    window.until_idle();
    let bench = &window.app().bench;
    assert!(bench.job().layout != before && check(bench.job()).is_empty());
    assert_eq!((bench.settings.method, bench.runs().len()), (crate::pack::Method::Rectangles, 1));
    window.click("Guides");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.app().bench.job().layout, before);
}

#[test]
fn a_flaw_drawn_on_a_sheet_is_avoided_and_saved_and_the_layout_can_be_tightened() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.click("File");
    window.0.get_by_label_contains("Sheets and hides").click();
    window.0.run_steps(4);
    window.click("Add the platform as one");
    window.click("Close");
    window.until_idle();
    window.click("Mark");
    window.click("Flaw circle");
    window.drag(dvec2(125.0, 125.0), dvec2(145.0, 125.0));
    window.until_idle();
    window.set("Time", "0.5");
    window.click("More ways");
    window.0.get_by_label_contains("Tighten").click();
    window.until(|app| !app.bench.runs().is_empty());

    let (project, path) = (window.app().bench.project(), folder.path().join("job.vatnest"));
    let job = &project.job;
    let covers_it =
        |it: &Placement| job.model_of(it).footprint().contains(it.pose.inverse_mapping()(dvec2(125.0, 125.0)));
    assert!(
        job.stock().sheets()[0].zones.len() == 1 && check(job).is_empty() && !job.layout.placements().any(covers_it)
    );
    project.save(&path).unwrap();
    assert!(Project::open(&path).unwrap() == project);
}

#[test]
fn a_foil_plan_is_made_exported_and_opens_again_with_its_project() {
    let folder = tempfile::tempdir().unwrap();
    let open_foil = |window: &mut Window| {
        window.click("View");
        window.0.get_by_label_contains("Foil plan").click();
        window.0.run_steps(4);
    };
    let mut window = Window::with_sample(folder.path());
    open_foil(&mut window);
    window.set("Thickness", "2");
    window.click("Plan");
    window.until(|app| app.foil.plan.is_some());
    let saving = window.app().foil.plan.as_ref().unwrap().saving();
    window.click("Export the plan");
    window.0.get_by_label_contains("Cutting list").click();
    window.0.run_steps(4);
    window.enter(folder.path().join("cuts").to_str().unwrap());
    window.until_idle();
    assert!(std::fs::read_to_string(folder.path().join("cuts.csv")).unwrap().lines().count() > 3);

    let path = folder.path().join("job.vatnest");
    window.app().bench.project().save(&path).unwrap();
    let mut window = Window::open(&folder.path().join("other"));
    window.0.state_mut().load(vec![path]);
    window.until_idle();
    open_foil(&mut window);
    window.until(|app| app.foil.plan.is_some());
    assert_eq!((window.app().foil.plan.as_ref().unwrap().saving(), window.app().bench.job().foil.layer), (saving, 2.0));
}

#[test]
fn a_sheet_in_pixels_gets_the_question_about_its_scale() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, path) = (Window::open(folder.path()), folder.path().join("offcut.svg"));
    std::fs::write(&path, r#"<svg viewBox="0 0 900 900"><path d="M0 0H720V360H0Z"/></svg>"#).unwrap();
    window.0.state_mut().files.load_sheets(path, Default::default());
    window.until(|app| app.dialog.is_some());
    window.click("72 pixels to the inch");
    window.click("Use 72 pixels to the inch");
    window.until_idle();
    let [sheet] = window.app().bench.job().stock().sheets() else { panic!("one sheet") };
    assert!(sheet.size().distance(dvec2(254.0, 127.0)) < 0.01);
}

#[test]
fn a_value_typed_for_one_part_never_lands_on_the_next_that_is_selected() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with_sample(folder.path());
    window.0.state_mut().bench.selection.add_parts([PartId(0)]);
    window.0.run_steps(3);
    window.0.get_by_role_and_label(Role::SpinButton, "Scale").click();
    window.0.run_steps(3);
    window.press(Modifiers::COMMAND, Key::A);
    window.0.event(Event::Text("50".into()));
    window.0.run_steps(3);
    window.0.state_mut().bench.selection.clear();
    window.0.state_mut().bench.selection.add_parts([PartId(1)]);
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.app().bench.job().part(PartId(1)).model.scale(), 1.0);
}

#[test]
fn of_two_sheets_that_are_added_in_turn_there_is_one_each() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, path) = (Window::open(folder.path()), folder.path().join("offcut.svg"));
    std::fs::write(&path, r#"<svg width="90mm" height="90mm" viewBox="0 0 90 90"><path d="M0 0H72V36H0Z"/></svg>"#)
        .unwrap();
    for stock in [&[None][..], &[Some(1), Some(1)]] {
        window.0.state_mut().files.load_sheets(path.clone(), Default::default());
        window.until_idle();
        assert_eq!(
            window.app().bench.job().stock().sheets().iter().map(|sheet| sheet.stock).collect::<Vec<_>>(),
            stock
        );
    }
}

#[test]
fn the_numbered_files_of_an_earlier_export_are_replaced_only_after_a_question() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, earlier) = (Window::with_sample(folder.path()), folder.path().join("day-2.3mf"));
    std::fs::write(&earlier, "yesterday").unwrap();
    window.press(Modifiers::COMMAND, Key::E);
    window.enter(folder.path().join("day.3mf").to_str().unwrap());
    window.until_idle();
    assert_eq!(std::fs::read(&earlier).unwrap(), b"yesterday");
    window.click("Replace");
    window.until_idle();
    assert!(std::fs::read(&earlier).unwrap().starts_with(b"PK"));
}
