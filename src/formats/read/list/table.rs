//! A parts list's cells, and what its headers mean.

use crate::formats::text::excerpt;
use crate::formats::typed;
use crate::job::Unit;

/// A row that is not empty.
#[derive(Clone, Debug)]
pub struct Record {
    /// As a spreadsheet numbers it.
    pub number: usize,
    pub cells: Vec<String>,
    pub is_comment: bool,
}

impl Record {
    pub const MAX_ROWS: usize = 200_000;
    pub const MAX_CELLS: usize = 16_384;

    pub fn unless_empty(number: usize, mut cells: Vec<String>, is_comment: bool) -> Option<Self> {
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        cells.shrink_to_fit();
        Some(Self { number, cells, is_comment })
    }

    /// A cell that starts with `#` and has others beside it is a value.
    pub fn is_lone_remark(cells: &[String]) -> bool {
        let mut filled = cells.iter().filter(|cell| !cell.is_empty());
        filled.next().is_some_and(|first| {
            first.starts_with('#')
                && (filled.next().is_none() || first.trim_start_matches(['#', ' ']).starts_with("platform"))
        })
    }

    /// Whether it is a spreadsheet's line of sums.
    pub fn is_total(&self) -> bool {
        let first = self.cells.iter().find(|cell| !cell.is_empty());
        first.is_some_and(|cell| ["total", "totals", "sum", "subtotal", "grandtotal"].contains(&&*key_and_note(cell).0))
    }

    /// How many of its cells are known headers, if they are enough for a list.
    pub fn worth_as_header(&self) -> Option<usize> {
        let known: Vec<Column> = self.cells.iter().filter_map(|cell| Column::named(cell)).collect();
        let suffices =
            known.contains(&Column::File) || known.contains(&Column::Width) && known.contains(&Column::Height);
        // "#" alone heads a column of row numbers.
        (suffices && (!self.is_comment || self.cells[0] == "#")).then_some(known.len())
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
    Holes,
    Kit,
    Quality,
    Match,
    Grain,
    Tolerance,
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
            "dpi" => Self::Dpi,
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
            "upx" => Self::UpX,
            "upy" => Self::UpY,
            "upz" => Self::UpZ,
            "holes" => Self::Holes,
            "kit" => Self::Kit,
            "quality" | "minquality" | "leastquality" => Self::Quality,
            "match" | "colourmatch" | "colormatch" => Self::Match,
            "grain" => Self::Grain,
            "pulltolerance" => Self::Tolerance,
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
        // Beside a quantity, an amount is money.
        let is_amount = |title: &String| key_and_note(title).0 == "amount";
        let is_quantity = |title: &String| Column::named(title) == Some(Column::Quantity) && !is_amount(title);
        let column = Column::named(title).filter(|_| !is_amount(title) || !header.cells.iter().any(is_quantity));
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
        let note = key_and_note(title).1;
        let unit = match typed::unit(note.trim_end_matches('.')) {
            Ok(unit @ (Unit::Centimetre | Unit::Metre | Unit::Inch)) if is_length => Ok(unit.symbol()),
            Ok(Unit::Foot | Unit::Micrometre) if is_length => Err(()),
            Err(_) if column.is_some() && note.starts_with("rad") => Err(()),
            Err(_) if column == Some(Column::Scale) && ["%", "percent"].contains(&&*note) => Ok("%"),
            Err(_) if is_length && !note.is_empty() => {
                warnings.push(format!("the column {} names no known unit, and was read in mm", excerpt(title)));
                Ok("")
            }
            _ => Ok(""),
        };
        let unit = unit.map_err(|()| {
            format!("row {}: the unit of the column {} is not supported", header.number, excerpt(title))
        })?;
        headings.push(Heading { column, unit, is_titled: !title.is_empty() });
    }
    Ok(headings)
}
