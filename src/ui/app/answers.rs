//! Showing the dialog that is open, and doing what it answers.

use super::state::App;
use crate::job::{Edit, Machine, Stock};
use crate::ui::dialogs::{Answer, Dialog};
use crate::ui::files::Purpose;
use crate::ui::tone::Tone;

impl App {
    pub(super) fn show_dialog(&mut self, context: &egui::Context) {
        // A dialog is shown by value. It stays open by answering with itself.
        let Some(dialog) = self.screen.dialog.take() else { return };
        let answer = dialog.show(context, self.document.bench.job(), &self.configuration.machines);

        // This frame has been drawn already, so the effect of the answer needs another.
        if !matches!(answer, Answer::Show(_)) {
            context.request_repaint();
        }
        self.act_on(answer);
    }

    fn act_on(&mut self, answer: Answer) {
        match answer {
            Answer::Show(dialog) => self.screen.dialog = Some(dialog),
            Answer::Cancel => self.document.after_saving = None,

            Answer::Path(purpose, path) => self.use_paths(purpose, vec![path]),
            Answer::Export(format) => self.ask_for_path(Purpose::Write(format)),
            Answer::Write(writing) => self.write(writing),
            Answer::SaveThen(leaving) => self.save_then(leaving),
            Answer::Leave(leaving) => self.leave_without_asking(leaving),
            Answer::Recover(autosave) => self.files.recover(autosave),
            Answer::Reload(parts) => self.files.reload(parts),
            Answer::LoadVariants(chosen) => self.files.load_variants(*chosen.undecided, chosen.choice),
            Answer::UseSizing(sizing, files) => self.use_sizing(sizing, &files),

            Answer::AskForSheet => self.ask_for_path(Purpose::AddSheet),
            Answer::SetSheets(sheets) => {
                self.document.bench.edit_merging(Edit::SetStock(Stock::of_sheets(sheets)));
                self.screen.dialog = Some(Dialog::Sheets);
            }
            Answer::Take(entry) => self.document.bench.take_entry(*entry),

            Answer::UseMachine(machine) => self.use_machine(machine),
            Answer::KeepMachine(machine) => {
                self.configuration.keep_machine(&machine, &mut self.screen.notices);
                self.use_machine(machine);
            }
            Answer::RemoveMachine(name) => self.remove_machine(&name),
        }
    }

    fn use_machine(&mut self, machine: Machine) {
        self.configuration.make_usual(&machine);
        self.document.bench.edit(Edit::SetMachine(Box::new(machine)));
        self.screen.stage.fit();
    }

    fn remove_machine(&mut self, name: &str) {
        if let Err(error) = self.configuration.machines.remove(name) {
            self.screen.notices.push(Tone::Error, error);
        }
        self.screen.dialog = Some(self.configuration.machine_picker());
    }
}
