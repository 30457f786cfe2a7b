//! Everything that a menu, a button or a key can ask for, with its words and its shortcut.

use crate::formats::Format;
use egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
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
    Undo,
    Redo,
    SelectAll,
    Duplicate,
    Delete,
    Rename,
    TurnLeft,
    TurnRight,
    Mirror,
    GroupAsInFiles,
    GroupAsPlaced,
    Split,
    ShowOrientation,
    ShowFoil,
    ExportFoil(Format),
    OrientSelection,
    OrientAll,
    StopOrienting,
    ToggleLock,
    TogglePlateLock,
    Pack,
    Improve,
    PackSelection,
    PackNew,
    FillWithCopies,
    Tighten,
    Sheets,
    Pause,
    Stop,
    ChooseMachine,
    Calibrate,
    ShowRuns,
    Compare,
    ViewFlat,
    ViewSolid,
    ViewBoth,
    FitView,
    Help,
}

use Command::*;

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

impl Command {
    /// A shortcut matches when further Shift or Alt is held, so those with Shift come first.
    pub const SHORTCUTS: [(Self, Modifiers, Key); 31] = [
        (SaveAs, CTRL_SHIFT, Key::S),
        (Redo, CTRL_SHIFT, Key::Z),
        (Improve, CTRL_SHIFT, Key::P),
        (TurnRight, Modifiers::SHIFT, Key::R),
        (TogglePlateLock, Modifiers::SHIFT, Key::L),
        (New, CTRL, Key::N),
        (Open, CTRL, Key::O),
        (Save, CTRL, Key::S),
        (AddParts, CTRL, Key::I),
        (Export(Format::ThreeMf), CTRL, Key::E),
        (Quit, CTRL, Key::Q),
        (Undo, CTRL, Key::Z),
        (Redo, CTRL, Key::Y),
        (SelectAll, CTRL, Key::A),
        (Duplicate, CTRL, Key::D),
        (Pack, CTRL, Key::P),
        (Stop, CTRL, Key::Period),
        (Delete, PLAIN, Key::Delete),
        (Delete, PLAIN, Key::Backspace),
        (Rename, PLAIN, Key::F2),
        (Reload, PLAIN, Key::F5),
        (TurnLeft, PLAIN, Key::R),
        (Mirror, PLAIN, Key::M),
        (ToggleLock, PLAIN, Key::L),
        (ShowOrientation, PLAIN, Key::O),
        (Pause, PLAIN, Key::P),
        (ViewBoth, PLAIN, Key::Num1),
        (ViewFlat, PLAIN, Key::Num2),
        (ViewSolid, PLAIN, Key::Num3),
        (FitView, PLAIN, Key::F),
        (Help, PLAIN, Key::F1),
    ];

    /// The Export menu: for slicers, for people, for programs.
    pub const EXPORTS: &[&[Self]] = &[
        &[Export(Format::ThreeMf), Export(Format::ThreeMfAsOne), Export(Format::Stl), Export(Format::StlPerPart)],
        &[Export(Format::BuildSheet), Export(Format::Svg), Export(Format::Dxf)],
        &[Export(Format::Csv), Export(Format::Json)],
    ];

