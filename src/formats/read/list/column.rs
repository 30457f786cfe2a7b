//! The columns that a parts list may have, and the titles by which they are known.

/// A column displays in lower case, as messages name it.
#[derive(Clone, Copy, Debug, PartialEq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Column {
    File,
    Object,
    Units,
    Dpi,
    Width,
    Height,
    Name,
    Quantity,
    Priority,
    Rotation,
    Scale,
    Mirrored,
    UpX,
    UpY,
    UpZ,
    Twist,
    #[strum(to_string = "keep free")]
    KeepFree,
    Supports,
    Lift,
    Label,
    Holes,
    Kit,
    Quality,
    Match,
    Grain,
    Tolerance,
    Plate,
    #[strum(to_string = "sheet of plate")]
    Sheet,
    X,
    Y,
    Angle,
    Number,
    /// Exported lists have this column for people and scripts. It means nothing on the way back.
    Locked,
}

impl Column {
    pub fn titled(title: &Title) -> Option<Self> {
        let column = match title.key.as_str() {
            "file" | "files" | "filename" | "filepath" | "path" | "stl" | "stlfile" | "partfile" | "meshfile"
            | "modelfile" => Self::File,
            "object" => Self::Object,
            "units" | "unit" => Self::Units,
            "dpi" => Self::Dpi,
            "width" | "w" => Self::Width,
            "height" | "h" => Self::Height,
            "name" | "partname" | "part" => Self::Name,
            "quantity" | "qty" | "qnty" | "quant" | "count" | "copies" | "amount" | "pcs" | "pieces"
            | "numberofcopies" | "noofcopies" => Self::Quantity,
            "priority" | "prio" => Self::Priority,
            "rotation" | "rotations" | "rotate" => Self::Rotation,
            "scale" | "scaling" | "scalefactor" => Self::Scale,
            "mirrored" | "mirror" => Self::Mirrored,
            "upx" => Self::UpX,
            "upy" => Self::UpY,
            "upz" => Self::UpZ,
            "twist" => Self::Twist,
            "keepfree" | "freeside" | "freesides" => Self::KeepFree,
            "supports" | "support" => Self::Supports,
            "lift" => Self::Lift,
            "label" => Self::Label,
            "holes" => Self::Holes,
            "kit" => Self::Kit,
            "quality" | "minquality" | "leastquality" => Self::Quality,
            "match" | "colourmatch" | "colormatch" => Self::Match,
            "grain" => Self::Grain,
            "pulltolerance" => Self::Tolerance,
            "plate" => Self::Plate,
            "sheetofplate" => Self::Sheet,
            "x" => Self::X,
            "y" => Self::Y,
            "angle" => Self::Angle,
            "partnumberonsheet" => Self::Number,
            "locked" => Self::Locked,
            _ => return None,
        };
        Some(column)
    }

    pub fn holds_lengths(self) -> bool {
        matches!(self, Self::Width | Self::Height | Self::Lift | Self::X | Self::Y)
    }
}

/// A title may end in one of these notes without brackets, as in `width mm` or `scale %`.
const BARE_NOTES: [&str; 6] = ["mm", "cm", "inches", "inch", "deg", "%"];

/// A column's title, taken apart: `Part width (in cm)` has the key `partwidth` and the note `cm`.
pub struct Title {
    /// The letters and digits before the note, in lower case.
    pub key: String,
    pub note: String,
}

impl Title {
    pub fn parse(cell: &str) -> Self {
        let lower = cell.to_lowercase();
        let before_bare_note =
            || BARE_NOTES.iter().find_map(|&note| Some((lower.trim_end().strip_suffix(note)?, note)));
        let (words, note) = lower.split_once(['(', '[']).or_else(before_bare_note).unwrap_or((&lower, ""));

        Self {
            key: words.chars().filter(|character| character.is_alphanumeric()).collect(),
            note: note.trim_matches([')', ']', ' ']).trim_start_matches("in ").to_owned(),
        }
    }
}
