//! Everything that a menu, a button or a key can ask for, with its words and its shortcut.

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
    Export3mf,
    ExportStl,
    ExportJson,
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
    ToggleLock,
    TogglePlateLock,
    Pack,
    Improve,
    PackSelection,
    PackNew,
    FillWithCopies,
    Pause,
    Stop,
    ChooseMachine,
    ShowRuns,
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
    pub const SHORTCUTS: [(Self, Modifiers, Key); 29] = [
        (SaveAs, CTRL_SHIFT, Key::S),
        (Redo, CTRL_SHIFT, Key::Z),
        (Improve, CTRL_SHIFT, Key::P),
        (TurnRight, Modifiers::SHIFT, Key::R),
        (TogglePlateLock, Modifiers::SHIFT, Key::L),
        (New, CTRL, Key::N),
        (Open, CTRL, Key::O),
        (Save, CTRL, Key::S),
        (AddParts, CTRL, Key::I),
        (Export3mf, CTRL, Key::E),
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
        (TurnLeft, PLAIN, Key::R),
        (Mirror, PLAIN, Key::M),
        (ToggleLock, PLAIN, Key::L),
        (Pause, PLAIN, Key::P),
        (ViewBoth, PLAIN, Key::Num1),
        (ViewFlat, PLAIN, Key::Num2),
        (ViewSolid, PLAIN, Key::Num3),
        (FitView, PLAIN, Key::F),
        (Help, PLAIN, Key::F1),
    ];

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
            SaveAs => ("Save project as…", "Save the project under another name"),
            AddParts => ("Add parts…", "Add STL files or a parts list (CSV)"),
            AddFolder => ("Add a folder…", "Add every STL file in a folder"),
            TypePath => ("Type a path…", "Add a file or a folder by its path"),
            LoadSample => ("Load sample", "Add a day's worth of sample parts"),
            Export3mf => ("3MF, for a slicer…", "One file a plate, with every part named and in place"),
            ExportStl => ("STL, merged…", "One mesh a plate, for slicers that rearrange a 3MF"),
            ExportJson => ("JSON, for scripts…", "Where every part is, as matrices"),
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
            Pause => ("Pause or resume", "Time spent paused does not count"),
            Stop => ("Stop", "End the run, and keep its best layout"),
            ChooseMachine => ("Machine…", "Choose a machine, or make your own"),
            ShowRuns => ("Runs…", "Compare the runs so far, and take a result back"),
            ViewFlat => ("2D", "The platform from above"),
            ViewSolid => ("3D", "The plate in its build volume"),
            ViewBoth => ("Both", "2D and 3D side by side"),
            FitView => ("Fit the view", "Show the whole platform"),
            Help => ("Mouse and keys", "How to work the window"),
        }
    }
}
