//! From keys and dialogs to what they do.

use super::App;
use crate::config::Views;
use crate::formats::Format;
use crate::job::{Edit, Machine};
use crate::orient::free_to_turn;
use crate::pack::Start;
use crate::ui::command::Command;
use crate::ui::controls::is_available;
use crate::ui::dialogs::{Answer, Calibration, Comparison, Dialog, Leaving, MachinePicker};
use crate::ui::files::Purpose;
use crate::ui::notices::Tone;
use egui::{Key, Modifiers};
use glam::DVec2;

/// How far an arrow key moves the selection, in mm: with Shift, and without.
const NUDGES: [(Modifiers, f64); 2] = [(Modifiers::SHIFT, 0.1), (Modifiers::NONE, 1.0)];

impl App {
    pub(super) fn read_keys(&mut self, context: &egui::Context) -> Vec<Command> {
        if context.text_edit_focused() || self.stage.is_mid_gesture() {
            return Vec::new();
        }
        let pressed = |modifiers, key| context.input_mut(|input| input.count_and_consume_key(modifiers, key));
        if self.orientation.is_open || self.foil.is_open {
            let stays = egui::Popup::is_any_open(context) || pressed(Modifiers::NONE, Key::Escape) == 0;
            (self.orientation.is_open, self.foil.is_open) =
                (self.orientation.is_open && stays, self.foil.is_open && stays);
        // A control that has the focus keeps the arrows, for those who work by keyboard.
        } else if !self.bench.selection.is_empty() && !context.egui_wants_keyboard_input() {
            let arrows = [
                (Key::ArrowLeft, DVec2::NEG_X),
                (Key::ArrowRight, DVec2::X),
                (Key::ArrowUp, DVec2::Y),
                (Key::ArrowDown, DVec2::NEG_Y),
            ];
            let shifts = NUDGES
                .iter()
                .flat_map(|&(modifiers, step)| arrows.map(|(key, way)| way * step * pressed(modifiers, key) as f64));
            let shift: DVec2 = shifts.sum();
            if shift != DVec2::ZERO {
                self.bench.nudge(shift);
            }
            if !egui::Popup::is_any_open(context) && pressed(Modifiers::NONE, Key::Escape) > 0 {
                self.bench.selection.clear();
            }
        }
        let presses = Command::SHORTCUTS
            .into_iter()
            .flat_map(|(command, modifiers, key)| std::iter::repeat_n(command, pressed(modifiers, key)));
        presses.collect()
    }

