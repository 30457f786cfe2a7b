//! Parts lists: a table with one row a part.

use super::text::{self, excerpt};
use super::typed;
use crate::geometry::Pose;
use crate::job::Rotation;
use glam::DVec2;

#[derive(Debug, Default)]
pub struct PartsList {
    pub rows: Vec<Row>,
    /// From a `# platform W D` line.
    pub platform: Option<DVec2>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// Relative to the list, as it is written there.
    File(String),
    Rectangle(DVec2),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// As a spreadsheet numbers it.
    pub number: usize,
    pub source: Source,
    pub name: Option<String>,
    pub quantity: u32,
    pub priority: i32,
    pub rotation: Option<Rotation>,
    pub scale: f64,
    pub open_holes: bool,
    /// Locks one copy on the first plate.
    pub lock: Option<Pose>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Column {
    File,
    Width,
    Height,
    Name,
    Quantity,
    Priority,
    Rotation,
    Scale,
    Holes,
    X,
    Y,
    Angle,
}

impl Column {
    /// Case, spaces, punctuation and a note in brackets make no difference.
    fn named(header: &str) -> Option<Self> {
        let key: String = header.chars().take_while(|c| !"([".contains(*c)).filter(|c| c.is_alphanumeric()).collect();
        Some(match key.to_lowercase().as_str() {
            "file" | "files" | "filename" | "filepath" | "path" | "stl" | "stlfile" | "partfile" => Self::File,
            "width" | "widthmm" | "w" => Self::Width,
            "height" | "heightmm" | "h" => Self::Height,
            "name" | "partname" | "part" | "label" => Self::Name,
            "quantity" | "qty" | "count" | "copies" | "amount" | "pcs" | "pieces" => Self::Quantity,
            "priority" | "prio" => Self::Priority,
            "rotation" => Self::Rotation,
            "scale" => Self::Scale,
            "holes" => Self::Holes,
            "x" | "xmm" => Self::X,
            "y" | "ymm" => Self::Y,
            "angle" => Self::Angle,
            _ => return None,
        })
    }
}

/// A row of cells and its number.
type Record = (usize, Vec<String>);

pub fn read(bytes: &[u8]) -> Result<PartsList, String> {
    let content = text::decode_leniently(bytes);
    let is_header = |(_, cells): &Record| {
        let has = |column| cells.iter().any(|cell| Column::named(cell) == Some(column));
        !is_comment(cells) && (has(Column::File) || has(Column::Width) && has(Column::Height))
    };
    // The delimiter is the one that makes the earliest header, with the most known columns.
    let tables = [b'\t', b';', b','].map(|delimiter| records(&content, delimiter));
    let known = |record: &Record| record.1.iter().filter_map(|cell| Column::named(cell)).count();
    let with_header = tables.iter().filter_map(|table| Some((table, table.iter().position(is_header)?)));
    let (table, header) = with_header
        .max_by_key(|&(table, header)| {
            (std::cmp::Reverse(table[header].0), known(&table[header]), table[header].1.len())
        })
        .ok_or("no header row: a parts list needs a column named file, or columns named width and height")?;

    let mut list = PartsList::default();
    if text::decode_unicode(bytes).is_none() {
        list.warnings
            .push("it is not Unicode, and was read as Western European: if names look wrong, save it as UTF-8".into());
    }
    let columns = columns_of(&table[header], &mut list.warnings)?;
    for (index, (number, cells)) in table.iter().enumerate() {
        if is_comment(cells) {
            list.platform = platform_in(cells).map_err(|cause| format!("row {number}: {cause}"))?.or(list.platform);
        } else if index > header && cells.iter().any(|cell| !cell.is_empty()) {
            list.rows.push(row_of(*number, cells, &columns)?);
        }
    }
    if list.rows.is_empty() { Err("it lists no parts".into()) } else { Ok(list) }
}

fn records(content: &str, delimiter: u8) -> Vec<Record> {
    // A stray quote in a comment would swallow the rows below it.
    let tamed: Vec<_> = text::lines(content)
        .map(|line| if line.trim_start().starts_with('#') { line.replace('"', " ") } else { line.into() })
        .collect();
    // The reader skips empty lines without counting them.
    let content: String = tamed.iter().flat_map(|line| [if line.is_empty() { " " } else { line }, "\n"]).collect();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(content.as_bytes());
    let cells = |record: csv::StringRecord| record.iter().map(|cell| cell.trim().to_owned()).collect();
    (1..).zip(reader.records().map_while(Result::ok).map(cells)).collect()
}

fn is_comment(cells: &[String]) -> bool {
    cells.first().is_some_and(|cell| cell.starts_with('#'))
}

fn platform_in(cells: &[String]) -> Result<Option<DVec2>, String> {
    let comment = cells.join(",").to_lowercase();
    let Some(rest) = comment.trim_start_matches(['#', ' ', ',']).strip_prefix("platform") else { return Ok(None) };
    let words = rest.split([' ', '\t', ';', 'x', '×', ':', '=']).map(|word| word.trim_matches(','));
    let mut words: Vec<&str> = words.filter(|word| !word.is_empty() && *word != "mm").collect();
    if let [both] = words[..] {
        words = both.split(',').collect();
    }
    match words[..] {
        // Words after "platform" make an ordinary remark.
        [first, ..] if !first.starts_with(|c: char| c.is_ascii_digit() || c == '-') => Ok(None),
        [] => Ok(None),
        [width, depth, ..] => Ok(Some(DVec2::new(typed::size(width)?, typed::size(depth)?))),
        _ => Err("the platform line should read: # platform WIDTH DEPTH".into()),
    }
}

fn columns_of((number, headers): &Record, warnings: &mut Vec<String>) -> Result<Vec<Option<Column>>, String> {
    let columns: Vec<Option<Column>> = headers.iter().map(|header| Column::named(header)).collect();
    for (index, (header, column)) in headers.iter().zip(&columns).enumerate() {
        if column.is_none() && !header.is_empty() {
            warnings.push(format!("the column {} is unknown, and was ignored", excerpt(header)));
        } else if let Some(twin) = columns[..index].iter().position(|other| other.is_some() && other == column) {
            return Err(format!(
                "row {number}: the columns {} and {} mean the same",
                excerpt(&headers[twin]),
                excerpt(header)
            ));
        }
    }
    Ok(columns)
}

struct Cells<'a> {
    number: usize,
    cells: &'a [String],
    columns: &'a [Option<Column>],
}

