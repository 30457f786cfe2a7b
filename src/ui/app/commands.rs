//! What each command does. Its words and its shortcut are in `ui::command`.

use super::state::App;
use crate::config::Views;
use crate::formats::Format;
use crate::job::Part;
use crate::orient::free_to_orient;
use crate::pack::Start;
use crate::session::Session;
use crate::ui::command::Command;
use crate::ui::controls::is_available;
use crate::ui::dialogs::{Calibration, Comparison, Dialog, Leaving, StylesEditor};
use crate::ui::files::Purpose;
use crate::ui::panels::PlotSize;
use crate::ui::viewpoint::Viewpoint;
use crate::ui::workbench::{Sense, Step};
use crate::ui::workspace::Workspace;

impl App {
    pub(super) fn carry_out(&mut self, command: Command, context: &egui::Context) {
        // A key can ask for a command whose button is disabled.
        if !is_available(command, &self.document.bench) {
            return;
        }

        // This frame has been drawn already, so the effect needs another.
        context.request_repaint();
        if command.needs_scaffolds() && !self.document.bench.has_its_scaffolds() {
            self.document.bench.hold_back(command);
            return;
        }
        if command.needs_the_plate() {
            self.screen.return_to_the_plates();
        }
        if command.picks_a_view() {
            self.screen.folds.plot_size = PlotSize::Small;
        }

        let bench = &mut self.document.bench;
        let screen = &mut self.screen;
        let preferences = &mut self.configuration.preferences;
        match command {
            // The project and its files.
            Command::New => self.leave(Leaving::New),
            Command::Open => self.ask_for_path(Purpose::Open),
            Command::OpenLayout => self.ask_for_path(Purpose::OpenLayout),
            Command::Save => self.save(),
            Command::SaveAs => self.ask_for_path(Purpose::Write(Format::Project)),
            Command::AddParts => self.ask_for_path(Purpose::AddFiles),
            Command::AddFolder => self.ask_for_path(Purpose::AddFolder),
            Command::TypePath => self.ask_for_typed_path(Purpose::AddFiles),
            Command::LoadSample => self.files.load_sample(),
            Command::StopLoading => self.files.stop_loading(),
            Command::Reload => self.reload(),
            Command::Export(format) => self.begin_export(format),
            Command::ExportFoil(format) => self.ask_for_path(Purpose::WriteFoil(format)),
            Command::Quit => self.leave(Leaving::Quit),

            // Editing.
            Command::Undo => bench.undo(),
            Command::Redo => bench.redo(),
            Command::SelectAll => bench.select_all(),
            Command::SelectNext => bench.select_another_copy(Step::Next),
            Command::SelectPrevious => bench.select_another_copy(Step::Previous),
            Command::Duplicate => bench.duplicate(),
            Command::Delete if screen.workspace == Workspace::Points => screen.points.remove_point(bench),
            Command::Delete => bench.delete(),
            Command::Rename => {
                screen.folds.shows_settings = true;
                screen.settings_panel.begin_typing(bench);
            }
            Command::RotateLeft => bench.rotate(Sense::Anticlockwise),
            Command::RotateRight => bench.rotate(Sense::Clockwise),
            Command::Mirror => bench.mirror(),
            Command::ToggleLock => bench.toggle_lock(),
            Command::TogglePlateLock => bench.toggle_plate_lock(),
            Command::AddKeepOut => {
                bench.add_usual_keep_out(screen.stage.flat.tool.owner);
                screen.stage.show_one_plate();
                self.carry_out(Command::Rename, context);
            }
            Command::NextKeepOut => {
                bench.select_next_keep_out();
                screen.stage.show_one_plate();
            }
            Command::GroupAsInFiles => self.group_as_in_files(),
            Command::GroupAsPlaced => self.group_as_placed(),
            Command::Split => self.split(),
            Command::CloseHoles => self.close_holes(),

            // Orienting.
            Command::OrientSelection => self.orient_selection(),
            Command::OrientAll => self.orient_all(),
            Command::StopOrienting => screen.orientation.cancel(),

            // Supporting.
            Command::SupportAll => {
                bench.support_all();
                screen.show_support_settings();
            }
            Command::SupportSelection => bench.support_selection(),
            Command::UnsupportAll => bench.unsupport_all(),
            Command::UnsupportSelection => bench.unsupport_selection(),
            Command::RoomForSlicer => bench.leave_room_for_a_slicer(),
            Command::AddTestPlate => {
                bench.operate(Session::add_test_plate);
                screen.show_support_settings();
            }
            Command::ResumeSupporting => bench.resume_renewal(),

            // Packing.
            Command::Pack => bench.pack(Start::Afresh),
            Command::Improve => bench.pack(Start::Improve),
            Command::Tighten => bench.pack(Start::Tighten),
            Command::PackSelection => bench.pack_selection(),
            Command::PackNew => bench.pack_new(),
            Command::FillWithCopies => bench.fill_with_copies(),
            Command::MoreTime => bench.give_more_time(),
            Command::OrientAndPack => bench.orient_and_pack(),
            Command::Pause => bench.toggle_pause(),
            Command::Stop | Command::StopSupporting => {
                bench.stop_renewal();
                bench.stop();
            }

            // Dialogs.
            Command::ChooseMachine => screen.dialog = Some(self.configuration.machine_picker()),
            Command::EditSupportStyles => {
                screen.dialog = Some(Dialog::SupportStyles(StylesEditor::new(bench.job().machine.clone())));
            }
            Command::Sheets => screen.dialog = Some(Dialog::Sheets),
            Command::Calibrate => screen.dialog = Calibration::of(bench.job(), bench.plate).map(Dialog::Calibrate),
            Command::Compare => self.compare_methods(),
            Command::Help => screen.dialog = Some(Dialog::Help),

            // What is on view.
            Command::ShowOrientation => screen.toggle_workspace(Workspace::Orientation, bench),
            Command::ShowPoints => screen.toggle_workspace(Workspace::Points, bench),
            Command::ShowFoil => screen.toggle_workspace(Workspace::Foil, bench),
            Command::ShowRuns => screen.shows_runs = !screen.shows_runs,
            Command::ViewFlat => self.choose_views(Views::Flat),
            Command::ViewSolid => self.choose_views(Views::Solid),
            Command::ViewBoth => self.choose_views(Views::Both),
            Command::ViewAllPlates => screen.stage.show_all_plates(),
            Command::ViewOnePlate => screen.stage.show_one_plate(),
            Command::NextPlate => bench.plate += 1,
            Command::PreviousPlate => bench.plate -= 1,
            Command::ColourBy(colouring) => preferences.colouring = colouring,
            Command::Larger => preferences.magnification = preferences.magnification.larger(),
            Command::Smaller => preferences.magnification = preferences.magnification.smaller(),
            Command::Fold(panel) => screen.folds.toggle(panel),
            Command::LookFrom(viewpoint) => self.look_from(viewpoint),
            Command::EnlargePlots => screen.folds.plot_size = PlotSize::Enlarged,
            Command::ShrinkPlots => screen.folds.plot_size = PlotSize::Small,
            Command::FitView if screen.workspace == Workspace::Orientation => screen.orientation.fit(),
            Command::FitView if screen.workspace == Workspace::Points => screen.points.fit(),
            Command::FitView => screen.stage.fit(),
        }
    }