    pub(super) fn run(&mut self, command: Command, context: &egui::Context) {
        if !is_available(command, &self.bench) {
            return;
        }
        context.request_repaint();
        self.orientation.is_open &= !command.needs_the_plate() && command != Command::ShowFoil;
        self.foil.is_open &= !command.needs_the_plate() && command != Command::ShowOrientation;
        let bench = &mut self.bench;
        match command {
            Command::New => self.leave(Leaving::New),
            Command::Open => self.ask_for_path(Purpose::Open),
            Command::Save => self.save(),
            Command::SaveAs => self.ask_for_path(Purpose::Write(Format::Project)),
            Command::AddParts => self.ask_for_path(Purpose::AddFiles),
            Command::AddFolder => self.ask_for_path(Purpose::AddFolder),
            Command::TypePath => self.ask_for_typed_path(Purpose::AddFiles),
            Command::LoadSample => self.files.load_sample(),
            Command::OpenLayout => self.ask_for_path(Purpose::OpenLayout),
            Command::Reload => self.reload(),
            Command::Export(format) => self.export(format),
            Command::GroupAsInFiles | Command::GroupAsPlaced | Command::Split => self.regroup(command),
            Command::Quit => self.leave(Leaving::Quit),
            Command::Undo => bench.undo(),
            Command::Redo => bench.redo(),
            Command::SelectAll => bench.select_all(),
            Command::Duplicate => bench.duplicate(),
            Command::Delete => bench.delete(),
            Command::Rename => self.inspector.wants_name_focus = true,
            Command::TurnLeft => bench.turn(1.0),
            Command::TurnRight => bench.turn(-1.0),
            Command::Mirror => bench.rescale(None, true),
            Command::ToggleLock => bench.toggle_lock(),
            Command::TogglePlateLock => {
                if let Some(plate) = bench.job().layout.plates.get(bench.plate) {
                    bench.edit(Edit::SetPlateLocked(plate.id, !plate.locked));
                }
            }
            Command::ShowOrientation => self.orientation.toggle(bench),
            Command::ShowFoil => self.foil.toggle(bench),
            Command::ExportFoil(format) => self.ask_for_path(Purpose::WriteFoil(format)),
            Command::OrientSelection => {
                let solids = bench.selected_parts().into_iter().filter(|part| !part.origin.is_outline);
                self.orientation.orient(bench, solids.cloned().collect(), 0)
            }
            Command::OrientAll => {
                let free = free_to_turn(bench.job(), bench.job().parts());
                let held = bench.job().parts().len() - free.len();
                self.orientation.orient(bench, free, held);
            }
            Command::StopOrienting => self.orientation.cancel(),
            Command::Calibrate => self.dialog = Calibration::of(bench.job(), bench.plate).map(Dialog::Calibrate),
            Command::Pack => bench.pack(Start::Afresh),
            Command::Improve => bench.pack(Start::Improve),
            Command::PackSelection => bench.pack_selection(),
            Command::PackNew => bench.pack_new(),
            Command::FillWithCopies => bench.fill_with_copies(),
            Command::Tighten => bench.tighten(),
            Command::Sheets => self.dialog = Some(Dialog::Sheets),
            Command::Pause => bench.set_paused(bench.run().is_some_and(|run| !run.is_paused)),
            Command::Stop => bench.stop(),
            Command::ChooseMachine => self.dialog = Some(Dialog::Machines(MachinePicker::default())),
            Command::ShowRuns => self.shows_runs = !self.shows_runs,
            Command::Compare => {
                bench.stop();
                self.dialog = Some(Dialog::Compare(Box::new(Comparison::new(bench.settings, self.waker.clone()))));
            }
            Command::ViewFlat => self.preferences.views = Views::Flat,
            Command::ViewSolid => self.preferences.views = Views::Solid,
            Command::ViewBoth => self.preferences.views = Views::Both,
            Command::FitView if self.orientation.is_open => self.orientation.fit(),
            Command::FitView => self.stage.fit(),
            Command::Help => self.dialog = Some(Dialog::Help),
        }
    }

    pub(super) fn show_dialog(&mut self, ui: &egui::Ui) {
        let Some(dialog) = self.dialog.take() else { return };
        let answer = dialog.show(ui.ctx(), self.bench.job(), &self.machines);
        if !matches!(answer, Answer::Show(_)) {
            ui.ctx().request_repaint();
        }
        match answer {
            Answer::Show(dialog) => self.dialog = Some(dialog),
            Answer::Cancel => self.after_saving = None,
            Answer::Path(purpose, path) => self.use_paths(purpose, vec![path]),
            Answer::Export(format) => self.ask_for_path(Purpose::Write(format)),
            Answer::Write(output) => self.write(output),
            Answer::SaveThen(leaving) => {
                self.bench.stop();
                self.after_saving = Some(leaving);
                self.save();
            }
            Answer::Leave(leaving) => self.leave_now(leaving),
            Answer::Recover(autosave) => self.files.recover(autosave),
            Answer::Reload(parts) => self.files.reload(parts),
            Answer::UseSizing(sizing, files) => self.use_sizing(sizing, &files),
            Answer::AskForSheet => self.ask_for_path(Purpose::AddSheet),
            Answer::SetSheets(sheets) => {
                self.bench.edit_merging(Edit::SetStock(crate::job::Stock::of_sheets(sheets)));
                self.dialog = Some(Dialog::Sheets);
            }
            Answer::Take(entry) => self.bench.take_entry(*entry),
            Answer::UseMachine(machine) => self.use_machine(machine),
            Answer::KeepMachine(machine) => {
                self.keep_machine(&machine);
                self.use_machine(machine);
            }
            Answer::RemoveMachine(name) => {
                self.notices.push_all(Tone::Error, self.machines.remove(&name).err().as_slice());
                self.dialog = Some(Dialog::Machines(MachinePicker::default()));
            }
        }
    }

    fn use_machine(&mut self, machine: Machine) {
        self.preferences.machine = Some(machine.name.clone());
        self.bench.edit(Edit::SetMachine(machine.into()));
        self.stage.fit();
    }

    pub(super) fn keep_machine(&mut self, machine: &Machine) {
        self.preferences.machine = Some(machine.name.clone());
        self.notices.push_all(Tone::Error, self.machines.save(machine).err().as_slice());
    }
}