impl Cells<'_> {
    /// None if the column is absent or the cell empty.
    fn get<T>(&self, column: Column, parse: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, String> {
        let Some(index) = self.columns.iter().position(|&other| other == Some(column)) else { return Ok(None) };
        let cell = self.cells.get(index).filter(|cell| !cell.is_empty());
        let name = format!("{column:?}").to_lowercase();
        cell.map(|cell| parse(cell).map_err(|cause| format!("row {}, column {name}: {cause}", self.number))).transpose()
    }
}

fn row_of(number: usize, cells: &[String], columns: &[Option<Column>]) -> Result<Row, String> {
    if let Some(extra) = cells.iter().skip(columns.len()).find(|cell| !cell.is_empty()) {
        return Err(format!(
            "row {number}: {} is in no column; a value with a comma in it needs quotes",
            excerpt(extra)
        ));
    }
    let (row, as_text) = (Cells { number, cells, columns }, |cell: &str| Ok(cell.to_owned()));
    let source = match row.get(Column::File, as_text)? {
        Some(file) => Source::File(file),
        None => match (row.get(Column::Width, typed::size)?, row.get(Column::Height, typed::size)?) {
            (Some(width), Some(height)) => Source::Rectangle(DVec2::new(width, height)),
            _ => return Err(format!("row {number}: it needs a file, or a width and a height")),
        },
    };
    let lock = match (
        row.get(Column::X, typed::coordinate)?,
        row.get(Column::Y, typed::coordinate)?,
        row.get(Column::Angle, typed::degrees)?,
    ) {
        (Some(x), Some(y), angle) => Some(Pose::new(DVec2::new(x, y), angle.unwrap_or(0.0))),
        (None, None, None) => None,
        _ => return Err(format!("row {number}: to lock a part, give both x and y")),
    };
    Ok(Row {
        number,
        source,
        name: row.get(Column::Name, as_text)?,
        quantity: row.get(Column::Quantity, typed::copies)?.unwrap_or(1),
        priority: row.get(Column::Priority, typed::integer)?.unwrap_or(0),
        rotation: row.get(Column::Rotation, typed::rotation)?,
        scale: row.get(Column::Scale, typed::factor)?.unwrap_or(1.0),
        open_holes: row.get(Column::Holes, typed::yes_or_no)?.unwrap_or(true),
        lock,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(content: &str) -> (Vec<(Source, u32)>, Option<DVec2>) {
        let list = read(content.as_bytes()).unwrap();
        (list.rows.into_iter().map(|row| (row.source, row.quantity)).collect(), list.platform)
    }

    #[test]
    fn a_list_reads_the_same_however_it_was_saved() {
        let plain = summary("# platform 250 200\nfile,quantity\na.stl,3\nb c.stl,\n");
        assert_eq!(
            plain,
            (
                vec![(Source::File("a.stl".into()), 3), (Source::File("b c.stl".into()), 1)],
                Some(DVec2::new(250.0, 200.0))
            )
        );
        for saved in [
            "\u{feff}# platform 250 200;\r\nQty;File name\r\n3;a.stl\r\n;\r\n1;\"b c.stl\"\r\n",
            "Monday's \t\r\r\"# Platform: 250 x 200 mm\"\r FILE \tCopies\ra.stl\t3,0\rb c.stl",
            "# a 5\" remark\n#platform,250,200\nfile,quantity,\na.stl,3,\nb c.stl,1,",
        ] {
            assert_eq!(summary(saved), plain, "{saved:?}");
        }
    }

    #[test]
    fn every_column_is_read() {
        let list = read(
            b"name,width,height,priority,rotation,scale,holes,x,y,angle,colour\nlid,4,2.5,-1,90,50%,no,10,20,-90,red",
        )
        .unwrap();
        let lock = Some(Pose::new(DVec2::new(10.0, 20.0), 270.0));
        let (source, rotation) = (Source::Rectangle(DVec2::new(4.0, 2.5)), Some(Rotation::Step(90.0)));
        let row = Row {
            number: 2,
            source,
            name: Some("lid".into()),
            quantity: 1,
            priority: -1,
            rotation,
            scale: 0.5,
            open_holes: false,
            lock,
        };
        assert_eq!(list.rows, [row]);
        assert!(list.warnings[0].contains("\"colour\" is unknown"));
    }

    #[test]
    fn an_error_names_the_row_and_the_cell() {
        let error = |content: &str| read(content.as_bytes()).unwrap_err();
        assert_eq!(error("file,qty\n\na.stl,many"), "row 3, column quantity: \"many\" is not a number");
        assert!(error("file,qty\na.stl,2,5").starts_with("row 2: \"5\" is in no column"));
        assert!(error("file,qty,count\na.stl,1,2").contains("mean the same"));
        assert!(error("file,x\na.stl,1").contains("both x and y"));
        assert!(error("a.stl,1").starts_with("no header row"));
    }
}
