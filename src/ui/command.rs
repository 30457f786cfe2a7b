//! Everything that a menu, a button or a key can ask for, with its words and its shortcut.
//!
//! Panels only queue commands, through `Controls`. The app carries them out at the end of the frame.

use super::viewpoint::Viewpoint;
use crate::config::Colouring;
use crate::formats::Format;
use Command::*;
use egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    // Projects and files.
    New,
    Open,
    Save,
    SaveAs,
    AddParts,
    AddFolder,
    TypePath,
    LoadSample,
    OpenLayout,
    Reload,
    Export(Format),
    Quit,

    // Edits.
    Undo,
    Redo,
    SelectAll,
    SelectNext,
    SelectPrevious,
    Duplicate,
    Delete,
    Rename,
    RotateLeft,
    RotateRight,
    Mirror,
    GroupAsInFiles,
    GroupAsPlaced,
    Split,
    CloseHoles,
    ToggleLock,
    TogglePlateLock,
    AddKeepOut,
    NextKeepOut,

    // Orientation.
    ShowOrientation,
    OrientSelection,
    OrientAll,
    StopOrienting,
    StopLoading,

    // Supports.
    SupportAll,
    SupportSelection,
    UnsupportAll,
    UnsupportSelection,
    ShowPoints,
    EditSupportStyles,
    AddTestPlate,
    RoomForSlicer,
    StopSupporting,
    ResumeSupporting,

    // Foil plans.
    ShowFoil,
    ExportFoil(Format),

    // Runs.
    Pack,
    Improve,
    PackSelection,
    PackNew,
    FillWithCopies,
    Tighten,
    MoreTime,
    OrientAndPack,
    Pause,
    Stop,
    ShowRuns,
    Compare,

    // The machine and the stock.
    ChooseMachine,
    Sheets,
    Calibrate,

    // The window itself.
    ViewFlat,
    ViewSolid,
    ViewBoth,
    ViewAllPlates,
    ViewOnePlate,
    NextPlate,
    PreviousPlate,
    Fold(Foldable),
    ColourBy(Colouring),

    Larger,
    Smaller,
    LookFrom(Viewpoint),
    EnlargePlots,
    ShrinkPlots,
    FitView,
    Help,
}

/// The panels that can be folded away, to leave the views more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foldable {
    Parts,
    Settings,
    Plots,
}

/// A key that gives a command when it is pressed with these modifiers.
#[derive(Clone, Copy)]
pub struct Shortcut {
    pub command: Command,
    pub modifiers: Modifiers,
    pub key: Key,
}

impl Shortcut {
    const fn new(command: Command, modifiers: Modifiers, key: Key) -> Self {
        Self { command, modifiers, key }
    }
}

struct Words {
    label: &'static str,
    tooltip: &'static str,
}

/// On a Mac this is Cmd.
const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

