//! A parts list's cells, and what its headers mean.

use crate::formats::text::excerpt;

/// A row that is not empty.
#[derive(Clone, Debug)]
pub struct Record {
    /// As a spreadsheet numbers it.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Record {
    pub const MAX_ROWS: usize = 200_000;
    pub const MAX_CELLS: usize = 16_384;

    pub fn unless_empty(number: usize, mut cells: Vec<String>) -> Option<Self> {
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        cells.shrink_to_fit();
        Some(Self { number, cells })
    }

    /// In a workbook the table may start further right, but there a cell with others beside it is a value.
    pub fn is_comment(&self) -> bool {
        self.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| cell.starts_with('#'))
            && (!self.cells[0].is_empty() || self.cells.iter().filter(|cell| !cell.is_empty()).count() == 1)
    }

    /// How many of its cells are known headers, if they are enough for a list.
    pub fn worth_as_header(&self) -> Option<usize> {
        let known: Vec<Column> = self.cells.iter().filter_map(|cell| Column::named(cell)).collect();
        let suffices =
            known.contains(&Column::File) || known.contains(&Column::Width) && known.contains(&Column::Height);
        // "#" alone heads a column of row numbers.
        (suffices && (!self.is_comment() || self.cells[0] == "#")).then_some(known.len())
    }

    /// "B3".
    pub fn address_of(&self, index: usize) -> String {
        let digits = std::iter::successors(Some(index), |rest| (rest / 26).checked_sub(1));
        let letters: Vec<char> = digits.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
        format!("{}{}", letters.iter().rev().collect::<String>(), self.number)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    File,
    Object,
    Units,
    Width,
    Height,
    Name,
    Quantity,
    Priority,
    Rotation,
    Scale,
    Mirrored,
    Holes,
    Plate,
    X,
    Y,
    Angle,
    /// Written for people and scripts, and of no meaning on the way back.
    Number,
    Locked,
}

/// Notes that a header may end in without brackets: `width mm`, `scale %`.
const UNIT_NOTES: [&str; 6] = ["mm", "cm", "inches", "inch", "deg", "%"];

/// A header without case, spaces or punctuation, and the note after it.
fn key_and_note(header: &str) -> (String, String) {
    let lower = header.to_lowercase();
    let (key, note) = lower.split_once(['(', '[']).unwrap_or_else(|| {
        let bare = UNIT_NOTES.iter().find_map(|note| Some((lower.trim_end().strip_suffix(note)?, *note)));
        bare.unwrap_or((&lower, ""))
    });
    (
        key.chars().filter(|c| c.is_alphanumeric()).collect(),
        note.trim_matches([')', ']', ' ']).trim_start_matches("in ").to_owned(),
    )
}

impl Column {
    fn named(header: &str) -> Option<Self> {
        Some(match key_and_note(header).0.as_str() {
            "file" | "files" | "filename" | "filepath" | "path" | "stl" | "stlfile" | "partfile" | "meshfile"
            | "modelfile" => Self::File,
            "object" => Self::Object,
            "units" | "unit" => Self::Units,
            "width" | "w" => Self::Width,
            "height" | "h" => Self::Height,
            "name" | "partname" | "part" | "label" => Self::Name,
            "quantity" | "qty" | "qnty" | "quant" | "count" | "copies" | "amount" | "pcs" | "pieces"
            | "numberofcopies" | "noofcopies" => Self::Quantity,
            "priority" | "prio" => Self::Priority,
            "rotation" | "rotations" | "rotate" => Self::Rotation,
            "scale" | "scaling" | "scalefactor" => Self::Scale,
            "mirrored" | "mirror" => Self::Mirrored,
            "holes" => Self::Holes,
            "plate" => Self::Plate,
            "x" => Self::X,
            "y" => Self::Y,
            "angle" => Self::Angle,
            "partnumberonsheet" => Self::Number,
            "locked" => Self::Locked,
            _ => return None,
        })
    }
}

/// What a column holds, and the unit that its header gives to bare numbers.
#[derive(Debug)]
pub struct Heading {
    pub column: Option<Column>,
    pub unit: &'static str,
    /// False if its header is empty.
    pub is_titled: bool,
}

pub fn headings_of(header: &Record, warnings: &mut Vec<String>) -> Result<Vec<Heading>, String> {
    let mut headings: Vec<Heading> = Vec::new();
    for title in &header.cells {
        let column = Column::named(title);
        if column.is_none() && !title.is_empty() {
            warnings.push(format!("the column {} is unknown, and was ignored", excerpt(title)));
        } else if let Some(twin) = column.and_then(|_| headings.iter().position(|other| other.column == column)) {
            return Err(format!(
                "row {}: the columns {} and {} mean the same",
                header.number,
                excerpt(&header.cells[twin]),
                excerpt(title)
            ));
        }
        let is_length = matches!(column, Some(Column::Width | Column::Height | Column::X | Column::Y));
        let unit = match key_and_note(title).1.as_str() {
            "cm" if is_length => "cm",
            "m" if is_length => "m",
            "in" | "inch" | "inches" | "\"" if is_length => "inch",
            "%" if column == Some(Column::Scale) => "%",
            "rad" | "radians" | "ft" | "um" | "µm" if column.is_some() => {
                return Err(format!(
                    "row {}: the unit of the column {} is not supported",
                    header.number,
                    excerpt(title)
                ));
            }
            _ => "",
        };
        headings.push(Heading { column, unit, is_titled: !title.is_empty() });
    }
    Ok(headings)
}
