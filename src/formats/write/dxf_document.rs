//! The frame of an AutoCAD 2007 DXF file: the tables, blocks and dictionaries without which AutoCAD discards it.
//! The `dxf` crate leaves several of them out.

use super::markup::short;
use crate::geometry::Bounds;
use glam::DVec2;
use std::fmt::Display;
use std::io::{self, Write};

/// Handles that others refer to. The rest are counted on from [`FIRST_FREE`].
const MODEL_SPACE: u32 = 1;
const PAPER_SPACE: u32 = 2;
const ROOT: u32 = 3;
const GROUPS: u32 = 4;
const PLOT_STYLES: u32 = 5;
const NORMAL_STYLE: u32 = 6;
const FIRST_FREE: u32 = 16;
const SPACES: [(&str, u32); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];
/// A longer text goes in pieces. A piece may have 250 bytes, and a character takes up to 4.
const PIECE_CHARACTERS: usize = 60;

/// A drawing in millimetres.
pub struct Document {
    text: String,
    next_handle: u32,
    extent: Bounds,
}

impl Document {
    /// Each layer has a name and one of AutoCAD's colour numbers.
    pub fn new(extent: Bounds, layers: &[(&str, u8)]) -> Self {
        let mut document = Self { text: String::new(), next_handle: FIRST_FREE, extent };
        document.tags(&[(0, "SECTION"), (2, "CLASSES"), (0, "ENDSEC"), (0, "SECTION"), (2, "TABLES")]);
        document.tables(layers);
        document.tags(&[(0, "ENDSEC"), (0, "SECTION"), (2, "BLOCKS")]);
        for (name, space) in SPACES {
            document.entity("BLOCK", space, "0", "AcDbBlockBegin");
            document.tags(&[(2, name), (70, "0"), (10, "0"), (20, "0"), (30, "0"), (3, name), (1, "")]);
            document.entity("ENDBLK", space, "0", "AcDbBlockEnd");
        }
        document.tags(&[(0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]);
        document
    }

    pub fn add_ring(&mut self, layer: &str, ring: &[DVec2]) {
        self.add_line(layer, ring, true);
    }

    pub fn add_line(&mut self, layer: &str, points: &[DVec2], is_closed: bool) {
        self.entity("LWPOLYLINE", MODEL_SPACE, layer, "AcDbPolyline");
        self.tags(&[(90, points.len()), (70, is_closed.into())]);
        points.iter().for_each(|&corner| self.point(10, corner));
    }

    pub fn add_label(&mut self, layer: &str, centre: DVec2, height: f64, text: &str) {
        const MIDDLE_CENTRE: f64 = 5.0;
        self.entity("MTEXT", MODEL_SPACE, layer, "AcDbMText");
        self.point(10, centre);
        self.tags(&[(30, 0.0), (40, short(height)), (41, 0.0), (71, MIDDLE_CENTRE)]);
        let mut pieces = pieces_of(text);
        let last = pieces.pop().unwrap_or_default();
        pieces.iter().for_each(|piece| self.tags(&[(3, piece)]));
        self.tags(&[(1, last)]);
    }

    pub fn write(mut self, sink: &mut impl Write) -> io::Result<()> {
        self.tags(&[(0, "ENDSEC"), (0, "SECTION"), (2, "OBJECTS")]);
        self.dictionary("DICTIONARY", ROOT, 0, &[("ACAD_GROUP", GROUPS), ("ACAD_PLOTSTYLENAME", PLOT_STYLES)]);
        self.dictionary("DICTIONARY", GROUPS, ROOT, &[]);
        self.dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT, &[("Normal", NORMAL_STYLE)]);
        self.tags(&[(100, "AcDbDictionaryWithDefault"), (340, &hex(NORMAL_STYLE))]);
        self.object("ACDBPLACEHOLDER", Some(NORMAL_STYLE), PLOT_STYLES);
        self.tags(&[(0, "ENDSEC"), (0, "EOF")]);

        // The header states the next free handle, so it is made last. 2007 is the first version whose text is UTF-8.
        let body = std::mem::take(&mut self.text);
        self.tags(&[(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1021")]);
        self.tags(&[(9, "$HANDSEED"), (5, &hex(self.next_handle))]);
        self.tags(&[(9, "$INSUNITS"), (70, "4"), (9, "$MEASUREMENT"), (70, "1")]);
        for (name, corner) in [("$EXTMIN", self.extent.min), ("$EXTMAX", self.extent.max)] {
            self.tags(&[(9, name)]);
            self.point(10, corner);
            self.tags(&[(30, 0)]);
        }
        self.tags(&[(0, "ENDSEC")]);
        write!(sink, "{}{body}", self.text)
    }

    fn tables(&mut self, layers: &[(&str, u8)]) {
        let extent = self.extent;
        self.table("VPORT", "AcDbViewportTableRecord", &["*Active"], |document, _| {
            document.point(10, DVec2::ZERO);
            document.point(11, DVec2::ONE);
            document.point(12, extent.centre());
            document.tags(&[(40, short(1.1 * extent.size().y)), (41, short(extent.size().x / extent.size().y))]);
        });
        self.table("LTYPE", "AcDbLinetypeTableRecord", &["ByBlock", "ByLayer", "Continuous"], |document, _| {
            document.tags(&[(3, ""), (72, "65"), (73, "0"), (40, "0")]);
        });
        let (names, colours): (Vec<&str>, Vec<u8>) = [("0", 7)].iter().chain(layers).copied().unzip();
        self.table("LAYER", "AcDbLayerTableRecord", &names, |document, index| {
            document.tags(&[(62, &*colours[index].to_string()), (6, "Continuous"), (390, &hex(NORMAL_STYLE))]);
        });
        self.table("STYLE", "AcDbTextStyleTableRecord", &["Standard"], |document, _| {
            document.tags(&[(40, "0"), (41, "1"), (50, "0"), (71, "0"), (42, "2.5"), (3, "txt"), (4, "")]);
        });
        self.table("VIEW", "", &[], |_, _| ());
        self.table("UCS", "", &[], |_, _| ());
        self.table("APPID", "AcDbRegAppTableRecord", &["ACAD"], |_, _| ());
        self.table("DIMSTYLE", "AcDbDimStyleTableRecord", &["Standard"], |_, _| ());
        self.table("BLOCK_RECORD", "AcDbBlockTableRecord", &SPACES.map(|space| space.0), |_, _| ());
    }

    fn table(&mut self, kind: &str, class: &str, names: &[&str], fields: impl Fn(&mut Self, usize)) {
        let table = self.new_handle();
        self.tags(&[(0, "TABLE"), (2, kind), (5, &hex(table)), (330, "0"), (100, "AcDbSymbolTable")]);
        self.tags(&[(70, names.len())]);
        if kind == "DIMSTYLE" {
            self.tags(&[(100, "AcDbDimStyleTable")]);
        }
        for (index, name) in names.iter().enumerate() {
            self.object(kind, (kind == "BLOCK_RECORD").then(|| SPACES[index].1), table);
            self.tags(&[(100, "AcDbSymbolTableRecord"), (100, class), (2, name), (70, "0")]);
            fields(self, index);
        }
        self.tags(&[(0, "ENDTAB")]);
    }

    fn dictionary(&mut self, kind: &str, handle: u32, owner: u32, entries: &[(&str, u32)]) {
        self.object(kind, Some(handle), owner);
        self.tags(&[(100, "AcDbDictionary"), (281, "1")]);
        entries.iter().for_each(|&(name, entry)| self.tags(&[(3, name), (350, &hex(entry))]));
    }

    fn entity(&mut self, kind: &str, space: u32, layer: &str, class: &str) {
        self.object(kind, None, space);
        self.tags(&[(100, "AcDbEntity"), (8, layer), (100, class)]);
    }

    fn object(&mut self, kind: &str, handle: Option<u32>, owner: u32) {
        let handle = handle.unwrap_or_else(|| self.new_handle());
        // In a dimension style, code 5 had another meaning already.
        self.tags(&[(0, kind), (if kind == "DIMSTYLE" { 105 } else { 5 }, &hex(handle)), (330, &hex(owner))]);
    }

    fn new_handle(&mut self) -> u32 {
        self.next_handle += 1;
        self.next_handle - 1
    }

    fn point(&mut self, code: u16, at: DVec2) {
        self.tags(&[(code, short(at.x)), (code + 10, short(at.y))]);
    }

    fn tags(&mut self, tags: &[(u16, impl Display)]) {
        self.text.extend(tags.iter().map(|(code, value)| format!("{code:>3}\r\n{value}\r\n")));
    }
}

fn hex(handle: u32) -> String {
    format!("{handle:X}")
}

/// With everything escaped that MTEXT would take for formatting.
fn pieces_of(name: &str) -> Vec<String> {
    let characters: Vec<char> = name.chars().collect();
    let escaped = |(index, &c): (usize, &char)| match c {
        '\n' => "\\P".to_owned(),
        '\\' | '{' | '}' => format!("\\{c}"),
        // "%%d" is a degree sign, and "%<" opens a field. An empty group parts them.
        '%' if matches!(characters.get(index + 1), Some('%' | '<')) => "%{}".to_owned(),
        '^' => "^ ".to_owned(),
        '\0'..' ' => format!("^{}", char::from(c as u8 + b'@')),
        _ => c.to_string(),
    };
    characters.iter().enumerate().map(escaped).collect::<Vec<_>>().chunks(PIECE_CHARACTERS).map(<[_]>::concat).collect()
}