    fn choose_views(&mut self, views: Views) {
        self.configuration.preferences.views = views;
        self.screen.stage.show_one_plate();
    }

    /// The 3D view opens if it is not on show.
    fn look_from(&mut self, viewpoint: Viewpoint) {
        let views = self.configuration.preferences.views;
        self.choose_views(if views == Views::Flat { Views::Solid } else { views });
        self.screen.stage.solid.look_from(viewpoint);
    }

    /// Parts that are selected are oriented even if they have locked copies.
    fn orient_selection(&mut self) {
        let bench = &self.document.bench;
        let selected = bench.selected_parts();
        let may_be_tilted = |part: &&Part| !part.origin.is_outline && !part.has_own_supports();
        let solids: Vec<_> = selected.iter().copied().filter(may_be_tilted).cloned().collect();
        let left_alone = selected.len() - solids.len();

        self.screen.orientation.orient(bench, solids, left_alone);
    }

    fn orient_all(&mut self) {
        let bench = &self.document.bench;
        let parts = bench.job().parts();
        let free = free_to_orient(bench.job(), parts);
        let left_alone = parts.len() - free.len();

        self.screen.orientation.orient(bench, free, left_alone);
    }

    /// A run ends first, so that the job holds still while the methods are tried on it.
    fn compare_methods(&mut self) {
        let bench = &mut self.document.bench;
        bench.stop();

        let comparison = Comparison::new(*bench.settings(), self.waker.clone());
        self.screen.dialog = Some(Dialog::Compare(Box::new(comparison)));
    }
}