impl Command {
    /// The shortcuts, in the order in which they are to be tried. egui matches a shortcut even when Shift or Alt is
    /// held besides, so those with Shift come first.
    pub const SHORTCUTS: [Shortcut; 51] = [
        Shortcut::new(SaveAs, CTRL_SHIFT, Key::S),
        Shortcut::new(Redo, CTRL_SHIFT, Key::Z),
        Shortcut::new(Improve, CTRL_SHIFT, Key::P),
        Shortcut::new(RotateRight, SHIFT, Key::R),
        Shortcut::new(TogglePlateLock, SHIFT, Key::L),
        Shortcut::new(AddKeepOut, SHIFT, Key::K),
        Shortcut::new(SelectPrevious, SHIFT, Key::N),
        Shortcut::new(New, CTRL, Key::N),
        Shortcut::new(Open, CTRL, Key::O),
        Shortcut::new(Save, CTRL, Key::S),
        Shortcut::new(AddParts, CTRL, Key::I),
        Shortcut::new(Export(Format::ThreeMf), CTRL, Key::E),
        Shortcut::new(Quit, CTRL, Key::Q),
        Shortcut::new(Undo, CTRL, Key::Z),
        Shortcut::new(Redo, CTRL, Key::Y),
        Shortcut::new(SelectAll, CTRL, Key::A),
        Shortcut::new(Duplicate, CTRL, Key::D),
        Shortcut::new(Pack, CTRL, Key::P),
        Shortcut::new(SupportAll, CTRL, Key::U),
        Shortcut::new(Stop, CTRL, Key::Period),
        Shortcut::new(Larger, CTRL, Key::Plus),
        Shortcut::new(Larger, CTRL, Key::Equals),
        Shortcut::new(Smaller, CTRL, Key::Minus),
        Shortcut::new(SelectNext, PLAIN, Key::N),
        Shortcut::new(Delete, PLAIN, Key::Delete),
        Shortcut::new(Delete, PLAIN, Key::Backspace),
        Shortcut::new(Rename, PLAIN, Key::F2),
        Shortcut::new(Reload, PLAIN, Key::F5),
        Shortcut::new(RotateLeft, PLAIN, Key::R),
        Shortcut::new(Mirror, PLAIN, Key::M),
        Shortcut::new(ToggleLock, PLAIN, Key::L),
        Shortcut::new(NextKeepOut, PLAIN, Key::K),
        Shortcut::new(ShowOrientation, PLAIN, Key::O),
        Shortcut::new(ShowPoints, PLAIN, Key::U),
        Shortcut::new(Pause, PLAIN, Key::P),
        Shortcut::new(ViewBoth, PLAIN, Key::Num1),
        Shortcut::new(ViewFlat, PLAIN, Key::Num2),
        Shortcut::new(ViewSolid, PLAIN, Key::Num3),
        Shortcut::new(ViewAllPlates, PLAIN, Key::Num4),
        Shortcut::new(LookFrom(Viewpoint::Home), PLAIN, Key::Num5),
        Shortcut::new(LookFrom(Viewpoint::Top), PLAIN, Key::Num6),
        Shortcut::new(LookFrom(Viewpoint::Front), PLAIN, Key::Num7),
        Shortcut::new(LookFrom(Viewpoint::Side), PLAIN, Key::Num8),
        Shortcut::new(LookFrom(Viewpoint::Below), PLAIN, Key::Num9),
        Shortcut::new(NextPlate, PLAIN, Key::PageDown),
        Shortcut::new(PreviousPlate, PLAIN, Key::PageUp),
        Shortcut::new(Fold(Foldable::Parts), PLAIN, Key::F6),
        Shortcut::new(Fold(Foldable::Plots), PLAIN, Key::F7),
        Shortcut::new(Fold(Foldable::Settings), PLAIN, Key::F8),
        Shortcut::new(FitView, PLAIN, Key::F),
        Shortcut::new(Help, PLAIN, Key::F1),
    ];

    /// The groups of the Export menu: formats for slicers, for people and for programs.
    pub const EXPORTS: &[&[Self]] = &[
        &[Export(Format::ThreeMf), Export(Format::ThreeMfAsOne), Export(Format::Stl), Export(Format::StlPerPart)],
        &[Export(Format::BuildSheet), Export(Format::Svg), Export(Format::Dxf)],
        &[Export(Format::Csv), Export(Format::Json)],
    ];

    /// Whether the command's effect shows only on the plate, or in the panel beside it.
    pub fn needs_the_plate(self) -> bool {
        let starts_a_run = matches!(self, Pack | Improve | PackSelection | PackNew | FillWithCopies | Tighten);
        let edits_the_plate =
            matches!(self, SelectNext | SelectPrevious | RotateLeft | RotateRight | ToggleLock | TogglePlateLock);

        starts_a_run || self.picks_a_view() || edits_the_plate || matches!(self, Rename | AddKeepOut | NextKeepOut)
    }

    /// Whether the command takes the job as it is, and so has to wait until its scaffolds are up to date. A run waits
    /// by itself.
    pub fn needs_scaffolds(self) -> bool {
        matches!(self, Export(_) | Compare | Calibrate)
    }

    /// Whether the command chooses which plate is on view, or how it is shown.
    pub fn picks_a_view(self) -> bool {
        matches!(self, ViewFlat | ViewSolid | ViewBoth | LookFrom(_) | ViewAllPlates | NextPlate | PreviousPlate)
    }