    /// Whether what it does shows only on the plate, or in the panel beside it.
    pub fn needs_the_plate(self) -> bool {
        let runs = matches!(self, Pack | Improve | PackSelection | PackNew | FillWithCopies | Tighten);
        runs || matches!(
            self,
            ViewFlat | ViewSolid | ViewBoth | TurnLeft | TurnRight | ToggleLock | TogglePlateLock | Rename
        )
    }

    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        Self::SHORTCUTS
            .iter()
            .find(|entry| entry.0 == self)
            .map(|&(_, modifiers, key)| KeyboardShortcut::new(modifiers, key))
    }

    pub fn label(self) -> &'static str {
        self.words().0
    }

    pub fn tooltip(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            New => ("New job", "Start again with no parts"),
            Open => ("Open project…", "Open a saved .vatnest project"),
            Save => ("Save project", "Save meshes, machine, settings and layout in one file"),
            SaveAs | Export(Format::Project) => ("Save project as…", "Save the project under another name"),
            AddParts => ("Add parts…", "Add STL, OBJ, 3MF, SVG or DXF files, or a parts list (CSV, xlsx)"),
            AddFolder => ("Add a folder…", "Add every mesh and outline in a folder"),
            TypePath => ("Type a path…", "Add a file or a folder by its path"),
            LoadSample => ("Load sample", "Add a day's worth of sample parts"),
            OpenLayout => ("Open a 3MF with its layout…", "Start a job with its parts locked where it has them"),
            Reload => ("Reload from files", "Read the selected parts again, or all; each keeps its place if it fits"),
            Export(Format::ThreeMf) => ("3MF, for a slicer…", "One file a plate, with every part named and in place"),
            Export(Format::ThreeMfAsOne) => ("3MF, as one object…", "For slicers that rearrange the parts on import"),
            Export(Format::Stl) => ("STL, merged…", "One mesh a plate, which every slicer reads"),
            Export(Format::StlPerPart) => ("STL, a file a part…", "Each copy in a file of its own, in place"),
            Export(Format::BuildSheet) => {
                ("Build sheet, to print…", "A numbered map and a table of each plate, as HTML")
            }
            Export(Format::Svg) => ("SVG drawing…", "The footprints at true scale"),
            Export(Format::Dxf) => ("DXF drawing…", "The footprints at true scale, for CAD"),
            Export(Format::Csv) => ("CSV of placements…", "A row a copy; it loads again as a parts list"),
            Export(Format::Json) => ("JSON, for scripts…", "Where every part is, as matrices"),
            GroupAsInFiles => ("Group as in their files", "One rigid part of the selected ones, as they were modelled"),
            GroupAsPlaced => ("Group as they lie", "One rigid part of the selected copies, as they lie on this plate"),
            Split => ("Split into shells", "A part for each separate solid in the selected parts"),
            ShowOrientation => ("Orientation", "See and choose which way up the selected part is built"),
            ShowFoil => ("Foil plan", "Lay out bands of foil for the selected part, for ultrasonic consolidation"),
            ExportFoil(Format::Csv) => ("Cutting list, CSV…", "A row a band"),
            ExportFoil(Format::Svg) => ("SVG, a file a layer…", "The slice and its bands at true scale"),
            ExportFoil(Format::Dxf) => ("DXF, a file a layer…", "The slice and its bands at true scale, for CAD"),
            ExportFoil(_) => ("JSON, for scripts…", "Every layer's angle, offset and bands"),
            OrientSelection => ("Orient the selection", "Stand each selected part in its best direction"),
            OrientAll => ("Orient all", "Stand every part that has no locked copy in its best direction"),
            StopOrienting => ("Cancel", "Leave the parts as they stand"),
            Calibrate => ("Real build time…", "Correct the machine's estimates by how long this plate really took"),
            Quit => ("Quit", "Close the window"),
            Undo => ("Undo", "Take back the last edit or run"),
            Redo => ("Redo", "Make the undone edit again"),
            SelectAll => ("Select all", "Select every part on this plate"),
            Duplicate => ("Duplicate", "Add one more copy of each selected part"),
            Delete => ("Delete", "Remove the selected copies, or the selected rows of the list"),
            Rename => ("Rename", "Change the name that exports carry"),
            TurnLeft => ("Turn left", "Turn anticlockwise by one step, and lock"),
            TurnRight => ("Turn right", "Turn clockwise by one step, and lock"),
            Mirror => ("Mirror", "Mirror every copy of the selected parts"),
            ToggleLock => ("Lock or unlock", "Packing leaves a locked part where it is"),
            TogglePlateLock => ("Lock or unlock plate", "Packing neither moves a locked plate's parts nor adds any"),
            Pack => ("Pack", "Pack everything that is not locked"),
            Improve => ("Improve", "Go on from the present layout; never ends worse"),
            PackSelection => ("Pack the selection", "Move only the selected parts, and those left off"),
            PackNew => ("Pack what is new", "Move only the parts added since the last run"),
            FillWithCopies => ("Fill with copies", "Pack, then add as many more copies as fit"),
            Tighten => (
                "Tighten",
                "Draw the parts together, so that the free room is in one piece; if all are locked, all move",
            ),
            Sheets => ("Sheets and hides…", "Pack onto irregular outlines, and not the machine's platform"),
            Pause => ("Pause or resume", "Time spent paused does not count"),
            Stop => ("Stop", "End the run, and keep its best layout"),
            ChooseMachine => ("Machine…", "Choose a machine, or make your own"),
            ShowRuns => ("Runs…", "Compare the runs so far, and take a result back"),
            Compare => ("Compare methods…", "Pack this job by several methods, and take any result"),
            ViewFlat => ("2D", "The platform from above"),
            ViewSolid => ("3D", "The plate in its build volume"),
            ViewBoth => ("Both", "2D and 3D side by side"),
            FitView => ("Fit the view", "Show the whole platform"),
            Help => ("Mouse and keys", "How to work the window"),
        }
    }
}