    /// The shortcut that menus show, which is the first if the command has several.
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let first = Self::SHORTCUTS.into_iter().find(|shortcut| shortcut.command == self)?;
        Some(KeyboardShortcut::new(first.modifiers, first.key))
    }

    pub fn label(self) -> &'static str {
        self.words().label
    }

    pub fn tooltip(self) -> &'static str {
        self.words().tooltip
    }

    fn words(self) -> Words {
        let words = |label, tooltip| Words { label, tooltip };

        match self {
            New => words("New job", "Start again with no parts"),
            Open => words("Open project…", "Open a saved .vatnest project"),
            Save => words("Save project", "Save meshes, machine, settings and layout in one file"),
            SaveAs | Export(Format::Project) => words("Save project as…", "Save the project under another name"),
            AddParts => words("Add parts…", "Add STL, 3MF, OBJ, PLY, STEP, SVG or DXF files, a ZIP, or a parts list"),
            AddFolder => words("Add a folder…", "Add every mesh and outline in a folder"),
            TypePath => words("Type a path…", "Add a file or a folder by its path"),
            LoadSample => words("Load sample", "Add a day's worth of sample parts"),
            OpenLayout => words("Open a 3MF with its layout…", "Start a job with its parts locked where it has them"),
            Reload => {
                words("Reload from files", "Read the selected parts again, or all; each keeps its place if it fits")
            }
            Quit => words("Quit", "Close the window"),

            Export(Format::ThreeMf) => {
                words("3MF, for a slicer…", "One file a plate, with every part named and in place")
            }
            Export(Format::ThreeMfAsOne) => {
                words("3MF, as one object…", "For slicers that rearrange the parts on import")
            }
            Export(Format::Stl) => words("STL, merged…", "One mesh a plate, which every slicer reads"),
            Export(Format::StlPerPart) => words("STL, a file a part…", "Each copy in a file of its own, in place"),
            Export(Format::BuildSheet) => {
                words("Build sheet, to print…", "A numbered map and a table of each plate, as HTML")
            }
            Export(Format::Svg) => words("SVG drawing…", "The footprints at true scale"),
            Export(Format::Dxf) => words("DXF drawing…", "The footprints at true scale, for CAD"),
            Export(Format::Csv) => words("CSV of placements…", "A row a copy; it loads again as a parts list"),
            Export(Format::Json) => words("JSON, for scripts…", "Where every part is, as matrices"),

            Undo => words("Undo", "Take back the last edit or run"),
            Redo => words("Redo", "Make the undone edit again"),
            SelectAll => words("Select all", "Select every part on this plate"),
            SelectNext => words("Select the next copy", "Step through the copies on this plate"),
            SelectPrevious => words("Select the previous copy", "Step back through the copies on this plate"),
            Duplicate => words("Duplicate", "Add one more copy of each selected part"),
            Delete => words("Delete", "Remove the selected copies, rows of the list, or keep-out"),
            Rename => words("Rename", "Type a part's name, which exports carry, or a keep-out's numbers"),
            RotateLeft => words("Turn left", "Turn anticlockwise by one step, and lock"),
            RotateRight => words("Turn right", "Turn clockwise by one step, and lock"),
            Mirror => words("Mirror", "Mirror every copy of the selected parts"),
            GroupAsInFiles => {
                words("Group as in their files", "One rigid part of the selected ones, as they were modelled")
            }
            GroupAsPlaced => {
                words("Group as they lie", "One rigid part of the selected copies, as they lie on this plate")
            }
            Split => words("Split into shells", "A part for each separate solid in the selected parts"),
            CloseHoles => words("Close holes", "Cap the simple holes of the selected open meshes, or of all"),
            ToggleLock => words("Lock or unlock", "Packing leaves a locked part where it is"),
            TogglePlateLock => {
                words("Lock or unlock plate", "Packing neither moves a locked plate's parts nor adds any")
            }
            AddKeepOut => words("Add a keep-out", "Add a keep-out, and type its position and size"),
            NextKeepOut => words("Select next keep-out", "Select each keep-out in turn"),

            ShowOrientation => words("Orientation", "See and choose which way up the selected part is built"),
            OrientSelection => words("Orient the selection", "Stand each selected part in its best direction"),
            OrientAll => words("Orient all", "Stand every part that has no locked copy in its best direction"),
            StopLoading => words("Cancel", "Stop reading the files, and leave the job as it is"),
            StopOrienting => words("Cancel", "Leave the parts as they stand"),

            SupportAll => words("Support all", "Build supports for every part that needs them, and pack them with it"),
            SupportSelection => words("Support the selection", "Build supports for the selected parts"),
            UnsupportAll => words("Take supports off all", "Your points are kept, for when you support a part again"),
            UnsupportSelection => words("Take supports off the selection", "Build no supports for the selected parts"),
            ShowPoints => {
                words("Points and label", "Add, move and remove a part's support points, and place its label")
            }
            EditSupportStyles => words("Dimensions…", "The sizes of light, medium and heavy supports on this machine"),
            AddTestPlate => words("Add the test plate", "Small parts in each weight of support, for a first print"),
            RoomForSlicer => {
                words("Leave room", "Keep parts apart and off the edge, for the supports that your slicer will add")
            }
            StopSupporting => words("Stop supporting", "Keep the supports that are finished, and leave the rest"),
            ResumeSupporting => words("Renew them", "Make the supports that are out of date"),

            ShowFoil => words("Foil plan", "Lay out bands of foil for the selected part, for ultrasonic consolidation"),
            ExportFoil(Format::Csv) => words("Cutting list, CSV…", "A row a band"),
            ExportFoil(Format::Svg) => words("SVG, a file a layer…", "The slice and its bands at true scale"),
            ExportFoil(Format::Dxf) => words("DXF, a file a layer…", "The slice and its bands at true scale, for CAD"),
            ExportFoil(_) => words("JSON, for scripts…", "Every layer's angle, offset and bands"),

            Pack => words("Pack", "Pack everything that is not locked"),
            Improve => words("Improve", "Go on from the present layout; never ends worse"),
            PackSelection => words("Pack the selection", "Move only the selected parts, and those left off"),
            PackNew => words("Pack what is new", "Move only the parts added since the last run"),
            FillWithCopies => words("Fill with copies", "Pack, then add as many more copies as fit"),
            Tighten => words(
                "Tighten",
                "Draw the parts together, so that the free room is in one piece; if all are locked, all move",
            ),
            MoreTime => words("More time", "Go on from this layout for twice as long; the settings stay as they are"),
            OrientAndPack => words(
                "Orient and pack",
                "Turn the parts so that they take fewer plates, and pack again; they may need more supports",
            ),
            Pause => words("Pause or resume", "Time spent paused does not count"),
            Stop => words("Stop", "End the run, and keep its best layout"),
            ShowRuns => words("Runs…", "Compare the runs so far, and take a result back"),
            Compare => words("Compare methods…", "Pack this job by several methods, and take any result"),

            ChooseMachine => words("Machine…", "Choose a machine, or make your own"),
            Sheets => words("Sheets and hides…", "Pack onto irregular outlines, and not the machine's platform"),
            Calibrate => {
                words("Real build time…", "Correct the machine's estimates by how long this plate really took")
            }

            ViewFlat => words("2D", "The platform from above"),
            ViewSolid => words("3D", "The parts as they stand on the platform"),
            ViewBoth => words("Both", "2D and 3D side by side"),
            ViewAllPlates => words("All plates", "Every plate side by side; drag parts from one to another"),
            ViewOnePlate => words("One plate", "Go back to the plate on view"),
            NextPlate => words("Next plate", "Bring the next plate into view"),
            PreviousPlate => words("Previous plate", "Bring the previous plate into view"),
            Fold(Foldable::Parts) => words("Parts list", "Show the list of parts, or fold it away"),
            Fold(Foldable::Settings) => words("Settings", "Show the settings, or fold them away"),
            Fold(Foldable::Plots) => {
                words("Plots", "Show the plots of the run and of the cured area, or fold them away")
            }
            LookFrom(Viewpoint::Home) => words("Home view", "Look at the parts from above, at a slant"),
            LookFrom(Viewpoint::Top) => words("Top view", "Look straight down on the parts"),
            LookFrom(Viewpoint::Front) => words("Front view", "Look at the parts from the front"),
            LookFrom(Viewpoint::Side) => words("Side view", "Look at the parts from the right"),
            LookFrom(Viewpoint::Below) => words("View from below", "Look up at the parts, through the platform"),
            FitView => words("Fit the view", "Show the whole platform in 2D, and all its parts in 3D"),
            EnlargePlots => words("Enlarge", "Give the plots most of the window"),
            ShrinkPlots => words("Shrink", "Make the plots small again, and show the plate"),
            ColourBy(Colouring::Part) => words("Colour by part", "Copies of a part have its colour, in shades"),
            ColourBy(Colouring::Height) => words("Colour by height", "See which parts make a plate take long"),
            Larger => words("Larger", "Make the window's text and controls larger"),
            Smaller => words("Smaller", "Make the window's text and controls smaller"),
            Help => words("Mouse and keys", "How to work the window"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use strum::IntoEnumIterator;

    #[test]
    fn the_export_menu_offers_every_format_but_the_project() {
        let offered = Command::EXPORTS.concat();

        for format in Format::iter() {
            assert_eq!(offered.contains(&Export(format)), format != Format::Project, "{format:?}");
        }
    }
}
